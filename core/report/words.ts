// The sentences that every form of report shares.
import type { Counts, Outcome } from "../audit/audit.ts";
import type { ToldRow } from "../audit/folding.ts";
import { capitalized } from "../audit/places.ts";
import type { Result } from "../audit/result.ts";
import { VERDICT_WORDS } from "../documents/index.ts";
import { type Entry, excerpt, type Finding } from "../intake/index.ts";
import { show } from "../quantities/numbers.ts";
import type { Verdict } from "../rules/edition.ts";
import { VERSION } from "../version.ts";
import type { AuditRecord } from "./report.ts";

/** The first use of a locale takes 20 ms, which a small audit is spared. */
export const grouped = (number: number): string => (number < 1000 ? String(number) : number.toLocaleString("en"));

export const count = (number: number, noun: string): string => `${grouped(number)} ${noun}${number === 1 ? "" : "s"}`;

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
  ["No exposure", "Where none is stated, the strictest limits apply: body, and the general population."],
  ["No distance", "5 mm. A row that does not pass there is Review."],
  ["No duty or tune-up", "100 % and 0 dB."],
  ["No antenna gain", "0 dBi. Where the method needs a gain, a pass becomes Review."],
  ["Two readings", "Both are judged, and the stricter is shown. If their verdicts differ, it is Review."],
  ["Margin", "10·log10(threshold ÷ power). The KDB's rounding can pass a row just below 0 dB, or fail one just above."],
] as const;

type Tally = Pick<Outcome, "verdict" | "incomplete" | "rowCount" | "rowCounts" | "productCounts">;
type Ruled = { rulebook: { editions: readonly { id: string }[] } };

const NEEDS = {
  "evaluation-required": ["needs evaluation", "need evaluation"],
  "input-error": ["can't be read", "can't be read"],
  review: ["needs review", "need review"],
} as const;

export const NO_ROWS = "no transmitter was found to judge";

function shortfall(counts: Counts, noun: string): string {
  return listed(
    Object.entries(NEEDS).flatMap(([verdict, [one, many]]) => {
      const number = counts[verdict as Verdict];
      return number > 0 ? `${count(number, noun)} ${number === 1 ? one : many}` : [];
    }),
  );
}

/** Why the file has its verdict, as a clause. */
function reasonOf(outcome: Tally, ids: readonly string[], verdict: keyof typeof NEEDS): string {
  if (outcome.rowCount === 0) return NO_ROWS;
  const [one, many] = NEEDS[verdict];
  const under = (counts: Counts[]) => listed(ids.filter((_, rule) => counts[rule]?.[verdict]));
  const numbers = outcome.rowCounts.flatMap((counts) => counts[verdict] || []);
  const most = Math.max(...numbers);
  if (numbers.length === 0)
    return verdict === "review" && outcome.incomplete
      ? "every row passes, but the file may describe a transmitter that was not audited"
      : `each row passes alone, but the product as a whole ${one} under ${under(outcome.productCounts)}`;
  const share = outcome.rowCount === 1 ? "the one row" : `${grouped(most)} of ${count(outcome.rowCount, "row")}`;
  return `${numbers.every((number) => number === most) ? "" : "up to "}${share} ${most === 1 ? one : many} under ${under(outcome.rowCounts)}`;
}

/** The verdict in one sentence, with what there is to do. */
export function headline(outcome: Tally, record: Ruled, toDo: { corrections: number; questions: number }): string {
  const { verdict } = outcome;
  const tasks = listed([
    ...(toDo.corrections > 0 ? [`${count(toDo.corrections, "thing")} to correct`] : []),
    ...(toDo.questions > 0 ? [count(toDo.questions, "open question")] : []),
  ]);
  if (verdict === "pass")
    return verdictSentence(outcome, record).replace(/\.$/, tasks ? `, but the file has ${tasks}.` : ".");
  const reason = reasonOf(
    outcome,
    record.rulebook.editions.map(({ id }) => id),
    verdict,
  );
  return `${VERDICT_WORDS[verdict]}: ${reason}${tasks && `; the file has ${tasks}`}.`;
}

/** Where a finding stands: in a document's own words, or else by its page and its cell of the workbook. */
export function placeOf({ sheet, cell, page, place }: Pick<Finding, "sheet" | "cell" | "page" | "place">): string {
  if (place) return capitalized(place);
  const address = cell ? `${sheet}!${cell}` : (sheet ?? "");
  return page ? `Page ${page}${address && ` (${address})`}` : address;
}

export const rowPlaceOf = ({ entry: { plan, source }, place }: ToldRow): string =>
  place ?? `${plan.sheet}, row ${source.number}`;

/** A finding's message, with the words that it rests on. */
export const toldWithQuote = ({ message, quote }: Finding): string =>
  quote && !message.includes(quote) ? `${message}\nIt reads: “${excerpt(quote, 300)}”` : message;

/** The overall verdict, in a sentence or two. */
export function verdictSentence(outcome: Tally, { rulebook: { editions } }: Ruled): string {
  if (outcome.rowCount === 0) return `Nothing passes: ${NO_ROWS}.`;
  const rows = outcome.rowCount === 1 ? "The one row passes" : `All ${count(outcome.rowCount, "row")} pass`;
  const ids = editions.map(({ id }) => id);
  if (outcome.verdict === "pass") return `${rows} under ${listed(ids)}.`;
  const byRule = ids.flatMap((id, rule) => {
    const own = shortfall(outcome.rowCounts[rule] as Counts, "row");
    if (own)
      return `Under ${id}, ${own}; ${grouped((outcome.rowCounts[rule] as Counts).pass)} of ${grouped(outcome.rowCount)} pass.`;
    const products = outcome.productCounts[rule] as Counts;
    const together = shortfall({ ...products, review: outcome.incomplete ? 0 : products.review }, "product");
    return together
      ? `Under ${id} every row passes alone, but ${products["evaluation-required"] > 0 ? "with its radios together" : "as a whole"} ${together}.`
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
