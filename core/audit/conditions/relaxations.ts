// The statements that relax a row's verdict, and the row as it would be without each.
import {
  type Alternative,
  type Doubt,
  type Entry,
  NEAREST_MM,
  type PremiseKind,
  peakFactorOf,
  type Transmission,
} from "../../intake/index.ts";
import { fromDb } from "../../quantities/numbers.ts";
import { MOBILE_MM } from "../../rules/power-density.ts";

export interface Relaxation {
  kind: PremiseKind;
  /** What a doubt of it is about. */
  subject: Doubt["about"];
  /** Its figure in this row, or 1 if it has none; 0 where the row does not state it. */
  figureIn(transmission: Transmission, entry: Entry): number;
  /** Absent where it bears on sums alone. */
  without?(transmission: Transmission, entry: Entry): Transmission;
}

/** A peak this little above the average is the same figure, rounded. */
const SAME_POWER = 1.01;

const raised = (transmission: Transmission, factor: number): Transmission => {
  const { power } = transmission;
  return { ...transmission, power: { ...power, powerMw: power.powerMw * factor, eirpMw: power.eirpMw * factor } };
};

function withoutDuty(transmission: Transmission): Transmission {
  const { power, alternatives } = transmission;
  const full = raised(transmission, 1 / power.duty);
  // A reading at 100 % has taken the duty away already.
  const isAtFullDuty = ({ powerFactor, ofChains, note }: Alternative) =>
    note.code === "two-readings" && !ofChains && Math.abs(powerFactor * power.duty - 1) < 1e-9;
  if (alternatives.length > 0) full.alternatives = alternatives.filter((one) => !isAtFullDuty(one));
  return full;
}

function withoutLoss(transmission: Transmission): Transmission {
  const { power } = transmission;
  const gainDbi = power.antennaDbi ?? power.gainDbi;
  if (gainDbi === undefined) return transmission;
  const eirpMw = Math.max(power.eirpMw, power.powerMw * fromDb(gainDbi));
  return { ...transmission, power: { ...power, eirpMw } };
}

const withoutDistance = (transmission: Transmission): Transmission => ({ ...transmission, distanceMm: undefined });

export const APART: Relaxation = {
  kind: "radios-apart",
  subject: "radios-apart",
  figureIn: (_, { groups }) => Number(groups.length > 0),
};

/** In the order in which they are taken away. */
export const RELAXATIONS: readonly Relaxation[] = [
  {
    kind: "average-power",
    subject: "average-power",
    figureIn: ({ power }, entry) => Number(peakFactorOf(entry, power) > SAME_POWER),
    without: (transmission, entry) => raised(transmission, peakFactorOf(entry, transmission.power)),
  },
  { kind: "duty", subject: "duty", figureIn: ({ power }) => (power.duty < 1 ? power.duty : 0), without: withoutDuty },
  {
    kind: "cable-loss",
    subject: "cable-loss",
    figureIn: ({ power }) => (power.radiated ? 0 : power.lossDb),
    without: withoutLoss,
  },
  {
    kind: "occupational",
    subject: "occupational",
    figureIn: ({ population }) => Number(population === "occupational"),
    without: (transmission) => ({ ...transmission, population: "general" }),
  },
  {
    kind: "extremity",
    subject: "extremity",
    figureIn: ({ conditions }) => Number(conditions[0] === "extremity"),
    without: (transmission) => ({ ...transmission, conditions: [] }),
  },
  APART,
  {
    kind: "measured-sar",
    subject: "measured-sar",
    figureIn: ({ sar }) => Number(sar !== undefined),
    without: (transmission) => ({ ...transmission, sar: undefined }),
  },
  {
    kind: "distance",
    subject: "near-distance",
    figureIn: ({ distanceMm = 0 }) => (distanceMm > NEAREST_MM && distanceMm < MOBILE_MM ? distanceMm : 0),
    without: withoutDistance,
  },
  {
    kind: "distance",
    subject: "far-distance",
    figureIn: ({ distanceMm = 0 }) => (distanceMm >= MOBILE_MM ? distanceMm : 0),
    without: withoutDistance,
  },
];

/** The relaxations that some rows state. A subset of them is a number, with a bit for each of `ofRow`. */
export interface RelaxationSet {
  id: number;
  all: readonly Relaxation[];
  /** Those that bear on a row's own verdict. */
  ofRow: readonly Required<Relaxation>[];
  /** The subset that lowers the conducted power. */
  lowersPower: number;
}

const SETS: RelaxationSet[] = [];

export function relaxationsOf(entry: Entry): RelaxationSet {
  const { transmission } = entry;
  let id = 0;
  for (let i = 0; transmission && i < RELAXATIONS.length; i++)
    if ((RELAXATIONS[i] as Relaxation).figureIn(transmission, entry) > 0) id |= 1 << i;
  const set = SETS[id] ?? setOf(id);
  SETS[id] = set;
  return set;
}

/** A readable row, as it would be without a subset of its statements. */
export function without(entry: Entry, { ofRow }: RelaxationSet, subset: number): Transmission {
  let transmission = entry.transmission as Transmission;
  for (let i = 0; i < ofRow.length; i++)
    if (subset & (1 << i)) transmission = (ofRow[i] as Required<Relaxation>).without(transmission, entry);
  return transmission;
}

function setOf(id: number): RelaxationSet {
  const all = RELAXATIONS.filter((_, i) => id & (1 << i));
  const ofRow = all.filter((one): one is Required<Relaxation> => one.without !== undefined);
  const lowersPower = ofRow.reduce(
    (bits, { kind }, i) => (kind === "duty" || kind === "average-power" ? bits | (1 << i) : bits),
    0,
  );
  return { id, all, ofRow, lowersPower };
}
