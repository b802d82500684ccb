// Goes down a sheet once, and sorts its rows into tables, forms, facts and notes.

import { type Cell, enforce, isEmpty, type Row, textOf } from "../../documents/index.ts";
import { fold } from "../../quantities/fold.ts";
import { isFigure, type Mappings } from "../columns/column.ts";
import { holdsFigures } from "../columns/meaning.ts";
import { FOOTNOTE, rulesIn } from "../columns/phrases.ts";
import { type Remark, remarksIn } from "../columns/remarks.ts";
import { type Account, account, lineOf } from "./accounts.ts";
import type { Fact, Section } from "./block.ts";
import { type FormLine, formOf, runsOf } from "./forms.ts";
import { filled, headingRowsAt } from "./heading-rows.ts";
import { type Labelled, labelledIn } from "./labelled.ts";
import type { Merges } from "./merges.ts";
import { OpenTable } from "./open-table.ts";
import { proseFacts, sentenceOf } from "./prose.ts";
import { isDistanceLadder, looksLikeTransmitter, type Mention, mentionIn } from "./suspicion.ts";

export interface Scan {
  sections: Section[];
  facts: Fact[];
  /** The lines of forms, which are facts for others only where the sheet has one form. */
  formFacts: Fact[];
  accounts: Account[];
  mentions: Mention[];
  /** The rows that hold a title or a note, by which a fact is told to its table. */
  notes: number[];
  citedRules: Set<string>;
  remarks: Set<Remark>;
  /** How many cells took the slow way, in this sheet and those before. */
  studiedCells: number;
}

/** Rows held back, so that headings can be judged by the cells below them. */
const LOOK_AHEAD = 40;
const MOST_MENTIONS = 200;
/** After this many rows of notes, a row is studied only if it has one of a few telling marks. */
const FOREIGN_ROWS = 500;
const mayMatter = (cell: Cell) =>
  typeof cell === "string" && /hz|db|mw|freq|power|pwr|eirp|dist|gain|duty|model|sar|[^\0-~]/i.test(cell);

