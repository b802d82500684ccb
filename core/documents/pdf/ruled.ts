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
    const cell: Filled = { ...slot, box, words: [] };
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

/** A cell's text may be turned within its table. */
function cellOf({ words, ...slot }: Filled, frame: Frame): Omit<TableCell, "lines"> & { lines: Line[] } {
  const turns = [...new Set(words.map(({ word }) => word.turn))];
  const lines = turns.flatMap((turn) =>
    linesOf(
      words.map(({ word }) => word).filter((word) => word.turn === turn),
      turnedFrame(frame, turn),
    ),
  );
  return { ...slot, frame, lines, room: ((turns[0] ?? 0) - frame.turn) & 1 ? heightOf(slot.box) : widthOf(slot.box) };
}

function tableOf(cells: TableCell[], edges: number[], frame: Frame): Table {
  const top = cells.reduce((least, cell) => Math.min(least, cell.row), Infinity);
  const spare = cells.flatMap(({ room = 0, lines }) => lines.map((line) => room - widthOf(line)));
  const padding = spare.reduce((least, one) => Math.min(least, Math.max(0, one)), MOST_PADDING);
  const moved = cells.map((cell) => ({ ...cell, row: cell.row - top, room: (cell.room ?? 0) - padding }));
  return {
    kind: "table",
    ...around(cells.map((cell) => cell.box)),
    frame,
    edges,
    ruled: true,
    cells: withRowsParted(moved),
  };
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
  if (
    commonest(
      placed,
      ({ word }) => word.turn,
      ({ word }) => lettersIn(word),
    ) !== frame.turn
  )
    return { tables: [], taken: [] };
  const cells = fill(lattice, placed).map((filled) => ({ filled, ...cellOf(filled, frame) }));
  // Where only the headings are ruled, they are read with the rows below them, by their alignment.
  const isHeadingsOnly =
    lattice.ys.length <= 3 && cells.every(({ lines }) => !lines.some(({ text }) => isFigure(text)));
  if (
    isHeadingsOnly &&
    lattice.xs.length > 3 &&
    linesOf(under, frame).some((line) => line.phrases.filter(({ text }) => isFigure(text)).length > 1)
  )
    return { tables: [], taken: [] };
  const isFrame = ({ box, lines }: (typeof cells)[number]) =>
    widthOf(box) > widthOf(lattice) * 0.95 &&
    (lines.length > MOST_SPANNING_LINES ||
      lines.filter((line) => line.phrases.length > 2).length > 1 ||
      heightOf(box) > frame.height / 6 ||
      inner.some((table) => holds(box, table)));
  const parts = runsOf(cells, (a, b) => isFrame(a) || isFrame(b)).filter((part) => {
    const written = part.filter((cell) => cell.lines.length > 0);
    const sideBySide = written.some(
      (cell, i) => i > 0 && cell.row < (written[i - 1] as Slot).row + (written[i - 1] as Slot).rows,
    );
    return sideBySide && written.length > part.length / 12;
  });
  return {
    tables: parts.map((part) =>
      tableOf(
        part.map(({ filled, ...cell }) => cell),
        lattice.xs,
        frame,
      ),
    ),
    taken: parts.flat().flatMap(({ filled }) => filled.words.map(({ word }) => word)),
  };
}
