import type { Row } from "../../documents/index.ts";
import type { Printed } from "../../quantities/agreement.ts";
import type { Exposure, Population, Span } from "../../quantities/radio.ts";
import type { Finding } from "../finding.ts";
import type { Claim } from "../lexicon/index.ts";
import type { RowScope } from "../link/index.ts";
import type { Port } from "./chains.ts";
import type { Plan } from "./plan.ts";

/** Another way to read a row. */
export interface Alternative {
  /** What is open, and what would settle it. */
  note: Finding;
  /** A second reading that the rules name: the stricter is shown. Else a mere doubt, which only bears on the verdict. */
  shown: boolean;
  powerFactor: number;
  eirpFactor: number;
  /** The file lists it as a choice, so its verdict holds where it is the worse. */
  holds?: boolean;
  /** It adds the power of the radio's other chains. */
  ofChains?: boolean;
  span?: Span;
  distanceMm?: number;
  sarWKg?: number;
  /** Of an open figure in a column, the cell of its heading. */
  heading?: string;
  /** Of an open figure, what it is tried as: "the separation". */
  role?: string;
  exposure?: Exposure;
}

export interface Power {
  /** The figure in the user's own power column, before tune-up and duty. */
  settingMw: number;
  /** The same with tune-up. */
  maximumMw: number;
  /** The fraction of time by which `maximumMw` was averaged. */
  duty: number;
  /** The share of time on air that the row rests on: its duty, or the one that a time-averaged figure implies. */
  onAir: number;
  /** The highest of the row's figures of the same kind, such as a peak beside an average. */
  highestMw: number;
  /** P: conducted, with tune-up, time-averaged. */
  powerMw: number;
  eirpMw: number;
  /** False where `eirpMw` only assumes 0 dBi. */
  gainKnown: boolean;
  /** The gain from which `eirpMw` was worked out; undefined where a radiated figure gave it. */
  gainDbi: number | undefined;
  /** The antenna's own, also where a radiated figure made it needless; and each that the lab may have gone on from. */
  antennaDbi: number | undefined;
  labGainsDbi: readonly number[];
  lossDb: number;
  /** How many chains were added up. */
  chains: number;
  /** Only a radiated figure was given. */
  radiated: boolean;
  hasTuneUp: boolean;
  /** The column that governs, and its figure as printed. */
  column: Claim;
  printed: Printed;
  field?: { dbuvM: number; distanceMm: number };
  /** Every power that the lab may have gone on from: conducted, and as EIRP. */
  labConductedMw: number[];
  labEirpMw: number[];
  /** Those of them that are the lab's own rounded conversions. */
  roundedMw: number[];
  /** Tune-up maximum ÷ measured power, by which a measured SAR is scaled. */
  tuneUpFactor: number;
  /** The tolerances from elsewhere in the file that it accounts for. */
  takenTolerances: readonly Claim[];
}

/** What one row says of one transmitter. */
export interface Transmission {
  span: Span;
  power: Power;
  /** Undefined where the sheet leaves it open. */
  distanceMm: number | undefined;
  /** Where the row has several, such as one for each edge, all of them. The least is judged. */
  labDistancesMm: readonly number[];
  /** The conditions that are stated, the strictest first. */
  conditions: readonly Exposure[];
  population: Population;
  /** A measured SAR, scaled to the tune-up maximum. */
  sar: { wKg: number; overTenGrams: boolean } | undefined;
  /** The factor of ground reflection, where the file applies one. */
  reflection: number | undefined;
  /** Where it is one port of a radio that may use several at once. */
  port: Port | undefined;
  alternatives: readonly Alternative[];
  /** The figures that nothing accounts for, each in the worst role that its unit allows. */
  open: readonly Alternative[];
}

/** A result that the lab worked out itself. */
export interface Stated {
  column: Claim;
  cell: string | undefined;
  printed?: Printed;
  /** It is written as `< 0.01`. */
  isBound?: boolean;
  claimsPass?: boolean;
}

/** A figure that the lab converted rightly from another of the row, as from dBm to mW. */
export interface Conversion {
  column: Claim;
  printed: Printed;
  from?: Claim;
}

/** One audited row, or one lane of it. */
export interface Entry {
  plan: Plan;
  source: Row;
  /** Its place among the entries of the same row. */
  lane: number;
  product: string | undefined;
  radio: string | undefined;
  mode: string | undefined;
  /** The name under which its rows are alternatives; and its technology, which tells radios apart where they have none. */
  transmitter: string | undefined;
  technology: string | undefined;
  scope: RowScope;
  groups: readonly string[];
  span: Span | undefined;
  /** Undefined where the row can't be read; its findings say why. */
  transmission: Transmission | undefined;
  stated: readonly Stated[];
  converted: readonly Conversion[];
  findings: Finding[];
}
