import type { Book, Sheet } from "../book.ts";
import { underMerges } from "../merges.ts";
import { extrasOf } from "./extras.ts";
import type { Zip } from "./package.ts";
import { rowsOf } from "./sheet-xml.ts";
import { readSharedStrings } from "./strings.ts";
import { partOfKind, readWorkbook } from "./workbook.ts";

const AWAITS_CALCULATION = /<(?:\w+:)?sheetCalcPr\s[^<>]*fullCalcOnLoad\s*=\s*["'](?:1|true)/;

export async function openXlsx(zip: Zip): Promise<Book> {
  // These load numfmt, which a CSV does not need.
  const [{ readCellStyles }, { RowParser }] = await Promise.all([
    import("./cell-styles.ts"),
    import("./row-parser.ts"),
  ]);
  const workbook = await readWorkbook(zip);
  const strings = await readSharedStrings(zip, partOfKind(workbook.relationships, "sharedStrings"));
  const styles = readCellStyles(workbook);
  const sheets = workbook.sheets.map(
    ({ name, part }): Sheet => ({
      name,
      merges: async () => (part ? (await workbook.frameOf(part)).merges : []),
      extras: async () => (part ? extrasOf(workbook, part) : []),
      async *rows() {
        if (!part) return;
        const { xml, merges, hasResults } = await workbook.frameOf(part);
        const hasPlaceholders = !hasResults && (workbook.awaitsCalculation || AWAITS_CALCULATION.test(xml));
        const parser = new RowParser({ part, strings, styles, hasPlaceholders });
        const asShown = underMerges(merges);
        for await (const rows of rowsOf(workbook.bytesOf(part), part, parser))
          yield merges.length > 0 ? rows.map(asShown) : rows;
      },
    }),
  );
  return { description: workbook.hasMacros ? "XLSM" : "XLSX", sheets, workbook, close: () => zip.close() };
}
