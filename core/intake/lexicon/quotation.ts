// Tells the sentences in which a lab quotes a rule, and the rule's own figures in them.
import { figuresIn, type Mention, plainly } from "../../quantities/mentions.ts";
import type { Kind } from "../../quantities/units.ts";
import { words } from "./pattern.ts";

const DEFINES = words(
  "(?:below |under |less than |< ?)5 ?mm,? (?:is|are|a distance of|5 ?mm)|defined (?:as|in|by)|defines?|(?:portable|mobile) device is one|definitions?|equal to or less than|less than or equal to|determined (?:by|according|as)|is applied to|applicable only|according to the following|at or above|any (?:device|part|equipment)|(?:portable|mobile) devices|criteri(?:on|a)|justification|regardless of (?:the )?separation|(?:shall|may|can) only be (?:used|applied)|condition\\(s\\)",
);
/** A formula in the rule's own variables. */
const FORMULA = /[<≤] ?[fd](?![a-z])|(?<![a-z])f ?[<≤>≥]|\d ?[×x*]? ?f(?![a-z])|\(d ?\/|erp ?20 ?cm/;
const CONDITIONAL = words(
  "if|when(?:ever)?|where|unless|except|provided|for (?:\\w+ ){0,3}distances|distances|frequencies",
);
const OF_RULES = words(
  "thresholds?|exclu\\w+|exempt\\w*|(?:evaluation|test\\w*|sar) (?:is|are) (?:required|needed|not required|unnecessary)|deemed|limits?|kdb|rss|cfr|fcc|formula|step|restrictions?|procedures|(?:1|10)-g",
);

/** It has several of the rules' figures, and no other. */
function hasOnlyConstants(sentence: string): boolean {
  const figures = figuresIn(sentence).filter(
    ({ unit }) => unit && ["frequency", "length", "power"].includes(unit.kind),
  );
  return (
    figures.every(isRuleConstant) &&
    ((new Set(figures.map(({ text }) => text)).size > 1 && figures.some(({ unit }) => unit?.kind === "frequency")) ||
      (figures.some(({ text }) => text === "50 mm") && /threshold|allowed|step/.test(sentence)))
  );
}

const OF_PRODUCT = words(
  "eut|dut|our|this (?:product|model|unit|sample)|the (?:sample|module)|firmware|boost|shipping|variant|customers?|clients?|applicant",
);

export const speaksOfProduct = (folded: string): boolean => OF_PRODUCT.test(folded);

const RULE_SPEAKS = words("(?:annex|clause) \\S+ (?:sets|allows)");

const isRuleLike = (sentence: string) =>
  RULE_SPEAKS.test(sentence) ||
  DEFINES.test(sentence) ||
  (/(?:beyond|above|over|greater than) 50 ?mm/.test(sentence) && sentence.includes("threshold")) ||
  (OF_RULES.test(sentence) && hasOnlyConstants(sentence)) ||
  (CONDITIONAL.test(sentence) && OF_RULES.test(sentence) && (BOUND.test(sentence) || !/\d ?(?:db|mw)/.test(sentence)));

/** `amongRules`: it stands under a heading such as "Limits". No rule speaks of this product. */
export const isQuotation = (sentence: string, amongRules = false): boolean =>
  FORMULA.test(sentence) ||
  (!speaksOfProduct(sentence) &&
    (isRuleLike(sentence) ||
      (amongRules && !/\b(?:this(?! (?:level|limit|threshold) (?:is|amounts))|product)\b/.test(sentence))));

const BOUND = words(
  "[<>≤≥]|(?:less|more|greater|closer|higher|lower) than|below|above|within|beyond|exceeds?|up to|between",
);

/** The figures that the rules themselves name, in base units. */
const CONSTANTS: Partial<Record<Kind, number[]>> = {
  power: [1, 10, 20, 40, 100, 200, 600, 1000, 1500, 2500, 3000, 3060, 5000],
  length: [5, 20, 25, 50, 200, 400],
  frequency: [
    0.003, 0.1, 0.3, 1.34, 3, 10, 20, 30, 48, 100, 300, 400, 1000, 1500, 2000, 6000, 10_000, 30_000, 40_000, 100_000,
    300_000,
  ],
  gain: [0, 2.15, 6],
  ratio: [2.15],
  sar: [0.08, 0.4, 1, 1.6, 2, 4, 8, 10, 20],
  density: [0.2, 1, 5],
  percent: [1],
};

export const isRuleConstant = ({ unit, value }: Pick<Mention, "unit" | "value">): boolean =>
  !!unit &&
  CONSTANTS[unit.kind]?.some((constant) => Math.abs(unit.toBase(value) - constant) <= constant * 0.003) === true;

/** Whether a line opens a quoted list, as "A source is exempt if:" does. */
export const opensQuotation = (text: string): boolean =>
  /[:：]\s*$/.test(text) &&
  OF_RULES.test(plainly(text)) &&
  /\b(?:if|unless|when|where|following|follows|below)\b/i.test(text) &&
  !/result|calculat|\b(?:our|eut|this (?:device|product))\b/i.test(text);

export const isListItem = (text: string): boolean => /^\s*(?:•|-\s|\(?(?:[a-z]|[ivx]+|\d)[).]\s)/i.test(text);

/** Words that end in a bound on the figure behind them. */
export const AT_MOST = words(
  "(?:[<≤]=?|less than|up to|within|under|below|closer than|nearer than|at most|lower than|smaller than|less or equal)(?: or equal to)?(?: [a-z]+){0,2} ?$",
);
export const AT_LEAST = words("(?:[>≥]=?|more than|greater than|above|over|beyond|exceeds?)(?: or equal to)? ?$");
