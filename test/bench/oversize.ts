// Files that are past a limit, and one that only looks so.
import { createWriteStream } from "node:fs";
import { open, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { finished } from "node:stream/promises";
import { LIMITS } from "../../core/documents/index.ts";
import { ZipWriter } from "../../core/report/xlsx/zip-writer.ts";
import { docxOf, paragraph } from "../support/docx.ts";
import { pdfOf, rawPage } from "../support/pdf.ts";
import { packageParts, rowsXml, sheetXml } from "../support/xlsx.ts";
import { writePortfolio } from "./portfolio.ts";

const TABLE = rowsXml([
  ["Frequency (MHz)", "Power (dBm)"],
  [2402, 0],
]);

function* repeated(times, text) {
  for (let i = 0; i < times; i++) yield text(i);
}

async function workbook(path, rows) {
  const stream = createWriteStream(path);
  const zip = new ZipWriter(stream);
  const [before, after] = sheetXml("\0").split("\0");
  for (const [name, text] of Object.entries(packageParts({ Data: "" }))) {
    await zip.add(
      name,
      name.includes("sheet1")
        ? (function* () {
            yield before + TABLE;
            yield* rows;
            yield after;
          })()
        : [text],
    );
  }
  await zip.end();
  await finished(stream.end());
}

async function oversizeDocuments(path) {
  const page = rawPage(
    `BT /F 9 Tf 30 800 Td ${`(${"The sample stood on a turntable in the chamber. ".repeat(2)}) Tj 0 -12 Td `.repeat(60)} ET`,
  );
  const files = [
    ["one page too many", "pages.pdf", await pdfOf(...Array(LIMITS.pages.most + 1).fill(page))],
    ["too many glyphs", "glyphs.pdf", await pdfOf(...Array(LIMITS.pages.most).fill(page))],
    ["a page that draws 2^38 forms", "forms.pdf", await pdfOf(rawPage("/X Do", 38))],
    ["a page that inflates to 300 MB", "bomb.pdf", await pdfOf(rawPage(Buffer.alloc(300 << 20, " ")))],
    ["a DOCX of 500,000 paragraphs", "long.docx", await docxOf(paragraph("a").repeat(500_000))],
    ["Markdown 100,000 deep", "depth.md", `# A\n${"<div>".repeat(100_000)}`],
  ];
  for (const [, name, content] of files) await writeFile(path(name), content);
  return files.map(([label, name]) => [label, path(name)]);
}

/** Returns each file's description and path. */
export async function oversizeFiles(folder) {
  const path = (name) => join(folder, name);
  const megabyte = " ".repeat(1 << 20);
  await writePortfolio(path("rows.csv"), 1_048_576);
  await writeFile(path("columns.csv"), `${"a,".repeat(20_000)}\n`);
  await writeFile(path("cell.csv"), `Frequency (MHz),Power (dBm)\n2402,${"9".repeat(50_000_000)}\n`);
  const sparse = await open(path("size.csv"), "w");
  await sparse.truncate(2 ** 30);
  await sparse.close();
  await workbook(
    path("bomb.xlsx"),
    repeated(2100, () => megabyte),
  );
  await workbook(path("depth.xlsx"), [`<row r="3">${"<a>".repeat(100_000)}${"</a>".repeat(100_000)}</row>`]);
  const formatted = (block) =>
    [
      ...repeated(1024, (i) =>
        block * 1024 + i < 2
          ? ""
          : `<row r="${block * 1024 + i + 1}" s="1" customFormat="1"><c r="XFD${block * 1024 + i + 1}" s="1"/></row>`,
      ),
    ].join("");
  await workbook(path("formatted.xlsx"), repeated(1024, formatted));
  return [
    ["1 GB file", path("size.csv")],
    ["inflates to 2.1 GB", path("bomb.xlsx")],
    ["20,000 columns", path("columns.csv")],
    ["a cell of 50 MB", path("cell.csv")],
    ["XML 100,000 deep", path("depth.xlsx")],
    ["one row too many", path("rows.csv")],
    ["formatted out to XFD1048576", path("formatted.xlsx")],
    ...(await oversizeDocuments(path)),
  ];
}
