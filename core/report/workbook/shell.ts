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

export function shellFor(surveys: readonly SheetSurvey[]): Promise<Workbook> {
  return authorHost((workbook) => {
    for (const survey of surveys) {
      const { sheet: source, sections, width, lastRow } = survey;
      const [first] = sections;
      const headingRow =
        first && !first.block.isForm && sections.every(({ block }) => block === first.block)
          ? first.block.headingRow
          : undefined;
      const sheet = workbook.addWorksheet(source.name, {
        views: [headingRow && headingRow <= 8 ? { state: "frozen", ySplit: headingRow } : {}],
        pageSetup: { ...PRINTED, printTitlesRow: headingRow ? `${headingRow}:${headingRow}` : undefined },
        headerFooter: { oddFooter: "&L&A&RPage &P of &N" },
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
