// Which section a row of a sheet stands in. A section ends at the next heading of its depth, known or not.
import { headsInputs, headsRules, topicOf } from "../lexicon/index.ts";

export interface Rubric {
  /** The nearest heading or title, after that of the test which it is part of. */
  title: string;
  /** It quotes a rule; it is about another test; its figures are tried against the rows, and none is used. */
  amongRules: boolean;
  inOtherTest: boolean;
  isOnlyTried: boolean;
}

export const NO_RUBRIC: Rubric = { title: "", amongRules: false, inOtherTest: false, isOnlyTried: false };
/** A title that is no heading lies below them all, and ends with the first gap after its lines. */
const TITLE_DEPTH = 99;

export class Rubrics {
  readonly #outer: Rubric;
  readonly #triedFrom: number;
  #open: { text: string; depth: number; hasLines: boolean }[] = [];
  #last: Rubric;

  /** `outer` holds for the whole sheet. From row `triedFrom` on, its figures are only tried. */
  constructor(outer: Rubric, triedFrom = Number.POSITIVE_INFINITY) {
    [this.#outer, this.#last, this.#triedFrom] = [outer, outer, triedFrom];
  }

  get current(): Rubric {
    return this.#last;
  }

  /** Goes on to a heading, or to a title if it has no depth. */
  enter(row: number, text: string, depth = TITLE_DEPTH): void {
    this.#open = [...this.#open.filter((one) => one.depth < depth), { text, depth, hasLines: false }];
    this.#update(row);
  }

  /** Goes on to a row that is no heading. */
  pass(row: number, afterGap: boolean): void {
    const inner = this.#open.at(-1);
    if (afterGap && inner?.depth === TITLE_DEPTH && inner.hasLines) this.#open.pop();
    else if (inner) inner.hasLines = true;
    this.#update(row);
  }

  #update(row: number): void {
    const texts = this.#open.map(({ text }) => text);
    const [nearest, known] = [texts.at(-1), texts.findLast(topicOf)];
    const isOnlyTried = this.#outer.isOnlyTried || row >= this.#triedFrom;
    const isTest = !!known && topicOf(known) === "test" && (isOnlyTried || !headsInputs(known));
    const isAbove = !!known && known !== nearest && ["test", "clerical"].includes(topicOf(known) ?? "");
    this.#last = {
      title: [known ? isAbove && known : this.#outer.title, nearest].filter(Boolean).join("; "),
      amongRules: nearest ? headsRules(nearest) : this.#outer.amongRules,
      inOtherTest: known ? isTest : this.#outer.inOtherTest,
      isOnlyTried,
    };
  }
}
