// The few lines that the terminal shows of an audit.
import type { AuditResult } from "../../core/audit-file.ts";
import { excerpt, type Finding } from "../../core/intake/index.ts";
import { showDb } from "../../core/quantities/numbers.ts";
import type { FindingGroups } from "../../core/report/finding-groups.ts";
import { type Provisos, provisosOf } from "../../core/report/provisos.ts";
import { count, problemsSentence, transmitterOf, verdictSentence } from "../../core/report/words.ts";
import { plainStatusWord, printable, type Status, statusWord } from "./terminal.ts";

export const SHOWN_PROBLEMS = 5;

/** The cell stays beside the page, for `--dismiss` takes it. */
export function findingLine({ sheet, cell, page, code, message }: Finding): string {
  const address = [sheet, cell].filter(Boolean).join("!");
  const place = page === undefined ? address : `page ${page}${address && ` (${address})`}`;
  return `${place && `${place} `}${code}: ${message}`;
}

export const provisoLines = ({ items, remark }: Provisos): string[] => [
  ...items.map(({ text }) => `- ${text}`),
  ...(remark ? [remark] : []),
];

export const indented = (lines: readonly string[]): string => lines.map((line) => `  ${printable(line)}\n`).join("");

/** A file's name and verdict, with what a pass rests on. `sentences` say more about the verdict. */
export function openingOf(
  name: string,
  status: Status,
  provisos: Provisos | undefined,
  sentences: readonly string[] = [],
  stream: NodeJS.WriteStream = process.stdout,
): string {
  const start = `${printable(name)}: ${statusWord(status, stream)}`;
  if (!provisos) return `${start}\n${indented(sentences)}`;
  return status === "pass"
    ? `${start}${printable(provisos.lead.slice(plainStatusWord(status).length))}\n${indented([...provisoLines(provisos), ...sentences])}`
    : `${start}\n${indented([...sentences, provisos.lead, ...provisoLines(provisos)])}`;
}

/** `findings` are those of its rows. */
export function summaryOf(
  { record, outcome, refusal }: AuditResult,
  findings: FindingGroups,
  written: string[],
  stream: NodeJS.WriteStream,
): string {
  const sentence = refusal ? `${refusal.code}: ${refusal.message}` : verdictSentence(outcome, record);
  const lines: string[] = [];
  if (outcome) {
    for (const { row, result } of outcome.leastMargins.slice(0, 1)) {
      const page = row.entry.source.spots?.find(Boolean)?.page;
      const place = [
        row.entry.product,
        transmitterOf(row.entry),
        page === undefined ? undefined : `page ${page}`,
        `${row.entry.plan.sheet} row ${row.entry.source.number}`,
      ].flatMap((part) => (part ? excerpt(part) : []));
      lines.push(`Least margin: ${showDb(result.marginDb ?? 0)} dB (${place.join(", ")}): ${result.working}`);
    }
    for (const own of [outcome, ...outcome.worstProducts]) findings.add(own.findings);
    const problems = findings.groups.filter(({ severity }) => severity !== "note").flatMap(({ listed }) => listed);
    const shown = problems.slice(0, SHOWN_PROBLEMS).map(({ finding }) => finding);
    const unshown = outcome.problems.error + outcome.problems.warning - shown.length;
    lines.push(problemsSentence(outcome), ...shown.map((finding) => `  ${findingLine(finding)}`));
    if (unshown > 0) lines.push(`  and ${count(unshown, "other")}`);
  }
  if (written.length > 0) lines.push(`Wrote ${written.join(" and ")}`);
  const provisos = outcome && provisosOf(outcome);
  return openingOf(record.source.name, outcome?.verdict ?? "refused", provisos, [sentence], stream) + indented(lines);
}
