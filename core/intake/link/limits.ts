// A table of bands and powers under the word Limits holds a radio standard's ceilings, and no transmitters.
import { type Claim, fateUnder, holdsFigures } from "../lexicon/index.ts";
import { looseFigure, type Table } from "../structure/index.ts";
import type { Rubric } from "./sections.ts";
import type { Reading } from "./tables.ts";

/** The table as a list of excused figures, if every column of figures in it has an excuse as a limit. */
export function asLimits(reading: Reading, { headings }: Table, { amongRules, title }: Rubric): Reading | undefined {
  if (!amongRules || reading.kind === "rule") return undefined;
  const figuresOf = (column: Claim) =>
    headings.find(({ index }) => index === column.index)?.sample.flatMap((cell) => looseFigure(cell) ?? []) ?? [];
  const columns = reading.lanes.flat();
  const bands = columns.filter(({ meaning }) => meaning === "frequency").flatMap(figuresOf);
  if (bands.length === 0 || !bands.every(({ end }) => end) || !columns.some(({ meaning }) => meaning === "power"))
    return undefined;
  const excused = (column: Claim): Claim => {
    if (!holdsFigures(column.meaning) || column.mapped) return column;
    const figures = figuresOf(column);
    const values = figures.map(({ value }) => value);
    const more = { beside: "bands", meaning: column.meaning, title: title.toLowerCase(), values } as const;
    return { ...column, ...fateUnder(column, column.unit ?? figures[0]?.unit, more) };
  };
  const lanes = reading.lanes.map((lane) => lane.map(excused));
  return lanes.flat().some(({ meaning }) => holdsFigures(meaning)) ? undefined : { lanes, kind: "list" };
}
