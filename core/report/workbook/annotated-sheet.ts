// Writes one of the user's sheets again, with results beside its rows.
import type { AuditedLine } from "../../audit/audit.ts";
import { allFindingsOf, type ToldRow } from "../../audit/folding.ts";
import { address, type Row } from "../../documents/index.ts";
import type { SheetSurvey } from "../../intake/index.ts";
import type { Edition } from "../../rules/edition.ts";
import type { Patcher } from "../xlsx/patcher.ts";
import { openRow } from "../xlsx/row-patch.ts";
import { RowWriter } from "../xlsx/row-writer.ts";
import type { Highlight } from "../xlsx/styles.ts";
import { Tables } from "../xlsx/tables.ts";
import * as frame from "../xlsx/worksheet.ts";
import { firstFreeColumn, type Placement, placementOf } from "./placement.ts";
import {
  headingPatch,
  lanesThatFit,
  type Patch,
  ResultPatch,
  resultHeadings,
  resultWidths,
  type SaidOnce,
} from "./result-cells.ts";
import { fitFilter, fitPrinting, formerPlace, type Target } from "./sheet-frame.ts";
import { ShellRows } from "./shell-rows.ts";

const MOST_HIGHLIGHTS = 5000;
/** More than the XML that one rule adds to a row, and than one of the user's cells takes. */
const [BYTES_PER_RESULT, BYTES_PER_CELL] = [1500, 100];

export class AnnotatedSheet {
  readonly #patcher: Patcher;
  readonly #survey: SheetSurvey;
  readonly #editions: readonly Edition[];
  readonly #target: Target;
  readonly #once: SaidOnce;
  readonly #placement: Placement;
  readonly #writer: RowWriter;
  readonly #shell: ShellRows;
  readonly #first: number;
  readonly #lanes: number;
  readonly #widths: number[];
  readonly #marks: Record<Highlight, Set<string>> = { error: new Set(), warning: new Set() };
  /** Our cells for rows that have not come yet, or that the sheet lacks; the next row last. */
  #due: { row: number; patch: Patch }[] = [];
  readonly #tables: Tables;
  readonly #forgetCalculationOrder = () => this.#patcher.forgetCalculationOrder();

