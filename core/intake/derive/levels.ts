// Reads each power cell of a row as a level in mW.

import { isEmpty } from "../../documents/index.ts";
import type { Printed } from "../../quantities/agreement.ts";
import type { Amount, Figure } from "../../quantities/figure.ts";
import { fromDb, showDb, toDb } from "../../quantities/numbers.ts";
import { DIPOLE_GAIN, eirpDbmFromField } from "../../quantities/radio.ts";
import { DBM, MW, type Unit } from "../../quantities/units.ts";
import { type Claim, hints, isStrange, mayBeTolerance } from "../lexicon/index.ts";
import { isBlank } from "../structure/index.ts";
import type { Cells } from "./cells.ts";
import { chainCountOf } from "./chains.ts";
import { fits, follows, HIGHER_USED, reportMismatch } from "./choice.ts";
import { readMeasuringDistance } from "./distance.ts";
import { isThreshold } from "./recomputed.ts";
import { type Role, rolesOf, type Stage } from "./roles.ts";

export interface Level {
  role: Role;
  stage: Stage;
  radiated: boolean;
  /** As conducted power, or as EIRP. */
  mw: number;
  /** With the tolerance that the cell itself gives. */
  maximumMw: number;
  /** `mw` ÷ the column's own figure: the dipole's gain for an ERP. */
  scale: number;
  printed: Printed;
  /** The same figure in another unit, as its cell repeats it. */
  aliasMw?: number;
  /** Of a sum of chains, the chains. */
  parts?: Level[];
  field?: { dbuvM: number; distanceMm: number };
}

export interface Levels {
  levels: Level[];
  /** The tolerance that a column or a setting gives, as a factor. */
  tolerance: number | undefined;
  takenTolerances: readonly Claim[];
}

/** No transmitter is outside −200 to +100 dBm; such a figure has the wrong unit. */
const [LEAST_MW, MOST_MW] = [1e-20, 1e10];

function raised(mw: number, tolerance: Amount, own: Unit | undefined): number {
  const unit = tolerance.unit ?? own;
  if (unit?.kind === "percent") return mw * (1 + tolerance.value / 100);
  return unit?.kind === "power" && !unit.decibel ? mw + unit.toBase(tolerance.value) : mw * fromDb(tolerance.value);
}

function levelOf(cells: Cells, role: Role, figure: Figure, unit: Unit | undefined): Level | undefined {
  const { column } = role;
  if (figure.isTolerance || figure.bound === "above" || figure.bound === "at-least") {
    return cells.fail("unreadable-value", column, "gives no highest power. Enter the maximum.");
  }
  if (unit?.kind !== "power" && unit?.kind !== "field") {
    if (role.spare && column.meaning === "field-strength") return undefined;
    return cells.fail(
      "missing-unit",
      column,
      `has no unit of ${column.meaning === "field-strength" ? "field strength. Add dBµV/m" : "power, and 20 dBm is 100 mW. Add dBm, mW or W"} to the cell or its heading.`,
    );
  }
  const top =
    figure.end && (figure.end.unit ?? unit).toBase(figure.end.value) > unit.toBase(figure.value) ? figure.end : figure;
  let own = (top.unit ?? unit).toBase(top.value);
  let field: Level["field"];
  if (unit.kind === "field") {
    const headed = column.amounts.find((amount) => amount.unit?.kind === "length");
    const at = figure.at ?? (cells.filled("measuring-distance").some(({ given }) => !given) ? undefined : headed);
    const distanceMm = at?.unit?.toBase(at.value) ?? readMeasuringDistance(cells);
    if (!distanceMm) {
      const converted = cells.plan.roles.some(
        (other) =>
          (other.basis || !unit.decibel) && other.column.meaning === "power" && !isBlank(cells.at(other.column)),
      );
      return converted || cells.failed
        ? undefined
        : cells.fail(
            "missing-value",
            column,
            "has no measuring distance. Add a column for it, write it as in @3m, or set measuring-distance.",
          );
    }
    field = { dbuvM: own, distanceMm };
    own = fromDb(eirpDbmFromField(own, distanceMm));
  }
  if (!(own >= LEAST_MW && own <= MOST_MW)) {
    // A lab's conversion may round a faint source to 0.00 mW.
    if (!(role.spare && own === 0))
      return cells.fail("out-of-range", column, "is not a possible power. Check the figure and its unit.");
  }
  const basis = field ? "eirp" : (figure.basis ?? role.basis);
  const scale = basis === "erp" ? DIPOLE_GAIN : 1;
  const ranged = (figure.tolerance || (figure.end && column.meaning === "tune-up")) && role.stage !== "averaged";
  return {
    role,
    stage: ranged ? "declared" : role.stage,
    radiated: basis === "eirp" || basis === "erp",
    mw: own * scale,
    maximumMw: (figure.tolerance ? raised(own, figure.tolerance, unit) : own) * scale,
    scale,
    printed: field
      ? { value: toDb(own), step: figure.step, unit: DBM }
      : { value: top.value, step: top.step, unit: top.unit ?? unit },
    field,
  };
}

