// Chooses, among a row's conducted powers or among its radiated ones, the figure that governs.
import { agrees, slipOf } from "../../quantities/agreement.ts";
import { show, showDb, toDb } from "../../quantities/numbers.ts";
import type { Cells } from "./cells.ts";
import { tryAsDivisor } from "./duty.ts";
import type { Level } from "./levels.ts";
import type { Stage } from "./roles.ts";

export interface Choice {
  level: Level;
  maximumMw: number;
  /** The duty factor that applies to `maximumMw`. */
  duty: number;
  hasTuneUp: boolean;
  tuneUpFactor: number;
  /** Every figure that the lab may have gone on from. */
  labMw: number[];
  roundedMw: number[];
}

export interface Factors {
  tolerance: number | undefined;
  duty: number | undefined;
  /** Further factors by which a lab's conversion may differ and still be right, such as the antenna's gain. */
  also?: readonly number[];
}

export const fits = (level: Level, candidatesMw: readonly number[]): boolean =>
  candidatesMw.some((mw) => agrees(level.printed, mw / level.scale));

/** Whether one of the lab's conversions follows; if so, that counts as proof. */
export function follows(cells: Cells, level: Level, candidatesMw: readonly number[], from?: Level): boolean {
  const isRight = fits(level, candidatesMw);
  if (isRight)
    cells.converted = [
      ...cells.converted,
      { column: level.role.column, printed: level.printed, from: from?.role.column },
    ];
  return isRight;
}

export const HIGHER_USED = "The higher was used; correct one of them.";

export function reportMismatch(
  cells: Cells,
  level: Level,
  expectedMw: number,
  consequence: string,
  why?: string,
): void {
  const { printed, scale, role } = level;
  const own = printed.unit?.fromBase(expectedMw / scale) ?? expectedMw;
  const symbol = printed.unit?.symbol;
  const slip = why ?? slipOf(printed, expectedMw / scale);
  const [stated, expected] = [
    `${show(printed.value, 6)} ${symbol}`,
    `${printed.unit?.decibel ? showDb(own) : show(own)} ${symbol}`,
  ];
  cells.report(
    "stated-mismatch",
    "warning",
    role.column,
    `The file states ${stated}, but its inputs give ${expected}${slip ? `: ${slip}` : ""}. ${consequence}`,
    { stated, expected },
  );
}

const inDecibels = (level: Level) => level.printed.unit?.decibel === true;
const isUndeclared = ({ stage }: Level) => stage === "plain" || stage === "measured";

/** The level of which this one is only the lab's conversion. */
function sourceOf(level: Level, levels: Level[], { tolerance, duty }: Factors): Level | undefined {
  // The figures of a sentence share a cell, and go by their order.
  const apart = (other: Level) =>
    Math.abs(other.role.column.index - level.role.column.index) * levels.length +
    Math.abs(levels.indexOf(other) - levels.indexOf(level));
  const nearest = levels.filter((other) => other !== level).sort((a, b) => apart(a) - apart(b));
  return nearest.find((other) => {
    const { peak, column } = level.role;
    const otherDetector =
      peak !== other.role.peak &&
      (peak || column.tags.has("average")) &&
      (other.role.peak || other.role.column.tags.has("average"));
    if (
      level.field ||
      otherDetector ||
      (column.tags.has("burst") !== other.role.column.tags.has("burst") &&
        level.stage !== "averaged" &&
        other.role.column.tags.has("burst") &&
        !inDecibels(other))
    )
      return false;
    if (other.field && isUndeclared(level)) return true;
    if (other.parts && !level.parts && column.tags.has("total") && (other.stage === level.stage || isUndeclared(level)))
      return true;
    if (level.stage === "averaged" && other.stage !== "averaged") return duty !== undefined;
    if (inDecibels(level) || !inDecibels(other))
      return (
        level.scale !== 1 && other.scale === 1 && inDecibels(level) === inDecibels(other) && level.stage === other.stage
      );
    return (
      level.stage === "plain" ||
      level.stage === other.stage ||
      (level.stage === "declared"
        ? tolerance !== undefined && other.stage !== "averaged"
        : isUndeclared(level) && isUndeclared(other))
    );
  });
}

/** Of the levels at these stages the highest. A peak yields only to what is called an average. */
function highest(levels: Level[], ...stages: Stage[]): Level | undefined {
  const atStage = levels.filter(({ stage }) => stages.includes(stage));
  const hasAverage = atStage.some(({ role }) => role.column.tags.has("average"));
  return atStage.filter(({ role }) => !role.peak || !hasAverage).sort((a, b) => b.maximumMw - a.maximumMw)[0];
}

