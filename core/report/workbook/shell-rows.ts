// The source's part of a row that is written anew: its cells, and for a PDF its page.
import { type Merge, pageOf, type Row, textOf } from "../../documents/index.ts";
import type { Plan, SheetSurvey } from "../../intake/index.ts";
import type { StyleIds } from "../xlsx/palette.ts";
import { heightOf } from "../xlsx/row-height.ts";
import type { RowWriter } from "../xlsx/row-writer.ts";
import type { Target } from "./sheet-frame.ts";
import { shellWidths } from "./shell.ts";
import { SourceCells } from "./source-cells.ts";

export class ShellRows {
  /** The first column that is left for results. */
  readonly free: number;
  readonly #writer: RowWriter;
  readonly #styles: StyleIds;
  readonly #cells: SourceCells;
  readonly #widths: number[];
  readonly #merges: Map<string, Merge>;
  readonly #wraps: boolean;
  readonly #pageColumn: number | undefined;

  constructor(
    writer: RowWriter,
    styles: StyleIds,
    survey: SheetSurvey,
    { document, merges, isShell }: Target,
    free: number,
  ) {
    this.#writer = writer;
    this.#styles = styles;
    this.#wraps = document !== undefined;
    this.#cells = new SourceCells(writer, this.#wraps ? { ...styles, source: styles.sourceSentence } : styles);
    this.#widths = shellWidths(survey, this.#wraps);
    this.#merges = new Map(isShell ? merges.map((merge) => [`${merge.top} ${merge.left}`, merge]) : []);
    this.#pageColumn = document?.pictureOf && merges.reduce((first, { right }) => Math.max(first, right + 1), free);
    this.free = this.#pageColumn === undefined ? free : this.#pageColumn + 1;
  }

  /** Of a spreadsheet only the headings wrap. */
  heightOf({ number, cells }: Row, isHeading: boolean): number {
    if (!isHeading && !this.#wraps) return 0;
    const heights = cells.map((cell, left) => {
      const { right = left, bottom = number } = this.#merges.get(`${number} ${left}`) ?? {};
      const width = this.#widths.slice(left, right + 1).reduce((a, b) => a + b, 0);
      return Math.ceil(heightOf(textOf(cell), width - 3) / (bottom - number + 1));
    });
    return Math.max(0, ...heights);
  }

  write(row: Row, isHeading: boolean, plan: Plan | undefined): void {
    if (isHeading) this.#cells.headings(row.cells);
    else this.#cells.row(row.cells, plan);
    const page = pageOf(row);
    if (page && this.#pageColumn !== undefined)
      this.#writer.text(this.#pageColumn, this.#styles.sourcePage, `Page ${page}`);
  }
}
