// A row as its lab may have seen it: under which rule, at which frequency and with which power.
import type { Entry, Finding, Stated, Transmission } from "../../intake/index.ts";
import { agrees, type Printed, slipOf } from "../../quantities/agreement.ts";
import { show, showDb } from "../../quantities/numbers.ts";
import type { Edition, Emission } from "../../rules/edition.ts";
import type { Reading } from "../readings.ts";

export interface Lab {
  entry: Entry;
  transmission: Transmission;
  readings: readonly Reading[];
  /** The editions that its figures may belong to, the likeliest first. A figure that fits only some narrows them. */
  editions: Edition[];
  /** The row at each frequency, distance and exposure that the lab may have taken. */
  emissions: Emission[];
  /** The figures that were recomputed, and agree. */
  followed: Set<Figure>;
}

export type Figure = Stated & { printed: Printed };

export function emissionsOf(
  { span, conditions, labDistancesMm }: Transmission,
  readings: readonly Reading[],
): Emission[] {
  const frequencies = new Set([span.lowMHz, span.highMHz, (span.lowMHz + span.highMHz) / 2]);
  const base = (readings[0] as Reading).emission;
  const exposures = new Set(conditions.length > 0 ? conditions : (["body", "extremity"] as const));
  const distances = [...new Set([...readings.map(({ emission }) => emission.distanceMm), ...labDistancesMm])];
  return [...exposures].flatMap((exposure) =>
    [...frequencies].flatMap((frequencyMHz) =>
      distances.map((distanceMm) => ({ ...base, frequencyMHz, exposure, distanceMm })),
    ),
  );
}

/** Whether a figure fits under any of the lab's editions; if so, those under which it does not are dropped. */
export function fitsUnder(lab: Lab, fits: (edition: Edition) => boolean): boolean {
  const fitting = lab.editions.filter(fits);
  if (fitting.length > 0) lab.editions = fitting;
  return fitting.length > 0;
}

/** Ends the check of a figure that follows from the row's inputs. */
export function follows({ followed }: Lab, figure: Figure): undefined {
  followed.add(figure);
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
  slip = figure.printed.unit?.kind === "field" ? undefined : slipOf(figure.printed, expected),
): Finding {
  const { value, unit } = figure.printed;
  const symbol = unit ? ` ${unit.symbol}` : "";
  const own = unit ? unit.fromBase(expected) : expected;
  const [stated, right] = [`${show(value, 6)}${symbol}`, `${unit?.decibel ? showDb(own) : show(own)}${symbol}`];
  const message = `The file states ${what} of ${stated}, but its inputs give ${right}${slip ? `: ${slip}` : ""}. Correct the figure.`;
  return { ...warning(lab, figure, "stated-mismatch", message), stated, expected: right };
}

export const fitsAny = (printed: Printed, candidates: readonly number[]): boolean =>
  candidates.some((value) => agrees(printed, value));

/** A limit is right if it fits any frequency of the row's range. `limitsAt` gives one for each route. */
export function fitsWithin(
  printed: Printed,
  emissions: readonly Emission[],
  limitsAt: (emission: Emission) => number[],
): boolean {
  const [all, own] = [emissions.map(limitsAt), printed.unit?.toBase(printed.value) ?? printed.value];
  const isAlike = (a: Emission, b: Emission | undefined) => a.exposure === b?.exposure && a.distanceMm === b.distanceMm;
  const lies = (limits: number[], i: number) =>
    all.some(
      (others, j) =>
        isAlike(emissions[i] as Emission, emissions[j]) &&
        others.length === limits.length &&
        limits.some((limit, k) => limit < own && own < (others[k] as number)),
    );
  return fitsAny(printed, all.flat()) || all.some(lies);
}
