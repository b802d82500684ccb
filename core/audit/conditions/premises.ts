// Keeps, for every member of a product, its relaxing statements and how it would fare without each subset of them.
import { address, columnIndex, detached } from "../../documents/index.ts";
import { type Citation, citationOf, type Entry, type Transmission } from "../../intake/index.ts";
import type { Edition } from "../../rules/edition.ts";
import { termIfPassing } from "../judge.ts";
import type { AuditedRow } from "../result.ts";
import type { Relaxation, RelaxationSet } from "./relaxations.ts";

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

/** Runs of numbers that start at 0, in pages. */
class Runs<Page extends Float32Array | Float64Array> {
  readonly #pages: Page[] = [];
  readonly #newPage: new (
    length: number,
  ) => Page;
  size = 0;

  constructor(newPage: new (length: number) => Page) {
    this.#newPage = newPage;
  }

  /** Where the new run starts. */
  add(length: number): number {
    if (this.size + length > this.#pages.length * PAGE)
      this.size = (this.#pages.push(new this.#newPage(PAGE)) - 1) * PAGE;
    this.size += length;
    return this.size - length;
  }

  pageOf(start: number): Page {
    return this.#pages[Math.floor(start / PAGE)] as Page;
  }
}

const [TERMS_AT, FULL_POWER, HEAD] = [0, 1, 2];
const [CITED, LEAST, MOST, PER_PREMISE] = [0, 1, 2, 3];
const ROWS_PER_SHEET = 2 ** 21;
/** 128 MB. Members beyond these keep no terms, and every statement of theirs counts as needed. */
const MOST_TERMS = 2 ** 25;
const NOT_KEPT = -1;
/** Undoes any rounding up to 32 bits, so that a sum of exactly 1 still passes. */
const ROUNDED = 1 - 2 ** -24;
const FAILS = Number.POSITIVE_INFINITY;

export class Premises {
  readonly #editions: readonly Edition[];
  readonly #records = new Runs(Float64Array);
  readonly #terms = new Runs(Float32Array);
  /** Citations without their rows, so that a whole column is one. */
  readonly #sources: (Omit<Citation, "cell"> & { column: number })[] = [];
  readonly #sourceIds = new Map<string, number>();

  constructor(editions: readonly Edition[]) {
    this.#editions = editions;
  }

  #packed({ sheet, cell = "", origin, words }: Citation): number {
    const column = columnIndex(cell);
    const key = `${origin ?? sheet}\n${column}\n${words}`;
    if (!this.#sourceIds.has(key))
      this.#sourceIds.set(detached(key), this.#sources.push({ sheet, origin, column, words: detached(words) }) - 1);
    return (this.#sourceIds.get(key) as number) * ROWS_PER_SHEET + Number(cell.replace(/\D+/, ""));
  }

  #unpacked(packed: number): Citation {
    const { sheet, origin, column = 0, words = "" } = this.#sources[Math.floor(packed / ROWS_PER_SHEET)] ?? {};
    return { sheet, cell: origin ? undefined : address(column, packed % ROWS_PER_SHEET), origin, words };
  }

  /** Opens the record of a member, with its first row. */
  open(entry: Entry, { all, ofRow }: RelaxationSet): number {
    const record = this.#records.add(HEAD + all.length * PER_PREMISE);
    const [page, base] = [this.#records.pageOf(record), record % PAGE];
    const count = this.#editions.length * ((1 << ofRow.length) - 1);
    page[base + TERMS_AT] =
      count > 0 && count <= PAGE && this.#terms.size < MOST_TERMS ? this.#terms.add(count) : NOT_KEPT;
    all.forEach(({ kind }, i) => {
      page[base + HEAD + i * PER_PREMISE + CITED] = this.#packed(citationOf(entry, kind));
      page[base + HEAD + i * PER_PREMISE + LEAST] = Number.POSITIVE_INFINITY;
    });
    return record;
  }

  add(record: number, { entry, results }: AuditedRow, { all, ofRow, lowersPower }: RelaxationSet): void {
    const [page, base] = [this.#records.pageOf(record), record % PAGE];
    const transmission = entry.transmission as Transmission;
    for (let i = 0, at = base + HEAD; i < all.length; i++, at += PER_PREMISE) {
      const figure = (all[i] as Relaxation).figureIn(transmission, entry);
      page[at + LEAST] = Math.min(page[at + LEAST] as number, figure);
      page[at + MOST] = Math.max(page[at + MOST] as number, figure);
    }
    const start = page[base + TERMS_AT] as number;
    if (start === NOT_KEPT) return;
    const [terms, subsets] = [this.#terms.pageOf(start), (1 << ofRow.length) - 1];
    const weakened = [transmission];
    const without = (subset: number): Transmission => {
      const last = 31 - Math.clz32(subset);
      weakened[subset] ??= (ofRow[last] as Required<Relaxation>).without(without(subset ^ (1 << last)), entry);
      return weakened[subset];
    };
    for (let rule = 0, at = start % PAGE; rule < results.length; rule++) {
      const passes = results[rule]?.verdict === "pass";
      for (let subset = 1; subset <= subsets; subset++, at++) {
        if (terms[at] === FAILS) continue;
        const term = passes ? termIfPassing(this.#editions[rule] as Edition, without(subset)) : undefined;
        terms[at] = Math.max(terms[at] as number, term ?? FAILS);
      }
    }
    page[base + FULL_POWER] = Math.max(page[base + FULL_POWER] as number, without(lowersPower).power.powerMw);
  }

  read(record: number, set: RelaxationSet): MemberPremises {
    const [page, base] = [this.#records.pageOf(record), record % PAGE];
    const get = (field: number) => page[base + field] as number;
    const [start, subsets] = [get(TERMS_AT), (1 << set.ofRow.length) - 1];
    return {
      set,
      all: set.all.map((relaxation, i) => ({
        relaxation,
        least: get(HEAD + i * PER_PREMISE + LEAST),
        most: get(HEAD + i * PER_PREMISE + MOST),
        citation: () => this.#unpacked(get(HEAD + i * PER_PREMISE + CITED)),
      })),
      fullPowerMw: get(FULL_POWER),
      termWithout: (rule, subset) =>
        start === NOT_KEPT
          ? FAILS
          : (this.#terms.pageOf(start)[(start % PAGE) + rule * subsets + subset - 1] as number) * ROUNDED,
    };
  }
}
