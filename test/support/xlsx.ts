// Builds workbooks from raw XML, so that a test controls every byte, and reads back ours.
import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import { address } from "../../core/documents/address.ts";
import { textOf } from "../../core/documents/book.ts";
import { openZip, readText } from "../../core/documents/xlsx/package.ts";
import { openXlsx } from "../../core/documents/xlsx/reader.ts";
import { escapeXml } from "../../core/report/xlsx/markup.ts";
import { ZipWriter } from "../../core/report/xlsx/zip-writer.ts";

export const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
export const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
export const MEDIA = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** Style 1 is a percentage, 2 a date, 3 shows " dBm". */
const STYLES = `<styleSheet xmlns="${MAIN}"><numFmts count="1"><numFmt numFmtId="164" formatCode="0.0&quot; dBm&quot;"/></numFmts><fonts count="1"><font><sz val="11"/></font></fonts><fills count="1"><fill><patternFill patternType="none"/></fill></fills><borders count="1"><border/></borders><cellXfs count="4"><xf/><xf numFmtId="9"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`;

/** A cell is text, a number, null for none, or `{ xml }` for what follows its address. */
export function rowsXml(rows) {
  const cell = (value, at) =>
    value === null
      ? ""
      : typeof value === "object"
        ? `<c r="${at}"${value.xml}</c>`
        : typeof value === "number"
          ? `<c r="${at}"><v>${value}</v></c>`
          : `<c r="${at}" t="inlineStr"><is><t>${escapeXml(value)}</t></is></c>`;
  return rows
    .map((cells, i) =>
      cells.length > 0
        ? `<row r="${i + 1}">${cells.map((value, column) => cell(value, address(column, i + 1))).join("")}</row>`
        : "",
    )
    .join("");
}

export const sheetXml = (rows, after = "", before = "") =>
  `<worksheet xmlns="${MAIN}" xmlns:r="${RELATIONS}">${before}<sheetData>${typeof rows === "string" ? rows : rowsXml(rows)}</sheetData>${after}</worksheet>`;

export const relationshipsXml = (targets) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${targets.map(([kind, target], i) => `<Relationship Id="rId${i + 1}" Type="${kind.includes(":") ? kind : `${RELATIONS}/${kind}`}" Target="${target}"/>`).join("")}</Relationships>`;

export const mergesXml = (...ranges) =>
  `<mergeCells>${ranges.map((range) => `<mergeCell ref="${range}"/>`).join("")}</mergeCells>`;

/** Each sheet is its rows, or its whole XML. */
export function packageParts(sheets, { names = "", types = {}, related = [] } = {}) {
  const entries = Object.entries(sheets);
  const overrides = {
    "/xl/workbook.xml": `${MEDIA}.sheet.main+xml`,
    "/xl/styles.xml": `${MEDIA}.styles+xml`,
    ...Object.fromEntries(entries.map((_, i) => [`/xl/worksheets/sheet${i + 1}.xml`, `${MEDIA}.worksheet+xml`])),
    ...types,
  };
  return {
    "[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${Object.entries(
      overrides,
    )
      .map(([part, type]) => `<Override PartName="${part}" ContentType="${type}"/>`)
      .join("")}</Types>`,
    "_rels/.rels": relationshipsXml([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${entries.map(([name], i) => `<sheet name="${escapeXml(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`).join("")}</sheets>${names}</workbook>`,
    "xl/_rels/workbook.xml.rels": relationshipsXml([
      ...entries.map((_, i) => ["worksheet", `worksheets/sheet${i + 1}.xml`]),
      ["styles", "styles.xml"],
      ...related,
    ]),
    "xl/styles.xml": STYLES,
    ...Object.fromEntries(
      entries.map(([, sheet], i) => [
        `xl/worksheets/sheet${i + 1}.xml`,
        typeof sheet === "string" ? sheet : sheetXml(sheet),
      ]),
    ),
  };
}

export async function zipOf(parts) {
  const stream = new PassThrough();
  const bytes = buffer(stream);
  const zip = new ZipWriter(stream);
  for (const [name, text] of Object.entries(parts)) await zip.add(name, [text]);
  await zip.end();
  stream.end();
  return bytes;
}

export const xlsxOf = (sheets, options) => zipOf(packageParts(sheets, options));

export async function partsOf(bytes) {
  const zip = await openZip(bytes);
  return Object.fromEntries(await Promise.all(zip.names.map(async (name) => [name, await readText(zip, name)])));
}

/** Every sheet as rows of text, by the row's number. Our own sheets and columns are among them. */
export async function sheetsOf(bytes) {
  const sheets = {};
  for (const sheet of (await openXlsx(await openZip(bytes))).sheets) {
    sheets[sheet.name] = [];
    for await (const rows of sheet.rows())
      for (const { number, cells } of rows) sheets[sheet.name][number] = cells.map(textOf);
  }
  return sheets;
}

/** The body of a Word document, and the names of its pictures. */
export async function docxPartsOf(bytes) {
  const zip = await openZip(bytes);
  return { xml: await readText(zip, "word/document.xml"), pictures: zip.names.filter((name) => name.endsWith(".png")) };
}
