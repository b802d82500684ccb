// The paragraphs and tables of a DOCX into pieces.
import type { Piece } from "../document.ts";
import type { Styled } from "../layout/headings.ts";
import { paragraphOf } from "../layout/typed.ts";
import { piecesOfTable, type TypedCell } from "../layout/typed-table.ts";
import type { Numbering } from "./numbering.ts";
import { type Notes, writtenIn } from "./runs.ts";
import type { Styles } from "./styles.ts";
import { child, descendants, type Element, settingOf } from "./tree.ts";

const countOf = (setting: string | undefined, least: number) =>
  Math.min(1000, Math.max(least, Math.trunc(Number(setting)) || 0));

export class Body {
  /** Every paragraph that was read, for finding headings. */
  readonly styled = new Map<Piece, Styled>();
  private readonly styles: Styles;
  private readonly numbering: Numbering;
  private readonly notes: Notes;

  constructor(styles: Styles, numbering: Numbering, notes: Notes) {
    this.styles = styles;
    this.numbering = numbering;
    this.notes = notes;
  }

  piecesOf(element: Element): Piece[] {
    if (element.name === "p") return this.paragraph(element);
    if (element.name === "tbl") return this.table(element);
    // Another file that Word shows in this place.
    if (element.name === "altChunk") return [{ kind: "picture", wholePage: true }];
    return element.name.endsWith("Pr") ? [] : element.children.flatMap((one) => this.piecesOf(one));
  }

  private paragraph(element: Element): Piece[] {
    const { text, size, bold, pictures, asides } = writtenIn(element, this.styles, this.notes);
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
