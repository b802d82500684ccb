// Whether a figure follows from the row's own, or is the rule's.
import { agrees, type Printed } from "../../quantities/agreement.ts";
import { DIPOLE_GAIN, type Population, type Span } from "../../quantities/radio.ts";
import type { Emission } from "../../rules/edition.ts";
import { MOBILE_MM } from "../../rules/power-density.ts";
import { densityLimitsMwCm2, routesOf, safeDistanceMm } from "../../rules/routes.ts";
import type { Cells } from "./cells.ts";
import { NEAREST_MM } from "./distance.ts";
import type { Power } from "./transmission.ts";

function emissionsOf({ distancesMm }: Cells, { lowMHz, highMHz }: Span): Emission[] {
  const base = {
    distanceMm: distancesMm[0] ?? NEAREST_MM,
    powerMw: 1,
    eirpMw: 1,
    gainKnown: true,
    population: "general",
  } as const;
  return [...new Set([lowMHz, highMHz])].flatMap((frequencyMHz) =>
    (["body", "extremity"] as const).map((exposure) => ({ ...base, frequencyMHz, exposure })),
  );
}

/** The last digit of a round figure is no licence to be off by it. */
const closely = (printed: Printed): Printed => ({ ...printed, step: printed.unit?.decibel ? 0 : printed.step / 2 });

export const isThreshold = (cells: Cells, printed: Printed, exposures: readonly string[] = ["body"]): boolean =>
  !!cells.span &&
  emissionsOf(cells, cells.span)
    .filter(({ exposure }) => exposures.includes(exposure))
    .some((emission) =>
      cells.plan.join.editions.some((edition) =>
        routesOf(edition, emission).some(({ thresholdMw }) => agrees(closely(printed), thresholdMw)),
      ),
    );

export const densityLimitsOf = (cells: Cells, population: Population = "general"): number[] =>
  (cells.span ? emissionsOf(cells, cells.span) : []).flatMap((emission) =>
    cells.plan.join.editions.flatMap((edition) => densityLimitsMwCm2(edition, { ...emission, population })),
  );

export const isDensityLimit = (cells: Cells, printed: Printed): boolean =>
  densityLimitsOf(cells).some((limit) => agrees(closely(printed), limit));

export const isSafeDistance = (cells: Cells, distanceMm: number, { eirpMw }: Power, stepMm = 0.6): boolean =>
  distanceMm % 5 !== 0 &&
  distanceMm < MOBILE_MM * 100 &&
  densityLimitsOf(cells).some(
    (limit) => Math.abs(safeDistanceMm(eirpMw, limit) - distanceMm) <= Math.max(stepMm, distanceMm / 100),
  );

/** Whether a power is one of the row's own, converted. */
export function isOwnPower(printed: Printed, { labConductedMw, labEirpMw, eirpMw }: Power): boolean {
  const radiated = [eirpMw, ...labEirpMw];
  return [...labConductedMw, ...radiated, ...radiated.map((mw) => mw / DIPOLE_GAIN)].some((mw) =>
    agrees(closely(printed), mw),
  );
}

/** Whether the limit that the row states is the one for workers. */
export function hasWorkersLimit(cells: Cells): boolean {
  const limits = densityLimitsOf(cells, "occupational").filter((limit) => !densityLimitsOf(cells).includes(limit));
  return cells.filled("stated-threshold").some((claim) => {
    const figure = cells.figure(claim, true);
    const unit = figure && cells.unitOf(claim, figure);
    return unit?.kind === "density" && limits.some((limit) => agrees({ ...(figure as Printed), unit }, limit));
  });
}
