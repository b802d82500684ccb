// The HTML that Markdown stands for, or holds, into pieces.
import { parse, type DefaultTreeAdapterTypes as Tree } from "parse5";
import type { Extra } from "../book.ts";
import type { Contents, Piece } from "../document.ts";
import { embeddedBy, enteredIn } from "../html-controls.ts";
import { lowered, raised } from "../layout/characters.ts";
import { markHeadings, type Styled } from "../layout/headings.ts";
import { paragraphOf } from "../layout/typed.ts";
import { piecesOfTable, type TypedCell, withTabbedTables } from "../layout/typed-table.ts";
import { enforce } from "../limits.ts";
import { piecesOfText } from "./plain.ts";

const UNSEEN = /^(?:head|script|style|template|s|del|strike)$/;
const BLOCK = /^(?:p|div|li|ul|ol|h[1-6]|br|hr|blockquote|caption|section|center|d[dlt]|fig\w+|details|summary)$/;

const isElement = (node: Tree.Node): node is Tree.Element => "tagName" in node;
const attribute = (element: Tree.Element, wanted: string) => element.attrs.find(({ name }) => name === wanted)?.value;
const isUnseen = (element: Tree.Element) =>
  UNSEEN.test(element.tagName) ||
  attribute(element, "hidden") !== undefined ||
  /display:\s*none/.test(attribute(element, "style") ?? "");
const childrenOf = (element: Tree.Element, names: RegExp) =>
  element.childNodes.filter(isElement).filter((one) => names.test(one.tagName) && !isUnseen(one));

function textIn(node: Tree.Node, depth: number): string {
  enforce("XML depth", depth);
  return "value" in node
    ? node.value
    : isElement(node)
      ? node.childNodes.map((one) => textIn(one, depth + 1)).join("")
      : "";
}

class Flow {
  readonly styled = new Map<Piece, Styled>();
  readonly extras: Extra[] = [];
  private pieces: Piece[] = [];
  private line = "";
  private bold = true;

  /** The pieces within an element. */
  read(element: Tree.ParentNode, depth: number): Piece[] {
    const outer = this.pieces;
    this.pieces = [];
    for (const node of element.childNodes) this.visit(node, depth + 1, false);
    this.endLine();
    const inner = this.pieces;
    this.pieces = outer;
    return inner;
  }

  private endLine(heading?: number): void {
    const paragraph = paragraphOf(this.line);
    if (paragraph) {
      if (heading) Object.assign(paragraph, { heading, cells: [paragraph.cells.join(" ")] });
      this.pieces.push(paragraph);
      this.styled.set(paragraph, { paragraph, size: heading ? 20 : 10, bold: this.bold });
    }
    [this.line, this.bold] = ["", true];
  }

  private addBlock(read: () => Piece[]): void {
    this.endLine();
    for (const piece of read()) this.pieces.push(piece);
  }

  private visit(node: Tree.Node, depth: number, bold: boolean): void {
    enforce("XML depth", depth);
    if ("value" in node) {
      this.line += node.value.replace(/\n[ \t]*/g, " ");
      this.bold &&= bold || !/\p{L}/u.test(node.value);
    }
    if (!isElement(node) || isUnseen(node)) return;
    const { tagName: name } = node;
    const [entered, embedded] = [enteredIn(node), embeddedBy(node)];
    if (embedded) this.extras.push(embedded);
    else if (entered !== undefined) this.line += entered;
    else if (name === "sup") this.line += raised(textIn(node, depth));
    else if (name === "sub") this.line += lowered(textIn(node, depth), this.line.slice(-1));
    else if (name === "img") this.pieces.push({ kind: "picture", wholePage: false });
    else if (name === "pre") this.addBlock(() => piecesOfText(textIn(node, depth)));
    else if (name === "table") this.addBlock(() => this.table(node, depth));
    else {
      if (BLOCK.test(name) && !/^(?:•|\d+\.) +$/.test(this.line)) this.endLine();
      let count = Number(attribute(node, "start") ?? 1);
      for (const one of node.childNodes) {
        if (one.nodeName === "li") this.line = name === "ol" ? `${count++}. ` : "• ";
        this.visit(one, depth + 1, bold || name === "b" || name === "strong");
      }
      if (BLOCK.test(name)) this.endLine(Number(/^h(\d)$/.exec(name)?.[1]));
    }
  }

  private table(table: Tree.Element, depth: number): Piece[] {
    const cells: TypedCell[] = [];
    const freeFrom: number[] = [];
    const trs = childrenOf(table, /^t(?:head|body|foot)$/).flatMap((group) => childrenOf(group, /^tr$/));
    trs.forEach((tr, row) => {
      let column = 0;
      for (const td of childrenOf(tr, /^t[dh]$/)) {
        const span = (name: string) => Math.max(1, Number.parseInt(attribute(td, name) ?? "", 10) || 1);
        const rows = Math.min(span("rowspan"), trs.length - row);
        while ((freeFrom[column] ?? 0) > row) column++;
        let columns = 0;
        while (columns < Math.min(span("colspan"), 100) && (freeFrom[column + columns] ?? 0) <= row)
          freeFrom[column + columns++] = row + rows;
        enforce("columns", column + columns, "A table");
        cells.push({ row, column, rows, columns, pieces: this.read(td, depth + 2) });
      }
    });
    // Markdown has no table without headings, so converters leave them empty.
    const headless = cells.every((cell) => cell.row > 0 || cell.pieces.length === 0);
    const captions = childrenOf(table, /^caption$/).flatMap((caption) => this.read(caption, depth));
    return [...captions, ...piecesOfTable(cells.filter((cell) => !headless || cell.row > 0))];
  }
}

export function contentsOfHtml(html: string): Contents {
  const flow = new Flow();
  const pieces = withTabbedTables(flow.read(parse(html), 0));
  markHeadings(pieces.flatMap((piece) => flow.styled.get(piece) ?? []));
  return { pieces, extras: flow.extras };
}
