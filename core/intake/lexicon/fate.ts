// The one gate. A figure is meant, or excused by name, or open.
import type { Unit } from "../../quantities/units.ts";
import {
  CONDITIONS,
  CONVERSION,
  OTHER_QUANTITY,
  OTHER_SHARE,
  PAPERWORK,
  SPELLING,
  UNTICKED,
} from "./excuses/clerical.ts";
import { COUNTER, INCLUDED, READING_CORRECTION, TARGET_TOLERANCE, WORKING_STEP } from "./excuses/counted.ts";
import { CONSUMPTION, OTHER_LOAD, SUPPLY } from "./excuses/electrical.ts";
import type { Excuse, FigureInContext } from "./excuses/excuse.ts";
import { DIMENSIONS, OTHER_DISTANCE, REACH, SIZE } from "./excuses/lengths.ts";
import { PEAK_LIMIT, TABLED_LIMIT, TIER_LIMIT } from "./excuses/limits.ts";
import {
  ANTENNA_MATCH,
  INSTRUMENT,
  MARGIN,
  TEST_PATH,
  UNCERTAINTY,
  UNCERTAINTY_BUDGET,
} from "./excuses/measurement.ts";
import { ADDRESS, MODEL_NAME, SERIAL_NUMBER } from "./excuses/names.ts";
import { OTHER_TEST } from "./excuses/other-test.ts";
import { IMMUNITY, RECEIVER, RECEIVER_INPUT, UNWANTED_EMISSION } from "./excuses/receivers.ts";
import {
  COMPARED_LIMIT,
  FORMULA_CONSTANT,
  OUTPUT_LIMIT,
  QUOTED_CONSTANT,
  REFERENCE_LEVEL,
  RULE_RANGE,
} from "./excuses/rules.ts";
import { CHANNEL_WIDTH, SIGNAL } from "./excuses/signal.ts";
import { holdsFigures, type Meaning, meaningOf } from "./meaning.ts";
import type { Wording } from "./wording.ts";

/** The first that matches decides. */
export const EXCUSES: readonly Excuse[] = [
  ...[
    WORKING_STEP,
    TARGET_TOLERANCE,
    READING_CORRECTION,
    COMPARED_LIMIT,
    QUOTED_CONSTANT,
    REFERENCE_LEVEL,
    FORMULA_CONSTANT,
  ],
  ...[RECEIVER, RECEIVER_INPUT, CONSUMPTION, SUPPLY, OTHER_LOAD],
  ...[UNCERTAINTY, UNCERTAINTY_BUDGET, INSTRUMENT, ANTENNA_MATCH, TEST_PATH, UNWANTED_EMISSION, IMMUNITY, MARGIN],
  ...[SIGNAL, CHANNEL_WIDTH, RULE_RANGE, DIMENSIONS, OTHER_DISTANCE, SIZE, REACH],
  ...[
    CONDITIONS,
    OTHER_SHARE,
    OTHER_QUANTITY,
    PAPERWORK,
    COUNTER,
    CONVERSION,
    SPELLING,
    INCLUDED,
    OUTPUT_LIMIT,
    OTHER_TEST,
  ],
  ...[TABLED_LIMIT, PEAK_LIMIT, TIER_LIMIT, MODEL_NAME, SERIAL_NUMBER, ADDRESS, UNTICKED],
];

export interface Excused extends Pick<Excuse, "id" | "why"> {
  /** The words that fired. */
  words: string;
}

/** Meant: it has a meaning. Excused: it has an excuse, and its meaning is `ignore`. Open: it has neither. */
export interface Fate {
  meaning: Meaning | undefined;
  excuse?: Excused;
  /** What the gate was told, so that it can be asked again when more is known. */
  figure?: FigureInContext;
}

/** "Data rate" and "Model number" head names, whatever else their words may excuse. */
const headsNames = ({ unit, meaning, tags }: FigureInContext) =>
  meaning === "product" ? tags.has("model") : !unit && !!meaning && !holdsFigures(meaning);

export function fateOf(figure: FigureInContext): Fate {
  for (const excuse of headsNames(figure) ? [] : EXCUSES) {
    const words = excuse.match(figure);
    if (words !== undefined) return { meaning: "ignore", excuse: { id: excuse.id, why: excuse.why, words }, figure };
  }
  return { meaning: figure.meaning, excuse: undefined, figure };
}

/** The fate of a figure that has only these words: a heading or a label, unless `more` says otherwise. */
export const fateUnder = (
  { plain, tags }: Pick<Wording, "plain" | "tags">,
  unit: Unit | undefined,
  more?: Partial<FigureInContext>,
): Fate =>
  fateOf({
    setting: "label",
    unit,
    values: [],
    text: "",
    plain,
    tags,
    meaning: meaningOf({ plain, tags }, unit),
    before: "",
    after: "",
    ...more,
  });
