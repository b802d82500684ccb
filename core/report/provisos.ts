// What a pass rests on, in the words with which every form of report begins.
import type { Condition } from "../audit/conditions/condition.ts";
import type { ConditionTally, Counted } from "../audit/conditions/tally.ts";
import { excerpt, type PremiseKind } from "../intake/index.ts";
import { count, listed, UNNAMED } from "./words.ts";

export interface Provisos {
  /** "Pass, provided that …". A lone condition of a Pass is in it; any others are the items. */
  lead: string;
  items: { text: string; condition: Condition }[];
  /** Where there are too many to list, it says who has them all. */
  remark?: string;
}

interface Conditional {
  verdict: string;
  conditions: ConditionTally;
  productCount: number;
  /** One for each rule. */
  productCounts: readonly unknown[];
}

export const CONDITIONS = "Conditions";

const IN_GENERAL: Record<PremiseKind, string> = {
  distance: "people keep the stated distance",
  duty: "the stated duty is not exceeded",
  extremity: "use is only at a limb",
  occupational: "only workers are exposed",
  "cable-loss": "the cable has its stated loss",
  "radios-apart": "radios that are kept apart never transmit together",
  "average-power": "the average power holds",
  "measured-sar": "the measured SAR holds",
};

export const conditionSource = ({ origin, page, place, sheet, cell }: Condition): string =>
  origin ? `from ${origin}` : page ? `page ${page}` : (place ?? [sheet, cell].filter(Boolean).join("!"));

/** The conditions of one product under one rule, up to `most`. */
export const conditionLines = (conditions: readonly Condition[], most: number): string[] => [
  ...conditions.slice(0, most).map((condition) => `${condition.text} (${conditionSource(condition)})`),
  ...(conditions.length > most ? [`${count(conditions.length - most, "further condition")} in the workbook`] : []),
];

function lineOf({ first, product, products, rules }: Counted, file: Conditional): string {
  const whose = products > 1 ? `${count(products, "product")}, such as ` : "";
  const remarks = [
    `${file.productCount > 1 ? `${whose}${excerpt(product ?? UNNAMED)}: ` : ""}${conditionSource(first)}`,
    ...(rules.size < file.productCounts.length ? [`under ${listed([...rules])}`] : []),
  ];
  return `${file.conditions.isAbridged ? IN_GENERAL[first.kind] : first.text} (${remarks.join("; ")})`;
}

/** Undefined where nothing passes on a condition. */
export function provisosOf(file: Conditional): Provisos | undefined {
  const { counted, isAbridged } = file.conditions;
  const items = counted.map((one) => ({ text: lineOf(one, file), condition: one.first }));
  const remark = isAbridged ? `The workbook's sheet ${CONDITIONS} has each condition with its figure.` : undefined;
  if (items.length === 0) return undefined;
  if (file.verdict !== "pass") return { lead: "What passes does so provided that:", items, remark };
  return items.length === 1
    ? { lead: `Pass, provided that ${items[0]?.text}.`, items: [], remark }
    : { lead: "Pass, provided that:", items, remark };
}
