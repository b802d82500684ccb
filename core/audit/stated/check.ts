// Recomputes the lab's own figures and verdict, under the rule that they belong to.
import {
  type Entry,
  type Finding,
  populationIn,
  remembered,
  rulesIn,
  type Stated,
  type Transmission,
} from "../../intake/index.ts";
import type { Edition } from "../../rules/edition.ts";
import { EDITIONS } from "../../rules/registry.ts";
import { judge } from "../judge.ts";
import type { Reading } from "../readings.ts";
import type { Result } from "../result.ts";
import { emissionsOf, type Figure, type Lab } from "./lab.ts";
import { checkLimit } from "./limits.ts";
import { checkComparedPower, checkDensity, checkScore } from "./results.ts";

/** Thresholds come first: they tell the rule best. */
const CHECKS = [
  ["stated-threshold", checkLimit],
  ["stated-score", checkScore],
  ["stated-density", checkDensity],
  ["stated-power", checkComparedPower],
] as const;

const saidBy = remembered((heading) => ({ cited: rulesIn(heading), population: populationIn(heading) }));

/** The editions that are cited, or else all; those that were asked for come first. */
function editionsCited(prefixes: readonly string[], asked: readonly Edition[]): Edition[] {
  const all = [...asked, ...EDITIONS.filter((edition) => !asked.some(({ id }) => id === edition.id))];
  const cited = all.filter(({ id }) => prefixes.some((prefix) => id.startsWith(prefix)));
  return cited.length > 0 ? cited : all;
}

/** "SAR test exclusion" is the wording of KDB 447498 D01. */
function candidatesFor({ plan }: Entry, asked: readonly Edition[]): Edition[] {
  const exclusion = plan.lane.some(({ text }) => /test exclusion/i.test(text));
  return editionsCited(plan.citedRules, asked).sort((a, b) =>
    exclusion ? Number(b.id === "fcc-d01") - Number(a.id === "fcc-d01") : 0,
  );
}

/** A column may name its own rule or population, beside another for the other. */
function labFor(lab: Lab, { column }: Figure, asked: readonly Edition[]): Lab {
  const { cited, population } = saidBy(column.text);
  if (cited.length === 0 && !population) return lab;
  const emissions = lab.emissions.map((emission) => ({ ...emission, population: population ?? emission.population }));
  return { ...lab, emissions, editions: cited.length > 0 ? editionsCited(cited, asked) : lab.editions };
}

function checkVerdict(lab: Lab, claim: Stated, results: readonly Result[]): Finding | undefined {
  const asked = (edition: Edition) => results.find(({ rule }) => rule === edition.id);
  // Where nothing tells the lab's rule, its verdict is held against the rules of this audit.
  const isUntold = lab.editions.length >= EDITIONS.length;
  const editions = isUntold ? lab.editions.filter((edition, i) => i === 0 || asked(edition)) : lab.editions;
  const own = (editions.some(asked) ? editions.filter((edition, i) => i === 0 || asked(edition)) : editions).map(
    (edition) => asked(edition) ?? judge(edition, lab.transmission, lab.readings, () => {}),
  );
  if (!own.every(({ verdict }) => verdict === "evaluation-required")) return undefined;
  const { rule, working } = own[0] as Result;
  const message = `The sheet says that this passes, but under ${rule} it does not: ${working}. Evaluate it, or correct the sheet.`;
  return { code: "verdict-mismatch", severity: "error", sheet: lab.entry.plan.sheet, cell: claim.cell, message };
}

export function checkStated(
  entry: Entry,
  transmission: Transmission,
  readings: readonly Reading[],
  asked: readonly Edition[],
  results: readonly Result[],
): Finding[] {
  const lab: Lab = {
    entry,
    transmission,
    readings,
    editions: candidatesFor(entry, asked),
    emissions: emissionsOf(transmission, readings),
  };
  const figures = entry.stated.filter((stated): stated is Figure => stated.printed !== undefined);
  const findings = CHECKS.flatMap(([meaning, check]) =>
    figures
      .filter(({ column }) => column.meaning === meaning)
      .flatMap((figure) => check(labFor(lab, figure, asked), figure) ?? []),
  );
  const claim = entry.stated.find(({ claimsPass }) => claimsPass);
  const wrong =
    claim && !entry.stated.some(({ claimsPass }) => claimsPass === false) && checkVerdict(lab, claim, results);
  return wrong ? [...findings, wrong] : findings;
}
