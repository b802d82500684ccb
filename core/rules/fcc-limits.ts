// The exposure limits of 47 CFR 1.1310, on which both FCC editions rest.
import { citeBands } from "./bands.ts";
import type { Edition } from "./edition.ts";
import { densityRoute } from "./power-density.ts";

export const MPE_GENERAL = citeBands({
  name: "Power density limit, general population",
  unit: "mW/cm²",
  clause: "47 CFR 1.1310, Table 1",
  provenance: "verified",
  value: {
    fromMHz: 0.3,
    bands: [
      { toMHz: 1.34, factor: 100 },
      { toMHz: 30, factor: 180, exponent: -2 },
      { toMHz: 300, factor: 0.2 },
      { toMHz: 1500, factor: 1, exponent: 1, divisor: 1500 },
      { toMHz: 100_000, factor: 1 },
    ],
  },
});

export const MPE_OCCUPATIONAL = citeBands({
  name: "Power density limit, occupational",
  unit: "mW/cm²",
  clause: "47 CFR 1.1310, Table 1",
  provenance: "verified",
  value: {
    fromMHz: 0.3,
    bands: [
      { toMHz: 3, factor: 100 },
      { toMHz: 30, factor: 900, exponent: -2 },
      { toMHz: 300, factor: 1 },
      { toMHz: 1500, factor: 1, exponent: 1, divisor: 300 },
      { toMHz: 100_000, factor: 5 },
    ],
  },
});

const fields = (who: string, flatToMHz: number, perMHz: number, vhf: number) =>
  citeBands({
    name: `Electric field limit, ${who}`,
    unit: "V/m",
    clause: "47 CFR 1.1310, Table 1",
    provenance: "verified",
    value: {
      fromMHz: 0.3,
      bands: [
        { toMHz: flatToMHz, factor: 614 },
        { toMHz: 30, factor: perMHz, exponent: -1 },
        { toMHz: 300, factor: vhf },
      ],
    },
  });

export const FCC_FIELDS = {
  general: fields("general population", 1.34, 824, 27.5),
  occupational: fields("occupational", 3, 1842, 61.4),
};

export const FCC_SAR_LIMITS: Edition["sarLimitsWKg"] = {
  name: "SAR limits",
  value: { oneGram: 1.6, tenGram: 4 },
  shown: "head and body 1.6; extremity 4.0",
  unit: "W/kg",
  clause: "47 CFR 1.1310",
  provenance: "verified",
};

export const FCC_DENSITY = densityRoute("0.3 MHz–100 GHz, d ≥ 200 mm", MPE_GENERAL, MPE_OCCUPATIONAL);
