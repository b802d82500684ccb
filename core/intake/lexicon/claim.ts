// A claim is one figure or statement as the file makes it. A column is a claim that each of its rows fills in.

import type { Cell } from "../../documents/index.ts";
import { fold } from "../../quantities/fold.ts";
import { type DecimalMark, markIn } from "../../quantities/numeral.ts";
import { DB, DBI, type Unit } from "../../quantities/units.ts";
import { looseFigure } from "../structure/index.ts";
import { understand } from "./column.ts";
import type { Fate } from "./fate.ts";
import type { Meaning } from "./meaning.ts";
import type { Remark } from "./remarks.ts";
import { type Scope, scopeIn } from "./scope.ts";
import { type Wording, wordingOf } from "./wording.ts";

export interface Place {
  sheet: string;
  row: number;
  address: string;
}

/** A value that stands once: in a form, a sentence or a heading, or in the user's settings. */
export interface Given extends Partial<Place> {
  cell: Cell;
  /** Where a setting came from. */
  origin?: string;
  /** It stands in a sentence, and not behind a label. */
  inProse?: boolean;
  /** A frequency that only says what another figure is about. */
  inPassing?: boolean;
  /** It is the result of arithmetic that is written out; and that gives another figure than it states. */
  isWorked?: boolean;
  slip?: { stated: string; expected: string };
}

export interface Claim extends Wording, Fate {
  index: number;
  scope: Scope;
  given?: Given;
  /** What a statement without a figure says. */
  remark?: Remark;
  /** In a form with a column for each transmitter, those that it serves. */
  slots?: readonly number[];
  /** The decimal marks that its cells have shown. */
  marks: Set<DecimalMark>;
  /** The column whose cells hold this one's unit. */
  unitIndex?: number;
  /** Under a tolerance heading in dBm, some cell can only be the maximum itself. */
  holdsMaximum?: boolean;
  /** The user said what it means. */
  mapped?: boolean;
}

/** The user's own word on headings, by their folded text. Each value stands in for the heading. */
export type Mappings = ReadonlyMap<string, Pick<Claim, "meaning" | "tags" | "unit">>;

const LARGEST_TOLERANCE_DB = 3;
export const mayBeTolerance = (db: number): boolean => db >= 0 && db <= LARGEST_TOLERANCE_DB;

export function noteMark({ marks }: Claim, cell: Cell | undefined): void {
  if (typeof cell !== "string") return;
  const mark =
    (!marks.has(",") && cell.includes(",")) || (!marks.has(".") && cell.includes(".")) ? markIn(cell) : undefined;
  if (mark) marks.add(mark);
}

/** Recognises a column by its words, its unit and its cells together. */
export function claimOf(text: string, index: number, sample: readonly Cell[], mappings?: Mappings): Claim {
  const wording = wordingOf(text);
  const mapped = mappings?.get(fold(text));
  const base = { ...wording, index, scope: scopeIn(text), marks: new Set<DecimalMark>() };
  const claim: Claim = mapped
    ? { ...base, ...mapped, unit: mapped.unit ?? wording.unit, mapped: true }
    : { ...base, ...understand(wording, sample) };
  for (const cell of sample) noteMark(claim, cell);
  if (claim.meaning === "gain" && claim.unit === DB) claim.unit = DBI;
  if (claim.meaning === "tune-up") {
    const figures = sample.flatMap((cell) => looseFigure(cell) ?? []);
    if (figures.length > 0 && claim.unit?.decibel && figures.every(({ isTolerance }) => isTolerance)) claim.unit = DB;
    claim.holdsMaximum = figures.some(
      (figure) => !figure.isTolerance && !figure.tolerance && !mayBeTolerance(figure.value),
    );
  }
  return claim;
}

/** A claim whose meaning is known already. */
export function givenClaim(text: string, given: Given, meaning: Meaning | undefined, more?: Partial<Claim>): Claim {
  const claim: Claim = {
    ...wordingOf(text),
    unit: undefined,
    index: -1,
    scope: scopeIn(""),
    marks: new Set(),
    meaning,
    given,
    ...more,
  };
  noteMark(claim, given.cell);
  return claim;
}

/** The unit of a given claim's figure. */
export const unitOfClaim = ({ given, unit }: Claim): Unit | undefined => looseFigure(given?.cell)?.unit ?? unit;
