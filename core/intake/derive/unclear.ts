// Where the words leave a choice. Each is a claim, and the few other things that its words and its unit allow it to be.

import type { Figure } from "../../quantities/figure.ts";
import { NEAREST_SITE_MM } from "../../quantities/radio.ts";
import * as units from "../../quantities/units.ts";
import { type Claim, isStrange, isSupposed, type Meaning, type Tag, unitOfClaim } from "../lexicon/index.ts";
import { Fit, fitOf, type Lane } from "../link/index.ts";
import { keptFor } from "../remembered.ts";
import { looseFigure } from "../structure/index.ts";
import { cellsOf } from "./premises.ts";
import type { Entry } from "./transmission.ts";
import { MOST_DB } from "./trials.ts";

export interface Unclear {
  /** The claim that an option replaces. Without one, the option is added. */
  claim?: Claim;
  options: Claim[];
  /** The rows can't be read until it is made. */
  isNeeded: boolean;
}

type Option = [meaning: Meaning | undefined, unit?: units.Unit, ...tags: Tag[]];
const { CM, DB, DBI, DBM, DBUV_PER_M, GHZ, METRE, MHZ, MM, MW, NUMERIC_GAIN, PERCENT, V_PER_M, WATT } = units;

const OPEN: Option = [undefined];
const AS_LIMIT: Option = ["stated-threshold", undefined, "limit"];
const AS_EIRP: Option = ["power", undefined, "eirp"];
const TUNE_UP_MAXIMUM: Option = ["power", undefined, "tuneUp", "max"];

/** A figure of known meaning without a unit. */
const WITHOUT_UNIT: Partial<Record<Meaning, Option[]>> = {
  power: [DBM, MW, WATT].map((unit) => ["power", unit]),
  "tune-up": [["tune-up", DBM]],
  gain: [["gain", NUMERIC_GAIN]],
  distance: [MM, CM, METRE].map((unit) => ["distance", unit]),
  frequency: [GHZ, MHZ].map((unit) => ["frequency", unit]),
  duty: [["duty", PERCENT]],
  "cable-loss": [["cable-loss", DB]],
  "field-strength": [
    ["stated-field", V_PER_M],
    ["field-strength", DBUV_PER_M],
  ],
};

/** A figure whose words give it no meaning, by its unit. */
const WITHOUT_MEANING: Partial<Record<units.Kind | "none", Option[]>> = {
  power: [TUNE_UP_MAXIMUM, ["power"], AS_EIRP],
  ratio: [["tune-up"], ["gain", DBI], ["cable-loss"]],
  length: [["distance"], ["stated-distance"]],
  percent: [["duty"]],
  none: [["stated-ratio"], ["stated-score"], ["gain", NUMERIC_GAIN], ["duty"]],
};

/** The words that call a density or a field the result, where it might be the limit. */
const RESULT_WORDS: readonly Tag[] = ["density", "field", "result", "score"];

/** "Rated upper limit" may be the product's own. */
const OWN_LIMIT_WORDS: readonly Tag[] = ["target", "including"];

const MOST_LOOSE = 4;
const MOST_WATTS = 100;

/** A whole number is too easily some result by chance. */
function isPossible([meaning, unit]: Option, { value, step, tolerance, unit: own }: Figure): boolean {
  if (meaning === "distance" && !unit) return step >= 1 || Number.isInteger(value * 20);
  if (meaning === "stated-ratio") return step < 1 && value < 1;
  if (!unit) return step < 1 || meaning !== "stated-score";
  if (own && own !== DB) return false;
  if (unit.decibel) return unit.kind === "field" || value <= MOST_DB;
  return value > 0 && (unit !== WATT || (!tolerance && value <= MOST_WATTS));
}

/** A table that has its gain or its distance needs no second one, but for the same gain as a factor. */
const isOnlyOnce = (meaning: Meaning | undefined, unit: units.Unit | undefined, lane: Lane) =>
  (meaning === "distance" || unit === DBI) && lane.some((claim) => claim.meaning === meaning);

const mayBeLimit = (meaning: Meaning | undefined) => meaning === "stated-density" || meaning === "stated-field";

/** A sentence has many figures, and arithmetic would find a place for some by chance. So it has few options. */
function optionsInSentence({ meaning }: Claim, unit: units.Unit | undefined): Option[] {
  return !meaning && unit?.kind === "power" ? [TUNE_UP_MAXIMUM, ["power", undefined, "target"]] : [];
}

