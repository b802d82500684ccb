import { open } from "node:fs/promises";
import { withoutAnnotations } from "./annotations.ts";
import type { Book } from "./book.ts";
import { detectEncoding, type WordCounter } from "./csv/encoding.ts";
import { openCsv } from "./csv/reader.ts";
import { refuseByPart, refuseByStart } from "./foreign.ts";
import type { Source } from "./isolated/thread.ts";
import { openLegacy, openOds } from "./legacy.ts";
import { enforce } from "./limits.ts";
import { isMarkup } from "./markup-start.ts";
import { encrypted, unreadable } from "./refusal.ts";
import { kindOfText } from "./text/kind.ts";
import { openZip, relationshipsOf } from "./xlsx/package.ts";
import { openXlsx } from "./xlsx/reader.ts";

export interface InputFile {
  path: string;
  /** What the user calls it. The format is told from the content; the name decides only for a text that may be CSV. */
  name: string;
}

const SNIFF_BYTES = 32 * 1024;
/** Viewers allow a few lines before the signature, as mail programs leave them. */
const PDF = /^(?:\xef\xbb\xbf)?%PDF-|[\n\0]%PDF-\d\.\d[\r\n]/;

const openDocument = async (source: Source) => (await import("./isolated/reader.ts")).openDocument(source);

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
    const main = (await relationshipsOf(zip, "")).find(({ kind }) => kind === "officeDocument")?.part;
    if (main && /^word\//i.test(main)) {
      zip.close();
      return await openDocument({ format: "DOCX", path, part: main });
    }
    refuseByPart(main ?? "");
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
  const isPage = isMarkup(start.slice(0, 4096));
  if (!isPage && PDF.test(start.slice(0, 1024))) return openDocument({ format: "PDF", path });
  refuseByStart(start);
  if (isPage) return openLegacy(path, "XML or HTML");
  // Opening it as CSV also refuses what is no text at all.
  const delimited = await openCsv({ path, name }, knownWords);
  const format = kindOfText(start, name);
  return format === "delimited"
    ? delimited
    : openDocument({ format, path, encoding: await detectEncoding(path, knownWords) });
}

/** Opens a spreadsheet or a document, or throws a Refusal. `knownWords` helps to tell one code page from another. */
export async function openBook(file: InputFile, knownWords: WordCounter = () => 0): Promise<Book> {
  const book = await openAny(file, knownWords);
  try {
    return await withoutAnnotations(book);
  } catch (error) {
    book.close();
    throw error;
  }
}
