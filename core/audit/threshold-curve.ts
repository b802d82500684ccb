import type { Transmission } from "../intake/index.ts";
import type { Edition } from "../rules/edition.ts";
import { readingsOf, stricter, worstPoint } from "./readings.ts";

export interface ThresholdCurve {
  rule: string;
  /** `powerMw` is the P at which the row would just meet the threshold; undefined where the rule has none. */
  points: { distanceMm: number; powerMw: number | undefined }[];
}

/** A row's threshold at other distances, under its strictest named reading. */
export function thresholdCurve(
  edition: Edition,
  transmission: Transmission,
  distancesMm: readonly number[],
): ThresholdCurve {
  const readings = readingsOf(transmission).filter(({ taken }) => taken.every(({ shown }) => shown));
  const points = distancesMm.map((distanceMm) => {
    // A source too strong for any route is held against the last and widest one.
    const strong = readings.map((reading) => {
      const { emission } = reading;
      return worstPoint(edition, {
        ...reading,
        emission: { ...emission, distanceMm, powerMw: emission.powerMw * 1e12, eirpMw: emission.eirpMw * 1e12 },
      });
    });
    const { assessment } = strong.reduce(stricter);
    return {
      distanceMm,
      powerMw: assessment.method && (transmission.power.powerMw * 1e12 * assessment.thresholdMw) / assessment.powerMw,
    };
  });
  return { rule: edition.id, points };
}

/** Distances at which to draw a curve, with both sides of every jump. */
export function curveDistances(editions: readonly Edition[], fromMm: number, toMm: number): number[] {
  const even = Array.from({ length: 49 }, (_, i) => fromMm * (toMm / fromMm) ** (i / 48)).map(Math.round);
  const breaks = editions
    .flatMap(({ distanceBreaksMm }) => distanceBreaksMm)
    .flatMap((mm) => [mm - 0.01, mm, mm + 0.01]);
  return [...new Set([...even, ...breaks])].filter((mm) => mm >= fromMm && mm <= Math.ceil(toMm)).sort((a, b) => a - b);
}
