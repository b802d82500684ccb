// Opens a row of the user's XML for our cells.
import { address, columnIndex, type Row, type StoredRow } from "../../documents/index.ts";
import { Element, escapeXml } from "./markup.ts";
import { LINE_POINTS } from "./row-height.ts";
import type { RowWriter } from "./row-writer.ts";

const END = "</row>";
const TAG_END = 62;

export interface Opening {
  /** The columns that our cells take, and the height that they need. */
  first: number;
  last: number;
  height: number;
  /** Headings for other columns, which an Excel table needs. */
  names?: ReadonlyMap<number, string>;
  /** Called where the user had typed a formula into a cell that is ours. */
  onFormulaLost(): void;
}

/** `spans` is a hint of the row's extent, which our cells would make wrong. */
function withoutSpans(tag: string): string {
  const at = tag.indexOf(' spans="');
  return at < 0 ? tag : tag.slice(0, at) + tag.slice(tag.indexOf('"', at + 8) + 1);
}

/** Makes a row tall enough for our text. A height that the user has set stays; ours is not marked as set. */
function atLeast(height: number, tag: string): string {
  if (height <= LINE_POINTS) return tag;
  if (!/ht=/.test(tag)) return `${tag} ht="${height}"`;
  const own = /\sht=["']([^"']*)["']/.exec(tag);
  if (/customHeight=["'](?:1|true)/.test(tag) || Number(own?.[1] ?? 0) >= height) return tag;
  return `${tag.replace(own?.[0] ?? "", "")} ht="${height}"`;
}

function aroundColumns(
  xml: string,
  { number, annotated }: Row,
  { first, last, names, onFormulaLost }: Opening,
): string[] {
  const row = new Element(xml).set("spans", undefined);
  const cells: [column: number, xml: string][] = [[first - 0.5, "\0"]];
  let column = -1;
  for (const child of row.children.filter(({ name }) => name === "c")) {
    column = child.get("r") ? columnIndex(child.get("r") as string) : column + 1;
    // Within our columns the user's cells hold formatting only.
    const isOurs = annotated?.includes(column) || names?.has(column) || (column >= first && column <= last);
    if (!isOurs) cells.push([column, child.set("r", child.get("r") ?? address(column, number)).toString()]);
    else if (/<(?:\w+:)?f[\s/>]/.test(child.text)) onFormulaLost();
  }
  for (const [place, name] of names ?? [])
    cells.push([
      place,
      row.prefixed(`<c r="${address(place, number)}" t="inlineStr"><is><t>${escapeXml(name)}</t></is></c>`),
    ]);
  const inner = [
    ...cells.sort(([a], [b]) => a - b).map(([, text]) => text),
    ...row.children.filter(({ name }) => name !== "c"),
  ];
  return row.withText(inner.join("")).toString().split("\0");
}

/** Writes the row up to our columns, without any cells of an earlier audit. Returns what is to follow ours. */
export function openRow(writer: RowWriter, row: Row, opening: Opening): string {
  const { bytes, from, to, lastColumn } = row.stored as StoredRow;
  writer.inRow(row.number);
  // Nearly every row ends before our first column, and needs no parsing.
  if (lastColumn !== undefined && lastColumn < opening.first && !row.annotated && !opening.names?.size) {
    let tagEnd = from;
    while (bytes[tagEnd] !== TAG_END) tagEnd++;
    writer.raw(atLeast(opening.height, withoutSpans(bytes.toString("utf8", from, tagEnd))));
    writer.copy(bytes, tagEnd, to - END.length);
    return END;
  }
  const [before = "", after = ""] = aroundColumns(bytes.toString("utf8", from, to), row, opening);
  const tagEnd = before.indexOf(">");
  writer.raw(atLeast(opening.height, before.slice(0, tagEnd)) + before.slice(tagEnd));
  return after;
}
