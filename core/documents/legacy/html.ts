// HTML saved as .xls. Like Excel, it makes one sheet of the page: its tables, and a row for each line between them.
import { type DefaultTreeAdapterTypes as Dom, defaultTreeAdapter, parse } from "parse5";
import type { Extra, Merge, Row } from "../book.ts";
import { embeddedBy, enteredIn } from "../html-controls.ts";
import { enforce, LIMITS } from "../limits.ts";
import { withoutOverlaps } from "../merges.ts";
import { type Look, type Run, settleStruck, shownText } from "../raised.ts";
import { unreadable } from "../refusal.ts";
import { attribute, lookFinder } from "./html-looks.ts";

/** The parser's time grows with the square of the depth. */
const DEEPEST = 400;
const UNSEEN = /^(?:head|script|style|title|template|noscript|xml|rt|rp)$/;
const BLOCK =
  /^(?:p|div|br|hr|h[1-6]|li|dt|dd|tr|pre|blockquote|center|caption|section|article|header|footer|address)$/;

interface Table {
  element: Dom.Element;
  look: Look;
}

const elementsIn = ({ childNodes }: Dom.ParentNode, tags: RegExp) =>
  childNodes.filter((node): node is Dom.Element => "tagName" in node && tags.test(node.tagName));

/** A table's rows in groups, in the order in which they are shown. */
const groupsOf = (table: Dom.Element) => [/^thead$/, /^tbody$/, /^tfoot$/].flatMap((tag) => elementsIn(table, tag));
const cellsOf = (row: Dom.Element) => elementsIn(row, /^t[dh]$/);

/** Any other table within a cell only arranges that cell's text. */
function isGrid(table: Dom.Element): boolean {
  const rows = groupsOf(table).flatMap((group) => elementsIn(group, /^tr$/));
  return rows.filter((row) => cellsOf(row).length > 1).length > 1;
}

const textOfRuns = (runs: Run[]) =>
  shownText(runs)
    .replace(/[ \u00a0]*\n[\n \u00a0]*/g, "\n")
    .replace(/[ \u00a0]+/g, " ")
    .replace(/^(\uffff?)\s+|\s+$/g, "$1");

function parsed(html: string): Dom.Document {
  let [depth, cells] = [0, 0];
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPush({ tagName }: Dom.Element) {
      if (++depth > DEEPEST) throw unreadable(`its HTML is nested more than ${DEEPEST} deep`);
      if (tagName === "td" || tagName === "th") enforce("XLS or ODS cells", ++cells);
    },
    onItemPop: () => void depth--,
  };
  return parse(html, { treeAdapter });
}

class Page {
  readonly rows: Row[] = [];
  readonly merges: Merge[] = [];
  readonly extras: Extra[] = [];
  readonly #lookOf: ReturnType<typeof lookFinder>;
  #number = 0;
  #cells = 0;

  constructor(html: string) {
    this.#lookOf = lookFinder(html);
    let line: Run[] = [];
    const endLine = () => {
      const text = textOfRuns(line);
      if (text) this.#add([text]);
      line = [];
    };
    const onTable = (table: Table) => {
      endLine();
      this.#table(table);
      return true;
    };
    this.#walk(parsed(html), {}, (run) => (run.text === "\n" ? endLine() : line.push(run)), onTable);
    endLine();
  }

  /** `onTable` returns whether it has taken the table, whose text is otherwise given like any other. */
  #walk(parent: Dom.ParentNode, look: Look, onRun: (run: Run) => unknown, onTable: (table: Table) => boolean): void {
    for (const node of parent.childNodes) {
      if ("value" in node) onRun({ ...look, text: node.value.replace(/[ \t\r\n\f]+/g, " ") });
      if (!("tagName" in node) || UNSEEN.test(node.tagName)) continue;
      const own = this.#lookOf(node, look);
      if (node.tagName === "table" && onTable({ element: node, look: own })) continue;
      const gap = BLOCK.test(node.tagName) ? "\n" : /^t[dh]$/.test(node.tagName) ? " " : "";
      if (gap) onRun({ text: gap });
      const [entered, embedded] = [enteredIn(node), embeddedBy(node)];
      if (embedded) this.extras.push({ ...embedded, cell: `A${this.#number + 1}` });
      else if (entered !== undefined) onRun({ ...own, text: entered });
      else if (!own.hidden) this.#walk(node, own, onRun, onTable);
      if (gap) onRun({ text: gap });
    }
  }

  #add(cells: string[]): void {
    const filled = Array.from(cells, (cell) => cell ?? "");
    while (filled.at(-1) === "") filled.pop();
    this.#cells += cells.length;
    enforce("cells", this.#cells);
    this.#number++;
    if (filled.length > 0) this.rows.push(settleStruck({ number: this.#number, cells: filled }));
  }

  /** The text of a cell. The grids within it go to `nested`. */
  #textOf(cell: Dom.Element, look: Look, nested: Table[]): string {
    const runs: Run[] = [];
    this.#walk(
      cell,
      this.#lookOf(cell, look),
      (run) => runs.push(run),
      (table) => isGrid(table.element) && nested.push(table) > 0,
    );
    return textOfRuns(runs);
  }

  /** A grid that stands beside other cells follows its outer table, which it would otherwise cut in two. */
  #group(group: Dom.Element, look: Look, later: Table[]): void {
    const rows = elementsIn(group, /^tr$/);
    /** For each column, the last of these rows that a cell covers. */
    const coveredTo: number[] = [];
    rows.forEach((row, i) => {
      const [cells, nested]: [string[], Table[]] = [[], []];
      let column = 0;
      for (const cell of cellsOf(row)) {
        while ((coveredTo[column] ?? -1) >= i) column++;
        const span = (name: string, most: number) =>
          Math.min(most, Math.max(1, Number.parseInt(attribute(cell, name), 10) || 1));
        const [across, down] = [span("colspan", LIMITS.columns.most), span("rowspan", rows.length - i)];
        enforce("columns", column + 1, `Row ${this.#number + 1}`);
        cells[column] = this.#textOf(cell, this.#lookOf(row, look), nested);
        const top = this.#number + 1;
        if (across * down > 1)
          this.merges.push({ top, left: column, bottom: top + down - 1, right: column + across - 1 });
        for (const end = column + across; column < end; column++)
          coveredTo[column] = Math.max(coveredTo[column] ?? 0, i + down - 1);
      }
      const isFrame = nested.length > 0 && !cells.some(Boolean) && coveredTo.every((last) => last <= i);
      this.#add(cells);
      for (const table of nested) isFrame ? this.#table(table) : later.push(table);
    });
  }

  #table({ element, look }: Table): void {
    const later: Table[] = [];
    for (const caption of elementsIn(element, /^caption$/)) this.#add([this.#textOf(caption, look, later)]);
    for (const group of groupsOf(element)) this.#group(group, look, later);
    this.#add([]);
    for (const table of later) this.#table(table);
  }
}

export function readHtml(html: string): { rows: Row[]; merges: Merge[]; extras: Extra[] } {
  const { rows, merges, extras } = new Page(html);
  return { rows, merges: withoutOverlaps(merges), extras };
}
