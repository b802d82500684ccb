// What an excuse is, and what it is told of a figure.
import type { Kind, Unit } from "../../../quantities/units.ts";
import type { Meaning } from "../meaning.ts";
import type { Tag } from "../vocabulary.ts";

export interface FigureInContext {
  /** Under a heading or behind a label; in prose; or as a step of arithmetic that is written out. */
  setting: "label" | "sentence" | "working";
  unit: Unit | undefined;
  /** In its unit, and as a cell would hold it. Of a column, its first figures; else only itself. */
  values: readonly number[];
  text: string;
  /** The words that are about it, and what they would make of it. */
  plain: string;
  tags: ReadonlySet<Tag>;
  meaning: Meaning | undefined;
  /** In prose, the folded sentence on either side of it, after the label of its line. */
  before: string;
  after: string;
  /** Once it has its place, these are known too, and folded: its whole line, and the title and leading words above that. */
  line?: string;
  title?: string;
  /** It stands in the section of another test. */
  inOtherTest?: boolean;
  /** The sentence quotes a rule; it stands behind the `<` of a comparison. */
  isQuoted?: boolean;
  isLimit?: boolean;
  /** It stands behind an empty box, where another is ticked. */
  isUnticked?: boolean;
  /** What stands beside it. `bands`: only whole bands. `nothing`: its neighbours are known, and give it no meaning. */
  beside?: "reading" | "target" | "power" | "bands" | "nothing";
}

export interface Excuse {
  id: string;
  /** It completes "It is …". */
  why: string;
  /** The words that fired. */
  match(figure: FigureInContext): string | undefined;
  /** Lines of a CSV in which it excuses a figure; and in which it excuses none. */
  examples: string[];
  never: string[];
}

/** `watts` is a linear power, `dbm` one in decibels, and `bare` a number without a unit. */
export type Measure = Exclude<Kind, "power"> | "watts" | "dbm" | "bare";

export function measureOf({ unit, text }: FigureInContext): Measure {
  if (unit?.kind !== "power") return unit?.kind ?? "bare";
  return !unit.decibel ? "watts" : text.startsWith("±") ? "ratio" : "dbm";
}

/** Its sentence, or its label. */
export const wordsAround = ({ setting, before, text, after, plain }: FigureInContext): string =>
  setting === "sentence" ? `${before}${text.toLowerCase()}${after}` : plain;

/** Its highest value in base units; undefined where no value is known yet. */
export const sizeOf = ({ unit, values }: FigureInContext): number | undefined =>
  values.length > 0 ? (unit?.toBase(Math.max(...values)) ?? Math.max(...values)) : undefined;
