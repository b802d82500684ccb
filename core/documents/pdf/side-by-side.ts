// Lays pages side by side, as one wide page.
import {
  around,
  type Box,
  type Frame,
  heightOf,
  holds,
  runsOf,
  turned,
  turnedFrame,
  type Word,
} from "../layout/page.ts";
import type { Page } from "./layers.ts";

/** In points. */
const [SAME, GAP] = [1.5, 12];

const shownBox = (word: Word, frame: Frame) => turned(word, turnedFrame(frame, word.turn), 0);
const moved = (box: Box, shift: number): Box => ({ ...box, left: box.left + shift, right: box.right + shift });
const isLevel = (a: Word, b: Word) => Math.abs(a.baseline - b.baseline) < SAME;
const isTwin = (a: Word, b: Word) => a.text === b.text && isLevel(a, b) && Math.abs(a.left - b.left) < SAME;

/** The page without the words in these boxes. */
export const without = (page: Page, boxes: readonly Box[]): Page => ({
  ...page,
  words: page.words.filter((word) => !boxes.some((box) => holds(box, shownBox(word, page.frame)))),
});

/** Without the lines that run over from repeated columns, and the rules of those columns. */
function ownPartOf(page: Page, first: Page): Page {
  const cut = first.words.filter((word) => word.cut);
  const texts = runsOf(page.words, (a, b) => !a.cut || !b.cut || !isLevel(a, b) || b.left < a.right - SAME);
  const isRepeated = (word: Word) => word.cut && cut.some((other) => isTwin(word, other));
  const words = texts.flatMap((text) => (isRepeated(text[0] as Word) ? text.filter((one) => !isRepeated(one)) : text));
  const { left } = around(words.filter((word) => !word.cut).map((word) => shownBox(word, page.frame)));
  const uprights = page.rules.filter((rule) => heightOf(rule) > 4 && rule.left < left + SAME);
  const edge = uprights.reduce((most, rule) => Math.max(most, rule.left), -Infinity);
  const trimmed = (boxes: Box[]) =>
    boxes.filter(({ right }) => right >= edge).map((box) => ({ ...box, left: Math.max(box.left, edge) }));
  return { ...page, words, rules: trimmed(page.rules), shades: trimmed(page.shades) };
}

/** A word that the edge cuts is on both pages, and shows just how far apart they are. */
function shiftByCutWord(left: Page, right: Page): number | undefined {
  const [ends, starts] = [left, right].map(({ words }) => words.filter(({ cut }) => cut)) as [Word[], Word[]];
  for (const start of starts) {
    const end = ends.findLast((word) => isLevel(word, start));
    if (end?.text === start.text && starts.find((word) => isLevel(word, start)) === start) return end.left - start.left;
  }
  return undefined;
}

/** Rules meet, and words stand a gap apart. */
function shiftOf(left: Page, right: Page): number {
  const textOf = ({ words, frame }: Page) => around(words.flatMap((word) => (word.cut ? [] : shownBox(word, frame))));
  const rulesOf = ({ rules }: Page) => around(rules.filter((rule) => heightOf(rule) > 4));
  const [clear, byRules] = [textOf(left).right - textOf(right).left, rulesOf(left).right - rulesOf(right).left];
  return [shiftByCutWord(left, right) ?? -Infinity, byRules].find((shift) => shift > clear - SAME) ?? clear + GAP;
}

function beside(left: Page, right: Page): Page {
  const shift = shiftOf(left, right);
  const from = around(right.words.map((word) => shownBox(word, right.frame))).left + shift;
  const parts = [...(left.frame.parts ?? [{ frame: left.frame, from: -Infinity, shift: 0 }])];
  const frame = {
    ...left.frame,
    width: shift + right.frame.width,
    parts: [...parts, { frame: right.frame, from, shift }],
  };
  const placed = (page: Page, by: number) =>
    page.words.map((word): Word => {
      const box = turned(moved(shownBox(word, page.frame), by), frame, word.turn);
      return { ...word, ...box, baseline: word.baseline + box.top - word.top };
    });
  const both = (kind: "rules" | "shades" | "pictures") => [
    ...left[kind],
    ...right[kind].map((box) => moved(box, shift)),
  ];
  return {
    frame,
    words: [...placed(left, 0), ...placed(right, shift)],
    rules: both("rules"),
    shades: both("shades"),
    pictures: both("pictures"),
    extras: [],
  };
}

export const sideBySide = ([first, ...others]: Page[]): Page =>
  others.reduce((wide, page) => beside(wide, ownPartOf(page, first as Page)), first as Page);
