// What became of each column, figure and line of a sheet. The sheet Reading and `explain` both show these.
import type { Outcome } from "../audit/audit.ts";
import type { CloseCall } from "../audit/close-calls.ts";
import { type State, stateOf, stateOfColumn } from "../audit/states.ts";
import { address, columnLetters, textOf } from "../documents/index.ts";
import {
  ACCOUNT_KINDS,
  type Account,
  type Claim,
  excerpt,
  holdsFigures,
  isStated,
  type Located,
  type Placed,
  type Plan,
  type Section,
  unitOfClaim,
} from "../intake/index.ts";
import { describeColumn } from "./column-words.ts";

export interface ReadingLine {
  /** The row at which it is listed, and the cell that it is about. */
  row: number;
  cell: string;
  /** Of a run of rows, their numbers. */
  rows?: string;
  words: string;
  /** A figure's value; else what the column or the rows were taken for. */
  takenAs: string;
  state?: State;
  why?: string;
  claim?: Claim;
  /** Of an excused figure, what hangs on the excuse. */
  call?: CloseCall;
}

const LONGEST_WORDS = 160;
const [BEFORE, AFTER] = [90, 50];

export const rowsText = (from: number, to: number): string => (from === to ? `Row ${from}` : `Rows ${from}–${to}`);
export const capitalised = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());

/** Its label, or its line. Of a line that is too long, the words on either side of it. */
export function wordsOf({ claim: { figure, text }, given, line }: Located): string {
  if (!given.inProse) return excerpt(text || line, LONGEST_WORDS);
  const whole = excerpt(line, LONGEST_WORDS);
  if (!whole.endsWith("…") || figure?.setting !== "sentence") return whole;
  const { before, after } = figure;
  const start = before.length > BEFORE ? `…${before.slice(-BEFORE).replace(/^\S* /, "")}` : before;
  const end = after.length > AFTER ? `${after.slice(0, AFTER).replace(/ \S*$/, "")}…` : after;
  return `${start}${figure.text}${end}`;
}

/** With its unit, which a sentence holds in lower case and a label may hold in its place. */
export function figureOf({ claim, given }: Located): string {
  const text = excerpt(textOf(given.cell));
  const own = unitOfClaim({ ...claim, given, unit: undefined });
  if (!own) return claim.unit ? `${text} ${claim.unit.symbol}` : text;
  return given.inProse ? text.replaceAll(own.symbol.toLowerCase(), own.symbol) : text;
}

export const effectOf = ({ role, entry, inSum }: CloseCall): string =>
  `Taken as ${role}, it would keep ${inSum ? "a sum with " : ""}row ${entry.source.number} of ${entry.plan.sheet} from passing.`;

export function figureLine(figure: Located, marks: Partial<Placed["marks"]>, outcome: Outcome): ReadingLine[] {
  const { claim, given } = figure;
  const [state, why] = stateOf({ ...claim, given }, marks, outcome) ?? [];
  const { row, address: cell } = given;
  return state
    ? [
        {
          row,
          cell,
          words: wordsOf(figure),
          takenAs: figureOf(figure),
          state,
          why,
          claim,
          call: outcome.closeCalls.of(claim, given),
        },
      ]
    : [];
}

/** `isOpen`: one of its figures is. `only`: the one cell of it that is meant. */
export function columnLine(
  column: Claim,
  plan: Plan,
  isOpen: boolean,
  { closeCalls, setAside }: Outcome,
  only?: string,
): ReadingLine {
  const { top, headingRow } = plan.part.block;
  const cell = address(column.index, headingRow);
  const reason = setAside.get(`${plan.sheet}!${cell}`) ?? setAside.get(`${plan.sheet}!${only}`);
  const [understood, use] = describeColumn(column, plan);
  const isSpare = plan.roles.find((role) => role.column === column && role.spare);
  const taken: State = isSpare?.peak ? "explained" : isSpare || isStated(column.meaning) ? "recomputed" : "used";
  const [state, why] =
    holdsFigures(column.meaning) && !isOpen
      ? [taken, use]
      : !column.meaning || column.excuse || isOpen
        ? stateOfColumn(column, isOpen, reason)
        : [undefined, use];
  return {
    row: top,
    cell,
    words: excerpt(column.text, 200) || "(no heading)",
    takenAs: `${understood}${column.unit ? `, in ${column.unit.symbol}` : ""}`,
    state,
    why,
    claim: column,
    call: closeCalls.of(column),
  };
}

/** A table's columns, and the figures in its headings; nothing for a section in which a table goes on. */
export function headingLines(sections: readonly Section[], at: number, outcome: Outcome): ReadingLine[] {
  const [{ sheet, block, from, plans }, { openAt }] = [sections[at] as Section, outcome];
  if (sections[at - 1]?.block === block) return [];
  let last = at;
  while (sections[last + 1]?.block === block) last++;
  const { to } = sections[last] as Section;
  const open = new Set(
    [...openAt].flatMap((place) => {
      const row = Number(place.replace(/.*\D/s, ""));
      return place.startsWith(`${sheet}!`) && row >= from && row <= to ? place.replace(/\d+$/, "") : [];
    }),
  );
  const seen = new Set<Claim>();
  const columns = (block.isForm ? [] : plans).flatMap((plan) =>
    plan.lane
      .filter((column) => !column.given && !seen.has(column) && seen.add(column))
      .map((column) => columnLine(column, plan, open.has(`${sheet}!${columnLetters(column.index)}`), outcome)),
  );
  const headed = block.headed
    .filter(({ meaning }) => meaning !== "exposure")
    .map((claim): ReadingLine => {
      const cell = claim.given?.address ?? "";
      const [state, why] = claim.excuse ? stateOfColumn(claim, false) : [];
      return {
        row: block.top,
        cell,
        words: excerpt(claim.text, 200),
        takenAs: textOf(claim.given?.cell),
        state: state ?? (openAt.has(`${sheet}!${cell}`) ? "open" : holdsFigures(claim.meaning) ? "used" : "no worse"),
        why: why ?? "Stated in a heading.",
        claim,
      };
    });
  return [...columns, ...headed];
}

/** The figures that stand outside the tables of transmitters. */
export const placedLines = (placed: readonly Placed[], outcome: Outcome): ReadingLine[] =>
  placed.flatMap(({ claim, note, marks }) =>
    claim.given ? figureLine({ claim, given: claim.given as Located["given"], line: note.text }, marks, outcome) : [],
  );

export function accountLine(sheet: string, { kind, from, to, text }: Account, { setAside }: Outcome): ReadingLine {
  const reason = setAside.get(`${sheet}!A${from}`);
  return {
    row: from,
    cell: `A${from}`,
    rows: rowsText(from, to),
    words: text,
    takenAs: ACCOUNT_KINDS[kind],
    state: kind === "not-audited" ? (reason ? "explained" : "open") : kind === "rule" ? "recomputed" : undefined,
    why: reason && `It was set aside: ${reason}`,
  };
}
