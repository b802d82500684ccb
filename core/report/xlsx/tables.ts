// An Excel table must take in our columns: sorting it would otherwise part each row from its results.
import { isOwnHeading, parseRange, rangeText } from "../../documents/index.ts";
import { Element, escapeXml } from "./markup.ts";
import { widenFilter } from "./worksheet.ts";

export interface TableEdits {
  parts: [string, Element][];
  /** Rows in which a table names an earlier audit's columns amid the user's own. Those headings must stay. */
  keptHeadings: Set<number>;
}

/** `headings` are ours, by the row that holds them; they begin in column `first`. */
export function widenTables(
  tables: readonly { part: string; xml: string }[],
  first: number,
  headings: (row: number) => string[] | undefined,
): TableEdits {
  const edits: TableEdits = { parts: [], keptHeadings: new Set() };
  for (const { part, xml } of tables) {
    const table = new Element(xml);
    const [range, columns] = [parseRange(table.get("ref") ?? ""), table.child("tableColumns")];
    if (
      !range ||
      !columns ||
      table.get("headerRowCount") === "0" ||
      (table.get("tableType") ?? "worksheet") !== "worksheet"
    )
      continue;
    const isOurs = (column: Element | undefined) => isOwnHeading(column?.get("name"));
    const before = columns.children.length;
    while (columns.children.length > 1 && isOurs(columns.children.at(-1))) columns.children.pop();
    if (columns.children.some(isOurs)) edits.keptHeadings.add(range.top);
    const names =
      range.left + columns.children.length === first && !edits.keptHeadings.has(range.top)
        ? headings(range.top)
        : undefined;
    if (!names && columns.children.length === before) continue;
    let id = columns.children.reduce((most, column) => Math.max(most, Number(column.get("id"))), 0);
    for (const name of names ?? []) columns.insert(`<tableColumn id="${++id}" name="${escapeXml(name)}"/>`);
    const right = range.left + columns.children.length - 1;
    columns.set("count", columns.children.length);
    widenFilter(table.set("ref", rangeText({ ...range, right })), new Set([range.top]), right);
    edits.parts.push([part, table]);
  }
  return edits;
}
