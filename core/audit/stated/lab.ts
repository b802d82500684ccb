// A row as its lab may have seen it: under which rule, at which frequency and with which power.
import type { Entry, Finding, Stated, Transmission } from "../../intake/index.ts";
import { agrees, type Printed, slipOf } from "../../quantities/agreement.ts";
import { show, showDb } from "../../quantities/numbers.ts";
import type { Comparison, Edition, Emission } from "../../rules/edition.ts";
import type { Reading } from "../readings.ts";

export interface Lab {
  entry: Entry;
  transmission: Transmission;
  readings: readonly Reading[];
  /** The editions that its figures may belong to, the likeliest first. A figure that fits only some narrows them. */
  editions: Edition[];
  /** The row at each frequency, distance and exposure that the lab may have taken. */
  emissions: Emission[];
}

export type Figure = Stated & { printed: Printed };

export function emissionsOf(
  { span, conditions, labDistancesMm }: Transmission,
  readings: readonly Reading[],
): Emission[] {
  const frequencies = new Set([span.lowMHz, span.highMHz, (span.lowMHz + span.highMHz) / 2]);
  const base = (readings[0] as Reading).emission;
  const exposures = new Set(conditions.length > 0 ? conditions : (["body", "extremity"] as const));
  const distances = [...new Set([base.distanceMm, ...labDistancesMm])];
  return [...exposures].flatMap((exposure) =>
    [...frequencies].flatMap((frequencyMHz) =>
      distances.map((distanceMm) => ({ ...base, frequencyMHz, exposure, distanceMm })),
    ),
  );
}

const [FAINT_MW, STRONG_MW] = [1e-9, 1e15];

/** Every route of an edition at this frequency and distance: a faint source meets its first, a strong one its last. */
export function routesOf(edition: Edition, emission: Emission): Comparison[] {
  const probes = [FAINT_MW, STRONG_MW].map((mw) =>
    edition.assess({ ...emission, powerMw: mw, eirpMw: mw, gainKnown: true }),
  );
  return [edition.assess(emission), ...(edition.routes?.(emission) ?? []), ...probes].filter(
    (route) => route.method !== undefined,
  );
}

/** Whether a figure fits under any of the lab's editions; if so, those under which it does not are dropped. */
export function fitsUnder(lab: Lab, fits: (edition: Edition) => boolean): boolean {
  const fitting = lab.editions.filter(fits);
  if (fitting.length > 0) lab.editions = fitting;
  return fitting.length > 0;
}

export const warning = ({ entry }: Lab, { cell }: Stated, code: string, message: string): Finding => ({
  code,
  severity: "warning",
  sheet: entry.plan.sheet,
  cell,
  message,
});

export function mismatch(
  lab: Lab,
  figure: Figure,
  what: string,
  expected: number,
  slip = slipOf(figure.printed, expected),
): Finding {
  const { value, unit } = figure.printed;
  const symbol = unit ? ` ${unit.symbol}` : "";
  const own = unit ? unit.fromBase(expected) : expected;
  const both = `${show(value, 6)}${symbol}, but its inputs give ${unit?.decibel ? showDb(own) : show(own)}${symbol}`;
  return warning(
    lab,
    figure,
    "stated-mismatch",
    `The sheet states ${what} of ${both}${slip ? `: ${slip}` : ""}. Correct the figure.`,
  );
}

/** Splits the powers that a lab may have gone on from into those that are sound, and those that are too low. */
export function powersOf(
  { transmission: { power } }: Lab,
  all: readonly number[],
  judgedMw: number,
): { sound: number[]; low: number[] } {
  const isSound = (mw: number) => mw >= judgedMw * 0.99 || power.roundedMw.includes(mw);
  return { sound: [judgedMw, ...all.filter(isSound)], low: all.filter((mw) => !isSound(mw)) };
}

export const LOWER_POWER = "it follows from a lower power than the tune-up maximum of all chains";

export const fitsAny = (printed: Printed, candidates: readonly number[]): boolean =>
  candidates.some((value) => agrees(printed, value));
