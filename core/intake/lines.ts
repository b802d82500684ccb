// The second reading of a sheet: every row, with what it says of transmitters.

import { type Cell, isEmpty, NO_RESULT, type Row, textOf } from "../documents/index.ts";
import { fold } from "../quantities/fold.ts";
import { type Column, isBlank, isFigure } from "./columns/column.ts";
import { SUMMARY } from "./columns/phrases.ts";
import { type Borrower, readEntry } from "./entry.ts";
import { type Labels, labelsOf, NO_LABELS } from "./labels.ts";
import { type Account, type AccountKind, account } from "./layout/accounts.ts";
import type { Block, Section } from "./layout/block.ts";
import { filled } from "./layout/heading-rows.ts";
import { Merges } from "./layout/merges.ts";
import type { Plan } from "./plan.ts";
import type { SheetSurvey } from "./survey.ts";
import type { Entry } from "./transmission.ts";

export interface Line {
  row: Row;
  entries: Entry[];
}

export interface LineOptions {
  borrow?: Borrower;
  /** Read only the rows of these products. */
  wanted?: (product: string | undefined) => boolean;
}

const isFormula = (cell: Cell | undefined) => cell === NO_RESULT || (typeof cell === "object" && cell.formula);
const NO_ENTRIES: Entry[] = [];
/** Few enough that a batch is garbage before the collector has to move it. */
const BATCH_ROWS = 64;

/** Whether a row holds nothing that someone entered for a transmitter: no frequency, no power, no name. */
function isUnfilled({ columns, roles }: Plan, { cells }: Row, alone: boolean): boolean {
  const entered = ({ given, index }: Column) => !given && !isBlank(cells[index]) && cells[index] !== "~";
  const typed = (column: Column) => entered(column) && !isFormula(cells[column.index]);
  if (
    columns.frequency.some(typed) ||
    roles.some(({ column, spare }) => !spare && column.meaning !== "tune-up" && typed(column))
  )
    return false;
  if (columns.frequency.some((column) => entered(column) && !/^(?:0|#.*)$/.test(textOf(cells[column.index]))))
    return false;
  if (
    roles.some(
      ({ column }) =>
        entered(column) &&
        !/^(?:[01](?:[.,]0*)?|#.*|)$/.test(textOf(cells[column.index])) &&
        (column.meaning !== "tune-up" || column.holdsMaximum),
    )
  )
    return false;
  return (
    !alone || ![...columns.product, ...columns.radio, ...columns.mode, ...columns.label, ...columns.sar].some(entered)
  );
}

/** Keeps what one table's rows hand down: their labels, and the highest power so far. */
class TableReader {
  readonly block: Block;
  readonly #labels: Labels[] = [];
  readonly #highest = new Map<Column, number>();

  constructor(block: Block) {
    this.block = block;
  }

  /** A title in a label's column names the rows below it. */
  title(plans: Plan[], row: Row): void {
    const [cell, more] = filled(row);
    if (more !== undefined || textOf(cell).length > 30 || /[:：*]/.test(textOf(cell))) return;
    plans.forEach((plan, lane) => {
      const above = this.#labels[lane] ?? NO_LABELS;
      const { product, radio, mode } = labelsOf(plan, row, above);
      this.#labels[lane] = above.product === undefined || product === above.product ? { product, radio, mode } : above;
    });
  }

  /** "Max" or "Total" with no frequency, and no power above those that were audited. */
  #isSummary(plan: Plan, row: Row): boolean {
    if (
      !SUMMARY.test(fold(textOf(filled(row)[0]))) ||
      plan.columns.frequency.some(({ index }) => isFigure(row.cells[index]))
    )
      return false;
    return plan.roles.every(({ column, spare }) => {
      const value = Number.parseFloat(textOf(row.cells[column.index]).replace(",", "."));
      return (
        column !== plan.anchor ||
        spare ||
        isEmpty(row.cells[column.index]) ||
        value <= (this.#highest.get(column) ?? Number.NaN)
      );
    });
  }

  read(plans: Plan[], row: Row, { borrow, wanted }: LineOptions): Entry[] | AccountKind {
    const entries: Entry[] = [];
    let skipped: AccountKind = "unfilled";
    for (let lane = 0; lane < plans.length; lane++) {
      const plan = plans[lane] as Plan;
      if (
        !this.block.isForm &&
        isUnfilled(plan, row, plans.length === 1 || (lane === 0 && plans.every((one) => isUnfilled(one, row, false))))
      )
        continue;
      const labels = labelsOf(plan, row, this.#labels[lane] ?? NO_LABELS);
      const entry =
        !wanted || wanted(labels.product) ? readEntry(plan, row, entries.length, labels, borrow) : undefined;
      if (entry && !entry.transmission && !this.block.isForm && this.#isSummary(plan, row)) {
        skipped = "summary";
        continue;
      }
      this.#labels[lane] = labels;
      if (!entry) continue;
      entries.push(entry);
      const power = entry.transmission?.power;
      if (power && !(power.printed.value <= (this.#highest.get(power.column) ?? Number.NaN)))
        this.#highest.set(power.column, power.printed.value);
    }
    return entries.length > 0 ? entries : skipped;
  }
}

/** The lines of a sheet, in batches. Rows inside a table that hold no transmitter are added to `accounts`. */
export async function* linesOf(survey: SheetSurvey, accounts: Account[], options: LineOptions): AsyncIterable<Line[]> {
  const merges = new Merges(await survey.sheet.merges());
  let at = 0;
  let reader: TableReader | undefined;
  const lineOf = (row: Row): Line => {
    if (row.cells.every(isEmpty)) return { row, entries: NO_ENTRIES };
    const whole = merges.fill(row);
    while ((survey.sections[at]?.to ?? row.number) < row.number) at++;
    const section: Section | undefined = survey.sections[at];
    if (!section || row.number <= (section.block.isForm ? section.from - 1 : section.block.headingRow))
      return { row, entries: NO_ENTRIES };
    if (reader?.block !== section.block && !section.block.isForm) reader = new TableReader(section.block);
    if (row.number < section.from) {
      reader?.title(section.plans, row);
      return { row, entries: NO_ENTRIES };
    }
    const read = (section.block.isForm ? new TableReader(section.block) : (reader as TableReader)).read(
      section.plans,
      whole,
      options,
    );
    if (typeof read === "string") account(accounts, read, row);
    return { row, entries: typeof read === "string" ? NO_ENTRIES : read };
  };
  for await (const rows of survey.sheet.rows()) {
    for (let from = 0; from < rows.length; from += BATCH_ROWS) yield rows.slice(from, from + BATCH_ROWS).map(lineOf);
  }
}
