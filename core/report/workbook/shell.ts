// The workbook around a CSV, XLS, ODS or document, whose cells are written anew.

import { TEXT_SHEET, type Workbook } from "../../documents/index.ts";
import type { SheetSurvey } from "../../intake/index.ts";
import { authorHost, PRINTED } from "../xlsx/author.ts";

const [NARROWEST, WIDEST, UNDER_HEADING] = [10, 17, 13];

function widthOf({ sections: [first], lengths }: SheetSurvey, column: number): number {
  const length = lengths[column] ?? 0;
  // A heading wraps, so a column in which it is the longest text can be narrower.
  const isHeading = first?.plans[0]?.lane.some(
    ({ index, text, given }) => !given && index === column && text.length >= length,
  );
  const widest = first?.block.isForm !== false ? 3 * WIDEST : isHeading ? UNDER_HEADING : WIDEST;
  return Math.min(widest, Math.max(NARROWEST, length + 3));
}

const [SENTENCE_WIDTH, TABLE_WIDTH] = [80, 120];

/** A document's cells wrap, and its sentences stand in the first column of the sheet of text. */
function documentWidthOf({ sheet, lengths, width }: SheetSurvey, column: number): number {
  if (sheet.name === TEXT_SHEET && column === 0) return SENTENCE_WIDTH;
  return Math.max(UNDER_HEADING, Math.min(Math.floor(TABLE_WIDTH / width), (lengths[column] ?? 0) + 4));
}

export const shellWidths = (survey: SheetSurvey, isDocument: boolean): number[] =>
  Array.from({ length: survey.width }, (_, column) => (isDocument ? documentWidthOf : widthOf)(survey, column));

/** The rows of headings of a sheet that is one table. */
export function headingsOf({ sections }: SheetSurvey): { top: number; bottom: number } | undefined {
  const block = sections[0]?.block;
  const isOneTable = block && !block.isForm && sections.every((section) => section.block === block);
  return isOneTable ? { top: block.top, bottom: block.headingRow } : undefined;
}

export function shellFor(surveys: readonly SheetSurvey[], isDocument: boolean): Promise<Workbook> {
  return authorHost((workbook) => {
    for (const survey of surveys) {
      const { sheet: source, sections, width, lastRow } = survey;
      const [[first], headingRow] = [sections, headingsOf(survey)?.bottom];
      const sheet = workbook.addWorksheet(source.name, {
        views: [headingRow && headingRow <= 8 ? { state: "frozen", ySplit: headingRow } : {}],
        ...PRINTED,
      });
      sheet.columns = shellWidths(survey, isDocument).map((own) => ({ width: own }));
      if (headingRow && sections.length === 1 && !isDocument)
        sheet.autoFilter = {
          from: { row: headingRow, column: 1 },
          to: { row: Math.min(lastRow, first?.to ?? lastRow), column: width },
        };
    }
  });
}
