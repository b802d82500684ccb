// The findings about a sheet as a whole: what was not audited, and what was not understood.
import { address } from "../documents/index.ts";
import { type Account, type Finding, quoted, type SheetSurvey } from "../intake/index.ts";

export const NOT_AUDITED = "not-audited";
const MOST_LISTED = 100;

/** For a file whose tables are all empty. It stands at the first of them, and can't be set aside. */
export function noRows(surveys: readonly SheetSurvey[]): Finding {
  const [table] = surveys.flatMap(({ sections }) => sections);
  const message = "No row under these headings has a frequency and a power. Enter a row for each transmitter.";
  return {
    code: "no-rows",
    severity: "warning",
    sheet: table?.sheet,
    cell: table && address(0, table.block.top),
    message,
  };
}

function rowsHold(from: number, to: number, isDocument: boolean): string {
  if (isDocument) return from === to ? "This line holds" : `The ${to - from + 1} lines from here hold`;
  return from === to ? `Row ${from} holds` : `Rows ${from}–${to} hold`;
}

export function sheetFindings(
  { sheet: { name: sheet }, sections, lastRow }: SheetSurvey,
  accounts: readonly Account[],
  isDocument: boolean,
): Finding[] {
  const blocks = accounts.filter(({ kind }) => kind === NOT_AUDITED);
  const findings = blocks.slice(0, MOST_LISTED).map(({ from, to, text }, i): Finding => {
    const more =
      i === MOST_LISTED - 1 && blocks.length > MOST_LISTED ? ` So do ${blocks.length - MOST_LISTED} later blocks.` : "";
    const message = `${rowsHold(from, to, isDocument)} figures that may describe a transmitter and were not audited (${text}).${more} Give them a frequency and a power, say what their headings mean, or set them aside.`;
    return { code: NOT_AUDITED, severity: "warning", sheet, cell: address(0, from), message };
  });
  if (sections.length === 0 && lastRow > 0 && !isDocument) {
    const message = `Sheet ${quoted(sheet)} has no rows with a power. Its figures count only for the rows of other sheets.`;
    findings.push({ code: "no-table-on-sheet", severity: "note", sheet, cell: "A1", message });
  }
  const unknown = new Map<string, string>();
  for (const block of new Set(sections.map((section) => section.block))) {
    for (const { meaning, text, index, given } of block.lanes.flat())
      if (!meaning && text && !given && !unknown.has(text) && unknown.size < MOST_LISTED)
        unknown.set(text, address(index, block.headingRow));
  }
  for (const [text, cell] of unknown) {
    const message = `The column ${quoted(text)} was not understood, so its figures were only tried in their worst roles. If it bears on the result, say what it holds.`;
    findings.push({ code: "unused-column", severity: "note", sheet, cell, message });
  }
  return findings;
}
