import { citeBands } from "../bands.ts";
import type { Cited } from "../cited.ts";
import type { Edition } from "../edition.ts";

const RPS = "ARPANSA RPS S-1";

/** Each level holds up to and including the end of its band. */
const levels = (...mw: [number, number, number]) => ({
  fromMHz: 30,
  bands: [6000, 30_000, 300_000].map((toMHz, i) => ({ toMHz, factor: mw[i] as number })),
});

export const PUBLIC_POWER = citeBands({
  name: "Low-power exclusion level, general public",
  unit: "mW",
  clause: `${RPS}, low-power exclusion`,
  provenance: "unverified",
  value: levels(20, 8, 4),
});

export const WORKERS_POWER = citeBands({
  name: "Low-power exclusion level, workers",
  unit: "mW",
  clause: `${RPS}, low-power exclusion`,
  provenance: "verified",
  value: levels(100, 40, 20),
});

const densities = (who: string, times: number) =>
  citeBands({
    name: `Power density limit, ${who}`,
    unit: "W/m²",
    clause: `${RPS}, reference levels`,
    provenance: "unverified",
    value: {
      fromMHz: 30,
      bands: [
        { toMHz: 400, factor: 2 * times },
        { toMHz: 2000, factor: 1, exponent: 1, divisor: 200 / times },
        { toMHz: 300_000, factor: 10 * times },
      ],
    },
  });

export const PUBLIC_DENSITY = densities("general public", 1);
export const WORKERS_DENSITY = densities("workers", 5);

export const SAR_LIMITS: Edition["sarLimitsWKg"] = {
  name: "SAR limits",
  value: { oneGram: 2, tenGram: 4, bodyOverTenGrams: true },
  shown: "head and body 2; extremity 4",
  unit: "W/kg",
  clause: `${RPS}, basic restrictions`,
  provenance: "unverified",
};

export const SUM_TERM: Cited<string> = {
  name: "Term of a simultaneous sum",
  value: "power ÷ threshold",
  unit: "",
  clause: RPS,
  provenance: "unverified",
};