function tuneUpMaximum(cells: Cells, inputs: Level[], tolerance: number | undefined) {
  const [declared, target, measured] = [
    highest(inputs, "declared"),
    highest(inputs, "target"),
    highest(inputs, "measured", "plain"),
  ];
  let level = declared ?? target ?? measured;
  if (!level) return undefined;
  let maximumMw = declared ? declared.maximumMw : level.mw * (tolerance ?? 1);
  if (
    declared &&
    target &&
    tolerance !== undefined &&
    !follows(cells, declared, [target.mw * tolerance], target) &&
    declared.mw === declared.maximumMw
  ) {
    reportMismatch(cells, declared, target.mw * tolerance, HIGHER_USED);
    if (target.mw * tolerance > maximumMw) [level, maximumMw] = [target, target.mw * tolerance];
  }
  const lower = inputs.find(
    (other) =>
      other.stage === "declared" &&
      other.mw === other.maximumMw &&
      other.role.column.tags.has("max") &&
      other.role.peak === level?.role.peak,
  );
  if (declared && lower && declared.maximumMw > declared.mw && !follows(cells, lower, [maximumMw], declared))
    reportMismatch(cells, lower, maximumMw, HIGHER_USED);
  const comparable = measured && measured !== level && (!measured.role.peak || level.role.peak) ? measured : undefined;
  if (comparable && comparable.mw > maximumMw * (1 + 1e-9)) {
    const isMaximum = declared || tolerance !== undefined || level.role.column.tags.has("max");
    const converted =
      inDecibels(comparable) !== inDecibels(level) && (fits(comparable, [maximumMw]) || fits(level, [comparable.mw]));
    const message = `The measured ${showDb(toDb(comparable.mw))} dBm is above the tune-up maximum of ${showDb(toDb(maximumMw))} dBm, and was used in its place. Raise the declared maximum.`;
    if (isMaximum && !converted)
      cells.report("exceeds-tune-up", "warning", comparable.role.column, message, {
        stated: `${showDb(toDb(maximumMw))} dBm`,
        expected: `at least ${showDb(toDb(comparable.mw))} dBm`,
      });
    [level, maximumMw] = [comparable, comparable.mw];
  }
  const hasAverage = inputs.some(({ role }) => role.column.tags.has("average"));
  if (measured?.role.peak && !comparable && measured !== level && !hasAverage && measured.mw > maximumMw)
    cells.alternative(
      measured.role.column,
      "This peak power is above the tune-up maximum, which is not called an average. Say which the maximum is.",
      { powerFactor: measured.mw / maximumMw },
    );
  const hasTuneUp = !!declared || tolerance !== undefined || !!target?.role.column.tags.has("max");
  return { level, maximumMw, hasTuneUp, tuneUpFactor: comparable ? maximumMw / comparable.mw : maximumMw / level.mw };
}

/** A time-averaged figure that can't be recomputed stands, raised by the tune-up that it may lack. */
function fromAveraged(
  cells: Cells,
  level: Level,
  raw: ReturnType<typeof tuneUpMaximum>,
  tolerance: number | undefined,
): Omit<Choice, "labMw" | "roundedMw"> {
  const { column } = level.role;
  const ownTuneUp =
    (raw?.hasTuneUp === true && fits(level, [raw.maximumMw])) ||
    column.tags.has("tuneUp") ||
    column.tags.has("tolerance") ||
    level.maximumMw > level.mw;
  const factor = ownTuneUp ? 1 : (raw?.tuneUpFactor ?? tolerance ?? 1);
  const afterTuneUp = raw?.level.stage === "declared" && raw.level.role.column.index < column.index;
  if (afterTuneUp)
    cells.alternative(
      column,
      "The time-averaged power may lack the tune-up tolerance. Add a duty factor, so that it can be recomputed.",
      { powerFactor: factor },
    );
  const hasTuneUp = ownTuneUp || (raw?.hasTuneUp ?? tolerance !== undefined);
  return { level, maximumMw: level.maximumMw * (afterTuneUp ? 1 : factor), duty: 1, hasTuneUp, tuneUpFactor: factor };
}

