// Lines into paragraphs.
import type { Spot } from "../book.ts";
import type { Styled } from "./headings.ts";
import { around, centreOf, type Line, type Phrase, runsOf, spotOf, widthOf } from "./page.ts";
import { endsLabel, isContentsLine, startsFormula, startsItem, startsLabel } from "./wording.ts";
import { textOfCell, unwrapped, type Vocabulary, wasWrapped } from "./wrapping.ts";

const lastPhrase = (line: Line) => line.phrases.at(-1) as Phrase;

function follows(line: Line, next: Line): boolean {
  if (line.isRow || next.isRow || next.phrases.length > 1 || Math.abs(line.size - next.size) > 0.1 * line.size)
    return false;
  if (next.frame !== line.frame || next.baseline < line.baseline)
    return /^\p{Ll}/u.test(next.text) && line.phrases.length === 1;
  const widest = /^\p{Ll}/u.test(next.text) ? 2.6 : 2;
  return (
    next.baseline - line.baseline < widest * line.size &&
    !next.dividers?.some((rule) => widthOf(rule) > widthOf(line) + line.size)
  );
}

/** In ems. */
const pitchOf = (line: Line, next: Line) =>
  next.frame === line.frame ? (next.baseline - line.baseline) / line.size : 0;

/** The margin that a page of centred lines is taken to have, in points. */
const MARGIN = 72;

/** The room that is left on a line. A centred line has it on both sides. */
function spareOn(line: Line, next: Line): number {
  const { width } = line.frame;
  const isCentred =
    [line, next].every((one) => Math.abs(centreOf(one) - width / 2) < one.size) &&
    Math.abs(centreOf(line) - centreOf(next)) < 0.25 * line.size;
  if (isCentred && Math.abs(line.left - next.left) > line.size) return width - 2 * MARGIN - widthOf(line);
  return (line.margins ?? line).right - line.right;
}

/**
 * Whether `next` goes on with the text of `line`, the last so far of a paragraph that starts with `first`.
 * `leading` is the pitch of the closest lines around.
 */
function continues(first: Line, line: Line, next: Line, leading: number): boolean {
  if (!follows(line, next) || isContentsLine(line.text)) return false;
  if (first.phrases.length > 1 && Math.abs(next.left - lastPhrase(first).left) < line.size)
    return !startsItem(next.text);
  if (first.phrases.length > 1 && line === first && !/^\p{Ll}/u.test(next.text)) return false;
  const { left, right } = line.margins ?? line;
  const unfinished = /(?:[,(=+×/-]|\b(?:the|of|is|a|an|and|or|to|at|in|for|than|with|by|be|are))$/.test(
    line.text.slice(-8),
  );
  const full = wasWrapped(line, next, spareOn(line, next));
  const cutsRange = /\d$/.test(line.text) && /^[-–] \d{3}/.test(next.text);
  if (cutsRange && full) return true;
  if (/\.$/.test(line.text) && /^\p{Lu}/u.test(next.text) && pitchOf(line, next) > 1.3 * leading) return false;
  if (unfinished && full && !/^[•●]/.test(next.text) && !/,$/.test(line.text)) return true;
  if (line.bold !== next.bold && !/^\p{Ll}/u.test(next.text)) return false;
  if (startsItem(next.text) || /^\d+(?:\.\d+)+\.? \p{Lu}\p{Ll}{2}/u.test(next.text) || endsLabel(line.text))
    return false;
  if (startsFormula(next.text) && (line.text.includes("=") || !/^\p{Ll}{3}/u.test(next.text))) return false;
  if (startsLabel(next.text) && (startsLabel(first.text) || /[.。]$/.test(line.text))) return false;
  if (full) return next.left < line.left + 6 * line.size || next.frame !== line.frame;
  const long = widthOf(line) > 0.6 * (right - left) && !/[.;。]$/.test(line.text);
  return long && (unfinished || /^\p{Ll}{2,}\b(?! ?[=:(])/u.test(next.text));
}

function paragraphOf(lines: Line[], known: Vocabulary): Styled {
  const [first, ...rest] = lines as [Line, ...Line[]];
  const last = lastPhrase(first);
  const { frame, size, phrases } = first;
  const text =
    phrases.length > 1
      ? textOfCell([...(last.lines ?? [last]), ...rest], (first.margins?.right ?? last.right) - last.left, known)
      : rest.reduce((so, line) => unwrapped(so, line.text, known), last.text);
  const boxes = [...phrases.slice(0, -1), around([last, ...rest.filter((line) => line.frame === frame)])];
  const cells = [...phrases.slice(0, -1).map((phrase) => textOfCell(phrase.lines ?? [phrase], undefined, known)), text];
  const spots = frame.page === undefined ? {} : { spots: boxes.map((box) => spotOf(box, frame) as Spot) };
  return { paragraph: { kind: "paragraph", cells, ...spots }, size, bold: lines.every((line) => line.bold) };
}

/** A paragraph is cut at this many lines, so that it fits a cell. */
const MOST_LINES = 100;

export function paragraphsOf(lines: Line[], known: Vocabulary): Styled[] {
  const pitches = lines.slice(1).map((next, i) => pitchOf(lines[i] as Line, next));
  const leading = pitches.reduce((least, pitch) => (pitch > 1 ? Math.min(least, pitch) : least), Infinity);
  const ends = (line: Line, next: Line, run: Line[]) =>
    run.length >= MOST_LINES || !continues(run[0] as Line, line, next, leading);
  return runsOf(lines, ends).map((run) => paragraphOf(run, known));
}
