// A later reading of a sheet: every row, with what it says of transmitters.
import { type Cell, isEmpty, NO_RESULT, type Row, type Sheet, textOf } from "../documents/index.ts";
import type { RowComments } from "./comments.ts";
import { type Entry, type Labels, labelsOf, NO_LABELS, type Plan, readEntry } from "./derive/index.ts";
import { keyOf } from "./finding.ts";
import { type Claim, namesReceiver } from "./lexicon/index.ts";
import type { Block, Part } from "./link/index.ts";
import { type Account, type AccountKind, account, filled, isBlank, Merges } from "./structure/index.ts";

/** A part of a table, or a form, with a plan for each of its lanes. */
export interface Section extends Part {
  plans: Plan[];
}

export interface Line {
  row: Row;
  entries: Entry[];
}

/** Chooses the products whose rows are read. */
export type Wanted = (product: string | undefined) => boolean;

const isFormula = (cell: Cell | undefined) => cell === NO_RESULT || (typeof cell === "object" && cell.formula);
const NO_ENTRIES: Entry[] = [];
/** Few enough that a batch is garbage before the collector has to move it. */
const BATCH_ROWS = 64;

/** Whether a row holds nothing that someone entered for a transmitter: no frequency, no power, no name. */
function isUnfilled({ columns, roles }: Plan, { cells }: Row, alone: boolean): boolean {
  const entered = ({ given, index }: Claim) => !given && !isBlank(cells[index]) && cells[index] !== "~";
  // A template's formulas give 0, 1 or an error for an empty row.
  const holds = (column: Claim, isTyped: boolean) =>
    entered(column) &&
    ((isTyped && !isFormula(cells[column.index])) || !/^(?:[01](?:[.,]0*)?|#.*|)$/.test(textOf(cells[column.index])));
  if (columns.frequency.some((column) => holds(column, true))) return false;
  if (
    roles.some(
      ({ column, spare }) =>
        (column.meaning !== "tune-up" || column.holdsMaximum) && holds(column, !spare && column.meaning !== "tune-up"),
    )
  )
    return false;
  return (
    !alone || ![...columns.product, ...columns.radio, ...columns.mode, ...columns.label, ...columns.sar].some(entered)
  );
}

const isReceiver = ({ roles }: Plan, row: Row) =>
  roles.every(
    ({ column }) => isBlank(row.cells[column.index]) || namesReceiver(keyOf(textOf(row.cells[column.index]))),
  ) && namesReceiver(keyOf(filled(row).map(textOf).join(" ")));

/** Keeps the labels that one table's rows hand down. */
class TableReader {
  readonly block: Block;
  readonly #labels: Labels[] = [];

  constructor(block: Block) {
    this.block = block;
  }

  /** A title in a label's column names the rows below it. */
  title(plans: Plan[], row: Row): void {
    const [cell, more] = filled(row);
    if (more !== undefined || textOf(cell).length > 30 || /[:：*]/.test(textOf(cell))) return;
    plans.forEach((plan, lane) => {
      const above = this.#labels[lane] ?? NO_LABELS;
      const labels = labelsOf(plan, row, above);
      if (above.product === undefined || labels.product === above.product) this.#labels[lane] = labels;
    });
  }

  read(plans: Plan[], row: Row, wanted: Wanted | undefined, entries: Entry[]): AccountKind {
    let skipped: AccountKind = "unfilled";
    for (let lane = 0; lane < plans.length; lane++) {
      const plan = plans[lane] as Plan;
      const alone = plans.length === 1 || (lane === 0 && plans.every((one) => isUnfilled(one, row, false)));
      // Of several lanes, one without a power or a frequency of its own is not in use in this row.
      const isSpare = !alone && !this.block.isForm && plans.length > 1 && isUnused(plan, plans, row);
      if (!this.block.isForm && (isSpare || isUnfilled(plan, row, alone))) continue;
      const labels = labelsOf(plan, row, this.#labels[lane] ?? NO_LABELS);
      const entry = !wanted || wanted(labels.product) ? readEntry(plan, row, entries.length, labels) : undefined;
      this.#labels[lane] = labels;
      if (entry && !entry.transmission && !this.block.isForm && isReceiver(plan, row)) skipped = "receiver";
      else if (entry) entries.push(entry);
    }
    return skipped;
  }
}

/** All the columns that only this lane has are blank, while those of another lane are not. */
function isUnused(plan: Plan, plans: Plan[], { cells }: Row): boolean {
  const isIdle = ({ lane }: Plan) =>
    lane.every(
      (claim) => claim.given || isBlank(cells[claim.index]) || plans.every((other) => other.lane.includes(claim)),
    );
  return isIdle(plan) && (plan !== plans[0] || !plans.every(isIdle));
}

const withComments = (plans: Plan[], comments: Claim[] | undefined): Plan[] =>
  comments ? plans.map((plan) => ({ ...plan, asides: [...plan.asides, ...comments] })) : plans;

/** The lines of a sheet, in batches. Rows inside a table that hold no transmitter are added to `accounts`. */
export async function* linesOf(
  { sheet, sections, comments }: { sheet: Sheet; sections: Section[]; comments: RowComments },
  accounts: Account[],
  wanted?: Wanted,
): AsyncIterable<Line[]> {
  const merges = new Merges(await sheet.merges());
  let at = 0;
  let reader: TableReader | undefined;
  const lineOf = (row: Row): Line => {
    if (row.cells.every(isEmpty)) return { row, entries: NO_ENTRIES };
    const whole = merges.fill(row);
    while ((sections[at]?.to ?? row.number) < row.number) at++;
    const section = sections[at];
    if (!section || row.number <= (section.block.isForm ? section.from - 1 : section.block.headingRow))
      return { row, entries: NO_ENTRIES };
    if (reader?.block !== section.block && !section.block.isForm) reader = new TableReader(section.block);
    if (row.number < section.from) {
      reader?.title(section.plans, row);
      return { row, entries: NO_ENTRIES };
    }
    const entries: Entry[] = [];
    const skipped = (section.block.isForm ? new TableReader(section.block) : (reader as TableReader)).read(
      withComments(section.plans, comments.get(row.number)),
      whole,
      wanted,
      entries,
    );
    if (entries.length === 0) account(accounts, skipped, row);
    return { row, entries };
  };
  for await (const rows of sheet.rows()) {
    for (let from = 0; from < rows.length; from += BATCH_ROWS) yield rows.slice(from, from + BATCH_ROWS).map(lineOf);
  }
}
