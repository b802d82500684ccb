// The part of a file that the user asks about.
import type { Outcome } from "../../audit/audit.ts";
import { PLACE } from "../../audit/dismissals.ts";
import { columnIndex, columnLetters } from "../../documents/index.ts";
import { keyOf, quoted } from "../../intake/index.ts";
import { ConfigError } from "../../rules/config-error.ts";
import { listed } from "../words.ts";

export type Sheet = Outcome["sheets"][number];

/** With none of these, the whole file. */
export interface Wanted {
  sheet?: Sheet;
  cell?: string;
  page?: number;
}

const PAGE = /^(?:page|p\.) ?(\d+)$/i;
const MOST_NAMED = 12;

/** The row of a place that may be a cell. */
export const rowIn = (place: string): number => Number(PLACE.exec(place.trim())?.[3]);

function namesOf({ sheets }: Outcome): string {
  const names = sheets.slice(0, MOST_NAMED).map(({ survey }) => quoted(survey.sheet.name));
  return listed(sheets.length > MOST_NAMED ? [...names, `${sheets.length - MOST_NAMED} more`] : names);
}

function pageIn(page: number, pages: number | undefined): Wanted {
  if (!pages) throw new ConfigError("only a PDF has pages. Name a cell, a sheet or a table");
  if (page < 1 || page > pages) throw new ConfigError(`the file has no page ${page}: its last is ${pages}`);
  return { page };
}

/** Throws a ConfigError that says which places there are. `pages`: how many the file has. */
export function wantedBy(place: string, outcome: Outcome, pages: number | undefined): Wanted {
  const { sheets } = outcome;
  const named = (name: string) => sheets.find(({ survey }) => keyOf(survey.sheet.name) === keyOf(name));
  const whole = named(place);
  if (whole) return { sheet: whole };
  const page = PAGE.exec(place.trim());
  if (page) return pageIn(Number(page[1]), pages);
  const [, name, column, row] = PLACE.exec(place.trim()) ?? [];
  if (!column)
    throw new ConfigError(
      `the file has no place ${quoted(place)}. Name a cell such as B7${pages ? ', a page such as "page 1"' : ""}, or one of ${namesOf(outcome)}`,
    );
  const cell = `${column.toUpperCase()}${Number(row)}`;
  // As for a dismissal, the name of a lone sheet may be the file's, and does not count.
  const sheet = sheets.length === 1 ? sheets[0] : name ? named(name.replaceAll("''", "'")) : undefined;
  if (!sheet)
    throw new ConfigError(
      name
        ? `the file has no sheet or table ${quoted(name)}. It has ${namesOf(outcome)}`
        : `say where ${cell} is, as in "${sheets[0]?.survey.sheet.name}!${cell}". The file has ${namesOf(outcome)}`,
    );
  const { lastRow, width } = sheet.survey;
  if (Number(row) < 1 || Number(row) > lastRow || columnIndex(cell) >= width)
    throw new ConfigError(
      `${quoted(sheet.survey.sheet.name)} has no cell ${cell}: it ${lastRow > 0 ? `ends at ${columnLetters(width - 1)}${lastRow}` : "is empty"}`,
    );
  return { sheet, cell };
}
