import { edgesOf, limitAt } from "../bands.ts";
import { compare, outOfScope, powerAgainstThreshold, shareOfThreshold, withNote } from "../compare.ts";
import type { Assessment, Comparison, Edition, Emission, Identity, Method } from "../edition.ts";
import { withImplants } from "../implants.ts";
import { densityRoute } from "../power-density.ts";
import { type PowerTable, tableFigures, tableRoute } from "../power-table.ts";
import {
  ABOVE_6_GHZ,
  DENSITY_GENERAL,
  DENSITY_OCCUPATIONAL,
  EIRP_EXEMPTION,
  SAR_LIMITS,
  SCOPE,
  SUM_WEIGHTS,
} from "./figures.ts";

const { fromMHz, tableToMHz, withinMm } = SCOPE.value;
const NERVES = outOfScope(
  "Below 10 MHz RSS-102 limits nerve stimulation, which power can't show. Evaluate the fields.",
);
const TOO_HIGH = outOfScope(
  "Above 6 GHz within 200 mm, RSS-102 exempts only 1 mW up to 30 GHz. Evaluate the power density.",
);
const DENSITY = densityRoute("10 MHz–150 GHz, d ≥ 200 mm", DENSITY_GENERAL, DENSITY_OCCUPATIONAL);

const ONE_MW: Method = {
  id: "1-mw",
  clause: ABOVE_6_GHZ.clause,
  range: "over 6 to 30 GHz, d ≤ 200 mm",
  formula: "max(P, EIRP) ≤ 1 mW; else review",
  usesGain: true,
  usesExposure: false,
  working: (result) => `max(P, EIRP) = ${powerAgainstThreshold(result)}`,
};

const BY_EIRP: Method = {
  id: "eirp-exemption",
  clause: EIRP_EXEMPTION.clause,
  range: "from 10 MHz, d ≥ 200 mm",
  formula: "EIRP ≤ the exemption limit",
  usesGain: true,
  usesExposure: false,
  working: (result) => `EIRP = ${powerAgainstThreshold(result)}`,
};

function above6GHz({ frequencyMHz, powerMw, eirpMw }: Emission): Assessment {
  if (frequencyMHz > ABOVE_6_GHZ.value.toMHz) return TOO_HIGH;
  const result = compare(ONE_MW, Math.max(powerMw, eirpMw), ABOVE_6_GHZ.value.limitMw);
  return result.verdict === "pass" ? result : withNote(result, TOO_HIGH.notes[0], "review");
}

function beyond200Mm(emission: Emission): Assessment {
  const limitW = limitAt(EIRP_EXEMPTION.value, emission.frequencyMHz);
  const result = limitW === undefined ? undefined : compare(BY_EIRP, emission.eirpMw, limitW * 1000);
  return result?.verdict === "pass" ? result : DENSITY.assess(emission);
}

/** An issue of RSS-102: the issues differ in their exemption table. */
export function rss102(identity: Identity & Pick<Edition, "citedAs">, table: PowerTable): Edition {
  const byTable = tableRoute(table, "10–6000 MHz, d ≤ 200 mm");
  const bands = [EIRP_EXEMPTION, DENSITY_GENERAL, DENSITY_OCCUPATIONAL];
  const breaksMHz = [...table.grid.value.frequenciesMHz, ABOVE_6_GHZ.value.toMHz, ...edgesOf(...bands)];
  const weight = ({ method }: Comparison) =>
    method === byTable.method ? SUM_WEIGHTS.value.table : method === ONE_MW ? SUM_WEIGHTS.value.above6GHz : 1;
  const within200Mm = (emission: Emission) =>
    emission.frequencyMHz > tableToMHz ? above6GHz(emission) : byTable.assess(emission);
  return withImplants("evaluation-required", {
    ...identity,
    marketWords: "rss[ -]?102|isedc?|ic|canad(?:a|ian)",
    figures: [...tableFigures(table), SCOPE, ABOVE_6_GHZ, ...bands, SAR_LIMITS, SUM_WEIGHTS],
    methods: [byTable.method, ONE_MW, BY_EIRP, DENSITY.method],
    notAssessed: ["Nerve stimulation, and so anything below 10 MHz.", "More than 1 mW above 6 GHz within 200 mm."],
    sarLimitsWKg: SAR_LIMITS,
    sum: {
      formula: "0.25 × power ÷ the table's limit; 0.1 × power ÷ 1 mW above 6 GHz; beyond 200 mm, power ÷ threshold",
      verified: false,
      term: (result) => weight(result) * shareOfThreshold(result),
    },
    distanceBreaksMm: [...table.grid.value.distancesMm.filter((columnMm) => columnMm < withinMm), withinMm],
    frequencyBreaksMHz: () => breaksMHz,
    assess(emission) {
      if (emission.frequencyMHz < fromMHz) return NERVES;
      if (emission.distanceMm > withinMm) return beyond200Mm(emission);
      const near = within200Mm(emission);
      // Filings take exactly 20 cm for beyond it.
      return near.verdict !== "pass" && emission.distanceMm === withinMm ? beyond200Mm(emission) : near;
    },
    routes: (emission) =>
      emission.distanceMm === withinMm
        ? [within200Mm(emission), beyond200Mm(emission)].filter((route) => route.method !== undefined)
        : [],
    restate: rss102,
  });
}
