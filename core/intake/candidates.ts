// Turns the choices that a table's words leave into its few candidates, and takes the one that the lab's results bear out.
import type { Sheet } from "../documents/index.ts";
import type { RowComments } from "./comments.ts";
import { type Entry, type Plan, planOf, readEntry, type Unclear, unclearIn } from "./derive/index.ts";
import type { Claim } from "./lexicon/index.ts";
import { linesOf, type Section } from "./lines.ts";
import { hasPower, type Lane } from "./link/index.ts";

/** One way to read a table, with its first rows read that way. */
export interface Candidate {
  lane: Lane;
  /** Those of its claims that are not what the words first suggest. */
  changed: readonly Claim[];
  entries: readonly Entry[];
}

export interface Chosen {
  /** The first is taken, and any others are further readings. */
  candidates: readonly Candidate[];
  isInDoubt: boolean;
}

/** Holds the candidates against the lab's results. The first is what the words suggest, and the rest are read on demand. */
export type Chooser = (first: Candidate, others: () => Candidate[]) => Chosen;

/** A table's lane, or a form's, with its plan in each of its parts. */
interface Table {
  lane: Lane;
  sections: Section[];
  entries: Entry[];
}

const MOST_CANDIDATES = 16;
const MOST_ROWS = 200;

/** Every needed choice made, and then as few of the others as can be. */
function combinations(choices: readonly Unclear[]): [Unclear, Claim][][] {
  const either = (made: [Unclear, Claim][][], choice: Unclear) =>
    made.flatMap((some) => choice.options.map((option): [Unclear, Claim][] => [...some, [choice, option]]));
  let all: [Unclear, Claim][][] = [[]];
  for (const choice of choices.toSorted((a, b) => Number(b.isNeeded) - Number(a.isNeeded)))
    all = [...(choice.isNeeded ? [] : all), ...either(all, choice)]
      .sort((a, b) => a.length - b.length)
      .slice(0, MOST_CANDIDATES);
  return all.filter(({ length }) => length > 0);
}

const laneWith = (lane: Lane, made: [Unclear, Claim][]): Lane => [
  ...lane.map((claim) => made.find(([choice]) => choice.claim === claim)?.[1] ?? claim),
  ...made.flatMap(([choice, option]) => (choice.claim ? [] : option)),
];

const planWith = ({ part, join, citedRules }: Plan, lane: Lane) => planOf(lane, part, join, citedRules);

/** What is only tried goes into no result. */
function readWith(lane: Lane, { plan, source, ...labels }: Entry): Entry {
  const tried = planWith({ ...plan, join: { ...plan.join, used: new Set() } }, lane);
  return readEntry(tried, source, labels.lane, labels);
}

function settle({ lane, sections, entries }: Table, loose: readonly Claim[], choose: Chooser): void {
  const choices = unclearIn(lane, entries, loose);
  if (choices.length === 0) return;
  const { candidates, isInDoubt } = choose({ lane, changed: [], entries }, () =>
    combinations(choices).flatMap((made) => {
      const own = laneWith(lane, made);
      if (!hasPower(own)) return [];
      return {
        lane: own,
        changed: made.map(([, option]) => option),
        entries: entries.map((entry) => readWith(own, entry)),
      };
    }),
  );
  const [taken, ...others] = candidates.map((one) => one.lane) as [Lane, ...Lane[]];
  // What is excused, or stands outside the table, was not read into the figures that differ.
  const unclear = choices.flatMap(({ claim }) => (claim && !claim.excuse ? claim : []));
  const doubt = isInDoubt && unclear.length > 0 ? { unclear } : undefined;
  for (const section of sections) {
    const at = section.plans.findIndex((plan) => plan.lane === lane);
    const plan = section.plans[at] as Plan;
    section.block.lanes[at] = taken;
    section.plans[at] = {
      ...planWith(plan, taken),
      others: others.length > 0 ? others.map((other) => planWith(plan, other)) : undefined,
      doubt,
    };
    for (const { given } of taken.filter((claim) => !lane.includes(claim))) if (given) plan.join.used.add(given);
  }
}

/** With no result, and no second figure to convert to, a lab has worked nothing out. A form's result may stand elsewhere. */
const mayProve = ({ lane, concludes, roles, part }: Plan) =>
  concludes || roles.length > 1 || part.from === part.to || lane.some(({ meaning }) => !meaning);

/** Settles a form, which is one row. */
export function settleForm(section: Section, read: (plan: Plan) => Entry, loose: readonly Claim[], choose: Chooser) {
  for (const plan of section.plans.filter(mayProve))
    settle({ lane: plan.lane, sections: [section], entries: [read(plan)] }, loose, choose);
}

/** Settles the tables of a sheet by their first rows. */
export async function settleTables(
  survey: { sheet: Sheet; sections: Section[]; comments: RowComments },
  loose: readonly Claim[],
  choose: Chooser,
): Promise<void> {
  const tables = new Map<Lane, Table>();
  let lastRow = 0;
  for (const section of survey.sections) {
    for (const { lane } of section.plans.filter(mayProve)) {
      const table = tables.get(lane) ?? { lane, sections: [], entries: [] };
      tables.set(lane, table);
      if (table.sections.push(section) <= MOST_ROWS) lastRow = Math.min(section.to, section.from + MOST_ROWS);
    }
  }
  if (tables.size === 0) return;
  for await (const lines of linesOf(survey, [])) {
    for (const entry of lines.flatMap(({ entries }) => entries)) {
      const entries = tables.get(entry.plan.lane)?.entries;
      if (entries && entries.length < MOST_ROWS) entries.push(entry);
    }
    if ((lines.at(-1)?.row.number ?? 0) >= lastRow) break;
  }
  for (const table of tables.values()) settle(table, loose, choose);
}
