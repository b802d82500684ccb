// Figures about the test, the signal or the paperwork.
import { OTHER_UNIT } from "../other-units.ts";
import { words } from "../pattern.ts";
import { speaksOfProduct } from "../quotation.ts";
import { byWords } from "./by-words.ts";
import { type Excuse, type FigureInContext, measureOf, sizeOf, wordsAround } from "./excuse.ts";
import { calls, insists, isOwed } from "./guard.ts";

export const SIGNAL = byWords({
  id: "signal",
  why: "no transmitting frequency",
  measures: ["frequency", "bare", "percent"],
  names: [
    "(?:channel |occupied |signal )?(?:bandwidths?|width|spacing|step|raster)|o?bw|[rv]bw|span|(?:channel|ch|frequency) separation|deviation",
    "crystals?|xtal|t?cxo|oscillators?|clock|cpu|processor|memory|sampl\\w+ rate|frequency offset",
  ],
  only: ({ unit, plain }) => unit?.kind !== "percent" || /bandwidth|obw/.test(plain),
  examples: ["Channel spacing: 2 MHz", "It has a 40 MHz crystal."],
  never: ["The upper deviation of the power is 30 %."],
});

const WIDTHS_MHZ = [1.4, 3, 5, 10, 15, 20, 40, 80, 160, 320];

export const CHANNEL_WIDTH: Excuse = {
  id: "channel-width",
  why: "a channel's width",
  match(figure) {
    const { unit, before, after } = figure;
    if (unit?.kind === "ratio") return /^ (?:bandwidth|bw|down)/.exec(after)?.[0].trim();
    const isWidth = unit?.symbol === "MHz" && WIDTHS_MHZ.includes(sizeOf(figure) ?? 0);
    return isWidth ? /802\.11\w*|\b11(?:n|a[cx]|be)\b|wi-?fi|wlan|lte|\b(?:v?ht|he)\b/.exec(before)?.[0] : undefined;
  },
  examples: ["Setting 2 (802.11n 40 MHz)", "The 6 dB bandwidth was wide enough."],
  never: ["802.11n, 2437 MHz"],
};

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

const UNCERTAIN = words("uncertaint(?:y|ies)");

export const UNCERTAINTY_BUDGET: Excuse = {
  id: "uncertainty-budget",
  why: "part of a table of uncertainties",
  match(figure) {
    const isSpread = ["ratio", "percent", "frequency"].includes(measureOf(figure));
    const isEntry = figure.setting === "label" || figure.text.startsWith("±");
    return isSpread && isEntry && !insists(figure, figure.line ?? "") && !/toleran/.test(figure.plain)
      ? UNCERTAIN.exec(figure.title ?? "")?.[0]
      : undefined;
  },
  examples: ["Measurement uncertainty\nConducted power,±1.5 dB"],
  never: ["Measurement uncertainty\nTune-up tolerance,±3 dB"],
};

/** Just above the peak limit of 47 CFR 15.209. */
export const UNWANTED_DBUV_M = 75;
const TEST_SIGNAL = words("test\\w*|continuous\\w*|configured|programmed|set to|≥|>|at least");

const IN_SERVICE = words(
  "(?:supplied|shipped|sold) with|in (?:\\w+ )?(?:service|production)|(?:normal|everyday) use|also (?:used|operates|transmits)",
);

const isRise = ({ before, after }: FigureInContext) =>
  /(?:power|output|level|eirp)[^,]* by (?:\w+ ){0,3}$|tune-?up/.test(before) ||
  /^ (?:higher|more|stronger|hotter|extra|of tune)/.test(after);

/** Its powers, gains and fundamental fields are still tried, and so is whatever its words call the transmitter's. */
export const OTHER_TEST: Excuse = {
  id: "other-test",
  why: "a limit, a method or a result of another test",
  match(figure) {
    const { inOtherTest, title, tags, unit, meaning } = figure;
    if (!inOtherTest || (!tags.has("limit") && unit?.kind !== "field" && IN_SERVICE.test(figure.line ?? "")))
      return undefined;
    const around = wordsAround(figure);
    const byKind = {
      power: () => tags.has("limit") && !tags.has("tuneUp") && figure.setting === "label",
      gain: () => tags.has("limit"),
      field: () => tags.has("limit") || (sizeOf(figure) ?? 0) < UNWANTED_DBUV_M,
      length: () =>
        !insists(figure, around) &&
        (meaning !== "distance" || !/separat|gap|dist/.test(around) || (sizeOf(figure) ?? 0) >= 1000),
      percent: () => !calls(figure, around) || TEST_SIGNAL.test(around),
      ratio: () => !isOwed(figure) && (figure.setting === "label" ? !tags.has("added") : !isRise(figure)),
      frequency: () => !calls(figure, around),
      density: () => false,
      sar: () => false,
    };
    return (unit ? byKind[unit.kind]() : !tags.has("power") && !tags.has("gain")) ? title : undefined;
  },
  examples: ["Radiated emissions\nThe sample stood 10 cm over the plane."],
  never: ["Restricted bands\nThe product was fitted with its 15 dBi grid antenna."],
};
