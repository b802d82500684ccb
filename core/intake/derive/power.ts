// Joins a row's conducted and radiated figures, gain, loss and duty into the P and EIRP that are judged.
import { fromDb, show } from "../../quantities/numbers.ts";
import { DIPOLE_GAIN } from "../../quantities/radio.ts";
import type { Cells } from "./cells.ts";
import { chainCountOf, correlationOf } from "./chains.ts";
import { type Choice, choose, fits, follows, reportMismatch } from "./choice.ts";
import { readDuty } from "./duty.ts";
import { type Gain, readGain, readLoss } from "./gain.ts";
import { type Level, type Levels, readLevels } from "./levels.ts";
import type { Power } from "./transmission.ts";

/** A column called only "power" that repeats a radiated figure, or stands beside a field strength, is radiated too. */
function adoptUnnamed(levels: Level[], tolerance: number | undefined): void {
  const radiated = levels.filter((level) => level.radiated);
  const unnamed = levels.filter((level) => !level.radiated && !level.role.basis);
  if (radiated.length === 0 || unnamed.length === 0 || radiated.length + unnamed.length < levels.length) return;
  const figures = radiated.flatMap(({ mw, maximumMw, scale }) => [mw, maximumMw, mw / scale, mw * (tolerance ?? 1)]);
  const repeats = (level: Level) => !level.printed.unit?.decibel && fits(level, figures);
  const tuneUpOnly =
    unnamed.every(
      (level) => level.role.column.meaning === "tune-up" || level.stage === "declared" || !level.printed.unit?.decibel,
    ) && unnamed.some(({ stage }) => stage === "declared");
  const after = unnamed.every(({ role }) => role.column.index > (radiated[0] as Level).role.column.index);
  if (!radiated.some(({ field }) => field) && !(after && (unnamed.every(repeats) || tuneUpOnly))) return;
  const scale = (radiated[0] as Level).scale;
  for (const level of unnamed)
    Object.assign(level, { radiated: true, scale, mw: level.mw * scale, maximumMw: level.maximumMw * scale });
}

/** The lab's EIRP and ERP, where conducted power and gain give them. Returns the highest that disagrees. */
function checkRadiated(
  cells: Cells,
  levels: Level[],
  { labEirpMw, eirpMw, powerMw, gainDbi, hasTuneUp }: Power,
): Level | undefined {
  const gainAsFactor = gainDbi ? [powerMw * gainDbi] : [];
  let highest: Level | undefined;
  // An EIRP that stands before a higher tune-up maximum is what was measured, and no result.
  const { roles } = cells.plan;
  const lastConducted = roles.findLastIndex(
    ({ basis, column }) => column.meaning === "power" && column.tags.has("max") && basis !== "eirp" && basis !== "erp",
  );
  const isMeasured = ({ role, mw }: Level) => hasTuneUp && mw < eirpMw && roles.indexOf(role) < lastConducted;
  for (const level of levels.filter((one) => !one.field && !isMeasured(one))) {
    if (!follows(cells, level, labEirpMw)) {
      const isErp =
        level.scale === 1 &&
        fits(
          level,
          labEirpMw.map((mw) => mw / DIPOLE_GAIN),
        );
      const message = `The stated EIRP is in fact the ERP, 2.15 dB too low: the EIRP is ${show(eirpMw)} mW. Correct the formula.`;
      const why =
        level.scale !== 1 &&
        fits(
          level,
          labEirpMw.map((mw) => mw * level.scale),
        )
          ? "it is the EIRP, and not the ERP"
          : gainAsFactor.some((mw) => fits(level, [mw]))
            ? "the gain in dBi was taken as a factor"
            : undefined;
      if (isErp)
        cells.report("wrong-power-basis", "warning", level.role.column, message, {
          stated: `${show(level.mw)} mW`,
          expected: `${show(eirpMw)} mW`,
        });
      else reportMismatch(cells, level, eirpMw, "Correct the figure, or the power and gain that it comes from.", why);
      if (level.maximumMw > (highest?.maximumMw ?? 0)) highest = level;
    }
    labEirpMw.push(level.mw);
  }
  return highest;
}

function powerOf(choice: Choice, gain: Gain | undefined, lossDb: number, { levels, takenTolerances }: Levels): Power {
  const { level, maximumMw, duty } = choice;
  const highestMw = levels.reduce(
    (most, other) => (other.radiated === level.radiated ? Math.max(most, other.maximumMw) : most),
    maximumMw,
  );
  const powerMw = maximumMw * duty;
  const factor = gain || lossDb ? fromDb((gain?.dbi ?? 0) - lossDb) : 1;
  return {
    settingMw: level.mw / level.scale,
    maximumMw,
    duty,
    onAir: level.stage === "averaged" ? maximumMw / highestMw : duty,
    highestMw,
    powerMw: level.radiated ? powerMw / (gain ? Math.min(1, factor) : 1) : powerMw,
    eirpMw: level.radiated ? powerMw : powerMw * factor,
    gainKnown: level.radiated || gain !== undefined,
    gainDbi: level.radiated ? undefined : (gain?.dbi ?? 0),
    antennaDbi: gain?.dbi,
    labGainsDbi: gain?.labDbi ?? [],
    takenTolerances,
    lossDb,
    chains: level.parts?.length ?? 1,
    radiated: level.radiated,
    hasTuneUp: choice.hasTuneUp,
    column: level.role.column,
    printed: level.printed,
    field: level.field,
    labConductedMw: choice.labMw,
    labEirpMw: choice.labMw,
    roundedMw: choice.roundedMw,
    tuneUpFactor: choice.tuneUpFactor,
  };
}

