// The order in which a page is read: down, and column by column where it is set in columns.
import { linesOf } from "../layout/lines.ts";
import {
  around,
  type Block,
  type Box,
  commonest,
  type Line,
  overlapOf,
  type Phrase,
  runsOf,
  widthOf,
} from "../layout/page.ts";
import { UNSPACED } from "../layout/wording.ts";
import { byTop, type Layer } from "./layers.ts";
import { withCellsStacked } from "./stacks.ts";

const LEAST_LINES = 3;

const isLine = (block: Block): block is Line => block.kind === "line";
const partsOf = (block: Block): Box[] => (isLine(block) ? block.phrases : [block]);
const isProse = ({ words, text }: Phrase) => words.length >= 5 || (text.length > 12 && UNSPACED.test(text));

/** Whether the blocks are two columns of running text, one on each side of `gutter`. */
function areColumns(blocks: Block[], gutter: number, { left, right }: Box): boolean {
  const prose = blocks.filter(isLine).flatMap((line) => line.phrases.filter(isProse));
  const near = prose.filter((phrase) => phrase.right < gutter && widthOf(phrase) > (gutter - left) * 0.72);
  const far = prose.filter(
    (phrase) => phrase.left > gutter && phrase.left < gutter + 30 && widthOf(phrase) > (gutter - left) * 0.6,
  );
  // The cells of a table each start anew; wrapped prose goes on in lower case.
  const goesOn = [...near, ...far].filter(({ text }) => /^[\p{Ll}\p{Lo}]/u.test(text));
  return (
    right - gutter > (gutter - left) * 0.6 &&
    Math.max(near.length, far.length) >= LEAST_LINES &&
    Math.min(near.length, far.length) > 0 &&
    goesOn.length >= LEAST_LINES &&
    near.some((phrase) => goesOn.includes(phrase))
  );
}

function sideOf(blocks: Block[], isOwn: (box: Box) => boolean): Block[] {
  const lines = blocks.filter(isLine);
  const words = lines.flatMap((line) => line.words.filter(isOwn));
  return [
    ...blocks.filter((block) => !isLine(block) && isOwn(block)),
    ...(lines[0] ? linesOf(words, lines[0].frame) : []),
  ].sort(byTop);
}

/** The columns of text, each from the top down. */
function columnsOf(blocks: Block[], margins: Box, depth = 0): { blocks: Block[]; margins: Box }[] {
  const { left } = margins;
  const starts = blocks
    .filter(isLine)
    .flatMap((line) => line.phrases.filter((phrase) => isProse(phrase) && phrase.left > left + widthOf(margins) * 0.3));
  const gutter =
    (commonest(
      starts,
      (phrase) => Math.floor(phrase.left),
      () => 1,
    ) ?? Number.NaN) - 3;
  if (starts.length === 0 || depth > 1) return [{ blocks, margins }];
  const crosses = (block: Block) => partsOf(block).some((part) => part.left < gutter && part.right > gutter);
  const bands = runsOf(blocks, (a, b) => crosses(a) !== crosses(b));
  const isSplit = (band: Block[]) => !crosses(band[0] as Block) && areColumns(band, gutter, margins);
  return runsOf(bands, (a, b) => isSplit(a) || isSplit(b)).flatMap((run) => {
    const band = run.flat();
    if (run.length > 1 || !isSplit(band)) return [{ blocks: band, margins }];
    const [near, far] = [sideOf(band, (box) => box.left < gutter), sideOf(band, (box) => box.left >= gutter)];
    return [{ blocks: near, margins: around(near) }, ...columnsOf(far, around(far), depth + 1)];
  });
}

export function inReadingOrder({ frame, blocks, dividers }: Layer): Block[] {
  const text = around(blocks.filter(isLine));
  // On a page of short lines the longest is not a full one.
  const margins = { ...text, right: Math.max(text.right, frame.width - Math.max(text.left, 72) - 20) };
  return columnsOf(blocks, margins).flatMap((column) => {
    let above: Line | undefined;
    for (const line of column.blocks.filter(isLine)) {
      const from = above ? above.baseline + above.size * 0.2 : line.top - line.size * 2;
      line.margins = column.margins;
      line.dividers = dividers.filter(
        (rule) => rule.top > from && rule.top < line.top + line.size * 0.2 && overlapOf(rule, column.margins) > 0,
      );
      above = line;
    }
    // Pages that lie side by side were written one by one, so the order of writing does not show their rows.
    return frame.parts ? column.blocks : withCellsStacked(column.blocks);
  });
}
