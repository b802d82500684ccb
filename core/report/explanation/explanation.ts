// For each figure at a place: its words, its meaning or excuse, its scope, and the rows that it reached.
import type { Outcome } from "../../audit/audit.ts";
import { columnIndex, isEmpty } from "../../documents/index.ts";
import {
  type Claim,
  type Entry,
  figuresAmongWords,
  isStated,
  locatedIn,
  MEANINGS,
  type Placed,
  type Scope,
} from "../../intake/index.ts";
import { show } from "../../quantities/numbers.ts";
import {
  accountLine,
  capitalised,
  columnLine,
  effectOf,
  figureLine,
  figureOf,
  headingLines,
  placedLines,
  type ReadingLine,
} from "../reading-lines.ts";
import { placeOf } from "../words.ts";
import { rowIn, type Sheet, type Wanted } from "./place.ts";
import { isOpenAt, type Reach, Rows } from "./reach.ts";

/** One figure, column or passage. */
export interface Explained {
  page: number | undefined;
  place: string;
  title: string;
  facts: [label: string, text: string][];
}

/** A line of Reading, with what only `explain` adds. */
interface Traced extends ReadingLine {
  sheet: string;
  meaning?: string;
  scope?: string;
  reached?: Rows;
  /** Those rows neither hold nor take it. */
  isOnlyNear?: boolean;
}

function scopeText({ technologies, bands, position }: Scope, product?: string): string {
  const spans = bands.map(({ lowMHz, highMHz }) =>
    [...new Set([lowMHz, highMHz])].map((mhz) => show(mhz, 7)).join("–"),
  );
  const radios = new Set(technologies.map(({ radio }) => radio));
  const parts = [product && `product ${product}`, ...radios, spans.length > 0 && `${spans.join(", ")} MHz`, position];
  return capitalised(parts.filter(Boolean).join(", ") || "any radio");
}

const meaningText = ({ meaning }: Claim) => (meaning && meaning !== "ignore" ? MEANINGS[meaning] : "Not understood");

function traced(sheet: string, line: ReadingLine, reach: Reach, placed?: Placed): Traced {
  const claim = line.claim as Claim;
  const key = claim.given ?? claim;
  const taking = claim.excuse && claim.given ? undefined : reach.taking.get(key);
  // A result of the lab's is checked in its own row or sum, and tried against no other.
  const near = isStated(claim.meaning) ? undefined : (reach.near.get(key) ?? reach.near.get(placed?.marks));
  return {
    ...line,
    sheet,
    meaning: claim.given && meaningText(claim),
    scope: scopeText(claim.scope, placed?.product),
    reached: taking ?? near,
    isOnlyNear: !taking,
  };
}

/** All that a sheet says, but for the plain cells of its tables. */
function linesOfSheet({ survey, accounts }: Sheet, outcome: Outcome, reach: Reach): Traced[] {
  const [sheet, { sections, placed }] = [survey.sheet.name, survey];
  const headings = sections
    .flatMap((_, at) => headingLines(sections, at, outcome))
    .map((line) => traced(sheet, line, reach));
  const loose = placed.flatMap((one) => placedLines([one], outcome).map((line) => traced(sheet, line, reach, one)));
  const inCells = [...reach.inCells.values()]
    .filter(({ figure }) => figure.given.sheet === sheet)
    .flatMap(({ figure, rows }) =>
      figureLine(figure, {}, outcome).map((line) => ({
        ...traced(sheet, line, reach),
        reached: rows,
        isOnlyNear: false,
      })),
    );
  const passages = accounts.map((account) => ({ ...accountLine(sheet, account, outcome), sheet }));
  return [...headings, ...loose, ...inCells, ...passages].sort((a, b) => a.row - b.row);
}

