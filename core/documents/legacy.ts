// XLS, ODS, HTML and their kin, which are read whole and by value only. Their readers load when one is met.
import { readFile, stat } from "node:fs/promises";
import type { Book, Sheet } from "./book.ts";
import { decodedChunks, detectEncoding } from "./csv/encoding.ts";
import { refuseByBody } from "./foreign.ts";
import { enforce } from "./limits.ts";
import { asRefusal, encrypted, Refusal, unreadable } from "./refusal.ts";
import { readText, type Zip } from "./xlsx/package.ts";

/** A few bytes of OpenDocument can repeat a filled cell a billion times, and the reader would make every copy. */
function checkOpenDocument(xml: string): void {
  if (xml.includes("<!ENTITY")) throw unreadable("it declares XML entities");
  refuseByBody(xml);
  let [cells, rowRepeats] = [0, 1];
  for (const [, kind, attributes = ""] of xml.matchAll(/<[\w-]+:table-(row|cell)(?=[\s/>])([^<>]*)>/g)) {
    const repeats = Number(/-repeated\s*=\s*["'](\d+)/.exec(attributes)?.[1] ?? 1);
    if (kind === "row") rowRepeats = repeats;
    else if (!attributes.endsWith("/") || /value|formula/.test(attributes)) cells += repeats * rowRepeats;
  }
  enforce("XLS or ODS cells", cells);
}

/** A declared code page counts only where the bytes are not Unicode: many pages keep a declaration that they have outlived. */
async function markupOf(path: string, bytes: Buffer): Promise<string> {
  const declared = /(?:charset|encoding)\s*=\s*["']?(?!utf|unicode)([\w-]+)/i.exec(
    bytes.toString("latin1", 0, 4096),
  )?.[1];
  const detected = await detectEncoding(path, () => 0, declared);
  let text = "";
  for await (const chunk of decodedChunks(path, detected)) text += chunk;
  return text.replace(/^\ufeff/, "");
}

async function readMarkup(text: string): Promise<{ format: string; sheets: Sheet[] }> {
  const root = /<(?:[\w-]+:)?([a-z][\w-]*)/i.exec(text)?.[1];
  if (root !== "Workbook" && root !== "document") {
    const { rows, merges, extras } = (await import("./legacy/html.ts")).readHtml(text);
    const sheet: Sheet = {
      name: "Sheet1",
      merges: async () => merges,
      extras: async () => extras,
      async *rows() {
        // A reading may change its rows.
        yield rows.map((row) => ({ ...row, cells: [...row.cells] }));
      },
    };
    return { format: "HTML", sheets: [sheet] };
  }
  checkOpenDocument(text);
  const [{ readSheets }, runs] = await Promise.all([import("./legacy/values.ts"), import("./legacy/xml-runs.ts")]);
  const [format, marked] =
    root === "Workbook" ? ["XML", runs.markSpreadsheetXml(text)] : ["ODS", runs.markOpenDocument(text)];
  return { format, sheets: readSheets(marked, format) };
}

export async function openLegacy(path: string, kind: string, zip?: Zip): Promise<Book> {
  enforce("XLS or ODS size", Math.max((await stat(path)).size, zip?.inflatedBytes ?? 0));
  const bytes = await readFile(path);
  if (kind === "XLS" && bytes.includes("EncryptedPackage", 0, "utf16le")) throw encrypted();
  try {
    const { format, sheets } =
      kind === "XML or HTML"
        ? await readMarkup(await markupOf(path, bytes))
        : { format: kind, sheets: (await import("./legacy/values.ts")).readSheets(bytes, kind) };
    const description = `${format}, values only: its formatting, formulas and charts are not carried over`;
    return { description, sheets, close: () => zip?.close() };
  } catch (error) {
    const isLocked = !(error instanceof Refusal) && /password|encrypt/i.test(String(error));
    throw isLocked ? encrypted() : asRefusal(error, `this ${kind} file`);
  }
}

export async function openOds(path: string, zip: Zip): Promise<Book> {
  enforce("XLS or ODS size", zip.inflatedBytes);
  const manifest = zip.find("META-INF/manifest.xml");
  if (manifest && (await readText(zip, manifest)).includes("encryption-data")) throw encrypted();
  checkOpenDocument(await readText(zip, zip.find("content.xml") ?? "", "XLS or ODS size"));
  return openLegacy(path, "ODS", zip);
}
