// Whether everything in the file that might be a transmitter was audited.

import { address } from "../documents/index.ts";
import {
  type Account,
  type Finding,
  type Mention,
  quoted,
  type SheetSurvey,
  type Transmission,
} from "../intake/index.ts";
import { inOneBand } from "../quantities/bands.ts";
import { show } from "../quantities/numbers.ts";

export const NOT_AUDITED = "not-audited";
const MOST_LISTED = 100;

export class Completeness {
  #open: (Mention & { sheet: string })[];

  constructor(surveys: readonly SheetSurvey[]) {
    this.#open = surveys.flatMap(({ sheet, mentions }) =>
      mentions.map((mention) => ({ ...mention, sheet: sheet.name })),
    );
  }

  /** A power that a note names is accounted for by a row that is at least as strong in that band. */
  see({ span, power }: Transmission): void {
    if (this.#open.length === 0) return;
    const strongestMw = Math.max(power.maximumMw, power.eirpMw, ...power.labConductedMw, ...power.labEirpMw) * 1.005;
    const covers = ({ leastMw, frequencyMHz: at }: Mention) =>
      leastMw <= strongestMw && (!at || inOneBand(span, { lowMHz: at, highMHz: at }));
    if (this.#open.some(covers)) this.#open = this.#open.filter((mention) => !covers(mention));
  }

  /** The findings about a sheet as a whole. */
  findingsOf({ sheet: { name: sheet }, sections, lastRow }: SheetSurvey, accounts: readonly Account[]): Finding[] {
    const blocks = accounts.filter(({ kind }) => kind === NOT_AUDITED);
    const findings = blocks.slice(0, MOST_LISTED).map(({ from, to, text }, i): Finding => {
      const more =
        i === MOST_LISTED - 1 && blocks.length > MOST_LISTED
          ? ` So do ${blocks.length - MOST_LISTED} later blocks.`
          : "";
      const rows = from === to ? `Row ${from} holds` : `Rows ${from}–${to} hold`;
      const message = `${rows} figures that may describe a transmitter and were not audited (${text}).${more} Head them with a frequency and a power, or map their headings with --column.`;
      return { code: NOT_AUDITED, severity: "warning", sheet, cell: address(0, from), message };
    });
    for (const { cell, powerMw, frequencyMHz } of this.#open.filter((mention) => mention.sheet === sheet)) {
      const message = `This names ${show(powerMw)} mW${frequencyMHz ? ` at ${show(frequencyMHz, 6)} MHz` : ""}, and no audited row is as strong. Add it to a table.`;
      findings.push({ code: NOT_AUDITED, severity: "warning", sheet, cell, message });
    }
    if (sections.length === 0 && lastRow > 0)
      findings.push({
        code: "no-table-on-sheet",
        severity: "note",
        sheet,
        cell: "A1",
        message: `Sheet ${quoted(sheet)} has no table with a frequency and a power, and was not audited.`,
      });
    const unknown = new Map<string, string>();
    for (const { block } of sections) {
      for (const { meaning, text, index } of block.lanes.flat()) {
        if (!meaning && text && !unknown.has(text) && unknown.size < MOST_LISTED)
          unknown.set(text, address(index, block.headingRow));
      }
    }
    for (const [text, cell] of unknown) {
      const message = `The column ${quoted(text)} was not understood, and not used. If it bears on the result, say what it means with --column.`;
      findings.push({ code: "unused-column", severity: "note", sheet, cell, message });
    }
    return findings;
  }
}
