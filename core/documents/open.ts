import { open } from "node:fs/promises";
import { withoutAnnotations } from "./annotations.ts";
import type { Book } from "./book.ts";
import type { WordCounter } from "./csv/encoding.ts";
import { openCsv } from "./csv/reader.ts";
import { openLegacy, openOds } from "./legacy.ts";
import { enforce } from "./limits.ts";
import { encrypted, unreadable } from "./refusal.ts";
import { openZip } from "./xlsx/package.ts";
import { openXlsx } from "./xlsx/reader.ts";

export interface InputFile {
  path: string;
  /** What the user calls it. The format is told from the content alone. */
  name: string;
}

const SNIFF_BYTES = 4096;
const OTHER_FILES: readonly (readonly [RegExp, string])[] = [
  [/^%PDF-/, "a PDF"],
  [/^(?:\x89PNG|\xff\xd8\xff|GIF8)/, "a picture"],
  [/^\{\\rtf/, "an RTF document"],
];

async function firstBytes(path: string): Promise<string> {
  const file = await open(path);
  try {
    enforce("file size", (await file.stat()).size);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(SNIFF_BYTES), 0, SNIFF_BYTES, 0);
    return buffer.toString("latin1", 0, bytesRead);
  } finally {
    await file.close();
  }
}

async function openPackage(path: string): Promise<Book> {
  const zip = await openZip(path);
  try {
    if (zip.find("encrypted-package")) throw encrypted();
    if (zip.find("content.xml")) return await openOds(path, zip);
    if (zip.find("xl/workbook.bin")) return await openLegacy(path, "XLSB", zip);
    return await openXlsx(zip);
  } catch (error) {
    zip.close();
    throw error;
  }
}

async function openAny({ path, name }: InputFile, knownWords: WordCounter): Promise<Book> {
  const start = await firstBytes(path);
  if (start === "") throw unreadable("it is empty");
  if (start.startsWith("PK\x03\x04") || start.startsWith("PK\x05\x06")) return openPackage(path);
  if (start.startsWith("\xd0\xcf\x11\xe0")) return openLegacy(path, "XLS");
  if (/^(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype html|html|table)/i.test(start)) return openLegacy(path, "XML or HTML");
  const other = OTHER_FILES.find(([signature]) => signature.test(start));
  if (other) throw unreadable(`it is ${other[1]}, not a spreadsheet`);
  return openCsv({ path, name }, knownWords);
}

/** Opens a spreadsheet, or throws a Refusal. `knownWords` helps to tell one code page from another. */
export async function openBook(file: InputFile, knownWords: WordCounter = () => 0): Promise<Book> {
  const book = await openAny(file, knownWords);
  try {
    return await withoutAnnotations(book);
  } catch (error) {
    book.close();
    throw error;
  }
}
