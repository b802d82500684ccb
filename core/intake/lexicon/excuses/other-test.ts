import { words } from "../pattern.ts";
import { type Excuse, type FigureInContext, sizeOf, wordsAround } from "./excuse.ts";
import { calls, insists, isOwed } from "./guard.ts";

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
