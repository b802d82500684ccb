// Text that comes with its line breaks and tabs, as in DOCX, Markdown and HTML.
import type { Paragraph } from "../document.ts";
import { plain } from "./characters.ts";
import { introduces, withoutLeaders } from "./wording.ts";
import { areSeparate } from "./wrapping.ts";

const tidy = (text: string) => withoutLeaders(plain(text).replace(/\s+/g, " ").trim());

/** A line, cut at its tabs and at runs of spaces. A bullet or a lone colon stays with its text. */
export function paragraphOf(line: string): Paragraph | undefined {
  const cells: string[] = [];
  const parts = plain(line)
    .split(/\t| {4,}/)
    .map(tidy)
    .filter(Boolean);
  for (const cell of parts) {
    const last = cells.length - 1;
    if (last >= 0 && /^[:：]/.test(cell)) {
      cells[last] += cell.charAt(0);
      if (cell.length > 1) cells.push(cell.slice(1).trim());
    } else if (last === 0 && parts.length === 2 && introduces(cells[0] as string, cell)) cells[0] += ` ${cell}`;
    else cells.push(cell);
  }
  return cells.length > 0 ? { kind: "paragraph", cells } : undefined;
}

/** The text of a cell. Lines that are separate values stay lines. */
export function cellText(text: string): string {
  const lines = text.split("\n").map(tidy).filter(Boolean);
  return lines
    .map((line, i) => (i === 0 ? "" : areSeparate(lines[i - 1] as string, line, false) ? "\n" : " ") + line)
    .join("");
}

/** An operand of a formula that is written on one line. */
export function operand(text: string): string {
  const bare = text.trim();
  return /^(?:[\d.]+|\p{L}+|\([^()]*\))[⁰¹²³⁴-⁹⁻]*$/u.test(bare) ? bare : `(${bare})`;
}

export const fraction = (above: string, below: string): string => `${operand(above)}/${operand(below)}`;
