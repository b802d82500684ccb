// Opens a row of the user's XML for our cells.
import { address, columnIndex, type Row } from "../../documents/index.ts";
import { Element } from "./markup.ts";
import { LINE_POINTS } from "./row-height.ts";

const END = "</row>";

/** Nearly every row ends before our first column, and needs no parsing. */
function endsBefore(xml: string, first: number): boolean {
  const last = xml.lastIndexOf("<c ");
  if (last < 0 || !xml.startsWith('r="', last + 3) || !(xml.endsWith("</c></row>") || xml.endsWith('"/></row>')))
    return false;
  return (
    columnIndex(xml.slice(last + 6, xml.indexOf('"', last + 6))) < first &&
    !xml.includes("<c>", last) &&
    !xml.includes("<ext", last)
  );
}

/** `spans` is a hint of the row's extent, which our cells would make wrong. */
function withoutSpans(xml: string): string {
  const at = xml.lastIndexOf(' spans="', xml.indexOf(">"));
  return at < 0 ? xml : xml.slice(0, at) + xml.slice(xml.indexOf('"', at + 8) + 1);
}

/** Makes a row tall enough for our text. A height that the user has set stays. */
function atLeast(height: number, xml: string): string {
  if (height <= LINE_POINTS) return xml;
  const end = xml.indexOf(">");
  const start = xml.slice(0, end);
  const own = /\sht=["']([^"']*)["']/.exec(start);
  if (/customHeight=["'](?:1|true)/.test(start) || Number(own?.[1] ?? 0) >= height) return xml;
  return `${start.replace(/\s(?:ht|customHeight)=["'][^"']*["']/g, "")} ht="${height}" customHeight="1"${xml.slice(end)}`;
}

/** The row's XML before and after the columns `first` to `last`, without any cells of an earlier audit. */
export function aroundColumns(
  { xml = "", number, annotated }: Row,
  first: number,
  last: number,
  height: number,
): [before: string, after: string] {
  if (!annotated && endsBefore(xml, first)) return [atLeast(height, withoutSpans(xml.slice(0, -END.length))), END];
  const row = new Element(xml).set("spans", undefined);
  const [before, after]: [Element[], Element[]] = [[], []];
  let column = -1;
  for (const child of row.children) {
    if (child.name !== "c") {
      after.push(child);
      continue;
    }
    column = child.get("r") ? columnIndex(child.get("r") as string) : column + 1;
    // Within our columns the user's cells hold formatting only.
    if (annotated?.includes(column) || (column >= first && column <= last)) continue;
    const isPlaced = child.get("r") || (column < first && !annotated);
    (column < first ? before : after).push(isPlaced ? child : child.set("r", address(column, number)));
  }
  const [start = "", end = ""] = row
    .withText(`${before.join("")}\0${after.join("")}`)
    .toString()
    .split("\0");
  return [atLeast(height, start), end];
}