/** Checks one of the lab's conversions. Where it disagrees, the higher governs. */
function checkConversion(cells: Cells, level: Level, source: Level, choice: Choice, factors: Factors): void {
  // A total that equals one chain has left the others out.
  const oneChain = level.role.column.tags.has("total") ? (source.parts ?? []).filter(({ mw }) => mw < source.mw) : [];
  // A maximum is converted from that maximum, and not from what lies below it.
  const isOfMaximum = [level, source].every(({ role }) => role.column.tags.has("max") && !role.peak);
  const fromMw = isOfMaximum ? choice.labMw.filter((mw) => mw >= source.mw * choice.duty) : choice.labMw;
  const times = (factor: number) =>
    fromMw.map((mw) => mw * factor).filter((mw) => !oneChain.some((part) => part.mw === mw));
  if (follows(cells, level, times(1), source) || fits(level, (factors.also ?? []).flatMap(times))) return;
  const averaged = level.stage === "averaged";
  const tuned =
    level.stage === "declared" ||
    (level.stage === "plain" &&
      level.role.column.tags.has("max") &&
      choice.level.role.column.index < level.role.column.index);
  const expectedMw =
    (tuned && !source.role.peak ? choice.maximumMw : source.mw) *
    (averaged && source.stage !== "averaged" ? choice.duty : 1);
  const unused = level.role.peak && !choice.level.role.peak;
  reportMismatch(cells, level, expectedMw, unused || averaged ? "Correct the figure." : HIGHER_USED);
  if (unused) return;
  const declared = tuned || choice.level.stage === "declared" || choice.level.stage === "target";
  const maximumMw = level.maximumMw * (declared ? 1 : (factors.tolerance ?? 1));
  const excess = maximumMw / (choice.maximumMw * choice.duty);
  if (averaged && choice.level.stage !== "averaged") {
    if (excess > 1)
      cells.alternative(
        level.role.column,
        "The lab's time-averaged power is higher than its duty factor gives. Correct one of them.",
        { powerFactor: excess },
      );
  } else if (maximumMw > choice.maximumMw && (averaged || choice.level.stage !== "averaged")) {
    // What follows from the right figure is no further slip.
    choice.roundedMw.push(choice.maximumMw * choice.duty);
    Object.assign(choice, { level, maximumMw });
  }
}

export function choose(cells: Cells, levels: Level[], factors: Factors): Choice {
  const choice =
    levels.length === 1 && levels[0]?.stage !== "averaged"
      ? alone(levels[0] as Level, factors)
      : among(cells, levels, factors);
  const { column } = choice.level.role;
  if (choice.duty < 1 && column.tags.has("average") && !column.tags.has("burst")) {
    const message =
      'A power called only "average" may be time-averaged already. Name it "burst average" or "time-averaged".';
    cells.alternative(column, message, { powerFactor: 1 / choice.duty, shown: true });
    tryAsDivisor(cells, choice.duty);
  }
  return choice;
}

/** Most rows have one power, and nothing to choose. */
function alone(level: Level, { tolerance, duty = 1 }: Factors): Choice {
  const maximumMw = level.stage === "declared" ? level.maximumMw : level.mw * (tolerance ?? 1);
  const hasTuneUp =
    level.stage === "declared" ||
    tolerance !== undefined ||
    (level.stage === "target" && level.role.column.tags.has("max"));
  const labMw = [maximumMw * duty, maximumMw, level.mw, level.mw * duty];
  for (const { mw } of level.parts ?? []) labMw.push(mw);
  if (level.aliasMw) labMw.push(level.aliasMw, level.aliasMw * (tolerance ?? 1));
  return {
    level,
    maximumMw,
    duty,
    hasTuneUp,
    tuneUpFactor: maximumMw / level.mw,
    labMw,
    roundedMw: level.aliasMw ? [level.aliasMw] : [],
  };
}

function among(cells: Cells, levels: Level[], factors: Factors): Choice {
  const { tolerance, duty } = factors;
  const sources = levels.map((level) => sourceOf(level, levels, factors));
  const inputs = sources.every(Boolean) ? levels : levels.filter((_, i) => !sources[i]);
  const raw = tuneUpMaximum(cells, inputs, tolerance);
  const averaged = highest(inputs, "averaged");
  const chosen =
    averaged || !raw ? fromAveraged(cells, averaged as Level, raw, tolerance) : { ...raw, duty: duty ?? 1 };
  const choice: Choice = { ...chosen, labMw: [chosen.maximumMw * chosen.duty], roundedMw: [] };
  if (levels.length > 1 || cells.plan.hasStated) {
    const figures = inputs
      .flatMap((level) => [level, ...(level.parts ?? [])])
      .flatMap(({ mw, maximumMw }) => [mw, maximumMw, mw * (tolerance ?? 1)]);
    choice.labMw = [...new Set([...choice.labMw, ...figures, ...figures.map((mw) => mw * (duty ?? 1))])];
  }
  // Each conversion may go on from the lab's own rounded figures before it.
  levels.forEach((level, i) => {
    if (!sources[i] || inputs === levels) return;
    checkConversion(cells, level, sources[i], choice, factors);
    choice.labMw.push(level.mw, level.mw * (duty ?? 1), level.mw * (tolerance ?? 1));
    choice.roundedMw.push(level.mw, level.mw * (duty ?? 1));
  });
  return choice;
}
