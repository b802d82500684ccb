import { address } from "./address.ts";
import type { Book, Row } from "./book.ts";
import { Refusal } from "./refusal.ts";

const MB = 1024 * 1024;

/** What a file may hold, by the name under which a refusal reports it. */
export const LIMITS = {
  "file size": { most: 256 * MB, unit: "bytes" },
  "inflated size": { most: 2048 * MB, unit: "bytes" },
  "inflated size of shared text": { most: 128 * MB, unit: "bytes" },
  "inflated size of other markup": { most: 32 * MB, unit: "bytes" },
  "XLS or ODS size": { most: 48 * MB, unit: "bytes" },
  "XLS or ODS cells": { most: 1_000_000, unit: "cells" },
  "row size": { most: 8 * MB, unit: "characters" },
  rows: { most: 1_048_576, unit: "rows in a sheet" },
  "rows in all sheets": { most: 1_200_000, unit: "filled rows" },
  cells: { most: 40_000_000, unit: "cells" },
  columns: { most: 2048, unit: "filled columns" },
  sheets: { most: 1000, unit: "sheets" },
  tables: { most: 50_000, unit: "tables, sections and forms" },
  "labelled lines": { most: 200_000, unit: "facts and lines of forms in a sheet" },
  "cells outside plain rows": { most: 4_000_000, unit: "cells of headings, notes, forms and incomplete rows" },
  comments: { most: 50_000, unit: "comments, text boxes and objects in a sheet" },
  parts: { most: 20_000, unit: "parts in the package" },
  "cell length": { most: 32_767, unit: "characters" },
  "XML depth": { most: 64, unit: "levels" },
  pages: { most: 2000, unit: "pages" },
  glyphs: { most: 2_500_000, unit: "characters in a document" },
  "glyphs on a page": { most: 100_000, unit: "characters" },
  "things on a page": { most: 500_000, unit: "lines, shapes and runs of text" },
  "cells of a table": { most: 1_000_000, unit: "cells" },
  "cells of a document": { most: 400_000, unit: "cells and paragraphs" },
  "size of a text": { most: 48 * MB, unit: "bytes" },
  "lines of a text": { most: 100_000, unit: "lines" },
  "inflated size of a document": { most: 96 * MB, unit: "bytes" },
  "inflated size of a document's styles and notes": { most: 16 * MB, unit: "bytes" },
  "elements of a table": { most: 750_000, unit: "XML elements" },
  "memory for a document": { most: 256 * MB, unit: "bytes" },
  "time for a page": { most: 8, unit: "seconds" },
  "time for a document": { most: 120, unit: "seconds" },
} as const;

export type LimitName = keyof typeof LIMITS;

export function exceeded(name: LimitName, where = "The file"): Refusal {
  const { most, unit } = LIMITS[name];
  const amount = unit === "bytes" ? `${most / MB} MB` : `${most.toLocaleString("en")} ${unit}`;
  const advice = name.startsWith("XLS") ? "Save it as XLSX." : "Split the file, or remove what is not needed.";
  return new Refusal("limit-exceeded", `${where} is over the limit on ${name}: at most ${amount}. ${advice}`);
}

export function enforce(name: LimitName, amount: number, where?: string): void {
  if (amount > LIMITS[name].most) throw exceeded(name, where);
}

/** Returns a check for one reading of a book, to be given each of its rows. */
export function rowLimits(book: Book): (row: Row, sheet: string) => void {
  enforce("sheets", book.sheets.length);
  let [rows, cells] = [0, 0];
  return (row, sheet) => {
    if (row.cells.length === 0) return;
    cells += row.cells.length;
    if (row.number > LIMITS.rows.most) throw exceeded("rows", `Sheet "${sheet}"`);
    if (row.cells.length > LIMITS.columns.most) throw exceeded("columns", `Row ${row.number} of sheet "${sheet}"`);
    enforce("rows in all sheets", ++rows);
    enforce("cells", cells);
    const long = row.cells.findIndex((cell) => typeof cell === "string" && cell.length > LIMITS["cell length"].most);
    if (long >= 0) throw exceeded("cell length", `Cell ${address(long, row.number)} of sheet "${sheet}"`);
  };
}
