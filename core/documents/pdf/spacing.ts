// On a page that writes its spaces, a gap without one is something else: spaced type, or the edge of a cell.
import { runsOf, type Word } from "../layout/page.ts";
import { isFigure } from "../layout/wording.ts";
import type { SetWord } from "./words.ts";

/** In ems. */
const gapOf = ({ word: a }: SetWord, { word: b }: SetWord) =>
  Math.abs(a.baseline - b.baseline) < 0.04 * a.size && a.size === b.size ? (b.left - a.right) / a.size : Number.NaN;

function withLettersJoined(words: SetWord[]): SetWord[] {
  const isNext = (a: SetWord, b: SetWord) =>
    a.word.text.length + b.word.text.length === 2 && gapOf(a, b) > -0.1 && gapOf(a, b) < (b.word.spaced ? 1.5 : 0.55);
  return runsOf(words, (a, b) => !isNext(a, b)).flatMap((run) => {
    if (run.slice(1).filter(({ word }) => !word.spaced).length < 2) return run;
    return runsOf(run, (_, { word }) => word.spaced).map((letters) => {
      const [first, last] = [letters[0], letters.at(-1)] as [SetWord, SetWord];
      return {
        ...first,
        word: { ...first.word, text: letters.map(({ word }) => word.text).join(""), right: last.word.right },
      };
    });
  });
}

function areApart(a: SetWord, b: SetWord): boolean {
  const gap = gapOf(a, b);
  const isSpace = gap > 0.24 && gap < 0.4;
  if (b.word.spaced || a.setting === b.setting || !(gap > 0.16 && gap < 1) || isSpace) return false;
  return /[A-Za-z\d)]$/.test(a.word.text.slice(-1)) && /^[A-Z\d(]/.test(b.word.text);
}

/** A figure set to the right of its cell, and a word set to the left of the next, are nearer than a space. */
const areTightCells = (a: SetWord, b: SetWord) =>
  gapOf(a, b) < 0.24 && areApart(a, b) && isFigure(a.word.text) && !isFigure(`${a.word.text} ${b.word.text}`);

/** The next word that was written stands one line lower, and further left. */
function isWrap(word: Word, next: Word): boolean {
  const step = (next.baseline - word.baseline) / word.size;
  return step > 0.9 && step < 1.6 && next.size === word.size && next.left < word.right;
}

/** Marks where wrapped text leaves one line and enters the next. `words` are in the order of writing. */
export function markWraps(words: readonly Word[]): void {
  for (const [i, next] of words.entries()) {
    const word = words[i - 1];
    if (word && isWrap(word, next)) word.endsLine = next.startsLine = true;
  }
}

export function respaced(all: SetWord[]): SetWord[] {
  const writesSpaces = all.some(({ word }) => word.spaced);
  const words = writesSpaces ? withLettersJoined(all) : all;
  const parts = writesSpaces ? areApart : areTightCells;
  for (const [i, one] of words.entries()) one.word.apart = i > 0 && parts(words[i - 1] as SetWord, one);
  return words;
}
