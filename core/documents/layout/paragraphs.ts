// Lines into paragraphs.
import type { Spot } from "../book.ts";
import type { Styled } from "./headings.ts";
import { around, type Line, type Phrase, runsOf, spotOf, widthOf } from "./page.ts";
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

/** Whether `next` goes on with the text of `line`, the last so far of a paragraph that starts with `first`. */
function continues(first: Line, line: Line, next: Line): boolean {
  if (!follows(line, next) || isContentsLine(line.text)) return false;
  if (first.phrases.length > 1 && Math.abs(next.left - lastPhrase(first).left) < line.size)
    return !startsItem(next.text);
  if (first.phrases.length > 1 && line === first && !/^\p{Ll}/u.test(next.text)) return false;
  const { left, right } = line.margins ?? line;
  const unfinished = /(?:[,(=+×/-]|\b(?:the|of|is|a|an|and|or|to|at|in|for|than|with|by|be|are))$/.test(
    line.text.slice(-8),
  );
  const full = wasWrapped(line, next, right - line.right);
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

export const paragraphsOf = (lines: Line[], known: Vocabulary): Styled[] =>
  runsOf(lines, (line, next, run) => run.length >= MOST_LINES || !continues(run[0] as Line, line, next)).map((run) =>
    paragraphOf(run, known),
  );
