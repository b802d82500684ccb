// A product's findings in the exhibit: first what must be corrected, and after the figures all the rest.
import type { Finding } from "../../intake/index.ts";
import { agendaOf, needsCorrection } from "../agenda.ts";
import type { FindingGroup } from "../finding-groups.ts";
import { count, placeOf, toldWithQuote } from "../words.ts";
import { type Blocks, code, heading, marked, paragraph, remark, strong, table } from "./model.ts";

const SEVERITIES = { error: strong("Error"), warning: strong("Warning"), note: "Note" };

function correction(finding: Finding, index: number): Blocks {
  const { stated, expected, page, box } = finding;
  return [
    paragraph(
      strong(`${index + 1}. ${placeOf(finding)}`),
      " (",
      code(finding.code),
      "). ",
      ...(stated && expected ? ["It says ", marked(stated), ", and should say ", strong(expected), ". "] : []),
      toldWithQuote(finding),
    ),
    !!page &&
      box && { kind: "piece", spot: { page, box }, caption: `From page ${page} of the report, with the place marked.` },
  ];
}

export function correctionSection(groups: readonly FindingGroup[]): Blocks {
  const { corrections, counts } = agendaOf(groups);
  const more = counts.corrections - corrections.length;
  return (
    corrections.length > 0 && [
      heading(3, "What must be corrected"),
      corrections.map(correction),
      more > 0 && remark(`The workbook has ${count(more, "further one")}.`),
    ]
  );
}

export function findingSection(groups: readonly FindingGroup[]): Blocks {
  const lines = groups
    .filter((group) => !needsCorrection(group))
    .flatMap(({ code: name, severity, listed, unlisted }) => [
      ...listed.map(({ finding, repeats }) => [
        SEVERITIES[severity],
        code(name),
        `${placeOf(finding)}${repeats > 1 && !finding.others ? ` and ${repeats - 1} more` : ""}`,
        toldWithQuote(finding),
      ]),
      ...(unlisted > 0
        ? [[undefined, code(name), undefined, `${count(unlisted, "more finding")} of this kind: see the workbook.`]]
        : []),
    ]);
  return [
    heading(3, "Assumptions and open findings"),
    table(undefined, ["Severity", "Code", "Where", "Finding"], lines) || paragraph("None."),
  ];
}
