// A cell is what its reader sees, in every format.
import { join } from "node:path";
import { CFB } from "@e965/xlsx";
import * as fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { NO_RESULT, openBook, textOf } from "../../../core/documents/index.ts";
import { xlsbLooks, xlsLooks } from "../../../core/documents/legacy/binary-runs.ts";
import { formatterOf } from "../../../core/documents/number-format.ts";
import { folderWith } from "../../support/files.ts";
import { MAIN, mergesXml, packageParts, rowsXml, sheetXml, xlsxOf, zipOf } from "../../support/xlsx.ts";

async function sheetIn(content) {
  const book = await openBook({ path: join(folderWith({ input: content }), "input"), name: "input.csv" });
  const rows = [];
  for await (const batch of book.sheets[0].rows()) rows.push(...batch);
  const merges = await book.sheets[0].merges();
  book.close();
  return { rows, merges };
}
const cellsIn = async (content) =>
  (await sheetIn(content)).rows.map(({ cells }) => cells.map((cell) => (cell === NO_RESULT ? cell : textOf(cell))));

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

  test("a formula's 0 is no result where the workbook was never calculated", async () => {
    const rows = [
      [0, ...["><f>9</f><v>0</v>", ' t="str"><f>9</f><v></v>', "><f>9</f><v>9</v>"].map((xml) => ({ xml }))],
    ];
    const awaiting = await xlsxOf({ Data: rows }, { names: '<calcPr fullCalcOnLoad="1"/>' });
    expect(await cellsIn(awaiting)).toEqual([["0", NO_RESULT, NO_RESULT, "9"]]);
    expect(await cellsIn(await xlsxOf({ Data: rows }))).toEqual([["0", "0", "", "9"]]);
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

describe("HTML", () => {
  const row = (...cells) => `<tr>${cells.map((cell) => `<td>${cell}`).join("")}`;
  const grid = `<table>${row("a", "b")}${row(1, 2)}</table>`;

  test.each([
    [
      "entities and raised text",
      `<table>${row("10&plusmn;2", "5<sup>1</sup>", "a<br>\n b&nbsp;")}`,
      [["10±2", "5¹", "a\nb"]],
    ],
    [
      "struck text",
      `<style>.x{text-decoration:line-through}</style><table>${row("<del>50</del>5", "<i class=x>9</i>", 1)}`,
      [["5", "", "1"]],
    ],
    [
      "text around a table",
      `<div>Gain: <b>2</b> dBi</div>${grid}<p>End`,
      [["Gain: 2 dBi"], ["a", "b"], ["1", "2"], ["End"]],
    ],
    [
      "a table that arranges a cell",
      `<table>${row(1, `<table>${row("x", "y")}</table>`)}${row(3, 4)}`,
      [
        ["1", "x y"],
        ["3", "4"],
      ],
    ],
    [
      "a table in a frame",
      `<table>${row("Title")}${row(grid)}${row("End")}`,
      [["Title"], ["a", "b"], ["1", "2"], ["End"]],
    ],
    ["a table beside other cells", `<table>${row(7, grid)}${row(8, 9)}`, [["7"], ["8", "9"], ["a", "b"], ["1", "2"]]],
    [
      "a declared code page",
      iconv.encode(`<html><meta charset="koi8-r"><table>${row("Ж", "°")}`, "koi8-r"),
      [["Ж", "°"]],
    ],
    ["a declaration that is wrong", `<html><meta charset="gb2312"><table>${row("±", "é")}`, [["±", "é"]]],
  ])("with %s", async (_, page, cells) =>
    expect(await cellsIn(typeof page === "string" ? `<html>${page}` : page)).toEqual(cells),
  );

  test("spans place later cells, and never overlap", async () => {
    const { rows, merges } = await sheetIn("<table><tr><td rowspan=2>a<td>b<td rowspan=2>c<tr><td colspan=2>d<td>e");
    expect(rows[1].cells).toEqual(["", "d", "", "e"]);
    expect(merges.map(({ left, bottom }) => [left, bottom])).toEqual([
      [0, 2],
      [2, 2],
    ]);
  });

  test("that is nested without end is refused", () =>
    expect(sheetIn(`<html>${"<div>".repeat(100_000)}`)).rejects.toThrow(/nested more than 400/));
});

describe("ODS and Excel 2003's XML", () => {
  const style = (name, property) =>
    `<style:style style:name="${name}"><style:text-properties style:${property}/></style:style>`;
  const text = (xml) => `<table:table-cell office:value-type="string"><text:p>${xml}</text:p></table:table-cell>`;
  const number = (value, shown, more = "") =>
    `<table:table-cell${more} office:value-type="float" office:value="${value}"><text:p>${shown}</text:p></table:table-cell>`;
  const content = `<office:automatic-styles>${style("up", 'text-position="33% 58%"')}${style("out", 'text-line-through-style="solid"')}</office:automatic-styles><office:body><office:spreadsheet><table:table table:name="S"><table:table-row>${[
    text('5<text:span text:style-name="up">1</text:span>'),
    text('<text:span text:style-name="out">50</text:span>5 &lt; 6'),
    number(9, "9", ' table:style-name="out"'),
    number(5000, "5.0 mm"),
    number(2412, "2,412"),
  ].join("")}</table:table-row></table:table></office:spreadsheet></office:body>`;
  const SHOWN = [["5¹", "5 < 6", "", "5.0 mm", "2412"]];

  test("flat and zipped", async () => {
    const mimetype = "application/vnd.oasis.opendocument.spreadsheet";
    const zip = CFB.utils.cfb_new();
    const manifest = `<manifest:manifest><manifest:file-entry manifest:full-path="/" manifest:media-type="${mimetype}"/></manifest:manifest>`;
    CFB.utils.cfb_add(zip, "/styles.xml", Buffer.from("<office:document-styles/>"));
    CFB.utils.cfb_add(zip, "/META-INF/manifest.xml", Buffer.from(manifest));
    CFB.utils.cfb_add(
      zip,
      "/content.xml",
      Buffer.from(`<office:document-content>${content}</office:document-content>`),
    );
    expect(await cellsIn(CFB.write(zip, { type: "buffer", fileType: "zip" }))).toEqual(SHOWN);
    expect(
      await cellsIn(`<?xml version="1.0"?><office:document office:mimetype="${mimetype}">${content}</office:document>`),
    ).toEqual(SHOWN);
  });

  test("Excel 2003", async () => {
    const cells = `<Cell><ss:Data ss:Type="String"><S>50</S>5<Sup>1</Sup></ss:Data></Cell><Cell ss:StyleID="s"><Data ss:Type="Number">9</Data></Cell><Cell><Data ss:Type="Number">1</Data></Cell>`;
    const styles = '<Styles><Style ss:ID="s"><Font ss:StrikeThrough="1"/></Style></Styles>';
    expect(
      await cellsIn(
        `<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet">${styles}<Worksheet ss:Name="S"><Table><Row>${cells}</Row></Table></Worksheet></Workbook>`,
      ),
    ).toEqual([["5¹", "", "1"]]);
  });
});

describe("the fonts of binary workbooks", () => {
  const words = (...values) => Buffer.from(Uint16Array.from(values).buffer);
  const LOOKS = [
    [
      { row: 1, column: 2, text: "5¹" },
      { row: 1, column: 3 },
    ],
  ];

  test("XLS, with a string that goes on in another record and another width", () => {
    const record = (type, ...data) => Buffer.concat([words(type, Buffer.concat(data).length), ...data]);
    const font = (flags, script) => record(0x31, words(0, flags, 0, 0, script));
    const globals = (start) =>
      Buffer.concat([
        ...[font(0, 0), font(8, 0), font(0, 0), font(0, 0), font(0, 1)],
        ...[record(0xe0, words(0)), record(0xe0, words(1)), record(0x85, words(start, 0))],
        record(0xfc, words(2, 0, 2, 0, 1), Buffer.from("\0x"), words(4), Buffer.from([8]), words(3), Buffer.from("50")),
        record(0x3c, Buffer.from([1]), Buffer.from("51", "utf16le"), words(0, 1, 2, 0, 3, 5)),
        record(0x0a),
      ]);
    const sheet = [record(0xfd, words(1, 2, 0, 1, 0)), record(0xbd, words(1, 3, 1, 0, 0, 0, 0, 0, 4))];
    expect(xlsLooks(Buffer.concat([globals(globals(0).length), ...sheet]))).toEqual(LOOKS);
  });

  test("XLSB", () => {
    const record = (type, ...data) => Buffer.concat([Buffer.from([type, Buffer.concat(data).length]), ...data]);
    const styles = [
      ...[
        [0, 0],
        [8, 0],
        [0, 1],
      ].map(([flags, script]) => record(43, words(0, flags, 0, script))),
      record(47, words(0, 0, 0)),
      record(47, words(0, 0, 1)),
    ];
    const strings = record(19, Buffer.from([1]), words(2, 0), Buffer.from("51", "utf16le"), words(1, 0, 1, 2));
    const sheet = [record(0, words(1, 0)), record(7, words(2, 0, 0, 0, 0, 0)), record(2, words(3, 0, 1, 0, 0, 0))];
    expect(xlsbLooks(Buffer.concat(styles), strings, [Buffer.concat(sheet)])).toEqual(LOOKS);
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
