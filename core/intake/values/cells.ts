import { address, type Cell, NO_RESULT, type NumberCell, type Row, textOf } from "../../documents/index.ts";
import { inOneBand, isCommonMHz } from "../../quantities/bands.ts";
import { type Figure, parseFigure, plainDecimal } from "../../quantities/figure.ts";
import { fold } from "../../quantities/fold.ts";
import { tenTo } from "../../quantities/numbers.ts";
import { mayGroupWith } from "../../quantities/numeral.ts";
import type { Span } from "../../quantities/radio.ts";
import { type Unit, unitOf } from "../../quantities/units.ts";
import { type Column, isBlank } from "../columns/column.ts";
import { MEANINGS, type Meaning } from "../columns/meaning.ts";
import { mayBeOneRadio, technologyIn } from "../columns/phrases.ts";
import { type Finding, quoted, type Severity } from "../finding.ts";
import type { Labels } from "../labels.ts";
import type { Plan } from "../plan.ts";
import { remembered } from "../remembered.ts";
import type { Alternative } from "../transmission.ts";

const NONE: readonly Column[] = [];
const PARSERS = {
  ".": remembered((text) => parseFigure(text, ".")),
  ",": remembered((text) => parseFigure(text, ",")),
};
const parsed = (text: string, mark: "." | ",") => PARSERS[mark](text);

function storedFigure(cell: NumberCell): Figure | undefined {
  const { value, format } = cell;
  if (format.percent || format.prefix || format.suffix)
    return parsed(textOf(cell), ".") ?? parsed(`${format.prefix}${value}`, ".");
  let decimals = format.decimals ?? 0;
  if (format.decimals === undefined)
    while (decimals < 15 && Math.round(value * tenTo(decimals)) / tenTo(decimals) !== value) decimals++;
  return { value, step: 1 / tenTo(decimals), unit: undefined };
}

/** The cells of one row, read through its table's plan. It gathers what is wrong with them. */
export class Cells {
  readonly plan: Plan;
  readonly row: Row;
  readonly findings: Finding[] = [];
  readonly alternatives: Alternative[] = [];
  readonly labels: Labels;
  /** The row's frequencies, once they have been read. */
  span: Span | undefined;
  failed = false;

  constructor(plan: Plan, row: Row, labels: Labels) {
    this.labels = labels;
    this.plan = plan;
    this.row = row;
  }

  at(column: Column): Cell | undefined {
    const { given } = column;
    if (given?.band && this.span && !inOneBand(given.band, this.span)) return undefined;
    if (!given?.technology) return given ? given.cell : this.row.cells[column.index];
    return mayBeOneRadio(given.technology, technologyIn(`${this.labels.mode ?? ""} ${this.labels.radio ?? ""}`))
      ? given.cell
      : undefined;
  }

  addressOf(column: Column | undefined): string | undefined {
    const place = column ?? this.plan.anchor;
    return place.given
      ? (place.given.address ?? this.addressOf(this.plan.anchor))
      : address(place.index, this.row.number);
  }

  finding(code: string, severity: Severity, column: Column | undefined, message: string): Finding {
    return { code, severity, sheet: this.plan.sheet, cell: this.addressOf(column), message };
  }

  report(code: string, severity: Severity, column: Column | undefined, message: string): void {
    this.findings.push(this.finding(code, severity, column, message));
  }

  /** Makes the row an input error. `problem` follows the cell's name and its text. */
  fail(code: string, column: Column, problem: string): undefined {
    const text = textOf(this.at(column));
    const name = `${MEANINGS[column.meaning ?? "label"]} in ${column.given?.origin ?? this.addressOf(column)}`;
    this.report(code, "error", column, `${name}${text.trim() ? `, ${quoted(text)},` : ""} ${problem}`);
    this.failed = true;
    return undefined;
  }

