// What an excuse is, and what it is told of a figure.
import type { Kind, Unit } from "../../../quantities/units.ts";
import type { Meaning } from "../meaning.ts";
import type { Tag } from "../vocabulary.ts";

/**
 * `label`: under a heading, or behind a label. `sentence`: in prose. `working`: a step of arithmetic that is written out.
 * `record`: its own words have been heard, and its neighbours are now known.
 */
export type Setting = "label" | "sentence" | "working" | "record";

export interface FigureInContext {
  setting: Setting;
  unit: Unit | undefined;
  /** In its unit, and as a cell would hold it. Of a column, its first figures; else only itself. */
  values: readonly number[];
  text: string;
  /** The words that are about it, and what they would make of it. */
  plain: string;
  tags: ReadonlySet<Tag>;
  meaning: Meaning | undefined;
  /** In prose, the label of its line, and the folded sentence on either side of it. */
  label: string;
  before: string;
  after: string;
  /** The sentence quotes a rule; it stands behind the `<` of a comparison. */
  isQuoted?: boolean;
  isLimit?: boolean;
  /** What its record has beside it. */
  beside?: "reading" | "target";
}

export interface Excuse {
  id: string;
  /** It completes "It is …". */
  why: string;
  /** The words that fired. */
  match(figure: FigureInContext): string | undefined;
  /** Lines of a CSV below a table of transmitters, in which it excuses a figure; and in which it excuses none. */
  examples: string[];
  never: string[];
}

/** `watts` is a linear power, `dbm` one in decibels, and `bare` a number without a unit. */
export type Measure = Exclude<Kind, "power"> | "watts" | "dbm" | "bare";

export const measureOf = ({ unit }: Pick<FigureInContext, "unit">): Measure =>
  !unit ? "bare" : unit.kind === "power" ? (unit.decibel ? "dbm" : "watts") : unit.kind;

export const sentenceOf = ({ before, text, after }: FigureInContext): string =>
  `${before}${text.toLowerCase()}${after}`;
