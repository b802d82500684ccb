import { readFile, stat } from "node:fs/promises";
import type { CellObject, WorkBook, WorkSheet } from "@e965/xlsx";
import { sheetName } from "./address.ts";
import { type Book, type Cell, NO_RESULT, type NumberFormat, type Row, type Sheet } from "./book.ts";
import { enforce } from "./limits.ts";
import { codeShownBy, parseNumberFormat } from "./number-format.ts";
import { asRefusal, encrypted, unreadable } from "./refusal.ts";
import { readText, type Zip } from "./xlsx/package.ts";

const BATCH_ROWS = 1000;

function sheetOf(name: string, sheet: WorkSheet, isOpenDocument: boolean): Sheet {
  const formats = new Map<string, NumberFormat>();
  const cellOf = (cell: CellObject | undefined): Cell => {
    if (cell?.v === undefined || cell.t === "z") return cell?.f && cell.t !== "s" ? NO_RESULT : "";
    if (cell.t === "e") return cell.w ?? "#VALUE!";
    if (cell.t === "b") return cell.v ? "TRUE" : "FALSE";
    if (typeof cell.v !== "number" || !Number.isFinite(cell.v)) return cell.w ?? String(cell.v);
    const code =
      typeof cell.z === "string" && cell.z !== "General"
        ? cell.z
        : isOpenDocument
          ? codeShownBy(cell.w ?? "")
          : "General";
    const format = formats.get(code) ?? parseNumberFormat(code);
    formats.set(code, format);
    return { value: cell.v, format, formula: cell.f !== undefined };
  };
  return {
    name,
    merges: async () =>
      (sheet["!merges"] ?? []).map(({ s, e }) => ({ top: s.r + 1, left: s.c, bottom: e.r + 1, right: e.c })),
    async *rows() {
      const data: (CellObject[] | undefined)[] = sheet["!data"] ?? [];
      for (let from = 0; from < data.length; from += BATCH_ROWS) {
        yield data.slice(from, from + BATCH_ROWS).flatMap((source, i): Row[] => {
          const cells = Array.from(source ?? [], cellOf);
          while (cells.at(-1) === "") cells.pop();
          return cells.length > 0 ? [{ number: from + i + 1, cells }] : [];
        });
      }
    },
  };
}

/** XLS, ODS and their kin, which are read whole and by value only. */
export async function openLegacy(path: string, format: string, zip?: Zip): Promise<Book> {
  enforce("XLS or ODS size", Math.max((await stat(path)).size, zip?.inflatedBytes ?? 0));
  const bytes = await readFile(path);
  if (format === "XLS" && bytes.includes("EncryptedPackage", 0, "utf16le")) throw encrypted();
  if (format === "XML or HTML") checkOpenDocument(bytes.toString("latin1"));
  const { read } = await import("@e965/xlsx");
  let workbook: WorkBook;
  // The reader complains of ordinary files on the console, and has no option against that. It runs without a pause.
  const { error: complain } = console;
  console.error = () => {};
  try {
    workbook = read(bytes, { dense: true, raw: true, cellNF: true, cellHTML: false });
  } catch (error) {
    throw /password|encrypt/i.test(String(error)) ? encrypted() : asRefusal(error, `this ${format} file`);
  } finally {
    console.error = complain;
  }
  const sheets: Sheet[] = [];
  enforce("sheets", workbook.SheetNames.length);
  for (const name of workbook.SheetNames) {
    sheets.push(
      sheetOf(
        sheetName(
          name,
          sheets.map((sheet) => sheet.name),
        ),
        workbook.Sheets[name] ?? {},
        workbook.bookType?.endsWith("ods") ?? format === "ODS",
      ),
    );
  }
  const description = `${format}, values only: its formatting, formulas and charts are not carried over`;
  return { description, sheets, close: () => zip?.close() };
}

/** A few bytes of OpenDocument can repeat a filled cell a billion times, and the reader would make every copy. */
function checkOpenDocument(xml: string): void {
  if (xml.includes("<!ENTITY")) throw unreadable("it declares XML entities");
  let [cells, rowRepeats] = [0, 1];
  for (const [, kind, attributes = ""] of xml.matchAll(/<[\w-]+:table-(row|cell)(?=[\s/>])([^<>]*)>/g)) {
    const repeats = Number(/-repeated\s*=\s*["'](\d+)/.exec(attributes)?.[1] ?? 1);
    if (kind === "row") rowRepeats = repeats;
    else if (!attributes.endsWith("/") || /value|formula/.test(attributes)) cells += repeats * rowRepeats;
  }
  enforce("XLS or ODS cells", cells);
}

export async function openOds(path: string, zip: Zip): Promise<Book> {
  enforce("XLS or ODS size", zip.inflatedBytes);
  const manifest = zip.find("META-INF/manifest.xml");
  if (manifest && (await readText(zip, manifest)).includes("encryption-data")) throw encrypted();
  checkOpenDocument(await readText(zip, zip.find("content.xml") ?? "", "XLS or ODS size"));
  return openLegacy(path, "ODS", zip);
}