export class Scanner {
  readonly #scan: Scan = {
    sections: [],
    facts: [],
    formFacts: [],
    accounts: [],
    mentions: [],
    notes: [],
    citedRules: new Set(),
    remarks: new Set(),
    studiedCells: 0,
  };
  readonly #merges: Merges;
  readonly #mappings: Mappings;
  #rows: Row[] = [];
  #table: OpenTable | undefined;
  /** The table that unknown headings have ended. */
  #ended: OpenTable | undefined;
  #section: Section | undefined;
  #lines: FormLine[] = [];
  #title = "";
  #inLadder = false;
  #lastRow = 0;
  #plainNotes = 0;

  constructor(merges: Merges, mappings: Mappings, studiedCells: number) {
    this.#scan.studiedCells = studiedCells;
    this.#merges = merges;
    this.#mappings = mappings;
  }

  push(rows: Row[]): void {
    for (const row of rows) if (!row.cells.every(isEmpty)) this.#rows.push(row);
    this.#advance(LOOK_AHEAD);
  }

  end(): Scan {
    this.#advance(0);
    this.#closeLines();
    return this.#scan;
  }

  #advance(keep: number): void {
    let at = 0;
    while (at < this.#rows.length - keep) {
      at += this.#step(at);
      this.#lastRow = (this.#rows[at - 1] as Row).number;
    }
    this.#rows = this.#rows.slice(at);
  }

  /** Takes the row at `at`, or the headings that begin there. Returns how many rows that was. */
  #step(at: number): number {
    const own = this.#rows[at] as Row;
    const row = this.#merges.fill(own);
    const adjacent = this.#section !== undefined && row.number === this.#lastRow + 1;
    if (adjacent && this.#table?.isPlainData(row)) return this.#data(row, this.#table);
    if (!this.#table && this.#plainNotes > FOREIGN_ROWS && this.#mappings.size === 0 && !own.cells.some(mayMatter))
      return this.#foreign(own);
    this.#scan.studiedCells += own.cells.length;
    enforce("cells outside plain rows", this.#scan.studiedCells);
    const heading = headingRowsAt(this.#rows, at, {
      mappings: this.#mappings,
      mergeAt: (number, column) => this.#merges.at(number, column),
    });
    if (heading) {
      this.#closeLines();
      for (const one of heading.rows) account(this.#scan.accounts, "heading", one);
      const headingRow = (heading.rows.at(-1) as Row).number;
      const fields = own.fields && Math.max(...heading.rows.map((one) => one.fields ?? 0));
      const block = {
        isForm: false,
        lanes: heading.lanes,
        top: row.number,
        headingRow,
        title: this.#title,
        fields,
        text: lineOf(own),
        suspect: false,
      };
      [this.#table, this.#ended, this.#inLadder, this.#title] = [new OpenTable(block), undefined, false, ""];
      this.#section = this.#addSection({
        block,
        top: row.number,
        from: headingRow + 1,
        to: headingRow,
        bottom: headingRow,
        plans: [],
      });
      return heading.rows.length;
    }
    for (const remark of remarksIn(sentenceOf(own))) this.#scan.remarks.add(remark);
    const lines = labelledIn(own, this.#mappings);
    const place =
      isDistanceLadder(row) && !(adjacent && this.#table?.hasBothFigures(row))
        ? "ladder"
        : this.#table?.placeOf(row, lines, adjacent, this.#rows[at + 1]);
    this.#plainNotes =
      place === "data" || lines.some(({ column }) => holdsFigures(column.meaning)) ? 0 : this.#plainNotes + 1;
    if (place === "data") return this.#data(row, this.#table as OpenTable);
    if (place === "end" || place === "ladder")
      [this.#ended, this.#table] = [place === "end" ? this.#table : undefined, undefined];
    this.#inLadder = place === "ladder" || (this.#inLadder && own.cells.filter(isFigure).length >= 4);
    this.#section = undefined;
    if (this.#inLadder) account(this.#scan.accounts, "reference", own);
    else this.#aside(own, lines);
    return 1;
  }

  #mayBeData(row: Row): boolean {
    return looksLikeTransmitter(row.cells) || this.#ended?.hasBothFigures(row) === true;
  }

  /** A row of a long list that has nothing to do with radio. */
  #foreign(row: Row): 1 {
    account(this.#scan.accounts, this.#mayBeData(row) ? "not-audited" : "note", row);
    return 1;
  }

  #addSection(section: Section): Section {
    enforce("tables", this.#scan.sections.push(section));
    return section;
  }

  #data(row: Row, table: OpenTable): 1 {
    if (!this.#section) {
      this.#closeLines();
      this.#section = this.#addSection({
        block: table.block,
        top: row.number,
        from: row.number,
        to: 0,
        bottom: 0,
        plans: [],
      });
    }
    this.#section.to = this.#section.bottom = row.number;
    if (table.take(row)) account(this.#scan.accounts, "not-audited", row);
    return 1;
  }

  /** A row outside any table. */
  #aside(row: Row, lines: Labelled[]): void {
    const scan = this.#scan;
    const text = lineOf(row);
    const isFootnote = FOOTNOTE.test(fold(textOf(filled(row)[0])));
    const quantities = lines.filter(({ column }) => holdsFigures(column.meaning));
    if (quantities.length === 0 && this.#mayBeData(row)) {
      account(scan.accounts, "not-audited", row);
      return;
    }
    const useful = lines.filter(({ column }) => column.meaning !== "ignore" || column.tags.has("identity"));
    const readable = useful.filter(({ column }) => !holdsFigures(column.meaning) || isFigure(column.given?.cell));
    const prose = readable.length > 0 ? [] : proseFacts(row);
    const afterBreak = row.number > (this.#lines.at(-1)?.row ?? 0) + 1;
    enforce("labelled lines", scan.facts.length + scan.formFacts.length + this.#lines.length);
    this.#lines.push(...useful.map((line) => ({ ...line, afterBreak, isFootnote, title: this.#title })));
    scan.facts.push(...prose.map((column) => ({ row: row.number, column, inProse: true, isFootnote })));
    account(scan.accounts, useful.length + prose.length > 0 ? "fact" : "note", row);
    for (const rule of rulesIn(text)) scan.citedRules.add(rule);

    const mention = quantities.some(({ column }) => column.meaning === "power") ? undefined : mentionIn(row);
    if (mention && scan.mentions.length < MOST_MENTIONS) scan.mentions.push(mention);
    else if (mention) account(scan.accounts, "not-audited", row);
    if (useful.length > 0 || isFootnote) return;
    scan.notes.push(row.number);
    this.#title = text;
  }

  /** Makes forms and facts of the labelled lines since the last table. */
  #closeLines(): void {
    for (const run of runsOf(this.#lines.splice(0))) {
      const form = formOf(run, this.#merges);
      if (form) this.#addSection(form);
      const facts = run.map(({ row, column, isFootnote }) => ({ row, column, inProse: false, isFootnote }));
      (form ? this.#scan.formFacts : this.#scan.facts).push(...facts);
    }
  }
}
