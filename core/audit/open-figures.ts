// Which of a row's open figures would keep it from passing.
import type { Alternative, Finding } from "../intake/index.ts";
import { atMost } from "../quantities/numbers.ts";
import type { Edition } from "../rules/edition.ts";
import { type Point, type Reading, stricter, taking, worstPoint } from "./readings.ts";

/** A row's term if an open figure is what it may be. */
export interface RaisedTerm {
  value: number;
  note: Finding;
}

export interface Trials {
  open: Finding[];
  raised?: RaisedTerm;
}

const ADVICE = "Put it in a table, say what it is, or set it aside.";
const MOST_NAMED = 10;

export const asOpen = ({ message, ...rest }: Finding, effect: string): Finding => ({
  ...rest,
  message: `${message} ${effect}. ${ADVICE}`,
});

export const sarLimitOf = ({ sarLimitsWKg: { value } }: Edition, { emission }: Reading): number =>
  emission.exposure === "extremity" ? value.tenGram : value.oneGram;

/** The strongest figure of each role. Each may be harmless alone, and not with the others. */
function strongest(figures: readonly Alternative[]): Alternative[] {
  const best = (score: (one: Alternative) => number) =>
    figures
      .filter((one) => score(one) > 0)
      .sort((a, b) => score(b) - score(a))
      .slice(0, 1);
  return [
    ...best(({ powerFactor }) => powerFactor - 1),
    ...best(({ powerFactor, eirpFactor }) => (powerFactor === 1 ? eirpFactor - 1 : 0)),
    ...best(({ distanceMm }) => 1 / (1 + (distanceMm ?? Number.POSITIVE_INFINITY))),
  ];
}

/** Judges the row with each open figure in its worst role. `sarWKg` is its measured SAR, which then decides. */
export function tryOpenFigures(
  edition: Edition,
  readings: readonly Reading[],
  figures: readonly Alternative[],
  sarWKg?: number,
): Trials {
  const trials: Trials = { open: [] };
  const tryAll = (taken: readonly Alternative[]): boolean => {
    const changed = readings.map((reading) => taken.reduce(taking, reading));
    const sar =
      taken.some((one) => one.sarWKg !== undefined) || sarWKg !== undefined
        ? taken.reduce((most, one) => Math.max(most * one.powerFactor, one.sarWKg ?? 0), sarWKg ?? 0)
        : undefined;
    const { assessment, emission } = changed
      .map((reading) => worstPoint(edition, reading))
      .reduce<Point>(stricter, worstPoint(edition, changed[0] as Reading));
    const limit = Math.min(...readings.map((reading) => sarLimitOf(edition, reading)));
    const passes =
      sar === undefined
        ? assessment.verdict === "pass"
        : atMost(sar, limit) && (sarWKg === undefined || taken.every(({ distanceMm }) => distanceMm === undefined));
    const value =
      sarWKg !== undefined
        ? (sar ?? 0) / limit
        : (edition.sum.otherTerm?.(emission) ?? (assessment.method && edition.sum.term(assessment, emission)) ?? 0);
    if (value > (trials.raised?.value ?? 0)) trials.raised = { value, note: (taken[0] as Alternative).note };
    const working =
      sar === undefined && assessment.method ? `: ${assessment.method.working(assessment, emission)}` : "";
    const effect = `${taken.length > 1 ? "and with the other open figures, " : ""}it keeps the row from passing${working}`;
    if (!passes && trials.open.length < MOST_NAMED) trials.open.push(...taken.map(({ note }) => asOpen(note, effect)));
    return passes;
  };
  const together = figures.filter((figure) => tryAll([figure])).length === figures.length ? strongest(figures) : [];
  if (together.length > 1) tryAll(together);
  return trials;
}