function toleranceOf(cells: Cells, role: Pick<Role, "column">, figure: Figure): number | undefined {
  const unit = cells.unitOf(role.column, figure);
  const value = Math.max(Math.abs(figure.value), Math.abs(figure.end?.value ?? 0));
  if (unit?.kind === "percent") return 1 + value / 100;
  if (unit && !unit.decibel)
    return cells.fail(
      "unreadable-value",
      role.column,
      "is not in dB. Give it in dB, or write it with the power as in 10±1 mW.",
    );
  return value > 30 ? cells.fail("out-of-range", role.column, "is not a possible tolerance.") : fromDb(value);
}

/** Under "Tune-up tolerance (dBm)" a bare number is the tolerance or the maximum itself. */
function isTolerance(cells: Cells, role: Role, figure: Figure, levels: Level[]): boolean {
  if (figure.isTolerance) return true;
  if (figure.tolerance || (figure.end && figure.end.value !== -figure.value)) return false;
  const unit = cells.unitOf(role.column, figure);
  if (unit?.kind !== "power") return true;
  const measured = levels.findLast(({ stage, role: { spare } }) => stage !== "averaged" && !spare);
  if (!unit.decibel || !measured || role.column.holdsMaximum || !mayBeTolerance(figure.value)) return false;
  if (measured.stage === "declared") return true;
  const asTolerance = !mayBeTolerance(figure.value - toDb(measured.mw));
  const factor = asTolerance ? 1 / measured.mw : measured.mw;
  if (factor > 1)
    cells.alternative(role.column, "This figure may be a tolerance or the maximum itself. Write it as ±1, or as 8±1.", {
      powerFactor: factor,
    });
  return asTolerance;
}

function sumChains(cells: Cells, levels: Level[]): Level[] {
  const summed = levels.filter(({ role }) => !role.chainKey);
  for (const key of new Set(levels.flatMap(({ role }) => role.chainKey ?? []))) {
    const parts = levels.filter(({ role }) => role.chainKey === key);
    const empty = cells.plan.roles.find(
      (role) => role.chainKey === key && !role.spare && isEmpty(cells.at(role.column)),
    );
    if (empty)
      cells.fail(
        "missing-value",
        empty.column,
        "is empty, while another chain has a power. Enter it, or a dash if the chain is unused.",
      );
    const first = parts[0] as Level;
    const [mw, maximumMw] = [
      parts.reduce((sum, part) => sum + part.mw, 0),
      parts.reduce((sum, part) => sum + part.maximumMw, 0),
    ];
    const unit = first.printed.unit ?? MW;
    summed.push({
      ...first,
      mw,
      maximumMw,
      parts,
      printed: { value: unit.fromBase(mw / first.scale), step: first.printed.step, unit },
    });
  }
  return summed;
}

/** A power "per chain" counts once for each chain that a column or the mode names. */
function timesChains(cells: Cells, level: Level): Level {
  const chains = level.role.column.tags.has("perChain") ? (chainCountOf(cells) ?? 1) : 1;
  if (chains === 1) return level;
  return {
    ...level,
    mw: level.mw * chains,
    maximumMw: level.maximumMw * chains,
    scale: level.scale * chains,
    parts: Array(chains).fill(level),
  };
}

export function readLevels(cells: Cells): Levels {
  const levels: Level[] = [];
  let tolerance: number | undefined;
  for (const role of cells.plan.roles) {
    if (isBlank(cells.at(role.column))) continue;
    const figure = cells.figure(role.column, role.spare);
    if (!figure) continue;
    const inToleranceColumn = role.column.meaning === "tune-up";
    if (
      inToleranceColumn ? isTolerance(cells, role, figure, levels) : figure.isTolerance && role.stage === "declared"
    ) {
      tolerance = Math.max(tolerance ?? 1, toleranceOf(cells, role, figure) ?? 1);
      continue;
    }
    // `8±1` under "Tolerance (dB)" is in the decibels of the power beside it.
    const written = cells.unitOf(role.column, figure);
    const unit = inToleranceColumn && written?.kind !== "power" && levels[0]?.printed.unit === DBM ? DBM : written;
    const level = levelOf(cells, role, figure, unit);
    if (level) levels.push(figure.alias ? withAlias(cells, level, figure) : level);
  }
  const outer = outerTolerance(cells, levels, tolerance);
  const own = levels.length > 1 ? levels.filter((level) => !isRulesOwn(cells, level, levels)) : levels;
  const all = own.some(({ role }) => role.chainKey)
    ? sumChains(cells, own)
    : own.map((level) => timesChains(cells, level));
  return { levels: outer.tolerance === undefined ? withLentMaximum(cells, all) : all, ...outer };
}

