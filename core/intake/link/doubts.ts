// Gives each doubting sentence its place and its product.
import { address, isEmpty, type Row, textOf } from "../../documents/index.ts";
import { type Doubting, doubtingIn } from "../lexicon/index.ts";
import { filled } from "../structure/index.ts";
import type { Rubric } from "./sections.ts";

export interface Doubt extends Doubting {
  /** Its product's key; "" where it names none. */
  product: string;
  sheet: string;
  cell: string;
}

const MOST_CELLS = 50;

/** Among rules, other tests and lists of apparatus, only whole sentences count; among rules, only those about the product. */
const counts = ({ text, isOfProduct }: Doubting, { amongRules, inOtherTest, isOnlyTried }: Rubric) =>
  amongRules || inOtherTest ? isOfProduct : !isOnlyTried || /[.。]$/.test(text);

/** A line is read whole: a label with its value, or a sentence that a CSV's commas have cut into cells. */
export function doubtsInLine(sheet: string, row: Row, rubric: Rubric): Doubt[] {
  const texts = filled(row)
    .slice(0, MOST_CELLS)
    .map((cell) => textOf(cell).trim());
  const cell = () =>
    address(
      row.cells.findIndex((one) => !isEmpty(one)),
      row.number,
    );
  return doubtingIn(texts.join(", "))
    .filter((one) => counts(one, rubric))
    .map((one) => ({ ...one, product: "", sheet, cell: cell() }));
}

/** What is kept of two lines of a long list: the first doubt on each subject. */
export const firstDoubts = (earlier: Doubt[], later: Doubt[]): Doubt[] => [
  ...earlier,
  ...later.filter(({ about }) => !earlier.some((one) => one.about === about)),
];
