// What the rows present, by radio and band: for other tables to borrow, and for the claims outside them to be held against.
import { agrees } from "../../quantities/agreement.ts";
import { inOneBand, overlap } from "../../quantities/bands.ts";
import { toDb } from "../../quantities/numbers.ts";
import { DIPOLE_GAIN, type Span } from "../../quantities/radio.ts";
import { keyOf } from "../finding.ts";
import { type Claim, givenClaim, hints, type Meaning, type Place, unitOfClaim } from "../lexicon/index.ts";
import { keptFor } from "../remembered.ts";
import { looseFigure } from "../structure/index.ts";
import { Fit, fitOf, type RowScope } from "./fit.ts";
import type { Block } from "./outline.ts";
import { newMarks, type Offer, type Placed, type Pool, Tier } from "./pool.ts";

/** One row, with the figures that are its own or its table's. */
export interface Sighting {
  block: Block;
  place: Place;
  product: string;
  /** Its radio and its mode, as keys. */
  labels: [radio: string, mode: string];
  scope: RowScope;
  span: Span;
  hasOwnFrequency: boolean;
  distanceMm: number | undefined;
  gainsDbi: readonly number[];
  duty: number;
  exposure: readonly Claim[];
  conductedMw: readonly number[];
  eirpMw: readonly number[];
  /** The power that is judged, and what kind it is. */
  level: { mw: number; radiated: boolean; averaged: boolean; peak: boolean; declared: boolean };
  hasAverage: boolean;
  /** Its table draws conclusions; it stands in a section that is not audited. */
  concludes: boolean;
  isAside: boolean;
}

/** The rows of one radio, mode and band in one table: the strongest, with the worst distance and gain of them all. */
export type Presented = Sighting & { gainDbi: number | undefined };

/** With more than this for one product, nothing is borrowed or compared. */
const MOST_PRESENTED = 1000;
const NONE: readonly never[] = [];

/** What a claim is held against every row by. */
const factsOf = keptFor((claim: Claim) => {
  const [figure, unit] = [looseFigure(claim.given?.cell), unitOfClaim(claim)];
  return {
    figure,
    unit,
    words: ` ${keyOf(claim.text)} `.replace(/[:,.]/g, " "),
    size: unit?.toBase(figure?.value ?? 0) ?? 0,
    isPeak: claim.tags.has("peak") && !claim.tags.has("average") && unit?.kind === "power",
    isTwin: hints(claim, "otherSource") && hints(claim, "atOnce"),
  };
});

/** Whether a claim only says again what a row has. Rounding may make it lower than the row, but hardly higher. */
function repeats(claim: Claim, row: Sighting): boolean {
  const { figure, unit } = factsOf(claim);
  if (!figure || !unit) return false;
  const value = Math.max(figure.value, figure.end?.value ?? figure.value) + (figure.tolerance?.value ?? 0);
  const base = unit.toBase(value);
  const isAmong = (
    all: readonly number[],
    most: (one: number) => number,
    step = claim.given?.inProse ? figure.step / 2 : figure.step,
  ) => all.some((one) => base <= most(one) && agrees({ value, step, unit }, one));
  const { tags } = claim;
  if (unit.kind === "power") {
    const isConducted = tags.has("conducted") || (tags.has("tuneUp") && !tags.has("eirp"));
    const isLoose = claim.given?.inProse && !claim.given.isWorked && !tags.has("eirp") && !tags.has("erp");
    const radiated = isConducted || isLoose ? NONE : [...row.eirpMw, ...row.eirpMw.map((mw) => mw / DIPOLE_GAIN)];
    const most = (mw: number) => mw * 1.012;
    // A sentence repeats the peak beside an average only by that name.
    if (isLoose && row.hasAverage && !row.level.averaged && base > most(row.level.mw / row.duty)) return false;
    // What is not called radiated may be a conducted power above the row's, unless it matches closely.
    return tags.has("eirp") || tags.has("erp")
      ? isAmong(radiated, most)
      : isAmong(row.conductedMw, most) || isAmong(radiated, most, unit.decibel ? 0 : figure.step / 2);
  }
  if (claim.meaning === "gain" || unit.kind === "gain") return isAmong(row.gainsDbi, (dbi) => dbi + 0.05);
  if (unit.kind === "length") return base === row.distanceMm;
  if (unit.kind === "frequency") return overlap({ lowMHz: base, highMHz: base }, row.span);
  return unit.kind === "percent" && claim.meaning === "duty" && Math.abs(base - row.duty) < 0.005;
}

function mark({ claim, marks }: Placed, row: Sighting): void {
  const fit = fitOf(claim.scope, row.scope);
  if (fit === Fit.no) return;
  const { size, isPeak, isTwin } = factsOf(claim);
  marks.covered = true;
  marks.met ||= fit !== Fit.near;
  marks.first ??= { block: row.block, scope: { ...row.scope, position: undefined } };
  marks.ofSeveral ||= marks.first.block !== row.block || fitOf(marks.first.scope, row.scope) === Fit.no;
  marks.inTable ||= !row.block.isForm;
  marks.besideAverage ||= isPeak && row.hasAverage;
  // A second source like the first is no repeat.
  marks.repeated ||= marks.besideAverage || (!isTwin && repeats(claim, row));
  marks.exceeded ||= row.conductedMw.some((mw) => size <= mw);
}

