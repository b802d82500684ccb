import { expect, test } from "vitest";
import { rangeText } from "../../../core/documents/index.ts";
import { cell, docxOf, paragraph, row, run, table } from "../../support/docx.ts";
import { documentOf, read, shown } from "../../support/pieces.ts";

const body = async (xml, parts) => read(await docxOf(xml, parts));
const RAISED = '<w:vertAlign w:val="superscript"/>';

test("insertions count; deletions, moved, hidden and struck text and the codes of fields do not", async () => {
  const styles =
    '<w:style w:styleId="Unseen"><w:rPr><w:vanish/></w:rPr></w:style><w:style w:styleId="Heir"><w:basedOn w:val="Unseen"/></w:style>';
  const runs = [
    "<w:del><w:r><w:delText>4</w:delText></w:r></w:del>",
    `<w:moveFrom>${run("5")}</w:moveFrom>`,
    `<w:ins>${run("12", "<w:rPrChange><w:rPr><w:vanish/></w:rPr></w:rPrChange>")}</w:ins>`,
    run("6", "<w:vanish/>"),
    run("7", '<w:rStyle w:val="Heir"/>'),
    run("8", "<w:strike/>"),
    "<w:r><w:instrText>REF 9</w:instrText></w:r>",
    `<w:sdt><w:sdtContent>${run(" dBm", '<w:vanish w:val="0"/>')}</w:sdtContent></w:sdt>`,
  ];
  const rows = table(["BLE", "4"], row(["Gone", "5"], "<w:del/>"), row(["New", "6"], "<w:ins/>"));
  expect(await body(paragraph(runs.join("")) + rows, { styles })).toEqual([
    "12 dBm",
    [
      ["BLE", "4"],
      ["New", "6"],
    ],
  ]);
});

test("raised digits, symbols, footnotes, text boxes and pictures", async () => {
  const box = `<w:txbxContent>${paragraph("Gain\t2 dBi")}</w:txbxContent>`;
  const runs = [
    run("19") + run("1", RAISED),
    '<w:r><w:sym w:font="Symbol" w:char="F0B1"/></w:r>',
    run("p", '<w:rFonts w:ascii="Symbol"/>'),
    run(" 20"),
    '<w:r><w:footnoteReference w:id="7"/></w:r>',
    `<w:r><mc:AlternateContent><mc:Choice><w:drawing>${box}</w:drawing></mc:Choice><mc:Fallback><w:pict>${box}</w:pict></mc:Fallback></mc:AlternateContent></w:r>`,
    "<w:r><w:drawing><blip/></w:drawing></w:r>",
  ];
  const footnotes = `<w:footnote w:id="7">${paragraph("With the booster.")}</w:footnote>`;
  expect(await body(paragraph(runs.join("")), { footnotes })).toEqual([
    "19¹±π 20¹",
    "[picture]",
    "¹ With the booster.",
    "Gain\t2 dBi",
  ]);
});

test("an equation is written on one line", async () => {
  const text = (content) => `<m:r><m:t>${content}</m:t></m:r>`;
  const square = `<m:sSup><m:e>${text("20")}</m:e><m:sup>${text("2")}</m:sup></m:sSup>`;
  const root = `<m:rad><m:deg/><m:e>${text("2.48")}</m:e></m:rad>`;
  const fraction = `<m:f><m:num>${text("79.4")}</m:num><m:den>${text("4𝜋×")}${square}</m:den></m:f>`;
  expect(await body(paragraph(`<m:oMath>${text("S=")}${fraction}${text("×")}${root}</m:oMath>`))).toEqual([
    "S= 79.4/(4π×20²) ×√2.48",
  ]);
});

test("merged cells, lines of a cell, a table in a cell and a frame", async () => {
  const rows = table(
    [
      cell("Mode", '<w:vMerge w:val="restart"/>'),
      cell(paragraph("Power") + paragraph("(dBm)"), '<w:gridSpan w:val="2"/>'),
    ],
    [cell("", "<w:vMerge/>"), cell(paragraph("4") + paragraph("5")), cell(table(["a", "1"]))],
    row(["6", "7"], '<w:gridBefore w:val="1"/>'),
  );
  const { pieces } = await documentOf(await docxOf(table([cell(paragraph("Framed") + rows)])));
  expect(shown(pieces)).toEqual([
    "Framed",
    [
      ["Mode", "Power (dBm)"],
      ["", "4\n5"],
      ["", "6", "7"],
    ],
    [["a", "1"]],
  ]);
  expect(pieces[1].merges.map(rangeText)).toEqual(["A1:A2", "B1:C1"]);
});

test("headings by style, numbering and weight, but not in the contents; and a table typed with tabs", async () => {
  const level = (text) => `<w:lvl><w:start w:val="1"/><w:lvlText w:val="${text}"/></w:lvl>`;
  const numbering = `<w:abstractNum w:abstractNumId="0">${level("%1")}${level("%1.%2")}</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>`;
  const styles = ["toc 1", "heading 1"]
    .map((name, id) => `<w:style w:styleId="${id}"><w:name w:val="${name}"/></w:style>`)
    .join("");
  const numbered = (depth) => `<w:numPr><w:ilvl w:val="${depth}"/><w:numId w:val="1"/></w:numPr>`;
  const xml = [
    paragraph(run("1 Results", "<w:b/>"), '<w:pStyle w:val="0"/>'),
    paragraph("Results", `<w:pStyle w:val="1"/>${numbered(0)}`),
    paragraph("Bluetooth", numbered(1)),
    paragraph(run("Worst case", "<w:b/>")),
    ...["Mode\tMHz\t\tdBm", "BLE\t2402\t4"].map((line) => paragraph(line)),
  ];
  expect(await body(xml.join(""), { styles, numbering })).toEqual([
    "1 Results",
    "# 1 Results",
    "## 1.1 Bluetooth",
    "### Worst case",
    [
      ["Mode", "MHz", "dBm"],
      ["BLE", "2402", "4"],
    ],
  ]);
});
