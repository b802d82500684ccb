// Which rows each figure of a file has reached.
import { isEmpty, pageOf } from "../../documents/index.ts";
import {
  type Claim,
  claimsReaching,
  type Entry,
  figuresAmongWords,
  type Located,
  type Placed,
} from "../../intake/index.ts";
import { count, grouped } from "../words.ts";

const MOST_RUNS = 8;
const MOST_IN_CELLS = 2000;

/** Rows that come in order. It keeps the first few runs, and counts the rest. */
export class Rows {
  readonly pages = new Set<number | undefined>();
  readonly #runs: { sheet: string; from: number; to: number }[] = [];
  #last: Entry["source"] | undefined;
  #more = 0;

  add({ plan: { sheet }, source }: Entry): this {
    if (source === this.#last) return this;
    this.#last = source;
    this.pages.add(pageOf(source));
    const run = this.#runs.at(-1);
    if (run?.sheet === sheet && run.to === source.number - 1) run.to++;
    else if (this.#runs.length < MOST_RUNS) this.#runs.push({ sheet, from: source.number, to: source.number });
    else this.#more++;
    return this;
  }

  /** "Table 1, rows 2–4, 7; Table 2, row 3" */
  toString(): string {
    const sheets = [...new Set(this.#runs.map(({ sheet }) => sheet))].map((name) => {
      const runs = this.#runs.filter(({ sheet }) => sheet === name);
      const numbers = runs.map(({ from, to }) => (from === to ? from : `${from}–${to}`));
      return `${name}, ${numbers.length === 1 && typeof numbers[0] === "number" ? "row" : "rows"} ${numbers.join(", ")}`;
    });
    return `${sheets.join("; ")}${this.#more > 0 ? ` and ${grouped(this.#more)} more` : ""}`;
  }
}

/** A column; a figure that stands once; or the marks that like statements share. */
type Key = Claim | Claim["given"] | Placed["marks"];

const addTo = (all: Map<Key, Rows>, key: Key, entry: Entry) =>
  all.get(key)?.add(entry) ?? all.set(key, new Rows().add(entry));

export const isOpenAt = ({ findings }: Entry, address: string): boolean =>
  findings.some(({ code, cell }) => code === "unresolved-figure" && cell === address);

export class Reach {
  /** The rows that hold a figure or take it, and those that it was only held against. */
  readonly taking = new Map<Key, Rows>();
  readonly near = new Map<Key, Rows>();
  /** The figures among the words of a table's cells, each where a column first has those words. */
  readonly inCells = new Map<string, { figure: Located; rows: Rows }>();
  #unlisted = 0;

  see(entry: Entry): void {
    for (const claim of entry.plan.lane)
      if (claim.given || !isEmpty(entry.source.cells[claim.index])) addTo(this.taking, claim.given ?? claim, entry);
    const { used, near } = claimsReaching(entry);
    for (const given of used) addTo(this.taking, given, entry);
    for (const { claim, marks } of near) for (const key of [claim.given, marks]) addTo(this.near, key, entry);
    for (const figure of figuresAmongWords(entry)) {
      const { given, line } = figure;
      const column = given.address.replace(/\d+$/, "");
      const key = [given.sheet, column, line, given.cell, isOpenAt(entry, given.address)].join("\0");
      const known = this.inCells.get(key)?.rows.add(entry);
      if (!known && this.inCells.size < MOST_IN_CELLS) this.inCells.set(key, { figure, rows: new Rows().add(entry) });
      else if (!known) this.#unlisted++;
    }
  }

  get remark(): string | undefined {
    return this.#unlisted > 0
      ? `Not listed: ${count(this.#unlisted, "more figure")} among the words of cells. Name a cell to see its own.`
      : undefined;
  }
}
