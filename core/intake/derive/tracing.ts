// A second look at a row, to tell what reached it. Nothing here bears on a result.
import { textOf } from "../../documents/index.ts";
import type { Claim, Given, Place } from "../lexicon/index.ts";
import type { Offer } from "../link/index.ts";
import { looseFigure } from "../structure/index.ts";
import { readEntry } from "./entry.ts";
import { claimsInCell, IN_REMARKS, tryFigure } from "./open-figures.ts";
import { cellsOf } from "./premises.ts";
import type { Alternative, Entry } from "./transmission.ts";

/** A claim, with its figure as it stands in one cell. */
export interface Located {
  claim: Claim;
  given: Given & Place;
  /** The text of its line, or of its cell in a table. */
  line: string;
}

/** A column's figure in one row; or a claim that stands among the words of that cell. */
export function locatedIn(entry: Entry, column: Claim, claim = column): Located {
  const { plan, source } = entry;
  const cell = source.cells[column.index] ?? "";
  const place = { sheet: plan.sheet, row: source.number, address: cellsOf(entry).addressOf(column) ?? "" };
  return { claim, given: { cell, ...claim.given, ...place }, line: textOf(cell) };
}

/** The figures in a row's remarks and labels that are tried or excused. */
export function figuresAmongWords(entry: Entry): Located[] {
  const cells = cellsOf(entry);
  const { asides, anchor, part } = entry.plan;
  const beyond = entry.source.cells
    .slice(part.block.width)
    .map((_, i) => ({ ...anchor, index: part.block.width + i, text: "", meaning: undefined, given: undefined }));
  return [...asides, ...beyond].flatMap((column) =>
    (looseFigure(cells.at(column)) ? [] : claimsInCell(cells, column))
      .filter(({ excuse, meaning }) => excuse || IN_REMARKS.includes(meaning))
      .map((claim) => locatedIn(entry, column, claim)),
  );
}

/** Of the claims outside a row: those that went into its result, and all that it was held against. */
export function claimsReaching(entry: Entry): { used: ReadonlySet<Given>; near: readonly Offer[] } {
  const { plan, source, lane } = entry;
  const [cells, used] = [cellsOf(entry), new Set<Given>()];
  if (cells.offers.length > 0) readEntry({ ...plan, join: { ...plan.join, used } }, source, lane, entry);
  return { used, near: cells.near() };
}

/** The roles in which a figure would be tried against a row, if nothing accounted for it. */
export function asIfOpen(entry: Entry, { claim, given }: Located): Alternative[] {
  const { transmission } = entry;
  const cells = cellsOf(entry);
  const open = { ...claim, meaning: undefined, excuse: undefined };
  if (transmission) tryFigure(cells, claim.given ? { ...open, given } : open, transmission.power, transmission.span);
  return cells.open;
}
