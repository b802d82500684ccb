// The annotated workbook opens in Excel without repair, loses nothing of the user's, and can be audited for ever.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { audited, csv, validationErrors, verdictsOf } from "../../support/audit.ts";
import { repairsOf } from "../../support/excel-rules.ts";
import { sample } from "../../support/files.ts";
import { features, workbookWith } from "../../support/generated-workbooks.ts";
import { partsOf, sheetsOf, zipOf } from "../../support/xlsx.ts";

const SHEET = "xl/worksheets/sheet1.xml";
const TABLE = "xl/tables/table1.xml";
const [ONE, TWO] = [["fcc-d01"], ["fcc-d01", "fcc-2021"]];
const annotate = async (content, rules = ONE, name = "lab.xlsx") =>
  (await audited(content, { make: ["workbook"], rules, name })).workbook;

/** The Summary names the file that was audited, and so differs. */
async function lastingParts(bytes) {
  const { "xl/worksheets/rfaudit1.xml": _, ...parts } = await partsOf(bytes);
  return parts;
}

async function edited(bytes, part, change) {
  const parts = await partsOf(bytes);
  return zipOf({ ...parts, [part]: change(parts[part]) });
}

test("whatever stands around the table, and whichever rules follow each other", async () => {
  const rules = fc.array(fc.constantFrom(ONE, TWO, ["eu-en62479"]), { minLength: 2, maxLength: 2 });
  const property = fc.asyncProperty(features, rules, async (wanted, [first, second]) => {
    const input = await workbookWith(wanted);
    const once = await annotate(input, first);
    const twice = await annotate(once, second);
    const usersCells = (await partsOf(input))[SHEET].match(/<c .*?<\/c>/g);
    for (const output of [once, twice]) {
      const parts = await partsOf(output);
      expect(await repairsOf(output)).toEqual([]);
      expect(usersCells.filter((cell) => !parts[SHEET].includes(cell))).toEqual([]);
      expect(Object.entries(parts).join()).not.toContain("_xmlsignatures");
      if (wanted.list?.endsWith("table") && wanted.aside !== "table" && wanted.aside !== "merge")
        expect(parts[TABLE]).toContain('name="rfaudit: Notes"');
    }
    expect(await lastingParts(first === second && !wanted.signed ? once : await annotate(twice, second))).toEqual(
      await lastingParts(twice),
    );
  });
  await fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * 0.6) });
}, 120_000);

test.each([
  ["terminal-report.xlsx", sample("terminal-report.xlsx")],
  ["Bob's radio.csv", sample("terminal.csv")],
  [
    "page.xls",
    "<table><tr><th>Frequency (MHz)<th>Power (dBm)<th>Mode<tr><td>2412<td>3<td rowspan=2>b<tr><td colspan=3>Indoors",
  ],
])(
  "auditing our output of %s ten times gives the same workbook as once",
  async (name, input) => {
    const once = await annotate(input, ONE, name);
    let last = once;
    for (let turn = 1; turn < 10; turn++) last = await annotate(last);
    expect(await lastingParts(last)).toEqual(await lastingParts(once));
    expect(await repairsOf(last)).toEqual([]);
  },
  60_000,
);

test("a table reaches over the gap to our columns, and a dropped signature is noted", async () => {
  const output = await annotate(await workbookWith({ list: "table", aside: "note above", signed: true }));
  expect((await sheetsOf(output)).RF[1].slice(3, 8)).toEqual([
    "rfaudit: Spacer",
    "rfaudit: Spacer 2",
    "rfaudit: Spacer 3",
    "Checked",
    "fcc-d01: Verdict",
  ]);
  expect((await sheetsOf(output)).Findings.flat()).toContain("signature-dropped");
  expect(await validationErrors(output)).toEqual([]);
});

test("the user's formulas on our columns keep their meaning", async () => {
  const once = await annotate(await workbookWith({ list: "table" }));
  const formulas = (xml) =>
    xml
      .replace(/(?=<\/row><row r="3")/, '<c r="N2"><f>G2-1</f><v>5.8</v></c>')
      .replace("</sheetData>", '<row r="9"><c r="G9"><f>MIN(G2:G3)</f><v>-10.2</v></c></row>$&');
  const again = await annotate(await edited(once, SHEET, formulas));
  expect((await sheetsOf(again)).RF[1][6]).toBe("fcc-d01: Margin (dB)");
  expect((await partsOf(again))[SHEET]).toMatch(/<f>G2-1<\/f>.*<f>MIN\(G2:G3\)<\/f>/s);
});

