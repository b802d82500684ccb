// Words into lines, and lines into phrases.
import { lowered, raised } from "./characters.ts";
import {
  around,
  commonest,
  type Frame,
  type Line,
  lettersIn,
  overlapOf,
  type Phrase,
  runsOf,
  type Word,
} from "./page.ts";
import { introduces, UNSPACED, withoutLeaders } from "./wording.ts";

// In ems.
const SAME_BASELINE = 0.3;
const SPACE = 0.16;
export const WIDE_GAP = 0.95;

const gapOf = (before: Word, word: Word) => (word.left - before.right) / Math.max(before.size, word.size);

/** How far `word` is raised (or lowered, below zero) as a script of `host`, in ems. Zero if it is none. */
function riseBeside(word: Word, host: Word): number {
  const rise = (host.baseline - word.baseline) / host.size;
  if (rise > 0.75 || rise < -0.4 || word.size > host.size * 1.02) return 0;
  const gap = -overlapOf(word, host) / host.size;
  if (gap < -0.3 || gap > 0.65) return 0;
  if (word.size < host.size * 0.88) return rise > 0.17 || rise < -0.06 ? rise : 0;
  return rise > 0.24 && rise < 0.55 && gap < 0.15 && word.left > host.left && /^[-−]?\d{1,2}$/.test(word.text)
    ? rise
    : 0;
}

/** Puts raised and lowered words on the baseline of the word that they stand beside. */
function withScriptsInLine(words: Word[]): Word[] {
  const levels = runsOf(
    words.toSorted((a, b) => a.baseline - b.baseline),
    (_, word, [first = word]) => word.baseline - first.baseline > 0.04 * word.size,
  );
  return levels.flatMap((level, at) => {
    const [{ baseline, size }] = level as [Word];
    const near = levels
      .slice(Math.max(0, at - 4), at + 5)
      .filter((other) => other !== level && Math.abs((other[0] as Word).baseline - baseline) < size * 1.5)
      .flat();
    if (near.length === 0) return level;
    const runs = runsOf(
      level.sort((a, b) => a.left - b.left),
      (before, word) =>
        gapOf(before, word) > (word.order > before.order + 1 ? 0.2 : 0.6) || Math.abs(before.size - word.size) > 0.5,
    );
    return runs.flatMap((run) => {
      const whole = { ...(run[0] as Word), ...around(run), text: textOfWords(run) };
      const hosts = whole.text.length > 24 ? [] : near.filter((other) => riseBeside(whole, other) !== 0);
      const host = hosts.find((other) => other.left < whole.left) ?? hosts[0];
      if (!host) return run;
      // Words before larger type are a label that is not quite level with its value.
      const isLabel = host.left > whole.left && /\p{L}{4}/u.test(whole.text);
      const script = riseBeside(whole, host) > 0 ? raised(whole.text) : lowered(whole.text, host.text);
      const text = isLabel ? whole.text : script;
      const spaced = whole.spaced && whole.left - host.right > SPACE * host.size;
      return [{ ...whole, text, spaced, baseline: host.baseline, size: host.size, bold: host.bold }];
    });
  });
}

function textOfWords(words: readonly Word[]): string {
  let text = "";
  let before: Word | undefined;
  for (const word of words) {
    // An f reaches over the space behind it.
    const least = word.spaced
      ? before?.text.endsWith("f")
        ? -0.2
        : 0.02
      : UNSPACED.test(word.text.charAt(0))
        ? 3 * SPACE
        : SPACE;
    text += before && gapOf(before, word) > least ? ` ${word.text}` : word.text;
    before = word;
  }
  return text;
}

// These are made for every line and cell, so their fields are written out: spreading takes several times as long.
export function phraseOf(words: Word[]): Phrase {
  const { left, top, right, bottom } = around(words);
  return { left, top, right, bottom, words, text: withoutLeaders(textOfWords(words)) };
}

/** The spaces of a justified line are wide, but all alike, and between ordinary words. */
function stretchedSpace(words: Word[]): number {
  if (words.length < 5 || words.filter(({ text }) => /^\p{Ll}{2}/u.test(text)).length < words.length / 3) return 0;
  const gaps = words.slice(1).map((word, i) => gapOf(words[i] as Word, word));
  const usual = gaps.toSorted((a, b) => a - b)[gaps.length >> 1] as number;
  return gaps.filter((gap) => Math.abs(gap - usual) < 0.08).length >= gaps.length * 0.7 ? usual : 0;
}

/** However near they stand, a wrapped line ends with its last word and begins with its first. */
const areOfTwoCells = (before: Word, word: Word) =>
  (before.endsLine || word.startsLine) &&
  gapOf(before, word) > SPACE &&
  /^[\p{L}\d).-] [\p{L}\d(]{2}/u.test(`${before.text.at(-1)} ${word.text}`);

function phrasesOf(whole: Phrase): Phrase[] {
  const { words } = whole;
  if (words.length === 1) return [whole];
  const wide = Math.max(WIDE_GAP, stretchedSpace(words) * 1.3);
  const fewApart = words.length < 7 || words.filter((word) => word.apart).length <= words.length / 2;
  // A colon that was set apart from its label ends the label.
  const isColon = (word: Word) => word.text === ":" || word.text === "：";
  const isWide = (before: Word, word: Word) =>
    gapOf(before, word) > wide || areOfTwoCells(before, word) || (fewApart && word.apart === true);
  const cut = runsOf(
    words,
    (before, word, run) =>
      !isColon(word) && (isWide(before, word) || (isColon(before) && isWide(run.at(-2) ?? before, before))),
  );
  const [first, second] = cut;
  if (!first || !second || (cut.length === 2 && introduces(textOfWords(first), textOfWords(second)))) return [whole];
  return cut.map(phraseOf);
}

/** Some programs make bold type by printing twice. */
const isEcho = (word: Word, before: Word | undefined) =>
  before?.text === word.text && word.left - before.left < Math.min(0.15 * word.size, (word.right - word.left) / 2);

export function lineOf(words: Word[], frame: Frame): Line {
  const own = (words[0] as Word).size;
  const size = words.every((word) => word.size === own)
    ? own
    : (commonest(words, (word) => word.size, lettersIn) as number);
  const { baseline } = words.find((word) => word.size === size) as Word;
  const bold = words.every((word) => word.bold || !/\p{L}/u.test(word.text)) && words.some((word) => word.bold);
  const whole = phraseOf(words);
  const { left, top, right, bottom, text } = whole;
  return {
    kind: "line",
    left,
    top,
    right,
    bottom,
    words,
    text,
    frame,
    phrases: phrasesOf(whole),
    baseline,
    size,
    bold,
  };
}

/** From the top down. */
export function linesOf(words: Word[], frame: Frame): Line[] {
  if (words.length === 1) return [lineOf(words, frame)];
  const rows = runsOf(
    withScriptsInLine(words).sort((a, b) => a.baseline - b.baseline),
    (_, word, [first = word]) => word.baseline - first.baseline > SAME_BASELINE * Math.min(word.size, first.size),
  );
  return rows.map((row) =>
    lineOf(
      row.sort((a, b) => a.left - b.left).filter((word, i) => !isEcho(word, row[i - 1])),
      frame,
    ),
  );
}
