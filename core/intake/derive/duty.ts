import { textOf } from "../../documents/index.ts";
import { fold } from "../../quantities/fold.ts";
import { fromDb, show } from "../../quantities/numbers.ts";
import { DB, type Unit } from "../../quantities/units.ts";
import { type Claim, doubtsDuty, dutyIn, dutyOfSlots, isDate, isDutyOfTest, slotsIn } from "../lexicon/index.ts";
import { Tier } from "../link/index.ts";
import { A_DATE } from "./cell-figure.ts";
import type { Cells } from "./cells.ts";
import type { Plan } from "./plan.ts";

/** How far a duty may be off once it is rounded to whole decibels. */
const ROUNDED = fromDb(0.5);
const IN_DB_DIFFERS =
  "This correction in dB stands for a higher duty than the file states. Both were judged. Correct one of them.";

const isFactor = ({ plain }: Claim) => plain.includes("factor");
const isSlots = ({ plain }: Claim) => plain.includes("slot") && !plain.includes("duty");

const hasOtherTables = ({ join, part }: Plan) => join.tables > (part.block.isForm ? 0 : 1);

function fractionOf(cells: Cells, claim: Claim): number | undefined {
  const figure = cells.figure(claim, true);
  if (!figure) {
    const text = textOf(cells.at(claim));
    return isDate(text) ? cells.fail(A_DATE[0], claim, A_DATE[1]) : (dutyIn(text) ?? cells.figure(claim)?.value);
  }
  const unit =
    cells.unitOf(claim, figure) ??
    (isFactor(claim) && (cells.says("duty-in-db") || /log/.test(claim.plain)) ? DB : undefined);
  const value = Math.max(figure.value, figure.end?.value ?? figure.value) + (figure.tolerance?.value ?? 0);
  if (figure.bound === "at-least" || figure.bound === "above") return 1;
  if (unit?.kind === "percent") return unit.toBase(value);
  if (unit?.kind === "ratio") {
    // Reports also give a positive correction, which is added to a measured average to get the power of the burst.
    const message =
      "A duty factor above 0 dB may have to be added to the power. Give the corrected power and the duty cycle in %.";
    cells.alternative(claim, message, { powerFactor: fromDb(Math.max(0, value)) });
    return fromDb(Math.min(0, value));
  }
  if (unit && unit.symbol !== "numeric")
    return cells.fail("unreadable-value", claim, "is not a duty factor. Write it as 25%, 0.25 or 2/8.");
  if (isSlots(claim) && Number.isInteger(value)) return dutyOfSlots(value);
  return value > 1
    ? cells.fail("missing-unit", claim, "is more than 1 and has no unit. Add % to the cell or its heading.")
    : value;
}

/** "GPRS, 2 slots" gives the duty only where the table has an average beside a raw power, and so can't mean one already averaged. */
function slotsInMode({ plan: { roles, anchor }, labels }: Cells): number | undefined {
  const hasBoth =
    roles.length > 1 &&
    new Set(roles.map(({ column, stage }) => stage === "averaged" || column.tags.has("average"))).size > 1;
  return hasBoth && !anchor.tags.has("average") && !anchor.tags.has("peak") ? slotsIn(labels.mode ?? "") : undefined;
}

const shareOf = (value: number, unit: Unit | undefined) =>
  unit === DB ? fromDb(-Math.abs(value)) : Math.min(1, unit?.kind === "percent" || value > 1 ? value / 100 : value);

/** Only a duty that is inherent in the source counts for the public, and one from afar may be in this table's powers already. */
function addDoubts(cells: Cells, sources: readonly Claim[], duty: number): void {
  const claim = sources[0] as Claim;
  const isByUse =
    cells.says("duty-by-use") ||
    sources.some(
      ({ tags, given, text, plain }) =>
        tags.has("exposure") || tags.has("target") || (!!given?.address && doubtsDuty(fold(text), plain)),
    );
  const isFromAfar =
    hasOtherTables(cells.plan) &&
    cells.plan.roles.some(({ stage }) => stage !== "averaged") &&
    cells.offers.some((offer) => offer.claim === claim && offer.tier !== Tier.own);
  const message = isByUse
    ? "This duty may rest on how the product is used, and only one that is inherent in the source counts. It was also judged at 100 %. Show that the source limits it."
    : "This duty is stated away from the table, whose powers may hold it already. Give the table a column for it.";
  if (isByUse || isFromAfar) cells.alternative(claim, message, { powerFactor: 1 / duty, shown: isByUse });
  for (const rival of cells.rivals("duty", sources)) {
    const figure = cells.figure(rival.claim, true);
    const other = figure ? shareOf(figure.value, cells.unitOf(rival.claim, figure)) : 0;
    if (other > duty * 1.01) cells.conflict(rival, `${show(duty * 100)} %`, { powerFactor: other / duty });
  }
}

/** An average that was read at the duty of a test is that much below the power on air. This comes on top of the reading at 100 %. */
export function tryAsDivisor(cells: Cells, duty: number): void {
  const claim = cells.sources("duty").find(({ text, given }) => given && isDutyOfTest(fold(text)));
  const message =
    "The average power may have been read at this duty, and then has to be divided by it. Give the corrected power.";
  if (claim) cells.alternative(claim, message, { powerFactor: 1 / duty });
}

/** The fraction of time on air, or undefined where none is stated. Of several, those not in dB count, and the highest. */
export function readDuty(cells: Cells): number | undefined {
  const sources = cells.sources("duty");
  if (sources.length === 0) return slotsInMode(cells);
  const plain =
    sources.length > 1
      ? sources.filter(
          (claim) => !claim.unit?.decibel && (claim.given?.inProse || !(isFactor(claim) || isSlots(claim))),
        )
      : sources;
  let duty = 0;
  for (const claim of plain.length > 0 ? plain : sources) {
    const fraction = fractionOf(cells, claim);
    if (fraction === undefined) return undefined;
    if (!(fraction > 0 && fraction <= 1))
      return cells.fail("out-of-range", claim, "must be above 0 and at most 100 %.");
    duty = Math.max(duty, fraction);
  }
  if (duty === 1) return duty;
  addDoubts(cells, sources, duty);
  for (const claim of sources.filter((one) => one.unit === DB && !plain.includes(one))) {
    const other = fromDb(Math.min(0, cells.figure(claim, true)?.value || 0));
    if (other < 1 && other > duty * ROUNDED)
      cells.alternative(claim, IN_DB_DIFFERS, { powerFactor: other / duty }, "conflicting-figures");
  }
  return duty;
}