/** Puts a row's own radiated figure in the place of an EIRP that no gain gives, or that is lower. */
function takeRadiated(cells: Cells, power: Power, radiated: Choice): void {
  const { level, maximumMw, duty } = radiated;
  power.labEirpMw.push(...radiated.labMw);
  power.field = level.field;
  if (power.gainKnown && power.eirpMw >= maximumMw * duty) return;
  Object.assign(power, { eirpMw: maximumMw * duty, gainKnown: true, gainDbi: undefined });
  const untuned = radiated.hasTuneUp ? 1 : power.tuneUpFactor;
  const message =
    "The radiated figure may lack the tune-up tolerance, or hold the duty factor already. Give the antenna gain, so that it can be recomputed.";
  cells.alternative(level.role.column, message, { eirpFactor: untuned / duty });
}

const arrayMessage = (chains: number) =>
  `${chains} correlated chains add an array gain. Give the directional gain, or state that they are uncorrelated.`;

export function readPower(cells: Cells): Power | undefined {
  const read = readLevels(cells);
  const { levels, tolerance } = read;
  if (levels.length > 1) adoptUnnamed(levels, tolerance);
  const conducted = levels.filter((level) => !level.radiated);
  const radiated = conducted.length === levels.length ? [] : levels.filter((level) => level.radiated);
  const duty = readDuty(cells);
  // The sheet's own EIRP outranks a gain from the settings.
  const chains = conducted.reduce((most, { parts }) => Math.max(most, parts?.length ?? 1), 1);
  const named = chains > 1 ? chains : (chainCountOf(cells) ?? 1);
  const gain = readGain(
    cells,
    conducted.length > 0 && radiated.length > 0 ? cells.stated("gain") : cells.sources("gain"),
    named,
  );
  const lossDb = readLoss(cells);
  if (!cells.failed && !levels.some(({ mw }) => mw > 0))
    cells.fail("missing-value", cells.plan.anchor, "is missing. Enter the power; a blank is not zero.");
  if (cells.failed) return undefined;

  const checks = levels.length > 1 || cells.plan.hasStated || cells.offers.length > 0;
  const gains = checks ? (gain?.labDbi ?? [0]).flatMap((dbi) => [fromDb(dbi - lossDb), fromDb(dbi)]) : [];
  if (conducted.length === 0) {
    return powerOf(
      choose(cells, radiated, { tolerance, duty, also: [1 / DIPOLE_GAIN, ...gains.map((factor) => 1 / factor)] }),
      gain,
      lossDb,
      read,
    );
  }
  const choice = choose(cells, conducted, {
    tolerance,
    duty,
    also: gains.flatMap((factor) => [factor, factor / DIPOLE_GAIN]),
  });
  const power = powerOf(choice, gain, lossDb, read);
  power.chains = chains;
  if (checks)
    power.labEirpMw = [
      ...new Set(gains.flatMap((factor) => choice.labMw.flatMap((mw) => [mw * factor, mw * factor * named]))),
    ];
  if (checks)
    power.roundedMw = [
      ...[1, ...gains].flatMap((factor) => choice.roundedMw.map((mw) => mw * factor)),
      ...gains.map((factor) => power.powerMw * factor),
      ...radiated.map(({ mw }) => mw),
    ];
  if (radiated.length > 0 && (!gain || radiated.some(({ field }) => field)))
    takeRadiated(cells, power, choose(cells, radiated, { tolerance, duty }));
  else if (radiated.length > 0) {
    const odd = checkRadiated(cells, radiated, power);
    const message = "The stated radiated figure is higher than its power and gain give. Correct one of them.";
    if (odd && odd.maximumMw > power.eirpMw)
      cells.alternative(odd.role.column, message, { eirpFactor: odd.maximumMw / power.eirpMw }, "conflicting-figures");
  }
  // Chains that were added are a second reading that the rules name. One figure for them all only leaves a doubt.
  if (
    named > 1 &&
    power.gainDbi !== undefined &&
    !gain?.directional &&
    (gain || chains > 1) &&
    correlationOf(cells) !== "uncorrelated"
  )
    cells.alternative(gain?.column ?? power.column, arrayMessage(named), { eirpFactor: named, shown: chains > 1 });
  return power;
}
