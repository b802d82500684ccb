// Gives each doubting sentence its place and its product.
import { address, isEmpty, type Row, textOf } from "../../documents/index.ts";
import { type Doubting, doubtingAbout, doubtingIn } from "../lexicon/index.ts";
import { filled } from "../structure/index.ts";
import type { Rubric } from "./sections.ts";

export interface Doubt extends Doubting {
  /** Its product's key; "" where it names none. */
  product: string;
  sheet: string;
  cell: string;
}

/** A line that may raise doubts. Their patterns are slow to compile, so it is read only for the subjects that a pass rests on. */
export interface DoubtingLine extends Omit<Doubt, keyof Doubting> {
  read(subject?: Doubt["about"]): Doubting[];
}

const MOST_CELLS = 50;

/** Among rules, other tests and lists of apparatus, only whole sentences count; among rules, only those about the product. */
const counts = ({ text, isOfProduct }: Doubting, { amongRules, inOtherTest, isOnlyTried }: Rubric) =>
  amongRules || inOtherTest ? isOfProduct : !isOnlyTried || /[.。]$/.test(text);

/** A line is read whole: a label with its value, or a sentence that a CSV's commas have cut into cells. */
export function doubtsInLine(sheet: string, row: Row, rubric: Rubric): DoubtingLine[] {
  const texts = filled(row)
    .slice(0, MOST_CELLS)
    .map((cell) => textOf(cell).trim());
  const [text, column] = [texts.join(", "), row.cells.findIndex((one) => !isEmpty(one))];
  const read = (subject?: Doubt["about"]) =>
    (subject ? doubtingAbout(subject) : doubtingIn)(text).filter((one) => counts(one, rubric));
  return column < 0 ? [] : [{ product: "", sheet, cell: address(column, row.number), read }];
}

/** What is kept of two lines of a long list: the first with a doubt on each subject. */
export const firstDoubts = (earlier: DoubtingLine[], later: DoubtingLine[]): DoubtingLine[] => [
  ...earlier,
  ...later.filter(({ read }) => read().some(({ about }) => earlier.every((line) => line.read(about).length === 0))),
];
