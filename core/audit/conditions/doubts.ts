// A condition is in doubt where the file has more to say about it.
import {
  addTo,
  type Citation,
  type Doubt,
  type DoubtingLine,
  doubtsInRow,
  type Entry,
  excerpt,
  type Finding,
  Fit,
  fitOf,
} from "../../intake/index.ts";
import type { Dismissals } from "../dismissals.ts";
import { type Radio, scopeOf } from "../products/radios.ts";
import { type PageFinder, wordsOf } from "./condition.ts";
import { relaxationsOf } from "./relaxations.ts";
import type { Statement } from "./search.ts";

export const CONDITION_IN_DOUBT = "condition-in-doubt";
const EVERY_RADIO = { technologies: [], bands: [] };
const MOST_FINDINGS = 5;
const LONGEST_QUOTE = 240;
/** Beyond this many, one doubt on each subject stands for the rest, and holds for every product. */
const MOST_KEPT = 100_000;

type Subject = Doubt["about"];
type ByProduct = Map<string, Doubt[]>;
/** One product's doubts on a subject. */
export type DoubtsOn = (subject: Subject) => Doubt[];

/** The doubts of a file that the user has not set aside, by product. */
export class Doubts {
  readonly #dismissals: Dismissals;
  readonly #lines: readonly DoubtingLine[];
  readonly #inLines = new Map<Subject, ByProduct>();
  readonly #inRows: ByProduct = new Map();
  readonly #rest = new Map<Subject, Doubt>();
  #count = 0;

  constructor(lines: readonly DoubtingLine[], dismissals: Dismissals) {
    this.#dismissals = dismissals;
    // A doubt can be set aside whether or not a pass hangs on it.
    this.#lines = dismissals.isEmpty
      ? lines
      : lines.filter((line) => line.read().length > 0 && !dismissals.covers(line));
  }

  #add(doubt: Doubt): void {
    if (this.#dismissals.covers(doubt)) return;
    if (this.#count++ >= MOST_KEPT) this.#rest.set(doubt.about, { ...doubt, scope: EVERY_RADIO });
    else addTo(this.#inRows, doubt.product, doubt);
  }

  #inLinesOn(subject: Subject): ByProduct {
    const known = this.#inLines.get(subject);
    if (known) return known;
    const found: ByProduct = new Map();
    for (const { read, ...place } of this.#lines)
      for (const one of read(subject)) addTo(found, place.product, { ...one, ...place });
    this.#inLines.set(subject, found);
    return found;
  }

  /** A row's remark counts where that row makes the statement. A sentence may keep its radio apart from others. */
  see(entry: Entry): void {
    for (const doubt of doubtsInRow(entry))
      if (doubt.about === "radios-apart" || relaxationsOf(entry).all.some(({ subject }) => subject === doubt.about))
        this.#add(doubt);
  }

  /** Undefined where the file has nothing that could raise one. */
  of(product: string): DoubtsOn | undefined {
    if (this.#lines.length + this.#count === 0) return undefined;
    return (subject) =>
      (product ? [product, ""] : [""])
        .flatMap((key) => [...(this.#inLinesOn(subject).get(key) ?? []), ...(this.#inRows.get(key) ?? [])])
        .concat([...this.#rest.values()])
        .filter(({ about }) => about === subject);
  }
}

/** The doubts that may be about a statement. One of them may be the very sentence that makes it. */
export function doubtsOf({ relaxation, radio }: Statement, radios: readonly Radio[], doubtsOn: DoubtsOn): Doubt[] {
  const onSubject = doubtsOn(relaxation.subject);
  const scopes = onSubject.length > 0 ? (radio ? [radio] : radios).map(scopeOf) : [];
  return onSubject.filter(({ scope }) => scopes.some((its) => fitOf(scope, its) !== Fit.no));
}

function sourceOf({ sheet, cell, origin, words }: Citation, pageOf: PageFinder | undefined): string {
  const page = pageOf?.({ sheet, cell });
  return `"${words}", ${origin ? `from ${origin}` : page ? `page ${page}` : `${sheet}!${cell}`}`;
}

function messageOf(statement: Statement, { sheet, cell, text }: Doubt, pageOf: PageFinder | undefined): string {
  const own = statement.citation();
  const but =
    own.sheet === sheet && own.cell === cell
      ? ", but the words that say so also put it in doubt"
      : ` (${sourceOf(own, pageOf)}), but this says`;
  const quote = excerpt(text, LONGEST_QUOTE).replace(/[.。]$/, "");
  return `The product passes only if ${wordsOf(statement)}${but}: "${quote}". Evaluate it without that condition, or set this aside if the condition still holds.`;
}

/** Adds a finding for each doubting cell, up to a few. One that arises under a second rule holds under all. */
export function addDoubts(
  findings: Finding[],
  statement: Statement,
  doubts: readonly Doubt[],
  rule: string,
  pageOf: PageFinder | undefined,
): void {
  for (const doubt of doubts) {
    const { sheet, cell } = doubt;
    const same = findings.find((one) => one.sheet === sheet && one.cell === cell);
    if (same && same.rule !== rule) same.rule = undefined;
    if (same || findings.length >= MOST_FINDINGS) continue;
    const message = messageOf(statement, doubt, pageOf);
    const own = statement.citation();
    const mentions = [{ words: `${own.sheet}!${own.cell}`, sheet: own.sheet, cell: own.cell }].filter(({ words }) =>
      message.includes(words),
    );
    findings.push({ code: CONDITION_IN_DOUBT, severity: "warning", sheet, cell, rule, message, mentions });
  }
}
