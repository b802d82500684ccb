import { atMost, roundHalfUp, show } from "../../quantities/numbers.ts";
import type { Exposure } from "../../quantities/radio.ts";
import { NO_NOTES } from "../cited.ts";
import { compare, powerAgainstThreshold, withNote } from "../compare.ts";
import type { Comparison, Emission, Method, Note } from "../edition.ts";
import { DISTANCES, ESTIMATED_SAR, FREQUENCIES, KDB, NUMERIC_THRESHOLD, SLOPE } from "./figures.ts";

const { leastMm, scoreUpToMm } = DISTANCES.value;
const { scoreFromMHz, kneeMHz, highestMHz } = FREQUENCIES.value;

export const massOf = (exposure: Exposure) => (exposure === "extremity" ? "tenGram" : "oneGram");
export const numericThreshold = (exposure: Exposure): number => NUMERIC_THRESHOLD.value[massOf(exposure)];

const rootGHz = (frequencyMHz: number) => Math.sqrt(frequencyMHz / 1000);
const wholeMm = (distanceMm: number) => Math.max(leastMm, roundHalfUp(distanceMm));
const at50Mm = (frequencyMHz: number, exposure: Exposure) =>
  (numericThreshold(exposure) * scoreUpToMm) / rootGHz(frequencyMHz);
const slopeMwMm = (frequencyMHz: number) =>
  frequencyMHz <= kneeMHz ? frequencyMHz / SLOPE.value.mhzPerMwMm : SLOPE.value.aboveKneeMwMm;
const beyond50Mm = (frequencyMHz: number, { distanceMm, exposure }: Emission) =>
  at50Mm(frequencyMHz, exposure) + (distanceMm - scoreUpToMm) * slopeMwMm(frequencyMHz);
const lowFrequencyFactor = (frequencyMHz: number) => 1 + Math.log10(scoreFromMHz / frequencyMHz);

/** The score without the KDB's rounding, as most labs print it. */
export const exactScore = (powerMw: number, distanceMm: number, frequencyMHz: number): number =>
  (powerMw / Math.max(leastMm, distanceMm)) * rootGHz(frequencyMHz);

/** The KDB's estimate of the SAR of a source that is excluded from testing. */
export function estimatedSarWKg({
  powerMw,
  distanceMm,
  frequencyMHz,
  exposure,
}: Pick<Emission, "powerMw" | "distanceMm" | "frequencyMHz" | "exposure">): number {
  const { divisor, beyondWKg } = ESTIMATED_SAR.value[massOf(exposure)];
  return distanceMm <= scoreUpToMm ? exactScore(powerMw, distanceMm, frequencyMHz) / divisor : beyondWKg;
}

export const scoreApplies = ({ frequencyMHz, distanceMm }: Emission): boolean =>
  distanceMm <= scoreUpToMm && frequencyMHz >= scoreFromMHz && frequencyMHz <= highestMHz;

/** Where the threshold of step 2a is least, between the falling T50 and the rising slope. */
export const dipMHz = (distanceMm: number, exposure: Exposure): number =>
  ((3750 * numericThreshold(exposure) * Math.sqrt(1000)) / (distanceMm - scoreUpToMm)) ** (2 / 3);

const step = (name: string, range: string, formula: string, working: Method["working"]): Method => ({
  id: `d01-${name}`,
  clause: `${KDB} §4.3.1, step ${name}`,
  range,
  formula,
  usesGain: false,
  usesExposure: true,
  working,
});

const slopeWorking: Method["working"] = (result, { frequencyMHz, distanceMm, exposure }) =>
  `${powerAgainstThreshold(result)} = ${show(at50Mm(frequencyMHz, exposure))} + (${show(distanceMm)} − 50) × ${show(slopeMwMm(frequencyMHz))}`;

