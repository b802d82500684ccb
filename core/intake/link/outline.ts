// One sheet as the survey keeps it: the parts of its tables, and its notes with their claims.

import { address, detached, enforce, type Row, textOf } from "../../documents/index.ts";
import { excerpt } from "../finding.ts";
import {
  type Claim,
  claimsIn,
  holdsFigures,
  holdsPower,
  isListItem,
  type Mappings,
  noteMark,
  opensQuotation,
  type Scope,
  unitOfClaim,
  untickedClaims,
} from "../lexicon/index.ts";
import {
  type Account,
  account,
  filled,
  type Line,
  type Listener,
  lineOf,
  type Table,
  type Ticking,
} from "../structure/index.ts";
import { captionOf, withCaption } from "./captions.ts";
import { type DoubtingLine, doubtsInLine, firstDoubts } from "./doubts.ts";
import type { Lane } from "./lanes.ts";
import { asLimits } from "./limits.ts";
import { isFootnote, isStatement, isTitle, mayBeTransmitter } from "./line-kinds.ts";
import { outdoing, placedIn } from "./placing.ts";
import type { Rubric, Rubrics } from "./sections.ts";
import { summaryIn } from "./summary-row.ts";
import {
  headingClaims,
  listHeadingClaims,
  looksLikeTransmitter,
  type Reading,
  readTable,
  rowClaims,
} from "./tables.ts";
import { Timings } from "./timings.ts";
import { Working } from "./working.ts";

/** A table under its headings, or a form. */
export interface Block {
  isForm: boolean;
  lanes: Lane[];
  /** Its first row, and the last row of its headings. */
  top: number;
  headingRow: number;
  title: string;
  /** In a comma-separated file, how many fields its headings have. */
  fields: number | undefined;
  /** The text of its first row, and what its headings state. */
  text: string;
  headed: Claim[];
  /** Where its headings end. */
  width: number;
}

/** The rows of a block that no title or note interrupts. The same claims hold for all of them. */
export interface Part {
  block: Block;
  sheet: string;
  /** Its first row, with any headings. */
  top: number;
  /** Its rows of data. A form has one: that of its first power figure. */
  from: number;
  to: number;
  bottom: number;
  /** What the titles above it are about, the nearest first; and the names that they give. */
  titles: Scope[];
  names: Claim[];
}

/** A row outside the tables of transmitters. */
export interface Note {
  sheet: string;
  row: number;
  text: string;
  claims: Claim[];
  doubts: DoubtingLine[];
  /** An empty row stands before it. */
  afterGap: boolean;
  /** `list`: a row of a table without powers. `title`: a short text by itself. */
  kind: "title" | "footnote" | "list" | "line";
  heading?: number;
  rubric: Rubric;
  /** Of a row of a list, its labels. Of a row that sums up, the figures above it in each column. */
  labels?: string[];
  terms?: Map<number, number[]>;
}

interface OpenTable extends Reading {
  block: Block;
  /** The columns that hold figures. */
  figures: Claim[];
  /** The labels that blank cells take. */
  labels: Map<number, string>;
  rows: number;
  highest: Map<string, number>;
}

export interface Setting {
  mappings: Mappings;
  rubrics: Rubrics;
  /** Of a document's text, the rows after which a table stood. */
  breaks?: ReadonlySet<number | undefined>;
}

const MOST_TERMS = 40;
const MOST_LIST_ROWS = 5000;

/** There, bare numbers beside a frequency are the test's. */
const isExcused = ({ inOtherTest, isOnlyTried }: Rubric) => inOtherTest || isOnlyTried;

const untickedIn = (choice: Ticking | undefined): Claim[] =>
  choice?.unticked.flatMap(({ index, text }) => untickedClaims(text).map((claim) => ({ ...claim, index }))) ?? [];

