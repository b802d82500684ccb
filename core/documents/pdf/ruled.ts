// The tables that rules draw.
import { linesOf } from "../layout/lines.ts";
import {
  around,
  type Box,
  centreOf,
  commonest,
  type Frame,
  heightOf,
  holds,
  type Line,
  lettersIn,
  middleOf,
  type Phrase,
  runsOf,
  type Slot,
  type Table,
  type TableCell,
  turned,
  turnedFrame,
  type Word,
  widthOf,
} from "../layout/page.ts";
import { isFigure, MOST_SPANNING_LINES } from "../layout/wording.ts";
import { type Lattice, slotsOf } from "./rulings.ts";
import { withColumnsParted, withRowsParted } from "./unruled-parts.ts";

/** A word, and where it stands in the frame of the table. */
export interface Placed extends Box {
  word: Word;
}

export interface Filled extends Slot {
  box: Box;
  words: Placed[];
}

/** The widest margins that a cell is taken to have, left and right together. In points. */
const MOST_PADDING = 11.5;

function fill(lattice: Lattice, words: Placed[]): Filled[] {
  const { xs, ys } = lattice;
  const owners: Filled[] = [];
  const cells = slotsOf(lattice).map((slot) => {
    const { row, column, rows, columns } = slot;
    const box = { left: xs[column], top: ys[row], right: xs[column + columns], bottom: ys[row + rows] } as Box;
    const cell: Filled = { row, column, rows, columns, box, words: [] };
    for (let i = row; i < row + rows; i++)
      for (let k = column; k < column + columns; k++) owners[i * xs.length + k] = cell;
    return cell;
  });
  const indexIn = (edges: number[], at: number) =>
    Math.min(
      edges.length - 2,
      Math.max(
        0,
        edges.findLastIndex((edge) => edge <= at),
      ),
    );
  for (const word of words)
    owners[indexIn(ys, middleOf(word)) * xs.length + indexIn(xs, centreOf(word))]?.words.push(word);
  return cells.flatMap((cell) => withColumnsParted(cell, xs));
}

interface ReadCell extends TableCell {
  lines: Line[];
  room: number;
}

/** A cell's text may be turned within its table. */
function cellOf({ row, column, rows, columns, box, words: placed }: Filled, frame: Frame): ReadCell {
  const words = placed.map(({ word }) => word);
  const linesAt = (turn: number) =>
    linesOf(
      words.filter((word) => word.turn === turn),
      turnedFrame(frame, turn),
    );
  const lines = words.every(({ turn }) => turn === frame.turn) ? linesOf(words, frame) : [0, 1, 2, 3].flatMap(linesAt);
  const room = ((lines[0]?.frame.turn ?? 0) - frame.turn) & 1 ? heightOf(box) : widthOf(box);
  return { row, column, rows, columns, box, frame, lines, room };
}

const NO_WORDS: Word[] = [];

/** Most of a long report is cells of one line. Their words are needed no more, and would fill the memory. */
function dropWords(cell: TableCell): void {
  if (cell.lines.length !== 1) return;
  const [{ left, top, right, bottom, text }] = cell.lines as [Phrase];
  cell.lines = [{ left, top, right, bottom, words: NO_WORDS, text }];
}

function tableOf(read: ReadCell[], edges: number[], frame: Frame): Table {
  let [top, padding] = [Infinity, MOST_PADDING];
  for (const { row, room, lines } of read) {
    top = Math.min(top, row);
    for (const line of lines) padding = Math.min(padding, Math.max(0, room - widthOf(line)));
  }
  for (const cell of read) {
    cell.row -= top;
    cell.room -= padding;
  }
  // The space within a double rule is no cell.
  const isSliver = ({ box, lines }: ReadCell) => lines.length === 0 && Math.min(widthOf(box), heightOf(box)) < 5;
  const cells = withRowsParted(read.filter((cell) => !isSliver(cell)));
  for (const cell of cells) dropWords(cell);
  return { kind: "table", ...around(read.map((cell) => cell.box)), frame, edges, ruled: true, cells };
}

/** Where only the headings are ruled, they are read with the rows below them, by their alignment. */
function isHeadingsOnly({ xs, ys }: Lattice, cells: ReadCell[], under: Word[], frame: Frame): boolean {
  if (ys.length > 3 || xs.length <= 3 || cells.some(({ lines }) => lines.some(({ text }) => isFigure(text))))
    return false;
  return linesOf(under, frame).some((line) => line.phrases.filter(({ text }) => isFigure(text)).length > 1);
}

function isTable(cells: ReadCell[]): boolean {
  const written = cells.filter((cell) => cell.lines.length > 0);
  const isBeside = (cell: Slot, before?: Slot) => before !== undefined && cell.row < before.row + before.rows;
  return written.some((cell, i) => isBeside(cell, written[i - 1])) && written.length > cells.length / 12;
}

/**
 * The tables of a lattice, and the words that they take. What is only framed stays text.
 * `inner` are the tables that were found already, which may lie within this one.
 */
export function tablesOf(
  lattice: Lattice,
  words: Iterable<Word>,
  frame: Frame,
  inner: readonly Table[],
): { tables: Table[]; taken: Word[] } {
  const placed: Placed[] = [];
  const strip = { ...lattice, top: lattice.bottom, bottom: lattice.bottom + 60 };
  const under: Word[] = [];
  for (const word of words) {
    const box = word.turn === frame.turn ? word : turned(word, turnedFrame(frame, word.turn), frame.turn);
    if (holds(strip, box)) under.push(word);
    else if (holds(lattice, box))
      placed.push({ left: box.left, top: box.top, right: box.right, bottom: box.bottom, word });
  }
  const turn = commonest(
    placed.map(({ word }) => word),
    (word) => word.turn,
    lettersIn,
  );
  const filled = turn === frame.turn ? fill(lattice, placed) : [];
  const cells = filled.map((cell) => cellOf(cell, frame));
  if (isHeadingsOnly(lattice, cells, under, frame)) return { tables: [], taken: [] };
  const isFrame = ({ box, lines }: ReadCell) =>
    widthOf(box) > widthOf(lattice) * 0.95 &&
    (lines.length > MOST_SPANNING_LINES ||
      lines.filter((line) => line.phrases.length > 2).length > 1 ||
      heightOf(box) > frame.height / 6 ||
      inner.some((table) => holds(box, table)));
  const parts = runsOf(cells, (a, b) => isFrame(a) || isFrame(b)).filter(isTable);
  const kept = new Set(parts.flat());
  return {
    taken: filled.flatMap((cell, i) => (kept.has(cells[i] as ReadCell) ? cell.words.map(({ word }) => word) : [])),
    tables: parts.map((part) => tableOf(part, lattice.xs, frame)),
  };
}
