// Tells a line of numbers, which may be a row that has lost its table, from a sentence, a formula or a line of a form.
import { textOf } from "../../documents/index.ts";
import { isCommonMHz } from "../../quantities/bands.ts";
import type { Line, Sense } from "./records.ts";

const NUMBER = /^[-−+]?\d{1,5}(?:[.,]\d+)?$/;
/** As in `EN 300 328`. */
const STANDARD = /\b(?:EN|TS|TR) \d{3} \d{3}\b/g;
const LONGEST = 300;

export function isStray({ row, statements }: Line, sense: Sense): boolean {
  const text = row.cells.map(textOf).join(" ");
  if (row.heading || text.length > LONGEST || /[=:：×√]|\b(?:tel|(?:tele)?phone|fax)\b/i.test(text)) return false;
  const words = text
    .replace(STANDARD, "")
    .split(/[\s|;]+/)
    .filter(Boolean);
  const isNumber = words.map((word) => NUMBER.test(word));
  const count = isNumber.filter(Boolean).length;
  const isDense = count > 2 && count * 2 > words.length;
  const isLikeRow = words.some(
    (word, i) => isNumber[i] && (isNumber[i - 1] || isNumber[i + 1]) && isCommonMHz(Number.parseFloat(word)),
  );
  const namesQuantity = (label: string) => sense.quantityOf(label) !== undefined;
  return (isDense || isLikeRow) && !statements.some(({ label, above }) => namesQuantity(label) || namesQuantity(above));
}
