import { edgesOf } from "../bands.ts";
import { restsOn } from "../cited.ts";
import { compare, outOfScope, powerAgainstThreshold, shareOfThreshold } from "../compare.ts";
import type { Assessment, Emission, Method } from "../edition.ts";
import { withImplants } from "../implants.ts";
import { densityRoute, MOBILE_MM } from "../power-density.ts";
import { PUBLIC_DENSITY, PUBLIC_POWER, SAR_LIMITS, SUM_TERM, WORKERS_DENSITY, WORKERS_POWER } from "./figures.ts";

const DENSITY = densityRoute("over 30 MHz to 300 GHz, d ≥ 200 mm", PUBLIC_DENSITY, WORKERS_DENSITY);
const UNCOVERED = outOfScope("The exclusion of RPS S-1 covers over 30 MHz to 300 GHz. Evaluate the fields.");
const BREAKS_MHZ = edgesOf(PUBLIC_POWER, PUBLIC_DENSITY);
const LEVELS = {
  general: { ...PUBLIC_POWER.value, notes: restsOn(PUBLIC_POWER) },
  occupational: { ...WORKERS_POWER.value, notes: restsOn(WORKERS_POWER) },
};

const BY_POWER: Method = {
  id: "low-power",
  clause: PUBLIC_POWER.clause,
  range: "over 30 MHz to 300 GHz, any distance",
  formula: "max(P, EIRP) ≤ 20 mW to 6 GHz, 8 mW to 30 GHz, then 4 mW; × 5 for workers",
  usesGain: true,
  usesExposure: false,
  working: (result) => `max(P, EIRP) = ${powerAgainstThreshold(result)}`,
};

function assess(emission: Emission): Assessment {
  const { fromMHz, bands, notes } = LEVELS[emission.population];
  const band = bands.find(({ toMHz }) => emission.frequencyMHz <= toMHz);
  if (!band || emission.frequencyMHz <= fromMHz) return UNCOVERED;
  const result = compare(BY_POWER, Math.max(emission.powerMw, emission.eirpMw), band.factor, notes);
  return result.verdict !== "pass" && emission.distanceMm >= MOBILE_MM ? DENSITY.assess(emission) : result;
}

export const auRpsS1 = withImplants("review", {
  id: "au-rps-s1",
  revision: 1,
  title: "ARPANSA RPS S-1",
  market: "AU",
  citation: "ARPANSA RPS S-1, which filings cite as AS/NZS 2772.2",
  citedAs: "2772[.]2|rps ?s-?1|arpansa",
  marketWords: "australian?|as ?/ ?nzs|acma|rcm",
  dates: "no start or end date is recorded",
  figures: [PUBLIC_POWER, WORKERS_POWER, PUBLIC_DENSITY, WORKERS_DENSITY, SAR_LIMITS, SUM_TERM],
  methods: [BY_POWER, DENSITY.method],
  notAssessed: ["Anything at or below 30 MHz."],
  sarLimitsWKg: SAR_LIMITS,
  sum: { formula: SUM_TERM.value, verified: false, term: shareOfThreshold, otherTerm: DENSITY.term },
  distanceBreaksMm: [MOBILE_MM],
  frequencyBreaksMHz: () => BREAKS_MHZ,
  assess,
});
