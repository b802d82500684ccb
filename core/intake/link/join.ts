// Of all that the file offers to a row, the claims that it takes.
import { textOf } from "../../documents/index.ts";
import { type Claim, type Meaning, type Scope, wholeBandIn } from "../lexicon/index.ts";
import { keptFor, remembered } from "../remembered.ts";
import { thinned } from "./crowds.ts";
import { Fit, fitOf, type RowScope } from "./fit.ts";
import { passing } from "./offers.ts";
import { type Offer, Tier } from "./pool.ts";

/** These can only relax a verdict, so they hold only for the radio that they name, and are never another table's. */
const RELAXING: readonly Meaning[] = ["duty", "cable-loss", "exposure", "population", "sar"];
/** These relax it where the row has none. */
const FILLING: readonly Meaning[] = ["distance", "gain", "measuring-distance", "power"];

const bare = remembered((label) => label.replace(/ieee|802\.|mode|[^\p{L}\d]/gu, ""));

function isOneName(one: string, other: string): boolean {
  const [a, b] = [bare(one), bare(other)];
  return !!a && !!b && (a.startsWith(b) || b.startsWith(a));
}

const namesBand = keptFor(({ given }: Claim) => !!wholeBandIn(textOf(given?.cell)));

const modesOf = ({ technologies }: Scope) => technologies.filter(({ id }) => id === "wifi");
const isOtherMode = (claim: Scope, row: Scope) =>
  modesOf(claim).length > 0 && modesOf(row).some((mode) => !claim.technologies.includes(mode));

function mayTake(offer: Offer, fit: Fit, row: RowScope, labels: readonly string[]): boolean {
  const { claim, tier, marks, fromRow } = offer;
  const meaning = claim.meaning as Meaning;
  const isOfAnother = marks.names.length > 0 && !marks.names.some((name) => labels.includes(name));
  const isSure =
    fit === Fit.yes || (fit === Fit.near && !!fromRow && meaning === "exposure") || (fit === Fit.maybe && !row.isNamed);
  const isByName = () => offer.labels?.some((name) => labels.some((own) => isOneName(name, own)));
  // Two radios with names of their own are two radios, whatever their bands.
  if (
    fromRow &&
    offer.labels?.[0] &&
    labels[0] &&
    offer.labels[0] !== labels[0] &&
    claim.scope.technologies.length === 0
  )
    return false;
  // The modes of Wi-Fi share a radio and its antenna, but not a duty.
  if (meaning === "duty" && isOtherMode(claim.scope, row)) return false;
  if (meaning === "sar" && (marks.ofSeveral || !(claim.tags.has("measured") || claim.tags.has("scaled")))) return false;
  if (RELAXING.includes(meaning))
    return (
      isSure &&
      !isOfAnother &&
      (tier !== Tier.lent || !!fromRow) &&
      (!offer.labels?.length || !!fromRow || isByName() === true || claim.scope.technologies.length > 0)
    );
  if (meaning === "power")
    return !!fromRow && isSure && (!offer.labels?.[1] || !labels[1] || isOneName(offer.labels[1], labels[1]));
  if (meaning === "frequency" && fromRow && claim.scope.technologies.length === 0)
    return row.technologies.every(({ bands }) => bands.length > 0);
  if (!FILLING.includes(meaning)) return true;
  if (meaning === "gain" && tier === Tier.lent && claim.scope.bands.length + claim.scope.technologies.length === 0)
    return false;
  return isSure || fit === Fit.near || isByName() === true;
}

/**
 * The nearest offers of a meaning that cover a row: its own table's, else the product's with the same radio's other
 * rows, else another table's. Where several remain, the caller takes the worst.
 */
export function joined(
  offers: readonly Offer[],
  meaning: Meaning,
  row: RowScope,
  labels: readonly string[],
): readonly Offer[] {
  const rankOf = ({ tier, fromRow }: Offer) => (fromRow && meaning !== "frequency" ? Tier.wide : tier);
  let nearest = Number.POSITIVE_INFINITY;
  const fitting = passing(offers, meaning, row, (offer) => {
    const fit = rankOf(offer) > nearest || offer.claim.given?.inPassing ? Fit.no : fitOf(offer.claim.scope, row);
    if (fit === Fit.no || !mayTake(offer, fit, row, labels)) return false;
    nearest = rankOf(offer);
    return true;
  });
  let taken = fitting
    .filter((offer) => rankOf(offer) === nearest)
    .map((offer) => ({ offer, fit: fitOf(offer.claim.scope, row) }));
  if (taken.length < 2) return taken.map(({ offer }) => offer);
  const narrowTo = (
    test: (one: (typeof taken)[number]) => unknown,
    among: (one: (typeof taken)[number]) => unknown,
  ) => {
    if (taken.some((one) => among(one) && test(one))) taken = taken.filter((one) => !among(one) || test(one));
  };
  // The name of a band yields to its frequencies.
  const firstBand = { ...row, bands: taken[0]?.offer.claim.scope.bands ?? [] };
  if (meaning === "frequency")
    narrowTo(
      ({ offer }) => !namesBand(offer.claim),
      ({ offer }) => fitOf(offer.claim.scope, firstBand),
    );
  // Within a list, the line that names the row outranks those that name something else.
  narrowTo(
    ({ offer }) => offer.labels?.some((name) => labels.some((own) => bare(name) && bare(name) === bare(own))),
    ({ offer }) => offer.labels?.some(Boolean) && !offer.fromRow,
  );
  narrowTo(
    ({ fit }) => fit === Fit.yes,
    ({ offer: { claim }, fit }) =>
      (fit !== Fit.maybe || meaning === "frequency") && claim.scope.bands.length + claim.scope.technologies.length > 0,
  );
  return thinned(taken.map(({ offer }) => offer));
}
