// From the rules on a page to the boxes that they enclose.
import { around, type Box, centreOf, heightOf, middleOf, runsOf, type Slot, widthOf } from "../layout/page.ts";

/** Rules this near are one, as the two strokes of a double border are. In points. */
const SNAP = 2.6;
/** More edges than this in one direction are the grid of a chart or a drawing. */
const MOST_EDGES = 400;

interface Stroke {
  at: number;
  from: number;
  to: number;
}

/** Rules that touch each other. */
export interface Lattice extends Box {
  xs: number[];
  ys: number[];
  /** Whether the cell in this row and column has a rule on its left, or above it. */
  ruledLeft(row: number, column: number): boolean;
  ruledAbove(row: number, column: number): boolean;
}

function joined(strokes: Stroke[]): Stroke[] {
  const levels = runsOf(
    strokes.sort((a, b) => a.at - b.at),
    (_, stroke, [first = stroke]) => stroke.at - first.at > 1.2,
  );
  return levels.flatMap((level) => {
    const whole: Stroke[] = [];
    for (const stroke of level.sort((a, b) => a.from - b.from)) {
      const last = whole.at(-1);
      if (last && stroke.from <= last.to + SNAP) last.to = Math.max(last.to, stroke.to);
      else whole.push({ ...stroke });
    }
    return whole.filter(({ from, to }) => to - from > 4);
  });
}

const across = (rules: readonly Box[]) =>
  joined(
    rules
      .filter((rule) => widthOf(rule) >= heightOf(rule))
      .map((rule) => ({ at: middleOf(rule), from: rule.left, to: rule.right })),
  );
const down = (rules: readonly Box[]) =>
  joined(
    rules
      .filter((rule) => widthOf(rule) <= heightOf(rule))
      .map((rule) => ({ at: centreOf(rule), from: rule.top, to: rule.bottom })),
  );

const boxAcross = ({ at, from, to }: Stroke): Box => ({ left: from, top: at, right: to, bottom: at });

/** The level rules, with their pieces joined. */
export const levelRules = (rules: readonly Box[]): Box[] => across(rules).map(boxAcross);

/** The distinct places of the strokes and the two ends, each with the strokes that lie there. */
function edgesOf(strokes: Stroke[], ends: number[]): { at: number; strokes: Stroke[] }[] {
  const all = [...strokes, ...ends.map((at) => ({ at, from: 0, to: 0 }))].sort((a, b) => a.at - b.at);
  return runsOf(
    all,
    (before, stroke, [first = stroke]) => stroke.at - before.at > SNAP || stroke.at - first.at > 2 * SNAP,
  ).map((run) => ({
    at: ((run[0] as Stroke).at + (run.at(-1) as Stroke).at) / 2,
    strokes: run,
  }));
}

function isDrawn(strokes: Stroke[] = [], from = 0, to = 0): boolean {
  const slack = Math.min(2 * SNAP, (to - from) * 0.3);
  return strokes.some((stroke) => stroke.from <= from + slack && stroke.to >= to - slack);
}

function latticeOf(level: Stroke[], upright: Stroke[]): Lattice | undefined {
  const box = around([
    ...level.map(boxAcross),
    ...upright.map(({ at, from, to }) => ({ left: at, top: from, right: at, bottom: to })),
  ]);
  const [columns, rows] = [edgesOf(upright, [box.left, box.right]), edgesOf(level, [box.top, box.bottom])];
  if (Math.min(columns.length, rows.length) < 2 || Math.max(columns.length, rows.length) > MOST_EDGES) return undefined;
  const [xs, ys] = [columns.map(({ at }) => at), rows.map(({ at }) => at)];
  return {
    ...box,
    xs,
    ys,
    ruledLeft: (row, column) => isDrawn(columns[column]?.strokes, ys[row], ys[row + 1]),
    ruledAbove: (row, column) => isDrawn(rows[row]?.strokes, xs[column], xs[column + 1]),
  };
}

/** An underline touches no upright rule, and so is part of no lattice. */
export function latticesOf(rules: readonly Box[]): Lattice[] {
  const [level, upright] = [across(rules), down(rules)];
  const parents = Array.from({ length: level.length + upright.length }, (_, i) => i);
  const rootOf = (index: number) => {
    let at = index;
    while (parents[at] !== at) at = parents[at] = parents[parents[at] as number] as number;
    return at;
  };
  const reaches = (a: Stroke, b: Stroke) => b.at >= a.from - SNAP && b.at <= a.to + SNAP;
  level.forEach((a, i) => {
    upright.forEach((b, k) => {
      if (reaches(a, b) && reaches(b, a)) parents[rootOf(i)] = rootOf(level.length + k);
    });
  });
  const groups = new Map<number, [Stroke[], Stroke[]]>();
  [...level, ...upright].forEach((stroke, i) => {
    const group = groups.get(rootOf(i)) ?? [[], []];
    groups.set(rootOf(i), group);
    group[i < level.length ? 0 : 1].push(stroke);
  });
  return [...groups.values()].flatMap(([a, b]) => (a.length > 0 && b.length > 0 && latticeOf(a, b)) || []);
}

/** Parts the lattice into rectangles with no rule inside. */
export function slotsOf({ xs, ys, ruledLeft, ruledAbove }: Lattice): Slot[] {
  const [width, height] = [xs.length - 1, ys.length - 1];
  const taken = new Uint8Array(width * height);
  const slots: Slot[] = [];
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      if (taken[row * width + column]) continue;
      let [rows, columns] = [1, 1];
      while (column + columns < width && !taken[row * width + column + columns] && !ruledLeft(row, column + columns))
        columns++;
      const isOpen = (below: number) => {
        for (let i = 0; i < columns; i++)
          if (ruledAbove(below, column + i) || (i > 0 && ruledLeft(below, column + i))) return false;
        return true;
      };
      while (row + rows < height && isOpen(row + rows)) rows++;
      for (let i = row; i < row + rows; i++) taken.fill(1, i * width + column, i * width + column + columns);
      slots.push({ row, column, rows, columns });
    }
  }
  return slots;
}
