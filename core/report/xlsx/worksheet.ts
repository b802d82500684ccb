// Edits the frame of a worksheet: all of it but its rows.
import { columnLetters, isOn, type Merge, overlap, parseRange, rangeText } from "../../documents/index.ts";
import { documentOf, Element } from "./markup.ts";

// biome-ignore format: the schema's sequence
export const SHEET_ORDER = [
  "sheetPr", "dimension", "sheetViews", "sheetFormatPr", "cols", "sheetData", "sheetCalcPr", "sheetProtection",
  "protectedRanges", "scenarios", "autoFilter", "sortState", "dataConsolidate", "customSheetViews", "mergeCells",
  "phoneticPr", "conditionalFormatting", "dataValidations", "hyperlinks", "printOptions", "pageMargins", "pageSetup",
  "headerFooter",
];

/** A condition that always holds, by which a later audit knows our highlights. */
const OUR_CONDITION = 'ISTEXT("rfaudit")';
const RANGES_PER_RULE = 200;
const USUAL_WIDTH = 9.14;

export const quotedSheet = (name: string): string => `'${name.replaceAll("'", "''")}'`;

/** The frame's text before and after its rows. */
export function aroundRows(sheet: Element): [before: string, after: string] {
  const data = sheet.ensure("sheetData", SHEET_ORDER);
  const marked = new Element(sheet.toString());
  marked.children = sheet.children.map((child) => (child === data ? data.withText(`${data.text}\0`) : child));
  return documentOf(marked).split("\0") as [string, string];
}

const viewsOf = (sheet: Element) => sheet.child("sheetViews")?.children ?? [];

export const isSelected = (sheet: Element): boolean => viewsOf(sheet).some((view) => isOn(view.get("tabSelected")));

export function deselect(sheet: Element): void {
  for (const view of viewsOf(sheet)) view.set("tabSelected", undefined);
}

const spanOf = (column: Element) => [Number(column.get("min")), Number(column.get("max"))] as const;

/**
 * Gives our columns their widths, and cuts them out of any range of the user's that hides or sizes them.
 * The `former` ones lose theirs. Excel repairs ranges that overlap, so none is left that does.
 */
export function setWidths(sheet: Element, first: number, widths: readonly number[], former: Iterable<number>): void {
  const list = sheet.ensure("cols", SHEET_ORDER);
  const ranges = sheet.children.filter(({ name }) => name === "cols").flatMap(({ children }) => children);
  const cuts = [...new Set([...former, ...widths.map((_, i) => first + i)])]
    .map((column) => column + 1)
    .sort((a, b) => a - b);
  let next = 1;
  list.children = ranges
    .filter((range) => spanOf(range).every(Number.isFinite))
    .sort((a, b) => spanOf(a)[0] - spanOf(b)[0])
    .flatMap((range) => {
      const [min, max] = spanOf(range);
      const pieces: Element[] = [];
      next = Math.max(next, min);
      for (const end of [...cuts.filter((cut) => cut >= next && cut <= max), max + 1]) {
        if (end > next) pieces.push(new Element(range.toString()).set("min", next).set("max", end - 1));
        next = Math.max(next, Math.min(end, max) + 1);
      }
      return pieces;
    });
  for (const [i, width] of widths.entries())
    list.insert(`<col min="${first + i + 1}" max="${first + i + 1}" width="${width}" customWidth="1"/>`);
  list.children.sort((a, b) => spanOf(a)[0] - spanOf(b)[0]);
  sheet.remove((child) => child.name === "cols" && (child !== list || list.children.length === 0));
}

/** The widths of the first columns, in characters. */
export function widthsOf(sheet: Element, count: number): number[] {
  const widths: number[] = Array(count).fill(
    Number(sheet.child("sheetFormatPr")?.get("defaultColWidth")) || USUAL_WIDTH,
  );
  for (const range of sheet.child("cols")?.children ?? []) {
    const [min, max] = spanOf(range);
    widths.fill(isOn(range.get("hidden")) ? 0 : Number(range.get("width")) || USUAL_WIDTH, min - 1, max);
  }
  return widths;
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

export const rangeOf = (element: Element | undefined): Merge | undefined => parseRange(element?.get("ref") ?? "");

/** Moves the right edge of a sheet's or table's filter and of its last sort, and drops their conditions beyond it. */
export function resizeFilter(owner: Element, right: number): void {
  const filter = owner.child("autoFilter");
  const range = rangeOf(filter);
  if (filter && range) {
    filter.set("ref", rangeText({ ...range, right }));
    filter.remove((column) => Number(column.get("colId")) > right - range.left);
  }
  for (const parent of filter ? [owner, filter] : [owner]) {
    const sort = parent.child("sortState");
    const sorted = rangeOf(sort);
    if (!sort || !sorted || sorted.left > right || (range && owner.name !== "table" && !overlap(range, sorted)))
      continue;
    sort.set("ref", rangeText({ ...sorted, right })).remove((condition) => (rangeOf(condition)?.right ?? 0) > right);
  }
  for (const parent of filter ? [owner, filter] : [owner])
    parent.remove(
      (child) =>
        child.name === "sortState" &&
        (child.children.length === 0 || (owner.name === "table" && (rangeOf(child)?.left ?? 0) > right)),
    );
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
