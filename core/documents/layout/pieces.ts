// Blocks in reading order into the pieces of a document.
import type { Piece } from "../document.ts";
import { withAlignedTables } from "./aligned.ts";
import { withTablesJoined } from "./continued.ts";
import { gridOf } from "./grid.ts";
import { markHeadings, type Styled } from "./headings.ts";
import { type Block, type Line, type Phrase, runsOf, spotOf } from "./page.ts";
import { paragraphsOf } from "./paragraphs.ts";
import { textOfCell, vocabularyOf } from "./wrapping.ts";

const linesIn = (block: Block): Phrase[] =>
  block.kind === "line" ? [block] : block.kind === "table" ? block.cells.flatMap((cell) => cell.lines) : [];

export function piecesOf(blocks: readonly Block[]): Piece[] {
  const known = vocabularyOf(blocks.flatMap(linesIn));
  const styled: Styled[] = [];
  const runs = runsOf(withTablesJoined(withAlignedTables(blocks)), (a, b) => a.kind !== "line" || b.kind !== "line");
  const pieces = runs.flatMap((run): Piece[] => {
    const [block] = run as [Block];
    if (block.kind === "figure")
      return [{ kind: "picture", spot: spotOf(block, block.frame), wholePage: block.wholePage }];
    if (block.kind === "table") {
      const cells = block.cells.map(({ row, column, rows, columns, lines, room, box, frame }) => ({
        row,
        column,
        rows,
        columns,
        text: textOfCell(lines, room, known),
        spot: spotOf(box, frame),
      }));
      return [gridOf(cells)];
    }
    return paragraphsOf(run as Line[], known).map((one) => {
      styled.push(one);
      return one.paragraph;
    });
  });
  markHeadings(styled);
  return pieces;
}
