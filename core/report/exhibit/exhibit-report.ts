// The RF exposure report for a certifier. One model of it is written as HTML, as DOCX, or as both.
import type { Writable } from "node:stream";
import type { Audit, AuditedLine, Outcome } from "../../audit/audit.ts";
import type { Product } from "../../audit/products/product.ts";
import type { AuditedRow } from "../../audit/result.ts";
import { excerpt, type Finding, keyOf, quoted } from "../../intake/index.ts";
import { shownValue } from "../../rules/cited.ts";
import type { Edition } from "../../rules/edition.ts";
import { NEVER_ASSESSED } from "../../rules/registry.ts";
import { agendaOf } from "../agenda.ts";
import { FindingGroups } from "../finding-groups.ts";
import { proofSentence } from "../proof.ts";
import { provisosOf } from "../provisos.ts";
import { type AuditRecord, type Report, send } from "../report.ts";
import { ASSUMPTIONS, count, headline, recordLines, UNNAMED } from "../words.ts";
import { htmlOf } from "./html.ts";
import {
  type Blocks,
  badge,
  banner,
  code,
  type Exhibit,
  facts,
  flat,
  heading,
  paragraph,
  remark,
  strong,
  table,
} from "./model.ts";
import { fileOpening } from "./opening.ts";
import { productSection } from "./product-section.ts";
import { RowKeeper } from "./row-keeper.ts";

const MOST_PRODUCTS = 5;
const TITLE = "RF exposure evaluation";

const MOST_PICTURES = 12;
const SYMBOLS =
  "P is the highest conducted power, with its tune-up tolerance and averaged over time by the duty factor. EIRP is P × the antenna's gain, less any cable loss, and ERP is 2.15 dB below it. d is the distance from the body in mm, and f the frequency in MHz.";

interface Destinations {
  html?: Writable;
  docx?: Writable;
  product?: string;
}

function ruleSection(
  { id, title, citation, dates, methods: all, figures, notAssessed }: Edition,
  used: ReadonlySet<string | undefined>,
): Blocks {
  // Where a row has no method, the reader needs every range to see why.
  const methods = used.has(undefined) ? all : all.filter((method) => used.has(method.id));
  const unverified = figures.filter(({ provenance }) => provenance === "unverified").map(({ name }) => name);
  return [
    heading(3, `Limits of ${id}: ${title}`),
    paragraph(`${citation}; ${dates}.`),
    table(
      undefined,
      ["Method", "Applies to", "Passes when", "Clause"],
      methods.map((method) => [code(method.id), method.range.replace("–", " to "), method.formula, method.clause]),
    ),
    table(
      undefined,
      ["Figure", "Value"],
      figures.map((figure) => [figure.name, shownValue(figure)]),
    ),
    unverified.length > 0 &&
      paragraph(strong("Unverified, to be checked against the standard: "), `${unverified.join("; ")}.`),
    paragraph(strong("Not assessed: "), notAssessed.join(" ")),
  ];
}

const rulesSection = (editions: readonly Edition[], rows: readonly AuditedRow[]): Blocks => [
  heading(2, "The rules applied"),
  paragraph(SYMBOLS),
  editions.map((edition, rule) => ruleSection(edition, new Set(rows.map(({ results }) => results[rule]?.method)))),
  heading(3, "Definitions, and defaults where the sheet is silent"),
  { kind: "list", items: ASSUMPTIONS.map(([label, text]) => `${label}: ${text}`) },
  heading(3, "Never assessed"),
  { kind: "list", items: NEVER_ASSESSED },
];

const recordSection = (record: AuditRecord): Blocks => [
  heading(2, "Record of this audit"),
  facts(recordLines(record)),
  remark("This is a calculation from the figures in that file. It certifies nothing."),
];

function matrix({ worstProducts, productCount }: Outcome, shown: number, editions: readonly Edition[]): Blocks {
  const rows = worstProducts.map(({ product, results }) => [
    excerpt(product ?? UNNAMED, 120),
    ...results.map(({ verdict }) => badge(verdict)),
  ]);
  const unlisted =
    productCount > rows.length
      ? ` ${count(productCount - rows.length, "product")}, none worse, are not in this table.`
      : "";
  const left =
    productCount > shown &&
    remark(
      `Only the worst ${shown} of ${count(productCount, "product")} are reported in full below.${unlisted} The workbook has them all, and `,
      code("--product"),
      " reports any one.",
    );
  return [table("Products, the worst first", ["Product", ...editions.map(({ id }) => id)], rows), left];
}

