// The rules' own figures, and limits.
import { DB } from "../../../quantities/units.ts";
import { isStated } from "../meaning.ts";
import { words } from "../pattern.ts";
import { AT_LEAST, AT_MOST, isRuleConstant } from "../quotation.ts";
import { wholeBandIn } from "../scope.ts";
import { headsRules } from "../sections.ts";
import { type Excuse, type FigureInContext, sizeOf, wordsAround } from "./excuse.ts";

const FORMULA_CONSTANTS = [2.15, 1.64, 377, 104.77, 104.8, Math.PI];

const isConstant = ({ unit, values: [value = 0] }: FigureInContext) => isRuleConstant({ unit, value });

export const QUOTED_CONSTANT: Excuse = {
  id: "quoted-constant",
  why: "the rule's own figure",
  match(figure) {
    const { isQuoted, unit, before, meaning, title = "" } = figure;
    if (unit?.kind === "sar" && !meaning && isConstant(figure) && headsRules(title)) return title;
    // No rule states its bounds in decibels.
    const isBounded = !unit?.decibel && (AT_MOST.test(before) || AT_LEAST.test(before));
    const isMultiple = unit === DB && /multipl/.test(before);
    // The thresholds for limbs are 2.5 times the others.
    if (isMultiple && /10[ -]?g.* (?:values|thresholds) /.test(before) && figure.text === "3.98 dB") return "10-g";
    return isQuoted &&
      (isBounded || isMultiple || isConstant(figure) || isStated(meaning) || unit?.kind === "frequency")
      ? wordsAround(figure)
      : undefined;
  },
  examples: ["Portable devices are defined as those used within 20 cm of the body."],
  never: [
    "The output power is 100 mW regardless of the channel.",
    "If boost is on, this product exceeds 200 mW, the limit.",
  ],
};

/** In mW/cm² and V/m: those of the FCC, Canada and the EU that do not vary with the frequency. */
const LEVELS = { density: [0.2, 1, 5, 10, 100], field: [27.5, 28, 61, 61.4, 87, 137, 614] };
const OF_LEVELS = words("limits?|reference levels?|allow\\w+|permi\\w+|f ?/ ?\\d+|[a-z]+/c?m\\^?2\\)? =");
const IS_FOUND = words("reach\\w*|measur\\w+|found|gave|exceeds|(?:above|over) the limit");

export const REFERENCE_LEVEL: Excuse = {
  id: "reference-level",
  why: "the rule's own figure",
  match(figure) {
    const {
      unit,
      meaning,
      before,
      line = wordsAround(figure),
      values: [value = 0],
    } = figure;
    if (unit?.kind !== "density" && unit?.symbol !== "V/m") return undefined;
    if (/\bf ?\/ ?$/.test(before)) return "f/";
    const isLevel =
      unit.kind === "density" ? LEVELS.density.includes(unit.toBase(value)) : LEVELS.field.includes(value);
    const isNamed =
      isLevel &&
      meaning !== "stated-threshold" &&
      !IS_FOUND.test(wordsAround(figure)) &&
      !IS_COMPARED.test(figure.after);
    return isNamed ? OF_LEVELS.exec(line)?.[0] : undefined;
  },
  examples: ["Below 2 GHz the reference level is f/200 W/m²; above, it is 61 V/m.", "Note: 1 mW/cm² = 10 W/m²."],
  never: ["At the radome it reaches 10 mW/cm², the limit for workers.", "The density is 5 mW/cm², above the limit."],
};

export const COMPARED_LIMIT: Excuse = {
  id: "compared-limit",
  why: "a limit",
  match: ({ isLimit }) => (isLimit ? "<" : undefined),
  examples: ["Result: 2 dBm < 13.01 dBm"],
  never: ["Output power: < 20 dBm"],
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
  examples: ["It was scanned from 30 MHz upward."],
  never: ["It also sends at 5800 MHz."],
};

