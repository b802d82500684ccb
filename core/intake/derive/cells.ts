// One row, read through its table's plan and joined with the rest of the file. It gathers what is wrong or open.
import { address, type Cell, type Row, textOf } from "../../documents/index.ts";
import { type Figure, plainDecimal } from "../../quantities/figure.ts";
import type { Span } from "../../quantities/radio.ts";
import { type Unit, unitIn } from "../../quantities/units.ts";
import { type Finding, keyOf, quoted, type Severity } from "../finding.ts";
import { type Claim, MEANINGS, type Meaning, type Remark } from "../lexicon/index.ts";
import {
  Fit,
  fitOf,
  joined,
  labelsIn,
  type Offer,
  passing,
  type RowScope,
  rowScopeOf,
  Tier,
  thinned,
  withMeaning,
} from "../link/index.ts";
import { keptFor } from "../remembered.ts";
import { isBlank } from "../structure/index.ts";
import { figureOf, type Unreadable } from "./cell-figure.ts";
import type { Labels } from "./labels.ts";
import type { Plan } from "./plan.ts";
import type { Alternative, Conversion } from "./transmission.ts";

const NONE: readonly never[] = [];

const remarksIn = keptFor((offers: readonly Offer[]) =>
  offers.filter(({ claim }) => claim.remark).map(({ claim }) => claim.remark as Remark),
);

/** The figure of a claim outside the rows, in each way that it has been read. */
const figuresOf = keptFor((_: Claim): (Figure | Unreadable)[] => []);

export type Change = Partial<Omit<Alternative, "note">>;

export class Cells {
  readonly plan: Plan;
  readonly row: Row;
  readonly labels: Labels;
  readonly offers: readonly Offer[];
  readonly findings: Finding[] = [];
  readonly alternatives: Alternative[] = [];
  /** The figures that nothing accounts for, each in the worst role that it may have. */
  open: Alternative[] = [];
  /** The distances that it states, once they have been read. */
  distancesMm: readonly number[] = NONE;
  converted: readonly Conversion[] = NONE;
  failed = false;
  #span: Span | undefined;
  #scope: RowScope | undefined;
  #near: readonly Offer[] | undefined;

  constructor(plan: Plan, row: Row, labels: Labels) {
    this.labels = labels;
    this.plan = plan;
    this.row = row;
    this.offers = plan.join.offersTo(plan.part, labels.product ?? "");
  }

  get span(): Span | undefined {
    return this.#span;
  }

