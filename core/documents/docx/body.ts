// The paragraphs and tables of a DOCX into pieces.
import type { Extra } from "../book.ts";
import type { Contents, Piece } from "../document.ts";
import { embeddedObject } from "../embedded.ts";
import type { Styled } from "../layout/headings.ts";
import { paragraphOf } from "../layout/typed.ts";
import { piecesOfTable, type TypedCell } from "../layout/typed-table.ts";
import type { Numbering } from "./numbering.ts";
import { type Notes, writtenIn } from "./runs.ts";
import type { Styles } from "./styles.ts";
import { child, descendants, type Element, settingOf } from "./tree.ts";

const NOT_READ: Contents = { pieces: [], extras: [{ what: "An inserted file" }] };

const countOf = (setting: string | undefined, least: number) =>
  Math.min(1000, Math.max(least, Math.trunc(Number(setting)) || 0));

export class Body {
  /** Every paragraph that was read, for finding headings. */
  readonly styled = new Map<Piece, Styled>();
  /** What was met and not read. */
  readonly extras: Extra[] = [];
  /** The ids of the comments on paragraphs that hold a figure. */
  readonly commentsOnFigures = new Set<string | undefined>();
  /** The settings of its sections. */
  readonly sections: Element[] = [];
  private readonly styles: Styles;
  private readonly numbering: Numbering;
  private readonly notes: Notes;
  private readonly inserted: Map<string | undefined, Contents>;

  /** `inserted`: the files that Word shows as part of this one, by the ids of their relationships. */
  constructor(styles: Styles, numbering: Numbering, notes: Notes, inserted: Map<string | undefined, Contents>) {
    this.inserted = inserted;
    this.styles = styles;
    this.numbering = numbering;
    this.notes = notes;
  }

  piecesOf(element: Element): Piece[] {
    if (element.name === "p") return this.paragraph(element);
    if (element.name === "tbl") return this.table(element);
    if (element.name === "altChunk") return this.insertion(element);
    if (element.name === "sectPr") this.sections.push(element);
    return element.name.endsWith("Pr") ? [] : element.children.flatMap((one) => this.piecesOf(one));
  }

  private insertion({ attributes }: Element): Piece[] {
    const { pieces, extras } = this.inserted.get(attributes.id) ?? NOT_READ;
    for (const extra of extras) this.extras.push(extra);
    return structuredClone(pieces);
  }

  private paragraph(element: Element): Piece[] {
    const { text, size, bold, pictures, objects, comments, asides } = writtenIn(element, this.styles, this.notes);
    for (const program of objects) this.extras.push(embeddedObject(program));
    const section = child(child(element, "pPr"), "sectPr");
    if (section) this.sections.push(section);
    if (child(element, "subDoc")) this.extras.push(...NOT_READ.extras);
    for (const id of /\d/.test(text) ? comments : []) this.commentsOnFigures.add(id);
    const { heading, neverHeading, list } = this.styles.ofParagraph(element);
    const marked = list && text.trim() ? `${this.numbering.next(list)} ${text}` : text;
    const isHeading = heading !== undefined && marked.length < 200;
    const pieces: Piece[] = [];
    for (const line of isHeading ? [marked.replace(/\s+/g, " ")] : marked.split("\n")) {
      const paragraph = paragraphOf(line);
      if (!paragraph) continue;
      if (isHeading) paragraph.heading = heading;
      if (!neverHeading) this.styled.set(paragraph, { paragraph, size, bold });
      pieces.push(paragraph);
    }
    for (let i = 0; i < pictures; i++) pieces.push({ kind: "picture", wholePage: false });
    return pieces.concat(
      asides.flatMap(({ content, mark }) => {
        const inner = this.piecesOf(content);
        if (mark && inner[0]?.kind === "paragraph") inner[0].cells[0] = `${mark} ${inner[0].cells[0]}`;
        return inner;
      }),
    );
  }

  private table(element: Element): Piece[] {
    const cells: TypedCell[] = [];
    const above = new Map<number, TypedCell>();
    const rows = descendants(element, "tr").filter((row) => !child(child(row, "trPr"), "del"));
    rows.forEach((tr, row) => {
      let column = countOf(settingOf(child(tr, "trPr"), "gridBefore"), 0);
      for (const tc of descendants(tr, "tc")) {
        const settings = child(tc, "tcPr");
        const columns = countOf(settingOf(settings, "gridSpan"), 1);
        const goesOn = (name: string) => child(settings, name) !== undefined && settingOf(settings, name) !== "restart";
        const pieces = child(settings, "cellDel") ? [] : this.piecesOf(tc);
        const [upper, left] = [above.get(column), cells.at(-1)];
        // Word does not show what a cell holds that goes on from the one above.
        if (goesOn("vMerge") && upper?.columns === columns && upper.row + upper.rows === row) upper.rows++;
        else if (goesOn("hMerge") && left?.row === row && left.column + left.columns === column && pieces.length === 0)
          left.columns += columns;
        else {
          const cell = { row, column, rows: 1, columns, pieces };
          cells.push(cell);
          above.set(column, cell);
        }
        column += columns;
      }
    });
    return piecesOfTable(cells);
  }
}
