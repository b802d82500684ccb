import { readdirSync } from "node:fs";
import { read, write } from "@e965/xlsx";
import * as fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { audited, codesOf, csv, firstRow, problemsOf, verdictsOf } from "../../support/audit.ts";
import { inProject, sample } from "../../support/files.ts";
import { packageParts, partsOf, rowsXml, sheetXml, xlsxOf, zipOf } from "../../support/xlsx.ts";

const HEAD = ["Frequency (MHz)", "Power (dBm)", "Duty cycle"];
const refusalOf = async (content) =>
  (await audited(content)).findings.map(({ code, message }) => `${code}: ${message}`).join();

describe("text files", () => {
  test.each([
    ["gbk", "模式,频率(MHz),功率(dBm)", "蓝牙"],
    ["big5", "模式,頻率(MHz),功率(dBm)", "藍牙"],
    ["shiftjis", "モード,周波数(MHz),出力(dBm)", "無線"],
    ["euckr", "모드,주파수(MHz),출력(dBm)", "블루투스"],
    ["windows1252", "Mode,Fréquence (MHz),Puissance (dBm)", "Émetteur"],
  ])("in %s", async (encoding, headings, mode) =>
    expect(await firstRow(iconv.encode(csv(headings, `${mode},2450,0±1`), encoding))).toMatchObject({
      mode,
      powerMw: expect.closeTo(1.259),
    }),
  );

  test("a stray byte does not make UTF-8 a code page", async () => {
    const text = Buffer.from(csv("Mode,Frequency (MHz),Power (dBm)", "Émetteur à côté,2450,0±1"));
    expect((await firstRow(Buffer.concat([text, Buffer.from([0xff, 10])]))).mode).toBe("Émetteur à côté");
  });

  test("a sep= line is no row, and a quoted line break makes none", async () => {
    expect((await audited('sep=|\r\n"Frequency\n(MHz)"|Power (dBm)\r\n\r\n2450|0\r\n')).rows).toMatchObject([
      { row: 3 },
    ]);
  });

  test("quotes across the reader's chunks lose no row", async () => {
    const { rows } = await audited(
      csv("Mode,Frequency (MHz),Power (dBm)", ...Array.from({ length: 4000 }, (_, i) => `"a ""${i}"",\nb",2450,0`)),
    );
    expect(rows.filter(({ mode, row }) => mode === `a "${row - 2}",\nb`)).toHaveLength(4000);
  });

  test("stray quotes that would swallow rows refuse the file", async () => {
    expect(await refusalOf(csv("Mode,Frequency (MHz),Power (dBm)", '"a,2450,30', "b,2450,30", 'c",2450,0'))).toMatch(
      /^unreadable-file.*row 2/,
    );
  });
});

describe("workbooks", () => {
  test("a formula counts by its stored result, and formats give units", async () => {
    const formula = (stored) => ({ xml: `><f>1-1</f>${stored}` });
    const rows = [
      HEAD,
      [2450, formula("<v>0</v>")],
      [2450, formula("")],
      [2450, 10, { xml: ' s="1"><v>0.25</v>' }],
      [2450, 10, { xml: ' s="2"><v>46061</v>' }],
      [2450, { xml: ' t="e"><v>#REF!</v>' }],
    ];
    const report = await audited(await xlsxOf({ Data: rows }));
    expect(report.rows.map((row) => problemsOf(row)[0] ?? row.results[0].powerMw)).toEqual([
      1,
      "no-stored-result B3",
      expect.closeTo(2.5),
      "unreadable-value C5",
      "unreadable-value B6",
    ]);
    expect(report.rows[3].findings[0].message).toContain("date");
    expect(
      (
        await firstRow(
          await xlsxOf({
            Data: [
              ["Frequency (MHz)", "Power"],
              [2450, { xml: ' s="3"><v>0</v>' }],
            ],
          }),
        )
      ).powerMw,
    ).toBe(1);
  });

  test.each(["biff8", "ods", "xlsb", "xlml"])("as %s", async (bookType) => {
    const saved = write(read(sample("terminal-report.xlsx")), { type: "buffer", bookType });
    expect(verdictsOf(await audited(saved))).toEqual(verdictsOf(await audited(sample("terminal-report.xlsx"))));
  });

  test("a sheet that is only formatted far out is ordinary", async () => {
    const report = await audited(
      await xlsxOf({ Data: sheetXml(`${rowsXml([HEAD, [2450, 0]])}<row r="1048576"><c r="XFD1048576" s="1"/></row>`) }),
    );
    expect(report.verdict).toBe("pass");
  });
});

