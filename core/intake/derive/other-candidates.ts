// Where the lab's results leave several candidates for a table, the strictest and the mildest are further readings of each row.
import type { Cells } from "./cells.ts";
import { NEAREST_MM } from "./distance.ts";
import type { Alternative, Transmission } from "./transmission.ts";

const MESSAGE =
  "The words leave open how this table is read, and the lab's results do not settle it. Give each heading its unit.";

const strengthOf = ({ power, distanceMm = NEAREST_MM }: Transmission) =>
  (power.powerMw + power.eirpMw) / Math.max(distanceMm, NEAREST_MM);

export function asAlternatives(cells: Cells, own: Transmission, others: readonly Transmission[]): Alternative[] {
  const ranked = others.toSorted((a, b) => strengthOf(a) - strengthOf(b));
  const isRival = (other: Transmission, i: number) =>
    other.span.lowMHz !== own.span.lowMHz ||
    (strengthOf(other) < strengthOf(own) ? i === 0 : strengthOf(other) > strengthOf(own) && i === ranked.length - 1);
  return ranked.filter(isRival).map(({ power, distanceMm, span }) => ({
    note: cells.finding("two-readings", "warning", undefined, MESSAGE),
    shown: true,
    powerFactor: power.powerMw / own.power.powerMw,
    eirpFactor: power.eirpMw / own.power.eirpMw,
    distanceMm: distanceMm ?? NEAREST_MM,
    span,
  }));
}
