import { type Box, middleOf } from "./page.ts";

/** The rows of each label, if the labels part all the rows among them and each stands in the middle of its own. */
export function centredSpans(
  labels: readonly Box[],
  middles: readonly number[],
  size: number,
): { row: number; rows: number }[] | undefined {
  const spans: { row: number; rows: number }[] = [];
  // A first label that is level with the first row shows that the labels stand at the top of theirs.
  if (labels[0] && middleOf(labels[0]) < (middles[0] ?? 0) + 0.3 * size) return undefined;
  let row = 0;
  for (const label of labels) {
    const reach = 2 * middleOf(label) - (middles[row] ?? Number.NaN);
    let last = row;
    while ((middles[last] ?? Infinity) < reach - 0.6 * size) last++;
    if (!(Math.abs((middles[last] ?? Infinity) - reach) <= 0.6 * size)) return undefined;
    spans.push({ row, rows: last - row + 1 });
    row = last + 1;
  }
  return row === middles.length ? spans : undefined;
}
