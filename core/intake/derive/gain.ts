import { textOf } from "../../documents/index.ts";
import { agrees, type Printed } from "../../quantities/agreement.ts";
import { fromDb, show, showDb, toDb } from "../../quantities/numbers.ts";
import { DBI, NUMERIC_GAIN } from "../../quantities/units.ts";
import type { Claim } from "../lexicon/index.ts";
import type { Cells } from "./cells.ts";
import { correlationOf } from "./chains.ts";

export interface Gain {
  dbi: number;
  /** It already holds the gain of an array. */
  directional: boolean;
  /** Each gain that the lab may have gone on from. */
  labDbi: number[];
  column: Claim;
}

const MOST_DBI = 100;
/** Gains closer than this are one gain, rounded twice. */
const SAME_DB = 0.1;

interface Reading {
  column: Claim;
  printed: Printed;
  dbi: number;
}

function readingsOf(cells: Cells, column: Claim, optional: boolean): Reading[] {
  const figure = cells.figure(column, optional);
  const fail = (code: string, problem: string) => (optional ? [] : (cells.fail(code, column, problem) ?? []));
  if (!figure) return [];
  const { alias } = figure;
  // In `31.6 (15 dBi)` the first figure is the factor, whatever its heading says.
  // In `14 / 11 dBi` it is another antenna's.
  const isList =
    alias &&
    !figure.unit &&
    textOf(cells.at(column)).includes("/") &&
    !agrees({ ...figure, unit: NUMERIC_GAIN }, alias.value);
  const written = isList
    ? alias.unit
    : !figure.unit && alias?.unit?.decibel
      ? NUMERIC_GAIN
      : cells.unitOf(column, figure);
  const unit = !written || written.kind === "ratio" ? DBI : written;
  if (unit.kind !== "gain" || figure.isTolerance || figure.bound === "above" || figure.bound === "at-least")
    return fail("unreadable-value", "is not a gain. Give the highest gain in dBi, dBd or as a factor.");
  const value = Math.max(figure.value, figure.end?.value ?? figure.value) + (figure.tolerance?.value ?? 0);
  const readings: Reading[] = [{ column, printed: { value, step: figure.step, unit }, dbi: unit.toBase(value) }];
  const again = alias?.unit?.kind === "ratio" ? DBI : alias?.unit;
  if (alias && again?.kind === "gain")
    readings.push({ column, printed: { ...alias, unit: again }, dbi: again.toBase(alias.value) });
  if (!readings.every(({ dbi }) => Math.abs(dbi) <= MOST_DBI))
    return fail("out-of-range", "is not a possible gain. A factor must be above 0.");
  if (!written && !optional && value > 0 && cells.filled("gain").length === 1)
    cells.report("assumed-unit", "note", column, "The gain has no unit, and was read as dBi.");
  return readings;
}

function reportMismatch(cells: Cells, { column, printed }: Reading, what: string, expectedDbi: number, why = ""): void {
  const [stated, expected] = printed.unit?.decibel
    ? [`${printed.value} dBi`, `${showDb(expectedDbi)} dBi`]
    : [`${printed.value}`, show(fromDb(expectedDbi))];
  cells.report(
    "stated-mismatch",
    "warning",
    column,
    `The ${what} is given as ${stated}, but its inputs give ${expected}${why}. The higher was used; correct one of them.`,
    { stated, expected },
  );
}

/** Decibels count before the lab's conversion of them, unless that is wrong. */
function withoutConversions(cells: Cells, readings: Reading[]): Reading[] {
  const decibels = readings.filter(({ printed }) => printed.unit?.decibel);
  return readings.filter((reading) => {
    const source = decibels.findLast(({ column }) => column.index <= reading.column.index) ?? decibels[0];
    if (reading.printed.unit?.decibel || !source) return true;
    // A net gain is less the cable's loss.
    const lossesDb = [0, ...cells.filled("cable-loss").map((claim) => Math.abs(cells.figure(claim, true)?.value ?? 0))];
    if (decibels.some(({ dbi }) => lossesDb.some((lossDb) => agrees(reading.printed, dbi - lossDb)))) {
      cells.converted = [...cells.converted, reading];
      return false;
    }
    reportMismatch(
      cells,
      reading,
      "gain factor",
      source.dbi,
      reading.printed.value === source.dbi ? ": dBi was taken as a factor" : "",
    );
    return true;
  });
}

/** KDB 662911: the gain of antennas that send correlated signals, and of those that do not. */
const correlatedDbi = (all: number[]) => toDb(all.reduce((sum, dbi) => sum + fromDb(dbi / 2), 0) ** 2 / all.length);
const uncorrelatedDbi = (all: number[]) => toDb(all.reduce((sum, dbi) => sum + fromDb(dbi), 0) / all.length);

const isArray = ({ tags }: Claim) =>
  tags.has("array") && !tags.has("including") && !tags.has("directional") && !tags.has("total");
const isDirectional = ({ tags }: Claim) =>
  tags.has("directional") || tags.has("total") || (tags.has("array") && tags.has("including"));
const highestOf = (readings: Reading[]) => readings.toSorted((a, b) => b.dbi - a.dbi)[0];

