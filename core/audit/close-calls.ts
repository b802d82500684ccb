// A close call is an excused figure that would have withheld a pass, had it been open. It changes no result.
import { columnIndex, textOf } from "../documents/index.ts";
import {
  type Alternative,
  asIfOpen,
  type Claim,
  type Entry,
  excusedFiguresFor,
  keyOf,
  type Located,
  type Survey,
  type Transmission,
} from "../intake/index.ts";
import type { Edition } from "../rules/edition.ts";
import { tryOpenFigures } from "./open-figures.ts";
import type { Product } from "./products/product.ts";
import { raise, raising } from "./products/raised.ts";
import { readingsOf } from "./readings.ts";
import type { AuditedRow } from "./result.ts";
import { WorstList } from "./worst-list.ts";

export interface CloseCall extends Located {
  /** What it was tried as: "the separation". */
  role: string;
  /** The row that it would have kept from passing; or, with `inSum`, whose sum with other radios. */
  entry: Entry;
  inSum: boolean;
}

/** Only so many rows are tried, so that a large file pays no more than a small one. */
export const MOST_TRIED_ROWS = 200;

type Key = Claim | string;

/** A column counts once, and so does a remark that many of its cells repeat. */
function keyOfFigure(claim: Claim, given: Located["given"] | undefined): Key {
  if (!claim.given || !given) return claim;
  return [given.sheet, claim.given.address ?? columnIndex(given.address), claim.text, textOf(given.cell)].join("\0");
}

export class CloseCalls {
  readonly #survey: Survey;
  readonly #editions: readonly Edition[];
  readonly #rows = new WorstList<{ row: AuditedRow; marginDb: number }>(
    MOST_TRIED_ROWS,
    (a, b) => a.marginDb - b.marginDb,
  );
  #passing = 0;
  /** The greatest margin among those rows. */
  #widestDb = 0;
  /** The products of those rows, by their keys. */
  #products: Map<string, Product | undefined> | undefined;
  #found: Map<Key, CloseCall> | undefined;

  constructor(survey: Survey, editions: readonly Edition[]) {
    this.#survey = survey;
    this.#editions = editions;
  }

  see(row: AuditedRow): void {
    let marginDb = Number.POSITIVE_INFINITY;
    for (const result of row.results)
      if (result.verdict === "pass") marginDb = Math.min(marginDb, result.marginDb ?? Number.MAX_VALUE);
    if (marginDb === Number.POSITIVE_INFINITY) return;
    if (this.#passing++ >= MOST_TRIED_ROWS && marginDb >= this.#widestDb) return;
    this.#rows.add({ row, marginDb });
    this.#widestDb = this.#rows.items.at(-1)?.marginDb ?? 0;
  }

  /** After the last row. */
  seeProduct(product: Product): void {
    this.#products ??= new Map(this.#rows.items.map(({ row }) => [keyOf(row.entry.product), undefined]));
    const key = keyOf(product.product);
    if (this.#products.has(key)) this.#products.set(key, product);
  }

  /** Whether some rows that pass are not tried. */
  get isPartial(): boolean {
    return this.#passing > MOST_TRIED_ROWS;
  }

  #effectOf({ entry, results }: AuditedRow, figure: Alternative): "row" | "sum" | undefined {
    const transmission = entry.transmission as Transmission;
    const product = this.#products?.get(keyOf(entry.product));
    for (const [rule, edition] of this.#editions.entries()) {
      if (results[rule]?.verdict !== "pass") continue;
      const { open, raised } = tryOpenFigures(edition, readingsOf(transmission), [figure], transmission.sar?.wKg);
      if (open.length > 0) return "row";
      const term = raised && raise(new Map(), entry, raised);
      if (raising(product?.results[rule]?.simultaneous ?? [], term).length > 0) return "sum";
    }
    return undefined;
  }

  /** Tries each excused figure alone, against the passing rows with the least margin. */
  #find(): Map<Key, CloseCall> {
    const rows = this.#rows.items.map(({ row }) => row);
    const entries = rows.map(({ entry }) => entry);
    const excusedFor = excusedFiguresFor(this.#survey, entries);
    const calls = new Map<Key, CloseCall>();
    for (const row of rows) {
      for (const figure of excusedFor(row.entry)) {
        const key = keyOfFigure(figure.claim, figure.given);
        for (const one of calls.has(key) ? [] : asIfOpen(row.entry, figure)) {
          const effect = this.#effectOf(row, one);
          if (effect) calls.set(key, { ...figure, role: one.role ?? "", entry: row.entry, inSum: effect === "sum" });
        }
      }
    }
    return calls;
  }

  /** They are found when a report first asks. */
  get #calls(): Map<Key, CloseCall> {
    this.#found ??= this.#find();
    return this.#found;
  }

  get all(): CloseCall[] {
    return [...this.#calls.values()];
  }

  of(claim: Claim, given?: Located["given"]): CloseCall | undefined {
    return claim.excuse && this.#calls.get(keyOfFigure(claim, given));
  }
}
