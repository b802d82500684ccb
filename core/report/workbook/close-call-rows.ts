// The Summary's list of the excused figures that a pass hangs on.
import type { Outcome } from "../../audit/audit.ts";
import { type CloseCall, MOST_TRIED_ROWS } from "../../audit/close-calls.ts";
import { excuseOf } from "../../audit/states.ts";
import type { Excused } from "../../intake/index.ts";
import { effectOf, figureOf, wordsOf } from "../reading-lines.ts";
import { count, grouped, placeOf } from "../words.ts";
import { box, type Item, placeBox } from "../xlsx/page.ts";
import { READING } from "./reading-page.ts";

const MOST_LISTED = 6;

interface Group {
  first: CloseCall;
  excuse: Excused;
  size: number;
  /** How many groups before it have the same excuse. */
  turn: number;
}

/** The figures with the same words and excuse share a line. The excuses take turns, so that a common one hides no other. */
function groupsOf(calls: readonly CloseCall[]): Group[] {
  const [groups, turns] = [new Map<string, Group>(), new Map<string, number>()];
  for (const call of calls) {
    const excuse = call.claim.excuse as Excused;
    const key = `${excuse.id} ${call.claim.text}`;
    const group = groups.get(key) ?? { first: call, excuse, size: 0, turn: turns.get(excuse.id) ?? 0 };
    if (group.size++ === 0) turns.set(excuse.id, group.turn + 1);
    groups.set(key, group);
  }
  return [...groups.values()].sort((a, b) => a.turn - b.turn);
}

function rowOf({ first, excuse, size }: Group, { pageOf }: Outcome, across: number): Item[] {
  const place = { sheet: first.given.sheet, cell: first.given.address };
  return [
    placeBox(place.sheet, place.cell, placeOf({ ...place, page: pageOf?.(place) })),
    box(`${figureOf(first)}${size > 1 ? ` and ${grouped(size - 1)} more` : ""}`, "label"),
    box(wordsOf(first), "text", 2),
    box(excuseOf(excuse), "text", 2),
    box(effectOf(first), "text", across - 6),
  ];
}

/** `across`: how many columns the Summary has. */
export function closeCallRows(outcome: Outcome, across: number): Item[][] {
  const groups = groupsOf(outcome.closeCalls.all);
  if (groups.length === 0) return [];
  const more = groups.slice(MOST_LISTED).reduce((sum, { size }) => sum + size, 0);
  const tried = outcome.closeCalls.isPartial
    ? ` They were tried against the ${MOST_TRIED_ROWS} passing rows with the least margin.`
    : "";
  const rest = `${count(more, "more figure")} of this kind ${more === 1 ? "is" : "are"} not listed. See ${READING}.`;
  return [
    [],
    [box("Excused figures to check", "section")],
    [
      box(
        `Their words say that these figures are something else, so they changed no verdict. Check that this is so.${tried}`,
        "remark",
        across,
      ),
    ],
    [
      box("Where", "heading"),
      box("Figure", "heading"),
      box("It says", "heading", 2),
      box("Excuse", "heading", 2),
      box("Without the excuse", "heading", across - 6),
    ],
    ...groups.slice(0, MOST_LISTED).map((group) => rowOf(group, outcome, across)),
    ...(more > 0 ? [[{ ...box(rest, "link", across), link: { page: READING } }]] : []),
  ];
}