/** Takes the first few pieces of pages that the exhibit asks for. One that can't be drawn is left out. */
async function takePictures({ blocks }: Exhibit, { pictureOf }: AuditRecord): Promise<void> {
  const all = flat(blocks).flatMap((block) => (block.kind === "product" ? flat(block.blocks) : block));
  for (const piece of all.filter((block) => block.kind === "piece").slice(0, MOST_PICTURES))
    piece.png = await pictureOf?.(piece.spot).catch(() => undefined);
}

async function deliver(exhibit: Exhibit, { html, docx }: Destinations): Promise<void> {
  if (html) await send(html, htmlOf(exhibit));
  if (docx) await send(docx, await (await import("./docx/document.ts")).docxOf(exhibit));
}

export function writeRefusalExhibit(record: AuditRecord, refusal: Finding, destinations: Destinations): Promise<void> {
  const blocks = [
    heading(1, TITLE),
    banner("input-error", "This file was refused, and nothing in it was audited."),
    paragraph(code(refusal.code), `: ${refusal.message}`),
    recordSection(record),
  ];
  return deliver({ title: TITLE, blocks }, destinations);
}

export class ExhibitReport implements Report {
  readonly #record: AuditRecord;
  readonly #destinations: Destinations;
  readonly #only: string | undefined;
  /** Those of every product, for the verdict's sentence. */
  readonly #findings = new FindingGroups(50, 0);
  #keeper = new RowKeeper();

  constructor(record: AuditRecord, destinations: Destinations) {
    this.#record = record;
    this.#destinations = destinations;
    this.#only = destinations.product;
  }

  #isWanted(product: string | undefined): boolean {
    if (this.#only === undefined) return this.#keeper.size <= MOST_PRODUCTS || this.#keeper.has(product);
    return product === undefined || keyOf(product) === keyOf(this.#only);
  }

  async write(lines: AuditedLine[]): Promise<void> {
    for (const { audited } of lines) {
      for (const row of audited) {
        this.#findings.add(row.entry.findings);
        if (this.#isWanted(row.entry.product)) this.#keeper.add(row);
      }
    }
  }

  seeProduct({ findings }: Product): void {
    this.#findings.add(findings);
  }

  #section(product: Product, outcome: Outcome): Blocks {
    const rows = this.#keeper.rowsOf([product.product, ...(outcome.productCount === 1 ? [undefined] : [])]);
    const findings = this.#keeper.findingsOf(product.product);
    const unnamed = rows.filter(({ entry }) => keyOf(entry.product) !== keyOf(product.product));
    findings.add([...unnamed.flatMap(({ entry }) => entry.findings), ...outcome.findings, ...product.findings]);
    return productSection(product, rows, findings.groups, outcome, this.#record.rulebook.editions);
  }

  #chosen(outcome: Outcome): Product[] {
    if (this.#only === undefined) return outcome.worstProducts.slice(0, MOST_PRODUCTS);
    for (const product of outcome.products()) if (keyOf(product.product) === keyOf(this.#only)) return [product];
    return [];
  }

  async finish(outcome: Outcome, audit: Audit): Promise<void> {
    const record = this.#record;
    const { editions } = record.rulebook;
    const products = this.#chosen(outcome);
    if (!products.every(({ product }) => this.#keeper.has(product))) {
      const keys = new Set(products.map(({ product }) => keyOf(product)));
      this.#keeper = new RowKeeper();
      for await (const row of audit.again((product) => keys.has(keyOf(product)))) this.#keeper.add(row);
    }
    this.#findings.add(outcome.findings);
    const proof = proofSentence(outcome.proofs);
    const overview =
      this.#only === undefined || outcome.productCount === 1
        ? [
            fileOpening(
              outcome.verdict,
              headline(outcome, record, agendaOf(this.#findings.groups).counts),
              provisosOf(outcome),
            ),
            proof !== undefined && paragraph(proof),
            outcome.productCount > 1 && matrix(outcome, products.length, editions),
          ]
        : remark(`This reports one of the file's ${count(outcome.productCount, "product")}.`);
    const exhibit: Exhibit = {
      title: `${TITLE}: ${excerpt((products.length === 1 && products[0]?.product) || record.source.name)}`,
      blocks: [
        heading(1, TITLE),
        overview,
        products.length === 0 && banner("input-error", `The file has no product ${quoted(this.#only ?? "")}.`),
        products.map((product) => this.#section(product, outcome)),
        rulesSection(editions, this.#keeper.rowsOf([...products.map(({ product }) => product), undefined])),
        recordSection(record),
      ],
    };
    await takePictures(exhibit, record);
    await deliver(exhibit, this.#destinations);
  }
}
