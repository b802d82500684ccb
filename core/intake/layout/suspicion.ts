// Tells rows that nobody audits, and that may yet describe a transmitter.

import { address, type Cell, type Row, textOf } from "../../documents/index.ts";
import { isCommonMHz } from "../../quantities/bands.ts";
import { type Amount, amountsIn, type Figure } from "../../quantities/figure.ts";
import { fold } from "../../quantities/fold.ts";
import type { Unit } from "../../quantities/units.ts";
import { looseFigure } from "../columns/column.ts";
import type { Lane } from "../columns/lane.ts";
import { tagsIn } from "../columns/vocabulary.ts";

/** A power that a sentence names. It is harmless if an audited row is as strong in that band. */
export interface Mention {
  cell: string;
  row: number;
  powerMw: number;
  /** The least that its digits may stand for. */
  leastMw: number;
  frequencyMHz: number | undefined;
}

const isFrequency = ({ value, unit, step }: Figure) =>
  unit ? unit.kind === "frequency" : isCommonMHz(value) || (step <= 0.001 && value < 7.2 && isCommonMHz(value * 1000));
const isPower = ({ value, unit }: Figure) =>
  unit ? unit.kind === "power" || unit.kind === "field" : value > -100 && value <= 10_000;

/** Whether cells hold a figure like a frequency, and another like a power. */
export function looksLikeTransmitter(cells: readonly Cell[]): boolean {
  const figures = cells.flatMap((cell) => looseFigure(cell) ?? []);
  const at = figures.findIndex(isFrequency);
  return at >= 0 && figures.some((figure, i) => i !== at && isPower(figure));
}

/** `5, 10, 15, 20` across the top of a regulator's table of thresholds. */
export function isDistanceLadder(row: Row): boolean {
  const steps = row.cells.flatMap(
    (cell) => looseFigure(typeof cell === "string" ? cell.replace(/^at .*?(?=[≤<≥\d])/is, "") : cell)?.value ?? [],
  );
  const rise = (steps[1] ?? 0) - (steps[0] ?? 0);
  return (
    steps.length >= 4 &&
    [5, 10].includes(rise) &&
    steps.slice(0, 4).every((step, i) => step % 5 === 0 && step <= 200 && step === (steps[0] as number) + i * rise)
  );
}

const mentioned = ({ value, step, unit }: Amount & { unit: Unit }): Pick<Mention, "powerMw" | "leastMw"> => ({
  powerMw: unit.toBase(value),
  leastMw: unit.toBase(value - step / 2),
});

/** The power of a form that has no frequency, with its tolerance. */
export function mentionOf(lane: Lane, row: number): Mention | undefined {
  const [power, tolerance] = ["power", "tune-up"].map((wanted) => lane.find(({ meaning }) => meaning === wanted));
  const figure = looseFigure(power?.given?.cell);
  const unit = figure?.unit ?? power?.unit;
  if (!figure || unit?.kind !== "power") return undefined;
  const addedDb = unit.decibel ? (figure.tolerance ?? looseFigure(tolerance?.given?.cell))?.value : 0;
  const amount = addedDb ? { value: figure.value + addedDb, step: 0, unit } : { ...figure, unit };
  return { cell: power?.given?.address ?? "", row, ...mentioned(amount), frequencyMHz: undefined };
}

export function mentionIn(row: Row): Mention | undefined {
  const text = row.cells.slice(0, 50).map(textOf).join(" ; ").slice(0, 1000);
  if (!/\d ?(?:dbm|m?w|㎽)/i.test(text)) return undefined;
  const tags = tagsIn(fold(text));
  if (
    ["limit", "threshold", "exclusion", "other"].some((tag) => tags.has(tag as "limit")) ||
    /[≤<]|(?:less|more|greater) than|below|above|or (?:more|less)/i.test(text)
  )
    return undefined;
  const amounts = amountsIn(text);
  const [frequency, power] = ["frequency", "power"].map((kind) => amounts.find(({ unit }) => unit.kind === kind));
  if (!frequency || !power || frequency.unit.symbol === "Hz") return undefined;
  const cell = address(
    Math.max(
      0,
      row.cells.findIndex((one) => textOf(one).trim()),
    ),
    row.number,
  );
  return {
    cell,
    row: row.number,
    ...mentioned(power),
    frequencyMHz: frequency.unit.toBase(frequency.value),
  };
}