describe("refusals", () => {
  const withSheet = (xml) => xlsxOf({ Data: xml });
  const compound = Buffer.concat([
    Buffer.from("d0cf11e0a1b11ae1", "hex"),
    Buffer.alloc(600),
    Buffer.from("EncryptedPackage", "utf16le"),
  ]);
  test.each([
    ["an empty file", () => "", /^unreadable-file.*empty/],
    ["a PDF", () => "%PDF-1.7", /^unreadable-file.*PDF/],
    ["a password", () => compound, /^encrypted-file/],
    ["half a workbook", () => sample("terminal-report.xlsx").subarray(0, 4000), /^unreadable-file/],
    ["another zip", () => zipOf({ "a.txt": "a" }), /^unreadable-file.*not a workbook/],
    ["an entity", () => withSheet(`<!DOCTYPE x [<!ENTITY a "b">]>${sheetXml([HEAD])}`), /^unreadable-file.*DTD/],
    [
      "deep XML",
      () => withSheet(sheetXml(`<row r="1">${"<a>".repeat(99)}${"</a>".repeat(99)}</row>`)),
      /^limit-exceeded.*XML depth/,
    ],
    ["a long cell", () => csv(HEAD.join(), `2450,${"0".repeat(40_000)}`), /^limit-exceeded.*B2.*cell length/],
    ["many columns", () => "a,".repeat(3000), /^limit-exceeded.*columns/],
    ["a row past Excel's last", () => `${HEAD.join()}${"\n".repeat(1_048_576)}2450,0`, /^limit-exceeded.*rows/],
    [
      "many sheets",
      () => zipOf(packageParts(Object.fromEntries(Array.from({ length: 1001 }, (_, i) => [`S${i}`, []])))),
      /^limit-exceeded.*sheets/,
    ],
  ])("%s", async (_, make, wanted) => expect(await refusalOf(await make())).toMatch(wanted));
});

describe("damaged samples get a report, never an exception", () => {
  const edits = (pieces) =>
    fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.constantFrom(...pieces)), { minLength: 1, maxLength: 5 });
  const mutated = (text, list) =>
    list.reduce(
      (own, [at, length, piece]) => own.slice(0, at % own.length) + piece + own.slice((at % own.length) + length),
      text,
    );
  const check = async (content, make) => {
    const report = await audited(content, { make, rules: ["fcc-d01", "ised-rss102-6"] });
    if (report.verdict === "refused")
      expect(["unreadable-file", "no-table", "limit-exceeded", "encrypted-file"]).toContain(codesOf(report)[0]);
    for (const { findings, results } of report.rows) {
      if (results[0].verdict === "input-error") expect(findings[0].cell).toMatch(/^[A-Z]+\d+$/);
      expect(results.flatMap(Object.values)).not.toContain(null);
    }
    if (make.length > 0)
      expect(Object.values(await partsOf(report.workbook)).join()).not.toMatch(/<v>(?:NaN|-?Infinity|undefined)/);
  };
  const reports = fc.nat(7).map((n) => (n === 3 ? ["workbook", "html"] : []));

  test("CSV", async () => {
    const names = readdirSync(inProject("test/cases")).filter((name) => name.endsWith(".csv"));
    const pieces = [
      "",
      ",",
      ";",
      '"',
      "\n",
      "\n\n",
      "-",
      "0",
      "1e308",
      "1e-320",
      "\xb1",
      "\0",
      ":",
      "(mW)",
      "dBm",
      "~",
      "Power,",
      "Distance: 3 m\n",
      "99999",
    ];
    const damaged = fc
      .tuple(fc.constantFrom(...names), edits(pieces))
      .map(([name, list]) => Buffer.from(mutated(sample(name).toString("latin1"), list), "latin1"));
    await fc.assert(fc.asyncProperty(damaged, reports, check), { numRuns: 3 * fc.readConfigureGlobal().numRuns });
  });

  test("XLSX, in its bytes and in its XML", async () => {
    const bytes = sample("chart-and-formulas.xlsx");
    const parts = await partsOf(bytes);
    const inBytes = edits(["", "\0", "\xff\xff", "PK"]).map((list) =>
      Buffer.from(mutated(bytes.toString("latin1"), list), "latin1"),
    );
    const inXml = fc.tuple(
      fc.constantFrom(...Object.keys(parts).filter((name) => !/chart|theme|docProps/.test(name))),
      edits(["", "<", ">", '"', "&", "9", "</row>", "<c>", "-1"]),
    );
    await fc.assert(fc.asyncProperty(inBytes, reports, check));
    await fc.assert(
      fc.asyncProperty(inXml, reports, async ([name, list], make) =>
        check(await zipOf({ ...parts, [name]: mutated(parts[name], list) }), make),
      ),
    );
  });
});
