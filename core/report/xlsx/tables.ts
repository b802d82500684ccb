// An Excel table must take in our columns: sorting it would otherwise part each row from its results.
import {
  isOwnHeading,
  type Merge,
  overlap,
  type Row,
  rangeText,
  SPACER_HEADING,
  unescapeText,
  type Workbook,
} from "../../documents/index.ts";
import { Element, escapeXml } from "./markup.ts";
import { rangeOf, resizeFilter } from "./worksheet.ts";

/** What may head a column of a table just as it stands in its cell. */
const FIT_NAME = /^[^\p{Cc}]{1,255}$/u;

/** Our columns beside a row of headings. */
export interface Beside {
  first: number;
  /** None where that table is no longer audited. */
  headings: readonly string[];
}

const nameOf = (column: Element) => unescapeText(column.get("name") ?? "");

/** Names in a table differ in more than their case. */
function namer(taken: readonly string[]): (wanted: string) => string {
  const used = new Set(taken.map((name) => name.toLowerCase()));
  return (wanted) => {
    let name = wanted;
    for (let n = 2; used.has(name.toLowerCase()); n++) name = `${wanted.replace(/ \d+$/, "")} ${n}`;
    used.add(name.toLowerCase());
    return name;
  };
}

/** Those of these column names that a formula of the workbook uses. */
async function usedInFormulas({ sheets, bytesOf, xml }: Workbook, names: readonly string[]): Promise<Set<string>> {
  const used = new Set(names.filter((name) => xml.includes(`[${name}]`)));
  for (const part of names.length > 0 ? sheets.flatMap((sheet) => sheet.part ?? []) : []) {
    let text = "";
    for await (const chunk of bytesOf(part)) {
      text = text.slice(-300) + chunk.toString("latin1");
      for (const name of names) if (text.includes(`[${name}]`)) used.add(name);
    }
  }
  return used;
}

class Table {
  readonly part: string;
  readonly root: Element;
  readonly hasHeadings: boolean;
  range: Merge;
  isChanged = false;

  constructor(part: string, root: Element, range: Merge) {
    this.part = part;
    this.root = root;
    this.range = range;
    this.hasHeadings = root.get("headerRowCount") !== "0";
  }

  get columns(): Element[] {
    return this.root.child("tableColumns")?.children ?? [];
  }

  /** `names` has one for each column that is not to stay as it is. */
  resize(right: number, names: ReadonlyMap<number, string>): void {
    const [list, old, { left }] = [this.root.child("tableColumns") as Element, this.columns, this.range];
    const kept = Array.from({ length: right - left + 1 }, (_, i) =>
      names.has(left + i) ? old.find((column) => nameOf(column) === names.get(left + i)) : old[i],
    );
    let id = kept.reduce((most, column) => Math.max(most, Number(column?.get("id") ?? 0)), 0);
    list.children = kept.map(
      (column, i) =>
        column ??
        new Element(list.prefixed(`<tableColumn id="${++id}" name="${escapeXml(names.get(left + i) ?? "")}"/>`)),
    );
    list.set("count", kept.length);
    this.range = { ...this.range, right };
    resizeFilter(this.root.set("ref", rangeText(this.range)), right);
    this.isChanged = true;
  }
}

/** The Excel tables of one sheet. */
export class Tables {
  readonly #tables: Table[];
  /** What no table may overlap: the sheet's merges, and its own filter. */
  readonly #obstacles: readonly Merge[];
  #used = new Set<string>();

  constructor(tables: readonly { part: string; xml: string }[], obstacles: readonly Merge[]) {
    this.#obstacles = obstacles;
    this.#tables = tables.flatMap(({ part, xml }) => {
      const root = new Element(xml);
      const range = rangeOf(root);
      return range && root.child("tableColumns") ? new Table(part, root, range) : [];
    });
  }

  get ranges(): Merge[] {
    return this.#tables.map(({ range }) => range);
  }

  get changed(): { part: string; root: Element }[] {
    return this.#tables.filter(({ isChanged }) => isChanged);
  }

  /** A column of an earlier audit that a formula names must stay, if only as a heading. */
  async keepUsed(host: Workbook, headings: readonly string[]): Promise<void> {
    const names = this.#tables.flatMap(({ columns }) => columns.map(nameOf));
    this.#used = await usedInFormulas(
      host,
      names.filter((name) => isOwnHeading(name) && !headings.includes(name)),
    );
  }

  /** The new names of a table's columns. Undefined if it can't reach ours. */
  #plan(
    table: Table,
    row: Row,
    { first, headings }: Beside,
    widen: boolean,
  ): { right: number; names: Map<number, string> } | undefined {
    const { left, right: oldRight } = table.range;
    const old = table.columns.map(nameOf);
    const wasOurs = (column: number) =>
      table.hasHeadings ? row.annotated?.includes(column) : isOwnHeading(old[column - left]);
    const users = old.flatMap((_, i) => (i > 0 && wasOurs(left + i) ? [] : left + i));
    const used = old.filter((name, i) => wasOurs(left + i) && this.#used.has(name));
    const last = Math.max(users.at(-1) ?? left, widen ? first + headings.length - 1 : left);
    const right = last + used.length;
    const unique = namer([...users.map((column) => old[column - left] as string), ...used]);
    const names = new Map<number, string>();
    for (let column = left; column <= right; column++) {
      if (users.includes(column)) continue;
      const cell = table.hasHeadings ? (row.cells[column] ?? "") : "";
      const ours = headings[column - first];
      const stale = ours || cell !== "" || (column <= last && used.length === 0) ? undefined : used.shift();
      const name = stale ?? unique(ours ?? (typeof cell === "string" && cell ? cell : SPACER_HEADING));
      if (row.concealed?.includes(column) || (cell !== "" && (name !== cell || !FIT_NAME.test(name)))) return undefined;
      names.set(column, name);
      if (column >= last && used.length === 0) break;
    }
    const range = { ...table.range, left: oldRight + 1, right: Math.max(last, ...names.keys()) };
    const others = [...this.#obstacles, ...this.#tables.filter((other) => other !== table).map((other) => other.range)];
    return range.right > oldRight && others.some((other) => overlap(other, range))
      ? undefined
      : { right: range.right, names };
  }

  /** Fits the tables that this row heads to our columns. Returns the text that each of its cells must then have. */
  fit(row: Row, beside: Beside): Map<number, string> {
    const cells = new Map<number, string>();
    for (const table of this.#tables) {
      if (table.range.top !== row.number + (table.hasHeadings ? 0 : 1)) continue;
      const canGrow =
        (table.root.get("tableType") ?? "worksheet") === "worksheet" &&
        beside.headings.length > 0 &&
        beside.first > table.range.left;
      const plan = (canGrow && this.#plan(table, row, beside, true)) || this.#plan(table, row, beside, false);
      if (!plan || (plan.names.size === 0 && plan.right === table.range.right)) continue;
      table.resize(plan.right, plan.names);
      for (const [column, name] of table.hasHeadings ? plan.names : []) if (!row.cells[column]) cells.set(column, name);
    }
    return cells;
  }
}
