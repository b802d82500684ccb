import type { Book, Sheet } from "../book.ts";
import type { Zip } from "./package.ts";
import { RowParser } from "./row-parser.ts";
import { rowElements } from "./sheet-xml.ts";
import { readSharedStrings } from "./strings.ts";
import { partOfKind, readFormats, readWorkbook } from "./workbook.ts";

export async function openXlsx(zip: Zip): Promise<Book> {
  const workbook = await readWorkbook(zip);
  const strings = await readSharedStrings(zip, partOfKind(workbook.relationships, "sharedStrings"));
  const formats = readFormats(workbook);
  const sheets = workbook.sheets.map(
    ({ name, part }): Sheet => ({
      name,
      merges: async () => (part ? (await workbook.frameOf(part)).merges : []),
      async *rows() {
        if (!part) return;
        const parser = new RowParser(part, strings, formats);
        for await (const elements of rowElements(zip, part)) yield elements.map((xml) => parser.parse(xml));
      },
    }),
  );
  return { description: workbook.hasMacros ? "XLSM" : "XLSX", sheets, workbook, close: () => zip.close() };
}
