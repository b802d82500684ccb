// The first reading of one sheet: its outline, its size, and what it shows besides its rows.
import { type Extra, type rowLimits, type Sheet, textOf } from "../documents/index.ts";
import { commentsOf, type RowComments } from "./comments.ts";
import type { Reading } from "./document.ts";
import { type Claim, type Mappings, senseOf } from "./lexicon/index.ts";
import type { Section } from "./lines.ts";
import { NO_RUBRIC, type Note, type Outline, type Placed, Rubrics } from "./link/index.ts";
import { type Account, Merges, Scanner } from "./structure/index.ts";

export interface SheetSurvey {
  sheet: Sheet;
  /** The sections that are audited, in order. */
  sections: Section[];
  /** Every other filled row. */
  accounts: Account[];
  /** The claims that stand outside its tables of transmitters. */
  placed: Placed[];
  /** What it shows besides its rows, and the figures in the comments on them. */
  extras: Extra[];
  comments: RowComments;
  /** Its runs of rows that hold numbers under no headings. */
  strays: Account[];
  /** Its lines that name the product, the applicant or the report. */
  identity: { row: number; column: Claim }[];
  /** How many columns hold a value, and the length of each one's longest early text. */
  width: number;
  lengths: number[];
  lastRow: number;
  /** It holds an earlier audit's results. */
  wasAnnotated: boolean;
}

const MEASURED_ROWS = 200;

export async function outlineOf(
  sheet: Sheet,
  outline: Outline,
  mappings: Mappings,
  check: ReturnType<typeof rowLimits>,
  studied: { cells: number },
): Promise<SheetSurvey> {
  const scanner = new Scanner(new Merges(await sheet.merges()), senseOf(mappings), outline, studied);
  const lengths: number[] = [];
  let [width, lastRow, wasAnnotated] = [0, 0, false];
  for await (const rows of sheet.rows()) {
    for (const row of rows) {
      check(row, sheet.name);
      wasAnnotated ||= row.annotated !== undefined;
      if (row.cells.length === 0) continue;
      [width, lastRow] = [Math.max(width, row.cells.length), row.number];
      if (row.number > MEASURED_ROWS || row.cells.length < 2) continue;
      for (const [i, cell] of row.cells.entries()) lengths[i] = Math.max(lengths[i] ?? 0, textOf(cell).length);
    }
    scanner.push(rows);
  }
  scanner.end();
  const extras = (await sheet.extras?.()) ?? [];
  const { notes, onRows } = commentsOf(sheet.name, extras, outline.items);
  // Before all else they fall under no title and no product.
  outline.items.unshift(...notes);
  return {
    sheet,
    sections: [],
    accounts: outline.accounts,
    placed: [],
    extras,
    comments: onRows,
    strays: scanner.strays,
    identity: [],
    width,
    lengths,
    lastRow,
    wasAnnotated,
  };
}

/** A document's table stands in the section of the text before it. `outlines` are those of the sheets before. */
export function rubricsOf(sheet: Sheet, outlines: Outline[], document: Reading | undefined) {
  if (!document || document.asides.has(sheet)) return { rubrics: new Rubrics(NO_RUBRIC) };
  const { sheets, triedFrom } = document;
  const [text] = outlines;
  if (!text)
    return { rubrics: new Rubrics(NO_RUBRIC, triedFrom.row), breaks: new Set(sheets.map(({ follows }) => follows)) };
  const before = text.items.findLast((item): item is Note => "rubric" in item && item.row <= (sheet.follows ?? 0));
  return {
    rubrics: new Rubrics({ ...(before?.rubric ?? NO_RUBRIC), isOnlyTried: outlines.length >= triedFrom.sheet }),
  };
}