export const FORMULA_CONSTANT: Excuse = {
  id: "formula-constant",
  why: "a constant of the formula",
  match({ setting, beside, unit, meaning, plain, values: [value = 0], text }) {
    const isFree = (beside === "nothing" && !meaning) || plain.includes("dipole");
    const isBare = isFree && !unit && FORMULA_CONSTANTS.some((one) => Math.abs(one - value) < 0.002);
    return isBare || (setting === "sentence" && unit === DB && value === 2.15) ? text : undefined;
  },
  examples: ["ERP is 2.15 dB less."],
  never: ["It is 2.5 dB more."],
};

/** The limits on output power of 47 CFR 15.247, EN 300 328 and their like. */
export const isOutputLimit = (mw: number): boolean =>
  mw > 99 || [10, 25].some((limit) => Math.abs(mw / limit - 1) < 0.01);
const CITES = words(
  "(?:§ ?)?\\d{1,2}\\.\\d{3}(?! ?(?:m?w|db))|part \\d+|fcc|ised|rss|en \\d+|etsi|cfr|regulat\\w+|legal\\w*|rules?|standard",
);
const LIMITS = words(
  "limits?|limited|caps?|capped|restricts|permit\\w*|allow\\w*|ceiling|(?:shall|must|may) not exceed|shall be (?:less|below|reduced)",
);
/** A limit that the product is said to reach is its power. */
export const REACHES = words([
  "driv(?:en|es?)|runs?|running|operat(?:es|ed|ing) (?:right )?(?:at|up)|set(?:s|ting)?|up to the|(?<!than or )equals? (?:to )?the|at (?:the|that|this|its) (?:\\w+ )?limit|reach\\w*|uses?|full",
  "rais\\w+|lift\\w+|increas\\w+|tune[ -]?up|firmware|software|factory|production|configured|version|variant|mode|radiates|transmits|delivers|puts out|incl\\w*|upper",
]);

/** A limit that the product sets itself. */
export const OWN_LIMIT = words(
  "before|firmware|software|agc|alc|limiter|levels off|saturat\\w+|clamp\\w*|hardware|thermal|internal|its|our|design",
);
/** What is held against a limit is none. */
const IS_COMPARED = /^[^,;\d]{0,30}\b(?:under|below|within|less than|meets?|compl(?:y|ies)|satisf\w+|against|inside)\b/;

export const OUTPUT_LIMIT: Excuse = {
  id: "output-limit",
  why: "a rule's limit on the output",
  match(figure) {
    const { setting, unit, tags, beside } = figure;
    const around = wordsAround(figure);
    const limit = LIMITS.exec(around)?.[0];
    if (!limit || REACHES.test(around) || IS_COMPARED.test(figure.after)) return undefined;
    if (unit?.kind === "gain")
      return setting === "label" || (isConstant(figure) && CITES.test(around)) ? limit : undefined;
    // Under a heading it is first of all the lab's threshold, which is checked.
    if (unit?.kind !== "power" || (setting === "label" && beside !== "power" && !tags.has("spectral")))
      return undefined;
    const isUsual = figure.meaning === "stated-threshold" && isOutputLimit(sizeOf(figure) ?? 0);
    const isOfRule =
      setting === "label" ? isUsual || !unit.decibel : isUsual && !tags.has("transmits") && !OWN_LIMIT.test(around);
    const isRound = figure.values.every((value) => Number.isInteger(value) || isConstant(figure) || value === 0.125);
    return isOfRule || tags.has("spectral") || (CITES.test(around) && isRound && isAfter(limit, figure))
      ? limit
      : undefined;
  },
  examples: ["Section 15.247 permits up to 1 W.", "The limit is 30 dBm.", "Gain limit (dBi),6"],
  never: ["The module is driven right up to the FCC limit of 30 dBm.", "Its 20 dBm is under the FCC limit."],
};

const isAfter = (word: string, { before, after }: FigureInContext) =>
  before.includes(word) || after.startsWith(` ${word}`);
