import type { Outcome } from "../../audit/audit.ts";
import { type Product, worstResult } from "../../audit/products/product.ts";
import { holdsRow, type Radio } from "../../audit/products/radios.ts";
import type { AuditedRow } from "../../audit/result.ts";
import { textOf } from "../../documents/index.ts";
import { excerpt, keyOf } from "../../intake/index.ts";
import { show } from "../../quantities/numbers.ts";
import type { Edition, Verdict } from "../../rules/edition.ts";
import type { FindingGroup } from "../finding-groups.ts";
import { conditionLines } from "../provisos.ts";
import { count, listed } from "../words.ts";
import { marginChart } from "./charts.ts";
import { correctionSection, findingSection } from "./finding-sections.ts";
import { type Blocks, badge, facts, heading, paragraph, remark, strong, table } from "./model.ts";
import { productOpening } from "./opening.ts";
import { radioSection } from "./radio-section.ts";

const MOST_RADIOS = 16;
const MOST_SUMS = 12;
const MOST_CONDITIONS = 40;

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
function identityOf({ product, identity: stated }: Product, { sheets, productCount }: Outcome): [string, string][] {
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
  const known: Record<string, string | undefined> = {
    Model: stated.model ?? (/^(?:FCC ID|IC) /.test(product ?? "") ? undefined : product),
    "FCC ID": stated.fccId,
    "ISED ID": stated.ic,
    "Report number": stated.reportNumber,
  };
  return IDENTITY.flatMap(([label, pattern]): [string, string][] => {
    const value = known[label] || textOf(lines.find(({ column }) => pattern.test(column.text))?.column.given?.cell);
    return value ? [[label, value]] : label === "ISED ID" || label === "Manufacturer" ? [] : [[label, "not stated"]];
  });
}

function sumTables({ results }: Product, editions: readonly Edition[]): Blocks {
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
      const total = [strong(`Sum of ${terms.length}, at most 1`), reason, strong(show(ratio)), badge(verdict)];
      return table(
        `Under ${rule}: group ${excerpt(group)}, ${exposure}. A term is ${editions[i]?.sum.formula}.`,
        ["Radio", "From", "Term#", "Verdict"],
        [...rows, total],
      );
    }),
    simultaneous.length > MOST_SUMS &&
      remark(`The workbook has ${count(simultaneous.length - MOST_SUMS, "more sum")}, none worse.`),
  ]);
  return tables.some(Boolean) ? tables : paragraph("No two of its radios transmit together.");
}

function conclusion({ results }: Product, editions: readonly Edition[], hasWarnings: boolean): Blocks {
  const sentences = results.map(({ verdict, radios, conditions }, i): Blocks => {
    const names = radios
      .filter((radio) => radio.verdict === verdict)
      .slice(0, MOST_RADIOS)
      .map(({ radio }) => excerpt(radio));
    const concerning = verdict === "pass" || names.length === 0 ? "" : ` This concerns ${listed(names)}.`;
    const provided = conditions.length > 0 && " This holds provided that:";
    return [
      paragraph(
        badge(verdict),
        ` Under ${editions[i]?.citation}, on the figures stated, ${CONCLUSIONS[verdict]}${concerning}`,
        provided,
      ),
      provided && { kind: "list", items: conditionLines(conditions, MOST_CONDITIONS) },
    ];
  });
  return [
    sentences,
    hasWarnings && paragraph("The errors and warnings above should be settled before this report is filed."),
  ];
}

export function productSection(
  product: Product,
  rows: AuditedRow[],
  findings: readonly FindingGroup[],
  outcome: Outcome,
  editions: readonly Edition[],
): Blocks {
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
  const sectionOf = (radio: Radio) =>
    radioSection(
      radio.name,
      rows.filter((row) => holdsRow(radio, row.entry)),
      radio.members.reduce((sum, member) => sum + member.rows, 0),
      editions,
    );
  const blocks: Blocks = [
    heading(2, excerpt(product.product ?? "The product", 300)),
    outcome.productCount > 1 && productOpening(product),
    facts(identityOf(product, outcome)),
    correctionSection(findings),
    marginChart(margins),
    product.radios.length > radios.length &&
      remark(`${radios.length} of its ${count(product.radios.length, "radio")} are shown. The workbook has them all.`),
    radios.map(sectionOf),
    heading(3, "Simultaneous transmission"),
    sumTables(product, editions),
    findingSection(findings),
    heading(3, "Conclusion"),
    conclusion(
      product,
      editions,
      findings.some(({ severity }) => severity !== "note"),
    ),
    { kind: "sign-off", lines: ["Prepared by", "Reviewed by"].map((who) => [who, "Signature", "Date"]) },
  ];
  return { kind: "product", blocks };
}
