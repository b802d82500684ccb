import { compiledOnce } from "./compiled.ts";
import { workOut } from "./expression.ts";
import { fold } from "./fold.ts";
import { tenTo } from "./numbers.ts";
import { type DecimalMark, NUMERAL_PATTERN, readNumeral } from "./numeral.ts";
import { PERCENT, UNIT_PATTERN, type Unit, unitOf } from "./units.ts";

/** A number as written, with the unit that stood beside it. */
export interface Amount {
  value: number;
  /** One unit of the last printed digit. */
  step: number;
  unit: Unit | undefined;
}

/** All that one cell may say about a quantity. */
export interface Figure extends Amount {
  /** `≤ 5`, `≥ 20`, `> 20`. */
  bound?: "at-most" | "at-least" | "above";
  /** The other end of `2402-2480`. */
  end?: Amount;
  /** The upward part of `8±1`. */
  tolerance?: Amount;
  /** The cell is `±1` alone, and `value` is that tolerance. */
  isTolerance?: boolean;
  /** The same quantity again: `20 dBm = 100 mW`. */
  alias?: Amount;
  /** The distance of `96.72 dBuV/m @3m`. */
  at?: Amount;
  /** The cell names its own power basis: `10 dBm EIRP`. */
  basis?: "eirp" | "erp";
}

const amount = (name: string, sign = "[+-]? ?") =>
  `(?<${name}Sign>${sign})(?<${name}>${NUMERAL_PATTERN}) ?[(\\[]?(?<${name}Unit>${UNIT_PATTERN})?[)\\]]?`;
const PLUS_MINUS = "(?:±|\\+ ?/ ?-|\\+-)";
const REMARK = "max(?:imum)?|min(?:imum)?|typ(?:ical)?|peak|pk|avg?|average|conducted|measured|declared|nom(?:inal)?";

const GRAMMAR = compiledOnce(
  new RegExp(
    [
      "^'?(?<bound><=|>=|=<|[<>≤≥]|less than|up to|at most|at least|more than|greater than|≈|max\\.?|min\\.?)? ?",
      `(?<alone>${PLUS_MINUS} ?)?`,
      amount("first"),
      `(?: ?(?:-|~|÷|to|\\.{2,3}|至) ?${amount("end", "[+-]?")})?`,
      `(?: ?\\(? ?(?:${PLUS_MINUS} ?${amount("both", "")}|(?:-[\\d.,]+ ?(?:db)? ?/ ?)?\\+ ?${amount("up", "")}(?: ?[/,] ?-[\\d.,]+ ?(?:db)?)?) ?\\)?)?`,
      `(?: ?[(\\[=/] ?${amount("alias")} ?[)\\]]?)?`,
      `(?: ?\\(? ?(?:@|at) ?${amount("at", "")}\\)?)?`,
      `(?: ?\\(?(?:(?<basis>e\\.?i?\\.?r\\.?p)|${REMARK})\\.?\\)?)?`,
      "(?: ?(?:\\*+|†|\\(note ?\\d?\\)))?$",
    ].join(""),
  ),
);
const ASYMMETRIC = /^(?:\+ ?([\d.,]+) ?(?:db)? ?[/,~] ?-[\d.,]+|-[\d.,]+ ?(?:db)? ?\/ ?\+([\d.,]+))(?= ?(?:db)?$)/;
const NAME = /^(?:802\.11[abgn]|(?!less|up |at |more|greater|max|min)[a-z])/i;
const LONGEST_FIGURE = 80;

/** Reads `-12.95` without the grammar: most cells are no more than that. */
export function plainDecimal(text: string): Figure | undefined {
  let point = -1;
  let digits = 0;
  let whole = 0;
  for (let i = text.charCodeAt(0) === 45 ? 1 : 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === 46 && point < 0 && digits > 0) point = digits;
    else if (code >= 48 && code <= 57) {
      whole = whole * 10 + (code - 48);
      digits++;
    } else return undefined;
  }
  if (digits === 0 || digits > 15) return undefined;
  const decimals = point < 0 ? 0 : digits - point;
  const size = whole / tenTo(decimals);
  return { value: text.charCodeAt(0) === 45 ? -size : size, step: 1 / tenTo(decimals), unit: undefined };
}

function boundOf(word: string | undefined): Figure["bound"] {
  if (!word || word === "≈") return undefined;
  if (/^(?:>|more than|greater than)$/.test(word)) return "above";
  return /^(?:>=|≥|at least|min)/.test(word) ? "at-least" : "at-most";
}

/** The result of a sum such as `17 + 4 = 21 dBm`, unless its arithmetic gives more. */
function resultIn(text: string, mark: DecimalMark): Figure | undefined {
  const at = text.indexOf("=");
  const worked = at > 0 ? workOut(fold(text.slice(0, at))) : undefined;
  const result = worked?.isSum ? parseFigure(text.slice(at + 1).trim(), mark) : undefined;
  return worked && result && worked.value <= result.value + result.step + worked.slack ? result : undefined;
}

/** Reads a cell's text as a figure, or not at all. `mark` settles numbers such as `1,500`. */
export function parseFigure(text: string, mark: DecimalMark = "."): Figure | undefined {
  const plain = mark === "." ? plainDecimal(text) : undefined;
  if (plain || text.length > LONGEST_FIGURE || !/[\d０-９]/.test(text)) return plain;
  // The grammar is slow to compile, and most sheets need it for nothing else than `25%` and names such as `802.11n`.
  const percent = mark === "." && text.endsWith("%") ? plainDecimal(text.slice(0, -1)) : undefined;
  if (percent) return { ...percent, unit: PERCENT };
  if (NAME.test(text)) return undefined;
  const result = resultIn(text, mark);
  if (result) return result;
  const groups = GRAMMAR().exec(fold(text).replace(ASYMMETRIC, "±$1$2"))?.groups;
  if (!groups) return undefined;

  let sound = true;
  const read = (name: string): Amount | undefined => {
    const digits = groups[name];
    if (digits === undefined) return undefined;
    const numeral = readNumeral(digits, mark);
    sound &&= numeral !== undefined;
    const spelling = groups[`${name}Unit`];
    const sign = groups[`${name}Sign`]?.startsWith("-") ? -1 : 1;
    return (
      numeral && { value: sign * numeral.value, step: numeral.step, unit: spelling ? unitOf(spelling) : undefined }
    );
  };
  const first = read("first");
  const [end, tolerance, alias, at] = [read("end"), read("both") ?? read("up"), read("alias"), read("at")];
  if (!first || !sound) return undefined;
  // Without a unit of its own, a second number is another figure and not the first again: 7/9, 2402(1).
  if (alias && (!alias.unit || alias.unit === first.unit)) return undefined;
  if (at && at.unit?.kind !== "length") return undefined;

  // A unit written once, at the end, serves the whole cell: 2402-2480 MHz, 8±1 dBm.
  const trailing = end?.unit ?? (tolerance?.unit?.kind === "power" ? tolerance.unit : undefined);
  const figure: Figure = { ...first, unit: first.unit ?? trailing };
  if (end) figure.end = { ...end, unit: end.unit ?? figure.unit };
  if (groups.bound) figure.bound = boundOf(groups.bound);
  if (groups.alone) figure.isTolerance = true;
  if (groups.basis) figure.basis = groups.basis.includes("i") ? "eirp" : "erp";
  if (tolerance) figure.tolerance = tolerance;
  if (alias) figure.alias = alias;
  if (at) figure.at = at;
  return figure;
}