  set span(span: Span | undefined) {
    [this.#span, this.#scope, this.#near] = [span, undefined, undefined];
  }

  get scope(): RowScope {
    if (this.#scope) return this.#scope;
    const { radio = "", mode = "" } = this.labels;
    const { columns, lane, titles } = this.plan;
    const labelOf = (claim: Claim) =>
      claim.meaning === "radio"
        ? radio
        : claim.meaning === "mode" && columns.mode.length === 1
          ? mode
          : textOf(this.at(claim));
    const own = labelsIn(lane, labelOf);
    this.#scope = rowScopeOf(columns.mode.length > 1 ? `${own} ${mode}` : own, titles, this.#span);
    return this.#scope;
  }

  at({ given, index }: Claim): Cell | undefined {
    return given ? given.cell : this.row.cells[index];
  }

  addressOf(claim: Claim | undefined): string | undefined {
    const { given, index } = claim ?? this.plan.anchor;
    return given
      ? (given.address ??
          this.plan.anchor.given?.address ??
          address(Math.max(0, this.plan.anchor.index), this.row.number))
      : address(index, this.row.number);
  }

  finding(code: string, severity: Severity, claim: Claim | undefined, message: string): Finding {
    return { code, severity, sheet: claim?.given?.sheet ?? this.plan.sheet, cell: this.addressOf(claim), message };
  }

  report(code: string, severity: Severity, claim: Claim | undefined, message: string, more?: Partial<Finding>): void {
    this.findings.push({ ...this.finding(code, severity, claim, message), ...more });
  }

  /** Makes the row an input error. `problem` follows the cell's name and its text. */
  fail(code: string, claim: Claim, problem: string): undefined {
    const text = textOf(this.at(claim));
    const name = `${MEANINGS[claim.meaning ?? "label"]} in ${claim.given?.origin ?? this.addressOf(claim)}`;
    const { sheet, cell } = this.finding(code, "error", claim, "");
    const mentions = cell && !claim.given?.origin ? [{ words: cell, sheet, cell }] : undefined;
    this.report(code, "error", claim, `${name}${text.trim() ? `, ${quoted(text)},` : ""} ${problem}`, { mentions });
    this.failed = true;
    return undefined;
  }

  /** Its own claims of this meaning that hold something. A form's may be about another of its radios. */
  filled(meaning: Meaning): readonly Claim[] {
    const columns = this.plan.columns[meaning];
    if (columns.length < 2) return columns[0] && !isBlank(this.at(columns[0])) ? columns : NONE;
    const all = columns.filter((claim) => !isBlank(this.at(claim)));
    const fitting = all.filter(({ scope }) => fitOf({ ...scope, position: undefined }, this.scope) !== Fit.no);
    return meaning === "frequency" && fitting.length === 0 ? all : fitting;
  }

  /** What the rest of the file offers of this meaning, for want of its own. */
  joined(meaning: Meaning): readonly Offer[] {
    if (this.offers.length === 0) return NONE;
    const offers = joined(this.offers, meaning, this.scope, [keyOf(this.labels.radio), keyOf(this.labels.mode)]);
    for (const { claim } of offers) this.use(claim);
    return offers;
  }

  /** The user's setting, with a note. */
  supplied(meaning: Meaning): readonly Claim[] {
    const claim = this.plan.join.supplied[meaning];
    if (claim)
      this.report(
        "supplied-value",
        "note",
        undefined,
        `${MEANINGS[meaning]} ${quoted(textOf(claim.given?.cell))} comes from ${claim.given?.origin}.`,
      );
    return claim ? [claim] : NONE;
  }

  /** The file's claims of this meaning: the row's own, or else those that it is joined with. */
  stated(meaning: Meaning): readonly Claim[] {
    const own = this.filled(meaning);
    return own.length > 0 || this.offers.length === 0 ? own : this.joined(meaning).map(({ claim }) => claim);
  }

  sources(meaning: Meaning): readonly Claim[] {
    const stated = this.stated(meaning);
    return stated.length > 0 ? stated : this.supplied(meaning);
  }

  isNear({ claim, tier }: Offer): boolean {
    return tier !== Tier.lent && fitOf(claim.scope, this.scope) !== Fit.no;
  }

  /** The offers that may be about this row and that are no other table's own. */
  near(): readonly Offer[] {
    if (this.offers.length === 0) return NONE;
    this.#near ??= this.offers.filter((offer) => this.isNear(offer));
    return this.#near;
  }

  /** Those of them that have one meaning, and pass a test. */
  nearOf(meaning: Meaning, test: (offer: Offer) => boolean): readonly Offer[] {
    if (this.offers.length === 0) return NONE;
    return thinned(
      passing(this.offers, meaning, this.scope, (one) => one.tier !== Tier.lent && test(one) && this.isNear(one)),
    );
  }

  /** Other statements of this meaning, that no row bears out. */
  rivals(meaning: Meaning, taken: readonly Claim[]): readonly Offer[] {
    if (this.offers.length === 0) return NONE;
    return this.nearOf(
      meaning,
      ({ claim, marks }) =>
        !marks.repeated &&
        (claim.scope.bands.length === 0 ||
          (!marks.met && claim.given?.inProse) ||
          fitOf(claim.scope, this.scope) !== Fit.near) &&
        !taken.some(({ given }) => given === claim.given),
    );
  }

  /** Whether a sentence says this of the row's radio, or of all. */
  says(what: Remark["says"]): boolean {
    return (
      this.offers.length > 0 &&
      remarksIn(this.offers).some(
        ({ says, parties }) =>
          says === what && (parties.length === 0 || parties.some((party) => fitOf(party, this.scope) !== Fit.no)),
      )
    );
  }

  use({ given }: Claim): void {
    if (given) this.plan.join.used.add(given);
  }

  /** The unit of a figure: its own, else that of the unit column, else the heading's. */
  unitOf(claim: Claim, figure: { unit: Unit | undefined }): Unit | undefined {
    if (figure.unit || claim.unitIndex === undefined || claim.given) return figure.unit ?? claim.unit;
    return unitIn(textOf(this.row.cells[claim.unitIndex])) ?? claim.unit;
  }

  #read(claim: Claim, optional: boolean): Figure | Unreadable {
    const cell = this.at(claim) ?? "";
    const { decimalCommas } = this.plan;
    return (
      (typeof cell === "string" && !decimalCommas && plainDecimal(cell)) ||
      figureOf(cell, claim, decimalCommas, optional)
    );
  }

  /** The figure of a claim that is not blank. If there is none the row fails, unless `optional`. */
  figure(claim: Claim, optional = false): Figure | undefined {
    const [known, way] = [claim.given && figuresOf(claim), 2 * Number(this.plan.decimalCommas) + Number(optional)];
    const figure = known?.[way] ?? this.#read(claim, optional);
    if (known) known[way] = figure;
    return "value" in figure ? figure : optional ? undefined : this.fail(figure[0], claim, figure[1]);
  }

  /** Another reading of the row. */
  alternative(
    claim: Claim,
    message: string,
    change: Change,
    code = "two-readings",
    mentions?: Finding["mentions"],
  ): void {
    const { powerFactor = 1, eirpFactor = powerFactor, ...rest } = change;
    if (
      Math.abs(powerFactor - 1) + Math.abs(eirpFactor - 1) < 1e-9 &&
      Object.keys(rest).every((key) => key === "shown")
    )
      return;
    this.alternatives.push({
      note: { ...this.finding(code, "warning", claim, message), mentions },
      shown: false,
      powerFactor,
      eirpFactor,
      ...rest,
    });
  }

  /** A statement that the row's own figure contradicts. Where the file lists both as choices, the worst holds. */
  conflict({ claim, tier }: Offer, own: string, change: Change): void {
    const isListedBy = (other: Offer) =>
      other.marks.repeated &&
      other.tier === tier &&
      this.isNear(other) &&
      (other.labels
        ? other.claim.given?.sheet === claim.given?.sheet
        : other.claim.plain !== claim.plain || other.claim.given?.row === claim.given?.row);
    const isListed = withMeaning(this.offers, claim.meaning).some((list) => list.some(isListedBy));
    const name = MEANINGS[claim.meaning ?? "label"].toLowerCase();
    const message = `This gives the ${name} as ${quoted(textOf(claim.given?.cell))}, and row ${this.row.number} has ${own}. ${isListed ? "The worse was judged. Evaluate it too." : "Both were judged. Correct one of them."}`;
    this.use(claim);
    this.alternative(claim, message, { ...change, shown: tier === Tier.own, holds: isListed }, "conflicting-figures", [
      { words: `row ${this.row.number}`, sheet: this.plan.sheet, cell: address(0, this.row.number) },
    ]);
  }

  /** Of claims under one label that can't all be true, the mildest is a second reading. `values` grow with strictness. */
  contradiction(claims: readonly Claim[], values: readonly number[], changeTo: (mildest: number) => Change): void {
    const [strictest, mildest] = [Math.max(...values), Math.min(...values)];
    const [a, b] = [strictest, mildest].map((value) => claims[values.indexOf(value)]);
    if (
      !a?.given ||
      !b?.given ||
      a.given.row === b.given.row ||
      a.given.inProse ||
      a.plain !== b.plain ||
      JSON.stringify(a.scope) !== JSON.stringify(b.scope)
    )
      return;
    if (this.offers.some(({ claim, labels }) => claim === a && labels)) return;
    this.alternative(
      a,
      `This says ${quoted(textOf(a.given.cell))}, and ${b.given.address} says ${quoted(textOf(b.given.cell))}. Both were judged. Correct one of them.`,
      changeTo(mildest),
      "conflicting-figures",
      [{ words: `${b.given.address}`, sheet: b.given.sheet, cell: b.given.address }],
    );
  }
}
