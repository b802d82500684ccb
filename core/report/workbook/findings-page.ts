import type { Severity } from "../../intake/index.ts";
import type { FindingGroup } from "../finding-groups.ts";
import { count } from "../words.ts";
import { type Box, box, headingRow, type Item, type Page, placeBox, titleRow } from "../xlsx/page.ts";

export const FINDINGS = "Findings";

const SEVERITY_BOXES: Record<Severity, Box> = {
  error: box("Error", "evaluation-required"),
  warning: box("Warning", "review"),
  note: box("Note", "text"),
};

export function findingsPage(groups: FindingGroup[]): Page {
  const rows = groups.flatMap(({ code, severity, listed, unlisted }): Item[][] => [
    ...listed.map(({ finding: { sheet, cell, rule, message }, repeats }) => [
      SEVERITY_BOXES[severity],
      code,
      placeBox(sheet, cell),
      rule,
      box(repeats, "count"),
      message,
    ]),
    ...(unlisted > 0
      ? [
          [
            SEVERITY_BOXES[severity],
            code,
            undefined,
            undefined,
            box(unlisted, "count"),
            `${count(unlisted, "more finding")} of this kind. Each stands beside its row, and in the JSON report.`,
          ],
        ]
      : []),
  ]);
  const remark =
    rows.length > 0
      ? "The gravest come first. A finding that repeats word for word is listed once, at its first cell."
      : "There are no findings.";
  return {
    name: FINDINGS,
    widths: [11, 24, 24, 15, 9, 90],
    headingRow: 3,
    rows: [
      titleRow(FINDINGS),
      [box(remark, "remark", 6)],
      headingRow("Severity", "Code", "Cell", "Rule", "Times#", "What it is, and what to do"),
      ...rows,
    ],
  };
}
