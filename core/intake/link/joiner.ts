// The join of one file: its loose claims and its rows, and what each table is offered of them.
import { textOf } from "../../documents/index.ts";
import { type Finding, keyOf } from "../finding.ts";
import { type Claim, holdsFigures, isStated, isStrange, unitOfClaim } from "../lexicon/index.ts";
import { looseFigure } from "../structure/index.ts";
import type { Form } from "./forms.ts";
import { listingsIn, radiosNotEvaluated, unevaluatedOf } from "./listings.ts";
import type { Linked } from "./notes.ts";
import { together } from "./offers.ts";
import type { Part } from "./outline.ts";
import { newMarks, type Offer, type Placed, Pool, Tier } from "./pool.ts";
import { Roster } from "./roster.ts";

const NONE: readonly Offer[] = [];
/** What the only form of a file states of these holds for its tables too. */
const SHARED: readonly Claim["meaning"][] = ["distance", "measuring-distance", "exposure", "population"];

/** A bare number counts only where a sentence calls it an input, or under a label that is not understood, next to a table. */
function mayBear({ claim, owner, note }: Placed): boolean {
  if (
    !claim.remark &&
    holdsFigures(claim.meaning) &&
    !/\d|cw|cont|touch/i.test(textOf(claim.given?.cell)) &&
    claim.scope.bands.length + claim.scope.technologies.length === 0
  )
    return false;
  if (!claim.meaning)
    return (
      !!unitOfClaim(claim) ||
      !!claim.given?.inProse ||
      (!!owner &&
        note.claims.length === 1 &&
        claim.tags.size === 0 &&
        isStrange(claim.plain) &&
        Math.abs(looseFigure(claim.given?.cell)?.value ?? 0) < 1000) ||
      textOf(claim.given?.cell).startsWith("±")
    );
  return (
    holdsFigures(claim.meaning) || !!claim.remark || ["exposure", "population", "reflection"].includes(claim.meaning)
  );
}

export class Joiner {
  readonly roster: Roster;
  /** Whether anything hangs on what the rows hold. */
  readonly needsRows: boolean;
  readonly #pool = new Pool();
  readonly #linked: Linked;
  readonly #listings: Placed[];
  readonly #inRows = new Set<Placed>();
  #last: { part: Part; product: string; version: number; offers: readonly Offer[] } | undefined;

  constructor(linked: Linked) {
    const { parts, forms, placed } = linked;
    const ofForms = new Set(forms.flatMap((form) => form.placed));
    const names = new Set(
      [...parts, ...forms.map(({ part }) => part)].flatMap((part) =>
        part.names.map(({ given }) => keyOf(textOf(given?.cell))),
      ),
    );
    // A name that no row can bear, such as an antenna's model, tells no products apart.
    if (!parts.some(({ block }) => block.lanes[0]?.some(({ meaning }) => meaning === "product")))
      for (const one of placed) if (!names.has(one.product)) one.product = "";
    this.#linked = linked;
    this.#listings = listingsIn(placed);
    for (const one of [...placed.filter(mayBear), ...this.#listings]) this.#pool.add(one, ofForms.has(one));
    const lends = new Set(parts.map(({ block }) => block)).size + forms.length > 1;
    this.roster = new Roster(this.#pool, lends);
    this.needsRows = lends || !this.#pool.isEmpty;
  }

  /** A form that is a row keeps its claims to itself. */
  takeAsRow({ placed }: Form): void {
    for (const one of placed) {
      this.#inRows.add(one);
      if (this.#linked.forms.length > 1 || !SHARED.includes(one.claim.meaning)) this.#pool.withdraw(one);
    }
    this.#last = undefined;
  }

  offersTo(part: Part, product: string): readonly Offer[] {
    const { headed } = part.block;
    if (!this.needsRows && headed.length === 0) return NONE;
    const [last, { version }] = [this.#last, this.roster];
    if (last?.part === part && last.product === product && last.version === version) return last.offers;
    const key = keyOf(product);
    const offers = together(
      headed.map((claim) => ({ claim, tier: Tier.own, marks: newMarks() })),
      this.#pool.ownTo(part),
      this.#pool.othersTo(part, key),
      this.roster.offersTo(part.block, key),
    );
    this.#last = { part, product, version, offers };
    return offers;
  }

  lendsFrequency(part: Part): boolean {
    const product = textOf(part.names.find(({ meaning }) => meaning === "product")?.given?.cell);
    return this.offersTo(part, product).some(
      ({ claim }) => claim.meaning === "frequency" && !claim.given?.inPassing && claim.scope.technologies.length === 0,
    );
  }

  conclusions(): Placed[] {
    return this.#linked.placed.filter(
      (one) => !this.#inRows.has(one) && (isStated(one.claim.meaning) || one.claim.remark || one.claim.given?.slip),
    );
  }

  findings(): { finding: Finding; product: string }[] {
    const untried = [...this.#pool.overflow]
      .filter(({ claim }) => !claim.remark)
      .slice(0, 1)
      .map(({ claim: { given }, product }) => {
        const message =
          "From here on there are too many loose figures to try each against every row. Move them into tables.";
        return {
          product,
          finding: {
            code: "not-audited",
            severity: "warning" as const,
            sheet: given?.sheet,
            cell: given?.address,
            message,
          },
        };
      });
    const listed = this.#listings.filter((one) => !one.marks.covered && !this.#pool.overflow.has(one));
    const measured = this.roster.unevaluated().map(({ scope, place, product }) => ({ scope, place, product }));
    return [...untried, ...radiosNotEvaluated([...listed.map(unevaluatedOf), ...measured], this.#linked.placed)];
  }
}