const STEP_1 = step(
  "1",
  "100–6000 MHz, d ≤ 50 mm",
  "(P ÷ d)·√f[GHz] ≤ N, with P and d in whole mW and mm, d at least 5, and the score to one decimal",
  ({ powerMw, score = 0, verdict }, { distanceMm, frequencyMHz, exposure }) =>
    `(${roundHalfUp(powerMw)} mW / ${wholeMm(distanceMm)} mm) × √${show(frequencyMHz / 1000, 6)} = ` +
    `${score.toFixed(1)} ${verdict === "pass" ? "≤" : ">"} ${numericThreshold(exposure).toFixed(1)}`,
);
const STEP_2A = step("2a", "100–1500 MHz, 50 < d < 200 mm", "P ≤ N·50 ÷ √f[GHz] + (d − 50)·f/150", slopeWorking);
const STEP_2B = step("2b", "over 1500 to 6000 MHz, 50 < d < 200 mm", "P ≤ N·50 ÷ √f[GHz] + (d − 50)·10", slopeWorking);
const STEP_3A = step(
  "3a",
  "0.1 to under 100 MHz, 50 < d < 200 mm",
  "P ≤ (the threshold of step 2a at 100 MHz)·(1 + log10(100/f))",
  (result, emission) =>
    `${powerAgainstThreshold(result)} = ${show(beyond50Mm(scoreFromMHz, emission))} × (1 + log10(100 / ${show(emission.frequencyMHz, 6)}))`,
);
const STEP_3B = step(
  "3b",
  "0.1 to under 100 MHz, d ≤ 50 mm",
  "P ≤ half of N·50 ÷ √0.1; review up to that times (1 + log10(100/f))",
  (result, { exposure }) =>
    `${powerAgainstThreshold(result)} = ½ × ${numericThreshold(exposure).toFixed(1)} × 50 / √0.1`,
);
export const STEPS = [STEP_1, STEP_2A, STEP_2B, STEP_3A, STEP_3B];

const ROUNDING_DECIDES: readonly Note[] = [
  {
    code: "rounding-decides",
    severity: "note",
    message:
      "The KDB's rounding decides this row: the unrounded score gives the other verdict. Show the rounded working.",
  },
];
const TWO_READINGS: Note = {
  code: "two-readings",
  severity: "warning",
  message: "Filings read step 3b with and without the factor 1 + log10(100/f), and this row passes only with it.",
};

function byScore({ powerMw, distanceMm, frequencyMHz, exposure }: Emission): Comparison {
  const limit = numericThreshold(exposure);
  const score = roundHalfUp(exactScore(roundHalfUp(powerMw), wholeMm(distanceMm), frequencyMHz), 1);
  const passes = score <= limit;
  return {
    verdict: passes ? "pass" : "evaluation-required",
    method: STEP_1,
    powerMw,
    thresholdMw: (limit * wholeMm(distanceMm)) / rootGHz(frequencyMHz),
    notes: passes === atMost(exactScore(powerMw, distanceMm, frequencyMHz), limit) ? NO_NOTES : ROUNDING_DECIDES,
    score,
  };
}

function closeAndLow({ powerMw, frequencyMHz, exposure }: Emission): Comparison {
  const result = compare(STEP_3B, powerMw, at50Mm(scoreFromMHz, exposure) / 2);
  result.otherThresholdMw = result.thresholdMw * lowFrequencyFactor(frequencyMHz);
  const between = result.verdict !== "pass" && atMost(powerMw, result.otherThresholdMw);
  return between ? withNote(result, TWO_READINGS, "review") : result;
}

/** SAR test exclusion, for 0.1–6000 MHz under 200 mm. The unrounded distance chooses the step. */
export function exclusion(emission: Emission): Comparison {
  const { frequencyMHz, distanceMm, powerMw } = emission;
  if (distanceMm <= scoreUpToMm) return frequencyMHz < scoreFromMHz ? closeAndLow(emission) : byScore(emission);
  if (frequencyMHz < scoreFromMHz) {
    return compare(STEP_3A, powerMw, beyond50Mm(scoreFromMHz, emission) * lowFrequencyFactor(frequencyMHz));
  }
  return compare(frequencyMHz <= kneeMHz ? STEP_2A : STEP_2B, powerMw, beyond50Mm(frequencyMHz, emission));
}
