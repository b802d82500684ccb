// Goes down a sheet once, and sorts its rows into headings, data and lines.
import { enforce, isEmpty, type Row, textOf } from "../../documents/index.ts";
import { type Account, account } from "./accounts.ts";
import { choiceIn, TICK_REACH } from "./boxes.ts";
import { filled, isFigure, looseFigure } from "./cells.ts";
import { tableAt } from "./headings.ts";
import type { Merges } from "./merges.ts";
import { OpenTable } from "./open-table.ts";
import type { Line, Listener, Sense } from "./records.ts";
import { StatementReader } from "./statements.ts";
import { isStray } from "./strays.ts";

/** Rows held back, so that headings can be judged by the cells below them. */
const LOOK_AHEAD = 40;
/** After this many lines, a row is studied only if it has one of a few telling marks. */
const LONG_LIST = 500;

/** The most rows that one sentence is gathered from. */
const MOST_JOINED = 6;

const numbersIn = ({ cells }: Row) =>
  cells.flatMap(
    (cell) => looseFigure(typeof cell === "string" ? cell.replace(/^at .*?(?=[≤<≥\d])/is, "") : cell)?.value ?? [],
  );

/** `5, 10, 15, 20` across the top, or three growing lengths. */
function isScale(row: Row): boolean {
  const [first = 0, second = 0, ...rest] = numbersIn(row);
  const rise = second - first;
  const lengths = row.cells.filter((cell) => looseFigure(cell)?.unit?.kind === "length");
  if (lengths.length > 2 && lengths.length === rest.length + 2) return rise > 0 && (rest[0] ?? 0) > second;
  return (
    rest.length >= 2 &&
    [5, 10].includes(rise) &&
    first % 5 === 0 &&
    rest.slice(0, 2).every((step, i) => step === second + (i + 1) * rise)
  );
}

/** A key, and figures that grow along the scale. */
function rises(row: Row | undefined): boolean {
  const [key = 0, ...rest] = row ? numbersIn(row) : [];
  return key > 0 && rest.length >= 3 && rest.every((value, i) => value > (rest[i - 1] ?? 0));
}

/** The text of a row that may be part of a sentence, which a CSV's commas may have cut into cells. */
function proseOf(row: Row): string | undefined {
  const cells = row.heading ? [] : filled(row);
  const isProse = cells.length === 1 || cells.slice(1).every((cell) => textOf(cell).startsWith(" "));
  return isProse && typeof cells[0] === "string" ? cells.map(textOf).join(",") : undefined;
}

export class Scanner {
  /** The rows of numbers that stand under no headings. */
  readonly strays: Account[] = [];
  readonly #merges: Merges;
  readonly #sense: Sense;
  readonly #listener: Listener;
  readonly #statements: StatementReader;
  /** How many cells took the slow way, in this sheet and those before. */
  readonly #studied: { cells: number };
  #rows: Row[] = [];
  /** How many of them are taken already, and kept only to be looked back at. */
  #taken = 0;
  #table: OpenTable | undefined;
  #inScale = false;
  /** The last row of the table, if nothing has come since. */
  #lastOfTable = -1;
  #lines = 0;

  constructor(merges: Merges, sense: Sense, listener: Listener, studied: { cells: number }) {
    this.#merges = merges;
    this.#sense = sense;
    this.#listener = listener;
    this.#studied = studied;
    this.#statements = new StatementReader(merges, sense);
  }

  push(rows: Row[]): void {
    for (const row of rows) if (!row.isExtra && !row.cells.every(isEmpty)) this.#rows.push(row);
    this.#advance(LOOK_AHEAD);
  }

  end(): void {
    this.#advance(0);
  }

  #advance(keep: number): void {
    let at = this.#taken;
    while (at < this.#rows.length - keep) at += this.#step(at);
    this.#taken = Math.min(at, TICK_REACH);
    this.#rows = this.#rows.slice(at - this.#taken);
  }

  #data(row: Row, at: number): 1 {
    this.#listener.data(row, () => choiceIn(row, this.#rows, at, this.#sense));
    [this.#lastOfTable, this.#lines] = [row.number, 0];
    return 1;
  }

  /** Takes the row at `at`, or the headings that begin there. Returns how many rows that was. */
  #step(at: number): number {
    const own = this.#rows[at] as Row;
    const row = this.#merges.fill(own);
    const adjacent = row.number === this.#lastOfTable + 1;
    if (adjacent && this.#table?.isPlainData(row)) return this.#data(row, at);
    const isForeign =
      !this.#table && this.#lines++ > LONG_LIST && !own.cells.some((cell) => this.#sense.mayMatter(textOf(cell)));
    if (isForeign) {
      this.#listener.line({ row: own, statements: [] });
      return 1;
    }
    this.#studied.cells += own.cells.length;
    enforce("cells outside plain rows", this.#studied.cells);
    const table = tableAt(this.#rows, at, this.#merges, this.#sense);
    if (table) {
      [this.#table, this.#inScale] = [new OpenTable(table, this.#sense), false];
      for (const one of table.rows.slice(1)) this.#merges.fill(one);
      this.#lastOfTable = (table.rows.at(-1) as Row).number;
      this.#listener.table(table);
      return table.rows.length;
    }
    this.#inScale = (this.#inScale && rises(own)) || (isScale(own) && rises(this.#rows[at + 1]));
    const place = this.#inScale
      ? "end"
      : this.#table?.placeOf(own.cells.some(isFigure) ? row : own, adjacent, this.#rows[at + 1]);
    if (place === "data") return this.#data(row, at);
    if (place === "end") this.#table = undefined;
    if (!this.#inScale) return this.#line(own, this.#table ? own : row, at);
    this.#listener.scale(own);
    return 1;
  }

  /** The texts of the rows from `at` on that make one sentence, since each but the last breaks off. */
  #sentenceAt(at: number): string[] {
    const texts = [proseOf(this.#rows[at] as Row) ?? ""];
    for (const [i, next] of this.#rows.slice(at + 1, at + MOST_JOINED).entries()) {
      const rest = next.number - 1 === this.#rows[at + i]?.number && proseOf(next);
      if (!texts[0] || !rest || !this.#sense.breaksOff(texts.join(" "), rest)) break;
      texts.push(rest);
    }
    return texts;
  }

  /** A sentence that breaks off is read with the rest of it, which the next rows hold. */
  #line(own: Row, merged: Row, at: number): number {
    const texts = this.#sentenceAt(at);
    const isJoined = texts.length > 1;
    const row = isJoined
      ? { ...own, cells: [...own.cells.slice(0, own.cells.indexOf(filled(own)[0] ?? "")), texts.join(" ")] }
      : own;
    const choice = choiceIn(isJoined ? row : merged, this.#rows, at, this.#sense);
    this.#handOn({ row, choice, statements: this.#statements.read(choice?.taken ?? (isJoined ? row : merged)) });
    for (const next of this.#rows.slice(at + 1, at + texts.length)) this.#handOn({ row: next, statements: [] });
    return texts.length;
  }

  #handOn(line: Line): void {
    if (isStray(line, this.#sense)) account(this.strays, "not-audited", line.row);
    this.#listener.line(line);
  }
}
