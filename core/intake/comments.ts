// Comments, and what floats over a sheet. They may be a reader's guess, so their figures are tried and never used.
import { type Extra, enforce, parseRange } from "../documents/index.ts";
import { excerpt } from "./finding.ts";
import { type Claim, claimsUnder, unitOfClaim } from "./lexicon/index.ts";
import { doubtsInLine, firstPast, NO_RUBRIC, type Note, type Part, placedIn } from "./link/index.ts";

/** The figures of the comments on a table's rows, by the row's number. They are tried against that row alone. */
export type RowComments = ReadonlyMap<number, Claim[]>;

const isTried = (claim: Claim) => !claim.excuse && (unitOfClaim(claim)?.kind ?? "frequency") !== "frequency";

/** It names a radio, or says that radios transmit together. */
const addsRadio = ({ meaning, remark }: Claim) =>
  meaning === "frequency" || remark?.says === "lists" || remark?.says === "together";

function noteOf(sheet: string, { text = "", cell = "A1" }: Extra): Note {
  const { top: row = 1, left: index = 0 } = parseRange(cell) ?? {};
  const line = { number: row, cells: [text] };
  const doubts = doubtsInLine(sheet, line, NO_RUBRIC).map((doubt) => ({ ...doubt, cell }));
  const claims = placedIn(line, claimsUnder("", text), NO_RUBRIC)
    .filter((claim) => isTried(claim) || addsRadio(claim) || claim.excuse)
    .map((claim) => ({
      ...claim,
      index,
      meaning: isTried(claim) ? undefined : claim.meaning,
      given: { cell: "", ...claim.given, sheet, row, address: cell },
    }));
  // A list's row belongs to no table and makes no form.
  return { sheet, row, text: excerpt(text, 160), claims, doubts, afterGap: false, kind: "list", rubric: NO_RUBRIC };
}

/** The part in whose rows of data this row lies. `parts` are in order. */
export function partAt<Own extends Part>(parts: readonly Own[], row: number): Own | undefined {
  const part = parts[firstPast(parts, ({ to }) => to >= row)];
  return part && part.from <= row ? part : undefined;
}

export function commentsOf(
  sheet: string,
  extras: readonly Extra[],
  items: readonly (Note | Part)[],
): { notes: Note[]; onRows: RowComments } {
  enforce("comments", extras.length);
  const parts = items.filter((item) => "block" in item);
  const onRows = new Map<number, Claim[]>();
  const notes = extras
    .filter(({ text }) => text !== undefined)
    .map((extra) => {
      const note = noteOf(sheet, extra);
      if (!extra.isPinned || !partAt(parts, note.row)) return note;
      onRows.set(note.row, [...(onRows.get(note.row) ?? []), ...note.claims.filter(({ meaning }) => !meaning)]);
      return { ...note, claims: note.claims.filter(({ remark, excuse }) => remark || excuse) };
    });
  return { notes, onRows };
}
