// Makes a sheet that exceljs wrote fit into another workbook.
import { columnLetters, LIMITS } from "../../documents/index.ts";
import type { AuthoredPage } from "./author.ts";
import { Element, escapeControls, escapeXml } from "./markup.ts";
import { boxOf, type Item, rowHeightOf } from "./page.ts";
import { STYLE_NAMES, type StyleIds } from "./palette.ts";
import { printPage } from "./print.ts";
import { RowWriter } from "./row-writer.ts";
import { aroundRows, quotedSheet, SHEET_ORDER } from "./worksheet.ts";

export interface Host {
  /** The namespace of its sheets: the strict format has its own. */
  namespace: string;
  styles: StyleIds;
  /** The size of its usual font. */
  fontPoints: number;
  /** The name that one of our pages has in it. */
  nameOf(page: string): string;
}

const LAST_ROW = LIMITS.rows.most;
const CUT_SHORT = "The sheet is full. The JSON report has the rest.";

function writeRow(writer: RowWriter, row: number, items: Item[], widths: readonly number[], styles: StyleIds): void {
  const boxes = (row === LAST_ROW ? [CUT_SHORT] : items).map(boxOf);
  let column = 0;
  writer.startRow(row, rowHeightOf(boxes, widths));
  for (const { value, style, span = 1 } of boxes) {
    if (typeof value === "number") writer.figure(column, styles[style], value);
    else writer.text(column, styles[style === "link" ? "text" : style], value);
    column += span;
  }
  writer.endRow();
}

function adopted({ xml, page, links }: AuthoredPage, host: Host, selected: boolean): Element {
  const sheet = new Element(
    xml.replace(
      /(<c r="\w+") s="(\d+)"/g,
      (_, start, id) => `${start} s="${host.styles[STYLE_NAMES[Number(id) - 1] ?? "text"]}"`,
    ),
  );
  sheet.set("xmlns", host.namespace).set("xmlns:r", undefined);
  sheet.remove(({ name }) => name === "dimension");
  sheet.child("sheetViews")?.children[0]?.set("tabSelected", selected ? 1 : undefined);
  printPage(sheet, page.widths, host.fontPoints);
  const hyperlinks = links.map(({ cell, link }) => {
    const target =
      "page" in link ? `${quotedSheet(host.nameOf(link.page))}!A1` : `${quotedSheet(link.sheet)}!${link.cell}`;
    return `<hyperlink ref="${cell}" location="${escapeXml(escapeControls(target))}"/>`;
  });
  if (links.length > 0) sheet.insert(`<hyperlinks>${hyperlinks.join("")}</hyperlinks>`, SHEET_ORDER);
  return sheet;
}

export function* pageXml(authored: AuthoredPage, host: Host, selected: boolean): Iterable<string | Buffer> {
  const { page, rest, rowCount } = authored;
  const sheet = adopted(authored, host, selected);
  yield aroundRows(sheet)[0];

  let row = rowCount;
  let writer: RowWriter | undefined;
  for (let next = rest.next(); !next.done && row < LAST_ROW; next = rest.next()) {
    writer ??= new RowWriter();
    writeRow(writer, ++row, next.value, page.widths, host.styles);
    if (writer.isFull) yield writer.take();
  }
  if (writer) yield writer.take();
  sheet.child("autoFilter")?.set("ref", `A${page.headingRow}:${columnLetters(page.widths.length - 1)}${row}`);
  yield aroundRows(sheet)[1];
}
