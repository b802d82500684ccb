// The door of derive/: a transmitter's claims → its scenarios, and the state of every figure.

export { Cells } from "./cells.ts";
export type { Port } from "./chains.ts";
export { NEAREST_MM, readDistances, readMeasuringDistance } from "./distance.ts";
export { doubtsInRow } from "./doubts.ts";
export { readDuty } from "./duty.ts";
export { readEntry, sightingOf, sourceOf } from "./entry.ts";
export { readFrequency } from "./frequency.ts";
export { readGain, readLoss } from "./gain.ts";
export { type Input, inputsOf } from "./inputs.ts";
export { type Kin, kinOf, type Labels, labelsOf, NO_LABELS } from "./labels.ts";
export { readLevels } from "./levels.ts";
export { worstOfCrowd } from "./open-crowd.ts";
export { type Join, type Plan, planOf, type Supplied } from "./plan.ts";
export {
  type Citation,
  citationOf,
  type PremiseKind,
  peakFactorOf,
  type Source,
  sourceOfPremise,
  wordsOfClaim,
} from "./premises.ts";
export type { Role, Stage } from "./roles.ts";
export { asIfOpen, claimsReaching, figuresAmongWords, type Located, locatedIn } from "./tracing.ts";
export type { Alternative, Entry, Power, Stated, Transmission } from "./transmission.ts";
export { type Unclear, unclearIn } from "./unclear.ts";
