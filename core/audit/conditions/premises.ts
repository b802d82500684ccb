// Keeps, for every member of a product, its relaxing statements and how it would fare without each subset of them.
import { type Citation, citationOf, type Entry, type Source, sourceOfPremise } from "../../intake/index.ts";
import type { Edition } from "../../rules/edition.ts";
import { termIfPassing } from "../judge.ts";
import type { AuditedRow } from "../result.ts";
import { type Relaxation, type RelaxationSet, without } from "./relaxations.ts";

/** A relaxing statement of some rows. */
export interface Premise {
  relaxation: Relaxation;
  /** The range of its figures in those rows. */
  least: number;
  most: number;
  /** Where the first of them states it. */
  citation(): Citation;
}

export interface MemberPremises {
  set: RelaxationSet;
  all: Premise[];
  /** Its highest power without the statements that lower it. */
  fullPowerMw: number;
  /** Its largest term without a subset of them; infinite where one of its rows would not pass. */
  termWithout(rule: number, subset: number): number;
}

const PAGE = 2 ** 16;
/** 128 MB. Members beyond these pages keep no terms, and every statement of theirs counts as needed. */
const MOST_PAGES = 256;
const [FIRST_ROW, FULL_POWER, HAS_TERMS, HEAD] = [0, 1, 2, 3];
const [SOURCE, LEAST, MOST, PER_PREMISE] = [0, 1, 2, 3];
const FAILS = Number.POSITIVE_INFINITY;

/** How many subsets there are, besides the empty one. */
const subsetsOf = ({ ofRow }: RelaxationSet) => (1 << ofRow.length) - 1;
const termsAt = ({ all }: RelaxationSet) => HEAD + all.length * PER_PREMISE;

/** A record is a run of numbers: a head, each premise, and for each rule a term for each subset. */
export class Premises {
  readonly #editions: readonly Edition[];
  readonly #pages: Float64Array[] = [];
  #size = 0;
  readonly #sources: Source[] = [];
  /** A whole column is one source. */
  readonly #sourceIds = new Map<Source["claim"], number>();

  #lost: { product: string | undefined } | undefined;

  constructor(editions: readonly Edition[]) {
    this.#editions = editions;
  }

  #pageOf = (record: number) => this.#pages[Math.floor(record / PAGE)] as Float64Array;

  #allot(length: number): number {
    if (this.#size + length > this.#pages.length * PAGE)
      this.#size = (this.#pages.push(new Float64Array(PAGE)) - 1) * PAGE;
    this.#size += length;
    return this.#size - length;
  }

  #idOf(source: Source): number {
    const known = this.#sourceIds.get(source.claim);
    if (known !== undefined && this.#sources[known]?.plan === source.plan) return known;
    this.#sourceIds.set(source.claim, this.#sources.length);
    return this.#sources.push(source) - 1;
  }

  /** Opens the record of a member, with its first row. */
  open(entry: Entry, set: RelaxationSet): number {
    const whole = termsAt(set) + this.#editions.length * subsetsOf(set);
    const hasTerms = whole <= PAGE && this.#pages.length < MOST_PAGES;
    const record = this.#allot(hasTerms ? whole : termsAt(set));
    const [page, base] = [this.#pageOf(record), record % PAGE];
    page[base + FIRST_ROW] = entry.source.number;
    page[base + HAS_TERMS] = Number(hasTerms);
    set.all.forEach(({ kind }, i) => {
      page[base + HEAD + i * PER_PREMISE + SOURCE] = this.#idOf(sourceOfPremise(entry, kind));
      page[base + HEAD + i * PER_PREMISE + LEAST] = Number.POSITIVE_INFINITY;
    });
    return record;
  }

  /** A product has no conditions once a row of it has missed a pass under each rule. */
  #isLost({ product }: Entry, results: AuditedRow["results"]): boolean {
    if (results.every(({ verdict }) => verdict !== "pass")) this.#lost = { product };
    return !!this.#lost && this.#lost.product === product;
  }

  add(record: number, { entry, results }: AuditedRow, set: RelaxationSet): void {
    const [page, base] = [this.#pageOf(record), record % PAGE];
    const { transmission } = entry;
    if (!transmission || this.#isLost(entry, results)) return;
    let at = base + HEAD;
    for (const { figureIn } of set.all) {
      const figure = figureIn(transmission, entry);
      page[at + LEAST] = Math.min(page[at + LEAST] as number, figure);
      page[at + MOST] = Math.max(page[at + MOST] as number, figure);
      at += PER_PREMISE;
    }
    if (!page[base + HAS_TERMS]) return;
    for (let rule = 0; rule < results.length; rule++) {
      const [edition, passes] = [this.#editions[rule] as Edition, results[rule]?.verdict === "pass"];
      for (let subset = 1; subset <= subsetsOf(set); subset++, at++) {
        if (page[at] === FAILS) continue;
        const term = passes ? termIfPassing(edition, without(entry, set, subset)) : undefined;
        page[at] = Math.max(page[at] as number, term ?? FAILS);
      }
    }
    const { powerMw } = without(entry, set, set.lowersPower).power;
    page[base + FULL_POWER] = Math.max(page[base + FULL_POWER] as number, powerMw);
  }

  read(record: number, set: RelaxationSet): MemberPremises {
    const get = (field: number) => this.#pageOf(record)[(record % PAGE) + field] as number;
    return {
      set,
      all: set.all.map((relaxation, i) => ({
        relaxation,
        least: get(HEAD + i * PER_PREMISE + LEAST),
        most: get(HEAD + i * PER_PREMISE + MOST),
        citation: () => citationOf(this.#sources[get(HEAD + i * PER_PREMISE + SOURCE)] as Source, get(FIRST_ROW)),
      })),
      fullPowerMw: get(FULL_POWER),
      termWithout: (rule, subset) => (get(HAS_TERMS) ? get(termsAt(set) + rule * subsetsOf(set) + subset - 1) : FAILS),
    };
  }
}
