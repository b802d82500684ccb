// What an edition would hold a source against, whatever the source's own power.
import { sphereCm2 } from "../quantities/radio.ts";
import type { Comparison, Edition, Emission } from "./edition.ts";
import { MOBILE_MM, POWER_DENSITY } from "./power-density.ts";

const [FAINT_MW, STRONG_MW] = [1e-9, 1e15];
const FAR_MM = 10 * MOBILE_MM;

/** Every route of an edition at this frequency and distance: a faint source meets its first, a strong one its last. */
export function routesOf(edition: Edition, emission: Emission): Comparison[] {
  const probes = [FAINT_MW, STRONG_MW].map((mw) => ({ ...emission, powerMw: mw, eirpMw: mw, gainKnown: true }));
  const all = [emission, ...probes].flatMap((one) => [edition.assess(one), ...(edition.routes?.(one) ?? [])]);
  return all.filter((route) => route.method !== undefined);
}

export const densityLimitsMwCm2 = (edition: Edition, emission: Emission): number[] =>
  routesOf(edition, { ...emission, distanceMm: FAR_MM, reflection: 1 })
    .filter(({ method }) => method.id === POWER_DENSITY)
    .slice(0, 1)
    .map(({ thresholdMw }) => thresholdMw / sphereCm2(FAR_MM));

/** Where the far field's density falls to a limit. */
export const safeDistanceMm = (eirpMw: number, limitMwCm2: number): number =>
  10 * Math.sqrt(eirpMw / (4 * Math.PI * limitMwCm2));
