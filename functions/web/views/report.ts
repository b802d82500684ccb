// Boils a stored JSON report down to what the page shows, in one pass and in bounded memory.

import type { Readable } from "node:stream";
import type { Counts } from "../../../core/audit/audit.ts";
import { ConditionTally } from "../../../core/audit/conditions/tally.ts";
import type { ProductResult } from "../../../core/audit/products/product.ts";
import { noProofs } from "../../../core/audit/proof/proof.ts";
import { type Result, worstAmong, worstFirst } from "../../../core/audit/result.ts";
import { WorstList } from "../../../core/audit/worst-list.ts";
import { excerpt } from "../../../core/intake/index.ts";
import { spanText } from "../../../core/quantities/radio.ts";
import {
  type AuditJson,
  PRODUCTS_START,
  type ProductJson,
  ROWS_START,
  type RowJson,
} from "../../../core/report/json.ts";
import { linesIn } from "../../../core/report/json-reader.ts";
import { proofSentence } from "../../../core/report/proof.ts";
import { conditionLines, provisosOf } from "../../../core/report/provisos.ts";
import { remedyOf, transmitterOf, verdictSentence } from "../../../core/report/words.ts";
import type { ProductMargins, ReportHead, RowItem, RuleMargins } from "../shapes.ts";
import { FindingSorter, type SortedFindings } from "./findings.ts";

export interface ReportView {
  head: ReportHead;
  findings: SortedFindings["findings"];
  /** Both have the worst first. */
  products: ProductMargins[];
  rows: RowItem[];
}

const MOST_ROWS = 500;
/** As many as the portfolio lists of a file. */
const MOST_PRODUCTS = 50_000;
const MOST_RADIOS = 40;
const MOST_CONDITIONS = 12;
const LONGEST_NAME = 200;

const rounded = (db: number | undefined) => (db === undefined ? undefined : Math.round(db * 1000) / 1000);

/** A Review within its limit waits for an answer, and less power would not settle it. */
export const remedyFor = (
  verdict: Result["verdict"],
  marginDb: number | undefined,
  ways: Parameters<typeof remedyOf>[0],
): string | undefined =>
  verdict === "evaluation-required" || (verdict !== "pass" && (marginDb ?? 0) < 0) ? remedyOf(ways) : undefined;

function rowItem(row: RowJson, result: Result): RowItem {
  const { frequencyMHz: lowMHz, frequencyHighMHz: highMHz = lowMHz ?? 0 } = row;
  return {
    sheet: row.sheet,
    row: row.row,
    page: row.page,
    product: row.product && excerpt(row.product, LONGEST_NAME),
    transmitter: excerpt(transmitterOf({ radio: row.radio ?? undefined, mode: row.mode ?? undefined }), LONGEST_NAME),
    frequency: lowMHz === null ? "" : spanText({ lowMHz, highMHz }),
    rule: result.rule,
    verdict: result.verdict,
    marginDb: rounded(result.marginDb),
    working: result.working,
    remedy: remedyFor(result.verdict, result.marginDb, result),
  };
}

/** A stored report may lack the conditions. */
function ruleMargins({
  rule,
  verdict,
  marginDb,
  radios,
  conditions = [],
  simultaneous: [sum],
}: ProductResult): RuleMargins {
  return {
    rule,
    verdict,
    marginDb: rounded(marginDb),
    radios: radios
      .toSorted(worstFirst)
      .slice(0, MOST_RADIOS)
      .map((one) => ({
        radio: excerpt(one.radio, LONGEST_NAME),
        verdict: one.verdict,
        marginDb: rounded(one.marginDb),
      })),
    unlisted: Math.max(0, radios.length - MOST_RADIOS),
    conditions: conditionLines(conditions, MOST_CONDITIONS),
    sum: sum && sum.terms.length > 1 ? { ratio: sum.ratio, verdict: sum.verdict, reason: sum.reason } : undefined,
  };
}

const worstProducts = (products: ProductMargins[]) =>
  products.sort((a, b) => worstFirst(worstAmong(a.results), worstAmong(b.results))).slice(0, MOST_PRODUCTS);

/** How many rows or products there are, and how many have each verdict under each rule. */
class Tallies {
  total = 0;
  readonly byRule: Counts[];

  constructor(rules: readonly unknown[]) {
    this.byRule = rules.map(() => ({ pass: 0, review: 0, "input-error": 0, "evaluation-required": 0 }));
  }

  add(results: readonly Pick<Result, "verdict">[]): void {
    this.total++;
    for (const [rule, { verdict }] of results.entries()) (this.byRule[rule] as Counts)[verdict]++;
  }
}

class Digest {
  readonly #opening: AuditJson;
  readonly #findings = new FindingSorter();
  readonly #rows = new WorstList<{ row: RowJson; result: Result }>(MOST_ROWS, (a, b) => worstFirst(a.result, b.result));
  readonly #counts: Record<"rows" | "products", Tallies>;
  readonly #conditions = new ConditionTally();
  readonly #proofs = noProofs();
  #products: ProductMargins[] = [];

  constructor(opening: AuditJson) {
    this.#opening = opening;
    this.#counts = { rows: new Tallies(opening.rules), products: new Tallies(opening.rules) };
  }

  add(item: RowJson | ProductJson): void {
    this.#findings.add(item.findings);
    this.#counts["row" in item ? "rows" : "products"].add(item.results);
    // An older report has no proofs.
    if ("row" in item && item.proof) this.#proofs[item.proof]++;
    if ("row" in item) this.#rows.add({ row: item, result: worstAmong(item.results) });
    else this.#addProduct(item);
  }

  #addProduct(item: ProductJson): void {
    this.#conditions.add(item);
    this.#products.push({ product: item.product, results: item.results.map(ruleMargins) });
    if (this.#products.length >= 2 * MOST_PRODUCTS) this.#products = worstProducts(this.#products);
  }

  finish({ verdict, findings: own }: AuditJson): ReportView {
    const { source, rules, audit } = this.#opening;
    const { rows, products } = this.#counts;
    this.#findings.add(own);
    const { findings, ...asked } = this.#findings.sorted();
    const incomplete = own.some(({ code, severity }) => code === "not-audited" && severity !== "note");
    const outcome = { incomplete, rowCount: rows.total, rowCounts: rows.byRule, productCounts: products.byRule };
    return {
      head: {
        verdict,
        refusal: verdict === "refused" ? own[0]?.code : undefined,
        sentence:
          verdict === "refused"
            ? (own[0]?.message ?? "")
            : verdictSentence({ ...outcome, verdict }, { rulebook: { editions: rules } }),
        proof: proofSentence(this.#proofs),
        provisos: provisosOf({ ...outcome, verdict, conditions: this.#conditions, productCount: products.total }),
        sha256: source.sha256,
        rules: rules.map(({ id }) => id),
        markets: audit.markets,
        rowCount: rows.total,
        productCount: products.total,
        ...asked,
      },
      findings,
      products: worstProducts(this.#products),
      rows: this.#rows.items.map(({ row, result }) => rowItem(row, result)),
    };
  }
}

export async function viewOfReport(stream: Readable): Promise<ReportView> {
  let digest: Digest | undefined;
  for await (const line of linesIn(stream)) {
    if (!digest) digest = new Digest(JSON.parse(`${line.slice(0, -1)}}`));
    else if (line.startsWith("{")) digest.add(JSON.parse(line.endsWith(",") ? line.slice(0, -1) : line));
    else if (line !== ROWS_START && line !== PRODUCTS_START)
      return digest.finish(JSON.parse(`{${line.slice("],".length)}`));
  }
  throw new SyntaxError("The report is cut short");
}
