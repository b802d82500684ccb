// Figures about the surroundings or the paperwork.
import { OTHER_UNIT } from "../other-units.ts";
import { words } from "../pattern.ts";
import { AT_LEAST, AT_MOST, isRuleConstant, speaksOfProduct } from "../quotation.ts";
import { isStrange } from "../wording.ts";
import { byWords } from "./by-words.ts";
import { type Excuse, type FigureInContext, wordsAround } from "./excuse.ts";
import { calls, insists } from "./guard.ts";

export const CONDITIONS = byWords({
  id: "test-conditions",
  why: "a condition of the test or of storage",
  measures: ["percent", "unknown"],
  names: "humidity|r\\.?h|湿度",
  near: "temp(?:erature)?|pressure|weight|weighs|angle|azimuth|温度|condensing|capacity|recycled|permittivity|conductivity|tissue|liquid|of (?:the )?(?:nominal|target)",
  titles: "ambient|environment\\w*|climat\\w+|packag\\w+",
  examples: ["Relative humidity: 48 %"],
  never: ["At low temperature the output is 60 % higher."],
});

export const OTHER_SHARE: Excuse = {
  id: "other-share",
  why: "a share of something else",
  match(figure) {
    const noun = figure.unit?.kind === "percent" && /^ [a-z]{5,}\b/.exec(figure.after)?.[0].trim();
    const isPlain = noun && !figure.meaning && !/^(?:during|while|after|under|above|below|until|active)$/.test(noun);
    return isPlain && !calls(figure, wordsAround(figure)) ? noun : undefined;
  },
  examples: ["Wipe it with 70 % ethanol."],
  never: ["It is 70 % stronger in production.", "It runs at 70 % during an alarm."],
};

export const OTHER_QUANTITY: Excuse = {
  id: "other-quantity",
  why: "in a unit that has no bearing on exposure",
  match: ({ setting, unit, meaning, plain }) =>
    setting === "label" && !unit && !meaning ? OTHER_UNIT.exec(plain)?.[0] : undefined,
  examples: ["Mass (kg),38"],
  never: ["Level,38"],
};

export const PAPERWORK = byWords({
  id: "paperwork",
  why: "a counter or a date",
  measures: ["unknown"],
  names:
    "^no\\.?$|^nr\\.?$|^#$|^item$|^id$|^row$|^s/n$|serial|date|year|(?<!(?:on|air)[ -])time|price|cost|qty|quantity|revision|rev|version|pages?|number|rate|[km]bps|mcs|sf|rb|current|tel|fax|phone|序号",
  examples: ["Serial,Frequency (MHz),Power (dBm)\n17,2441,1"],
  never: ["Lvl,Frequency (MHz),Power (dBm)\n17,2441,1"],
});

export const SPELLING: Excuse = {
  id: "spelling",
  why: "an example of how to write a figure",
  match: ({ before }) =>
    /\b(?:cells?|figures?|values?)\b[^.;]* (units?)\b[,:]? (?:as in|such as|for example|e\.g\.)/.exec(before)?.[1],
  examples: ['"A cell may carry its own unit, as in 20 mW."'],
  never: ['"The unit has more in some modes, such as 20 mW."'],
};

const DEFINES = words(
  "converted|conversions?|converts?|equals|is equivalent to|corresponds to|for example|e\\.g|abbreviations?|units|log(?:10)?|for reference|as a guide|note that|recall",
);
const AMOUNT = "[-+\\d.]+ ?[\\w/^²]+";
const EQUATION = new RegExp(
  `(?:^|[:,(] ?|\\b(?:for example|e\\.g\\.|i\\.e\\.|so|that|thus|and),? )${AMOUNT} (?:is|=|equals|is (?:equal|equivalent) to|corresponds to) ${AMOUNT}(?= and |[,)]|$)`,
  "g",
);

export const CONVERSION: Excuse = {
  id: "conversion",
  why: "an example of a conversion",
  match(figure) {
    const { before, title, line } = figure;
    const equations = [...wordsAround(figure).matchAll(EQUATION)];
    const isExample = equations.some(
      ({ 0: all, index }) => index <= before.length && before.length < index + all.length,
    );
    return isExample && !speaksOfProduct(line ?? "") ? DEFINES.exec(`${title} ${line}`)?.[0] : undefined;
  },
  examples: [
    '"For reference, 30 dBm is 1000 mW."',
    "Powers are converted to mW, so that 20 dBm corresponds to 100 mW.",
  ],
  never: ["The converted power is 30 dBm.", "In boost mode, 20 dBm equals 100 mW."],
};

/** What a form prints in its options: bands, bounds, the rules' own figures, and a radio's name with its figure. */
function isPrinted(figure: FigureInContext): boolean {
  const {
    unit,
    tags,
    plain,
    before,
    values: [value = 0],
  } = figure;
  if (unit?.kind === "frequency" || AT_MOST.test(before) || AT_LEAST.test(before)) return true;
  const isOfRadio = unit?.kind === "power" || unit?.kind === "gain";
  return isOfRadio ? tags.size === 0 && !isStrange(plain) : isRuleConstant({ unit, value }) && !insists(figure, plain);
}

/** Any other figure may belong to the words that follow the option. */
export const UNTICKED: Excuse = {
  id: "unticked",
  why: "part of an option that is not ticked",
  match: (figure) => (figure.isUnticked && isPrinted(figure) ? "☐" : undefined),
  examples: [
    "Bands,☒ 2412-2462 MHz ☐ 5745-5825 MHz",
    "Route,☒ MPE ☐ Exempt: power ≤ 1 W",
    "☒ BLE 2 dBm ☐ Zigbee 8 dBm",
  ],
  never: [
    "Bands,☐ 2412-2462 MHz ☐ 5745-5825 MHz",
    "☒ Indoor ☐ Outdoor max power 30 dBm",
    "☒ Mobile ☐ Portable with a booster of 1 W",
    "☒ Mobile ☐ Other 5 mm from the body",
  ],
};
