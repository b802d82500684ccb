// What a document's reader calls a place: its page, its table's caption or its heading, and its row's own words.
import { type Merge, pageOf, type Row, textOf } from "../documents/index.ts";
import { excerpt } from "../intake/index.ts";

/** A row of a document, with what stands above it. */
export interface Setting {
  row: Row;
  /** Of a table's row, its caption; of a line of text, its heading. */
  under: string;
  isInTable: boolean;
  /** Its first cells, with the text of those that are merged into it from above. */
  labels: string[];
}

export interface PlaceName {
  /** As in `page 7, table "External antenna"`. */
  within: string;
  /** As in `row "BLE | 2402"`. */
  own: string;
}

const [LONGEST_CAPTION, LONGEST_NAME, MOST_LABELS] = [90, 48, 4];

const filled = ({ cells }: Row) => cells.map(textOf).filter(Boolean);
const titleOf = (row: Row) => excerpt(filled(row).join(" "), LONGEST_NAME).replace(/\s*[:：]$/, "");
const isNumber = (text: string) => /^[^\p{L}]*\d[^\p{L}]*$/u.test(text);

export function textSettings(rows: readonly Row[]): Setting[] {
  let under = "";
  return rows.map((row) => {
    if (row.heading) under = titleOf(row);
    return { row, under, isInTable: false, labels: filled(row) };
  });
}

/** A short line before a table is its caption, and a sentence is not. Pages between them were passed over. */
function captionOf([first]: readonly Row[], before: Setting | undefined): string {
  if (!before || !first || Math.abs((pageOf(first) ?? 0) - (pageOf(before.row) ?? 0)) > 1) return "";
  const text = before.labels.join(" ");
  const isCaption = text.length <= LONGEST_CAPTION && /\p{L}/u.test(text) && !/[.。]$/.test(text);
  return isCaption ? titleOf(before.row) : before.under;
}

/** `before` is the line of text that the table follows. A row of one cell is a title for the rows below it. */
export function tableSettings(rows: readonly Row[], merges: readonly Merge[], before: Setting | undefined): Setting[] {
  const labels = new Map(rows.map(({ number, cells }) => [number, cells.slice(0, MOST_LABELS).map(textOf)]));
  for (const { top, bottom, left } of merges.filter((merge) => merge.left < MOST_LABELS))
    for (let number = top + 1; number <= bottom; number++)
      labels.get(number)?.splice(left, 1, labels.get(top)?.[left] ?? "");
  const caption = captionOf(rows, before);
  let under = caption || (rows[0] ? titleOf(rows[0]) : "");
  return rows.map((row) => {
    const [first = "", second] = filled(row);
    const setting = { row, under, isInTable: true, labels: labels.get(row.number)?.filter(Boolean) ?? [] };
    if (!second && first && !isNumber(first)) under = [caption, titleOf(row)].filter(Boolean).join(": ");
    return setting;
  });
}

export function placeName({ row, under, isInTable, labels }: Setting, page: number | undefined): PlaceName {
  const title = under && !row.heading && `${isInTable ? "table" : "under"} "${under}"`;
  // Modes repeat, and the first figure tells their rows apart.
  const words = labels.slice(0, labels.findIndex(isNumber) + 1 || 2).join(isInTable ? " | " : " ");
  return {
    within: [page && `page ${page}`, title].filter(Boolean).join(", "),
    own: words && `${isInTable ? "row" : "line"} "${excerpt(words, LONGEST_NAME)}"`,
  };
}

export const spelt = ({ within, own }: PlaceName): string => [within, own].filter(Boolean).join(", ");
