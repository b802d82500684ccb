// Sets sheets up for printing, so that nothing of ours comes out under 8 pt.
import { columnLetters, isOn } from "../../documents/index.ts";
import type { Element } from "./markup.ts";
import type { SheetNames } from "./sheet-list.ts";
import { SHEET_ORDER } from "./worksheet.ts";

const [OUR_POINTS, LEAST_POINTS] = [11, 8.1];
/** A digit's width against its font's size: that of DejaVu Sans, which stands in where Calibri is missing, and is wider. */
const DIGIT_EMS = 0.64;
/** How many characters then fit across A4 at the least size, and how many a page may have that is squeezed into them. */
const [PAGE_WIDTH, SQUEEZABLE] = [150, 215];
/** A column of this width holds a word or a figure, and is squeezed last. */
const NARROW = 19;
const A4 = "9";
/** In inches, across and down: A4, and Letter for any other. */
const paperOf = (setup: Element | undefined) => (setup?.get("paperSize") === A4 ? [8.27, 11.69] : [8.5, 11]);
/** The columns that name a row are repeated on each page, up to this many characters. */
const REPEATED_WIDTH = 40;

const sum = (widths: readonly number[]) => widths.reduce((a, b) => a + b, 0);
const leastScale = (points: number) => Math.min(100, Math.ceil((100 * LEAST_POINTS) / points));

/** The scale in per cent at which these columns fill the width of one page. */
function fittingScale(sheet: Element, widths: readonly number[], fontPoints: number): number {
  const [setup, margins] = [sheet.child("pageSetup"), sheet.child("pageMargins")];
  const paper = paperOf(setup)[setup?.get("orientation") === "landscape" ? 1 : 0] as number;
  const inches = paper - sum(["left", "right"].map((side) => Number(margins?.get(side) ?? 0.7)));
  return Math.floor((100 * inches * 72) / (sum(widths) * DIGIT_EMS * Math.max(OUR_POINTS, fontPoints)));
}

const fitsToPages = (sheet: Element) => isOn(sheet.child("sheetPr")?.child("pageSetUpPr")?.get("fitToPage"));

/** Landscape, at the least scale that can be read, across as many pages as that takes. */
function spread(sheet: Element, smallestPoints: number): void {
  const setup = sheet.ensure("pageSetup", SHEET_ORDER).set("orientation", "landscape");
  sheet.child("sheetPr")?.child("pageSetUpPr")?.set("fitToPage", undefined);
  setup.set("fitToWidth", undefined).set("fitToHeight", undefined).set("pageOrder", "overThenDown");
  setup.set("scale", leastScale(smallestPoints));
}

export const isOnePage = (widths: readonly number[]): boolean => sum(widths) <= PAGE_WIDTH;

/** The widths of one of our pages, narrowed to print on one sheet of paper across, unless they are far too many. */
export function printableWidths(widths: readonly number[]): number[] {
  const excess = sum(widths) - PAGE_WIDTH;
  if (excess <= 0 || sum(widths) > SQUEEZABLE) return [...widths];
  const slack = widths.map((width) => Math.max(0, width - NARROW));
  const shares = sum(slack) * 0.7 >= excess ? slack : widths;
  return widths.map((width, i) => Math.floor(10 * (width - (excess * (shares[i] as number)) / sum(shares))) / 10);
}

/** One of our own pages. Its columns keep their size on paper, whatever font the workbook measures them by. */
export function printPage(sheet: Element, widths: readonly number[], fontPoints: number): void {
  const shrink = OUR_POINTS / Math.max(OUR_POINTS, fontPoints);
  for (const column of shrink < 1 ? (sheet.child("cols")?.children ?? []) : [])
    column.set("width", (Number(column.get("width")) * shrink).toFixed(2));
  spread(sheet, OUR_POINTS);
  if (!isOnePage(widths)) return;
  sheet
    .ensure("sheetPr", SHEET_ORDER)
    .ensure("pageSetUpPr", ["tabColor", "outlinePr", "pageSetUpPr"])
    .set("fitToPage", 1);
  sheet.child("pageSetup")?.set("scale", undefined).set("fitToWidth", 1).set("fitToHeight", 0);
}

export interface Printed {
  /** Of every column up to our last. */
  widths: readonly number[];
  fontPoints: number;
  /** The sheet is ours, and holds the cells of a file in another format. */
  isShell: boolean;
  wasAnnotated: boolean;
  hasArea: boolean;
  hasTitles: boolean;
  /** How many columns the user's own cells and drawings take. */
  usersWidth: number;
  /** The rows of headings, if the sheet is one table. */
  headings: { top: number; bottom: number } | undefined;
  /** The columns that tell one row from another. */
  naming: readonly number[];
}

const hasFirstReleasesFooter = (sheet: Element) =>
  sheet.child("headerFooter")?.child("oddFooter")?.text === "&amp;L&amp;A&amp;RPage &amp;P of &amp;N";

/** The first release fitted every sheet to a number of pages, and wrote nothing else. */
const isFirstReleases = (sheet: Element) =>
  fitsToPages(sheet) &&
  (hasFirstReleasesFooter(sheet) ||
    /^<\S+ orientation="landscape" fitToWidth="\d+" fitToHeight="0"\/>$/.test(String(sheet.child("pageSetup"))));

const isSetUp = (sheet: Element) =>
  !!sheet.child("pageSetup") ||
  fitsToPages(sheet) ||
  ["rowBreaks", "colBreaks", "headerFooter"].some((name) => sheet.child(name)?.text);

function shrinksTooFar(sheet: Element, { widths, fontPoints }: Printed): boolean {
  const number = (name: string, usual: number) => Number(sheet.child("pageSetup")?.get(name) ?? usual);
  if (!fitsToPages(sheet)) return number("scale", 100) * OUR_POINTS < 800;
  const across = number("fitToWidth", 1);
  return (
    number("fitToHeight", 1) > 0 ||
    (across > 0 && across * fittingScale(sheet, widths, fontPoints) < leastScale(OUR_POINTS))
  );
}

function repeatedColumns({ widths, naming }: Printed): string[] {
  const right = Math.max(...naming);
  const left = naming
    .toSorted((a, b) => a - b)
    .find((column) => sum(widths.slice(column, right + 1)) <= REPEATED_WIDTH);
  return left === undefined ? [] : [`$${columnLetters(left)}:$${columnLetters(right)}`];
}

/**
 * A sheet with our columns on it. A set-up of the user's stays. Where it would shrink our columns past reading,
 * a print area leaves them out, and the user's part prints as it did. Returns the names to define.
 */
export function printAnnotated(sheet: Element, printed: Printed): SheetNames {
  const { fontPoints, headings } = printed;
  if (printed.hasArea) return {};
  const isOurs = printed.isShell || (printed.wasAnnotated && isFirstReleases(sheet));
  if (!isOurs && (isSetUp(sheet) || printed.hasTitles))
    return shrinksTooFar(sheet, printed) ? { Print_Area: [`$A:$${columnLetters(printed.usersWidth - 1)}`] } : {};
  spread(sheet, Math.min(OUR_POINTS, fontPoints));
  return printed.hasTitles && !hasFirstReleasesFooter(sheet)
    ? {}
    : { Print_Titles: [...repeatedColumns(printed), ...(headings ? [`$${headings.top}:$${headings.bottom}`] : [])] };
}
