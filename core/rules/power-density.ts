import { atMost, show } from "../quantities/numbers.ts";
import { nearFieldMm, sphereCm2 } from "../quantities/radio.ts";
import { type Bands, limitAt } from "./bands.ts";
import { type Cited, restsOn } from "./cited.ts";
import { compare, inequality, outOfScope, shareOfThreshold } from "./compare.ts";
import type { Assessment, Emission, Method, Note } from "./edition.ts";

export const POWER_DENSITY = "power-density";

/** From this distance a device is mobile and not portable, and its field is judged in place of SAR. */
export const MOBILE_MM = 200;

/** Our own caution, not a regulation: a near-field pass stands only for a source this faint. */
const FAINT_MW = 1;

/** Full reflection from the ground: 1.6 times the field. */
export const GROUND_REFLECTION: Cited<number> = {
  name: "Ground reflection factor",
  value: 2.56,
  unit: "×",
  clause: "FCC OET Bulletin 65",
  provenance: "unverified",
};

/** The area over which an emission's EIRP is taken to spread. */
export const spreadCm2 = ({ distanceMm, reflection = 1 }: Emission): number => sphereCm2(distanceMm) / reflection;

const NEAR_FIELD: readonly Note[] = [
  {
    code: "near-field",
    severity: "note",
    message: "The distance is inside λ/2π, where the far-field formula does not hold. Above 1 mW, measure the fields.",
  },
];
const NO_LIMIT = outOfScope("The rule has no power density limit at this frequency. Evaluate the fields directly.");

export interface DensityRoute {
  method: Method;
  assess(emission: Emission): Assessment;
  /** S ÷ its limit, where the route passes the emission. */
  term(emission: Emission): number | undefined;
}

/** The far-field power density against limits in mW/cm² or W/m². */
export function densityRoute(range: string, general: Cited<Bands>, occupational = general): DensityRoute {
  const method: Method = {
    id: POWER_DENSITY,
    clause: general.clause,
    range,
    formula: "S = EIRP ÷ (4π·R²) ≤ the limit",
    usesGain: true,
    usesExposure: false,
    working({ powerMw, thresholdMw }, emission) {
      const { distanceMm, reflection = 1 } = emission;
      const area = spreadCm2(emission);
      const density = inequality(powerMw / area, thresholdMw / area, "mW/cm²");
      return `${reflection === 1 ? "" : `${show(reflection)} × `}${show(powerMw)} mW / (4π × ${show(distanceMm / 10)}² cm²) = ${density}`;
    },
  };
  const notes = { general: restsOn(general), occupational: restsOn(occupational) };
  const assess = (emission: Emission): Assessment => {
    const { frequencyMHz, distanceMm, powerMw, eirpMw } = emission;
    const limits = emission.population === "occupational" ? occupational : general;
    const limit = limitAt(limits.value, frequencyMHz);
    if (limit === undefined) return NO_LIMIT;
    const limitMwCm2 = limits.unit === "W/m²" ? limit / 10 : limit;
    const result = compare(method, eirpMw, limitMwCm2 * spreadCm2(emission), notes[emission.population]);
    if (distanceMm < nearFieldMm(frequencyMHz)) {
      result.notes = [...result.notes, ...NEAR_FIELD];
      if (result.verdict === "pass" && !atMost(Math.max(powerMw, eirpMw), FAINT_MW)) result.verdict = "review";
    }
    return result;
  };
  const term = (emission: Emission) => {
    const result = emission.distanceMm >= MOBILE_MM && emission.exposure !== "implant" ? assess(emission) : undefined;
    return result?.verdict === "pass" ? shareOfThreshold(result) : undefined;
  };
  return { method, assess, term };
}