const lentBy = keptFor((row: Presented): Offer[] => {
  const { scope, place, labels, distanceMm, gainDbi, span, level } = row;
  const lend = (meaning: Meaning, cell: string | false, words = ""): Offer[] =>
    cell
      ? [
          {
            claim: givenClaim(words, { cell, ...place }, meaning, { scope: { ...scope, position: undefined } }),
            tier: Tier.lent,
            marks: newMarks(),
            labels,
            fromRow: true,
          },
        ]
      : [];
  return [
    ...lend("distance", distanceMm !== undefined && `${distanceMm} mm`),
    ...lend("gain", gainDbi !== undefined && `${gainDbi.toFixed(6)} dBi`),
    ...row.exposure.map(
      (claim): Offer => ({
        claim: { ...claim, scope: { ...scope, position: undefined } },
        tier: Tier.lent,
        marks: newMarks(),
        labels,
        fromRow: true,
      }),
    ),
    ...lend("frequency", row.hasOwnFrequency && `${span.lowMHz} to ${span.highMHz} MHz`),
    ...lend(
      "power",
      level.declared && !level.radiated && !level.averaged && !row.concludes && `${toDb(level.mw).toFixed(6)} dBm`,
      "tune-up maximum",
    ),
  ];
});

export class Roster {
  readonly #pool: Pool;
  /** Whether there is another table to lend to. */
  readonly #lends: boolean;
  readonly #byProduct = new Map<string, Presented[]>();
  readonly #named = new Set<string>();

  /** Rises whenever it has more to lend. */
  version = 0;

  constructor(pool: Pool, lends: boolean) {
    this.#pool = pool;
    this.#lends = lends;
  }

  /** Notes each name of a product's rows, once, on the claims whose words hold it. */
  #markNames({ product, labels }: Sighting): void {
    for (const name of labels) {
      const key = `${product}\0${name}`;
      if (name.length <= 2 || this.#named.has(key)) continue;
      if (this.#named.size < MOST_PRESENTED) this.#named.add(key);
      const word = ` ${name} `;
      for (const { claim, marks } of this.#pool.about(product))
        if (marks.names.length < 20 && factsOf(claim).words.includes(word) && !marks.names.includes(name))
          marks.names.push(name);
    }
  }

  see(row: Sighting): void {
    const claims = row.isAside ? NONE : this.#pool.about(row.product);
    if (claims.length > 0) this.#markNames(row);
    for (const placed of claims) mark(placed, row);
    if (!this.#lends) return;
    const all = this.#byProduct.get(row.product) ?? [];
    if (all.length > MOST_PRESENTED) return;
    this.#byProduct.set(row.product, all);
    const gainDbi = row.gainsDbi[0];
    const at = all.findIndex(
      (one) =>
        one.block === row.block &&
        one.labels.join() === row.labels.join() &&
        one.scope.technologies[0] === row.scope.technologies[0] &&
        inOneBand(one.span, row.span) &&
        (one.gainDbi === gainDbi || overlap(one.span, row.span)),
    );
    const known = all[at];
    if (!known || row.level.mw > known.level.mw) this.version++;
    if (!known) return void all.push({ ...row, gainDbi });
    const span = {
      lowMHz: Math.min(known.span.lowMHz, row.span.lowMHz),
      highMHz: Math.max(known.span.highMHz, row.span.highMHz),
    };
    const top = row.level.mw > known.level.mw ? row : known;
    // A row that leaves its distance open may be nearer than any.
    const distanceMm =
      known.distanceMm === undefined || row.distanceMm === undefined
        ? undefined
        : Math.min(known.distanceMm, row.distanceMm);
    all[at] = {
      ...top,
      span,
      scope: { ...top.scope, bands: [span] },
      distanceMm,
      gainDbi: gainDbi === undefined ? known.gainDbi : Math.max(gainDbi, known.gainDbi ?? gainDbi),
    };
  }

  presented(product: string): readonly Presented[] {
    const all = this.#byProduct.get(product) ?? NONE;
    return all.length > MOST_PRESENTED ? NONE : all;
  }

  /** The rows of other tests whose radio or band no audited row has. */
  unevaluated(): Presented[] {
    return [...this.#byProduct.values()].flatMap((all) =>
      all.filter(
        ({ isAside, scope }) => isAside && all.every((row) => row.isAside || fitOf(scope, row.scope) === Fit.no),
      ),
    );
  }

  /** What the other tables of a product lend to this one. */
  offersTo(block: Block, product: string): Offer[] {
    const offers: Offer[] = [];
    for (const row of this.presented(product)) if (row.block !== block && !row.isAside) offers.push(...lentBy(row));
    return offers;
  }
}
