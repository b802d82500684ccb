// Finds a row's few offers among the many that its table has.
import { groupedBy } from "../grouped.ts";
import type { Meaning, Scope } from "../lexicon/index.ts";
import { keptFor } from "../remembered.ts";
import { CROWD, likenessOf } from "./crowds.ts";
import { Fit, fitOf } from "./fit.ts";
import { type Offer, Tier } from "./pool.ts";

type Test = (offer: Offer) => boolean;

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

const byMeaning = keptFor((offers: readonly Offer[]) => groupedBy(offers, ({ claim }) => claim.meaning));

export const listsIn = (offers: readonly Offer[]): (readonly Offer[])[] => listsOf.get(offers) ?? [offers];

/** In each of its lists. */
export const withMeaning = (offers: readonly Offer[], meaning: Meaning | undefined): (readonly Offer[])[] =>
  listsIn(offers).map((list) => byMeaning(list).get(meaning) ?? NONE);

const reachOf = keptFor((offer: Offer) =>
  JSON.stringify([likenessOf(offer).key, offer.claim.scope, offer.claim.given?.inPassing, offer.labels]),
);

/** Only a table's own statements have no bound on their number. */
const mayCrowd = (offers: readonly Offer[]) => offers.length > CROWD && offers[0]?.tier === Tier.own;

/** Each crowd has one scope and differs only in its figures, the greatest first. `others` are in none. */
export function crowdsIn(offers: readonly Offer[], mayJoin: Test = () => true) {
  const crowds = [...groupedBy(mayCrowd(offers) ? offers.filter(mayJoin) : NONE, reachOf).values()]
    .filter(({ length }) => length > CROWD)
    .map((crowd) => crowd.sort((a, b) => likenessOf(b).high - likenessOf(a).high));
  const crowded = new Set(crowds.flat());
  return { crowds, others: crowds.length > 0 ? offers.filter((offer) => !crowded.has(offer)) : offers };
}

/** A table's crowds are sorted once for all its rows. */
const sortedOut = keptFor((offers: readonly Offer[]) => {
  const { crowds, others } = crowdsIn(offers);
  if (crowds.length === 0) return undefined;
  return {
    others,
    fromEachEnd: crowds.flatMap((crowd) => [crowd.toSorted((a, b) => likenessOf(a).low - likenessOf(b).low), crowd]),
    order: new Map(offers.map((offer, at) => [offer, at])),
  };
});

function passingIn(offers: readonly Offer[], row: Scope, test: Test): Offer[] {
  const sorted = mayCrowd(offers) ? sortedOut(offers) : undefined;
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
