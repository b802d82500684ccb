import type { Counts, Outcome } from "../../audit/audit.ts";
import type { Product } from "../../audit/products/product.ts";
import { VERDICT_WORDS } from "../../documents/index.ts";
import type { Finding } from "../../intake/index.ts";
import type { Edition } from "../../rules/edition.ts";
import { type Agenda, agendaOf } from "../agenda.ts";
import type { FindingGroup } from "../finding-groups.ts";
import { proofSentence } from "../proof.ts";
import { CONDITIONS, provisosOf } from "../provisos.ts";
import type { AuditRecord } from "../report.ts";
import { count, grouped, headline, recordLines, remedyOf, rowPlaceOf, transmitterOf, UNNAMED } from "../words.ts";
import { box, headingRow, type Item, type Page, placeBox, powerBox, titleRow, verdictBox } from "../xlsx/page.ts";
import { closeCallRows } from "./close-call-rows.ts";
import { FINDINGS, findingLink, findingText } from "./findings-page.ts";

const SUMMARY = "Summary";
const PRODUCTS = "Products";
const WIDTHS = [19, 19, 19, 19, 19, 19, 12, 13, 11];
const ACROSS = WIDTHS.length;
const ORDER = ["pass", "review", "evaluation-required", "input-error"] as const;

const section = (title: string): Item[][] => [[], [box(title, "section")]];
const toFindings = (text: string): Item[] => [
  { ...box(`${text} See ${FINDINGS}.`, "link", ACROSS), link: { page: FINDINGS } },
];
const spanned = (...headings: [text: string, span: number][]) =>
  headings.map(([text, span]) => box(text, "heading", span));
const recordRows = (record: AuditRecord) => [
  ...section("This audit"),
  ...recordLines(record).map(([label, value]) => [box(label, "label"), box(value, "text", ACROSS - 1)]),
];

/** A Pass begins with what it rests on. */
function openingRows(outcome: Outcome, sentence: string): Item[][] {
  const banner = (text: string) => [box(text, `banner ${outcome.verdict}`, ACROSS)];
  const plain = (text: string) => [box(text, "label", ACROSS)];
  const provisos = provisosOf(outcome);
  if (!provisos) return [banner(sentence)];
  const { lead, items, remark } = provisos;
  const rows: Item[][] = items.map(({ text, condition: { sheet, cell } }) => [
    sheet !== undefined && cell ? { ...box(text, "link", ACROSS), link: { sheet, cell } } : box(text, "text", ACROSS),
  ]);
  if (remark) rows.push([{ ...box(remark, "link", ACROSS), link: { page: CONDITIONS } }]);
  return outcome.verdict === "pass"
    ? [banner(lead), ...rows, plain(sentence)]
    : [banner(sentence), plain(lead), ...rows];
}

const MOST_LISTED = 15;

function correctionRows({ corrections, counts }: Agenda): Item[][] {
  const shown = corrections.slice(0, MOST_LISTED);
  const rows = shown.map((finding) => {
    const { stated, expected } = finding;
    const figures = stated || expected ? [box(stated, "text"), box(expected, "label")] : [];
    return [findingLink(finding), ...figures, box(findingText(finding), "text", ACROSS - 1 - figures.length)];
  });
  const hasFigures = shown.some(({ stated, expected }) => stated || expected);
  const headings = hasFigures
    ? spanned(["It says", 1], ["It should say", 1], ["Why", ACROSS - 3])
    : spanned(["What is wrong", ACROSS - 1]);
  const more = counts.corrections - shown.length;
  if (shown.length === 0) return [];
  return [
    ...section("What must be corrected"),
    [box("Where", "heading"), ...headings],
    ...rows,
    ...(more > 0 ? [toFindings(`There are ${grouped(more)} more.`)] : []),
  ];
}

function questionRows({ questions }: Agenda): Item[][] {
  const rows = questions
    .slice(0, MOST_LISTED)
    .map(({ finding, alike, ask, answer }) => [
      findingLink(finding, alike > 0 ? ` and ${grouped(alike)} more` : undefined),
      box(ask, "label", 2),
      box(findingText(finding), "text", 3),
      box(answer, "text", 3),
    ]);
  if (rows.length === 0) return [];
  return [
    ...section("Open questions"),
    spanned(["Where", 1], ["Question", 2], ["Why it is open", 3], ["How to answer", 3]),
    ...rows,
    ...(questions.length > rows.length ? [toFindings(`There are ${questions.length - rows.length} more.`)] : []),
  ];
}

function countRows({ rowCounts, productCounts, productCount }: Outcome, editions: readonly Edition[]): Item[][] {
  const rows = editions.map(({ id }, rule) => {
    const counts = rowCounts[rule] as Counts;
    return [
      box(id, "label"),
      ...ORDER.map((verdict) => box(counts[verdict], "count")),
      box(`${grouped(productCounts[rule]?.pass ?? 0)} of ${grouped(productCount)}`, "general"),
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

const MOST_REMEDIES = 3;

function marginRows({ leastMargins }: Outcome): Item[][] {
  const rows = leastMargins.flatMap(({ row, result }, i): Item[][] => {
    const { entry } = row;
    const remedy = result.verdict !== "pass" && i < MOST_REMEDIES && remedyOf(result);
    const line = [
      row.place ?? placeBox(entry.plan.sheet, `A${entry.source.number}`, rowPlaceOf(row)),
      entry.product,
      transmitterOf(entry),
      result.frequencyMHz === undefined ? entry.span?.lowMHz : Number(result.frequencyMHz.toPrecision(7)),
      result.rule,
      verdictBox(result.verdict),
      powerBox(result.powerMw),
      powerBox(result.thresholdMw),
      box(result.marginDb, "hundredths"),
    ];
    return remedy ? [line, [undefined, box(`It would pass with ${remedy}.`, "text", ACROSS - 1)]] : [line];
  });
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

export function summaryPage(outcome: Outcome, record: AuditRecord, groups: readonly FindingGroup[]): Page {
  const { editions } = record.rulebook;
  const agenda = agendaOf(groups);
  const { others } = agenda.counts;
  const proof = proofSentence(outcome.proofs);
  const rows: Item[][] = [
    titleRow(SUMMARY),
    ...openingRows(outcome, headline(outcome, record, agenda.counts)),
    ...(proof ? [[box(proof, "text", ACROSS)]] : []),
    ...correctionRows(agenda),
    ...questionRows(agenda),
    ...(others > 0 ? [toFindings(`It also has ${count(others, "other problem")}.`)] : []),
    ...closeCallRows(outcome, ACROSS),
    ...countRows(outcome, editions),
    ...productRows(outcome, editions),
    ...marginRows(outcome),
    ...recordRows(record),
  ];
  return { name: SUMMARY, widths: [...WIDTHS, ...editions.slice(ACROSS - 2).map(() => 19)], rows };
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
