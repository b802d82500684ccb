// Limits that a report sets out beside the product's own figures.
import { DB } from "../../../quantities/units.ts";
import { words } from "../pattern.ts";
import { isRuleConstant } from "../quotation.ts";
import { topicOf } from "../sections.ts";
import { type Excuse, wordsAround } from "./excuse.ts";
import { OWN_LIMIT, REACHES } from "./rules.ts";

/** The ceilings of 47 CFR 15.247 and 15.407, EN 300 220, EN 300 328 and EN 301 893. */
const CEILINGS_MW = [10, 25, 50, 100, 125, 200, 250, 500, 1000, 2000, 4000];
const isCeiling = (mw: number) => CEILINGS_MW.some((ceiling) => Math.abs(mw / ceiling - 1) < 0.01);
const LIMITS = words("limits?");
const OF_PRODUCT = ["tuneUp", "target", "measured", "setting", "product"] as const;

export const TABLED_LIMIT: Excuse = {
  id: "tabled-limit",
  why: "part of a table of a rule's limits",
  match({ beside, unit, values, tags, title = "" }) {
    if (beside !== "bands" || OF_PRODUCT.some((tag) => tags.has(tag))) return undefined;
    const [heading = ""] = title.split("; ").filter((one) => LIMITS.test(one));
    const areCeilings = unit?.kind === "power" && values.length > 0 && values.map(unit.toBase).every(isCeiling);
    const isOfRule = !OWN_LIMIT.test(heading) && !REACHES.test(heading) && topicOf(heading) !== "exposure";
    return isOfRule && (areCeilings || unit?.kind === "frequency") ? LIMITS.exec(heading)?.[0] : undefined;
  },
  examples: ["Limits\nBand (MHz),Power (dBm)\n902-928,30"],
  never: [
    "Limits\nBand (MHz),Power (dBm)\n902-928,28.4",
    "Limits\nBand (MHz),Tune-up power (dBm)\n902-928,30",
    "RF exposure limits\nBand (MHz),Power (dBm)\n902-928,30",
    "Firmware limits\nBand (MHz),Power (dBm)\n902-928,30",
  ],
};

/** 47 CFR 15.35(b) */
const PEAK_ALLOWANCE_DB = 20;
const OF_PEAK_LIMIT = ["peak|pk", "average|avg?", "limits?|allowed|permitted"].map((one) => words(one));
const OF_OUTPUT = words("power|output|e\\.?i?\\.?r\\.?p|tune[ -]?up|toleran\\w+|duty");

export const PEAK_LIMIT: Excuse = {
  id: "peak-limit",
  why: "the step from an emission's average limit to its peak limit",
  match(figure) {
    if (figure.unit !== DB || figure.values[0] !== PEAK_ALLOWANCE_DB) return undefined;
    const around = wordsAround(figure);
    return OF_PEAK_LIMIT.every((one) => one.test(around)) && !OF_OUTPUT.test(around) ? around : undefined;
  },
  examples: ["Peak limit = average limit + 20 dB"],
  never: ["The peak power is 20 dB above the average limit.", "Peak = average + 20 dB"],
};

/** A tier's name, and then only the symbol of a density. */
const TIER =
  /\b(?:occupational|workers?|(?:un)?controlled|general (?:population|public))(?: exposure| environment)?(?= ?[(:] ?(?:s ?= ?)?$)/;

export const TIER_LIMIT: Excuse = {
  id: "tier-limit",
  why: "the limit of a tier of exposure",
  match({ unit, before, tags, values: [value = 0] }) {
    const isLimit = unit?.kind === "density" && isRuleConstant({ unit, value }) && !tags.has("limit");
    return isLimit && !/density|result|calculat/.test(before) ? TIER.exec(before)?.[0] : undefined;
  },
  examples: ["Population,Workers (S = 5 mW/cm2) or general public (S = 1 mW/cm2)"],
  never: ["The power density for the general public is 5 mW/cm2.", "Population,Workers (S = 3.1 mW/cm2)"],
};
