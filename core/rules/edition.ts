import type { Exposure, Population } from "../quantities/radio.ts";
import type { Bands } from "./bands.ts";
import type { Cited } from "./cited.ts";
import type { PowerTable } from "./power-table.ts";

export type Verdict = "pass" | "evaluation-required" | "review" | "input-error";

/** One transmitter at one frequency, with nothing left open. Powers are time-averaged and include tune-up. */
export interface Emission {
  frequencyMHz: number;
  distanceMm: number;
  powerMw: number;
  eirpMw: number;
  /** False where `eirpMw` only assumes 0 dBi, so that a route which needs no gain is preferred. */
  gainKnown: boolean;
  exposure: Exposure;
  population: Population;
  /** The factor by which ground reflection raises the power density. */
  reflection?: number;
}

export interface Note {
  code: string;
  severity: "error" | "warning" | "note";
  message: string;
}

/** One way in which an edition judges. */
export interface Method {
  id: string;
  clause: string;
  /** Where it applies. */
  range: string;
  /** When it passes. */
  formula: string;
  usesGain: boolean;
  usesExposure: boolean;
  working(assessment: Comparison, emission: Emission): string;
}

/** A power held against a threshold. */
export interface Comparison {
  verdict: Exclude<Verdict, "input-error">;
  method: Method;
  powerMw: number;
  thresholdMw: number;
  notes: readonly Note[];
  score?: number;
  /** Another threshold that filings read into the same clause. */
  otherThresholdMw?: number;
}

/** The edition says nothing about this emission. */
export interface Uncovered {
  verdict: "review";
  method?: undefined;
  notes: readonly [Note];
}

export type Assessment = Comparison | Uncovered;

/** How radios that transmit together add up. A sum passes at 1 or less. */
export interface SumRule {
  formula: string;
  verified: boolean;
  /** Undefined where this emission has no term. */
  term(assessment: Comparison, emission: Emission): number | undefined;
  /** The term by another route, where the sum may be made by that one instead. */
  otherTerm?(emission: Emission): number | undefined;
  /** Whether the term of this result changes with antenna gain, where that differs from its method. */
  termUsesGain?: boolean;
  /** Members that total less than this pass together, with or without terms. */
  exemptTotalMw?: number;
}

export interface Identity {
  id: string;
  /** Rises with every change of a figure or a result. */
  revision: number;
  title: string;
  market: string;
  citation: string;
  /** Since when it holds, in words. */
  dates: string;
}

export interface Edition extends Identity {
  /** Patterns for lower-case text: how filings cite this edition, and how they name its market or its family. */
  citedAs?: string;
  marketWords?: string;
  /** Its limits in V/m, against which a lab's are held. No verdict rests on them. */
  fieldLimits?: Partial<Record<Population, Cited<Bands>>>;
  figures: readonly Cited<unknown>[];
  methods: readonly Method[];
  notAssessed: readonly string[];
  sarLimitsWKg: Cited<{ oneGram: number; tenGram: number; bodyOverTenGrams?: boolean }>;
  sum: SumRule;
  /** Distances at which a verdict may jump. Between two of them, further never does worse. */
  distanceBreaksMm: readonly number[];
  /** Where the edition ends, if it does not cover every greater distance. */
  greatestDistanceMm?: number;
  /** Frequencies at which a range may be worse than at both its ends. */
  frequencyBreaksMHz(distanceMm: number, exposure: Exposure): readonly number[];
  assess(emission: Emission): Assessment;
  /** Every route that applies, where `assess` reports only the best: a lab may have taken another. */
  routes?(emission: Emission): Comparison[];
  /** The same edition with the user's table in place of its own. */
  restate?(identity: Identity, table: PowerTable): Edition;
  /** What a user's table says, so that a fingerprint sees an edit even without a new revision. */
  definition?: object;
}
