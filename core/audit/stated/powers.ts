// The powers that a lab may rightly have gone on from, and those that show a common slip.
import type { Power } from "../../intake/index.ts";
import { toDb } from "../../quantities/numbers.ts";
import { DIPOLE_GAIN } from "../../quantities/radio.ts";
import type { Lab } from "./lab.ts";

export const LOWER_POWER = "it follows from a lower power than the tune-up maximum of all chains";

/** Splits powers into those that are sound, and those that are too low. */
export function powersOf(
  { transmission: { power } }: Lab,
  all: readonly number[],
  judgedMw: number,
): { sound: number[]; low: number[] } {
  const isSound = (mw: number) => mw >= judgedMw * 0.99 || power.roundedMw.includes(mw);
  return { sound: [judgedMw, ...all.filter(isSound)], low: all.filter((mw) => !isSound(mw)) };
}

/** The conducted powers, and the radiated ones that are no lower, which a careful lab takes instead. */
export function soundPowers(lab: Lab): number[] {
  const { power } = lab.transmission;
  const higher = power.labEirpMw.flatMap((mw) => [mw, mw / DIPOLE_GAIN]).filter((mw) => mw >= power.powerMw);
  return [
    ...powersOf(lab, power.labConductedMw, power.powerMw).sound,
    ...higher,
    ...lab.readings.map(({ emission }) => emission.powerMw),
  ];
}

/** A power of two digits, such as 0.0035 W, may have gone into the result with more. */
function unrounded({ printed: { value, step, unit } }: Power): number[] {
  const share = step / 2 / value;
  return !unit?.decibel && step < 1 && share > 0.005 && share <= 0.05
    ? [-1, -0.5, 0.5, 1].map((by) => 1 + by * share)
    : [];
}

export function soundEirps(lab: Lab): number[] {
  const { power } = lab.transmission;
  // A lab may take a gain below 0 dBi as 0.
  const cautious = power.powerMw > power.eirpMw ? [power.powerMw] : [];
  return [
    ...powersOf(lab, power.labEirpMw, power.eirpMw).sound,
    ...cautious,
    ...unrounded(power).map((factor) => power.eirpMw * factor),
    ...lab.readings.map(({ emission }) => emission.eirpMw),
  ];
}

/** Each slip, with the EIRPs that it would give. */
export function eirpSlips(lab: Lab): [string, number[]][] {
  const { power } = lab.transmission;
  return [
    ["it follows from the ERP, and not the EIRP", [power.eirpMw / DIPOLE_GAIN]],
    ["the antenna's gain was left out", [power.powerMw]],
    [LOWER_POWER, powersOf(lab, power.labEirpMw, power.eirpMw).low],
    ["the gain in dBi was used as a factor", [power.powerMw * (power.gainDbi ?? Number.NaN)]],
    ["the power in dBm was used as mW", [(toDb(power.powerMw) * power.eirpMw) / power.powerMw, toDb(power.eirpMw)]],
  ];
}
