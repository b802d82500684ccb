// An implant has no distance, and none of an edition's other routes.
import { type Cited, restsOn } from "./cited.ts";
import { compare, outOfScope, powerAgainstThreshold, shareOfThreshold, withNote } from "./compare.ts";
import type { Assessment, Edition, Emission, Method } from "./edition.ts";

const IMPLANT_POWER: Cited<number> = {
  name: "Exemption of an implant",
  value: 1,
  unit: "mW",
  clause: "47 CFR 1.1307(b)(3) and RSS-102, implanted transmitters",
  provenance: "unverified",
};
const ON_IMPLANT = restsOn(IMPLANT_POWER);
const [NO_ROUTE] = outOfScope("This rule has no exclusion for an implant above 1 mW. Evaluate its SAR.").notes;

/** `above`: the verdict over 1 mW. It is review where the edition itself says nothing of implants. */
export function withImplants(above: "evaluation-required" | "review", edition: Edition): Edition {
  const method: Method = {
    id: "implant",
    clause: IMPLANT_POWER.clause,
    range: "an implant",
    formula: `max(P, EIRP) ≤ 1 mW${above === "review" ? "; else review" : ""}`,
    usesGain: true,
    usesExposure: true,
    working: (result) => `max(P, EIRP) = ${powerAgainstThreshold(result)}`,
  };
  const assess = (emission: Emission): Assessment => {
    const own = edition.assess(emission);
    if (emission.exposure !== "implant") return own;
    const result = compare(method, Math.max(emission.powerMw, emission.eirpMw), IMPLANT_POWER.value, ON_IMPLANT);
    if (result.verdict === "pass") return own.method ? result : own;
    return above === "review" ? withNote(result, NO_ROUTE, above) : result;
  };
  const { term } = edition.sum;
  return {
    ...edition,
    figures: [...edition.figures, IMPLANT_POWER],
    methods: [...edition.methods, method],
    sum: {
      ...edition.sum,
      term: (result, emission) => (result.method === method ? shareOfThreshold(result) : term(result, emission)),
    },
    assess,
  };
}
