// The rules' own figures, and limits.
import { DB } from "../../../quantities/units.ts";
import { isStated } from "../meaning.ts";
import { AT_LEAST, AT_MOST, isRuleConstant } from "../quotation.ts";
import { wholeBandIn } from "../scope.ts";
import { type Excuse, type FigureInContext, sentenceOf } from "./excuse.ts";

const FORMULA_CONSTANTS = [2.15, 1.64, 377, 104.77, 104.8, Math.PI];
/** The limits on output power of 47 CFR 15.247, EN 300 328 and their like begin here. */
const LEAST_OUTPUT_LIMIT_MW = 99;

const isConstant = ({ unit, values: [value = 0] }: FigureInContext) => isRuleConstant({ unit, value });

export const QUOTED_CONSTANT: Excuse = {
  id: "quoted-constant",
  why: "the rule's own figure",
  match(figure) {
    const { isQuoted, unit, before, meaning } = figure;
    // No rule states its bounds in decibels.
    const isBounded = !unit?.decibel && (AT_MOST.test(before) || AT_LEAST.test(before));
    return isQuoted && (isBounded || isConstant(figure) || isStated(meaning) || unit?.kind === "frequency")
      ? sentenceOf(figure)
      : undefined;
  },
  examples: [],
  never: [],
};

export const COMPARED_LIMIT: Excuse = {
  id: "compared-limit",
  why: "a limit",
  match: ({ isLimit }) => (isLimit ? "<" : undefined),
  examples: [],
  never: [],
};

export const RULE_RANGE: Excuse = {
  id: "rule-range",
  why: "the rule's own figure",
  match(figure) {
    const { setting, unit, before, text } = figure;
    if (setting !== "sentence" || unit?.kind !== "frequency") return undefined;
    if (unit.symbol === "Hz") return "hz";
    return isConstant(figure) && !wholeBandIn(text)
      ? /between|from|above|below|to |exceed|[<>≤≥]/.exec(`${before.slice(-30)} ${text}`)?.[0]
      : undefined;
  },
  examples: [],
  never: [],
};

export const FORMULA_CONSTANT: Excuse = {
  id: "formula-constant",
  why: "a constant of the formula",
  match({ setting, unit, meaning, values: [value = 0], text }) {
    const isBare =
      setting === "record" && !unit && !meaning && FORMULA_CONSTANTS.some((one) => Math.abs(one - value) < 0.002);
    return isBare || (setting === "sentence" && unit === DB && value === 2.15) ? text : undefined;
  },
  examples: [],
  never: [],
};

export const OUTPUT_LIMIT: Excuse = {
  id: "output-limit",
  why: "a limit",
  match(figure) {
    const {
      setting,
      meaning,
      unit,
      tags,
      values: [value = 0],
    } = figure;
    if (setting !== "sentence" || meaning !== "stated-threshold" || unit?.kind !== "power" || !tags.has("limit"))
      return undefined;
    const isHigh = unit.toBase(value) >= LEAST_OUTPUT_LIMIT_MW && !tags.has("transmits");
    return isHigh || /\d\.\d{3}|fcc|ised|rss|en \d|etsi|regulat|legal/.test(sentenceOf(figure)) ? "limit" : undefined;
  },
  examples: [],
  never: [],
};
