import { edgesOf } from "../bands.ts";
import { outOfScope, shareOfThreshold } from "../compare.ts";
import type { Assessment, Comparison, Emission } from "../edition.ts";
import { FCC_DENSITY, FCC_FIELDS, FCC_SAR_LIMITS, MPE_GENERAL, MPE_OCCUPATIONAL } from "../fcc-limits.ts";
import { withImplants } from "../implants.ts";
import { MOBILE_MM } from "../power-density.ts";
import { BLANKET_POWER, BLANKET_RANGE, ERP_AT_20_CM, EXTREMITY_FACTOR, MPE_BASED, SAR_BASED } from "./figures.ts";
import { mpeBased, ONE_MW, oneMilliwatt, ROUTES, sarBased } from "./routes.ts";

const { fromMHz, toMHz } = BLANKET_RANGE.value;
const BREAKS_MHZ = [fromMHz, ...edgesOf(ERP_AT_20_CM, MPE_BASED, MPE_GENERAL, MPE_OCCUPATIONAL)];
const UNCOVERED = outOfScope("The 2021 exemptions cover 100 kHz to 100 GHz. Evaluate the fields, or ask the FCC.");

const better = <First extends Comparison | undefined>(first: First, second: Comparison | undefined) =>
  second && (!first || shareOfThreshold(second) < shareOfThreshold(first)) ? second : first;

function assess(emission: Emission): Assessment {
  if (emission.frequencyMHz < fromMHz || emission.frequencyMHz > toMHz) return UNCOVERED;
  const blanket = oneMilliwatt(emission);
  if (blanket.verdict === "pass" && !emission.gainKnown) return blanket;
  const best = better(blanket, better(sarBased(emission), mpeBased(emission)));
  return best.verdict !== "pass" && emission.distanceMm >= MOBILE_MM ? FCC_DENSITY.assess(emission) : best;
}

function term(result: Comparison, emission: Emission): number | undefined {
  const route = result.method === ONE_MW ? better(sarBased(emission), mpeBased(emission)) : result;
  return route && shareOfThreshold(route);
}

export const fcc2021 = withImplants("evaluation-required", {
  id: "fcc-2021",
  revision: 2,
  title: "FCC exemptions of 2021",
  market: "US",
  citation: "47 CFR 1.1307(b)(3) and KDB 447498 D04",
  citedAs: "p ?th|erp ?th|d04|1[.]1307 ?[(]b[)] ?[(]3[)]|(?:sar|mpe)[ -]based|19-126",
  marketWords: "fcc|447498|1[.]1310|1[.]1307|2[.]109[13]",
  fieldLimits: FCC_FIELDS,
  dates: "in force since 3 May 2021",
  figures: [
    BLANKET_POWER,
    BLANKET_RANGE,
    ERP_AT_20_CM,
    SAR_BASED,
    EXTREMITY_FACTOR,
    MPE_BASED,
    MPE_GENERAL,
    MPE_OCCUPATIONAL,
    FCC_SAR_LIMITS,
  ],
  methods: [...ROUTES, FCC_DENSITY.method],
  notAssessed: [
    "Anything below 100 kHz or above 100 GHz.",
    "The spacing between the antennas of several 1 mW sources.",
  ],
  sarLimitsWKg: FCC_SAR_LIMITS,
  sum: {
    formula: "power ÷ threshold by the better of sar-based and mpe-based, or S ÷ its limit; 1-mw gives no term",
    verified: true,
    term,
    termUsesGain: true,
    exemptTotalMw: BLANKET_POWER.value,
  },
  distanceBreaksMm: [MOBILE_MM, SAR_BASED.value.greatestMm],
  frequencyBreaksMHz: () => BREAKS_MHZ,
  assess,
  routes: (emission) =>
    [oneMilliwatt(emission), sarBased(emission), mpeBased(emission)].flatMap((route) => route ?? []),
});
