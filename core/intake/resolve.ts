// Gives each table of a scanned sheet the facts that hold for it, and a plan; or says what it lacks.
import { textOf } from "../documents/index.ts";
import { type Column, looseFigure } from "./columns/column.ts";
import { hasPower, isMeasuringDistance, type Lane } from "./columns/lane.ts";
import { rulesIn } from "./columns/phrases.ts";
import { quoted } from "./finding.ts";
import type { Account } from "./layout/accounts.ts";
import type { Fact, Section } from "./layout/block.ts";
import { FactScope } from "./layout/fact-scope.ts";
import { headingFacts } from "./layout/prose.ts";
import type { Scan } from "./layout/scanner.ts";
import { type Mention, mentionOf } from "./layout/suspicion.ts";
import { type Plan, planOf, type Supplied } from "./plan.ts";

export interface Resolved {
  /** The sections that are audited, in order. */
  sections: Section[];
  /** Every other filled row. */
  accounts: Account[];
  mentions: Mention[];
  /** Its lines that name the product, the applicant or the report. */
  identity: Fact[];
  /** What keeps each block that may hold transmitters from being audited. */
  lacking: { row: number; text: string; lacks: string }[];
}

const MOST_LANES_ASKED = 20;

/** "Distance: 3 m" beside a radiated figure is where that was measured. Then it is no table's separation. */
function markMeasuringDistances(facts: Fact[], sections: Section[]): void {
  const isRadiated = ({ meaning, tags }: Column) => meaning === "field-strength" || tags.has("eirp") || tags.has("erp");
  const lanes = sections
    .flatMap(({ block }) => block.lanes)
    .filter((lane) => lane.some(isRadiated))
    .slice(0, MOST_LANES_ASKED);
  for (const fact of facts) {
    const figure = fact.column.meaning === "distance" ? looseFigure(fact.column.given?.cell) : undefined;
    if (figure && lanes.some((lane) => isMeasuringDistance(fact.column, [figure], lane)))
      fact.column = { ...fact.column, meaning: "measuring-distance" };
  }
}

function plansOf(
  section: Section,
  scope: FactScope,
  scan: Scan,
  sheet: string,
  supplied: Supplied,
  known: Map<Lane, Plan>,
): Plan[] {
  const { block } = section;
  if (
    block.lanes.some(
      (lane) => lane.some(({ tags }) => tags.has("reference")) && !lane.some(({ meaning }) => meaning === "power"),
    )
  )
    return [];
  return block.lanes.filter(hasPower).flatMap((lane) => {
    const headed = block.isForm
      ? []
      : headingFacts(lane, block.headingRow).filter((fact) => !lane.some(({ meaning }) => meaning === fact.meaning));
    const own = [...lane, ...headed];
    const found = scope.factsFor(
      section,
      (wanted) => wanted === "gain" || !own.some(({ meaning }) => meaning === wanted),
    );
    // A directional gain holds beside a column of gains too.
    const adds = ({ meaning, tags }: Column) =>
      meaning !== "gain" || tags.has("directional") || !lane.some((column) => column.meaning === "gain");
    const facts = [...headed, ...found.filter(adds)];
    if (!supplied.frequency && ![...lane, ...facts].some(({ meaning }) => meaning === "frequency")) return [];
    const cited = [rulesIn(block.title), rulesIn(sheet), [...scan.citedRules]].find((rules) => rules.length > 0) ?? [];
    const plan = planOf(
      lane,
      facts,
      {
        sheet,
        title: block.title,
        fields: block.fields,
        supplied,
        remarks: scan.remarks,
        citedRules: cited,
      },
      known.get(lane),
    );
    known.set(lane, plan);
    return plan;
  });
}

export function resolve(scan: Scan, sheet: string, supplied: Supplied): Resolved {
  const all = scan.sections.sort((a, b) => a.top - b.top);
  const shared = all.filter(({ block }) => block.isForm).length === 1;
  // The tolerance of a form's target power is no other power's.
  const hasTarget = scan.formFacts.some(({ column }) => column.tags.has("target"));
  const isShared = ({ column: { meaning } }: Fact) =>
    meaning === "product" || (shared && !(hasTarget && meaning === "tune-up"));
  const facts = [...scan.facts, ...scan.formFacts.filter(isShared)];
  const asides = scan.accounts.flatMap(({ from, to, kind }) =>
    kind === "note" || kind === "fact" ? Array.from({ length: to - from + 1 }, (_, i) => from + i) : [],
  );
  markMeasuringDistances(facts, all);
  const scope = new FactScope(all, facts, scan.notes, asides);
  const known = new Map<Lane, Plan>();
  const { accounts, mentions } = scan;
  const lacking: Resolved["lacking"] = [];
  for (const section of all) {
    const { block, from, to } = section;
    section.plans = from <= to ? plansOf(section, scope, scan, sheet, supplied, known) : [];
    if (section.plans.length > 0) continue;
    const lane = block.lanes[0] ?? [];
    const lacks =
      from > to
        ? "rows of figures"
        : [!lane.some(({ meaning }) => meaning === "frequency") && "a frequency", !hasPower(lane) && "a power"]
            .filter(Boolean)
            .join(" and ");
    if (section.top === block.top) lacking.push({ row: block.top, text: block.text, lacks: lacks || "a transmitter" });
    if (from > to) continue;
    if (block.isForm && !block.suspect) mentions.push(...block.lanes.flatMap((one) => mentionOf(one, from) ?? []));
    if (block.suspect || !block.isForm)
      accounts.push({
        kind: block.suspect ? "not-audited" : "reference",
        from,
        to,
        text: `Under ${quoted(block.text)}, which lacks ${lacks || "a transmitter"}`,
      });
  }
  const identity = [...scan.facts, ...scan.formFacts].filter(
    ({ column }) => (column.tags.has("identity") || column.meaning === "product") && textOf(column.given?.cell),
  );
  return { sections: all.filter(({ plans }) => plans.length > 0), accounts, mentions, identity, lacking };
}
