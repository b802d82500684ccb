// The workbook around a CSV, XLS or ODS, whose cells are written anew.

import { type Cell, textOf, type Workbook } from "../../documents/index.ts";
import type { SheetSurvey } from "../../intake/index.ts";
import { authorHost, PRINTED } from "../xlsx/author.ts";
import { heightOf } from "../xlsx/row-height.ts";

const [NARROWEST, WIDEST] = [11, 16];

function widthOf({ sections: [first], lengths }: SheetSurvey, column: number): number {
  const widest = first?.block.isForm === false ? WIDEST : 3 * WIDEST;
  return Math.min(widest, Math.max(NARROWEST, (lengths[column] ?? 0) + 2));
}

export const headingHeight = (cells: Cell[], survey: SheetSurvey): number =>
  Math.max(...cells.map((cell, column) => heightOf(textOf(cell), widthOf(survey, column) - 3)));

/** The rows of headings of a sheet that is one table. */
export function headingsOf({ sections }: SheetSurvey): { top: number; bottom: number } | undefined {
  const block = sections[0]?.block;
  const isOneTable = block && !block.isForm && sections.every((section) => section.block === block);
  return isOneTable ? { top: block.top, bottom: block.headingRow } : undefined;
}

export function shellFor(surveys: readonly SheetSurvey[]): Promise<Workbook> {
  return authorHost((workbook) => {
    for (const survey of surveys) {
      const { sheet: source, sections, width, lastRow } = survey;
      const [[first], headingRow] = [sections, headingsOf(survey)?.bottom];
      const sheet = workbook.addWorksheet(source.name, {
        views: [headingRow && headingRow <= 8 ? { state: "frozen", ySplit: headingRow } : {}],
        ...PRINTED,
      });
      sheet.columns = Array.from({ length: width }, (_, column) => ({ width: widthOf(survey, column) }));
      if (headingRow && sections.length === 1)
        sheet.autoFilter = {
          from: { row: headingRow, column: 1 },
          to: { row: Math.min(lastRow, first?.to ?? lastRow), column: width },
        };
    }
  });
}
