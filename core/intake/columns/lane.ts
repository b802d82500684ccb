import { type Cell, textOf } from "../../documents/index.ts";
import { amountsIn, type Figure } from "../../quantities/figure.ts";
import { type Column, givenColumn, looseFigure } from "./column.ts";
import { holdsFigures, holdsPower, type Meaning } from "./meaning.ts";

/** The columns that describe one transmitter in each row. Tables that stand side by side are lanes of one block. */
export type Lane = Column[];

type Sample = (column: Column) => Cell[];

const of = (columns: Column[], meaning: Meaning) => columns.filter((column) => column.meaning === meaning);
const figuresOf = (cells: Cell[]) => cells.flatMap((cell) => looseFigure(cell) ?? []);

/** Drops the `weak` columns of a meaning where a better one stands beside them. */
function prefer(
  columns: Column[],
  meaning: Meaning,
  weak: (column: Column) => boolean,
  instead: Meaning = "ignore",
): void {
  const all = of(columns, meaning);
  if (all.every(weak)) return;
  for (const column of all) if (!column.mapped && weak(column)) column.meaning = instead;
}

const PMAX_MW = [20, 40, 100, 200];
const SITES_MM = [1000, 3000, 5000, 10_000, 30_000];

/** Beside a radiated figure, a "test distance" of some metres is where that was measured, and not where people are. */
export function isMeasuringDistance({ text, unit }: Column, figures: Figure[], lane: Lane): boolean {
  const lengthsMm = figures.map((figure) => (figure.unit ?? unit)?.toBase(figure.value) ?? 0);
  if (lengthsMm.length === 0 || /separation|exposure|user|body/i.test(text)) return false;
  if (of(lane, "field-strength").length > 0) return lengthsMm.every((mm) => mm >= 1000);
  const isRadiated = of(lane, "power").every(({ tags }) => tags.has("eirp") || tags.has("erp"));
  return (
    isRadiated &&
    /test|^d \(/i.test(text) &&
    of(lane, "stated-density").length === 0 &&
    lengthsMm.every((mm) => SITES_MM.includes(mm))
  );
}

/** Settles what only a column's neighbours can tell. */
export function reconcile(columns: Column[], sample: Sample): Lane {
  const free = columns.filter((column) => !column.mapped);
  for (const column of of(columns, "unit")) {
    const owner = columns.findLast(
      (other) => other.index < column.index && (holdsFigures(other.meaning) || !other.meaning),
    );
    if (owner) owner.unitIndex = column.index;
  }
  if (of(columns, "frequency").length === 0) {
    // A band's name is no frequency: "5 GHz" ends at 5.9. A range or a channel's own figure is.
    const exact = (column: Column) => {
      const figures = figuresOf(sample(column));
      const inHertz = figures.every(({ unit }) => (unit ?? column.unit)?.kind === "frequency");
      return (
        figures.length > 0 &&
        (figures.every(({ end, value }) => end && value > 100) ||
          (inHertz && figures.every(({ end, value }) => end || value > 10)))
      );
    };
    for (const column of free)
      if (column.tags.has("band") && column.meaning === "mode" && exact(column)) column.meaning = "frequency";
    const namesFrequency = (cell: Cell) => amountsIn(textOf(cell)).some(({ unit }) => unit.kind === "frequency");
    for (const column of of(free, "label"))
      if (column.tags.has("channel") && sample(column).some(namesFrequency)) column.meaning = "frequency";
  }
  prefer(columns, "frequency", ({ tags, unit }) => !tags.has("frequency") && !tags.has("channel") && !unit, "label");
  prefer(columns, "frequency", ({ tags }) => tags.has("band") || tags.has("range"), "label");
  prefer(columns, "power", ({ tags }) => tags.has("setting"));
  prefer(columns, "distance", ({ tags }) => !tags.has("distance") || tags.has("safeDistance"));
  if (columns.some(({ amounts }) => amounts.some(({ unit }) => unit.kind === "length"))) {
    for (const column of of(free, "distance")) if (column.tags.has("safeDistance")) column.meaning = "ignore";
  }
  prefer(columns, "product", ({ text }) => !/model|型|모델/i.test(text), "label");
  prefer(columns, "mode", ({ tags }) => !tags.has("mode"), "label");
  const site = of(free, "distance").find((column) => isMeasuringDistance(column, figuresOf(sample(column)), columns));
  if (site && of(columns, "measuring-distance").length === 0) site.meaning = "measuring-distance";
  for (const column of of(free, "power")) {
    // In EN 62479, Pmax is the limit.
    const figures = /^p ?max/i.test(column.text) ? figuresOf(sample(column)) : [];
    if (figures.length > 0 && of(columns, "power").length > 1 && figures.every(({ value }) => PMAX_MW.includes(value)))
      column.meaning = "stated-threshold";
  }
  if (!columns.some((column) => column.meaning === "power")) {
    for (const column of of(free, "stated-power")) column.meaning = "power";
  }
  return columns;
}

export const hasPower = (lane: Lane): boolean =>
  lane.some(({ meaning, unit }) => holdsPower(meaning) || (meaning === "tune-up" && unit?.kind === "power"));

const isWhole = (columns: Column[]) => hasPower(columns) && of(columns, "frequency").length > 0;

/** Cuts a row of headings where it begins anew: after an empty column, or where its frequency heading returns. */
function sideBySide(columns: Column[]): Column[][] {
  for (let cut = 1; cut < columns.length; cut++) {
    const [column, before] = [columns[cut] as Column, columns.slice(0, cut)];
    const gap = column.index > (before.at(-1) as Column).index + 1;
    const again = !holdsPower(column.meaning) && before.some(({ text }) => text === column.text);
    if (!gap && !again && column.meaning !== "frequency") continue;
    const rest = columns.slice(cut);
    if (!isWhole(before) || !isWhole(rest)) continue;
    // Without a gap, the labels at the left serve every lane.
    const shared = gap
      ? []
      : before.filter(({ meaning }) => !holdsFigures(meaning) && !rest.some((other) => other.meaning === meaning));
    return [before, ...sideBySide(rest).map((lane) => [...shared, ...lane])];
  }
  return [columns];
}

/** One lane for each frequency that heads a power column, as in `Power (dBm)` over `2412 MHz`, `2437 MHz`. */
function byHeadedFrequency(columns: Column[]): Column[][] {
  const frequencyOf = (column: Column) =>
    holdsPower(column.meaning)
      ? column.amounts.find(
          ({ unit, value }) => unit.kind === "frequency" && (unit.symbol !== "GHz" || !Number.isInteger(value * 10)),
        )
      : undefined;
  if (of(columns, "frequency").length > 0 || !columns.some(frequencyOf)) return [columns];
  const lanes = new Map<string, Column[]>();
  const shared = columns.filter((column) => !frequencyOf(column));
  for (const column of columns) {
    const amount = frequencyOf(column);
    if (!amount) continue;
    const cell = `${amount.value} ${amount.unit.symbol}`;
    lanes.set(cell, [...(lanes.get(cell) ?? [...shared, givenColumn(cell, { cell }, "frequency")]), column]);
  }
  return [...lanes.values()];
}

export const lanesOf = (columns: Column[], sample: Sample): Lane[] =>
  sideBySide(columns).flatMap((lane) => byHeadedFrequency(reconcile(lane, sample)));