test.each([
  ["a cell", SHEET, "G2", 1],
  ["a sheet", "xl/worksheets/rfaudit1.xml", "A2", 3],
])("a formula typed into %s of ours leaves no trace in the calculation chain", async (_, part, cell, sheetId) => {
  let input = await annotate(await workbookWith({ formulas: true }));
  input = await edited(input, part, (xml) =>
    xml.replace(new RegExp(`<c r="${cell}".*?</c>`), `<c r="${cell}"><f>1</f><v>1</v></c>`),
  );
  input = await edited(input, "xl/calcChain.xml", (xml) =>
    xml.replace("</calcChain>", `<c r="${cell}" i="${sheetId}"/>$&`),
  );
  expect(await repairsOf(input)).toEqual([]);
  expect(await repairsOf(await annotate(input))).toEqual([]);
});

test("a column of ours that a formula names stays in its table, and a sort by one that goes is dropped", async () => {
  let input = await annotate(await workbookWith({ list: "table" }), TWO);
  input = await edited(input, TABLE, (xml) => xml.replace('ref="B2:B3"', 'ref="T2:T3"'));
  input = await edited(input, "xl/worksheets/sheet2.xml", (xml) =>
    xml.replace(
      "<sheetData></sheetData>",
      '<sheetData><row r="1"><c r="A1"><f>MIN(T1[fcc-2021: Margin (dB)])</f></c></row></sheetData>',
    ),
  );
  const output = await annotate(input);
  expect(await repairsOf(output)).toEqual([]);
  expect((await partsOf(output))[TABLE]).toMatch(
    /ref="A1:N3"\/><tableColumns.*name="fcc-2021: Margin \(dB\)"\/><\/tableColumns>/,
  );
});

test("a column that the user puts amid ours is kept and read", async () => {
  const once = await annotate(csv("Frequency (MHz),Power (dBm),Distance (mm)", "2412,9,5"));
  const cell = (at, text) => `<c r="${at}" t="inlineStr"><is><t>${text}</t></is></c>`;
  const input = await edited(once, SHEET, (xml) =>
    xml.replace(/<c r="F1".*?<\/c>/, cell("F1", "Tune-up tolerance (dB)")).replace(/<c r="F2".*?<\/c>/, cell("F2", 2)),
  );
  const report = await audited(input, { make: ["workbook"] });
  expect(verdictsOf(report)).toEqual(["evaluation-required"]);
  expect((await sheetsOf(report.workbook)).lab[2].slice(3, 7)).toEqual(["", "", "2", "Evaluation required"]);
});

test("a damaged part that the audit does not need is copied", async () => {
  const input = await workbookWith({ chart: true });
  const directory = input.lastIndexOf("docProps/app.xml") - 46;
  input.writeUInt32LE(0, directory + 16);
  expect(Object.keys(await sheetsOf(await annotate(input)))).toContain("Summary");
});

test("printed, nothing of ours is under 8 pt", async () => {
  const rules = ["fcc-d01", "fcc-2021", "ised-rss102-5", "ised-rss102-6", "eu-en62479"];
  const parts = await partsOf(await annotate(sample("terminal.csv"), rules, "terminal.csv"));
  const sheets = Object.entries(parts).filter(([name]) => name.startsWith("xl/worksheets/"));
  const sizes = [...parts["xl/styles.xml"].matchAll(/<sz val="(\d+)/g)].map(([, size]) => Number(size));
  expect(sheets.length).toBeGreaterThan(4);
  for (const [, xml] of sheets) {
    // A4 less its margins, in digits of the widest font that may stand in for ours.
    const characters = [...xml.matchAll(/<col min="(\d+)" max="(\d+)" width="([\d.]+)/g)].reduce(
      (sum, [, min, max, width]) => sum + (max - min + 1) * width,
      0,
    );
    const scale = xml.includes('fitToPage="1"')
      ? (10.89 * 72) / (characters * 0.636 * 11)
      : /<pageSetup[^>]* scale="(\d+)"/.exec(xml)[1] / 100;
    expect(Math.min(...sizes) * scale).toBeGreaterThanOrEqual(8);
  }
  expect(parts["xl/workbook.xml"]).toContain("'terminal'!$B:$D,'terminal'!$1:$1");
});

test.each([
  ['<pageSetup orientation="portrait"/>', undefined],
  ['<pageSetup scale="50"/>', "'RF'!$A:$C"],
])("the user's own %s stays, and where it would shrink our columns they are not printed", async (setup, area) => {
  const parts = await partsOf(await annotate(await workbookWith({ setup })));
  expect(parts[SHEET]).toContain(setup);
  expect(/Print_Area[^>]*>([^<]*)/.exec(parts["xl/workbook.xml"])?.[1]).toBe(area);
});
