// The one gate. A figure is meant, or excused by name, or open.
import type { Unit } from "../../quantities/units.ts";
import { BY_WORDS, isBelied } from "./excuses/by-words.ts";
import { COUNTER, INCLUDED, READING_CORRECTION, TARGET_TOLERANCE, WORKING_STEP } from "./excuses/counted.ts";
import type { Excuse, FigureInContext } from "./excuses/excuse.ts";
import { COMPARED_LIMIT, FORMULA_CONSTANT, OUTPUT_LIMIT, QUOTED_CONSTANT, RULE_RANGE } from "./excuses/rules.ts";
import { holdsFigures, type Meaning, meaningOf } from "./meaning.ts";
import type { Wording } from "./wording.ts";

/** The first that matches decides. */
export const EXCUSES: readonly Excuse[] = [
  COMPARED_LIMIT,
  QUOTED_CONSTANT,
  RULE_RANGE,
  FORMULA_CONSTANT,
  ...BY_WORDS,
  INCLUDED,
  OUTPUT_LIMIT,
  WORKING_STEP,
  TARGET_TOLERANCE,
  READING_CORRECTION,
  COUNTER,
];

export interface Excused extends Pick<Excuse, "id" | "why"> {
  /** The words that fired. */
  words: string;
}

/** Meant: it has a meaning. Excused: it has an excuse, and its meaning is `ignore`. Open: it has neither. */
export interface Fate {
  meaning: Meaning | undefined;
  excuse?: Excused;
}

/** "Data rate" and "Model number" head names, whatever else their words may excuse. */
const headsNames = ({ unit, meaning, tags }: FigureInContext) =>
  meaning === "product" ? tags.has("model") : !unit && !!meaning && !holdsFigures(meaning);

export function fateOf(figure: FigureInContext): Fate {
  for (const excuse of headsNames(figure) ? [] : EXCUSES) {
    const words = excuse.match(figure);
    if (words === undefined) continue;
    return isBelied(excuse, figure)
      ? { meaning: undefined, excuse: undefined }
      : { meaning: "ignore", excuse: { id: excuse.id, why: excuse.why, words } };
  }
  return { meaning: figure.meaning, excuse: undefined };
}

/** A figure that has only these words: a heading or a label, unless `more` says otherwise. */
export const figureUnder = (
  wording: Pick<Wording, "plain" | "tags">,
  unit: Unit | undefined,
  more?: Partial<FigureInContext>,
): FigureInContext => ({
  setting: "label",
  unit,
  values: [],
  text: "",
  plain: wording.plain,
  tags: wording.tags,
  meaning: meaningOf(wording, unit),
  label: wording.plain,
  before: "",
  after: "",
  ...more,
});

export const fateUnder = (...figure: Parameters<typeof figureUnder>): Fate => fateOf(figureUnder(...figure));
