import { textOf } from "../../documents/index.ts";
import type { Exposure, Population } from "../../quantities/radio.ts";
import type { Column } from "../columns/column.ts";
import { type ExposureWords, exposureIn, populationIn } from "../columns/phrases.ts";
import { remembered } from "../remembered.ts";
import type { Cells } from "./cells.ts";

const UNSTATED: readonly Exposure[] = [];
const BY_LIMIT = new Map<number, ExposureWords>([
  [3, { conditions: ["body", "head"], conflict: false }],
  [7.5, { conditions: ["extremity"], conflict: false }],
]);
const wordsOf = remembered((text) => ({ exposure: exposureIn(text), population: populationIn(text) }));
const wordsIn = (cells: Cells, column: Column) => wordsOf(textOf(cells.at(column)));

interface Said extends ExposureWords {
  column: Column;
}

/** A limit of 3.0 or 7.5 tells the exposure. A table that lists both tells nothing. */
function toldByLimit(cells: Cells): Said | undefined {
  const told = cells.filled("stated-threshold").flatMap((column) => {
    const figure = cells.figure(column, true);
    const words = figure && !cells.unitOf(column, figure) ? BY_LIMIT.get(figure.value) : undefined;
    return words ? { ...words, column } : [];
  });
  return told.every(({ conditions }) => conditions === told[0]?.conditions) ? told[0] : undefined;
}

function saidIn(cells: Cells, sources: readonly Column[]): Said[] {
  const said: Said[] = [];
  for (const column of sources) {
    const { exposure } = wordsIn(cells, column);
    if (exposure) said.push({ conditions: exposure.conditions, conflict: exposure.conflict, column });
  }
  return said;
}

const isLimb = ({ conditions }: Said) => conditions[0] === "extremity";

/** The exposure conditions of a row, the strictest first; none where the sheet does not say. */
export function readConditions(cells: Cells): readonly Exposure[] {
  let said = saidIn(cells, cells.filled("exposure"));
  const limit = cells.plan.columns["stated-threshold"].length > 0 ? toldByLimit(cells) : undefined;
  // The row's own limit of 3.0 is stricter than a note elsewhere that speaks of extremities.
  if (limit) said = [...said.filter((one) => !one.column.given || isLimb(limit) || !isLimb(one)), limit];
  if (said.length === 0 && cells.plan.supplied.exposure && cells.filled("exposure").length === 0)
    said = saidIn(cells, cells.sources("exposure"));
  const [first] = said;
  if (!first) return UNSTATED;
  const odd = said.find((one) => one.conflict || isLimb(one) !== isLimb(first));
  if (!odd) return first.conditions;
  const message =
    "The sheet speaks of 10-g or extremity SAR and also of 1-g, head or body; 10-g is for extremities only. Both readings were judged. State which applies.";
  const note = cells.finding("exposure-conflict", "warning", odd.column, message);
  cells.findings.push(note);
  cells.alternatives.push({ note, shown: true, powerFactor: 1, eirpFactor: 1, exposure: "extremity" });
  return [said.find((one) => !isLimb(one))?.conditions[0] ?? "body", "extremity"];
}

export function readPopulation(cells: Cells): Population {
  let population: Population | undefined;
  for (const sources of [cells.filled("exposure"), cells.sources("population")]) {
    for (const column of sources) {
      const named = wordsIn(cells, column).population;
      if (named === "general") return named;
      // A note that quotes both tiers of a table does not make anyone a worker.
      if (column.meaning === "population" || !column.given) population ??= named;
    }
  }
  return population ?? "general";
}
