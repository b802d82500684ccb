// The first reading of a book: where its tables are, what their columns mean, and which facts hold for them.
import { type Book, enforce, Refusal, rowLimits, type Sheet, textOf } from "../documents/index.ts";
import { type Column, givenColumn, type Mappings } from "./columns/column.ts";
import { quoted } from "./finding.ts";
import { Merges } from "./layout/merges.ts";
import { type Scan, Scanner } from "./layout/scanner.ts";
import type { Supplied } from "./plan.ts";

import { type Resolved, resolve } from "./resolve.ts";

export interface IntakeOptions {
  supplied: Supplied;
  mappings: Mappings;
}

export interface SheetSurvey extends Resolved {
  sheet: Sheet;
  /** How many columns hold a value, and the length of each one's longest early text. */
  width: number;
  lengths: number[];
  lastRow: number;
  /** It holds an earlier audit's results. */
  wasAnnotated: boolean;
}

const MEASURED_ROWS = 200;

/** A fact holds for its own sheet. But a tolerance on a cover sheet must not let a row pass without it. */
const tolerancesIn = ({ facts }: Scan, sheet: string): Column[] =>
  facts.flatMap(({ column: { meaning, given } }) =>
    meaning === "tune-up"
      ? givenColumn("", { cell: `tolerance ${textOf(given?.cell)}`, origin: `${given?.address} of ${quoted(sheet)}` })
      : [],
  );

function noTable(surveys: SheetSurvey[]): Refusal {
  const blocks = surveys.flatMap(({ sheet, lacking }) =>
    lacking.map(({ row, text, lacks }) => `row ${row} of ${quoted(sheet.name)} (${text}) lacks ${lacks}`),
  );
  const lines = surveys.flatMap(({ sheet, accounts }) =>
    accounts.slice(0, 2).map(({ from, text }) => `row ${from} of ${quoted(sheet.name)} (${text})`),
  );
  const seen =
    blocks.length > 0
      ? blocks.slice(0, 5).join("; ")
      : `${lines.slice(0, 5).join("; ") || "nothing"}, with no heading for a frequency or a power`;
  const advice =
    'Head the columns as in "Frequency (MHz)" and "Conducted power (dBm)", say what a heading means with --column, or give a frequency with --set.';
  return new Refusal("no-table", `No table with a frequency and a power was found. Seen: ${seen}. ${advice}`);
}

/** Reads the whole book once. Throws a Refusal if it is over a limit, or holds nothing to audit. */
export async function surveyBook(book: Book, { supplied, mappings }: IntakeOptions): Promise<SheetSurvey[]> {
  const checkLimits = rowLimits(book);
  const surveys: SheetSurvey[] = [];
  const elsewhere: Column[] = [];
  let [sections, studiedCells] = [0, 0];
  for (const sheet of book.sheets) {
    const scanner = new Scanner(new Merges(await sheet.merges()), mappings, studiedCells);
    const lengths: number[] = [];
    let [width, lastRow, wasAnnotated] = [0, 0, false];
    for await (const rows of sheet.rows()) {
      for (const row of rows) {
        checkLimits(row, sheet.name);
        wasAnnotated ||= row.annotated !== undefined;
        if (row.cells.length === 0) continue;
        [width, lastRow] = [Math.max(width, row.cells.length), row.number];
        if (row.number > MEASURED_ROWS || row.cells.length < 2) continue;
        for (const [i, cell] of row.cells.entries()) lengths[i] = Math.max(lengths[i] ?? 0, textOf(cell).length);
      }
      scanner.push(rows);
    }
    const scan = scanner.end();
    sections += scan.sections.length;
    studiedCells = scan.studiedCells;
    enforce("tables", sections);
    surveys.push({ sheet, ...resolve(scan, sheet.name, supplied), width, lengths, lastRow, wasAnnotated });
    if (surveys.at(-1)?.sections.length === 0) elsewhere.push(...tolerancesIn(scan, sheet.name));
  }
  for (const asides of new Set(
    surveys.flatMap((one) => one.sections.flatMap(({ plans }) => plans.map((plan) => plan.asides))),
  ))
    asides.push(...elsewhere.slice(0, 5));
  if (surveys.every((survey) => survey.sections.length === 0)) throw noTable(surveys);
  return surveys;
}
