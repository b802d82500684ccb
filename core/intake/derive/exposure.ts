import { textOf } from "../../documents/index.ts";
import type { Exposure, Population } from "../../quantities/radio.ts";
import { restsOn } from "../../rules/cited.ts";
import { GROUND_REFLECTION } from "../../rules/power-density.ts";
import { answerIn, type Claim, type ExposureWords, exposureIn, populationIn } from "../lexicon/index.ts";
import { remembered } from "../remembered.ts";
import type { Cells } from "./cells.ts";
import { hasWorkersLimit } from "./recomputed.ts";

const UNSTATED: readonly Exposure[] = [];
const BY_LIMIT = new Map<number, ExposureWords>([
  [3, { conditions: ["body", "head"], conflict: false }],
  [7.5, { conditions: ["extremity"], conflict: false }],
]);
const wordsOf = remembered((text) => ({ exposure: exposureIn(text), population: populationIn(text) }));
const wordsIn = (cells: Cells, claim: Claim) => wordsOf(textOf(cells.at(claim)));

interface Said extends ExposureWords {
  claim: Claim;
}

const isLimb = ({ conditions }: Said) => conditions[0] === "extremity";

/** A limit of 3.0 or 7.5 tells the exposure. A table that lists both tells nothing. */
function toldByLimit(cells: Cells): Said[] {
  const told = cells.filled("stated-threshold").flatMap((claim) => {
    const figure = cells.figure(claim, true);
    const words = figure && !cells.unitOf(claim, figure) ? BY_LIMIT.get(figure.value) : undefined;
    return words ? { ...words, claim } : [];
  });
  return told.every(({ conditions }) => conditions === told[0]?.conditions) ? told.slice(0, 1) : [];
}

function saidIn(cells: Cells, claims: readonly Claim[]): Said[] {
  const said: Said[] = [];
  for (const claim of claims) {
    const { exposure } = wordsIn(cells, claim);
    if (exposure) said.push({ conditions: exposure.conditions, conflict: exposure.conflict, claim });
  }
  return said;
}

function allSaid(cells: Cells): Said[] {
  const own = cells.filled("exposure");
  // A table with distances of its own is about a position of its own.
  const mayBorrow = cells.plan.columns.distance.length === 0;
  const sources =
    own.length > 0
      ? own
      : cells.joined("exposure").flatMap(({ claim, fromRow }) => (fromRow && !mayBorrow ? [] : claim));
  let said = saidIn(cells, sources);
  if (cells.offers.length === 0 && cells.plan.columns["stated-threshold"].length === 0 && sources.length > 0)
    return said;
  // Sentences that name 1-g here and 10-g there only quote the rule.
  if (said.some(isLimb) && !said.every(isLimb))
    said = said.filter(
      ({ claim, conflict }) => !claim.given?.inProse || conflict || said.some((one) => !one.claim.given?.inProse),
    );
  const limit = toldByLimit(cells);
  // The row's own limit of 3.0 is stricter than a note elsewhere that speaks of extremities.
  said = [...said.filter((one) => !one.claim.given || !isLimb(one) || limit.every(isLimb)), ...limit];
  const others = saidIn(
    cells,
    cells.nearOf("exposure", ({ claim }) => !sources.includes(claim)).map(({ claim }) => claim),
  );
  const implant = others.filter(({ conditions }) => conditions[0] === "implant");
  if (said.length > 0 && said.every(isLimb))
    said.push(
      ...others.filter(
        (one) => !one.conditions.includes("extremity") && !(one.conditions.length > 1 && one.claim.given?.inProse),
      ),
    );
  return said.length + sources.length + implant.length > 0
    ? [...implant, ...said]
    : saidIn(cells, cells.supplied("exposure"));
}

/** The exposure conditions of a row, the strictest first; none where the file does not say. */
export function readConditions(cells: Cells): readonly Exposure[] {
  const said = allSaid(cells);
  const first = said.length > 1 ? (said.find(({ conditions }) => conditions[0] === "implant") ?? said[0]) : said[0];
  if (!first) return UNSTATED;
  const odd = first.conditions[0] !== "implant" && said.find((one) => one.conflict || isLimb(one) !== isLimb(first));
  if (!odd) return first.conditions;
  const message =
    "The file speaks of 10-g or extremity SAR and also of 1-g, head or body; 10-g is for extremities only. Both readings were judged. State which applies.";
  cells.report("exposure-conflict", "warning", odd.claim, message);
  cells.alternative(odd.claim, message, { shown: true, exposure: "extremity" }, "exposure-conflict");
  return [said.find((one) => !isLimb(one))?.conditions[0] ?? "body", "extremity"];
}

/** Workers only where nothing that concerns the row speaks of the public. A mere mention of them needs their limit in the row too. */
export function readPopulation(cells: Cells): Population {
  let population: Population | undefined;
  for (const claims of [
    cells.filled("exposure"),
    cells.sources("population"),
    cells.rivals("population", []).map(({ claim }) => claim),
  ]) {
    for (const claim of claims) {
      const named = wordsIn(cells, claim).population;
      if (named === "general") return named;
      if (!cells.offers.some((offer) => offer.claim === claim) || cells.stated("population").includes(claim))
        population ??= named;
    }
  }
  return (
    population ??
    (cells.says("of-workers") && !cells.says("of-public") && hasWorkersLimit(cells) ? "occupational" : "general")
  );
}

/** The factor on the power density, where the file applies ground reflection. */
export function readReflection(cells: Cells): number | undefined {
  let factor = 1;
  for (const claim of cells.stated("reflection")) {
    const own = cells.figure(claim, true)?.value;
    const isApplied = own === undefined ? answerIn(textOf(cells.at(claim))) !== false : own > 0 && own < 1;
    if (isApplied)
      for (const note of restsOn(GROUND_REFLECTION)) cells.report(note.code, note.severity, claim, note.message);
    factor = Math.max(factor, isApplied ? GROUND_REFLECTION.value : (own ?? 1));
  }
  return factor > 1 ? factor : undefined;
}