/** `20 dBm = 100 mW` is one figure, and its own conversion is checked. */
function withAlias(cells: Cells, level: Level, { alias, basis, at }: Figure): Level {
  const other = alias && levelOf(cells, level.role, { ...alias, basis, at }, alias.unit);
  if (!other) return level;
  const [source, converted] =
    other.printed.unit?.decibel && !level.printed.unit?.decibel ? [other, level] : [level, other];
  const isSound = follows(cells, converted, [source.mw, source.maximumMw], source) || fits(source, [converted.mw]);
  if (!isSound) reportMismatch(cells, converted, source.mw, HIGHER_USED);
  return {
    ...(isSound || source.mw > converted.mw ? level : converted),
    ...(isSound || source.mw < converted.mw ? {} : source),
    aliasMw: converted.mw,
  };
}

/** A column that is headed as a power, far above the others, may hold the rule's threshold. */
const isRulesOwn = (cells: Cells, level: Level, levels: Level[]) =>
  !level.printed.unit?.decibel &&
  level.stage === "plain" &&
  levels.every((other) => other === level || other.maximumMw * 2 < level.mw) &&
  isThreshold(cells, level.printed);

/** The tolerance that the rest of the file or the user gives, where the row has none and is no declared maximum. */
function outerTolerance(cells: Cells, levels: Level[], own: number | undefined): Omit<Levels, "levels"> {
  if (cells.offers.length === 0 && !cells.plan.join.supplied["tune-up"]) return { tolerance: own, takenTolerances: [] };
  const factorOf = (claim: Claim) => {
    const figure = cells.figure(claim, !claim.given?.origin);
    const isLevel =
      figure &&
      !figure.isTolerance &&
      cells.unitOf(claim, figure)?.kind === "power" &&
      (figure.tolerance || !mayBeTolerance(figure.value));
    return figure && !isLevel && Math.abs(figure.value) <= 30
      ? toleranceOf(cells, { column: claim }, figure)
      : claim.given?.origin && figure
        ? toleranceOf(cells, { column: claim }, figure)
        : undefined;
  };
  const declared = levels.filter(({ stage }) => stage === "declared");
  const offered = cells
    .joined("tune-up")
    .map(({ claim }) => claim)
    .filter(factorOf);
  const rivals = cells.rivals("tune-up", own === undefined ? offered : []).filter(({ claim }) => factorOf(claim));
  const takenTolerances = [...offered, ...rivals.map(({ claim }) => claim)];
  if (declared.length > 0) {
    // A power that is called only "tune-up" may be the middle of its range.
    const [{ role, mw, maximumMw }] = declared as [Level];
    const isMaximum =
      own !== undefined ||
      levels.length > declared.length ||
      maximumMw > mw ||
      ["max", "including", "added", "limit", "tolerance"].some((tag) => role.column.tags.has(tag as "max"));
    for (const claim of offered.filter((one) => !isMaximum || hints(one, "onTop") || isStrange(one.plain)))
      cells.alternative(
        claim,
        "This tolerance may come on top of the tune-up power. Call that power the maximum, or the target.",
        { powerFactor: factorOf(claim) },
      );
    return { tolerance: own, takenTolerances };
  }
  const sources =
    own !== undefined
      ? []
      : offered.length > 0
        ? offered
        : cells.filled("tune-up").length > 0
          ? []
          : cells.supplied("tune-up");
  const tolerance = sources.length > 0 ? Math.max(...sources.map((claim) => factorOf(claim) ?? 1)) : own;
  for (const rival of rivals) {
    const powerFactor = (factorOf(rival.claim) ?? 1) / (tolerance ?? 1);
    if (powerFactor > 1.01) cells.conflict(rival, `${showDb(toDb(tolerance ?? 1))} dB`, { powerFactor });
  }
  return { tolerance, takenTolerances };
}

/** A table of measured powers takes the tune-up maximum that another table declares for the same mode. */
function withLentMaximum(cells: Cells, levels: Level[]): Level[] {
  const lacks =
    cells.offers.length > 0 &&
    !cells.plan.concludes &&
    levels.length > 0 &&
    levels.every(({ stage, radiated, parts }) => !radiated && !parts && (stage === "plain" || stage === "measured"));
  const lent = (lacks ? cells.joined("power") : []).flatMap(({ claim }) => {
    const figure = cells.figure(claim, true);
    return (figure && levelOf(cells, rolesOf([claim])[0] as Role, figure, figure.unit)) || [];
  });
  return lent.length > 0 ? [...levels, lent.reduce((a, b) => (b.mw > a.mw ? b : a))] : levels;
}
