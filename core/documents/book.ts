import type { Document } from "./document.ts";
import type { Workbook } from "./xlsx/workbook.ts";

/** How a stored number is shown, as far as that bears on its meaning. */
export interface NumberFormat {
  decimals: number | undefined;
  percent: boolean;
  date: boolean;
  /** Literal text of the format, such as `±` or ` dBm`. */
  prefix: string;
  suffix: string;
}

export const GENERAL: NumberFormat = { decimals: undefined, percent: false, date: false, prefix: "", suffix: "" };

export interface NumberCell {
  /** Unrounded, but with the sign and in the thousands that its format shows. A percentage is a fraction. */
  value: number;
  format: NumberFormat;
  formula: boolean;
}

/** A formula that was never calculated. */
export const NO_RESULT = Symbol("no stored result");

/** Text, with "" for an empty cell; a stored number; or a formula without a result. */
export type Cell = string | NumberCell | typeof NO_RESULT;

/** A place in a PDF. */
export interface Spot {
  /** From 1. */
  page: number;
  /** As fractions of the page as it is shown. */
  box: [left: number, top: number, right: number, bottom: number];
}

/** Where a row's XML lies, in UTF-8. */
export interface StoredRow {
  bytes: Buffer;
  from: number;
  to: number;
  /** The column of its last cell, filled or not. Undefined unless the row has the plainest form. */
  lastColumn: number | undefined;
}

export interface Row {
  /** As a spreadsheet program shows it, from 1. */
  number: number;
  /** From column A to the last cell that holds a value or a formula. */
  cells: Cell[];
  /** The row's own XML in an XLSX, so that it can be written back as it was. */
  stored?: StoredRow;
  /** The columns that hold something and show nothing: struck, under a merge, or a formula with an empty result. */
  concealed?: number[];
  /** In a comma-separated file, how many fields the record had. */
  fields?: number;
  /** The columns in which an earlier audit's results were taken out. */
  annotated?: number[];
  /** In a PDF, where each cell stands. */
  spots?: (Spot | undefined)[];
  /** Of a document's heading, its depth from 1. */
  heading?: number;
  /** It only gives one of its sheet's extras a place. */
  isExtra?: boolean;
}

/** A merged range: rows from 1, columns from 0, both ends included. */
export interface Merge {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** Where an earlier audit's results stood on a sheet, and what the user has there. */
export interface EarlierAudit {
  columns: Set<number>;
  /** By column, the first and last row with a cell of the user's. */
  usersRows: ({ top: number; bottom: number } | undefined)[];
}

/** What a viewer shows besides the cells of a sheet or the body of a document. */
export interface Extra {
  /** As a message would begin: "A comment", "An embedded object". */
  what: string;
  /** With `\t` between cells. What could not be read has none. */
  text?: string;
  /** It is the author's own text, as a document's head or foot is, and its row is parsed as the body's are. */
  isText?: boolean;
  /** It stands at a figure of a document, so a number in it may be meant to replace that. */
  onFigure?: boolean;
  /** The address of the cell at which it stands, and whether it is a comment on that cell. */
  cell?: string;
  isPinned?: boolean;
  spot?: Spot;
}

export interface Sheet {
  name: string;
  /** It is whole once the rows have been read. */
  earlier?: EarlierAudit;
  /** Of a document's table, how many rows of the sheet of text stand before it. */
  follows?: number;
  merges(): Promise<Merge[]>;
  /** Those that are not read as its rows are. */
  extras?(): Promise<Extra[]>;
  /** The rows in order, in batches. Every call reads them anew. */
  rows(): AsyncIterable<Row[]>;
}

export interface Book {
  /** What the file turned out to be, for the report. */
  description: string;
  sheets: Sheet[];
  /** The package of an XLSX or XLSM, which is patched and not saved anew. */
  workbook?: Workbook;
  /** The names of the sheets that an earlier audit added. They are not among `sheets`. */
  earlierSheets?: string[];
  /** A PDF, DOCX or text. It has no sheets until the pieces that matter are chosen and laid out. */
  document?: Document;
  close(): void;
}

/** The number as stored, less binary residue, with at least the decimals that its format shows. */
function digitsOf({ value, format }: NumberCell): string {
  const number = Number((format.percent ? value * 100 : value).toPrecision(15));
  const padded = number.toFixed(Math.min(format.decimals ?? 0, 20));
  return Number(padded) === number ? padded : String(number);
}

export function textOf(cell: Cell | undefined): string {
  if (typeof cell === "string") return cell;
  if (cell === undefined || cell === NO_RESULT) return "";
  return `${cell.format.prefix}${digitsOf(cell)}${cell.format.percent ? "%" : ""}${cell.format.suffix}`;
}

/** Of a PDF, the page on which a row begins. */
export const pageOf = ({ spots }: Row): number | undefined => spots?.find(Boolean)?.page;

export function isEmpty(cell: Cell | undefined): boolean {
  if (typeof cell !== "string") return cell === undefined;
  if (cell === "") return true;
  const first = cell.charCodeAt(0);
  return (first <= 32 || first >= 127) && /^[\s\u200b]*$/.test(cell);
}

/** A copy that does not keep alive the large chunk of input from which `text` was sliced. */
export const detached = (text: string): string => (text.length < 13 ? text : ` ${text}`.slice(1));
