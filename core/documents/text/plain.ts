// Plain text, set as a typewriter would set it, and then read like a page.
import type { Piece } from "../document.ts";
import { plain } from "../layout/characters.ts";
import { lineOf } from "../layout/lines.ts";
import type { Box, Frame, Line, Word } from "../layout/page.ts";
import { piecesOf } from "../layout/pieces.ts";
import { UNSPACED } from "../layout/wording.ts";
import { enforce } from "../limits.ts";

const SIZE = 10;
const [PITCH, LEADING] = [0.55 * SIZE, 1.3 * SIZE];
const TAB = 8;
/** No text is taken to be wrapped at fewer characters, nor at more. */
const [NARROWEST, WIDEST] = [68, 132];
const RULE = /^[\s+|]*[-=_─━═*~][-=_─━═*~\s+|:┌-╬]{2,}$/;

function wordsOf(text: string, baseline: number): Word[] {
  const words: Word[] = [];
  let column = 0;
  for (const [, space = "", word = ""] of text.matchAll(/(\s*)(\S*)/g)) {
    for (const character of space) column = character === "\t" ? Math.ceil((column + 2) / TAB) * TAB : column + 1;
    const left = column * PITCH;
    for (const character of word) column += UNSPACED.test(character) ? 2 : 1;
    // Two spaces after a full stop part sentences, not columns.
    const before = words.at(-1);
    if (before && space === "  " && /\p{Ll}{4}[.?!]$/u.test(before.text.slice(-5))) before.right += PITCH;
    const box = { left, right: column * PITCH, top: baseline - 0.8 * SIZE, bottom: baseline + 0.2 * SIZE };
    if (word) words.push({ text: word, ...box, baseline, size: SIZE, bold: false, turn: 0, spaced: space !== "" });
  }
  return words;
}

/** Tabs between cells say which column each is in, wherever a screen would show it. */
function aligned(rows: string[]): string[] {
  const cells = rows.map((row) =>
    row
      .replace(/[│┃║]/g, "|")
      .replace(/^(\s*)\|(.*)\|\s*$/, "$1\t$2")
      .replace(/^\s*\t/, "\t"),
  );
  const done: string[] = [];
  for (let from = 0; from < rows.length; ) {
    const isBoxed = /^\s*[|│┃║]/.test(rows[from] as string);
    const cut = (at: number) => (isBoxed ? cells[at]?.trimStart().split("|") : rows[at]?.split("\t")) ?? [];
    const count = cut(from).length;
    let to = from + 1;
    while (count > 1 && cut(to).length === count) to++;
    const block = Array.from({ length: to - from }, (_, i) => cut(from + i));
    const widths = cut(from).map((_, column) =>
      block.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0),
    );
    for (const [i, row] of block.entries())
      done.push(
        block.length > 1 || isBoxed
          ? row.map((cell, column) => cell.padEnd(Math.min(WIDEST, widths[column] as number))).join("   ")
          : (rows[from + i] as string),
      );
    from = to;
  }
  return done;
}

export function piecesOfText(text: string): Piece[] {
  const rows = aligned(text.split(/\r\n?|[\n\f]/).map(plain));
  enforce("lines of a text", rows.length);
  const frame: Frame = { turn: 0, width: Infinity, height: Infinity };
  const lines: Line[] = [];
  let dividers: Box[] = [];
  let baseline = 0;
  for (const row of rows) {
    const last = lines.at(-1);
    if (row.length < 1000 && RULE.test(row)) {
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
  const longest = lines.reduce((most, line) => (line.phrases.length === 1 ? Math.max(most, line.right) : most), 0);
  const margins = { left: 0, right: longest > WIDEST * PITCH ? Infinity : Math.max(longest, NARROWEST * PITCH) };
  for (const line of lines) line.margins = margins;
  return piecesOf(lines);
}
