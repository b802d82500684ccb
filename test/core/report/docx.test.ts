import { join } from "node:path";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { auditFile } from "../../../core/index.ts";
import { rasterizer } from "../../../core/report/exhibit/docx/raster.ts";
import { audited, csv, problemsOf, validationErrors, written } from "../../support/audit.ts";
import { folderWith, sample } from "../../support/files.ts";
import { docxPartsOf } from "../../support/xlsx.ts";

const docxOf = (content, name = "sheet.csv") =>
  written((docx) => auditFile({ path: join(folderWith({ input: content }), "input"), name }, { docx }));
const textOf = (xml) =>
  xml
    .replace(/<[^>]*>/g, "")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&apos;", "'")
    .replaceAll("&quot;", '"');

test("it has the headings, tables and plots of the HTML exhibit, and is valid", async () => {
  const bytes = await docxOf(sample("terminal-report.xlsx"));
  const { document } = parseHTML((await audited(sample("terminal-report.xlsx"), { make: ["html"] })).html);
  const inPage = (selector) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent);
  const { xml, pictures } = await docxPartsOf(bytes);
  const paragraphs = (style) =>
    xml
      .split("<w:p>")
      .filter((part) => style.test(part))
      .map(textOf);
  expect(paragraphs(/"Heading\d"/)).toEqual(inPage("h1, h2, h3"));
  expect(paragraphs(/"TableText"/)).toEqual(inPage("th, td, .sign-off span"));
  expect(xml.match(/<w:tblHeader/g)).toHaveLength(inPage("table").length);
  expect(pictures).toHaveLength(inPage("svg").length);
  expect(await validationErrors(bytes, "docx")).toEqual([]);
});

test("auditing the DOCX of the terminal gives the verdict that it states, and finds no mistake", async () => {
  const bytes = await docxOf(sample("terminal.csv"));
  const report = await audited(bytes, { name: "exhibit.docx" });
  expect(textOf((await docxPartsOf(bytes)).xml)).toContain("All 15 rows pass under fcc-d01.");
  expect([report.verdict, ...[report, ...report.rows, ...report.products].flatMap(problemsOf)]).toEqual(["pass"]);
});

test("a plot's text is drawn", async () => {
  const rasterize = await rasterizer();
  const svg = (text) =>
    `<svg xmlns="http://www.w3.org/2000/svg" width="99" height="20" font-family="system-ui, sans-serif"><text y="15">${text}</text></svg>`;
  expect(rasterize(svg("21.43 mW")).length).toBeGreaterThan(2 * rasterize(svg("")).length);
});

test("users' text stays text, and a refused file gets a document too", async () => {
  const name = "</w:t>&\u0001蓝牙";
  const bytes = await docxOf(
    csv("Product,Radio,Frequency (MHz),Power (dBm)", `${name},${name},2450,0`, `,a\u0002<b>,915,0`),
  );
  expect((await docxPartsOf(bytes)).xml).toContain("&lt;/w:t&gt;&amp; 蓝牙");
  expect(await validationErrors(bytes, "docx")).toEqual([]);
  expect(textOf((await docxPartsOf(await docxOf(""))).xml)).toMatch(/refused.*unreadable-file/);
});
