// A cell is what its reader sees.
import * as fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { NO_RESULT, textOf } from "../../../core/documents/index.ts";
import { formatterOf } from "../../../core/documents/number-format.ts";
import { cellsIn, sheetIn } from "../../support/cells.ts";
import { MAIN, mergesXml, packageParts, rowsXml, sheetXml, xlsxOf, zipOf } from "../../support/xlsx.ts";

test.each([
  ["0.0\\ [$W]", 2, "2.0 W"],
  ["0.0\\ [$mW-409]", 2, "2.0 mW"],
  ['[<1]0.000" W";0" mW"', 100, "100 mW"],
  ['[<1]0.000" W";0" mW"', 0.5, "0.500 W"],
  ['[>=1000]0.0," W";0" mW"', 2500, "2.5 W"],
  ['0.0" dBm";-0.0" dBW"', -3, "-3.0 dBW"],
  ["0.0,", 5000, "5.0"],
  ["0.0,,", 2_412_000_000, "2412.0"],
  ["#,##0", 2412.4, "2412.4"],
  ["0.0;0.0", -3, "3.0"],
  ["0.0;[Red]0.0", -3, "-3.0"],
  ["0.0_);(0.0)", -3, "-3.0"],
  ["+0.0;-0.0;0", 3, "3.0"],
  ['"-"0', 3, "-3"],
  ['"+/-"0.0', 1, "+/-1.0"],
  ["±0.0", 1.5, "±1.5"],
  ['0"±2"', 10, "10±2"],
  ["0\\.0", 55, "5.5"],
  ["0.0 dBm", 3, "3.0 dBm"],
  ['General" cm"', 2.5, "2.5 cm"],
  ["0.0%", 0.125, "12.5%"],
  ['0"%"', 25, "25%"],
  ['0;-0;"-"', 0, "0"],
  ['[=1]"Pass";"Fail"', 1, "Pass"],
  ['"unclosed', 3, "3"],
])("the format %s shows %d as %s", (code, value, shown) =>
  expect(textOf(formatterOf(code).number(value, false))).toBe(shown),
);

test("a format may give a text its unit, and tells a date", () => {
  expect(formatterOf('@" cm"').text("5")).toBe("5 cm");
  expect(formatterOf("[$-409]d-mmm").number(46_000, false).format.date).toBe(true);
});

describe("XLSX", () => {
  const xfs = (...items) => `<cellXfs>${items.join("")}</cellXfs>`;
  const withStyles = (rows, styles) =>
    zipOf({ ...packageParts({ Data: rows }), "xl/styles.xml": `<styleSheet xmlns="${MAIN}">${styles}</styleSheet>` });
  const run = (text, font) => `<r>${font === undefined ? "" : `<rPr>${font}</rPr>`}<t>${text}</t></r>`;
  const rich = (style, ...runs) => ({ xml: ` s="${style}" t="inlineStr"><is>${runs.join("")}</is>` });
  const struck = (value) => ({ xml: ` s="1"><v>${value}</v>` });

  test("struck characters and cells are gone, but a row that is all struck is still read", async () => {
    const rows = [
      [rich(0, run("50", "<strike/>"), run("5", "<b/>")), rich(1, run("50"), run("5", '<strike val="0"/>'))],
      [rich(0, run("5"), run("1,2)", '<vertAlign val="superscript"/>')), struck(50), 1],
      [struck(2450), struck(20), struck(5)],
    ];
    const styles = `<fonts><font/><font><strike/></font></fonts>${xfs("<xf/>", '<xf fontId="1"/>')}`;
    expect(await cellsIn(await withStyles(rows, styles))).toEqual([
      ["5", "5"],
      ["5¹²⁾", "", "1"],
      ["2450", "20", "5"],
    ]);
  });

  test("a style in several forms counts once", async () => {
    const forms =
      '<mc:AlternateContent><mc:Choice><xf/></mc:Choice><mc:Fallback><xf numFmtId="2"/></mc:Fallback></mc:AlternateContent>';
    const rows = [[1, 2].map((style) => ({ xml: ` s="${style}"><v>1</v>` }))];
    expect(await cellsIn(await withStyles(rows, xfs("<xf/>", forms, '<xf numFmtId="9"/>')))).toEqual([
      ["1.00", "100%"],
    ]);
  });

  test("a value under a merge is not seen", async () => {
    const sheet = sheetXml(
      [
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 9],
      ],
      mergesXml("B1:C2"),
    );
    expect(await cellsIn(await xlsxOf({ Data: sheet }))).toEqual([
      ["1", "2", ""],
      ["4", "", ""],
      ["7", "8", "9"],
    ]);
  });

  test("a formula's 0 is no result where the sheet awaits calculation and none has another", async () => {
    const [zero, empty, nine] = ["><f>9</f><v>0</v>", ' t="str"><f>9</f><v></v>', "><f>9</f><v>9</v>"].map((xml) => ({
      xml,
    }));
    const awaiting = (cells) => xlsxOf({ Data: [cells] }, { names: '<calcPr fullCalcOnLoad="1"/>' });
    expect(await cellsIn(await awaiting([0, zero, empty]))).toEqual([["0", NO_RESULT, NO_RESULT]]);
    expect(await cellsIn(await awaiting([zero, empty, nine]))).toEqual([["0", "", "9"]]);
    expect(await cellsIn(await xlsxOf({ Data: [[zero, empty]] }))).toEqual([["0", ""]]);
  });

  test("the plain reader and the XML parser agree, across chunks", async () => {
    const number = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.integer().map((n) => n / 1000),
    );
    const cell = fc.oneof(number, fc.string({ unit: "grapheme-composite", maxLength: 8 }), fc.constant(null));
    const rows = await fc.sample(fc.array(cell, { minLength: 1 }), { numRuns: 4000, seed: 1 });
    const xml = rowsXml(rows);
    const read = async (text) => (await sheetIn(await xlsxOf({ Data: sheetXml(text) }))).rows.map(({ cells }) => cells);
    expect(xml.length).toBeGreaterThan(512 * 1024);
    expect(await read(xml)).toEqual(await read(xml.replaceAll("<c r=", "<c  r=")));
  });
});

