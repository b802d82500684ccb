// Reads each power cell of a row as a level in mW.

import { isEmpty } from "../../documents/index.ts";
import type { Printed } from "../../quantities/agreement.ts";
import type { Amount, Figure } from "../../quantities/figure.ts";
import { fromDb, toDb } from "../../quantities/numbers.ts";
import { DIPOLE_GAIN, eirpDbmFromField } from "../../quantities/radio.ts";
import { DBM, MW, type Unit } from "../../quantities/units.ts";
import { isBlank, mayBeTolerance } from "../columns/column.ts";
import type { Cells } from "./cells.ts";
import { readMeasuringDistance } from "./distance.ts";
import { chainCountOf } from "./doubts.ts";
import type { Role, Stage } from "./power-roles.ts";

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
  /** Of a sum of chains, the chains. */
  parts?: Level[];
  field?: { dbuvM: number; distanceMm: number };
}

export interface Levels {
  levels: Level[];
  /** The tolerance that a column or a setting gives, as a factor. */
  tolerance: number | undefined;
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
    const headed = column.amounts.find((amount) => amount.unit.kind === "length");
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
    cells.alternative(
      false,
      factor,
      factor,
      role.column,
      "This figure may be a tolerance or the maximum itself. Write it as ±1, or as 8±1.",
    );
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
    if (level) levels.push(level);
    const alias =
      level &&
      figure.alias &&
      levelOf(
        cells,
        { ...role, chainKey: undefined },
        { ...figure.alias, basis: figure.basis, at: figure.at },
        figure.alias.unit,
      );
    if (alias) levels.push({ ...alias, stage: level.stage });
  }
  const supplied = cells.plan.supplied["tune-up"];
  if (
    supplied &&
    tolerance === undefined &&
    cells.filled("tune-up").length === 0 &&
    !levels.some(({ stage }) => stage === "declared")
  ) {
    const figure = cells.figure(cells.sources("tune-up")[0] ?? supplied);
    tolerance = figure && toleranceOf(cells, { column: supplied }, figure);
  }
  return {
    levels: levels.some(({ role }) => role.chainKey)
      ? sumChains(cells, levels)
      : levels.map((level) => timesChains(cells, level)),
    tolerance,
  };
}
