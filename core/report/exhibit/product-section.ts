import type { Outcome } from "../../audit/audit.ts";
import { type Product, worstResult } from "../../audit/products/product.ts";
import type { Radio } from "../../audit/products/radios.ts";
import type { AuditedRow } from "../../audit/result.ts";
import { textOf } from "../../documents/index.ts";
import { excerpt, keyOf } from "../../intake/index.ts";
import { show } from "../../quantities/numbers.ts";
import type { Edition, Verdict } from "../../rules/edition.ts";
import { FindingGroups } from "../finding-groups.ts";
import { count, listed } from "../words.ts";
import { marginChart } from "./charts.ts";
import { badge, type Content, facts, html, table } from "./html.ts";
import { radioSection } from "./radio-section.ts";

const MOST_RADIOS = 16;
const MOST_SUMS = 12;

const IDENTITY = [
  ["Model", /model|product|device|dut|eut|型|제품|모델/i],
  ["FCC ID", /fcc/i],
  ["ISED ID", /^ic\b|ised/i],
  ["Applicant", /applicant|customer|client/i],
  ["Manufacturer", /manufacturer|brand/i],
  ["Report number", /report/i],
] as const;

const CONCLUSIONS: Record<Verdict, string> = {
  pass: "every transmitter is excluded, exempt or under its limit, alone and together with the others.",
  "evaluation-required": "the product is not excused, and needs a SAR or field evaluation.",
  review: "no conclusion can be drawn until the open points above are settled.",
  "input-error": "no conclusion can be drawn, since some rows can't be read.",
};

/** The `label: value` lines that stand with this product's name, or on a sheet that names no other product. */
function identityOf({ product }: Product, { sheets, productCount }: Outcome): [string, string][] {
  const lines = sheets.flatMap(({ survey: { identity } }) => {
    const names = identity.filter(({ column }) => column.meaning === "product");
    if (productCount === 1 || names.length === 0)
      return productCount === 1 ? identity : identity.filter(({ column }) => !column.text.match(/fcc|^ic\b|ised/i));
    const own = names.findIndex(({ column }) => keyOf(textOf(column.given?.cell)) === keyOf(product));
    const next = names.find(
      ({ row, column }, i) => i > own && row > (names[own]?.row ?? 0) && column.text === names[own]?.column.text,
    );
    const shared = identity.filter(
      ({ row, column }) => row < (names[0]?.row ?? 0) && (own === 0 || !/fcc|^ic\b|ised/i.test(column.text)),
    );
    return own < 0
      ? []
      : [
          ...identity.filter(
            ({ row }) => row >= (names[own]?.row ?? 0) && row < (next?.row ?? Number.POSITIVE_INFINITY),
          ),
          ...shared,
        ];
  });
  return IDENTITY.flatMap(([label, pattern]): [string, string][] => {
    const value =
      (label === "Model" && product) ||
      textOf(lines.find(({ column }) => pattern.test(column.text))?.column.given?.cell);
    return value ? [[label, value]] : label === "ISED ID" || label === "Manufacturer" ? [] : [[label, "not stated"]];
  });
}

function belongsTo({ band, members }: Radio, { entry: { radio, span } }: AuditedRow): boolean {
  if (!band) return keyOf(radio) === keyOf(members[0]?.radio) && (radio !== undefined || !span);
  return radio === undefined && span !== undefined && span.lowMHz >= band.lowMHz && span.lowMHz <= band.highMHz;
}

function sumTables({ results }: Product, editions: readonly Edition[]): Content {
  const tables = results.flatMap(({ rule, simultaneous }, i) => [
    ...simultaneous.slice(0, MOST_SUMS).map(({ group, exposure, ratio, verdict, reason, terms }) => {
      const rows = terms
        .slice(0, 50)
        .map(({ radio, sheet, row, term }) => [
          excerpt(radio),
          `${sheet}, row ${row}`,
          term === undefined ? "none" : show(term),
          undefined,
        ]);
      const total = [
        html`<b>Sum of ${terms.length}, at most 1</b>`,
        reason,
        html`<b>${show(ratio)}</b>`,
        badge(verdict),
      ];
      return table(
        `Under ${rule}: group ${excerpt(group)}, ${exposure}. A term is ${editions[i]?.sum.formula}.`,
        ["Radio", "From", "Term#", "Verdict"],
        [...rows, total],
      );
    }),
    simultaneous.length > MOST_SUMS &&
      html`<p class="remark">The workbook has ${count(simultaneous.length - MOST_SUMS, "more sum")}, none worse.</p>`,
  ]);
  return tables.some(Boolean) ? tables : html`<p>No two of its radios transmit together.</p>`;
}

