// Runs one audit: every row of a surveyed book, then its products.

import type { Row } from "../documents/index.ts";
import {
  type Account,
  type CrossReference,
  type Entry,
  type Finding,
  type LineOptions,
  linesOf,
  type SheetSurvey,
} from "../intake/index.ts";
import type { Verdict } from "../rules/edition.ts";
import { Completeness, NOT_AUDITED } from "./completeness.ts";
import { Ledger } from "./products/ledger.ts";
import { type Product, productOf, worstResult } from "./products/product.ts";
import { type AuditedRow, type Result, worseOf, worstFirst } from "./result.ts";
import { auditRow, type Criteria, cellFor } from "./rows.ts";
import { WorstList } from "./worst-list.ts";

export interface AuditedLine {
  row: Row;
  audited: AuditedRow[];
}

export type Counts = Record<Verdict, number>;

export interface Outcome {
  /** The worst of its products' verdicts. */
  verdict: Verdict;
  /** It holds figures that may describe a transmitter and were not audited. */
  incomplete: boolean;
  rowCount: number;
  productCount: number;
  /** For each rule, in their order. */
  rowCounts: Counts[];
  productCounts: Counts[];
  /** The findings about the file and its sheets, as against those of rows and products. */
  findings: Finding[];
  /** How many errors and warnings there are in all. */
  problems: { error: number; warning: number };
  leastMargins: { row: AuditedRow; result: Result }[];
  worstProducts: Product[];
  /** Works them out anew at every call: there may be too many to keep. */
  products(): Iterable<Product>;
  sheets: { survey: SheetSurvey; accounts: Account[]; rowCount: number }[];
}

const [LEAST_MARGINS, WORST_PRODUCTS] = [10, 50];
const NO_ROWS: AuditedRow[] = [];
const NO_TUNE_UP = "This table has no tune-up tolerance: 0 dB was assumed. Add it if there is one.";
const noCounts = (): Counts => ({ pass: 0, review: 0, "input-error": 0, "evaluation-required": 0 });
const marginOf = ({ result }: { result: Result }) => result.marginDb ?? 0;

