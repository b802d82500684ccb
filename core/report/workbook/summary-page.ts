import type { Counts, Outcome } from "../../audit/audit.ts";
import type { Product } from "../../audit/products/product.ts";
import { VERDICT_WORDS } from "../../documents/index.ts";
import type { Finding } from "../../intake/index.ts";
import type { Edition } from "../../rules/edition.ts";
import type { AuditRecord } from "../report.ts";
import { count, problemsSentence, recordLines, transmitterOf, UNNAMED, verdictSentence } from "../words.ts";
import { box, headingRow, type Item, type Page, placeBox, powerBox, titleRow, verdictBox } from "../xlsx/page.ts";
import { FINDINGS } from "./findings-page.ts";

const SUMMARY = "Summary";
const PRODUCTS = "Products";
const WIDTHS = [22, 20, 20, 22, 20, 21, 15, 18, 15];
const ACROSS = WIDTHS.length;
const ORDER = ["pass", "review", "evaluation-required", "input-error"] as const;

const section = (title: string): Item[][] => [[], [box(title, "section")]];
const recordRows = (record: AuditRecord) => [
  ...section("This audit"),
  ...recordLines(record).map(([label, value]) => [box(label, "label"), box(value, "text", ACROSS - 1)]),
];

function countRows({ rowCounts, productCounts, productCount }: Outcome, editions: readonly Edition[]): Item[][] {
  const rows = editions.map(({ id }, rule) => {
    const counts = rowCounts[rule] as Counts;
    return [
      box(id, "label"),
      ...ORDER.map((verdict) => box(counts[verdict], "count")),
      box(`${productCounts[rule]?.pass.toLocaleString("en")} of ${productCount.toLocaleString("en")}`, "general"),
    ];
  });
  return [
    ...section("Rows by verdict"),
    headingRow("Rule", ...ORDER.map((verdict) => `${VERDICT_WORDS[verdict]}#`), "Products that pass#"),
    ...rows,
  ];
}

const matrixHeadings = (editions: readonly Edition[]) =>
  headingRow("Product", ...editions.map(({ id }) => id), "Least margin (dB)#");

function matrixRow({ product, results }: Product): Item[] {
  const margins = results.flatMap(({ marginDb }) => marginDb ?? []);
  return [
    box(product ?? UNNAMED, "label"),
    ...results.map(({ verdict }) => verdictBox(verdict)),
    box(Math.min(...margins), "hundredths"),
  ];
}

const SHOWN_PRODUCTS = 20;

function productRows({ worstProducts, productCount }: Outcome, editions: readonly Edition[]): Item[][] {
  const more: Item[] = [
    {
      ...box(
        `These are the worst ${SHOWN_PRODUCTS}. The sheet ${PRODUCTS} lists all ${count(productCount, "product")}.`,
        "link",
        ACROSS,
      ),
      link: { page: PRODUCTS },
    },
  ];
  return [
    ...section("Products, with their radios together"),
    matrixHeadings(editions),
    ...worstProducts.slice(0, SHOWN_PRODUCTS).map(matrixRow),
    ...(productCount > SHOWN_PRODUCTS ? [more] : []),
  ];
}

function marginRows({ leastMargins }: Outcome): Item[][] {
  const rows = leastMargins.map(({ row: { entry }, result }) => [
    placeBox(entry.plan.sheet, `A${entry.source.number}`, `${entry.plan.sheet}, row ${entry.source.number}`),
    entry.product,
    transmitterOf(entry),
    result.frequencyMHz === undefined ? entry.span?.lowMHz : Number(result.frequencyMHz.toPrecision(7)),
    result.rule,
    verdictBox(result.verdict),
    powerBox(result.powerMw),
    powerBox(result.thresholdMw),
    box(result.marginDb, "hundredths"),
  ]);
  const headings = headingRow(
    "Row",
    "Product",
    "Transmitter",
    "Frequency (MHz)#",
    "Rule",
    "Verdict",
    "Power (mW)#",
    "Threshold (mW)#",
    "Margin (dB)#",
  );
  return rows.length > 0 ? [...section("Rows with the least margin"), headings, ...rows] : [];
}

export function summaryPage(outcome: Outcome, record: AuditRecord): Page {
  const { editions } = record.rulebook;
  const rows: Item[][] = [
    titleRow(SUMMARY),
    [box(verdictSentence(outcome, record), `banner ${outcome.verdict}`, ACROSS)],
    [{ ...box(`${problemsSentence(outcome)} See ${FINDINGS}.`, "link", ACROSS), link: { page: FINDINGS } }],
    ...countRows(outcome, editions),
    ...productRows(outcome, editions),
    ...marginRows(outcome),
    ...recordRows(record),
  ];
  return { name: SUMMARY, widths: [...WIDTHS, ...editions.slice(ACROSS - 2).map(() => 20)], rows };
}

/** The whole matrix, where the summary can't hold it. */
export function productsPage(outcome: Outcome, editions: readonly Edition[]): Page[] {
  function* rows() {
    yield titleRow(PRODUCTS);
    yield matrixHeadings(editions);
    for (const product of outcome.products()) yield matrixRow(product);
  }
  return outcome.productCount > SHOWN_PRODUCTS
    ? [{ name: PRODUCTS, widths: [30, ...editions.map(() => 20), 20], headingRow: 2, rows: rows() }]
    : [];
}

export function refusalPage(finding: Finding, record: AuditRecord): Page {
  const rows = [
    titleRow(SUMMARY),
    [box("This file was refused, and nothing in it was audited.", "banner input-error", ACROSS)],
    [],
    [box(finding.code, "label"), box(finding.message, "text", ACROSS - 1)],
  ];
  return { name: SUMMARY, widths: WIDTHS, rows: [...rows, ...recordRows(record)] };
}
