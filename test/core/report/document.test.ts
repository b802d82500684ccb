// The reports of a PDF name its pages, quote its words, and show the place of each mistake.
import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { isMistake } from "../../../core/audit/questions.ts";
import { auditFile } from "../../../core/index.ts";
import { audited, validationErrors, written } from "../../support/audit.ts";
import { repairsOf } from "../../support/excel-rules.ts";
import { inProject } from "../../support/files.ts";
import { docxPartsOf, sheetsOf } from "../../support/xlsx.ts";

const FILE = { path: inProject("events/sheets/gateway.pdf"), name: "gateway.pdf" };

test("in the workbook and in both exhibits", async () => {
  const report = await audited(readFileSync(FILE.path), { name: FILE.name, make: ["workbook", "html"] });
  const mistake = report.rows.flatMap(({ findings }) => findings).find(isMistake);
  const place = 'Page 2, table "4 RF exposure results", row "Wi-Fi 5 GHz | 5200"';
  const sheets = await sheetsOf(report.workbook);
  expect(sheets.Summary.find((cells) => cells?.[0] === "Page 2").join()).toContain(mistake.quote);
  for (const sheet of [sheets.Summary, sheets.Findings]) expect(sheet.flat().join()).toContain(`${place}:\n`);
  for (const { sheet, row, page } of report.rows) expect(sheets[sheet][row]).toContain(`Page ${page}`);
  expect([...(await repairsOf(report.workbook)), ...(await validationErrors(report.workbook))]).toEqual([]);

  const { document } = parseHTML(report.html);
  const picture = document.querySelector("figure img");
  expect(picture.getAttribute("src")).toMatch(/^data:image\/png;base64,iVBOR/);
  expect(picture.parentElement.previousElementSibling.textContent).toContain(place);
  const { pictures } = await docxPartsOf(await written((docx) => auditFile(FILE, { docx })));
  expect(pictures).toHaveLength(document.querySelectorAll("figure").length);
});
