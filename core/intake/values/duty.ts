import { textOf } from "../../documents/index.ts";
import { fold } from "../../quantities/fold.ts";
import { fromDb } from "../../quantities/numbers.ts";
import { DB } from "../../quantities/units.ts";
import type { Column } from "../columns/column.ts";
import type { Cells } from "./cells.ts";

const GSM_SLOTS = 8;
const RATIO = /^(\d+(?:[.,]\d+)?) ?([mu]?s)? ?(?:[/:]|of) ?(\d+(?:[.,]\d+)?) ?([mu]?s)?(?: slots?)?$/;
const SLOTS = /^([1-8]) ?(?:tx |up |time ?)?slots?$/;
const SECONDS: Record<string, number> = { s: 1, ms: 1e-3, us: 1e-6 };
const DATE =
  /^\d{1,2}[-/. ](?:jan|feb|m[aä]r|apr|ma[yi]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])|^[a-z]{3}-\d+$|^\d+[-/.]\d+[-/.]\d+|^\d+:\d\d:\d\d|^0\d:\d\d$|月/;

function written(text: string): number | undefined {
  const slots = SLOTS.exec(text)?.[1];
  if (slots) return Number(slots) / GSM_SLOTS;
  const [, on, onUnit = "", period, periodUnit = onUnit] = RATIO.exec(text) ?? [];
  const amount = (digits: string, unit: string) => Number(digits.replace(",", ".")) * (SECONDS[unit] ?? 1);
  return on && period ? amount(on, onUnit || periodUnit) / amount(period, periodUnit) : undefined;
}

function fractionOf(cells: Cells, column: Column): number | undefined {
  const figure = cells.figure(column, true);
  if (!figure) {
    const text = fold(textOf(cells.at(column)));
    if (DATE.test(text))
      return cells.fail(
        "unreadable-value",
        column,
        "is a date or time: the spreadsheet program has converted what was typed. Type it as a percentage.",
      );
    return written(text) ?? (/^(?:cw|continuous)$/.test(text) ? 1 : cells.figure(column)?.value);
  }
  const unit =
    cells.unitOf(column, figure) ??
    (cells.plan.remarks.has("dutyInDb") && /factor/i.test(column.text) ? DB : undefined);
  const value = Math.max(figure.value, figure.end?.value ?? figure.value);
  if (figure.bound === "at-least" || figure.bound === "above") return 1;
  if (unit?.kind === "percent") return unit.toBase(value);
  if (unit?.kind === "ratio") {
    // Reports also give a positive correction, which is added to a measured average to get the power of the burst.
    const factor = fromDb(Math.max(0, value));
    cells.alternative(
      false,
      factor,
      factor,
      column,
      "A duty factor above 0 dB may have to be added to the power. Give the corrected power and the duty cycle in %.",
    );
    return fromDb(Math.min(0, value));
  }
  if (unit && unit.symbol !== "numeric")
    return cells.fail("unreadable-value", column, "is not a duty factor. Write it as 25%, 0.25 or 2/8.");
  if (/slot/i.test(column.text) && !/duty/i.test(column.text) && Number.isInteger(value)) return value / GSM_SLOTS;
  return value > 1
    ? cells.fail("missing-unit", column, "is more than 1 and has no unit. Add % to the cell or its heading.")
    : value;
}

/** "GPRS, 2 slots" gives the duty only where the table has an average beside a raw power, and so can't mean one already averaged. */
function slotsInMode({ plan, labels }: Cells): number | undefined {
  const hasBoth =
    plan.roles.length > 1 &&
    new Set(plan.roles.map(({ column, stage }) => stage === "averaged" || column.tags.has("average"))).size > 1;
  const slots =
    hasBoth && !plan.anchor.tags.has("average") && !plan.anchor.tags.has("peak")
      ? /(?<![\d.])([1-8]) ?(?:tx |up )?slot/i.exec(labels.mode ?? "")?.[1]
      : undefined;
  return slots ? Number(slots) / GSM_SLOTS : undefined;
}

/** The fraction of time on air, or undefined where none is stated. Of several columns, those not in dB count, and the highest. */
export function readDuty(cells: Cells): number | undefined {
  const sources = cells.sources("duty");
  if (sources.length === 0) return slotsInMode(cells);
  const plain =
    sources.length > 1
      ? sources.filter((column) => !column.unit?.decibel && !/factor|slot/i.test(column.text))
      : sources;
  let duty: number | undefined;
  for (const column of plain.length > 0 ? plain : sources) {
    const fraction = fractionOf(cells, column);
    if (fraction === undefined) return undefined;
    if (!(fraction > 0 && fraction <= 1))
      return cells.fail("out-of-range", column, "must be above 0 and at most 100 %.");
    duty = Math.max(duty ?? 0, fraction);
  }
  return duty;
}
