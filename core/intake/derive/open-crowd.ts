// A row's open figures, where there are too many to judge each.

import { MOBILE_MM } from "../../rules/power-density.ts";
import { groupedBy } from "../grouped.ts";
import { unitOfClaim } from "../lexicon/index.ts";
import { CROWD, crowdsIn, type Offer } from "../link/index.ts";
import { keptFor } from "../remembered.ts";
import { looseFigure } from "../structure/index.ts";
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
  const byRole = groupedBy(figures, ({ span, role }) => span?.lowMHz ?? role);
  const worst = new Set(
    [...byRole.values()].flatMap((own) => HARMS.map((harm) => own.reduce((a, b) => (harm(b) > harm(a) ? b : a)))),
  );
  return figures.filter((figure) => worst.has(figure));
}

/** Whether each of its roles is worst at the greatest figure or at the least. A share beside a power would scale it. */
function isRanked({ claim }: Offer): boolean {
  const [figure, kind] = [looseFigure(claim.given?.cell), unitOfClaim(claim)?.kind];
  if (!figure || figure.isTolerance || claim.meaning === "tune-up" || claim.figure?.after.includes("%")) return false;
  return kind === "power" || kind === "gain" || (kind === "ratio" && figure.value >= 0);
}

/** A table's own crowds of such figures, the greatest first, and all its other offers. */
export const rankedIn = keptFor((offers: readonly Offer[]) => crowdsIn(offers, isRanked));
