// What a viewer shows and no row or claim accounts for. It keeps a file from passing, until it is set aside.
import { type Extra, parseRange, type Sheet } from "../documents/index.ts";
import { figuresIn, plainly } from "../quantities/mentions.ts";
import { partAt } from "./comments.ts";
import { type Finding, quoted } from "./finding.ts";
import { holdsFigures } from "./lexicon/index.ts";
import { firstPast, type Note, type Part, type Placed } from "./link/index.ts";
import type { Account } from "./structure/index.ts";

interface Surveyed {
  sheet: Sheet;
  extras: Extra[];
  sections: Part[];
  placed: Placed[];
}

const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
const NUMBERED =
  "pages?|pp?|tables?|fig(?:ure)?|sections?|clauses?|annex|notes?|rev(?:ision)?|v(?:ersion)?|issue|no|items?|rows?|lines?|samples?|step|ch(?:annel)?|ant(?:enna)?|chain|port|band|part|cfr|kdb|en|iec";
const REFERENCE = String.raw`\b(?:${NUMBERED})\.? ?#?\d[\d.]*|[§#] ?[\d.]+`;
const DATE_OR_TIME = String.raw`\b\d\d?\.? ${MONTH}\b|\b${MONTH}\.? \d\d?\b|\b20[0-4]\d\b|\d+(?:[-./]\d+){2,}|\d+:\d\d`;
const NAME = String.raw`\S*[a-z]-?\d\S*|802\.1\S+|https?:\S+`;
const NO_MEASURE = new RegExp([REFERENCE, DATE_OR_TIME, NAME].join("|"), "g");

const holdsBareNumber = (text: string) => figuresIn(plainly(text).replace(NO_MEASURE, " ")).some(({ unit }) => !unit);

/** Whether a cell holds a figure that a row or a labelled line has taken. */
function holdsFigure({ sections, placed }: Surveyed, cell = ""): boolean {
  const { top = 0, left } = parseRange(cell) ?? {};
  const columns = partAt(sections, top)?.block.lanes.flat() ?? [];
  return (
    columns.some(({ index, given, meaning }) => !given && index === left && holdsFigures(meaning)) ||
    placed.some(({ claim }) => claim.given?.address === cell && holdsFigures(claim.meaning))
  );
}

/** Why it stops a pass, if it does. A figure with a unit is tried instead. */
function faultOf(extra: Extra, survey: Surveyed): string | undefined {
  const { what, text, onFigure, isPinned, cell } = extra;
  if (text === undefined) return `${what} was not read. If it holds results, send them as text.`;
  if (!holdsBareNumber(text) || !(onFigure || (isPinned && holdsFigure(survey, cell)))) return undefined;
  return `${what} on a figure gives a number without a unit: ${quoted(text)}. If it corrects the figure, have the figure changed.`;
}

export const unreadIn = (survey: Surveyed): Finding[] =>
  survey.extras.flatMap((extra): Finding[] => {
    const fault = faultOf(extra, survey);
    const place = { sheet: survey.sheet.name, cell: extra.cell };
    const message = `${fault} Otherwise set it aside.`;
    return fault ? [{ code: "not-audited", severity: "warning", ...place, message }] : [];
  });

/** So many other lines may stand between a table and a row that it has lost, as a page's foot and head do. */
const MOST_BETWEEN = 8;

const holds = ({ from, to }: Account, row: number) => from <= row && row <= to;

/** The lines of numbers that stand near a table of transmitters, with no heading between. `items` are in reading order. */
export function straysBesideTables(
  items: readonly (Note | Part)[],
  surveyOf: (sheet: string) => { strays: Account[]; accounts: Account[] },
): { sheet: string; stray: Account }[] {
  const found = new Map<Account, string>();
  for (const order of [items, items.toReversed()]) {
    let between = Infinity;
    for (const item of order) {
      if ("block" in item || item.heading) between = "block" in item ? 0 : Infinity;
      else if (between <= MOST_BETWEEN) {
        const { strays } = surveyOf(item.sheet);
        const stray = strays[firstPast(strays, ({ to }) => to >= item.row)];
        if (stray && holds(stray, item.row)) found.set(stray, item.sheet);
        else between++;
      }
    }
  }
  const isKnown = (stray: Account, sheet: string) =>
    surveyOf(sheet).accounts.some((one) => one.kind === "not-audited" && holds(one, stray.from));
  return [...found].flatMap(([stray, sheet]) => (isKnown(stray, sheet) ? [] : { sheet, stray }));
}
