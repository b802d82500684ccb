// A row's open figures, where there are too many to judge each.
import { MOBILE_MM } from "../../rules/power-density.ts";
import { CROWD } from "../link/index.ts";
import type { Alternative } from "./transmission.ts";

/** Within one role, these grow with the harm that a figure does. */
const HARMS: readonly ((figure: Alternative) => number)[] = [
  ({ powerFactor }) => powerFactor,
  ({ eirpFactor }) => eirpFactor,
  ({ sarWKg = 0 }) => sarWKg,
  ({ distanceMm = Number.MAX_VALUE }) => -distanceMm,
  // Other rules hold from this distance on.
  ({ distanceMm = 0 }) => (distanceMm < MOBILE_MM ? -Number.MAX_VALUE : -distanceMm),
];

/** Of a crowd of open figures, the worst in each role: if those are harmless, so are the rest. No frequency is worse than another. */
export function worstOfCrowd(figures: Alternative[]): Alternative[] {
  if (figures.length <= CROWD) return figures;
  const byRole = new Map<string | number | undefined, Alternative[]>();
  for (const figure of figures) {
    const role = figure.span?.lowMHz ?? figure.role;
    if (!byRole.get(role)?.push(figure)) byRole.set(role, [figure]);
  }
  const worst = new Set(
    [...byRole.values()].flatMap((own) => HARMS.map((harm) => own.reduce((a, b) => (harm(b) > harm(a) ? b : a)))),
  );
  return figures.filter((figure) => worst.has(figure));
}
