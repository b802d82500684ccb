// Plain text, set as a typewriter would set it, and then read like a page.
import type { Piece } from "../document.ts";
import { plain } from "../layout/characters.ts";
import { lineOf } from "../layout/lines.ts";
import { type Box, type Frame, type Line, runsOf, type Word } from "../layout/page.ts";
import { piecesOf } from "../layout/pieces.ts";
import { UNSPACED } from "../layout/wording.ts";
import { enforce } from "../limits.ts";

const SIZE = 10;
const [PITCH, LEADING] = [0.55 * SIZE, 1.3 * SIZE];
const TAB = 8;
/** No text is taken to be wrapped at fewer characters, nor at more. */
const [NARROWEST, WIDEST] = [68, 132];
const RULE = /^[\s+|]*[-=_─━═*~][-=_─━═*~\s+|:┌-╬]{2,}$/;

const isInProse = (words: Word[]) =>
  words.length > 2 && (words.at(-1) as Word).left - (words.at(-2) as Word).right < 1.5 * PITCH;

function wordsOf(text: string, baseline: number): Word[] {
  const words: Word[] = [];
  let column = 0;
  for (const [, space = "", word = ""] of text.matchAll(/(\s*)(\S*)/g)) {
    for (const character of space) column = character === "\t" ? Math.ceil((column + 2) / TAB) * TAB : column + 1;
    const left = column * PITCH;
    for (const character of word) column += UNSPACED.test(character) ? 2 : 1;
    // Two spaces after a full stop part sentences, not columns.
    const before = words.at(-1);
    if (before && space === "  " && /[\p{L})][.?!]$/u.test(before.text.slice(-2)) && isInProse(words))
      before.right += PITCH;
    const box = { left, right: column * PITCH, top: baseline - 0.8 * SIZE, bottom: baseline + 0.2 * SIZE };
    if (word)
      words.push({ text: word, ...box, baseline, size: SIZE, bold: false, turn: 0, order: 0, spaced: space !== "" });
  }
  return words;
}

const BOXED = /^\s*[|│┃║](.*)[|│┃║]\s*$/;
const isRule = (row: string) => row.length < 1000 && RULE.test(row);

/** What parts the rows into cells, if bars do, or tabs part all of them alike. */
function separatorOf(rows: string[]): RegExp | undefined {
  if (BOXED.test(rows[0] ?? "")) return /[|│┃║]/;
  const countIn = (row: string | undefined, tabs: RegExp) => row?.split(tabs).length ?? 0;
  return [/\t+/, /\t/].find(
    (tabs) => countIn(rows[1], tabs) > 1 && rows.every((row) => countIn(row, tabs) === countIn(rows[0], tabs)),
  );
}

/** Bars and tabs between cells say which column each is in, wherever a screen would show it. */
function aligned(rows: string[]): string[] {
  const kindOf = (row = "") => (BOXED.test(row) ? "boxed" : row.includes("\t") ? "tabbed" : "plain");
  return runsOf(rows, (_, row, [first]) => !isRule(row) && kindOf(first) !== kindOf(row)).flatMap((run) => {
    const separator = separatorOf(run.filter((row) => !isRule(row)));
    if (!separator) return run;
    const cells = run.map((row) => (isRule(row) ? [] : row.replace(BOXED, "$1").split(separator)));
    const widths: number[] = [];
    for (const row of cells)
      for (const [i, cell] of row.entries()) widths[i] = Math.min(WIDEST, Math.max(widths[i] ?? 0, cell.length));
    return run.map((row, at) => cells[at]?.map((cell, i) => cell.padEnd(widths[i] as number)).join("   ") || row);
  });
}

function linesOfPage(rows: string[]): Line[] {
  const frame: Frame = { turn: 0, width: Infinity, height: Infinity };
  const lines: Line[] = [];
  let dividers: Box[] = [];
  let baseline = 0;
  for (const row of aligned(rows.map(plain))) {
    const last = lines.at(-1);
    if (isRule(row)) {
      if (
        last?.baseline === baseline &&
        last.phrases.length === 1 &&
        Math.abs(row.trim().length - last.text.length) < 4
      )
        last.bold = true;
      else dividers = [{ left: 0, right: row.length * PITCH, top: baseline, bottom: baseline }];
      continue;
    }
    baseline += row.trim() ? LEADING : 1.2 * LEADING;
    if (!row.trim()) continue;
    lines.push({ ...lineOf(wordsOf(row, baseline), frame), dividers });
    dividers = [];
  }
  return lines;
}

export function piecesOfText(text: string): Piece[] {
  const pages = text.split("\f").map((page) => page.split(/\r\n?|\n/));
  enforce("lines of a text", pages.flat().length);
  const lines = pages.flatMap(linesOfPage);
  const longest = lines.reduce((most, line) => (line.phrases.length === 1 ? Math.max(most, line.right) : most), 0);
  const margins = { left: 0, right: longest > WIDEST * PITCH ? Infinity : Math.max(longest, NARROWEST * PITCH) };
  for (const line of lines) line.margins = margins;
  return piecesOf(lines);
}
