// The accounting: how each column was understood, what became of every figure, and what every other row was taken for.
import type { Outcome } from "../../audit/audit.ts";
import { type State, stateOf, stateOfColumn } from "../../audit/states.ts";
import { address, columnLetters, textOf } from "../../documents/index.ts";
import { ACCOUNT_KINDS, excerpt, holdsFigures, isStated, type Section, unitOfClaim } from "../../intake/index.ts";
import { describeColumn } from "../column-words.ts";
import { count } from "../words.ts";
import { box, headingRow, type Item, type Page, placeBox, titleRow } from "../xlsx/page.ts";

const NAME = "Reading";
const [MOST_SECTIONS, MOST_LINES] = [200, 2000];
const LEGEND =
  "Every figure ends in one state. Used: it went into a result. Recomputed: it follows from used figures, or is the rule's own. " +
  "Explained: its words say that it is something else. No worse: in its worst role it changes no verdict. Open: none of these.";

type Line = { row: number; items: Item[] };

const rowsText = (from: number, to: number) => (from === to ? `Row ${from}` : `Rows ${from}–${to}`);
const stateBox = (state: State) =>
  box(
    state.replace(/^./, (first) => first.toUpperCase()),
    state === "open" ? "review" : "text",
  );

function* sectionLines(
  sheet: string,
  { block, from, to, plans }: Section,
  goesOn: boolean,
  { openAt }: Outcome,
): Iterable<Line> {
  const what = block.isForm ? "A transmitter" : goesOn ? "The table goes on" : "A table";
  const row = goesOn || block.isForm ? from : block.top;
  yield {
    row,
    items: [
      placeBox(sheet, `A${from}`, rowsText(from, to)),
      box(what, "label"),
      box("Audited", "pass"),
      undefined,
      undefined,
    ],
  };
  const open = new Set(
    [...openAt].flatMap((place) =>
      place.startsWith(`${sheet}!`) &&
      Number(place.replace(/.*\D/s, "")) >= from &&
      Number(place.replace(/.*\D/s, "")) <= to
        ? place.replace(/\d+$/, "")
        : [],
    ),
  );
  const seen = new Set<unknown>();
  for (const plan of goesOn || block.isForm ? [] : plans) {
    for (const column of plan.lane.filter((one) => !one.given && !seen.has(one) && seen.add(one))) {
      const cell = address(column.index, block.headingRow);
      const [understood, use] = describeColumn(column, plan);
      const isOpen = open.has(`${sheet}!${columnLetters(column.index)}`);
      const isSpare = plan.roles.find((role) => role.column === column && role.spare);
      const taken: State = isSpare?.peak ? "explained" : isSpare || isStated(column.meaning) ? "recomputed" : "used";
      const [state, why] =
        holdsFigures(column.meaning) && !isOpen
          ? [taken, use]
          : !column.meaning || column.excuse || isOpen
            ? stateOfColumn(column, isOpen)
            : [undefined, use];
      yield {
        row,
        items: [
          placeBox(sheet, cell, cell),
          excerpt(column.text, 200) || "(no heading)",
          `${understood}${column.unit ? `, in ${column.unit.symbol}` : ""}`,
          state && stateBox(state),
          why,
        ],
      };
    }
  }
  for (const { text, given, meaning } of goesOn ? [] : block.headed.filter((claim) => claim.meaning !== "exposure"))
    yield {
      row,
      items: [
        placeBox(sheet, given?.address, given?.address),
        excerpt(text, 200),
        textOf(given?.cell),
        stateBox(openAt.has(`${sheet}!${given?.address}`) ? "open" : holdsFigures(meaning) ? "used" : "no worse"),
        "Stated in a heading.",
      ],
    };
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
  const figures = placed.slice(0, MOST_LINES).flatMap((one): Line[] => {
    const { claim, note } = one;
    const [state, why] = stateOf(one, outcome) ?? [];
    const value = `${textOf(claim.given?.cell)}${claim.unit && unitOfClaim({ ...claim, unit: undefined }) === undefined ? ` ${claim.unit.symbol}` : ""}`;
    return state
      ? [
          {
            row: note.row,
            items: [
              placeBox(name, claim.given?.address, claim.given?.address),
              excerpt(claim.given?.inProse ? note.text : claim.text || note.text, 160),
              excerpt(value),
              stateBox(state),
              why,
            ],
          },
        ]
      : [];
  });
  const listed = new Set(figures.map(({ row }) => row));
  const others = accounts
    .slice(0, MOST_LINES)
    .filter(({ kind, from, to }) => kind !== "heading" && !(from === to && listed.has(from) && kind !== "not-audited"))
    .map(({ kind, from, to, text }): Line => {
      const reason = outcome.setAside.get(`${name}!A${from}`);
      const state =
        kind === "not-audited" ? (reason ? "explained" : "open") : kind === "rule" ? "recomputed" : undefined;
      return {
        row: from,
        items: [
          placeBox(name, `A${from}`, rowsText(from, to)),
          text,
          ACCOUNT_KINDS[kind],
          state && stateBox(state),
          reason && `It was set aside: ${reason}`,
        ],
      };
    });
  const tables = sections
    .slice(0, MOST_SECTIONS)
    .flatMap((section, i) => [...sectionLines(name, section, sections[i - 1]?.block === section.block, outcome)]);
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
  yield titleRow(NAME);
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
  name: NAME,
  widths: [14, 50, 30, 13, 42],
  rows: rowsOf(outcome),
});
