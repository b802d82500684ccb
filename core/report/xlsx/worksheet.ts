// Edits the frame of a worksheet: all of it but its rows.
import { columnLetters, type Merge, parseRange, rangeText } from "../../documents/index.ts";
import { documentOf, Element } from "./markup.ts";

// biome-ignore format: the schema's sequence
export const SHEET_ORDER = [
  "sheetPr", "dimension", "sheetViews", "sheetFormatPr", "cols", "sheetData", "sheetCalcPr", "sheetProtection",
  "protectedRanges", "scenarios", "autoFilter", "sortState", "dataConsolidate", "customSheetViews", "mergeCells",
  "phoneticPr", "conditionalFormatting", "dataValidations", "hyperlinks", "printOptions", "pageMargins", "pageSetup",
];

/** A condition that always holds, by which a later audit knows our highlights. */
const OUR_CONDITION = 'ISTEXT("rfaudit")';
const RANGES_PER_RULE = 200;

export const quotedSheet = (name: string): string => `'${name.replaceAll("'", "''")}'`;

/** The frame's text before and after its rows. */
export function aroundRows(sheet: Element): [before: string, after: string] {
  const data = sheet.ensure("sheetData", SHEET_ORDER);
  const marked = new Element(sheet.toString());
  marked.children = sheet.children.map((child) => (child === data ? data.withText(`${data.text}\0`) : child));
  return documentOf(marked).split("\0") as [string, string];
}

export function deselect(sheet: Element): void {
  for (const view of sheet.child("sheetViews")?.children ?? []) view.set("tabSelected", undefined);
}

/** Gives our columns their widths, and cuts them out of any range of the user's that hides or sizes them. */
export function setWidths(sheet: Element, first: number, widths: readonly number[]): void {
  const [from, to] = [first + 1, first + widths.length];
  const columns = sheet.ensure("cols", SHEET_ORDER);
  columns.children = columns.children.flatMap((column) => {
    const [min, max] = [Number(column.get("min")), Number(column.get("max"))];
    if (max < from || min > to) return column;
    const copy = () => new Element(column.toString());
    return [...(min < from ? [copy().set("max", from - 1)] : []), ...(max > to ? [copy().set("min", to + 1)] : [])];
  });
  for (const [i, width] of widths.entries())
    columns.insert(`<col min="${from + i}" max="${from + i}" width="${width}" customWidth="1"/>`);
  columns.children.sort((a, b) => Number(a.get("min")) - Number(b.get("min")));
}

export function addMerges(sheet: Element, merges: readonly Merge[]): void {
  const items = merges.map((merge) => `<mergeCell ref="${rangeText(merge)}"/>`);
  if (items.length > 0) sheet.insert(`<mergeCells>${items.join("")}</mergeCells>`, SHEET_ORDER);
}

export function extendDimension(sheet: Element, right: number, bottom: number): void {
  const dimension = sheet.child("dimension");
  const range = parseRange(dimension?.get("ref") ?? "");
  dimension?.set(
    "ref",
    `A1:${columnLetters(Math.max(right, range?.right ?? 0))}${Math.max(bottom, range?.bottom ?? 1)}`,
  );
}

/** Widens the filter of a sheet or table that begins in one of these rows, so that sorting moves our cells too. */
export function widenFilter(owner: Element, rows: ReadonlySet<number>, right: number): Merge | undefined {
  const filter = owner.child("autoFilter");
  const range = parseRange(filter?.get("ref") ?? "");
  if (!range || !rows.has(range.top)) return undefined;
  filter?.set("ref", rangeText({ ...range, right }));
  filter?.remove((column) => Number(column.get("colId")) > right - range.left);
  return { ...range, right };
}

/** Prints the sheet so many pages wide, unless the user has set it up for printing. */
export function fitToPage(sheet: Element, pages: number, isOurs: boolean): void {
  if (sheet.child("pageSetup") && !isOurs) return;
  sheet
    .ensure("sheetPr", SHEET_ORDER)
    .ensure("pageSetUpPr", ["tabColor", "outlinePr", "pageSetUpPr"])
    .set("fitToPage", 1);
  sheet.ensure("pageSetup", SHEET_ORDER).set("orientation", "landscape").set("fitToWidth", pages).set("fitToHeight", 0);
}

export function removeHighlights(sheet: Element): void {
  const isOurs = (rule: Element) => rule.child("formula")?.text.replaceAll("&quot;", '"') === OUR_CONDITION;
  for (const child of sheet.children) if (child.name === "conditionalFormatting") child.remove(isOurs);
  sheet.remove((child) => child.name === "conditionalFormatting" && child.children.length === 0);
}

/** Colours cells by a conditional format, which leaves the user's own formatting as it is. */
export function highlight(sheet: Element, ranges: readonly string[], format: number): void {
  const rules = sheet.children
    .filter(({ name }) => name === "conditionalFormatting")
    .flatMap(({ children }) => children);
  let priority = rules.reduce((most, rule) => Math.max(most, Number(rule.get("priority") ?? 0)), 0);
  for (let at = 0; at < ranges.length; at += RANGES_PER_RULE) {
    const rule = `<cfRule type="expression" dxfId="${format}" priority="${++priority}"><formula>${OUR_CONDITION}</formula></cfRule>`;
    sheet.insert(
      `<conditionalFormatting sqref="${ranges.slice(at, at + RANGES_PER_RULE).join(" ")}">${rule}</conditionalFormatting>`,
      SHEET_ORDER,
    );
  }
}
