// The accounting: how each column was understood, what became of every figure, and what every other row was taken for.
import type { Outcome } from "../../audit/audit.ts";
import type { Section } from "../../intake/index.ts";
import {
  accountLine,
  capitalised,
  effectOf,
  figureLine,
  headingLines,
  placedLines,
  type ReadingLine,
  rowsText,
} from "../reading-lines.ts";
import { count } from "../words.ts";
import { box, headingRow, type Item, type Page, placeBox, titleRow } from "../xlsx/page.ts";

export const READING = "Reading";
const [MOST_SECTIONS, MOST_LINES] = [200, 2000];
const LEGEND =
  "Every figure ends in one state. Used: it went into a result. Recomputed: it follows from used figures, or is the rule's own. " +
  "Explained: its words say that it is something else. No worse: in its worst role it changes no verdict. Open: none of these.";

type Line = { row: number; items: Item[] };

const shown = (sheet: string, { row, cell, rows, words, takenAs, state, why, call }: ReadingLine): Line => ({
  row,
  items: [
    placeBox(sheet, cell, rows ?? cell),
    words,
    takenAs,
    state && box(capitalised(state), state === "open" ? "review" : "text"),
    call ? `${why} ${effectOf(call)}` : why,
  ],
});

function sectionLines(sections: Section[], at: number, outcome: Outcome): Line[] {
  const { sheet, block, from, to } = sections[at] as Section;
  const goesOn = sections[at - 1]?.block === block;
  const what = block.isForm ? "A transmitter" : goesOn ? "The table goes on" : "A table";
  const place = placeBox(sheet, `A${from}`, rowsText(from, to));
  return [
    {
      row: goesOn || block.isForm ? from : block.top,
      items: [place, box(what, "label"), box("Audited", "pass"), undefined, undefined],
    },
    ...headingLines(sections, at, outcome).map((line) => shown(sheet, line)),
  ];
}

function* sheetRows({ survey, accounts, rowCount }: Outcome["sheets"][number], outcome: Outcome): Iterable<Item[]> {
  const {
    sheet: { name },
    sections,
    placed,
    lastRow,
  } = survey;
  yield [];
  yield [
    box(
      `${name}: ${sections.length > 0 ? `${count(rowCount, "row")} audited` : lastRow > 0 ? "no rows with a power" : "empty"}`,
      "section",
    ),
  ];
  if (lastRow > 0) yield headingRow("Where", "It says", "Taken as", "State", "Why");
  // Of the figures among the words of a table's cells, only those that the Summary asks to check.
  const inCells = outcome.closeCalls.all
    .filter(({ claim, given }) => given.sheet === name && claim.given && !claim.given.address)
    .flatMap((call) => figureLine(call, {}, outcome));
  const figures = [...placedLines(placed.slice(0, MOST_LINES), outcome), ...inCells].map((line) => shown(name, line));
  const listed = new Set(figures.map(({ row }) => row));
  const others = accounts
    .slice(0, MOST_LINES)
    .filter(({ kind, from, to }) => kind !== "heading" && !(from === to && listed.has(from) && kind !== "not-audited"))
    .map((account) => shown(name, accountLine(name, account, outcome)));
  const tables = sections.slice(0, MOST_SECTIONS).flatMap((_, at) => sectionLines(sections, at, outcome));
  for (const { items } of [...tables, ...figures, ...others].sort((a, b) => a.row - b.row)) yield items;
  const [moreTables, more] = [sections.length - MOST_SECTIONS, Math.max(accounts.length, placed.length) - MOST_LINES];
  if (moreTables > 0)
    yield [box(`${count(moreTables, "more table")} or sections were audited, and are not listed.`, "remark", 5)];
  if (more > 0)
    yield [
      box(`${count(more, "more line")} or figures are not listed. Any that are open are in Findings.`, "remark", 5),
    ];
}

function* rowsOf(outcome: Outcome): Iterable<Item[]> {
  yield titleRow(READING);
  yield [box(LEGEND, "remark", 5)];
  for (const sheet of outcome.sheets) yield* sheetRows(sheet, outcome);
  const passedOver = outcome.survey.document?.passedOver ?? [];
  if (passedOver.length === 0) return;
  yield [];
  yield [box("Passed over", "section")];
  yield headingRow("Where", "It says", "Taken as", "State", "Why");
  for (const { what, page, why } of passedOver.slice(0, MOST_LINES))
    yield [page ? `Page ${page}` : "", what, "Not read", undefined, why];
}

export const readingPage = (outcome: Outcome): Page => ({
  name: READING,
  widths: [14, 46, 25, 13, 51],
  rows: rowsOf(outcome),
});
