// What stands on a page, in points from its top left corner.
import type { Spot } from "../book.ts";

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A page, turned so that the text in question stands upright. */
export interface Frame {
  /** From 1. A plain text has no pages. */
  page?: number;
  /** Quarter turns, clockwise, from the page as it is shown. */
  turn: number;
  width: number;
  height: number;
  /** Of pages that were laid side by side, each with where its text starts and how far it was moved. */
  parts?: { frame: Frame; from: number; shift: number }[];
}

/** Glyphs of one size on one baseline with no space between them, in the frame in which they stand upright. */
export interface Word extends Box {
  text: string;
  baseline: number;
  size: number;
  bold: boolean;
  turn: number;
  /** The document has a space before it. */
  spaced: boolean;
  /** The document moved on to it without a space, as from one cell to the next. */
  apart?: boolean;
  /** The text that it is part of was wrapped after it, or before it. */
  endsLine?: boolean;
  startsLine?: boolean;
  /** The text that it is part of runs on, unseen, past the edge of its cell or page. */
  cut?: boolean;
  /** How many words were written before it. */
  order: number;
}

/** Words with no wide gap between them. */
export interface Phrase extends Box {
  text: string;
  words: Word[];
  /** Of a cell that stands on several lines, those. */
  lines?: Phrase[];
}

export interface Line extends Phrase {
  kind: "line";
  frame: Frame;
  phrases: Phrase[];
  baseline: number;
  size: number;
  bold: boolean;
  /** It is a whole row of cells, which stand on several lines. */
  isRow?: boolean;
  /** The edges of the column of text in which it stands. */
  margins?: { left: number; right: number };
  /** The rules, and the edges of shading, between it and the line above. */
  dividers?: Box[];
}

/** Where a cell stands in its table, from 0, and how many rows and columns it takes. */
export interface Slot {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export interface TableCell extends Slot {
  frame: Frame;
  box: Box;
  lines: Phrase[];
  /** The width in which its text was wrapped, where that is known. */
  room?: number;
}

export interface Table extends Box {
  kind: "table";
  frame: Frame;
  /** The edges of its columns. */
  edges: number[];
  ruled: boolean;
  cells: TableCell[];
}

export interface Figure extends Box {
  kind: "figure";
  frame: Frame;
  wholePage: boolean;
}

export type Block = Line | Table | Figure;

export const widthOf = (box: { left: number; right: number }): number => box.right - box.left;
export const heightOf = (box: Box): number => box.bottom - box.top;
export const areaOf = (box: Box): number => Math.max(0, widthOf(box)) * Math.max(0, heightOf(box));
export const centreOf = (box: { left: number; right: number }): number => (box.left + box.right) / 2;
export const middleOf = (box: Box): number => (box.top + box.bottom) / 2;

/** The width that two boxes share, or less than zero by the gap between them. */
export const overlapOf = (a: { left: number; right: number }, b: { left: number; right: number }): number =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left);

export function holds(outer: Box, inner: Box): boolean {
  const x = centreOf(inner);
  const y = middleOf(inner);
  return x >= outer.left && x < outer.right && y >= outer.top && y < outer.bottom;
}

export function around(boxes: readonly Box[]): Box {
  const all = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const box of boxes) {
    all.left = Math.min(all.left, box.left);
    all.top = Math.min(all.top, box.top);
    all.right = Math.max(all.right, box.right);
    all.bottom = Math.max(all.bottom, box.bottom);
  }
  return all;
}

export const shared = (a: Box, b: Box): Box => ({
  left: Math.max(a.left, b.left),
  top: Math.max(a.top, b.top),
  right: Math.min(a.right, b.right),
  bottom: Math.min(a.bottom, b.bottom),
});

/** A box of one frame in another frame of the same page. */
export function turned({ left, top, right, bottom }: Box, from: Frame, turn: number): Box {
  const { width, height } = from;
  switch ((turn - from.turn) & 3) {
    case 1:
      return { left: height - bottom, top: left, right: height - top, bottom: right };
    case 2:
      return { left: width - right, top: height - bottom, right: width - left, bottom: height - top };
    case 3:
      return { left: top, top: width - right, right: bottom, bottom: width - left };
    default:
      return { left, top, right, bottom };
  }
}

export const turnedFrame = (frame: Frame, turn: number): Frame =>
  (turn - frame.turn) & 1 ? { ...frame, turn, width: frame.height, height: frame.width } : { ...frame, turn };

export function spotOf(box: Box, frame: Frame): Spot | undefined {
  if (frame.page === undefined) return undefined;
  const { left, top, right, bottom } = turned(box, frame, 0);
  const part = frame.parts?.findLast(({ from }) => from <= (left + right) / 2);
  if (part) return spotOf({ left: left - part.shift, top, right: right - part.shift, bottom }, part.frame);
  const { width, height } = turnedFrame(frame, 0);
  const share = (length: number, whole: number) => Math.round(Math.min(1, Math.max(0, length / whole)) * 1e4) / 1e4;
  return {
    page: frame.page,
    box: [share(left, width), share(top, height), share(right, width), share(bottom, height)],
  };
}

/** The value that has the most weight. */
export function commonest<T, V>(
  items: Iterable<T>,
  valueIn: (item: T) => V,
  weightOf: (item: T) => number,
): V | undefined {
  const weights = new Map<V, number>();
  let best: V | undefined;
  let most = -1;
  for (const item of items) {
    const value = valueIn(item);
    const weight = (weights.get(value) ?? 0) + weightOf(item);
    weights.set(value, weight);
    if (weight > most) [best, most] = [value, weight];
  }
  return best;
}

export const lettersIn = ({ text }: { text: string }): number => text.length;

/** Cuts a list wherever `parts` says that two neighbours do not belong together. */
export function runsOf<T>(items: Iterable<T>, parts: (before: T, item: T, run: T[]) => boolean): T[][] {
  const runs: T[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && !parts(run.at(-1) as T, item, run)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}
