// Which findings are the lab's mistakes, and which are questions that the user can answer.
import type { Finding } from "../intake/index.ts";

const MISTAKES = new Set([
  "stated-mismatch",
  "verdict-mismatch",
  "not-worst-case",
  "wrong-power-basis",
  "wrong-method",
  "exceeds-tune-up",
]);

export const isMistake = ({ code }: Pick<Finding, "code">): boolean => MISTAKES.has(code);

/** Something that keeps a verdict open. With neither `set` nor `dismiss`, only the file itself can answer it. */
export interface Question {
  ask: string;
  /** The name that `--set` takes for the answer, and an example of one. */
  set?: { name: string; example: string };
  /** The place that `--dismiss` takes to set it aside. */
  dismiss?: string;
}

const QUESTIONS: Record<string, Omit<Question, "dismiss">> = {
  "assumed-distance": {
    ask: "How close does the antenna come to the body?",
    set: { name: "distance", example: "20cm" },
  },
  "assumed-gain": { ask: "What is the antenna's highest gain?", set: { name: "gain", example: "2dBi" } },
  "assumed-exposure": {
    ask: "Is it used only at the hands, wrists, feet or ankles?",
    set: { name: "exposure", example: "extremity" },
  },
  "missing-frequency": { ask: "At which frequency does it transmit?", set: { name: "frequency", example: "2480MHz" } },
  "unresolved-figure": { ask: "Does this figure bear on exposure?" },
  "not-audited": { ask: "Do these figures describe a transmitter?" },
  "conflicting-figures": { ask: "Which of the two figures is right?" },
  "two-readings": { ask: "Which of the two readings is meant?" },
  "exposure-conflict": { ask: "Is it used at the head or body, or only at the extremities?" },
  "simultaneous-open": { ask: "Which radios transmit at the same time?" },
  "condition-in-doubt": { ask: "Does this undo a condition of the pass?" },
  "radio-not-evaluated": { ask: "Where is this radio evaluated?" },
};
const DISMISSIBLE = ["unresolved-figure", "not-audited", "condition-in-doubt"];

export const isDismissible = ({ code }: Pick<Finding, "code">): boolean => DISMISSIBLE.includes(code);

/** One finding for the open figures of a column is set aside by its heading, which covers them all. */
export function questionOf({ code, severity, sheet, cell, heading, others }: Finding): Question | undefined {
  const question = severity === "note" || !Object.hasOwn(QUESTIONS, code) ? undefined : QUESTIONS[code];
  return question && isDismissible({ code })
    ? { ...question, dismiss: `${sheet}!${(others && heading) || cell}` }
    : question;
}