function optionsOf(claim: Claim, unit: units.Unit | undefined, lane: Lane): Option[] {
  const { meaning, plain, tags, given, excuse } = claim;
  if (excuse?.id === "compared-limit") return [AS_LIMIT];
  if (unit && mayBeLimit(meaning) && lane.filter((other) => other.meaning === meaning).length > 1) return [AS_LIMIT];
  if (given?.inProse) return optionsInSentence(claim, unit);
  if (excuse) return unit?.kind === "length" ? [["distance"]] : [];
  if (!meaning) return WITHOUT_MEANING[unit?.kind ?? "none"] ?? [];
  // Beside a power that is borne out, one without a unit may stay open.
  if (!unit) return [...(WITHOUT_UNIT[meaning] ?? []), ...(meaning === "power" && !isStrange(plain) ? [OPEN] : [])];
  if (meaning === "stated-distance") return [["distance"]];
  if (meaning === "stated-threshold")
    return unit.kind === "power" && OWN_LIMIT_WORDS.some((tag) => tags.has(tag)) ? [TUNE_UP_MAXIMUM] : [];
  if (meaning === "gain") return unit === DBI && isStrange(plain) ? [["gain", NUMERIC_GAIN]] : [];
  if (meaning === "power") return [...tags].every((tag) => tag === "max") ? [AS_EIRP] : [];
  return mayBeLimit(meaning) && !RESULT_WORDS.some((tag) => tags.has(tag)) ? [AS_LIMIT] : [];
}

/** A unit that a cell has is no choice. The words that the arithmetic has chosen replace those that were not understood. */
function choiceIn(claim: Claim, lane: Lane, entries: readonly Entry[]): Unclear | undefined {
  const read = entries.flatMap((entry) => {
    const cells = cellsOf(entry);
    const figure = cells.figure(claim, true);
    return figure ? { figure, unit: cells.unitOf(claim, figure), cell: cells.addressOf(claim), entry } : [];
  });
  if (read.length === 0 || claim.mapped) return undefined;
  const options = optionsOf(claim, read.find(({ unit }) => unit)?.unit, lane)
    .filter(([meaning, unit]) => meaning === claim.meaning || !isOnlyOnce(meaning, unit, lane))
    .filter((option) => read.every(({ figure }) => isPossible(option, figure)))
    .map(([meaning, unit = claim.unit, ...tags]) => ({
      ...claim,
      meaning,
      unit,
      tags: new Set([...claim.tags, ...tags]),
      excuse: undefined,
      plain: claim.meaning ? claim.plain : "",
    }));
  const isNeeded = read.some(({ entry, cell }) =>
    entry.findings.some((finding) => finding.code === "missing-unit" && finding.cell === cell),
  );
  const isTaken = claim.meaning === "frequency" && !isNeeded;
  return options.length > 0 && !isTaken ? { claim, options, isNeeded } : undefined;
}

/** What the rest of the file may state for a table that lacks it, by the kind of its unit. */
const LOOSE = { distance: "length", gain: "gain", "stated-density": "density" } as const;

/** A lab may work a density out at the distance of its test site, where no people are. */
const isOfSite = (claim: Claim) =>
  (claim.meaning === "measuring-distance" || !!claim.excuse) &&
  unitOfClaim(claim)?.kind === "length" &&
  (unitOfClaim(claim)?.toBase(looseFigure(claim.given?.cell)?.value ?? 0) ?? 0) >= NEAREST_SITE_MM;

const looseOfKind = keptFor((loose: readonly Claim[]) => {
  const of = (meaning: keyof typeof LOOSE) =>
    loose.filter((claim) => unitOfClaim(claim)?.kind === LOOSE[meaning] && !isSupposed(claim) && !isOfSite(claim));
  const densities = of("stated-density").filter(({ meaning }) => meaning === "stated-density");
  return { distance: of("distance"), gain: of("gain"), "stated-density": densities };
});

/** The figures of its unit that the file states anywhere. */
function looseOptions(meaning: keyof typeof LOOSE, loose: readonly Claim[], entries: readonly Entry[]): Unclear[] {
  const found = new Map<number, Claim>();
  for (const claim of looseOfKind(loose)[meaning]) {
    if (found.size === MOST_LOOSE) break;
    const [figure, unit] = [looseFigure(claim.given?.cell), unitOfClaim(claim)];
    if (!figure?.value || figure.end || !unit) continue;
    const value = unit.toBase(figure.value);
    if (!found.has(value) && entries.some(({ scope }) => fitOf(claim.scope, scope) !== Fit.no))
      found.set(value, { ...claim, meaning, unit, excuse: undefined });
  }
  const options = [...found.values()];
  return options.length > 0 ? [{ options, isNeeded: false }] : [];
}

/** The choices that a table's words leave, in view of its first rows. `loose`: the claims outside the tables. */
export function unclearIn(lane: Lane, entries: readonly Entry[], loose: readonly Claim[]): Unclear[] {
  const read = entries.flatMap(({ transmission }) => transmission ?? []);
  const lacking = (meaning: keyof typeof LOOSE, isLacking: boolean) =>
    isLacking && !lane.some((claim) => claim.meaning === meaning) ? looseOptions(meaning, loose, entries) : [];
  return [
    ...lacking(
      "distance",
      read.every(({ distanceMm }) => distanceMm === undefined),
    ),
    ...lane.flatMap((claim) => choiceIn(claim, lane, entries) ?? []),
    ...lacking(
      "gain",
      read.every(({ power }) => !power.gainKnown),
    ),
    ...lacking("stated-density", entries.length === 1),
  ];
}
