// What open figures would do to a product's sums. One figure may raise several of its radios at once.
import type { Entry, Finding } from "../../intake/index.ts";
import { BAND_GAP } from "../../quantities/bands.ts";
import { asOpen, type RaisedTerm } from "../open-figures.ts";
import type { Sum } from "./sums.ts";

/** The highest raised term of each radio, by its name or else the number of its band. */
export type RaisedTerms = Map<string | number, RaisedTerm>;

export function raise(terms: RaisedTerms, { transmitter, technology, span }: Entry, term: RaisedTerm): RaisedTerms {
  const radio = transmitter ?? technology ?? Math.floor(Math.log(span?.lowMHz ?? 1) / Math.log(BAND_GAP));
  return term.value > (terms.get(radio)?.value ?? 0) ? terms.set(radio, term) : terms;
}

/** By how much each raised term lifts a sum, the most first. One that names none of its radios takes the place of the least. */
function risesOf({ terms }: Sum, raised: RaisedTerms): RaisedTerm[] {
  const others = terms.filter(({ radio }) => !raised.has(radio)).sort((a, b) => (b.term ?? 0) - (a.term ?? 0));
  return [...raised]
    .sort(([, a], [, b]) => b.value - a.value)
    .flatMap(([name, { value, note }]) => {
      const own = terms.find(({ radio }) => radio === name) ?? others.pop();
      return own && value > (own.term ?? 0) ? { value: value - (own.term ?? 0), note } : [];
    })
    .sort((a, b) => b.value - a.value);
}

/** The open figure that does most to take a sum over its limit. */
export function raising(sums: readonly Sum[], raised: RaisedTerms | undefined): Finding[] {
  for (const sum of sums) {
    const rises =
      raised && sum.verdict === "pass" && sum.terms.length > 1 && sum.ratio <= 1 ? risesOf(sum, raised) : [];
    if (rises[0] && rises.reduce((total, { value }) => total + value, sum.ratio) > 1)
      return [asOpen(rises[0].note, `it takes the sum of group ${sum.group} over 1`)];
  }
  return [];
}
