import { citeBands } from "../bands.ts";
import type { Cited } from "../cited.ts";
import type { Edition } from "../edition.ts";

export const LOW_POWER: Cited<{ general: number; occupational: number; fromMHz: number; toMHz: number }> = {
  name: "Low-power exclusion level",
  value: { general: 20, occupational: 100, fromMHz: 10, toMHz: 300_000 },
  shown: "10 MHz to 300 GHz: general public 20; workers 100",
  unit: "mW",
  clause: "EN 62479 / EN 50663",
  provenance: "verified",
};

export const LIMB_FACTOR: Cited<{ factor: number; toMHz: number }> = {
  name: "Extremity factor up to 10 GHz",
  value: { factor: 2, toMHz: 10_000 },
  shown: "2",
  unit: "×",
  clause: "EN 62479 / EN 50663",
  provenance: "unverified",
};

export const PUBLIC_LEVELS = citeBands({
  name: "Power density limit, general public",
  unit: "W/m²",
  clause: "EN 62311",
  provenance: "verified",
  value: {
    fromMHz: 10,
    bands: [
      { toMHz: 400, factor: 2 },
      { toMHz: 2000, factor: 1, exponent: 1, divisor: 200 },
      { toMHz: 300_000, factor: 10 },
    ],
  },
});

export const PUBLIC_FIELDS = citeBands({
  name: "Electric field limit, general public",
  unit: "V/m",
  clause: "EN 62311",
  provenance: "verified",
  value: {
    fromMHz: 10,
    bands: [
      { toMHz: 400, factor: 28 },
      { toMHz: 2000, factor: 1.375, exponent: 0.5 },
      { toMHz: 300_000, factor: 61 },
    ],
  },
});

export const SAR_LIMITS: Edition["sarLimitsWKg"] = {
  name: "SAR limits",
  value: { oneGram: 2, tenGram: 4, bodyOverTenGrams: true },
  shown: "head and body 2; extremity 4",
  unit: "W/kg",
  clause: "EN 62479 / EN 50663, basic restrictions",
  provenance: "verified",
};

export const SUM_TERM: Cited<string> = {
  name: "Term of a simultaneous sum",
  value: "power ÷ threshold",
  unit: "",
  clause: "EN 62479 / EN 62311",
  provenance: "unverified",
};