describe("CSV", () => {
  test.each([
    ["win1251", "Датчик протечки"],
    ["win1251", "ДАТЧИК"],
    ["win1251", "Модуль зв'язку"],
    ["koi8-r", "Датчик протечки"],
    ["cp866", "Датчик протечки"],
    ["win1250", "Czujnik wilgotności łączący"],
    ["win1253", "Αισθητήρας νερού"],
    ["win1254", "Işık ve ağırlık sensörü"],
    ["win1255", "חיישן מים"],
    ["win1256", "مستشعر المياه"],
    ["win874", "เซ็นเซอร์น้ำ"],
    ["win1252", "Füllstandsmeßgerät"],
    ["win1252", "10±2 µW"],
    ["gbk", "无线温度传感器"],
    ["gbk", "蓝牙耳机"],
    ["gbk", "蓝牙"],
    ["shiftjis", "温度センサー"],
    ["euckr", "무선 온도 센서"],
  ])("in %s: %s", async (encoding, name) =>
    expect((await cellsIn(iconv.encode(`Product,Frequency (MHz)\n${name},2440\n`, encoding)))[1][0]).toBe(name),
  );

  test.each([
    [
      'b,1,2\n",3,4\n",5,6',
      [
        ["b", "1", "2"],
        ['"', "3", "4"],
        ['"', "5", "6"],
      ],
    ],
    [
      'b,1,2\n",",4\n"a,b",5,"',
      [
        ["b", "1", "2"],
        ['"', '"', "4"],
        ["a,b", "5", '"'],
      ],
    ],
    [
      'b, 1, 2\n", 3, 4\nc, 5, 6',
      [
        ["b", " 1", " 2"],
        ['"', " 3", " 4"],
        ["c", " 5", " 6"],
      ],
    ],
    [
      'b,1,2\nc,",",4',
      [
        ["b", "1", "2"],
        ["c", ",", "4"],
      ],
    ],
    [
      'b,1,2\nc,3,"\nnote"\nd,4,"\nnote\n"',
      [
        ["b", "1", "2"],
        ["c", "3", "\nnote"],
        ["d", "4", "\nnote\n"],
      ],
    ],
  ])("a lone quotation mark is a ditto only where the row then fits: %j", async (text, cells) =>
    expect(await cellsIn(`${text}\n`)).toEqual(cells),
  );

  test("stray quotes that join rows with units refuse the file", () =>
    expect(sheetIn('a, 1 MHz, 3 dBm\n"b, 2 MHz, 30 dBm\nc", 3 MHz, 3 dBm\n')).rejects.toThrow(
      /stray quotation mark in row 2/,
    ));
});