/** One cell of a table, which its row's entries have read. */
function linesOfCell(sheet: string, cell: string, entries: readonly Entry[], whole: Outcome): Traced[] {
  // The outcome keeps only so many open places.
  const outcome = entries.some((entry) => isOpenAt(entry, cell))
    ? { ...whole, openAt: new Set([`${sheet}!${cell}`]) }
    : whole;
  const index = columnIndex(cell);
  const isOwn = (claim: Claim) => !claim.given && claim.index === index;
  const entry = entries.find(({ plan }) => plan.lane.some(isOwn)) ?? entries[0];
  if (!entry || entry.plan.part.block.isForm || isEmpty(entry.source.cells[index])) return [];
  const ofRow = { sheet, cell, scope: scopeText(entry.scope, entry.product), reached: new Rows().add(entry) };
  const inWords = figuresAmongWords(entry)
    .filter(({ given }) => given.address === cell)
    .flatMap((figure) =>
      figureLine(figure, {}, outcome).map((line) => ({ ...line, ...ofRow, meaning: meaningText(figure.claim) })),
    );
  const column = entry.plan.lane.find(isOwn);
  if (inWords.length > 0 || !column) return inWords;
  const line = columnLine(column, entry.plan, outcome.openAt.has(`${sheet}!${cell}`), outcome, cell);
  return [{ ...line, ...ofRow, meaning: line.takenAs, takenAs: figureOf(locatedIn(entry, column)) }];
}

function explained(line: Traced, { pageOf }: Outcome): Explained {
  const { sheet, cell, rows, words, takenAs, state, why, call, claim, scope, reached, isOnlyNear } = line;
  const isColumn = claim && !claim.given && !line.meaning;
  const meaning = isColumn ? takenAs : line.meaning;
  const isTold = why === `${meaning}.` || why === "Used.";
  const facts = {
    Words: words,
    Meaning: !claim?.excuse && meaning,
    State: state && `${capitalised(state)}. ${isTold ? "" : (why ?? "")}`.trim(),
    Check: call && effectOf(call),
    Scope: state && scope,
    Rows: reached ? `${isOnlyNear ? "Held against " : ""}${reached}` : claim && !isStated(claim.meaning) && "None",
  };
  const page = pageOf?.({ sheet, cell });
  return {
    page,
    place: placeOf(rows ? { sheet: `${sheet}, ${rows.toLowerCase()}`, page } : { sheet, cell, page }),
    title: isColumn ? "A column" : takenAs,
    facts: Object.entries(facts).filter((fact): fact is [string, string] => !!fact[1]),
  };
}

/** A cell's figures; else what its row was taken for. */
function linesAt(cell: string, sheet: Sheet, outcome: Outcome, reach: Reach, entries: readonly Entry[]): Traced[] {
  const [{ name }, row] = [sheet.survey.sheet, rowIn(cell)];
  const inTable = linesOfCell(
    name,
    cell,
    entries.filter(({ plan }) => plan.sheet === name),
    outcome,
  );
  if (inTable.length > 0) return inTable;
  const own = linesOfSheet(sheet, outcome, reach).filter((line) => line.cell === cell && line.claim);
  return own.length > 0
    ? own
    : sheet.accounts
        .filter(({ from, to }) => from <= row && row <= to)
        .map((account) => ({ ...accountLine(name, account, outcome), sheet: name }));
}

/** The parts of a document that were not read. Like ones on a page are told once. */
function passedOver({ survey }: Outcome): Explained[] {
  const parts = new Map(survey.document?.passedOver.map((part) => [`${part.page} ${part.what}`, part]));
  return [...parts.values()].map(({ page, what, why }) => ({
    page,
    place: page ? `Page ${page}` : "The document",
    title: "Passed over",
    facts: Object.entries({ What: what, Why: why }),
  }));
}

/** `entries`: those of the row of the cell that is wanted, on any sheet. */
export function explanationOf(wanted: Wanted, outcome: Outcome, reach: Reach, entries: readonly Entry[]): Explained[] {
  const { sheet, cell, page } = wanted;
  if (sheet && cell) return linesAt(cell, sheet, outcome, reach, entries).map((line) => explained(line, outcome));
  // A table's columns are on every page that has some of its rows.
  const isOnPage = (line: Traced) =>
    outcome.pageOf?.(line) === page || (!line.claim?.given && line.reached?.pages.has(page));
  const figures = (sheet ? [sheet] : outcome.sheets)
    .flatMap((one) => linesOfSheet(one, outcome, reach))
    .filter((line) => line.state && (!page || isOnPage(line)))
    .map((line) => explained(line, outcome));
  const unread = sheet ? [] : passedOver(outcome).filter((part) => !page || part.page === page);
  return [...figures, ...unread].sort((a, b) => (a.page ?? 0) - (b.page ?? 0));
}
