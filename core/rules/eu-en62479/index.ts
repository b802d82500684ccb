import { edgesOf } from "../bands.ts";
import { restsOn } from "../cited.ts";
import { compare, outOfScope, powerAgainstThreshold, shareOfThreshold } from "../compare.ts";
import type { Assessment, Emission, Method } from "../edition.ts";
import { withImplants } from "../implants.ts";
import { densityRoute, MOBILE_MM } from "../power-density.ts";
import { LIMB_FACTOR, LOW_POWER, PUBLIC_FIELDS, PUBLIC_LEVELS, SAR_LIMITS, SUM_TERM } from "./figures.ts";

const DENSITY = densityRoute("10 MHz–300 GHz, d ≥ 200 mm", PUBLIC_LEVELS);
const UNCOVERED = outOfScope("EN 62479 covers 10 MHz to 300 GHz. Evaluate the fields under EN 62311.");
const ON_LIMB = restsOn(LIMB_FACTOR);
const BREAKS_MHZ = [LIMB_FACTOR.value.toMHz, ...edgesOf(PUBLIC_LEVELS)];

const BY_POWER: Method = {
  id: "low-power",
  clause: LOW_POWER.clause,
  range: "10 MHz–300 GHz, any distance",
  formula: "max(P, EIRP) ≤ 20 mW, or 100 mW for workers; × 2 for an extremity up to 10 GHz",
  usesGain: true,
  usesExposure: true,
  working: (result) => `max(P, EIRP) = ${powerAgainstThreshold(result)}`,
};

function assess(emission: Emission): Assessment {
  const { frequencyMHz } = emission;
  if (frequencyMHz < LOW_POWER.value.fromMHz || frequencyMHz > LOW_POWER.value.toMHz) return UNCOVERED;
  const comparedMw = Math.max(emission.powerMw, emission.eirpMw);
  const levelMw = LOW_POWER.value[emission.population];
  const result =
    emission.exposure === "extremity" && frequencyMHz <= LIMB_FACTOR.value.toMHz
      ? compare(BY_POWER, comparedMw, levelMw * LIMB_FACTOR.value.factor, ON_LIMB)
      : compare(BY_POWER, comparedMw, levelMw);
  return result.verdict !== "pass" && emission.distanceMm >= MOBILE_MM ? DENSITY.assess(emission) : result;
}

export const euEn62479 = withImplants("review", {
  id: "eu-en62479",
  revision: 2,
  title: "EN 62479 / EN 50663",
  market: "EU",
  citation: "EN 62479 / EN 50663, then EN 62311",
  citedAs: "(?:en|iec) ?(?:62479|50663|62311|50665|50385)|1999/519",
  marketWords: "eu|ce|europe(?:an)?",
  fieldLimits: { general: PUBLIC_FIELDS },
  dates: "no start or end date is recorded",
  figures: [LOW_POWER, LIMB_FACTOR, PUBLIC_LEVELS, SAR_LIMITS, SUM_TERM],
  methods: [BY_POWER, DENSITY.method],
  notAssessed: ["Anything below 10 MHz.", "Workers' power density levels: the public levels are applied to everyone."],
  sarLimitsWKg: SAR_LIMITS,
  sum: { formula: SUM_TERM.value, verified: false, term: shareOfThreshold, otherTerm: DENSITY.term },
  distanceBreaksMm: [MOBILE_MM],
  frequencyBreaksMHz: () => BREAKS_MHZ,
  assess,
});
