// The RF exposure report for a certifier: one self-contained page.
import type { Writable } from "node:stream";
import type { Audit, AuditedLine, Outcome } from "../../audit/audit.ts";
import type { Product } from "../../audit/products/product.ts";
import { excerpt, type Finding, keyOf, quoted } from "../../intake/index.ts";
import { shownValue } from "../../rules/cited.ts";
import type { Edition } from "../../rules/edition.ts";
import { NEVER_ASSESSED } from "../../rules/registry.ts";
import { type AuditRecord, type Report, send } from "../report.ts";
import { ASSUMPTIONS, count, problemsSentence, recordLines, UNNAMED, verdictSentence } from "../words.ts";
import { badge, type Content, facts, html, table } from "./html.ts";
import { pageOf } from "./page.ts";
import { productSection } from "./product-section.ts";
import { RowKeeper } from "./row-keeper.ts";

const MOST_PRODUCTS = 5;
const TITLE = "RF exposure evaluation";

function rulesSection(editions: readonly Edition[]): Content {
  const each = editions.map(({ id, title, citation, dates, methods, figures, notAssessed }) => {
    const unverified = figures.filter(({ provenance }) => provenance === "unverified").map(({ name }) => name);
    return html`<h3>${title} (${id})</h3><p>${citation}; ${dates}.</p>
${table(
  undefined,
  ["Method", "Applies to", "Passes when", "Clause"],
  methods.map((method) => [html`<code>${method.id}</code>`, method.range, method.formula, method.clause]),
)}
${table(
  undefined,
  ["Figure", "Value"],
  figures.map((figure) => [figure.name, shownValue(figure)]),
)}
${unverified.length > 0 && html`<p><b>Unverified, to be checked against the standard:</b> ${unverified.join("; ")}.</p>`}
<p><b>Not assessed:</b> ${notAssessed.join(" ")}</p>`;
  });
  return html`<h2>The rules applied</h2>
<p>P is the highest conducted power, with its tune-up tolerance and averaged over time by the duty factor. EIRP is P × the antenna's gain, less any cable loss, and ERP is 2.15 dB below it. d is the distance from the body in mm, and f the frequency in MHz.</p>
${each}<h3>Where the sheet is silent</h3>${facts(ASSUMPTIONS)}
<h3>Never assessed</h3><ul>${NEVER_ASSESSED.map((text) => html`<li>${text}</li>`)}</ul>`;
}

const recordSection = (record: AuditRecord) =>
  html`<h2>Record of this audit</h2>${facts(recordLines(record))}<p class="remark">This is a calculation from the figures in that file. It certifies nothing.</p>`;

function matrix({ worstProducts, productCount }: Outcome, shown: number, editions: readonly Edition[]): Content {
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
    html`<p class="remark">Only the worst ${shown} of ${count(productCount, "product")} are reported in full below.${unlisted} The workbook has them all, and <code>--product</code> reports any one.</p>`;
  return [table("Products, the worst first", ["Product", ...editions.map(({ id }) => id)], rows), left];
}

export const refusalExhibit = (record: AuditRecord, { code, message }: Finding): string =>
  pageOf(
    TITLE,
    html`<h1>${TITLE}</h1><p class="banner input-error">This file was refused, and nothing in it was audited.</p><p><code>${code}</code>: ${message}</p>${recordSection(record)}`,
  );

export class ExhibitReport implements Report {
  readonly #record: AuditRecord;
  readonly #destination: Writable;
  readonly #only: string | undefined;
  #keeper = new RowKeeper();

  constructor(record: AuditRecord, destination: Writable, product: string | undefined) {
    this.#record = record;
    this.#destination = destination;
    this.#only = product;
  }

  #isWanted(product: string | undefined): boolean {
    if (this.#only === undefined) return this.#keeper.size <= MOST_PRODUCTS || this.#keeper.has(product);
    return product === undefined || keyOf(product) === keyOf(this.#only);
  }

  async write(lines: AuditedLine[]): Promise<void> {
    for (const { audited } of lines)
      for (const row of audited) if (this.#isWanted(row.entry.product)) this.#keeper.add(row);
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
    const overview =
      this.#only === undefined || outcome.productCount === 1
        ? html`<p class="banner ${outcome.verdict}">${verdictSentence(outcome, record)} ${problemsSentence(outcome)}</p>${outcome.productCount > 1 && matrix(outcome, products.length, editions)}`
        : html`<p class="remark">This reports one of the file's ${count(outcome.productCount, "product")}.</p>`;
    const missing =
      products.length === 0 &&
      html`<p class="banner input-error">The file has no product ${quoted(this.#only ?? "")}.</p>`;
    const sections = products.map((product) =>
      productSection(
        product,
        this.#keeper.rowsOf([product.product, ...(outcome.productCount === 1 ? [undefined] : [])]),
        outcome,
        editions,
      ),
    );
    const title = `${TITLE}: ${excerpt((products.length === 1 && products[0]?.product) || record.source.name)}`;
    await send(
      this.#destination,
      pageOf(
        title,
        html`<h1>${TITLE}</h1>${overview}${missing}${sections}${rulesSection(editions)}${recordSection(record)}`,
      ),
    );
  }
}
