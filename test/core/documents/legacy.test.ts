// A cell is what its reader sees, also in the formats that are read by value only.
import { CFB } from "@e965/xlsx";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { xlsbLooks, xlsLooks } from "../../../core/documents/legacy/binary-runs.ts";
import { cellsIn, sheetIn } from "../../support/cells.ts";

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