function findingTable(product: Product, rows: AuditedRow[], outcome: Outcome): Content {
  const groups = new FindingGroups(20, 5);
  for (const findings of [outcome.findings, ...rows.map(({ entry }) => entry.findings), product.findings])
    groups.add(findings);
  const lines = groups.groups.flatMap(({ code, severity, listed: own, unlisted }) => [
    ...own.map(({ finding: { sheet, cell, message }, repeats }) => [
      severity === "note" ? "Note" : html`<b>${severity === "error" ? "Error" : "Warning"}</b>`,
      html`<code>${code}</code>`,
      `${sheet}!${cell}${repeats > 1 ? ` and ${repeats - 1} more` : ""}`,
      message,
    ]),
    ...(unlisted > 0
      ? [
          [
            undefined,
            html`<code>${code}</code>`,
            undefined,
            `${count(unlisted, "more finding")} of this kind: see the workbook.`,
          ],
        ]
      : []),
  ]);
  return lines.length > 0 ? table(undefined, ["Severity", "Code", "Cell", "Finding"], lines) : html`<p>None.</p>`;
}

function conclusion({ results }: Product, editions: readonly Edition[], hasWarnings: boolean): Content {
  const sentences = results.map(({ verdict, radios }, i) => {
    const names = radios
      .filter((radio) => radio.verdict === verdict)
      .slice(0, MOST_RADIOS)
      .map(({ radio }) => excerpt(radio));
    const concerning = verdict === "pass" || names.length === 0 ? "" : ` This concerns ${listed(names)}.`;
    return html`<p>${badge(verdict)} Under ${editions[i]?.citation}, on the figures stated, ${CONCLUSIONS[verdict]}${concerning}</p>`;
  });
  return [
    sentences,
    hasWarnings && html`<p>The errors and warnings above should be settled before this report is filed.</p>`,
  ];
}

export function productSection(
  product: Product,
  rows: AuditedRow[],
  outcome: Outcome,
  editions: readonly Edition[],
): Content {
  const worst = worstResult(product);
  const marginOf = (radio: Radio) => worst.radios[product.radios.indexOf(radio)]?.marginDb ?? Number.NEGATIVE_INFINITY;
  const radios =
    product.radios.length > MOST_RADIOS
      ? product.radios
          .slice(0, 1000)
          .sort((a, b) => marginOf(a) - marginOf(b))
          .slice(0, MOST_RADIOS)
      : product.radios;
  const margins = radios.flatMap((radio) =>
    product.results.flatMap(({ rule, radios: own }) => {
      const marginDb = own[product.radios.indexOf(radio)]?.marginDb;
      return marginDb === undefined ? [] : { radio: radio.name, rule, marginDb };
    }),
  );
  const hasWarnings = [...rows.flatMap(({ entry }) => entry.findings), ...outcome.findings].some(
    ({ severity }) => severity !== "note",
  );
  return html`<section class="product"><h2>${excerpt(product.product ?? "The product", 300)}</h2>
${facts(identityOf(product, outcome))}${marginChart(margins)}
${product.radios.length > radios.length && html`<p class="remark">${radios.length} of its ${count(product.radios.length, "radio")} are shown. The workbook has them all.</p>`}
${radios.map((radio) =>
  radioSection(
    radio.name,
    rows.filter((row) => belongsTo(radio, row)),
    radio.members.reduce((sum, member) => sum + member.rows, 0),
    editions,
  ),
)}
<h3>Simultaneous transmission</h3>${sumTables(product, editions)}
<h3>Assumptions and open findings</h3>${findingTable(product, rows, outcome)}
<h3>Conclusion</h3>${conclusion(product, editions, hasWarnings)}
<div class="sign-off">${["Prepared by", "Signature", "Date", "Reviewed by", "Signature", "Date"].map((label) => html`<span>${label}</span>`)}</div></section>`;
}
