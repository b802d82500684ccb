// The audit as one JSON document. Each row and each product stands on a line of its own, so it can be read as a stream.
import type { Writable } from "node:stream";
import type { AuditedLine, Outcome } from "../audit/audit.ts";
import { spotOf } from "../audit/places.ts";
import type { Product, ProductResult } from "../audit/products/product.ts";
import type { AuditedRow, Result } from "../audit/result.ts";
import { type Finding, type Identity, type Input, inputsOf, NEAREST_MM, type SheetSurvey } from "../intake/index.ts";
import type { Verdict } from "../rules/edition.ts";
import { VERSION } from "../version.ts";
import { type AuditRecord, batched, type Report, send } from "./report.ts";

export interface RowJson {
  sheet: string;
  row: number;
  /** From 2, for the further transmitters of one row. */
  lane?: number;
  /** In a PDF, where the row stands. */
  page?: Finding["page"];
  box?: Finding["box"];
  product: string | null;
  radio: string | null;
  mode: string | null;
  /** Of a range, its lower end. */
  frequencyMHz: number | null;
  frequencyHighMHz?: number;
  distanceMm: number | null;
  proof: AuditedRow["proof"];
  /** In files of up to 10,000 rows. */
  inputs?: (Input & Pick<Finding, "page">)[];
  findings: Finding[];
  results: Result[];
}

export interface ProductJson {
  product: string | null;
  identity: Identity;
  rows: number;
  findings: Finding[];
  results: ProductResult[];
}

export interface AuditJson {
  formatVersion: 1;
  source: AuditRecord["source"];
  rules: { id: string; revision: number }[];
  audit: { id: string; fingerprint: string; version: string; at?: string; markets: Record<string, string> };
  rows: RowJson[];
  products: ProductJson[];
  findings: Finding[];
  verdict: Verdict | "refused";
}

export const ROWS_START = '"rows":[';
export const PRODUCTS_START = '],"products":[';

function rowJson({ entry, results, proof }: AuditedRow, inputs: RowJson["inputs"]): RowJson {
  const { span, transmission } = entry;
  return {
    sheet: entry.plan.sheet,
    row: entry.source.number,
    lane: entry.lane > 0 ? entry.lane + 1 : undefined,
    ...(entry.source.spots && spotOf(entry.source, entry.plan.anchor.index)),
    product: entry.product ?? null,
    radio: entry.radio ?? null,
    mode: entry.mode ?? null,
    frequencyMHz: span?.lowMHz ?? null,
    frequencyHighMHz: span && span.highMHz > span.lowMHz ? span.highMHz : undefined,
    distanceMm: transmission ? (transmission.distanceMm ?? NEAREST_MM) : null,
    proof,
    inputs,
    findings: entry.findings,
    results: results.map((result) => ({ ...result, term: undefined })),
  };
}

const productJson = ({ product, identity, rows, findings, results }: Product): ProductJson => ({
  product: product ?? null,
  identity,
  rows,
  findings,
  results,
});

function opening({ source, rulebook, id, auditedAt }: AuditRecord): string {
  const head: Partial<AuditJson> = {
    formatVersion: 1,
    source,
    rules: rulebook.editions.map(({ id: rule, revision }) => ({ id: rule, revision })),
    audit: { id, fingerprint: rulebook.fingerprint, version: VERSION, at: auditedAt, markets: rulebook.markets },
  };
  return `${JSON.stringify(head).slice(0, -1)},\n${ROWS_START}`;
}

const closing = (findings: Finding[], verdict: AuditJson["verdict"]) =>
  `\n],${JSON.stringify({ findings, verdict }).slice(1)}\n`;

export const refusalJson = (record: AuditRecord, finding: Finding): string =>
  `${opening(record)}\n${PRODUCTS_START}${closing([finding], "refused")}`;

const MOST_ROWS_WITH_INPUTS = 10_000;

const rowsIn = (surveys: readonly SheetSurvey[]) =>
  surveys
    .flatMap(({ sections }) => sections)
    .reduce((sum, { from, to, plans }) => sum + (to - from + 1) * plans.length, 0);

export class JsonReport implements Report {
  readonly #destination: Writable;
  readonly #inputsOf: (row: AuditedRow) => RowJson["inputs"];
  #pending: string;
  #separator = "\n";

  constructor(record: AuditRecord, surveys: readonly SheetSurvey[], destination: Writable) {
    const isShort = rowsIn(surveys) <= MOST_ROWS_WITH_INPUTS;
    this.#inputsOf = ({ entry }) =>
      isShort ? inputsOf(entry).map((input) => ({ ...input, page: record.pageOf?.(input) })) : undefined;
    this.#destination = destination;
    this.#pending = opening(record);
  }

  async write(lines: AuditedLine[]): Promise<void> {
    let text = this.#pending;
    for (const { audited } of lines) {
      for (const row of audited) {
        text += this.#separator + JSON.stringify(rowJson(row, this.#inputsOf(row)));
        this.#separator = ",\n";
      }
    }
    this.#pending = "";
    await send(this.#destination, text);
  }

  *#ending(outcome: Outcome): Iterable<string> {
    yield `${this.#pending}\n${PRODUCTS_START}`;
    let separator = "\n";
    for (const product of outcome.products()) {
      yield separator + JSON.stringify(productJson(product));
      separator = ",\n";
    }
    yield closing(outcome.findings, outcome.verdict);
  }

  async finish(outcome: Outcome): Promise<void> {
    for (const text of batched(this.#ending(outcome))) await send(this.#destination, text);
  }
}
