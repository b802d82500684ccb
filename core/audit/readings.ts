// A row may be read in several ways and may cover a range of frequencies. Each way is judged at its worst point.
import { type Alternative, NEAREST_MM, type Transmission } from "../intake/index.ts";
import type { Assessment, Edition, Emission } from "../rules/edition.ts";
import { rankOf } from "./result.ts";

/** One way to read a row, with nothing left open but the frequency. */
export interface Reading {
  emission: Emission;
  highMHz: number;
  /** The alternatives that it takes. */
  taken: readonly Alternative[];
}

export interface Point {
  emission: Emission;
  assessment: Assessment;
}

const NONE: readonly Alternative[] = [];
const MOST_READINGS = 32;

export function readingsOf({
  span,
  power,
  distanceMm,
  conditions,
  population,
  reflection,
  alternatives,
}: Transmission): Reading[] {
  const emission: Emission = {
    frequencyMHz: span.lowMHz,
    distanceMm: distanceMm ?? NEAREST_MM,
    powerMw: power.powerMw,
    eirpMw: power.eirpMw,
    gainKnown: power.gainKnown,
    exposure: conditions[0] ?? "body",
    population,
    reflection,
  };
  const readings: Reading[] = [{ emission, highMHz: span.highMHz, taken: NONE }];
  for (const alternative of alternatives)
    for (const reading of readings.slice(-MOST_READINGS)) readings.push(taking(reading, alternative));
  return readings;
}

export function taking({ emission, highMHz, taken }: Reading, alternative: Alternative): Reading {
  const { powerFactor, eirpFactor, span, distanceMm = emission.distanceMm, exposure = emission.exposure } = alternative;
  const [powerMw, eirpMw] = [emission.powerMw * powerFactor, emission.eirpMw * eirpFactor];
  return {
    emission: {
      ...emission,
      frequencyMHz: span?.lowMHz ?? emission.frequencyMHz,
      powerMw,
      eirpMw,
      distanceMm,
      exposure,
    },
    highMHz: span?.highMHz ?? highMHz,
    taken: [...taken, alternative],
  };
}

/** Both ends of a range, and both sides of every break inside it. */
export function frequenciesOf(
  edition: Edition,
  { frequencyMHz, distanceMm, exposure }: Emission,
  highMHz: number,
): number[] {
  const breaks = edition
    .frequencyBreaksMHz(distanceMm, exposure)
    .flatMap((at) => [at, at * (1 - 1e-9), at * (1 + 1e-9)]);
  return [frequencyMHz, highMHz, ...breaks.filter((at) => at > frequencyMHz && at < highMHz)];
}

export function pointsOf(edition: Edition, { emission, highMHz }: Reading): Point[] {
  if (highMHz === emission.frequencyMHz) return [{ emission, assessment: edition.assess(emission) }];
  return frequenciesOf(edition, emission, highMHz).map((frequencyMHz) => {
    const at = { ...emission, frequencyMHz };
    return { emission: at, assessment: edition.assess(at) };
  });
}

const shareOf = (assessment: Assessment) => (assessment.method ? assessment.powerMw / assessment.thresholdMw : 0);

/** The stricter of two; of equals, the first. */
export function stricter(a: Point, b: Point): Point {
  const order = rankOf(b.assessment.verdict) - rankOf(a.assessment.verdict);
  return order > 0 || (order === 0 && shareOf(b.assessment) > shareOf(a.assessment) * (1 + 1e-7)) ? b : a;
}

export const worstPoint = (edition: Edition, reading: Reading): Point => pointsOf(edition, reading).reduce(stricter);