function combined(cells: Cells, readings: Reading[], chains: number): Omit<Gain, "labDbi"> | undefined {
  const counted = withoutConversions(
    cells,
    readings.filter(({ column }) => !isArray(column)),
  );
  const [single, stated] = [
    counted.filter(({ column }) => !isDirectional(column)),
    highestOf(counted.filter(({ column }) => isDirectional(column))),
  ];
  const highest = highestOf(single) ?? stated;
  if (!highest) return undefined;
  const numbered = single
    .filter(({ column, printed }) => column.tags.has("chain") && printed.unit?.decibel)
    .map(({ dbi }) => dbi);
  const each =
    numbered.length > 1 ? numbered : single.length > 0 && chains > 1 ? Array<number>(chains).fill(highest.dbi) : [];
  const isSiso = /siso/i.test(cells.labels.mode ?? "");
  const correlation = correlationOf(cells);
  const said =
    each.length === 0 || isSiso || !correlation
      ? undefined
      : (correlation === "correlated" ? correlatedDbi : uncorrelatedDbi)(each);
  if (stated && !(isSiso && stated.column.given && single.length > 0)) {
    // The lab may take the highest gain, with or without the array's.
    const sound =
      each.length === 0
        ? []
        : correlation === "correlated"
          ? [correlatedDbi(each), highest.dbi + toDb(each.length)]
          : [correlatedDbi(each), uncorrelatedDbi(each), highest.dbi, highest.dbi + toDb(each.length)];
    const isWrong = sound.length > 0 && !sound.some((dbi) => agrees(stated.printed, dbi));
    if (isWrong) reportMismatch(cells, stated, "directional gain", said ?? correlatedDbi(each));
    const floorDbi = isWrong ? (said ?? correlatedDbi(each)) : sound.length > 0 ? stated.dbi : highest.dbi;
    return { dbi: Math.max(stated.dbi, floorDbi), directional: true, column: stated.column };
  }
  const arrayDb = Math.max(0, ...readings.filter(({ column }) => isArray(column)).map(({ dbi }) => dbi));
  if (said !== undefined && arrayDb === 0) return { dbi: said, directional: true, column: highest.column };
  return { dbi: highest.dbi + arrayDb, directional: arrayDb > 0, column: highest.column };
}

/** The antenna's gain. Of several antennas the highest holds, unless they are an array of `chains`. */
export function readGain(cells: Cells, own: readonly Claim[], chains = 1): Gain | undefined {
  if (own.length === 0) return undefined;
  // An array's gain that is stated once comes on top of each row's own.
  const extra = cells.nearOf("gain", ({ claim }) => (isArray(claim) || isDirectional(claim)) && !own.includes(claim));
  const sources = extra.length > 0 ? [...own, ...extra.map(({ claim }) => claim)] : own;
  const inDecibels = sources.length > 1 && sources.some(({ unit }) => unit?.decibel);
  const readings = sources.flatMap((claim) => readingsOf(cells, claim, inDecibels && claim.unit === NUMERIC_GAIN));
  const [only] = readings;
  if (readings.length === 1 && only && cells.offers.length === 0 && !isArray(only.column))
    return { dbi: only.dbi, directional: isDirectional(only.column), labDbi: [only.dbi], column: only.column };
  const gain = combined(cells, readings, chains);
  if (!gain) return undefined;
  for (const { claim } of extra) cells.use(claim);
  const changeTo = (dbi: number) => ({ eirpFactor: fromDb(dbi - gain.dbi) });
  cells.contradiction(
    readings.map(({ column }) => column),
    readings.map(({ dbi }) => dbi),
    changeTo,
  );
  const labDbi = [gain.dbi, ...readings.map(({ dbi }) => dbi)];
  const rivals = cells.rivals("gain", sources).flatMap((rival) => {
    const dbi = highestOf(readingsOf(cells, rival.claim, true))?.dbi ?? gain.dbi;
    return dbi > gain.dbi + SAME_DB ? { rival, dbi } : [];
  });
  const factor = readings.length === 1 && only?.printed.unit === NUMERIC_GAIN ? only : undefined;
  if (factor && rivals.length > 0 && rivals.every(({ dbi }) => dbi === factor.printed.value)) {
    reportMismatch(cells, factor, "gain factor", factor.printed.value, ": dBi was taken as a factor");
    return { ...gain, dbi: factor.printed.value, labDbi };
  }
  for (const { rival, dbi } of rivals) cells.conflict(rival, `${showDb(gain.dbi)} dBi`, changeTo(dbi));
  return { ...gain, labDbi };
}

/** The loss between transmitter and antenna, in dB; of several, the least. Labs write it with either sign. */
export function readLoss(cells: Cells): number {
  const sources = cells.sources("cable-loss");
  let leastDb: number | undefined;
  for (const claim of sources) {
    const figure = cells.figure(claim);
    if (!figure) return 0;
    if (figure.value !== 0 && cells.unitOf(claim, figure)?.kind !== "ratio")
      return cells.fail("missing-unit", claim, "is not in dB. Add dB to the cell or its heading.") ?? 0;
    const lossDb =
      figure.bound === "at-most"
        ? 0
        : Math.max(
            0,
            Math.min(Math.abs(figure.value), Math.abs(figure.end?.value ?? figure.value)) -
              (figure.tolerance?.value ?? 0),
          );
    if (lossDb > MOST_DBI) return cells.fail("out-of-range", claim, "is not a possible loss.") ?? 0;
    leastDb = Math.min(leastDb ?? lossDb, lossDb);
  }
  if (!leastDb) return 0;
  for (const rival of cells.rivals("cable-loss", sources)) {
    const lossDb = Math.abs(cells.figure(rival.claim, true)?.value ?? leastDb);
    if (lossDb < leastDb - SAME_DB)
      cells.conflict(rival, `${showDb(leastDb)} dB`, { eirpFactor: fromDb(leastDb - lossDb) });
  }
  return leastDb;
}
