import type { Entry } from "../intake/index.ts";
import type { Verdict } from "../rules/edition.ts";
import type { RaisedTerm } from "./open-figures.ts";
import type { Proof } from "./proof/proof.ts";

/** One row under one rule. Numbers are unrounded, except the remedies, which are rounded to the safe side. */
export interface Result {
  rule: string;
  verdict: Verdict;
  method?: string;
  clause?: string;
  working?: string;
  /** Where in the row's range of frequencies this is. */
  frequencyMHz?: number;
  powerMw?: number;
  thresholdMw?: number;
  score?: number;
  powerDensityMwCm2?: number;
  sarWKg?: number;
  marginDb?: number;
  /** The highest figure in the user's own power column that passes, before tune-up and duty. */
  maxPowerDbm?: number;
  /** The least distance from which every greater one passes. */
  minDistanceMm?: number;
  maxGainDbi?: number;
}

/** What a row brings to a sum of radios that transmit together. */
export interface Term {
  /** Undefined where the rule gives it none. */
  value: number | undefined;
  /** The same by the route that gives least. */
  least: number;
  /** The part of that which rests on no assumption. */
  firm: number;
  /** It would be higher with an antenna gain, which the sheet does not give. */
  needsGain: boolean;
  raised?: RaisedTerm;
}

export interface Judgement extends Result {
  term?: Term;
}

export interface AuditedRow {
  entry: Entry;
  /** One for each rule, in their order. The row's findings are in `entry`. */
  results: Judgement[];
  proof: Proof;
}

/** From best to worst. */
export const VERDICTS: readonly Verdict[] = ["pass", "review", "input-error", "evaluation-required"];

export const rankOf = (verdict: Verdict): number =>
  verdict === "pass" ? 0 : verdict === "review" ? 1 : verdict === "input-error" ? 2 : 3;

export const worseOf = (a: Verdict, b: Verdict): Verdict => (rankOf(b) > rankOf(a) ? b : a);

/** Sorts by verdict, then by margin, the worst first. */
export const worstFirst = (a: Pick<Result, "verdict" | "marginDb">, b: Pick<Result, "verdict" | "marginDb">): number =>
  rankOf(b.verdict) - rankOf(a.verdict) || (a.marginDb ?? Number.MAX_VALUE) - (b.marginDb ?? Number.MAX_VALUE);

/** The worst of one or more; of equals, the first. */
export const worstAmong = <Item extends Pick<Result, "verdict" | "marginDb">>(items: readonly Item[]): Item =>
  items.reduce((a, b) => (worstFirst(b, a) < 0 ? b : a));
