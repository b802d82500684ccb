// Figures that another figure holds already.
import { DB } from "../../../quantities/units.ts";
import { type Excuse, wordsAround } from "./excuse.ts";
import { isOwed } from "./guard.ts";

export const INCLUDED: Excuse = {
  id: "included",
  why: "included in the power already",
  match(figure) {
    const { setting, unit, tags, meaning, plain } = figure;
    if (setting !== "sentence" || isOwed(figure)) return undefined;
    const isAllowance = unit === DB && (tags.has("tolerance") || tags.has("tuneUp") || tags.has("loss"));
    if (isAllowance) return /\b(?:incl\w*|inc|already|after|corrected)\b/.exec(plain)?.[0];
    return meaning === "duty"
      ? /includ|already|corrected (?:for|by)|duty.corrected|averaged/.exec(wordsAround(figure))?.[0]
      : undefined;
  },
  examples: ["The powers include a tolerance of 1.5 dB."],
  never: ["The readings have not been corrected for the duty cycle of 30 %."],
};

export const WORKING_STEP: Excuse = {
  id: "working-step",
  why: "a step of the lab's working",
  match: ({ setting }) => (setting === "working" ? "=" : undefined),
  examples: ["Ratio = 0.2 mW/cm2 / 1 mW/cm2 = 0.2"],
  never: ["The boosted power = 20 dBm"],
};

export const TARGET_TOLERANCE: Excuse = {
  id: "target-tolerance",
  why: "the tolerance of the target power, and added to it",
  match: ({ beside, plain }) => (beside === "target" ? plain : undefined),
  examples: ["Target power,5 dBm\nTolerance,1 dB"],
  never: ["Tolerance,1 dB"],
};

export const READING_CORRECTION: Excuse = {
  id: "reading-correction",
  why: "part of the measurement",
  match: ({ beside, plain }) => (beside === "reading" ? plain : undefined),
  examples: ["Frequency (MHz),Reading (dBm),Cable loss (dB),Power (dBm)\n2441,2,1,3"],
  never: ["Frequency (MHz),Cable loss (dB),Power (dBm)\n2441,1,3"],
};

export const COUNTER: Excuse = {
  id: "counter",
  why: "a counter",
  match({ beside, unit, meaning, values }) {
    const [first = 0] = values;
    const counts = values.every((value, i) => value === first + i) && values.length > (first <= 1 ? 1 : 2);
    return beside === "nothing" && !unit && !meaning && counts ? values.slice(0, 3).join(", ") : undefined;
  },
  examples: ["Lfd,Frequency (MHz),Power (dBm)\n1,2402,1\n2,2441,1"],
  never: ["Lfd,Frequency (MHz),Power (dBm)\n14,2402,1\n15,2441,1"],
};
