// A minus that is drawn as a stroke. In doubt a stroke is none, for a false minus lowers a figure.
import { areaOf, around, type Box, heightOf, middleOf, shared, type Word, widthOf } from "../layout/page.ts";
import type { Strokes } from "./signs.ts";

/** A page with more has dashed rules, or is a drawing. */
const MOST_DASHES = 2000;

const grown = ({ left, top, right, bottom }: Box, across: number, down: number): Box => ({
  left: left - across,
  top: top - down,
  right: right + across,
  bottom: bottom + down,
});

function touches(a: Box, b: Box): boolean {
  const both = shared(a, b);
  return widthOf(both) >= 0 && heightOf(both) >= 0;
}

/** It has the length and height of a minus in the figure's type, and is less than a space before it. */
function fitsBefore(dash: Box, { left, baseline, size }: Word): boolean {
  const isWithin = (length: number, least: number, most: number) => length >= least * size && length <= most * size;
  return (
    isWithin(left - dash.right, -0.08, 0.25) &&
    isWithin(baseline - middleOf(dash), 0.18, 0.5) &&
    isWithin(widthOf(dash), 0.22, 0.8)
  );
}

/** A leader has more strokes in its line, a tick its axis, and a plus or an arrow other strokes at it. */
function standsAlone(dash: Box, { size }: Word, { rules, slopes }: Strokes): boolean {
  const [close, inLine, stacked] = [grown(dash, 0.6, 0.6), grown(dash, 1.2 * size, 0.6), grown(dash, 0, 0.4 * size)];
  const isPart = (other: Box) =>
    touches(other, close) ||
    (widthOf(other) >= heightOf(other) && touches(other, inLine)) ||
    (widthOf(other) < size && touches(other, stacked));
  const isItself = (other: Box) => touches(other, close) && areaOf(around([other, close])) <= areaOf(close);
  return !rules.some((rule) => isPart(rule) && !isItself(rule)) && !slopes.some((slope) => touches(slope, close));
}

/** A dash that is as near to the word before it joins the two, as in a range. */
function joinsWords(dash: Box, figure: Word, words: readonly Word[]): boolean {
  const reach = figure.left - dash.right + 0.15 * figure.size;
  const isBefore = (word: Word) => word.left < dash.right && word.right > dash.left - reach;
  return words.some(
    (word) => word !== figure && touches(word, grown(dash, reach, 0)) && isBefore(word) && !/[(=[]$/.test(word.text),
  );
}

/** Writes each such minus into its figure. Returns the rules that are left. */
export function writeMinuses(words: readonly Word[], dashes: readonly Box[], strokes: Strokes): Box[] {
  if (dashes.length === 0 || dashes.length > MOST_DASHES) return strokes.rules;
  const figures = words.filter(({ turn, text }) => turn === 0 && /^\.?\d/.test(text));
  const minuses: Box[] = [];
  for (const dash of dashes) {
    const figure = figures.find((word) => fitsBefore(dash, word));
    if (!figure || !standsAlone(dash, figure, strokes) || joinsWords(dash, figure, words)) continue;
    Object.assign(figure, { text: `-${figure.text}`, left: dash.left });
    minuses.push(dash);
  }
  return strokes.rules.filter((rule) => !minuses.some((minus) => touches(rule, minus)));
}
