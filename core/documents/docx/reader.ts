import type { Piece } from "../document.ts";
import { pieceCounter } from "../isolated/count.ts";
import { raised } from "../layout/characters.ts";
import { markHeadings } from "../layout/headings.ts";
import { withTabbedTables } from "../layout/typed-table.ts";
import { openZip, relationshipsOf } from "../xlsx/package.ts";
import { Body } from "./body.ts";
import { Numbering } from "./numbering.ts";
import type { Notes } from "./runs.ts";
import { Styles } from "./styles.ts";
import { type Element, elementsOf, readElements } from "./tree.ts";

/** A note is read once, where it is first referred to. */
function notesOf(elements: Element[]): Notes {
  const unread = new Map(elements.map((note) => [`${note.name}Reference ${note.attributes.id}`, note]));
  let count = 0;
  return ({ name, attributes }) => {
    const content = unread.get(`${name} ${attributes.id}`);
    unread.delete(`${name} ${attributes.id}`);
    return content && { content, mark: raised(String(++count)) };
  };
}

export async function readDocx(path: string, part: string, progress: () => void): Promise<Piece[]> {
  const zip = await openZip(path);
  const related = await relationshipsOf(zip, part);
  const read = (kind: string) => elementsOf(zip, related.find((one) => one.kind === kind)?.part);
  const notes = notesOf([...(await read("footnotes")), ...(await read("endnotes"))]);
  const body = new Body(new Styles(await read("styles")), new Numbering(await read("numbering")), notes);
  const found: Piece[][] = [];
  const count = pieceCounter();
  await readElements(zip, part, (element) => {
    if (found.push(count(body.piecesOf(element))) % 100 === 0) progress();
  });
  zip.close();
  const pieces = withTabbedTables(found.flat());
  markHeadings(pieces.flatMap((piece) => body.styled.get(piece) ?? []));
  return pieces;
}
