// What it would take to pass. Each remedy is found by asking the rule itself, so it passes when fed back in.
import type { Power } from "../intake/index.ts";
import { fromDb, toDb } from "../quantities/numbers.ts";
import type { Edition, Emission } from "../rules/edition.ts";
import { frequenciesOf, type Reading } from "./readings.ts";

const STEPS_PER_DB = 100;
const STEPS_PER_MM = 10;
const WIDEST_DB = 250;
const MOST_GAIN_DBI = 100;
const FURTHEST_MM = 1e9;

/** Tries a row with other figures, under every one of its readings. */
export class Trial {
  readonly #edition: Edition;
  readonly #readings: readonly Reading[];
  readonly #probe: Emission;

  constructor(edition: Edition, readings: readonly Reading[]) {
    this.#edition = edition;
    this.#readings = readings;
    this.#probe = { ...(readings[0] as Reading).emission };
  }

  passes(powerFactor: number, eirpFactor: number, distanceMm?: number): boolean {
    const probe = this.#probe;
    for (const { emission, highMHz } of this.#readings) {
      probe.frequencyMHz = emission.frequencyMHz;
      probe.exposure = emission.exposure;
      probe.distanceMm = distanceMm ?? emission.distanceMm;
      probe.powerMw = emission.powerMw * powerFactor;
      probe.eirpMw = emission.eirpMw * eirpFactor;
      if (this.#edition.assess(probe).verdict !== "pass") return false;
      if (highMHz === emission.frequencyMHz) continue;
      for (const frequencyMHz of frequenciesOf(this.#edition, probe, highMHz)) {
        probe.frequencyMHz = frequencyMHz;
        if (this.#edition.assess(probe).verdict !== "pass") return false;
      }
    }
    return true;
  }
}

/** Between a whole number that holds and one that does not, the last that holds. */
function edge(holds: (step: number) => boolean, good: number, bad: number): number {
  while (Math.abs(bad - good) > 1) {
    const middle = Math.floor((good + bad) / 2);
    if (holds(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** The greatest whole number that holds, searching outwards from a guess; undefined if none or all in reach do. */
function greatest(holds: (step: number) => boolean, guess: number, reach: number): number | undefined {
  const rising = holds(guess);
  for (let stride = 1, from = guess; stride <= reach * 4; stride *= 4) {
    const to = from + (rising ? stride : -stride);
    if (holds(to) !== rising) return rising ? edge(holds, from, to) : edge(holds, to, from);
    from = to;
  }
  return undefined;
}

export function maxPowerDbm(trial: Trial, { settingMw }: Power, marginDb: number): number | undefined {
  const holds = (step: number) => {
    const factor = fromDb(step / STEPS_PER_DB) / settingMw;
    return trial.passes(factor, factor);
  };
  const step = greatest(holds, Math.floor((toDb(settingMw) + marginDb) * STEPS_PER_DB), WIDEST_DB * STEPS_PER_DB);
  return step === undefined ? undefined : step / STEPS_PER_DB;
}

/** Undefined where no gain passes, or every one does. */
export function maxGainDbi(trial: Trial, gainDbi: number, marginDb: number): number | undefined {
  const holds = (step: number) => trial.passes(1, fromDb(step / STEPS_PER_DB - gainDbi));
  if (marginDb < 0 && !holds(-MOST_GAIN_DBI * STEPS_PER_DB)) return undefined;
  const step = greatest(holds, Math.floor((gainDbi + marginDb) * STEPS_PER_DB), MOST_GAIN_DBI * STEPS_PER_DB);
  return step === undefined || step > MOST_GAIN_DBI * STEPS_PER_DB ? undefined : step / STEPS_PER_DB;
}

/** Walks in from afar. Between two of the edition's breaks, further never does worse. */
export function minDistanceMm(trial: Trial, { distanceBreaksMm, greatestDistanceMm }: Edition): number | undefined {
  const holds = (step: number) => trial.passes(1, 1, step / STEPS_PER_MM);
  let good = greatestDistanceMm === undefined ? undefined : Math.floor(greatestDistanceMm * STEPS_PER_MM);
  if (good !== undefined && !holds(good)) return undefined;
  for (let i = distanceBreaksMm.length - 1; i >= -1; i--) {
    const breakMm = distanceBreaksMm[i] ?? 0;
    if (breakMm >= (greatestDistanceMm ?? FURTHEST_MM)) continue;
    let bad = Math.floor(breakMm * STEPS_PER_MM);
    if (!trial.passes(1, 1, breakMm * (1 + 1e-9))) {
      for (let far = bad * 2 + 1; good === undefined; far *= 2) {
        if (far > FURTHEST_MM * STEPS_PER_MM) return undefined;
        if (holds(far)) good = far;
        else bad = far;
      }
      return edge(holds, good, bad) / STEPS_PER_MM;
    }
    if (breakMm > 0 && !trial.passes(1, 1, breakMm)) return (bad + 1) / STEPS_PER_MM;
    good = Math.ceil(breakMm * STEPS_PER_MM);
  }
  return 0;
}