  /** The sources of this meaning that hold something; or else the user's setting, with a note. */
  sources(meaning: Meaning): readonly Column[] {
    const own = this.filled(meaning);
    const supplied = own.length === 0 ? this.plan.supplied[meaning] : undefined;
    if (!supplied) return own;
    this.report(
      "supplied-value",
      "note",
      undefined,
      `${MEANINGS[meaning]} ${quoted(textOf(supplied.given?.cell))} comes from ${supplied.given?.origin}.`,
    );
    return [supplied];
  }

  filled(meaning: Meaning): readonly Column[] {
    const columns = this.plan.columns[meaning];
    if (columns.length < 2) return columns[0] && !isBlank(this.at(columns[0])) ? columns : NONE;
    return columns.filter((column) => !isBlank(this.at(column)));
  }

  /** The unit of a figure: its own, else that of the unit column, else the heading's. */
  unitOf(column: Column, figure: { unit: Unit | undefined }): Unit | undefined {
    if (figure.unit || column.unitIndex === undefined) return figure.unit ?? column.unit;
    return unitOf(fold(textOf(this.row.cells[column.unitIndex])).replace(/^[([]|[)\]]$/g, "")) ?? column.unit;
  }

  /** The figure in a cell that is not blank. If there is none the row fails, unless `optional`. */
  figure(column: Column, optional = false): Figure | undefined {
    const cell = this.at(column) ?? "";
    const fail = (code: string, problem: string) => (optional ? undefined : this.fail(code, column, problem));
    if (typeof cell === "string") {
      const plain = this.plan.decimalCommas ? undefined : plainDecimal(cell);
      if (plain) return plain;
      const mark = this.#markFor(column, cell, optional);
      if (!mark)
        return fail(
          "unreadable-value",
          "may have decimals or thousands, and no other cell of its column tells which. Write it without a thousands separator, or with two decimals.",
        );
      return (
        parsed(cell, mark) ??
        fail("unreadable-value", "is not a figure. Write a number, with its unit if the heading has none.")
      );
    }
    if (cell === NO_RESULT)
      return fail(
        "no-stored-result",
        "is a formula without a stored result. Open the workbook in a spreadsheet program, and save it.",
      );
    if (cell.format.date)
      return fail(
        "unreadable-value",
        "is a date or time: the spreadsheet program has converted what was typed. Type it again as a number or a percentage.",
      );
    return storedFigure(cell) ?? fail("unreadable-value", "is not a figure. Write a plain number.");
  }

  /** The decimal mark by which `1,500` is read, or undefined where that is left open. */
  #markFor(column: Column, text: string, optional: boolean): "." | "," | undefined {
    const written = mayGroupWith(text, ",")
      ? ","
      : this.plan.decimalCommas && mayGroupWith(text, ".")
        ? "."
        : undefined;
    if (!written) return ".";
    const grouping = written === "," ? "." : ",";
    const [asDecimal, asGrouped] = [parsed(text, written), parsed(text, grouping)];
    const unit = asDecimal && this.unitOf(column, asDecimal);
    // Nothing is thousands of decibels, gigahertz or per cent.
    if (unit?.decibel || unit?.symbol === "GHz" || unit?.kind === "percent") return written;
    if (column.marks.size === 1) return column.marks.has(",") ? "," : ".";
    if (column.meaning === "frequency" && asDecimal && asGrouped) {
      const common = ({ value }: Figure) => isCommonMHz(unit?.toBase(value) ?? value);
      return common(asDecimal) === common(asGrouped) ? undefined : common(asDecimal) ? written : grouping;
    }
    const decisive = column.meaning === "power" || column.meaning === "distance";
    return this.plan.decimalCommas && written === "," && (optional || !decisive) ? "," : undefined;
  }

  /** Another reading, which scales the conducted power, the EIRP or both. */
  alternative(shown: boolean, powerFactor: number, eirpFactor: number, column: Column, message: string): void {
    if (Math.abs(powerFactor - 1) + Math.abs(eirpFactor - 1) < 1e-9) return;
    this.alternatives.push({
      note: this.finding("two-readings", "warning", column, message),
      shown,
      powerFactor,
      eirpFactor,
    });
  }
}
