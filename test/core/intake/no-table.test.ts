import { expect, test } from "vitest";
import { audited } from "../../support/audit.ts";
import { pdfOf } from "../../support/pdf.ts";

test("a document without a power is refused by its pages, and nobody is asked to change its headings", async () => {
  const rows = [
    ["Mode", "Frequency (MHz)", "Quux"],
    ["BLE", "2402", "4.0"],
  ];
  const pdf = await pdfOf(
    (sheet) => sheet.paragraph("This RF exposure evaluation follows 47 CFR 2.1091."),
    (sheet) => sheet.table(rows, [100, 100, 100]),
    () => {},
  );
  const [{ code, message }] = (await audited(pdf, { name: "a.pdf" })).findings;
  expect(code).toBe("no-table");
  expect(message).toContain('"Mode | Frequency (MHz) | Quux" on page 2');
  expect(message).toContain("pictures on page 3");
  expect(message).not.toMatch(/--|Head the columns/);
});