/** The index of the first item for which `isPast` holds, in a list where it holds from some point on. */
export function firstPast<Item>(items: readonly Item[], isPast: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isPast(items[middle] as Item)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export class Outline implements Listener {
  readonly sheet: string;
  readonly items: (Note | Part)[] = [];
  readonly accounts: Account[] = [];
  readonly #setting: Setting;
  readonly #working = new Working();
  readonly #timings = new Timings();
  #table: OpenTable | undefined;
  #part: Part | undefined;
  #recent: Row[] = [];
  #lastRow = 0;
  #inQuotedList = false;

  constructor(sheet: string, setting: Setting) {
    this.sheet = sheet;
    this.#setting = setting;
  }

  #pass({ number }: Row): Rubric {
    const { rubrics, breaks } = this.#setting;
    if (breaks?.has(number - 1)) rubrics.pass(number, false);
    rubrics.pass(number, number > this.#lastRow + 1 || breaks?.has(number - 1) === true);
    return rubrics.current;
  }

  #note(row: Row, kind: Note["kind"], claims: Claim[], more?: Partial<Note>): void {
    const rubric = this.#setting.rubrics.current;
    for (const claim of claims)
      claim.given = {
        cell: "",
        ...claim.given,
        sheet: this.sheet,
        row: row.number,
        address: address(claim.index, row.number),
      };
    const note: Note = {
      sheet: this.sheet,
      row: row.number,
      text: lineOf(row),
      claims,
      doubts: doubtsInLine(this.sheet, row, rubric),
      afterGap: row.number > this.#lastRow + 1,
      kind: rubric.isOnlyTried ? "list" : kind,
      heading: row.heading,
      rubric,
      ...more,
    };
    const last = this.items.at(-1);
    // Of a long list of something else, one line is enough to remember.
    if (
      this.items.length > MOST_LIST_ROWS &&
      claims.length === 0 &&
      last &&
      "claims" in last &&
      last.claims.length === 0
    )
      note.doubts = firstDoubts((this.items.pop() as Note).doubts, note.doubts);
    enforce("labelled lines", this.items.push(note));
    [this.#part, this.#lastRow] = [undefined, row.number];
  }

  table(table: Table): void {
    const [first, last] = [table.rows[0] as Row, table.rows.at(-1) as Row];
    const rubric = this.#pass(first);
    const own = readTable(table, this.#setting.mappings, rubric);
    const reading = asLimits(own, table, rubric) ?? own;
    const columns = [...new Set(reading.lanes.flat())].filter(({ given }) => !given);
    const fields = first.fields && Math.max(...table.rows.map((one) => one.fields ?? 0));
    const width = (table.headings.at(-1)?.index ?? 0) + 1;
    const headed = reading.kind === "transmitters" ? headingClaims(columns, this.sheet, last.number) : [];
    const block = {
      isForm: false,
      lanes: reading.lanes.filter(
        (lane) =>
          reading.kind !== "transmitters" || lane.some(({ meaning }) => holdsPower(meaning) || meaning === "tune-up"),
      ),
      top: first.number,
      headingRow: last.number,
      title: "",
      fields,
      text: lineOf(first),
      headed,
      width,
    };
    const figures = columns.filter(({ meaning }) => holdsFigures(meaning));
    this.#table = { ...reading, block, figures, labels: new Map(), rows: 0, highest: new Map() };
    for (const row of table.rows) account(this.accounts, "heading", row);
    if (reading.kind === "list") this.#note(first, "line", placedIn(first, listHeadingClaims(columns), rubric));
    [this.#part, this.#recent, this.#lastRow] = [undefined, [], last.number];
  }

  #sumsUp(row: Row, { figures, block }: OpenTable): boolean {
    const summary = summaryIn(row, figures, block.lanes[0] ?? [], this.#recent);
    if (summary) this.#note(row, "footnote", summary.claims, { terms: summary.terms });
    return !!summary;
  }

  data(row: Row, choice: () => Ticking | undefined): void {
    const table = this.#table as OpenTable;
    if (table.kind === "rule") this.scale(row);
    else if (!this.#setting.rubrics.current.isOnlyTried && this.#sumsUp(row, table))
      account(this.accounts, "summary", row);
    else if (table.kind === "list") this.#listed(row, table, choice());
    else this.#transmitter(row, table);
  }

  #transmitter(row: Row, table: OpenTable): void {
    const last = this.items.at(-1);
    if (!this.#part) {
      const top =
        (last && "block" in last) || table.rows > 0 || this.#lastRow > table.block.headingRow
          ? row.number
          : table.block.top;
      this.#part = {
        block: table.block,
        sheet: this.sheet,
        top,
        from: row.number,
        to: 0,
        bottom: 0,
        titles: [],
        names: [],
      };
      this.items.push(this.#part);
    }
    this.#part.to = this.#part.bottom = this.#lastRow = row.number;
    if (table.rows++ < MOST_TERMS) this.#recent.push(row);
    for (const column of table.figures) if (column.marks.size === 0) noteMark(column, row.cells[column.index]);
    if (row.cells.length > table.block.width && looksLikeTransmitter(row.cells.slice(table.block.width)))
      account(this.accounts, "not-audited", row);
  }

  #listed(row: Row, table: OpenTable, choice: Ticking | undefined): void {
    const rubric = this.#setting.rubrics.current;
    const all = table.lanes
      .flatMap((lane) => [
        ...rowClaims(lane, choice?.taken ?? row, table.labels),
        ...this.#timings.claimsIn(
          row.number,
          lane.map(({ text, index }) => ({ label: text, index, cell: row.cells[index] })),
        ),
      ])
      .concat(untickedIn(choice));
    const claims = placedIn(row, rubric.isOnlyTried ? outdoing(all, table.highest) : all, rubric, table.block.text);
    const unknown = claims
      .filter((claim) => !claim.meaning && !unitOfClaim(claim) && claim.tags.size === 0)
      .map(({ given }) => given?.cell ?? "");
    const hasFrequency = claims.some(({ meaning }) => meaning === "frequency");
    const isSuspect =
      !isExcused(rubric) &&
      looksLikeTransmitter([...(hasFrequency ? ["1 MHz"] : []), ...unknown, ...row.cells.slice(table.block.width)]);
    const bears = claims.some(({ meaning }) => holdsFigures(meaning));
    if (table.rows++ < MOST_TERMS) this.#recent.push(row);
    account(this.accounts, isSuspect || (table.rows > MOST_LIST_ROWS && bears) ? "not-audited" : "reference", row);
    const labels = table.lanes
      .flat()
      .flatMap(({ meaning, index }) =>
        meaning === "radio" || meaning === "mode" || meaning === "label" ? (table.labels.get(index) ?? []) : [],
      );
    if (table.rows <= MOST_LIST_ROWS)
      this.#note(
        row,
        "list",
        claims.filter((claim) => claim.meaning || unitOfClaim(claim) || claim.given?.inProse),
        { labels },
      );
  }

  scale(row: Row): void {
    account(this.accounts, "rule", row);
    this.#lastRow = row.number;
  }

  line(line: Line): void {
    const { row, statements } = line;
    const text = textOf(filled(row)[0]).trim();
    const { rubrics, mappings } = this.#setting;
    if (row.heading) rubrics.enter(row.number, text, row.heading);
    const rubric = this.#pass(row);
    this.#inQuotedList &&= isListItem(text);
    const context = { mappings, amongRules: this.#inQuotedList || rubric.amongRules };
    this.#inQuotedList ||= opensQuotation(text);
    const whole = this.#working.whole(row.number, statements);
    // The lines above are read again, as part of this one.
    if (whole) (this.items.at(-1) as Note).claims = [];
    const caption = captionOf(rubric);
    const stated = (whole ? [whole] : statements).flatMap((statement) =>
      claimsIn(caption ? withCaption(statement, caption) : statement, context).map((claim) => ({
        ...claim,
        index: statement.index,
      })),
    );
    const timing = this.#timings.claimsIn(
      row.number,
      statements.map(({ label, above, value, index }) => ({ label: `${label} ${above}`.trim(), index, cell: value })),
    );
    const claims = placedIn(row, [...stated, ...timing, ...untickedIn(line.choice)], rubric);
    const isSuspect = !isExcused(rubric) && mayBeTransmitter(line, claims);
    const titles = isTitle(line, claims);
    if (titles && !row.heading && !claims.some(isStatement)) rubrics.enter(row.number, text);
    const kind = isFootnote(line) ? "footnote" : titles ? "title" : "line";
    this.#note(row, kind, isSuspect ? [] : claims, titles ? { text: detached(excerpt(text, 160)) } : undefined);
    account(
      this.accounts,
      isSuspect ? "not-audited" : claims.some(({ meaning }) => meaning !== "ignore") ? "fact" : "note",
      row,
    );
  }
}
