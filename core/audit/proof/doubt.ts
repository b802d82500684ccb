// Where the words left a choice and the lab's results settle nothing, our reading is suspect, and no one is accused.
import {
  type Alternative,
  type Entry,
  type Finding,
  quoted,
  type Stated,
  sourceOf,
  type Transmission,
} from "../../intake/index.ts";
import { fromDb } from "../../quantities/numbers.ts";
import { fieldDbuvM, sphereCm2 } from "../../quantities/radio.ts";
import { exactScore } from "../../rules/fcc-d01/steps.ts";
import { MOBILE_MM } from "../../rules/power-density.ts";
import type { Checked } from "../stated/check.ts";
import { isAccusation } from "./proof.ts";

const MOST_NAMED = 3;
const OWN_RESULT = "The lab's own result was judged too, and gives another verdict. Check the reading of this row.";

/** By which factor the power would have to be higher to give one of the lab's results. */
function factorFor({ column, printed }: Stated, { power, span, distanceMm }: Transmission): number | undefined {
  if (!printed || !distanceMm) return undefined;
  const value = printed.unit?.toBase(printed.value) ?? printed.value;
  const asDensity = (value * sphereCm2(distanceMm)) / power.eirpMw;
  if (column.meaning === "stated-density") return asDensity;
  if (column.meaning === "stated-field") return fromDb(value - fieldDbuvM(power.eirpMw, distanceMm));
  if (column.meaning === "stated-power") return value / power.powerMw;
  if (column.meaning !== "stated-score") return undefined;
  return distanceMm < MOBILE_MM ? value / exactScore(power.powerMw, distanceMm, span.highMHz) : asDensity;
}

/** The row as the lab's own results have it, so that it passes only if they do. */
function labsReadings({ plan, stated }: Entry, transmission: Transmission): Alternative[] {
  return stated.flatMap((figure) => {
    const factor = factorFor(figure, transmission);
    const note: Finding = {
      code: "two-readings",
      severity: "warning",
      sheet: plan.sheet,
      cell: figure.cell,
      message: OWN_RESULT,
    };
    return factor && factor > 0 ? { note, shown: false, powerFactor: factor, eirpFactor: factor } : [];
  });
}

/** The one finding of a table in doubt. It stands on the first row that would have been blamed. */
function doubtOn(entry: Entry): Finding[] {
  const { doubt, sheet } = entry.plan;
  if (!doubt) return [];
  doubt.saidOn ??= entry.source.number;
  if (doubt.saidOn !== entry.source.number) return [];
  const unclear = doubt.unclear.slice(0, MOST_NAMED);
  const message = `The lab's results do not follow from these figures as they were read, and the words leave a choice at ${unclear.map(({ text }) => quoted(text)).join(", ")}. The reading may be at fault, so no mistake is claimed. Check it, and give each figure a plain name and its unit.`;
  return unclear.slice(0, 1).map((claim) => ({
    code: "reading-in-doubt",
    severity: "warning",
    sheet: claim.given?.sheet ?? sheet,
    cell: sourceOf(entry, claim).cell,
    message,
  }));
}

/** Takes back what a row of a table in doubt holds against its lab. Returns whether there was any. */
export function withdrawAccusations(entry: Entry, transmission: Transmission, checked: Checked | undefined): boolean {
  if (![...entry.findings, ...(checked?.findings ?? [])].some(isAccusation)) return false;
  entry.findings = [...entry.findings.filter((finding) => !isAccusation(finding)), ...doubtOn(entry)];
  if (checked) checked.findings = [];
  transmission.alternatives = [...transmission.alternatives, ...labsReadings(entry, transmission)];
  return true;
}
