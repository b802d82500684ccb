// Workbooks with one table of transmitters, and any mix of what Excel lets a user put around it.
import * as fc from "fast-check";
import { columnLetters } from "../../core/documents/index.ts";
import { escapeXml } from "../../core/report/xlsx/markup.ts";
import { MAIN, MEDIA, mergesXml, packageParts, relationshipsXml, sheetXml, zipOf } from "./xlsx.ts";

const PACKAGE = "http://schemas.openxmlformats.org/package/2006/relationships";
const maybe = (...values) => fc.constantFrom(undefined, ...values);

export const features = fc.record({
  name: fc.constantFrom("RF", "Bob's & Al's", "Summary"),
  list: maybe("table", "table", "headless table", "filter"),
  lastHeading: maybe("Remark", "FCC-D01: Verdict", "fcc-d01: Verdict", "lab: Margin (dB)"),
  formulas: fc.boolean(),
  aside: maybe("note below", "note beside", "note above", "table", "merge"),
  columns: maybe(
    '<cols><col min="1" max="16384" width="9"/></cols>',
    '<cols><col min="1" max="2" width="9"/></cols><cols><col min="3" max="9" width="9"/></cols>',
  ),
  setup: maybe('<pageSetup scale="50"/>', '<pageSetup orientation="portrait"/>'),
  chart: fc.boolean(),
  signed: fc.boolean(),
});

function tableXml(id, ref, names, isHeadless) {
  const columns = names.map((name, i) => `<tableColumn id="${i + 1}" name="${name}"/>`).join("");
  const filter =
    isHeadless || id > 1
      ? ""
      : `<autoFilter ref="${ref}"/><sortState ref="${ref.replace("A1", "A2")}"><sortCondition ref="B2:B3"/></sortState>`;
  return `<table xmlns="${MAIN}" id="${id}" name="T${id}" displayName="T${id}" ref="${ref}"${isHeadless ? ' headerRowCount="0"' : ""}>${filter}<tableColumns count="${names.length}">${columns}</tableColumns></table>`;
}

export function workbookWith({
  name = "RF",
  list,
  lastHeading,
  formulas,
  aside,
  columns = "",
  setup = "",
  chart,
  signed,
}) {
  const headings = ["Frequency (MHz)", "Power (dBm)", "Distance (mm)", ...(lastHeading ? [lastHeading] : [])];
  const rows = [[...headings], [2412, 3, 5], [2437, 20, 5], [], [], [], []];
  const put = (row, column, cell) => {
    while (rows[row - 1].length < column) rows[row - 1].push(null);
    rows[row - 1][column] = cell;
  };
  const isHeadless = list === "headless table";
  const ref = `A${isHeadless ? 2 : 1}:${columnLetters(headings.length - 1)}${aside === "merge" ? 7 : 3}`;
  const tables = list?.endsWith("table") ? [tableXml(1, ref, headings, isHeadless)] : [];
  if (formulas) put(2, 4, { xml: ' t="str"><f>IF(B2&gt;30,"check","")</f><v></v>' });
  if (aside?.startsWith("note")) put({ "note above": 1, "note beside": 3, "note below": 7 }[aside], 6, "Checked");
  if (aside === "table") {
    put(1, 6, "Instrument");
    put(2, 6, "Meter");
    tables.push(tableXml(2, "G1:G2", ["Instrument"]));
  }
  const after = [
    list === "filter" ? `<autoFilter ref="${ref}"/>` : "",
    aside === "merge" ? mergesXml("G6:H7") : "",
    setup,
    tables.length > 0
      ? `<tableParts>${tables.map((_, i) => `<tablePart r:id="rId${i + 1}"/>`).join("")}</tableParts>`
      : "",
  ];
  const extra = {
    ...Object.fromEntries(tables.map((xml, i) => [`xl/tables/table${i + 1}.xml`, [`${MEDIA}.table+xml`, xml]])),
    "docProps/app.xml": [
      "application/vnd.openxmlformats-officedocument.extended-properties+xml",
      `<Properties xmlns="http://schemas.openxmlformats.org/officeDocument/2006/extended-properties" xmlns:vt="http://schemas.openxmlformats.org/officeDocument/2006/docPropsVTypes"><HeadingPairs><vt:vector size="2" baseType="variant"><vt:variant><vt:lpstr>Worksheets</vt:lpstr></vt:variant><vt:variant><vt:i4>1</vt:i4></vt:variant></vt:vector></HeadingPairs><TitlesOfParts><vt:vector size="1" baseType="lpstr"><vt:lpstr>${escapeXml(name)}</vt:lpstr></vt:vector></TitlesOfParts></Properties>`,
    ],
    ...(formulas && {
      "xl/calcChain.xml": [`${MEDIA}.calcChain+xml`, `<calcChain xmlns="${MAIN}"><c r="E2" i="1"/></calcChain>`],
    }),
    ...(signed && {
      "_xmlsignatures/origin.sigs": ["application/vnd.openxmlformats-package.digital-signature-origin", ""],
      "_xmlsignatures/sig1.xml": [
        "application/vnd.openxmlformats-package.digital-signature-xmlsignature+xml",
        "<Signature/>",
      ],
    }),
  };
  const selected = '<sheetViews><sheetView tabSelected="1" workbookViewId="0"/></sheetViews>';
  const parts = packageParts(
    {
      [name]: sheetXml(rows, after.join(""), columns),
      Other: chart ? `<chartsheet xmlns="${MAIN}">${selected}</chartsheet>` : sheetXml([], "", selected),
    },
    {
      types: Object.fromEntries(Object.entries(extra).map(([part, [type]]) => [`/${part}`, type])),
      related: formulas ? [["calcChain", "calcChain.xml"]] : [],
    },
  );
  if (chart)
    parts["xl/_rels/workbook.xml.rels"] = parts["xl/_rels/workbook.xml.rels"].replace(
      /worksheet(?=" Target="worksheets\/sheet2)/,
      "chartsheet",
    );
  parts["xl/worksheets/_rels/sheet1.xml.rels"] = relationshipsXml(
    tables.map((_, i) => ["table", `../tables/table${i + 1}.xml`]),
  );
  parts["_rels/.rels"] = relationshipsXml([
    ["officeDocument", "xl/workbook.xml"],
    ["extended-properties", "docProps/app.xml"],
    ...(signed ? [[`${PACKAGE}/digital-signature/origin`, "_xmlsignatures/origin.sigs"]] : []),
  ]);
  return zipOf({ ...parts, ...Object.fromEntries(Object.entries(extra).map(([part, [, xml]]) => [part, xml])) });
}
