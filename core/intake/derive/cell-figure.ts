// The figure in one cell, read by what its column has shown of decimal marks.
import { type Cell, NO_RESULT, type NumberCell, textOf } from "../../documents/index.ts";
import { isCommonMHz } from "../../quantities/bands.ts";
import { type Figure, parseFigure } from "../../quantities/figure.ts";
import { tenTo } from "../../quantities/numbers.ts";
import { mayGroupWith } from "../../quantities/numeral.ts";
import { type Claim, figureAmongWords, inOfferedUnits } from "../lexicon/index.ts";
import { remembered } from "../remembered.ts";

/** Why a cell has no figure. The problem follows the cell's name and its text. */
export type Unreadable = readonly [code: string, problem: string];

const NO_FIGURE: Unreadable = [
  "unreadable-value",
  "is not a figure. Write a number, with its unit if the heading has none.",
];
const AMBIGUOUS: Unreadable = [
  "unreadable-value",
  "may have decimals or thousands, and no other cell of its column tells which. Write it without a thousands separator, or with two decimals.",
];
const UNCALCULATED: Unreadable = [
  "no-stored-result",
  "is a formula without a stored result. Open the workbook in a spreadsheet program, and save it.",
];
export const A_DATE: Unreadable = [
  "unreadable-value",
  "is a date or time: the spreadsheet program has converted what was typed. Type it again as a number or a percentage.",
];

const PARSERS = {
  ".": remembered((text) => parseFigure(text, ".")),
  ",": remembered((text) => parseFigure(text, ",")),
};

function storedFigure(cell: NumberCell): Figure | undefined {
  const { value, format } = cell;
  if (format.percent || format.prefix || format.suffix)
    return PARSERS["."](textOf(cell)) ?? PARSERS["."](`${format.prefix}${value}`);
  let decimals = format.decimals ?? 0;
  if (format.decimals === undefined)
    while (decimals < 15 && Math.round(value * tenTo(decimals)) / tenTo(decimals) !== value) decimals++;
  return { value, step: 1 / tenTo(decimals), unit: undefined };
}

/** The decimal mark by which `1,500` is read, or undefined where that is left open. */
function markFor(column: Claim, text: string, decimalCommas: boolean, optional: boolean): "." | "," | undefined {
  const written = mayGroupWith(text, ",") ? "," : decimalCommas && mayGroupWith(text, ".") ? "." : undefined;
  if (!written) return ".";
  const grouping = written === "," ? "." : ",";
  const [asDecimal, asGrouped] = [PARSERS[written](text), PARSERS[grouping](text)];
  const unit = asDecimal?.unit ?? column.unit;
  // Nothing is thousands of decibels, gigahertz or per cent.
  if (unit?.decibel || unit?.symbol === "GHz" || unit?.kind === "percent") return written;
  if (column.marks.size === 1) return column.marks.has(",") ? "," : ".";
  if (column.meaning === "frequency" && asDecimal && asGrouped) {
    const common = ({ value }: Figure) => isCommonMHz(unit?.toBase(value) ?? value);
    return common(asDecimal) === common(asGrouped) ? undefined : common(asDecimal) ? written : grouping;
  }
  const decisive = column.meaning === "power" || column.meaning === "distance";
  // A power that may be left out is not, where it may be the greatest.
  if (optional && !decimalCommas && column.meaning === "power") return grouping;
  return decimalCommas && written === "," && (optional || !decisive) ? "," : undefined;
}

export function figureOf(cell: Cell, column: Claim, decimalCommas: boolean, optional: boolean): Figure | Unreadable {
  if (cell === NO_RESULT) return UNCALCULATED;
  if (typeof cell !== "string") return cell.format.date ? A_DATE : (storedFigure(cell) ?? NO_FIGURE);
  const mark = markFor(column, cell, decimalCommas, optional);
  return mark
    ? (PARSERS[mark](inOfferedUnits(cell, column) ?? cell) ??
        (column.meaning === "frequency" ? undefined : figureAmongWords(cell)) ??
        NO_FIGURE)
    : AMBIGUOUS;
}
