// Finds the headings among paragraphs that have no style to say so, and their depths.
import type { Paragraph } from "../document.ts";
import { commonest } from "./page.ts";
import { isContentsLine, isFigure, UNIT } from "./wording.ts";

export interface Styled {
  paragraph: Paragraph;
  size: number;
  bold: boolean;
}

const NUMBERED = /^(\d{1,2}(?:\.\d{1,2}){0,4})(?:[.、．]\s*|\s+)(?=[\p{Lu}\p{Lo}]|\d[\d.]* ?\p{L})/u;
const APPENDIX =
  /^(?:annex|appendix|attachment|exhibit|section|chapter) [A-Z\d]{1,3}\b(?![.]\d)|^[IVX]{1,4}\. |^[一二三四五六七八九十]+、/i;
const MEASURE = new RegExp(String.raw`^[^\p{L}]+${UNIT}\)?$`, "u");
const LONGEST = 120;

const isCapitals = (text: string) => /\p{Lu}{3}/u.test(text) && !/\p{Ll}/u.test(text);

/** The text, if it has the shape of a title: short, no sentence, no formula, no label with its value. */
function titleOf({ cells }: Paragraph): string | undefined {
  const [text = ""] = cells;
  if (cells.length > 1 || text.length > LONGEST || !/\p{L}{2}/u.test(text)) return undefined;
  if (isContentsLine(text) || MEASURE.test(text) || /[=<>≤≥＜]|[,;，]$|^[•(*]/.test(text)) return undefined;
  if (/[.。]$/.test(text) && text.split(" ").length > 6) return undefined;
  return /(?:\D[:：]|[:：] ).*\d/.test(text) && !APPENDIX.test(text) && !NUMBERED.test(text) ? undefined : text;
}

function numberedDepth(text: string): number | undefined {
  if (APPENDIX.test(text)) return 1;
  // "2.4 GHz band" starts with a figure and its unit.
  if (/^[\d.]+ ?(?:[kMG]Hz|G\b|dB|m?W\b)/.test(text)) return undefined;
  return NUMBERED.exec(text)?.[1]?.replace(/\.0$/, "").split(".").length;
}

/** Whether a numbered line in ordinary type is a title, and not an item of a list. */
function readsAsTitle(text: string, depth: number): boolean {
  const words = text.split(" ").slice(1);
  if (isFigure(text) || /[.:：。]$|[:：].|\d,/.test(text) || /\s\d+$/.test(text) || words.length > 8) return false;
  return depth > 1 || isCapitals(text) || words.every((word) => !/^\p{Ll}{4}/u.test(word));
}

/** Gives `heading` to those that look like one. Paragraphs that have it stay headings. */
export function markHeadings(all: readonly Styled[]): void {
  const length = ({ paragraph }: Styled) => paragraph.cells.join("").length;
  const body = commonest(all, ({ size }) => Math.round(size * 2) / 2, length) ?? 0;
  const boldBody = commonest(all, ({ bold }) => bold, length) && all.length > 20;
  const unnumbered: Styled[] = [];
  for (const styled of all) {
    const { paragraph, size, bold } = styled;
    const text = titleOf(paragraph);
    if (text === undefined) continue;
    const stands = size > body * 1.15 || (bold && !boldBody && size > body * 0.85);
    const depth = numberedDepth(text);
    // Authors give one style to sections and their subsections alike.
    if (paragraph.heading) paragraph.heading = Math.max(paragraph.heading, depth ?? 0);
    else if (depth && (stands || readsAsTitle(text, depth))) paragraph.heading = depth;
    else if (stands && !isFigure(text)) unnumbered.push(styled);
  }
  placeUnnumbered(all, new Set(unnumbered), body);
}

/** A heading without a number lies below the nearest heading before it that outranks it. */
function placeUnnumbered(all: readonly Styled[], unnumbered: Set<Styled>, body: number): void {
  const open: Styled[] = [];
  const outranks = (above: Styled, below: Styled) =>
    above.size > below.size * 1.05 ||
    (above.size > below.size * 0.95 &&
      !unnumbered.has(above) &&
      (above.paragraph.heading !== 1 || below.size < body * 1.12));
  for (const styled of all) {
    const { paragraph } = styled;
    if (unnumbered.has(styled)) {
      while (open.length > 0 && !outranks(open.at(-1) as Styled, styled)) open.pop();
      paragraph.heading = Math.min(6, (open.at(-1)?.paragraph.heading ?? 0) + 1);
    }
    const { heading } = paragraph;
    if (!heading) continue;
    while ((open.at(-1)?.paragraph.heading ?? 0) >= heading) open.pop();
    open.push(styled);
  }
}
