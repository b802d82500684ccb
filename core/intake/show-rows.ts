// The second reading of a book, where tables may lend to each other or a sentence may repeat a row.
import type { Sheet } from "../documents/index.ts";
import { sightingOf } from "./derive/index.ts";
import { linesOf } from "./lines.ts";
import type { Joiner, Part } from "./link/index.ts";
import type { SheetSurvey } from "./sheet-survey.ts";

/** Shows every row to the rest of the file. Returns the parts in which no row has a frequency. */
export async function showRows(surveys: SheetSurvey[], joiner: Joiner, asides: ReadonlySet<Sheet>): Promise<Set<Part>> {
  const lacking = new Set<Part>(
    surveys.flatMap(({ sections }) =>
      sections.filter(({ plans }) => plans.every(({ columns }) => columns.frequency.length === 0)),
    ),
  );
  if (lacking.size === 0 && !joiner.needsRows) return lacking;
  for (const survey of surveys.filter(({ sections }) => sections.length > 0)) {
    for await (const lines of linesOf(survey, [])) {
      for (const entry of lines.flatMap(({ entries }) => entries)) {
        const sighting = sightingOf(entry, asides.has(survey.sheet) && !entry.plan.part.block.isForm);
        if (sighting) joiner.roster.see(sighting);
        if (sighting) lacking.delete(entry.plan.part);
      }
    }
  }
  return lacking;
}
