// Blocks in reading order into the pieces of a document.
import type { Piece } from "../document.ts";
import { withAlignedTables } from "./aligned.ts";
import { withTablesJoined } from "./continued.ts";
import { gridOf } from "./grid.ts";
import { markHeadings, type Styled } from "./headings.ts";
import { around, type Block, type Line, type Phrase, runsOf, spotOf, type Table } from "./page.ts";
import { paragraphsOf } from "./paragraphs.ts";
import { withPastedTables } from "./pasted.ts";
import { textOfCell, vocabularyOf } from "./wrapping.ts";

const linesIn = (block: Block): Phrase[] =>
  block.kind === "line" ? [block] : block.kind === "table" ? block.cells.flatMap((cell) => cell.lines) : [];

const plainTextOf = (block: Block) => (block.kind === "line" && block.phrases.length === 1 ? block.text : undefined);

/** Its cells have no places of their own, so each stands for the whole table. */
function pastedTable(rows: string[][], lines: Block[]): Table {
  const [{ frame }] = lines as [Block];
  const box = around(lines.filter((line) => line.frame === frame));
  const cells = rows.flatMap((texts, row) =>
    texts.map((text, column) => ({
      row,
      column,
      rows: 1,
      columns: 1,
      frame,
      box,
      lines: [{ ...box, text, words: [] }],
    })),
  );
  return { kind: "table", ...box, frame, edges: [box.left, box.right], ruled: false, cells };
}

export function piecesOf(blocks: readonly Block[]): Piece[] {
  const known = vocabularyOf(blocks.flatMap(linesIn));
  const styled: Styled[] = [];
  const all = withPastedTables(withTablesJoined(withAlignedTables(blocks)), plainTextOf, pastedTable);
  const runs = runsOf(all, (a, b) => a.kind !== "line" || b.kind !== "line");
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
