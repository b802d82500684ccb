// The accounting: how each column was understood, and what every other row was taken for.
import type { Outcome } from "../../audit/audit.ts";
import { address, textOf } from "../../documents/index.ts";
import { ACCOUNT_KINDS, excerpt, MEANINGS, type Section } from "../../intake/index.ts";
import { describeColumn } from "../column-words.ts";
import { count } from "../words.ts";
import { box, headingRow, type Item, type Page, placeBox, titleRow } from "../xlsx/page.ts";

const NAME = "Reading";
const [MOST_SECTIONS, MOST_ACCOUNTS] = [200, 2000];
const rowsText = (from: number, to: number) => (from === to ? `Row ${from}` : `Rows ${from}–${to}`);

function* sectionRows(sheet: string, section: Section, earlier: Section | undefined): Iterable<Item[]> {
  const { block, from, to, plans } = section;
  const goesOn = earlier?.block === block;
  yield [
    placeBox(sheet, `A${from}`, rowsText(from, to)),
    box(block.isForm ? "A form" : goesOn ? "The table goes on" : "A table", "label"),
    box("Audited", "pass"),
    undefined,
    undefined,
  ];
  for (const plan of plans) {
    for (const column of goesOn ? [] : plan.lane) {
      const cell = column.given ? column.given.address : address(column.index, block.headingRow);
      const [understood, use] = describeColumn(column, plan);
      yield [
        placeBox(sheet, cell, cell) ?? "",
        excerpt(column.text, 200) || "(no heading)",
        column.meaning ? understood : box(understood, "review"),
        column.unit?.symbol,
        use,
      ];
    }
    for (const { text, given, meaning, unit } of plan.facts) {
      yield [
        placeBox(sheet, given?.address, given?.address),
        excerpt(text, 200),
        MEANINGS[meaning ?? "label"],
        unit?.symbol,
        `Stated once, and holds for these rows: ${textOf(given?.cell)}`,
      ];
    }
  }
}

function* rowsOf({ sheets }: Outcome): Iterable<Item[]> {
  yield titleRow(NAME);
  yield [box("How each column was understood, and what every filled row without a result was taken for.", "remark", 5)];
  for (const { survey, accounts, rowCount } of sheets) {
    const { name } = survey.sheet;
    yield [];
    yield [
      box(
        `${name}: ${survey.sections.length > 0 ? `${count(rowCount, "row")} audited` : survey.lastRow > 0 ? "not audited, since it has no table" : "empty"}`,
        "section",
      ),
    ];
    if (survey.lastRow > 0) yield headingRow("Where", "It says", "Taken as", "Unit", "Use");
    for (const [i, section] of survey.sections.slice(0, MOST_SECTIONS).entries())
      yield* sectionRows(name, section, survey.sections[i - 1]);
    for (const { kind, from, to, text } of accounts.slice(0, MOST_ACCOUNTS)) {
      yield [
        placeBox(name, `A${from}`, rowsText(from, to)),
        kind === "heading" ? undefined : text,
        box(ACCOUNT_KINDS[kind], kind === "not-audited" ? "review" : "text"),
        undefined,
        undefined,
      ];
    }
    const [tables, others] = [survey.sections.length - MOST_SECTIONS, accounts.length - MOST_ACCOUNTS];
    if (tables > 0)
      yield [box(`${count(tables, "more table")} or sections were audited, and are not listed.`, "remark", 5)];
    if (others > 0)
      yield [
        box(
          `${count(others, "more run")} of titles and notes are not listed. Any that may hold a transmitter are in Findings.`,
          "remark",
          5,
        ),
      ];
  }
}

export const readingPage = (outcome: Outcome): Page => ({
  name: NAME,
  widths: [16, 58, 38, 10, 52],
  rows: rowsOf(outcome),
});
