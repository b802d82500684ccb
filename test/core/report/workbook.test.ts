import { Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { auditFile } from "../../../core/index.ts";
import { writeTemplate } from "../../../core/report/template.ts";
import { writePortfolio } from "../../bench/portfolio.ts";
import { audited, csv, problemsOf, validationErrors, verdictsOf, written } from "../../support/audit.ts";
import { folderWith, sample } from "../../support/files.ts";
import {
  MAIN,
  MEDIA,
  mergesXml,
  packageParts,
  partsOf,
  RELATIONS,
  relationshipsXml,
  rowsXml,
  sheetsOf,
  sheetXml,
  xlsxOf,
  zipOf,
} from "../../support/xlsx.ts";

const TABLE = [
  ["Mode", "Frequency (MHz)", "Power (dBm)"],
  ["a", 2450, 0],
  ["b", 2450, "tbd"],
];
const annotate = (content, options) => audited(content, { make: ["workbook"], ...options });
const textOf = (rows) => rows.flat().join("|");

describe("the workbook of a CSV", () => {
  test("opens on the summary, has results beside each row, and is valid", async () => {
    const { workbook, source } = await annotate(sample("terminal.csv"), { name: "terminal.csv" });
    const sheets = await sheetsOf(workbook);
    expect(Object.keys(sheets)).toEqual(["Summary", "terminal", "Findings", "Simultaneous", "Reading", "Rules"]);
    expect(sheets.Summary[2]).toEqual(["Pass, provided that:"]);
    expect(textOf(sheets.Summary)).toContain("All 15 rows pass under fcc-d01.");
    expect(textOf(sheets.Summary)).toContain(source.sha256);
    expect(sheets.terminal[8].slice(3)).toEqual(
      [
        "2437",
        "13.29",
        "100%",
        "",
        "",
        "5",
        "extremity",
        "Pass",
        "21.330449",
        "24.021662",
        "0.51603",
        "13.89",
        "0.0",
        "",
        "d01-1",
        "(21 mW / 5 mm) × √2.437 = 6.6 ≤ 7.5",
      ].map((text) => (/\.\d{5}/.test(text) ? expect.stringContaining(text.slice(0, 4)) : text)),
    );
    expect(textOf(sheets.Rules)).toMatch(/Unverified.*Not assessed/s);
    expect((await partsOf(workbook))["xl/worksheets/sheet1.xml"]).toMatch(
      /state="frozen".*<c r="D8" s="\d+"><v>2437<\/v>.*<autoFilter ref="A1:T16"/s,
    );
    expect(await validationErrors(workbook)).toEqual([]);
  });

  test("keeps users' text as text", async () => {
    const names = ["=1+1", "@SUM(A1)", "007", "1.10", "<b>&amp;]]>", "_x0041_", "a\u0001b", "😀\u2028é", "$& $1"];
    const { workbook } = await annotate(
      csv("Product,Frequency (MHz),Power (dBm)", ...names.map((name) => `${name},2450,0`)),
      { name: "it's [a] <b>.csv" },
    );
    const sheets = await sheetsOf(workbook);
    expect(sheets["it's _a_ <b>"].slice(2).map(([name]) => name)).toEqual(names);
    expect(sheets.Summary.flat()).toEqual(expect.arrayContaining(names));
    expect(Object.values(await partsOf(workbook)).join()).not.toContain("<f>");
    expect(await validationErrors(workbook)).toEqual([]);
  });

  test("links each finding to its cell, highlights it, and accounts for the other rows", async () => {
    const { workbook } = await annotate(csv("A title", "Mode,Frequency (MHz),Power (dBm),Oddity", "a,2450,tbd,7"));
    const [parts, sheets] = [await partsOf(workbook), await sheetsOf(workbook)];
    expect(parts["xl/worksheets/rfaudit2.xml"]).toContain(`location="'sheet'!C3"`);
    expect(parts["xl/worksheets/sheet1.xml"]).toContain('<conditionalFormatting sqref="C3">');
    expect(textOf(sheets.Reading)).toMatch(/Row 1\|A title\|Title or note.*D2\|Oddity\|Not understood/);
  });

  test("caps repeats and says so, while the JSON has them all", async () => {
    const report = await annotate(
      csv("Product,Frequency (MHz),Power (dBm)", ...Array.from({ length: 900 }, (_, i) => `P${i},2450,tbd`)),
      { rules: ["fcc-d01", "eu-en62479"] },
    );
    const sheets = await sheetsOf(report.workbook);
    expect(textOf(sheets.Findings)).toContain("850 more findings of this kind");
    expect(report.rows.flatMap(problemsOf)).toHaveLength(900);
    expect([sheets.Products[2], sheets.Products[902]]).toEqual([
      ["Product", "fcc-d01", "eu-en62479", "Least margin (dB)"],
      ["P899", "Input error", "Input error"],
    ]);
    expect(await validationErrors(report.workbook)).toEqual([]);
  });

  test("says why a file was refused", async () => {
    const { workbook } = await annotate(sample("not-a-lab-sheet.csv"));
    expect(textOf((await sheetsOf(workbook)).Summary)).toMatch(/refused.*no-table.*Part \| Price/);
    expect(await validationErrors(workbook)).toEqual([]);
  });
});

describe("an uploaded workbook", () => {
  test("keeps its cells, and every other part byte for byte", async () => {
    const input = sample("chart-and-formulas.xlsx");
    const { workbook } = await annotate(input);
    const [before, after] = [await partsOf(input), await partsOf(workbook)];
    expect(
      Object.keys(before)
        .filter((name) => before[name] !== after[name])
        .sort(),
    ).toEqual([
      "[Content_Types].xml",
      "docProps/app.xml",
      "xl/_rels/workbook.xml.rels",
      "xl/styles.xml",
      "xl/tables/table1.xml",
      "xl/workbook.xml",
      "xl/worksheets/sheet1.xml",
    ]);
    for (const kept of before["xl/worksheets/sheet1.xml"].match(
      /<c .*?<\/c>|<dataValidations.*<\/dataValidations>|<(?:legacyD|d)rawing .*?>/g,
    ))
      expect(after["xl/worksheets/sheet1.xml"]).toContain(kept);
    expect(await validationErrors(workbook)).toEqual(await validationErrors(input));
  });

  test("has its filter, names and table follow our columns and sheets", async () => {
    const names = `<definedNames><definedName name="_xlnm._FilterDatabase" localSheetId="0" hidden="1">Summary!$A$1:$C$3</definedName></definedNames>`;
    const parts = packageParts(
      {
        Summary: sheetXml(TABLE, '<autoFilter ref="A1:C3"/>'),
        Listed: sheetXml(TABLE, '<tableParts count="1"><tablePart r:id="rId1"/></tableParts>'),
      },
      { names, types: { "/xl/tables/table1.xml": `${MEDIA}.table+xml` } },
    );
    parts["xl/worksheets/_rels/sheet2.xml.rels"] = relationshipsXml([["table", "../tables/table1.xml"]]);
    parts["xl/tables/table1.xml"] =
      `<table xmlns="${MAIN}" id="1" name="T" displayName="T" ref="A1:C3"><autoFilter ref="A1:C3"/><tableColumns count="3">${TABLE[0].map((name, i) => `<tableColumn id="${i + 1}" name="${name}"/>`).join("")}</tableColumns></table>`;
    const first = await annotate(await zipOf(parts), { rules: ["fcc-d01", "fcc-2021"] });
    const { workbook } = await annotate(first.workbook);
    const after = await partsOf(workbook);
    expect(Object.keys(await sheetsOf(workbook))).toEqual([
      "Summary (rfaudit)",
      "Summary",
      "Listed",
      "Findings",
      "Reading",
      "Rules",
    ]);
    expect(after["xl/workbook.xml"]).toContain(`localSheetId="1" hidden="1">'Summary'!$A$1:$M$3<`);
    expect(after["xl/worksheets/sheet1.xml"]).toContain('<autoFilter ref="A1:M3"/>');
    expect(after["xl/tables/table1.xml"]).toMatch(
      /ref="A1:M3"><autoFilter ref="A1:M3"\/><tableColumns count="13">.*name="rfaudit: Notes"\/><\/tableColumns>/,
    );
    expect(await validationErrors(workbook)).toEqual([]);
  });

  test("stays an XLSM if it has macros", async () => {
    const types = {
      "/xl/workbook.xml": "application/vnd.ms-excel.sheet.macroEnabled.main+xml",
      "/xl/vbaProject.bin": "application/vnd.ms-office.vbaProject",
    };
    const parts = packageParts(
      { Data: TABLE },
      { types, related: [["http://schemas.microsoft.com/office/2006/relationships/vbaProject", "vbaProject.bin"]] },
    );
    const { workbook, extension } = await annotate(await zipOf({ ...parts, "xl/vbaProject.bin": "macros" }));
    expect([extension, (await partsOf(workbook))["xl/vbaProject.bin"]]).toEqual(["xlsm", "macros"]);
  });

  test("takes its first free column from values and merges, not from formatting", async () => {
    const formatted = TABLE.map((cells) => [...cells, ...Array(20).fill({ xml: ' s="1">' })]);
    const hidden = '<cols><col min="4" max="16384" hidden="1" width="9"/></cols>';
    const { workbook } = await annotate(
      await xlsxOf({ Plain: sheetXml(formatted, "", hidden), Merged: sheetXml(TABLE, mergesXml("C3:E3")) }),
    );
    const sheets = await sheetsOf(workbook);
    expect([sheets.Plain, sheets.Merged].map((rows) => rows[2].indexOf("Pass"))).toEqual([3, 5]);
    expect((await partsOf(workbook))["xl/worksheets/sheet1.xml"]).toMatch(
      /<col min="14" max="16384" hidden="1".*<c r="W2" s="1"\/>/s,
    );
    expect(await validationErrors(workbook)).toEqual([]);
  });

  test.each([
    ["namespace prefixes", (xml) => xml.replace(/<(\/?)(?=[a-z])/g, "<$1x:").replace("xmlns=", "xmlns:x=")],
    ["no addresses", (xml) => xml.replace(/ r="\w+"/g, "")],
    ["indented XML", (xml) => xml.replace(/<(?=c |\/?row|\/?sheet)/g, "\n  <")],
    [
      "the strict format",
      (xml) =>
        xml
          .replaceAll(MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main")
          .replaceAll(RELATIONS, "http://purl.oclc.org/ooxml/officeDocument/relationships"),
    ],
  ])("may have %s", async (kind, rewrite) => {
    const parts = Object.entries(packageParts({ Data: sheetXml(rowsXml(TABLE)) })).map(([name, xml]) => [
      name,
      /^xl\/[^_]/.test(name) || kind.includes("strict") ? rewrite(xml) : xml,
    ]);
    const { workbook } = await annotate(await zipOf(Object.fromEntries(parts)));
    expect((await sheetsOf(workbook)).Data.slice(2).map((cells) => cells.slice(0, 4))).toEqual([
      ["a", "2450", "0", "Pass"],
      ["b", "2450", "tbd", "Input error"],
    ]);
    expect(await validationErrors(workbook)).toEqual([]);
  });

  test("gives each stacked table its own headings", async () => {
    const { Cellular } = await sheetsOf((await annotate(sample("terminal-report.xlsx"))).workbook);
    expect([3, 4, 8, 10].map((row) => Cellular[row][5])).toEqual([
      "fcc-d01: Verdict",
      "Review",
      "fcc-d01: Verdict",
      "Pass",
    ]);
  });
});

test.each([
  "terminal-report.xlsx",
  "chart-and-formulas.xlsx",
  "bad-rows.csv",
  "vertical-form.csv",
  "decimal-commas.csv",
  "mimo-and-false-pass.csv",
  "score-ten-times.csv",
])("auditing the workbook of %s again replaces its annotations", async (name) => {
  const options = { name, defaults: { "measuring-distance": "3m" } };
  const first = await annotate(sample(name), options);
  const second = await annotate(first.workbook, options);
  const usersOf = async ({ workbook, rows }) => (await sheetsOf(workbook))[rows[0].sheet];
  // The workbook holds a CSV's figures as numbers, so they are spelt anew.
  const unspelt = ({ rows }) =>
    rows.map((row) => ({ ...row, inputs: row.inputs.map(({ text: _, ...input }) => input) }));
  expect(unspelt(second)).toEqual(unspelt(first));
  expect(await usersOf(second)).toEqual(await usersOf(first));
  expect(Object.keys(await sheetsOf(second.workbook))).toEqual(Object.keys(await sheetsOf(first.workbook)));
  expect((await partsOf(second.workbook))["xl/worksheets/sheet1.xml"].split("<cfRule").length).toBe(
    (await partsOf(first.workbook))["xl/worksheets/sheet1.xml"].split("<cfRule").length,
  );
});

test("the template is valid, has drop-downs and help, and its example audits cleanly", async () => {
  const template = await written(writeTemplate);
  const report = await audited(template, { rules: ["fcc-d01", "ised-rss102-6", "eu-en62479"] });
  expect([report.verdict, ...verdictsOf(report), ...[report, ...report.rows].flatMap(problemsOf)]).toEqual([
    "pass",
    "pass",
    "pass",
    "pass",
  ]);
  expect((await partsOf(template))["xl/worksheets/rfaudit1.xml"].match(/ prompt="|head,body,extremity/g)).toHaveLength(
    18,
  );
  expect(await validationErrors(template)).toEqual([]);
});

describe("a destination", () => {
  const portfolio = async () => {
    const path = `${folderWith()}/portfolio.csv`;
    await writePortfolio(path, 5000);
    return { path, name: "portfolio.csv" };
  };

  test("that is slow holds the audit back", async () => {
    let [mostBuffered, total] = [0, 0];
    const json = new Writable({
      write(chunk, _, done) {
        [mostBuffered, total] = [Math.max(mostBuffered, this.writableLength), total + chunk.length];
        sleep(2).then(() => done());
      },
    });
    await auditFile(await portfolio(), { json });
    expect(mostBuffered).toBeLessThan(total / 5);
  });

  test("that fails stops it", async () => {
    const full = new Writable({ write: (_chunk, _, done) => done(new Error("disk full")) }).on("error", () => {});
    await expect(auditFile(await portfolio(), { workbook: () => full })).rejects.toThrow("disk full");
  });
});
