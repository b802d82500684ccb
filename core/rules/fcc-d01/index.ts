import { edgesOf } from "../bands.ts";
import { outOfScope, shareOfThreshold, withNote } from "../compare.ts";
import type { Assessment, Comparison, Emission, Note } from "../edition.ts";
import { FCC_DENSITY, FCC_FIELDS, FCC_SAR_LIMITS, MPE_GENERAL, MPE_OCCUPATIONAL } from "../fcc-limits.ts";
import { withImplants } from "../implants.ts";
import { MOBILE_MM } from "../power-density.ts";
import { DISTANCES, ESTIMATED_SAR, FREQUENCIES, NUMERIC_THRESHOLD, SLOPE } from "./figures.ts";
import { dipMHz, estimatedSarWKg, exclusion, massOf, STEPS } from "./steps.ts";

const { lowestMHz, scoreFromMHz, highestMHz } = FREQUENCIES.value;
const { scoreUpToMm } = DISTANCES.value;
const BREAKS_MHZ = [...new Set([...Object.values(FREQUENCIES.value), ...edgesOf(MPE_GENERAL, MPE_OCCUPATIONAL)])];

const TOO_LOW = outOfScope("KDB 447498 D01 has no exclusion below 100 kHz. Evaluate the fields, or ask the FCC.");
const TOO_HIGH = outOfScope("KDB 447498 D01 has no exclusion above 6 GHz under 200 mm. Evaluate the power density.");
const KDB_INQUIRY: Note = {
  code: "kdb-inquiry",
  severity: "warning",
  message: "No SAR procedure exists below 100 MHz. Ask the FCC through a KDB inquiry how to evaluate this row.",
};

function assess(emission: Emission): Assessment {
  const { frequencyMHz, distanceMm } = emission;
  if (frequencyMHz < lowestMHz) return TOO_LOW;
  if (frequencyMHz > highestMHz && distanceMm < MOBILE_MM) return TOO_HIGH;
  const result = distanceMm >= MOBILE_MM ? FCC_DENSITY.assess(emission) : exclusion(emission);
  return result.method && result.verdict !== "pass" && frequencyMHz < scoreFromMHz
    ? withNote(result, KDB_INQUIRY)
    : result;
}

const term = (result: Comparison, emission: Emission): number =>
  emission.distanceMm >= MOBILE_MM
    ? shareOfThreshold(result)
    : estimatedSarWKg(emission) / FCC_SAR_LIMITS.value[massOf(emission.exposure)];

export const fccD01 = withImplants("review", {
  id: "fcc-d01",
  revision: 2,
  title: "FCC KDB 447498 D01",
  market: "US",
  citation: "FCC KDB 447498 D01 v05/v06, with 47 CFR 1.1310",
  citedAs: "447498 ?d01|d01(?! dts)|v0[56](?:r0\\d)?",
  marketWords: "fcc|447498|1[.]1310|1[.]1307|2[.]109[13]",
  fieldLimits: FCC_FIELDS,
  dates:
    "accepted beside the 2021 rules until further notice (FCC, August 2023), but not mixed with them in one filing",
  figures: [
    NUMERIC_THRESHOLD,
    DISTANCES,
    FREQUENCIES,
    SLOPE,
    MPE_GENERAL,
    MPE_OCCUPATIONAL,
    FCC_SAR_LIMITS,
    ESTIMATED_SAR,
  ],
  methods: [...STEPS, FCC_DENSITY.method],
  notAssessed: [
    "Anything below 100 kHz, and above 6 GHz under 200 mm.",
    "The SAR to peak location separation ratio, which may excuse a sum that is over its limit.",
  ],
  sarLimitsWKg: FCC_SAR_LIMITS,
  sum: { formula: "estimated SAR ÷ the SAR limit; from 200 mm, S ÷ its limit", verified: false, term },
  distanceBreaksMm: [scoreUpToMm, MOBILE_MM],
  frequencyBreaksMHz: (distanceMm, exposure) =>
    distanceMm > scoreUpToMm && distanceMm < MOBILE_MM ? [...BREAKS_MHZ, dipMHz(distanceMm, exposure)] : BREAKS_MHZ,
  assess,
});
