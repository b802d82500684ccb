// A claim is one figure or statement as the file makes it. A column is a claim that each of its rows fills in.
import { type Cell, textOf } from "../../documents/index.ts";
import { fold } from "../../quantities/fold.ts";
import { mentionsIn } from "../../quantities/mentions.ts";
import { type DecimalMark, markIn } from "../../quantities/numeral.ts";
import { DB, DBI, type Unit } from "../../quantities/units.ts";
import { isBlank, isFigure, looseFigure } from "../structure/index.ts";
import { holdsFigures, type Meaning, meaningOf, type Understanding } from "./meaning.ts";
import { claimsPass, exposureIn } from "./phrases.ts";
import type { Remark } from "./remarks.ts";
import { namesRadio, type Scope, scopeIn } from "./scope.ts";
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

export interface Claim extends Wording, Understanding {
  index: number;
  scope: Scope;
  given?: Given;
  /** The figure is the rule's own. */
  isConstant?: boolean;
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

const unitOfCell = (cell: Cell): Unit | undefined => {
  const figure = looseFigure(cell);
  return figure ? (figure.unit ?? figure.alias?.unit) : mentionsIn(textOf(cell)).find(({ unit }) => unit)?.unit;
};

/** What the cells say where the words above them say little. */
function understand(wording: Wording, sample: readonly Cell[]): Understanding {
  const cells = sample.filter((cell) => !isBlank(cell));
  const texts = cells.filter((cell) => !isFigure(cell)).map(textOf);
  const most = (count: number) => count > 0 && count * 2 >= cells.length;
  const byWords = meaningOf(wording, wording.unit);
  // A label's own figures are about its radio, and a remark's are read one by one.
  const units = (holdsFigures(byWords.meaning) || byWords.because ? cells : cells.filter(isFigure)).flatMap(
    (cell) => unitOfCell(cell) ?? [],
  );
  const unit =
    wording.unit ??
    (most(units.length) && !wording.tags.has("remark") && byWords.meaning !== "product" ? units[0] : undefined);
  const { meaning, because } = unit === wording.unit ? byWords : meaningOf(wording, unit);
  const isFree = (...some: (Meaning | undefined)[]) => !because && (some.includes(meaning) || meaning === undefined);
  const isVerdict = most(
    texts.filter((text) => claimsPass(text, false) !== undefined && (meaning || (text.length > 3 && text.length < 20)))
      .length,
  );
  if (isVerdict && (meaning?.startsWith("stated-") || wording.tags.has("sar") || isFree("ignore", "exposure")))
    return { meaning: "stated-verdict" };
  if (
    isFree("label", "mode", "stated-verdict", "stated-threshold", "ignore") &&
    texts.length === cells.length &&
    most(texts.length) &&
    texts.every((text) => text.length < 25 && exposureIn(text))
  )
    return { meaning: "exposure" };
  if (
    most(cells.length) &&
    cells.every((cell) => looseFigure(cell)?.isTolerance) &&
    isFree("power", "stated-power") &&
    (!unit || unit.decibel || unit.kind === "percent")
  )
    return { meaning: "tune-up" };
  if (meaning === "stated-verdict" && most(cells.length - texts.length)) return { meaning: "stated-score" };
  const areNames =
    most(texts.length) &&
    texts.length === cells.length &&
    !texts.some((text) => /\d/.test(text) && !namesRadio(scopeIn(text)));
  if (
    areNames &&
    !wording.unit &&
    holdsFigures(meaning) &&
    ["mode", "category", "band"].some((tag) => wording.tags.has(tag as "mode")) &&
    units.length === 0
  )
    return { meaning: wording.tags.has("band") ? "mode" : "label" };
  if (
    !meaning &&
    !unit &&
    cells.length > 1 &&
    cells.every(
      (cell, i) =>
        looseFigure(cell)?.value === (looseFigure(cells[0])?.value ?? 0) + i &&
        (cells.length > 2 || i > 0 || (looseFigure(cell)?.value ?? 2) <= 1),
    )
  )
    return { meaning: "ignore", because: "a counter" };
  if (meaning === "stated-sum" && areNames) return { meaning: "group" };
  if (meaning === "group" && cells.some((cell) => !Number.isInteger(looseFigure(cell)?.value ?? 0)))
    return { meaning: "stated-sum" };
  return { meaning, because };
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
