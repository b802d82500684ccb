import type { Finding, Severity } from "../../intake/index.ts";
import type { FindingGroup } from "../finding-groups.ts";
import { count, placeOf, toldWithQuote } from "../words.ts";
import { type Box, box, headingRow, type Item, type Page, placeBox, titleRow } from "../xlsx/page.ts";

export const FINDINGS = "Findings";

const SEVERITY_BOXES: Record<Severity, Box> = {
  error: box("Error", "evaluation-required"),
  warning: box("Warning", "review"),
  note: box("Note", "text"),
};

/** LibreOffice does not wrap a link. So a document's place in words heads the message, and the link is short. */
export function findingLink({ sheet, cell, page }: Finding, more = ""): Item {
  const text = (page ? `Page ${page}` : placeOf({ sheet, cell })) + more;
  return placeBox(sheet, cell, text) ?? text;
}

export const findingText = (finding: Finding): string =>
  `${finding.place ? `${placeOf(finding)}:\n` : ""}${toldWithQuote(finding)}`;

export function findingsPage(groups: FindingGroup[]): Page {
  const rows = groups.flatMap(({ code, severity, listed, unlisted }): Item[][] => [
    ...listed.map(({ finding, repeats }) => [
      SEVERITY_BOXES[severity],
      code,
      findingLink(finding),
      finding.rule,
      box(repeats, "count"),
      findingText(finding),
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
      ? "The gravest come first. One cause is listed once, at its first place."
      : "There are no findings.";
  return {
    name: FINDINGS,
    widths: [11, 22, 20, 14, 9, 74],
    headingRow: 3,
    rows: [
      titleRow(FINDINGS),
      [box(remark, "remark", 6)],
      headingRow("Severity", "Code", "Where", "Rule", "Times#", "What it is, and what to do"),
      ...rows,
    ],
  };
}
