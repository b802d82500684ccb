// Where the file states what a row's pass may rest on.
import { textOf } from "../../documents/index.ts";
import { excerpt } from "../finding.ts";
import { type Claim, exposureIn, populationIn } from "../lexicon/index.ts";
import { Cells } from "./cells.ts";
import { NO_LABELS } from "./labels.ts";
import { readLevels } from "./levels.ts";
import type { Plan } from "./plan.ts";
import type { Role } from "./roles.ts";
import type { Entry, Power } from "./transmission.ts";

export type PremiseKind =
  "distance" | "duty" | "extremity" | "occupational" | "cable-loss" | "radios-apart" | "average-power" | "measured-sar";

/** A statement's cell, or else the settings that it comes from. */
export interface Citation {
  sheet?: string;
  cell?: string;
  origin?: string;
  /** The sentence or labelled value; of a table's cell, the heading. */
  words: string;
}

const LONGEST_WORDS = 160;

const textIn = (cells: Cells, claim: Claim) => textOf(cells.at(claim));

/** Of several, the one with the least figure. */
function least(cells: Cells, claims: readonly Claim[]): Claim | undefined {
  if (claims.length < 2) return claims[0];
  const sizeOf = (claim: Claim) => {
    const figure = cells.figure(claim, true);
    return (figure && cells.unitOf(claim, figure)?.toBase(figure.value)) ?? Number.MAX_VALUE;
  };
  return claims.reduce((a, b) => (sizeOf(b) < sizeOf(a) ? b : a));
}

/** The claim that states each kind, in the order in which the row's readers take them. */
const CLAIMS: Record<PremiseKind, (cells: Cells, power: Power | undefined) => Claim | undefined> = {
  distance: (cells) =>
    least(cells, cells.stated("distance")) ??
    (cells.plan.join.supplied.distance ? undefined : least(cells, cells.stated("stated-distance"))) ??
    cells.plan.join.supplied.distance,
  duty: (cells) => cells.sources("duty")[0] ?? cells.plan.columns.mode[0],
  extremity: (cells) =>
    cells.stated("exposure").find((claim) => exposureIn(textIn(cells, claim))?.conditions[0] === "extremity") ??
    cells.filled("stated-threshold").find((claim) => cells.figure(claim, true)?.value === 7.5) ??
    cells.plan.join.supplied.exposure,
  occupational: (cells) =>
    [...cells.filled("exposure"), ...cells.sources("population")].find(
      (claim) => populationIn(textIn(cells, claim)) === "occupational",
    ),
  "cable-loss": (cells) => least(cells, cells.sources("cable-loss")),
  "radios-apart": (cells) => cells.filled("group")[0],
  "average-power": (_, power) => power?.column,
  "measured-sar": (cells) => cells.filled("sar")[0],
};

export function cellsOf(entry: Entry): Cells {
  const cells = new Cells(entry.plan, entry.source, entry);
  cells.span = entry.span;
  cells.distancesMm = entry.transmission?.labDistancesMm ?? [];
  return cells;
}

/** The words of a claim, with its value where they lack it. */
export function wordsOfClaim({ text, given }: Claim): string {
  const value = textOf(given?.cell);
  return excerpt(text.includes(value) ? text : `${text} ${value}`, LONGEST_WORDS);
}

/** The claim that states a premise, for the rows of one plan. */
export interface Source {
  plan: Plan;
  claim: Claim;
}

export const sourceOfPremise = (entry: Entry, kind: PremiseKind): Source => ({
  plan: entry.plan,
  claim: CLAIMS[kind](cellsOf(entry), entry.transmission?.power) ?? entry.plan.anchor,
});

export function citationOf({ plan, claim }: Source, row: number): Citation {
  const [words, origin] = [wordsOfClaim(claim), claim.given?.origin];
  if (origin) return { origin, words };
  const cell = new Cells(plan, { number: row, cells: [] }, NO_LABELS).addressOf(claim);
  return { sheet: claim.given?.sheet ?? plan.sheet, cell, words };
}

const isAverage = ({ column, stage }: Role) => stage === "averaged" || column.tags.has("average");

/** By which factor a power that the file gives beside the row's average is the higher; else 1. */
export function peakFactorOf(entry: Entry, power: Power): number {
  const { roles, join, part } = entry.plan;
  if (!roles.some(isAverage)) return 1;
  const isLeftOut = (role: Role) => role.column !== power.column && !isAverage(role);
  const hasPeaks = join.offersTo(part, entry.product ?? "").some(({ marks }) => marks.besideAverage);
  if (!hasPeaks && !roles.some(isLeftOut)) return 1;
  const cells = cellsOf(entry);
  const inRow = readLevels(cells)
    .levels.filter(({ role, radiated }) => radiated === power.radiated && isLeftOut(role))
    .map(({ maximumMw }) => maximumMw);
  const elsewhere = cells.near().flatMap(({ claim, marks }) => {
    const figure = marks.besideAverage ? cells.figure(claim, true) : undefined;
    const unit = figure && cells.unitOf(claim, figure);
    const isRadiated = claim.tags.has("eirp") || claim.tags.has("erp");
    return figure && unit?.kind === "power" && isRadiated === power.radiated ? unit.toBase(figure.value) : [];
  });
  return Math.max(power.maximumMw, ...inRow, ...elsewhere) / power.maximumMw;
}
