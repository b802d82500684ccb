// The cells that stand beside each of the user's rows.
import { isIdleAssumption } from "../../audit/causes.ts";
import { allFindingsOf, type ToldRow } from "../../audit/folding.ts";
import { NOTES_HEADING, RESULT_TITLES, resultHeading, VERDICT_WORDS } from "../../documents/index.ts";
import type { Finding } from "../../intake/index.ts";
import type { Edition } from "../../rules/edition.ts";
import { PROOF_SENTENCES } from "../proof.ts";
import { powerStyle, type StyleIds } from "../xlsx/palette.ts";
import { heightOf, LINE_POINTS } from "../xlsx/row-height.ts";
import type { RowWriter } from "../xlsx/row-writer.ts";

const [WORKING_WIDTH, NOTES_WIDTH] = [40, 56];
/** In the order of RESULT_TITLES. */
const WIDTHS = [19, 11, 12, 11, 11, 11, 11, 13, WORKING_WIDTH];
const LAST_COLUMN = 16_384;

/** Our part of a row, and the height that its text needs. */
export interface Patch {
  height: number;
  write(writer: RowWriter, first: number, styles: StyleIds): void;
}

/** As many of the lanes as a sheet has room for, from column `first`. */
export const lanesThatFit = (editions: readonly Edition[], lanes: number, first: number): number =>
  Math.min(lanes, Math.floor((LAST_COLUMN - first) / (editions.length * WIDTHS.length + 1)));

export const resultWidths = (editions: readonly Edition[], lanes: number): number[] =>
  Array.from({ length: lanes }, () => [...editions.flatMap(() => WIDTHS), NOTES_WIDTH]).flat();

export function resultHeadings(editions: readonly Edition[], lanes: number): string[] {
  const headings = [
    ...editions.flatMap(({ id }) => RESULT_TITLES.map((title) => resultHeading(id, title))),
    NOTES_HEADING,
  ];
  return Array.from({ length: lanes }, (_, lane) =>
    headings.map((heading) => (lane === 0 ? heading : `${heading} ${lane + 1}`)),
  ).flat();
}

export const headingPatch = (headings: readonly string[]): Patch => ({
  height: (headings.some((heading) => heading.indexOf(":") > 10) ? 5 : 4) * LINE_POINTS,
  write(writer, first, styles) {
    // The headings with a unit stand over numbers.
    for (const [i, heading] of headings.entries())
      writer.text(first + i, heading.includes("(") ? styles.numberHeading : styles.heading, heading);
  },
});

const UNVERIFIED = "unverified-figure";

const MOST_ASSUMPTIONS = 100;

/** The assumptions that change nothing. Each is said once in a workbook, beside the first row that it holds for. */
export class SaidOnce {
  readonly #said = new Set<string>();

  isDue(finding: Finding): boolean {
    if (finding.severity !== "note") return true;
    if (this.#said.has(finding.message)) return false;
    if (this.#said.size < MOST_ASSUMPTIONS && isIdleAssumption(finding)) this.#said.add(finding.message);
    return true;
  }
}

function notesOf(row: ToldRow, once: SaidOnce): string {
  const { entry, results, proof, repeats } = row;
  const proven = proof === "none" ? "" : PROOF_SENTENCES[proof];
  if (entry.findings.length === 0 && !repeats) return proven;
  let [problems, notes, unverified] = ["", "", ""];
  for (const finding of allFindingsOf(row)) {
    if (repeats?.includes(finding) ? isIdleAssumption(finding) : !once.isDue(finding)) continue;
    const { code, severity, rule, sheet, cell, message } = finding;
    const place = cell && sheet !== entry.plan.sheet ? `${sheet}!${cell}` : cell;
    const text = results.length > 1 && rule ? `(${rule}) ${message}` : message;
    // Spelt out for each rule, these would make every row several lines tall.
    if (code === UNVERIFIED && severity === "note") unverified = "It rests on unverified figures: see Rules.\n";
    else if (severity === "note") notes += `${text}\n`;
    else
      problems += `${severity === "error" ? "Error" : "Warning"}${place && !message.includes(place) ? ` at ${place}` : ""}: ${text}\n`;
  }
  return (problems + notes + unverified + proven).trimEnd();
}

export class ResultPatch implements Patch {
  readonly height: number;
  readonly #rows: readonly ToldRow[];
  readonly #notes: string[];

  constructor(rows: readonly ToldRow[], once: SaidOnce) {
    this.#rows = rows;
    this.#notes = rows.map((row) => notesOf(row, once));
    let height = 0;
    for (const notes of this.#notes) if (notes) height = Math.max(height, heightOf(notes, NOTES_WIDTH));
    for (const { results } of rows)
      for (const { working = "" } of results)
        if (working.length > WORKING_WIDTH) height = Math.max(height, heightOf(working, WORKING_WIDTH - 2));
    this.height = height;
  }

  write(writer: RowWriter, first: number, styles: StyleIds): void {
    let column = first;
    for (let lane = 0; lane < this.#rows.length; lane++) {
      for (const result of (this.#rows[lane] as ToldRow).results) {
        writer.text(column++, styles[result.verdict], VERDICT_WORDS[result.verdict]);
        writer.figure(column++, styles[powerStyle(result.powerMw ?? 1)], result.powerMw);
        writer.figure(column++, styles[powerStyle(result.thresholdMw ?? 1)], result.thresholdMw);
        writer.figure(column++, styles.hundredths, result.marginDb);
        writer.figure(column++, styles.hundredths, result.maxPowerDbm);
        writer.figure(column++, styles.tenths, result.minDistanceMm);
        writer.figure(column++, styles.hundredths, result.maxGainDbi);
        writer.text(column++, styles.text, result.method);
        writer.text(column++, styles.text, result.working);
      }
      writer.text(column++, styles.text, this.#notes[lane]);
    }
  }
}
