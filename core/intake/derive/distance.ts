import { textOf } from "../../documents/index.ts";
import { show } from "../../quantities/numbers.ts";
import { type Claim, TOUCHING } from "../lexicon/index.ts";
import { Tier } from "../link/index.ts";
import { remembered } from "../remembered.ts";
import type { Cells } from "./cells.ts";

/** Every rule treats anything nearer as this far, and a row without a distance is judged at it. */
export const NEAREST_MM = 5;
const FURTHEST_MM = 100_000_000;

const isUpperBound = remembered((heading) =>
  /[<≤≦]=?(?! ?=?\d)|(?:up to|max(?:imum|\.)?) (?:separation|dist)/i.test(heading),
);

/** The least distance that a claim allows, in mm. Undefined for a fault, or for an upper bound such as `≤ 50 mm`. */
function lengthOf(cells: Cells, claim: Claim, optional = false): number | undefined {
  const cell = cells.at(claim);
  const fail = (code: string, problem: string) => (optional ? undefined : cells.fail(code, claim, problem));
  if (typeof cell === "string" && cell.length > 4 && TOUCHING.test(cell)) return 0;
  const figure = cells.figure(claim, optional);
  if (!figure) return undefined;
  const unit = cells.unitOf(claim, figure);
  if (figure.value < 0 || figure.isTolerance) return fail("out-of-range", "is not a distance. Enter 0 or more.");
  if (unit?.kind !== "length")
    return figure.value === 0 && !unit
      ? 0
      : fail("missing-unit", "has no unit of length. Add mm, cm or m to the cell or its heading.");
  const inMm = (amount: { value: number; unit?: typeof unit } | undefined, none: number) =>
    amount ? (amount.unit?.kind === "length" ? amount.unit : unit).toBase(amount.value) : none;
  const ownMm = inMm(figure, 0);
  const distanceMm = Math.max(
    0,
    Math.min(ownMm, inMm(figure.end, ownMm), inMm(figure.alias, ownMm)) - inMm(figure.tolerance, 0),
  );
  if (distanceMm > FURTHEST_MM) return fail("out-of-range", "is too far to be meant. Check the figure and its unit.");
  if (figure.bound === "at-most" || (!figure.bound && !claim.given?.inProse && isUpperBound(claim.text)))
    return distanceMm <= NEAREST_MM ? distanceMm : undefined;
  return figure.bound === "above" ? distanceMm * (1 + 1e-9) : distanceMm;
}

/** Whole centimetres from 20 up, as declared distances are and calculated ones are not. */
const isDeclared = (distanceMm: number | undefined) => !!distanceMm && distanceMm >= 200 && distanceMm % 10 === 0;

/** The separation's claims: the row's own, else the file's, else the user's. The lab's safe distance serves only for want of all those. */
export function distanceClaims(cells: Cells): readonly Claim[] {
  const own = cells.filled("distance");
  if (own.length > 0) return own;
  const offers = cells.joined("distance");
  const lender = offers.find(({ fromRow, tier }) => fromRow || tier === Tier.lent)?.claim.given;
  if (lender && offers.every(({ tier }) => tier === Tier.lent)) {
    const words = `row ${lender.row}${lender.sheet === cells.plan.sheet ? "" : ` of ${lender.sheet}`}`;
    cells.report(
      "borrowed-distance",
      "note",
      undefined,
      `The distance is that of ${words}, or the least of several like it.`,
      { mentions: [{ words, sheet: lender.sheet, cell: lender.address }] },
    );
  }
  if (offers.length > 0) return offers.map(({ claim }) => claim);
  const safe = cells.stated("stated-distance").filter((claim) => lengthOf(cells, claim, true) !== undefined);
  const isSure = safe.length > 0 && safe.every((claim) => isDeclared(lengthOf(cells, claim, true)));
  return isSure || !cells.plan.join.supplied.distance ? safe : cells.supplied("distance");
}

/** Every separation from the body that holds for the row, the least first. None where it is left open. */
export function readDistances(cells: Cells): number[] {
  const sources = distanceClaims(cells);
  const all: number[] = [];
  for (const claim of sources) {
    const distanceMm = lengthOf(cells, claim);
    if (distanceMm === undefined) return [];
    all.push(distanceMm);
  }
  if (all.length > 1)
    cells.contradiction(
      sources,
      all.map((mm) => -mm),
      (mildest) => ({ distanceMm: -mildest }),
    );
  const leastMm = Math.min(...all);
  for (const rival of all.length > 0 ? cells.rivals("distance", sources) : []) {
    const distanceMm = lengthOf(cells, rival.claim, true) ?? 0;
    if (Math.max(distanceMm, NEAREST_MM) < leastMm * (1 - 1e-6) && /\d/.test(textOf(rival.claim.given?.cell)))
      cells.conflict(rival, `${show(leastMm)} mm`, { distanceMm });
  }
  return all.length > 1 ? all.sort((a, b) => a - b) : all;
}

/** Of several, the greatest: it gives the highest EIRP. */
export function readMeasuringDistance(cells: Cells): number | undefined {
  const sources = cells.sources("measuring-distance");
  const distanceMm = Math.max(0, ...sources.map((claim) => lengthOf(cells, claim) ?? 0));
  if (sources[0] && !distanceMm && !cells.failed)
    cells.fail("out-of-range", sources[0], "must be one distance above 0.");
  return distanceMm || undefined;
}
