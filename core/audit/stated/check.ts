// Recomputes the lab's own figures and verdict, under the rule that they belong to.
import { type Entry, type Finding, populationIn, remembered, rulesIn, type Transmission } from "../../intake/index.ts";
import type { Edition } from "../../rules/edition.ts";
import { EDITIONS } from "../../rules/registry.ts";
import { judge } from "../judge.ts";
import type { Reading } from "../readings.ts";
import { checkEstimatedSar, checkField, checkRatio, checkSafeDistance } from "./derived.ts";
import { emissionsOf, type Figure, type Lab, warning } from "./lab.ts";
import { checkLimit } from "./limits.ts";
import { checkComparedPower, checkDensity, checkScore } from "./results.ts";

/** Thresholds come first: they tell the rule best. */
const CHECKS = [
  ["stated-threshold", checkLimit],
  ["stated-score", checkScore],
  ["stated-density", checkDensity],
  ["stated-power", checkComparedPower],
  ["stated-field", checkField],
  ["stated-sar", checkEstimatedSar],
  ["stated-distance", checkSafeDistance],
  ["stated-ratio", checkRatio],
] as const;

const saidBy = remembered((heading) => ({ cited: rulesIn(heading), population: populationIn(heading) }));

/** The editions that are cited, or else all; those that were asked for come first. */
function editionsCited(ids: readonly string[], asked: readonly Edition[]): Edition[] {
  const all = [...asked, ...EDITIONS.filter((edition) => !asked.some(({ id }) => id === edition.id))];
  const cited = all.filter(({ id }) => ids.includes(id));
  return cited.length > 0 ? cited : all;
}

/** "SAR test exclusion" is the wording of KDB 447498 D01. */
function candidatesFor({ plan }: Entry, asked: readonly Edition[]): Edition[] {
  const exclusion = plan.lane.some(({ text }) => /test exclusion/i.test(text));
  return editionsCited(plan.citedRules, asked).sort((a, b) =>
    exclusion ? Number(b.id === "fcc-d01") - Number(a.id === "fcc-d01") : 0,
  );
}

/** A column may name its own rule or population. One beside it that names no rule may be for any other. */
function labFor(lab: Lab, { column }: Figure, asked: readonly Edition[]): Lab {
  const { cited, population } = saidBy(column.text);
  const isByColumn = lab.entry.plan.columns[column.meaning ?? "ignore"].some(
    ({ text }) => saidBy(text).cited.length > 0,
  );
  if (!isByColumn && !population) return lab;
  const emissions = lab.emissions.map((emission) => ({ ...emission, population: population ?? emission.population }));
  return { ...lab, emissions, editions: isByColumn ? editionsCited(cited, asked) : lab.editions };
}

/** The lab's verdict is held against its own rule; where nothing tells that, against the rules of this audit. */
function checkVerdict(lab: Lab, asked: readonly Edition[]): Pick<Checked, "findings" | "objections"> {
  const { entry, transmission, readings } = lab;
  const claim =
    entry.stated.find(({ claimsPass }) => claimsPass === false) ?? entry.stated.find(({ claimsPass }) => claimsPass);
  if (!claim) return { findings: [] };
  const editions = lab.editions.filter(
    (edition, i) => i === 0 || asked.includes(edition) || !lab.editions.some((one) => asked.includes(one)),
  );
  const own = editions.map((edition) => judge(edition, { ...transmission, open: [] }, readings, () => {}));
  const at = { code: "verdict-mismatch", sheet: entry.plan.sheet, cell: claim.cell };
  if (!claim.claimsPass) {
    const message =
      "The lab says that this does not pass, though its figures do. It may know something that they don't show. Ask the lab.";
    // A SAR that was measured is the test that the lab called for.
    const asksForTest = (["sar", "required", "exclusion"] as const).some((tag) => claim.column.tags.has(tag));
    const isExplained = own.some(({ verdict }) => verdict !== "pass") || (!!transmission.sar && asksForTest);
    return { findings: [], objections: isExplained ? [] : [{ ...at, severity: "warning", message }] };
  }
  if (!own.every(({ verdict }) => verdict === "evaluation-required")) return { findings: [] };
  const message = `The file says that this passes, but under ${own[0]?.rule} it does not: ${own[0]?.working}. Evaluate it, or correct the file.`;
  return { findings: [{ ...at, severity: "error", message, stated: "Pass", expected: "Evaluation required" }] };
}

export interface Checked {
  findings: Finding[];
  /** They keep the row from passing. */
  objections?: Finding[];
  /** The lab's figures that follow from the row's inputs, and the editions under which they all do. */
  followed: ReadonlySet<Figure>;
  editions: readonly Edition[];
}

const checkOf = ({ column }: Figure) => CHECKS.find(([meaning]) => meaning === column.meaning)?.[1];

/** Two figures that are each right in the other's place are one slip. */
function swapped(lab: Lab, [a, b]: [Figure, Figure], asked: readonly Edition[]): Finding | undefined {
  const fitsAs = (figure: Figure, { printed: { value, step } }: Figure) =>
    !checkOf(figure)?.(labFor({ ...lab, followed: new Set() }, figure, asked), {
      ...figure,
      printed: { ...figure.printed, value, step },
    });
  if (!fitsAs(a, b) || !fitsAs(b, a)) return undefined;
  const message = `${a.cell} and ${b.cell} are swapped: each is right under the other's heading. Swap the columns.`;
  return {
    ...warning(lab, b, "stated-mismatch", message),
    mentions: [a, b].map(({ cell }) => ({ words: `${cell}`, sheet: lab.entry.plan.sheet, cell })),
    stated: `${b.printed.value}`,
    expected: `${a.printed.value}`,
  };
}

export function checkStated(
  entry: Entry,
  transmission: Transmission,
  readings: readonly Reading[],
  asked: readonly Edition[],
): Checked {
  const lab: Lab = {
    entry,
    transmission,
    readings,
    editions: candidatesFor(entry, asked),
    emissions: emissionsOf(transmission, readings),
    followed: new Set(),
  };
  const figures = entry.stated.filter((stated): stated is Figure => stated.printed !== undefined && !stated.isBound);
  const wrong = CHECKS.flatMap(([meaning, check]) =>
    figures
      // The limits of a rule that we lack are not held against ours.
      .filter(
        ({ column }) =>
          column.meaning === meaning &&
          !(
            entry.plan.join.citesOtherRule && ["stated-threshold", "stated-ratio", "stated-distance"].includes(meaning)
          ),
      )
      .flatMap((figure) => {
        const finding = check(labFor(lab, figure, asked), figure);
        return finding ? { figure, finding } : [];
      }),
  );
  const swap = wrong.length === 2 && swapped(lab, wrong.map(({ figure }) => figure) as [Figure, Figure], asked);
  const verdict = checkVerdict(lab, asked);
  const findings = [...(swap ? [swap] : wrong.map(({ finding }) => finding)), ...verdict.findings];
  return { findings, objections: verdict.objections, followed: lab.followed, editions: lab.editions };
}
