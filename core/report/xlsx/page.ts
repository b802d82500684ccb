// A sheet of our own, as plain data.
import type { Worksheet } from "exceljs";
import { SHEET_MARK, VERDICT_WORDS } from "../../documents/index.ts";
import type { Verdict } from "../../rules/edition.ts";
import { powerStyle, type StyleName } from "./palette.ts";
import { heightOf } from "./row-height.ts";

export interface Box {
  value: string | number | undefined;
  style: StyleName;
  /** How many columns it covers. */
  span?: number;
  /** A cell of the user's, or the top of one of our pages. */
  link?: { sheet: string; cell: string } | { page: string };
}

/** Bare text wraps in its cell, and a bare number is shown as it is. */
export type Item = Box | string | number | undefined;

export interface Page {
  name: string;
  widths: number[];
  rows: Iterable<Item[]>;
  /** The row of headings that freezes, filters, and repeats on every printed page. */
  headingRow?: number;
  /** Whatever else exceljs is to do with the sheet. */
  adjust?(sheet: Worksheet): void;
}

export const boxOf = (item: Item): Box =>
  typeof item === "object" ? item : { value: item, style: typeof item === "number" ? "general" : "text" };

export function rowHeightOf(boxes: readonly Box[], widths: readonly number[]): number {
  let column = 0;
  let height = 0;
  for (const { value, style, span = 1 } of boxes) {
    let width = 0;
    for (const end = column + span; column < end; column++) width += widths[column] ?? 0;
    if (typeof value !== "string" || style === "title" || style === "section") continue;
    const own = style.startsWith("banner")
      ? heightOf(value, width, 1.25) + 14
      : heightOf(value, style.endsWith("eading") ? width - 2 : width);
    height = Math.max(height, own);
  }
  return height;
}

export const box = (value: Box["value"], style: StyleName, span?: number): Box => ({ value, style, span });

export const titleRow = (title: string): Item[] => [box(SHEET_MARK + title, "title")];

/** A heading that ends in `#` stands over numbers. */
export const headingRow = (...headings: string[]): Item[] =>
  headings.map((text) => (text.endsWith("#") ? box(text.slice(0, -1), "numberHeading") : box(text, "heading")));

export const verdictBox = (verdict: Verdict, span?: number): Box => box(VERDICT_WORDS[verdict], verdict, span);

export const powerBox = (mw: number | undefined): Box => box(mw, powerStyle(mw ?? 1));

export const placeBox = (sheet: string | undefined, cell: string | undefined, text = `${sheet}!${cell}`): Item =>
  sheet !== undefined && cell ? { value: text, style: "link", link: { sheet, cell } } : sheet;
