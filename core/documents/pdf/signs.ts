// Signs that are drawn and not written: the bars of fractions and roots, and boxes to tick.
import { linesOf } from "../layout/lines.ts";
import {
  around,
  type Box,
  centreOf,
  type Frame,
  heightOf,
  holds,
  middleOf,
  type Word,
  widthOf,
} from "../layout/page.ts";
import { fraction, operand } from "../layout/typed.ts";
import { levelRules } from "./rulings.ts";

/** A page with more is a drawing. */
const MOST_SIGNS = 1000;
const OPERATOR = /[=≈×·*+<>≤≥∙⋅]/;

export interface Strokes {
  rules: Box[];
  /** The boxes of sloping strokes. */
  slopes: Box[];
  squares: Box[];
}

function joined(parts: Word[], text: string, box: Box, baseline: number): Word {
  const first = parts.reduce((a, b) => (b.order < a.order ? b : a));
  const size = Math.max(...parts.map((part) => part.size));
  const { left, right } = box;
  return { ...first, text, left, right, size, baseline, top: baseline - 0.8 * size, bottom: baseline + 0.2 * size };
}

/** The formula that a bar is part of, and the words that it takes. */
function formulaAt(bar: Box, near: Word[], slopes: Box[], frame: Frame): [Word, Word[]] | undefined {
  const within = near.filter((word) => word.left > bar.left - 1.5 && word.right < bar.right + 2.5);
  const below = within.filter(
    (word) => word.baseline > bar.top + 0.3 * word.size && word.top < bar.top + 0.75 * word.size,
  );
  const above = within.filter((word) => word.baseline < bar.top && word.baseline > bar.top - 1.2 * word.size);
  const size = Math.max(0, ...below.map((word) => word.size));
  const textOf = (words: Word[]) =>
    linesOf(words, frame)
      .map((line) => line.text)
      .join(" ");
  const fills = (words: Word[]) => widthOf(bar) - widthOf(around(words)) < size;
  if (below.length === 0) return undefined;
  const hook = near.find((word) => word.text.endsWith("√") && Math.abs(word.right - bar.left) < 0.4 * size);
  const slope = slopes.find((one) => Math.abs(one.right - bar.left) < 1.5 && Math.abs(one.top - bar.top) < 1.5);
  if ((hook || slope) && fills(below)) {
    const { baseline } = below.reduce((a, b) => (b.size > a.size ? b : a));
    const parts = hook ? [hook, ...below] : below;
    const box = { ...bar, left: hook?.left ?? bar.left - 0.5 * size };
    return [
      {
        ...joined(below, `${hook?.text ?? "√"}${operand(textOf(below))}`, box, baseline),
        order: (parts[0] as Word).order,
      },
      parts,
    ];
  }
  // An underline, or a rule of a table, has no operator beside it at its own height.
  const isBeside = (word: Word) =>
    OPERATOR.test(word.text) &&
    Math.abs(middleOf(word) - bar.top) < 0.3 * size &&
    Math.max(word.left - bar.right, bar.left - word.right) > -1;
  const isCentred = (words: Word[]) => Math.abs(centreOf(around(words)) - centreOf(bar)) < 0.5 * size;
  const parts = [...above, ...below];
  if (!isCentred(above) || !isCentred(below) || !fills(parts) || !near.some(isBeside)) return undefined;
  return [joined(parts, fraction(textOf(above), textOf(below)), bar, bar.top + 0.3 * size), parts];
}

function tickBoxAt(square: Box, near: Word[], slopes: Box[]): Word | undefined {
  const isLabel = (word: Word) => Math.abs(middleOf(word) - middleOf(square)) < 0.5 * word.size;
  const label = near.find((word) => isLabel(word) && word.left >= square.right - 1) ?? near.find(isLabel);
  if (!label || near.some((word) => holds(square, word))) return undefined;
  const isTicked = slopes.some((slope) => holds(square, slope) && heightOf(slope) < 2 * heightOf(square));
  return { ...label, text: isTicked ? "☒" : "☐", left: square.left, right: square.right, order: label.order - 0.5 };
}

/** Writes a fraction or a root as one word in its line. The innermost come first, for their bars are the shortest. */
export function withSigns(words: Word[], { rules, slopes, squares }: Strokes, frame: Frame): Word[] {
  const bars = levelRules(rules).filter((bar) => widthOf(bar) < frame.width * 0.6);
  if (bars.length + squares.length > MOST_SIGNS) return words;
  let all = words;
  const near = (box: Box) =>
    all.filter(
      (word) =>
        word.turn === 0 &&
        Math.abs(word.baseline - box.top) < 2.5 * word.size &&
        word.right > box.left - 2 * word.size &&
        word.left < box.right + 2 * word.size,
    );
  for (const bar of bars.sort((a, b) => widthOf(a) - widthOf(b))) {
    const [formula, parts] = formulaAt(bar, near(bar), slopes, frame) ?? [];
    if (formula) all = [...all.filter((word) => !parts?.includes(word)), formula];
  }
  for (const square of squares) {
    const box = tickBoxAt(square, near(square), slopes);
    if (box) all = [...all, box];
  }
  return all;
}
