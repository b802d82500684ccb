import type { Contents, Piece } from "../document.ts";
import { pieceCounter } from "../isolated/count.ts";
import { raised } from "../layout/characters.ts";
import { markHeadings } from "../layout/headings.ts";
import { withTabbedTables } from "../layout/typed-table.ts";
import { enforce } from "../limits.ts";
import { openZip, type Relationship, readBytes, relationshipsOf, type Zip } from "../xlsx/package.ts";
import { partOfKind } from "../xlsx/workbook.ts";
import { Body } from "./body.ts";
import { extrasOf } from "./extras.ts";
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

/** The files that `altChunk` inserts, as far as they can be read. One within another is not. */
async function insertedIn(zip: Zip, related: Relationship[], progress: () => void) {
  const inserted = new Map<string | undefined, Contents>();
  let size = 0;
  for (const { id, kind, part } of related) {
    if (kind.toLowerCase() !== "afchunk" || !part) continue;
    size += zip.sizeOf(part);
    enforce("size of a text", size, `Part ${part}`);
    const bytes = await readBytes(zip, part);
    const contents =
      bytes.toString("latin1", 0, 2) === "PK"
        ? await insertedDocx(bytes, progress)
        : (await import("./inserted-text.ts")).insertedText(bytes, part);
    if (contents) inserted.set(id, contents);
  }
  return inserted;
}

async function insertedDocx(bytes: Buffer, progress: () => void): Promise<Contents | undefined> {
  const zip = await openZip(bytes);
  const part = partOfKind(await relationshipsOf(zip, ""), "officeDocument");
  return part ? contentsOf(zip, part, progress, true) : undefined;
}

async function contentsOf(zip: Zip, part: string, progress: () => void, isInserted = false): Promise<Contents> {
  const related = await relationshipsOf(zip, part);
  const read = (kind: string) => elementsOf(zip, partOfKind(related, kind));
  const notes = notesOf([...(await read("footnotes")), ...(await read("endnotes"))]);
  const inserted = await insertedIn(zip, isInserted ? [] : related, progress);
  const body = new Body(new Styles(await read("styles")), new Numbering(await read("numbering")), notes, inserted);
  const found: Piece[][] = [];
  const count = pieceCounter();
  await readElements(zip, part, (element) => {
    if (found.push(count(body.piecesOf(element))) % 100 === 0) progress();
  });
  const extras = await extrasOf(zip, related, body);
  zip.close();
  const pieces = withTabbedTables(found.flat());
  markHeadings(pieces.flatMap((piece) => body.styled.get(piece) ?? []));
  return { pieces, extras };
}

export const readDocx = async (path: string, part: string, progress: () => void): Promise<Contents> =>
  contentsOf(await openZip(path), part, progress);
