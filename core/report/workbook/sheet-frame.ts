// Makes room on one of the user's sheets for our columns: their place, their widths, the filter and the print set-up.
import { type Document, type Merge, overlap, relationshipsOf, type Workbook } from "../../documents/index.ts";
import type { SheetSurvey } from "../../intake/index.ts";
import type { Element } from "../xlsx/markup.ts";
import { textIfSound } from "../xlsx/package-parts.ts";
import type { Patcher } from "../xlsx/patcher.ts";
import { printAnnotated } from "../xlsx/print.ts";
import { absolute } from "../xlsx/sheet-list.ts";
import { rangeOf, resizeFilter, widthsOf } from "../xlsx/worksheet.ts";
import { headingsOf } from "./shell.ts";

export interface Target {
  name: string;
  part: string;
  /** The worksheet without its rows. */
  root: Element;
  merges: readonly Merge[];
  /** The part is ours and empty, and takes the source's cells and merges. */
  isShell: boolean;
  /** What the sheet was laid out from. */
  document: Document | undefined;
}

const NAMING: readonly (string | undefined)[] = ["radio", "mode", "frequency"];

/** Where an earlier audit's columns began, if ours fit there: the user's formulas on them then keep their meaning. */
export function formerPlace(
  { sheet, sections }: SheetSurvey,
  merges: readonly Merge[],
  count: number,
): number | undefined {
  if (!sheet.earlier?.columns.size) return undefined;
  const { columns, usersRows } = sheet.earlier;
  const left = Math.min(...columns);
  const ours = (column: number) =>
    sections.map(({ block, from, bottom }) => ({
      top: block.isForm ? from - 1 : block.headingRow,
      bottom,
      left: column,
      right: column,
    }));
  for (let column = left; column < left + count; column++) {
    const rows = usersRows[column];
    const theirs = [
      ...(rows ? [{ ...rows, left: column, right: column }] : []),
      ...merges.filter((merge) => merge.left <= column && column <= merge.right),
    ];
    if (theirs.some((range) => ours(column).some((own) => overlap(own, range)))) return undefined;
  }
  return left;
}

/** Widens the sheet's own filter over our columns, so that sorting moves them too. It may not reach into a table. */
export function fitFilter(
  patcher: Patcher,
  { name, root }: Target,
  survey: SheetSurvey,
  last: number,
  tables: readonly Merge[],
): void {
  const range = rangeOf(root.child("autoFilter"));
  if (!range) return;
  const right = survey.sheet.earlier?.columns.has(range.right) ? last : Math.max(last, range.right);
  if (right < range.left || tables.some((table) => overlap(table, { ...range, right }))) return;
  resizeFilter(root, right);
  if (patcher.sheets.has(name, "_FilterDatabase"))
    patcher.sheets.define(name, { _FilterDatabase: [absolute({ ...range, right })] });
}

/** How many columns a sheet's charts and pictures reach over. */
async function drawnWidth({ zip }: Workbook, sheetPart: string): Promise<number> {
  const part = (await relationshipsOf(zip, sheetPart)).find(({ kind }) => kind === "drawing")?.part;
  const anchors = part ? (await textIfSound(zip, part)).matchAll(/<(?:\w+:)?col>(\d{1,4})</g) : [];
  return [...anchors].reduce((most, [, column]) => Math.max(most, Number(column) + 1), 0);
}

export async function fitPrinting(
  patcher: Patcher,
  target: Target,
  survey: SheetSurvey,
  first: number,
  last: number,
): Promise<void> {
  const { name, root, part, isShell } = target;
  const { sheets, styles, host } = patcher;
  const lane = survey.sections[0]?.plans[0]?.lane ?? [];
  const names = printAnnotated(root, {
    widths: widthsOf(root, Math.max(last + 1, survey.width)),
    fontPoints: styles.fontPoints,
    isShell,
    wasAnnotated: !!survey.sheet.earlier?.columns.size,
    hasArea: sheets.has(name, "Print_Area"),
    hasTitles: sheets.has(name, "Print_Titles"),
    usersWidth: Math.max(1, first, root.child("drawing") ? await drawnWidth(host, part) : 0),
    headings: headingsOf(survey),
    naming: lane.filter(({ given, meaning }) => !given && NAMING.includes(meaning)).map(({ index }) => index),
  });
  sheets.define(name, names);
}
