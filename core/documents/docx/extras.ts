// The text of a DOCX that stands outside its body: heads, feet, comments and diagrams.
import { type Cell, type Extra, textOf } from "../book.ts";
import type { Piece } from "../document.ts";
import type { Relationship, Zip } from "../xlsx/package.ts";
import { partOfKind } from "../xlsx/workbook.ts";
import type { Body } from "./body.ts";
import { type Element, elementsOf, switchOf } from "./tree.ts";

/** By the kinds of their parts' relationships. */
const OUTSIDE = new Map([
  ["header", "A page's head"],
  ["footer", "A page's foot"],
  ["diagramData", "A diagram"],
  ["comments", "A comment"],
]);

const rowsIn = (piece: Piece): { cells: Cell[] }[] =>
  piece.kind === "grid" ? piece.rows : piece.kind === "paragraph" ? [piece] : [];

const linesIn = (pieces: Piece[]): string[] =>
  pieces.flatMap(rowsIn).flatMap(({ cells }) => cells.map(textOf).filter(Boolean).join("\t") || []);

/** Word keeps the heads and feet of first and even pages after they are switched off. Returns their ids. */
function switchedOff(sections: Element[], settings: Element[]): Set<string | undefined> {
  const root: Element = { name: "settings", attributes: {}, children: settings, text: "" };
  const isOff: Record<string, boolean> = {
    first: !sections.some((section) => switchOf(section, "titlePg")),
    even: !switchOf(root, "evenAndOddHeaders"),
  };
  const references = sections.flatMap(({ children }) => children.map(({ attributes }) => attributes));
  return new Set(references.filter(({ type = "" }) => isOff[type]).map(({ id }) => id));
}

/** `body` has read the document. */
export async function extrasOf(zip: Zip, related: Relationship[], body: Body): Promise<Extra[]> {
  const off = switchedOff(body.sections, await elementsOf(zip, partOfKind(related, "settings")));
  const extras: Extra[] = [];
  for (const { id, kind, part } of related) {
    const what = OUTSIDE.get(kind);
    if (!what || off.has(id)) continue;
    for (const element of await elementsOf(zip, part)) {
      const isText = element.name !== "comment";
      const onFigure = !isText && body.commentsOnFigures.has(element.attributes.id);
      for (const text of linesIn(body.piecesOf(element))) extras.push({ what, text, isText, onFigure });
    }
  }
  return [...extras, ...body.extras];
}