export class Audit {
  readonly surveys: readonly SheetSurvey[];
  readonly #criteria: Criteria;
  readonly #reference: CrossReference | undefined;
  readonly #ledger: Ledger;
  readonly #completeness: Completeness;
  readonly #rowCounts: Counts[];
  readonly #sheets: Outcome["sheets"] = [];
  readonly #counted = new Set<string>();
  readonly #problems = { error: 0, warning: 0 };
  readonly #leastMargins = new WorstList<Outcome["leastMargins"][number]>(
    LEAST_MARGINS,
    (a, b) => marginOf(a) - marginOf(b),
  );

  constructor(surveys: readonly SheetSurvey[], reference: CrossReference | undefined, criteria: Criteria) {
    this.surveys = surveys;
    this.#criteria = criteria;
    this.#reference = reference;
    this.#ledger = new Ledger(criteria.editions.length);
    this.#completeness = new Completeness(surveys);
    this.#rowCounts = criteria.editions.map(noCounts);
  }

  async *#judged(
    survey: SheetSurvey,
    accounts: Account[],
    wanted?: LineOptions["wanted"],
  ): AsyncIterable<AuditedLine[]> {
    const untuned = new Set<Entry["plan"]["lane"]>();
    const judged = (entry: Entry) => {
      if (entry.transmission?.power.hasTuneUp === false && !untuned.has(entry.plan.lane)) {
        untuned.add(entry.plan.lane);
        entry.findings.push({
          code: "no-tune-up",
          severity: "note",
          sheet: entry.plan.sheet,
          cell: cellFor(entry, ""),
          message: NO_TUNE_UP,
        });
      }
      this.#reference?.checkMaximum(entry);
      return auditRow(entry, this.#criteria);
    };
    for await (const lines of linesOf(survey, accounts, { borrow: this.#reference?.borrow, wanted })) {
      yield lines.map(({ row, entries }) => ({ row, audited: entries.length > 0 ? entries.map(judged) : NO_ROWS }));
    }
  }

  /** A finding at a note that holds for many rows counts once. */
  #count(findings: readonly Finding[], row?: number): void {
    for (const { severity, code, sheet, cell } of findings) {
      if (severity === "note") continue;
      const key = row && !cell?.endsWith(String(row)) ? `${sheet}!${cell} ${code}` : undefined;
      if (!key || !this.#counted.has(key)) this.#problems[severity]++;
      if (key) this.#counted.add(key);
    }
  }

  #record(row: AuditedRow): void {
    let tightest: Result | undefined;
    this.#ledger.add(row);
    this.#count(row.entry.findings, row.entry.source.number);
    if (row.entry.transmission) this.#completeness.see(row.entry.transmission);
    for (let rule = 0; rule < row.results.length; rule++) {
      const result = row.results[rule] as Result;
      (this.#rowCounts[rule] as Counts)[result.verdict]++;
      if (result.marginDb !== undefined && !(result.marginDb >= (tightest?.marginDb ?? Number.NaN))) tightest = result;
    }
    if (tightest) this.#leastMargins.add({ row, result: tightest });
  }

  /** Audits one sheet, in batches. Every sheet is audited once, in order, before `finish`. */
  async *lines(survey: SheetSurvey): AsyncIterable<AuditedLine[]> {
    const sheet = { survey, accounts: [...survey.accounts], rowCount: 0 };
    this.#sheets.push(sheet);
    for await (const lines of this.#judged(survey, sheet.accounts)) {
      for (const { audited } of lines) {
        sheet.rowCount += audited.length;
        for (const row of audited) this.#record(row);
      }
      yield lines;
    }
    sheet.accounts.sort((a, b) => a.from - b.from);
  }

  /** Reads and judges the rows of some products again, for a report that could not keep them all. */
  async *again(wanted: NonNullable<LineOptions["wanted"]>): AsyncIterable<AuditedRow> {
    for (const survey of this.surveys.filter(({ sections }) => sections.length > 0)) {
      for await (const lines of this.#judged(survey, [], wanted)) for (const { audited } of lines) yield* audited;
    }
  }

  finish(remarks: readonly Finding[], onProduct: (product: Product) => void): Outcome {
    const { editions } = this.#criteria;
    const ledger = this.#ledger;
    const findings = this.#sheets.flatMap(({ survey, accounts }) => this.#completeness.findingsOf(survey, accounts));
    const incomplete = findings.some(({ code }) => code === NOT_AUDITED);
    findings.push(...remarks);
    function* products() {
      for (const { name, members } of ledger.products()) yield productOf(name, members, editions, incomplete);
    }
    const productCounts = editions.map(noCounts);
    const worst = new WorstList<{ product: Product; result: Result }>(WORST_PRODUCTS, (a, b) =>
      worstFirst(a.result, b.result),
    );
    let verdict: Verdict = incomplete ? "review" : "pass";
    this.#count(findings);
    for (const product of products()) {
      const result = worstResult(product);
      verdict = worseOf(verdict, result.verdict);
      worst.add({ product, result });
      onProduct(product);
      this.#count(product.findings);
      for (const [rule, own] of product.results.entries()) (productCounts[rule] as Counts)[own.verdict]++;
    }
    return {
      verdict,
      incomplete,
      rowCount: this.#sheets.reduce((sum, { rowCount }) => sum + rowCount, 0),
      productCount: ledger.productCount,
      rowCounts: this.#rowCounts,
      productCounts,
      findings,
      problems: this.#problems,
      leastMargins: this.#leastMargins.items,
      worstProducts: worst.items.map(({ product }) => product),
      products,
      sheets: this.#sheets,
    };
  }
}
