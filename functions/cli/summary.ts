// The few lines that the terminal shows of an audit.
import { type AuditResult, otherKindOf } from "../../core/audit-file.ts";
import { excerpt, type Finding } from "../../core/intake/index.ts";
import { showDb } from "../../core/quantities/numbers.ts";
import { flagsFor } from "../../core/report/agenda.ts";
import type { FindingGroups } from "../../core/report/finding-groups.ts";
import { proofSentence } from "../../core/report/proof.ts";
import { type Provisos, provisosOf } from "../../core/report/provisos.ts";
import { count, problemsSentence, transmitterOf, verdictSentence } from "../../core/report/words.ts";
import { plainStatusWord, printable, type Status, statusWord } from "./terminal.ts";

export const SHOWN_PROBLEMS = 5;
const AUDIT_ANYWAY = "To audit its powers all the same, add --kind exposure-report.";

export function findingLine(finding: Finding): string {
  const { sheet, cell, code, message } = finding;
  const [place, flags] = [finding.place ?? [sheet, cell].filter(Boolean).join("!"), flagsFor(finding)];
  return `${place && `${place} `}${code}: ${message}${flags ? ` (${flags})` : ""}`;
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
  const sentence = refusal ? findingLine(refusal) : verdictSentence(outcome, record);
  const lines = otherKindOf(record) ? [AUDIT_ANYWAY] : [];
  if (outcome) {
    const proof = proofSentence(outcome.proofs);
    if (proof) lines.push(proof);
    for (const { row, result } of outcome.leastMargins.slice(0, 1)) {
      const names = [row.entry.product, transmitterOf(row.entry)].flatMap((part) => (part ? excerpt(part) : []));
      const place = [...names, row.place ?? excerpt(`${row.entry.plan.sheet} row ${row.entry.source.number}`)];
      lines.push(`Least margin: ${showDb(result.marginDb ?? 0)} dB (${place.join(", ")}): ${result.working}`);
    }
    for (const own of [outcome, ...outcome.worstProducts]) findings.add(own.findings);
    const problems = findings.groups.filter(({ severity }) => severity !== "note").flatMap(({ listed }) => listed);
    const shown = problems.slice(0, SHOWN_PROBLEMS);
    const unshown =
      outcome.problems.error + outcome.problems.warning - shown.reduce((sum, { places }) => sum + places, 0);
    lines.push(problemsSentence(outcome), ...shown.map(({ finding }) => `  ${findingLine(finding)}`));
    if (unshown > 0) lines.push(`  and ${count(unshown, "other")}`);
  }
  if (written.length > 0) lines.push(`Wrote ${written.join(" and ")}`);
  const provisos = outcome && provisosOf(outcome);
  return openingOf(record.source.name, outcome?.verdict ?? "refused", provisos, [sentence], stream) + indented(lines);
}
