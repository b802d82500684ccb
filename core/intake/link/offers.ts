// Finds a row's few offers among the many that its table has.
import type { Meaning, Scope } from "../lexicon/index.ts";
import { keptFor } from "../remembered.ts";
import { CROWD, likenessOf } from "./crowds.ts";
import { Fit, fitOf } from "./fit.ts";
import { type Offer, Tier } from "./pool.ts";

const NONE: readonly Offer[] = [];
const listsOf = new WeakMap<readonly Offer[], (readonly Offer[])[]>();

/** Several lists as one. Each is indexed by itself, so that one which many products share is indexed once. */
export function together(...lists: (readonly Offer[])[]): readonly Offer[] {
  const all = NONE.concat(...lists);
  listsOf.set(
    all,
    lists.filter(({ length }) => length > 0),
  );
  return all;
}

function groupedBy<Key>(offers: readonly Offer[], keyOf: (offer: Offer) => Key): Map<Key, Offer[]> {
  const groups = new Map<Key, Offer[]>();
  for (const offer of offers) {
    const key = keyOf(offer);
    if (!groups.get(key)?.push(offer)) groups.set(key, [offer]);
  }
  return groups;
}

const byMeaning = keptFor((offers: readonly Offer[]) => groupedBy(offers, ({ claim }) => claim.meaning));

export const listsIn = (offers: readonly Offer[]): (readonly Offer[])[] => listsOf.get(offers) ?? [offers];

/** In each of its lists. */
export const withMeaning = (offers: readonly Offer[], meaning: Meaning | undefined): (readonly Offer[])[] =>
  listsIn(offers).map((list) => byMeaning(list).get(meaning) ?? NONE);

const reachOf = keptFor((offer: Offer) =>
  JSON.stringify([likenessOf(offer).key, offer.claim.scope, offer.claim.given?.inPassing, offer.labels]),
);

/** Those that have one scope and differ only in their figures, the greatest first. */
export const crowdsIn = (offers: readonly Offer[]): Offer[][] =>
  [...groupedBy(offers, reachOf).values()]
    .filter(({ length }) => length > CROWD)
    .map((crowd) => crowd.sort((a, b) => likenessOf(b).high - likenessOf(a).high));

/** A table's own statements have no bound on their number, so its crowds of one scope are sorted once for all its rows. */
const sortedOut = keptFor((offers: readonly Offer[]) => {
  const crowds = crowdsIn(offers);
  if (crowds.length === 0) return undefined;
  const crowded = new Set(crowds.flat());
  return {
    others: offers.filter((offer) => !crowded.has(offer)),
    fromEachEnd: crowds.flatMap((crowd) => [crowd.toSorted((a, b) => likenessOf(a).low - likenessOf(b).low), crowd]),
    order: new Map(offers.map((offer, at) => [offer, at])),
  };
});

type Test = (offer: Offer) => boolean;

function passingIn(offers: readonly Offer[], row: Scope, test: Test): Offer[] {
  const sorted = offers.length > CROWD && offers[0]?.tier === Tier.own ? sortedOut(offers) : undefined;
  if (!sorted) return offers.filter(test);
  const found = sorted.others.filter(test);
  const ends = sorted.fromEachEnd
    .filter((crowd) => fitOf((crowd[0] as Offer).claim.scope, row) !== Fit.no)
    .flatMap((crowd) => crowd.find(test) ?? []);
  return [...found, ...new Set(ends)].sort((a, b) => (sorted.order.get(a) ?? 0) - (sorted.order.get(b) ?? 0));
}

/** The offers of one meaning that pass a row's test, which none outside its scope does. Of a table's own crowd, only the ends. */
export function passing(offers: readonly Offer[], meaning: Meaning, row: Scope, test: Test): readonly Offer[] {
  let found = NONE;
  for (const list of withMeaning(offers, meaning))
    if (list.length > 0) found = found.concat(passingIn(list, row, test));
  return found;
}