  constructor(patcher: Patcher, survey: SheetSurvey, editions: readonly Edition[], target: Target, once: SaidOnce) {
    this.#once = once;
    this.#patcher = patcher;
    this.#survey = survey;
    this.#editions = editions;
    this.#target = target;
    this.#placement = placementOf(survey);
    this.#writer = new RowWriter((xml) => target.root.prefixed(xml));
    this.#shell = new ShellRows(
      this.#writer,
      patcher.styles.ids,
      survey,
      target,
      firstFreeColumn(survey, target.merges),
    );
    const { free } = this.#shell;
    this.#lanes = lanesThatFit(
      editions,
      survey.sections.reduce((most, { plans }) => Math.max(most, plans.length), 0),
      free,
    );
    this.#widths = resultWidths(editions, this.#lanes);
    this.#first = (target.isShell ? undefined : formerPlace(survey, target.merges, this.#widths.length)) ?? free;
    const filter = frame.rangeOf(target.root.child("autoFilter"));
    this.#tables = new Tables(patcher.host.tables.get(target.part) ?? [], [
      ...target.merges,
      ...(filter ? [filter] : []),
    ]);
  }

  get #last(): number {
    return this.#first + this.#widths.length - 1;
  }

  #headingsIn(row: number): string[] {
    const lanes = this.#placement.headings.get(row);
    return lanes ? resultHeadings(this.#editions, Math.min(lanes, this.#lanes)) : [];
  }

  async #editFrame(): Promise<void> {
    const { root, merges, isShell } = this.#target;
    const { sheet, lastRow } = this.#survey;
    const former = isShell ? [] : [...(sheet.earlier?.columns ?? [])];
    frame.deselect(root);
    frame.removeHighlights(root);
    if (isShell) frame.addMerges(root, merges);
    if (former.length > 0 || this.#lanes > 0) frame.setWidths(root, this.#first, this.#widths, former);
    if (!isShell && this.#lanes === 0) return;
    frame.extendDimension(
      root,
      this.#last,
      [...this.#placement.shifted.values()].reduce((a, b) => Math.max(a, b), lastRow),
    );
    await fitPrinting(this.#patcher, this.#target, this.#survey, this.#first, this.#last);
  }

  async begin(): Promise<void> {
    const { part, root, isShell } = this.#target;
    const { host } = this.#patcher;
    const { accounts, width, lastRow } = this.#survey;
    await this.#editFrame();
    await this.#tables.keepUsed(host, resultHeadings(this.#editions, this.#lanes));
    this.#due = [...this.#placement.headings.keys()]
      .sort((a, b) => b - a)
      .map((row) => ({ row, patch: headingPatch(this.#headingsIn(row)) }));
    for (const { kind, from, to } of accounts)
      if (kind === "not-audited") this.#mark("warning", `A${from}:${address(width - 1, to)}`);
    const rowBytes = this.#lanes * this.#editions.length * BYTES_PER_RESULT + (isShell ? width * BYTES_PER_CELL : 0);
    await this.#patcher.rewrite(part, host.zip.sizeOf(part) + lastRow * rowBytes);
    this.#writer.raw(frame.aroundRows(root)[0]);
  }

  #mark(kind: Highlight, range: string): void {
    if (this.#marks[kind].size < MOST_HIGHLIGHTS) this.#marks[kind].add(range);
  }

  #endRow(patch: Patch | undefined): void {
    patch?.write(this.#writer, this.#first, this.#patcher.styles.ids);
    this.#writer.endRow();
  }

  /** Writes the rows before this one that the sheet lacks, and returns what is due in this one. */
  #dueIn(number: number): Patch | undefined {
    for (let next = this.#due.at(-1); next && next.row <= number; next = this.#due.at(-1)) {
      this.#due.pop();
      if (next.row === number) return next.patch;
      this.#writer.startRow(next.row, next.patch.height);
      this.#endRow(next.patch);
    }
    return undefined;
  }

  #patchFor(number: number, audited: ToldRow[]): Patch | undefined {
    const due = this.#dueIn(number);
    if (audited.length === 0) return due;
    for (const own of audited)
      for (const { severity, cell, sheet } of allFindingsOf(own))
        if (severity !== "note" && cell && sheet === own.entry.plan.sheet) this.#mark(severity, cell);
    const patch = new ResultPatch(audited.length > this.#lanes ? audited.slice(0, this.#lanes) : audited, this.#once);
    const row = this.#placement.shifted.get(number);
    if (!row) return patch;
    this.#due.splice(this.#due.findLastIndex((one) => one.row > row) + 1, 0, { row, patch });
    return due;
  }

  #writeRow(row: Row, audited: ToldRow[]): void {
    const { number, cells, stored } = row;
    const patch = this.#patchFor(number, audited);
    if (!stored) {
      if (!patch && cells.length === 0) return;
      const isHeading = audited.length === 0 && (this.#placement.ownHeadings.has(number) || !!row.heading);
      this.#writer.startRow(number, Math.max(patch?.height ?? 0, this.#shell.heightOf(row, isHeading)));
      this.#shell.write(row, isHeading, audited[0]?.entry.plan);
      this.#endRow(patch);
    } else if (patch || row.annotated) this.#patchRow(row, patch, audited.length === 0);
    else this.#writer.copy(stored.bytes, stored.from, stored.to);
  }

  #patchRow(row: Row, wanted: Patch | undefined, mayHeadTable: boolean): void {
    const first = this.#first;
    const headings = mayHeadTable ? this.#headingsIn(row.number) : undefined;
    const names = headings && this.#tables.fit(row, { first, headings });
    // A table may need other names than the usual ones, and some beside ours.
    const patch = headings?.length
      ? headingPatch(headings.map((heading, i) => names?.get(first + i) ?? heading))
      : wanted;
    for (const i of headings?.keys() ?? []) names?.delete(first + i);
    const after = openRow(this.#writer, row, {
      first,
      last: patch ? this.#last : first - 1,
      height: patch?.height ?? 0,
      names,
      onFormulaLost: this.#forgetCalculationOrder,
    });
    patch?.write(this.#writer, first, this.#patcher.styles.ids);
    this.#writer.raw(after);
  }

  async write(lines: AuditedLine[]): Promise<void> {
    for (const { row, audited } of lines) this.#writeRow(row, audited);
    if (this.#writer.isFull) await this.#patcher.zip.write(this.#writer.take());
  }

  async end(): Promise<void> {
    const { zip, styles } = this.#patcher;
    const { root } = this.#target;
    for (const kind of ["error", "warning"] as const)
      frame.highlight(root, [...this.#marks[kind]], styles.highlights[kind]);
    if (this.#lanes > 0 && this.#placement.ownHeadings.has(frame.rangeOf(root.child("autoFilter"))?.top ?? 0))
      fitFilter(this.#patcher, this.#target, this.#survey, this.#last, this.#tables.ranges);
    this.#dueIn(Number.POSITIVE_INFINITY);
    this.#writer.raw(frame.aroundRows(root)[1]);
    await zip.write(this.#writer.take());
    await zip.close();
    for (const table of this.#tables.changed) await this.#patcher.replace(table.part, table.root);
  }
}
