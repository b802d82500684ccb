// The styles of the Word document, and its runs of text. Named styles let a lab's letterhead restyle what is pasted.
import { COLOURS } from "../../xlsx/palette.ts";
import type { Span } from "../model.ts";
import { TextRun } from "./library.ts";

/** In twentieths of a point. The text is as wide as A4 allows, and so fits Letter too. */
export const PAGE = { width: 11_906, height: 16_838, margin: 900 };
export const TEXT_WIDTH = PAGE.width - 2 * PAGE.margin;

const heading = (points: number, before: number, outlineLevel: number) => ({
  run: { size: 2 * points, bold: true, color: COLOURS.navy },
  paragraph: { spacing: { before, after: 100 }, keepNext: true, outlineLevel },
});
const style = <More>(id: string, name: string, more: More) => ({
  id,
  name,
  basedOn: "Normal",
  quickFormat: true,
  ...more,
});

export const STYLES = {
  default: {
    document: {
      run: { font: "Arial", size: 19, language: { value: "en-GB" } },
      paragraph: { spacing: { after: 100 } },
    },
    heading1: heading(20, 0, 0),
    heading2: heading(15, 400, 1),
    heading3: heading(12, 280, 2),
  },
  paragraphStyles: [
    { id: "Normal", name: "Normal", quickFormat: true },
    style("Caption", "caption", { run: { size: 18, bold: true }, paragraph: { spacing: { before: 160, after: 60 } } }),
    style("Remark", "Remark", { run: { size: 18, color: COLOURS.muted } }),
    style("TableText", "Table Text", { run: { size: 17 }, paragraph: { spacing: { before: 20, after: 20 } } }),
    style("Verdict", "Verdict", { run: { size: 22, bold: true }, paragraph: { spacing: { before: 120, after: 160 } } }),
  ],
};

export const shaded = (fill: string) => ({ type: "clear", color: "auto", fill }) as const;

/** What XML can't hold. */
export const cleaned = (text: string): string => text.replace(/[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff]/gu, " ");

function lookOf(style: Span["style"]) {
  if (!style || style === "code") return {};
  if (style === "strong") return { bold: true };
  const [color, paper] = style === "mark" ? [COLOURS.ink, "FFDF80"] : COLOURS[style];
  return { bold: true, color, shading: shaded(paper) };
}

export const runsOf = ({ text, style }: Span): TextRun[] =>
  cleaned(text)
    .split("\n")
    .map((line, i) => new TextRun({ text: line, break: i > 0 ? 1 : undefined, ...lookOf(style) }));
