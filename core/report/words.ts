// The sentences that every form of report shares.
import type { Counts, Outcome } from "../audit/audit.ts";
import type { Result } from "../audit/result.ts";
import type { Entry } from "../intake/index.ts";
import { show } from "../quantities/numbers.ts";
import type { Verdict } from "../rules/edition.ts";
import { VERSION } from "../version.ts";
import type { AuditRecord } from "./report.ts";

export const count = (number: number, noun: string): string =>
  `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

export const listed = (items: readonly string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");

export const UNNAMED = "(not named)";

export const VERDICT_MEANINGS: Record<Verdict, string> = {
  pass: "Excluded, exempt or under the limit.",
  "evaluation-required": "Not excused: it needs a SAR or field measurement. It does not mean unsafe.",
  review: "The rule does not cover it, or the verdict hangs on something that the sheet leaves open.",
  "input-error": "The row can't be read. Its finding names the cell.",
};

/** What is taken where a sheet is silent. */
export const ASSUMPTIONS = [
  ["No exposure", "Body (1-g), general population."],
  ["No distance", "5 mm. A row that does not pass there is Review."],
  ["No duty or tune-up", "100 % and 0 dB."],
  ["No antenna gain", "0 dBi. Where the method needs a gain, a pass becomes Review."],
  ["Two readings", "Both are judged, and the stricter is shown. If their verdicts differ, it is Review."],
  ["Margin", "10·log10(threshold ÷ power). The KDB's rounding can pass a row just below 0 dB, or fail one just above."],
] as const;

function shortfall(counts: Counts, noun: string): string {
  const parts = [
    [counts["evaluation-required"], "needs evaluation", "need evaluation"],
    [counts["input-error"], "can't be read", "can't be read"],
    [counts.review, "needs review", "need review"],
  ] as const;
  return listed(
    parts
      .filter(([number]) => number > 0)
      .map(([number, one, many]) => `${count(number, noun)} ${number === 1 ? one : many}`),
  );
}

/** The overall verdict, in a sentence or two. */
export function verdictSentence(outcome: Outcome, { rulebook: { editions } }: AuditRecord): string {
  const rows = outcome.rowCount === 1 ? "The one row passes" : `All ${count(outcome.rowCount, "row")} pass`;
  const ids = editions.map(({ id }) => id);
  if (outcome.verdict === "pass") return `${rows} under ${listed(ids)}.`;
  const byRule = ids.flatMap((id, rule) => {
    const own = shortfall(outcome.rowCounts[rule] as Counts, "row");
    if (own)
      return `Under ${id}, ${own}; ${(outcome.rowCounts[rule] as Counts).pass.toLocaleString("en")} of ${outcome.rowCount.toLocaleString("en")} pass.`;
    const products = outcome.productCounts[rule] as Counts;
    const together = shortfall({ ...products, review: outcome.incomplete ? 0 : products.review }, "product");
    return together
      ? `Under ${id} every row passes alone, but with its radios together ${together}.`
      : `${rows} under ${id}.`;
  });
  return [
    ...byRule,
    ...(outcome.incomplete
      ? ["The file also holds figures that may describe a transmitter and were not audited."]
      : []),
  ].join(" ");
}

export const problemsSentence = ({ problems: { error, warning } }: Outcome): string =>
  error + warning === 0
    ? "No errors or warnings."
    : `${listed([count(error, "error"), count(warning, "warning")].filter((part) => !part.startsWith("0 ")))}.`;

export const transmitterOf = ({ radio, mode }: Pick<Entry, "radio" | "mode">): string =>
  [...new Set([radio, mode])].filter(Boolean).join(" ");

/** What it would take for a row to pass. */
export function remedyOf({
  maxPowerDbm,
  minDistanceMm,
  maxGainDbi,
}: Pick<Result, "maxPowerDbm" | "minDistanceMm" | "maxGainDbi">): string {
  const ways = [
    maxPowerDbm !== undefined && `power at most ${show(maxPowerDbm, 6)} dBm`,
    minDistanceMm && `distance at least ${show(minDistanceMm, 6)} mm`,
    maxGainDbi !== undefined && `gain at most ${show(maxGainDbi, 6)} dBi`,
  ];
  return ways.filter(Boolean).join(", or ");
}

const pairs = (values: object) =>
  Object.entries(values)
    .map(([name, value]) => `${name} = ${value}`)
    .join("; ");

/** The record of an audit, as labels and values. */
export function recordLines({ source, rulebook, id, auditedAt, format }: AuditRecord): [string, string][] {
  const lines: [string, string | undefined][] = [
    ["File", source.name],
    ["SHA-256", source.sha256],
    ["Read as", format],
    [
      "Rules",
      rulebook.editions.map((edition) => `${edition.id} (${edition.title}, revision ${edition.revision})`).join("; "),
    ],
    ["Markets", pairs(rulebook.markets)],
    ["Values supplied", pairs(rulebook.defaults)],
    ["Headings mapped", pairs(rulebook.columns)],
    ["Set aside", pairs(rulebook.dismiss)],
    ["Answered by", rulebook.answers?.by],
    ["Audit", `${id}, by rfaudit ${VERSION}${auditedAt ? `, ${auditedAt.slice(0, 16).replace("T", " ")} UTC` : ""}`],
  ];
  return lines.filter((line): line is [string, string] => !!line[1]);
}
