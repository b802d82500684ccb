// Where the figures that have an excuse would have gone without it.
import { type Entry, figuresAmongWords, type Located, locatedIn, sightingOf } from "./derive/index.ts";
import type { Claim } from "./lexicon/index.ts";
import { Fit, fitOf, Joiner, newMarks, type Placed } from "./link/index.ts";
import type { Survey } from "./survey.ts";

/** Joins the excused figures to these rows as open ones are joined. Returns what gives a row's. */
export function excusedFiguresFor({ sheets }: Survey, entries: readonly Entry[]): (entry: Entry) => Located[] {
  const loose = new Map<Claim, Located>();
  const reopened = (placed: Placed): Placed => {
    const { claim, note } = placed;
    const open = { ...claim, meaning: undefined, excuse: undefined };
    loose.set(open, { claim, given: claim.given as Located["given"], line: note.text });
    return { ...placed, claim: open, marks: newMarks() };
  };
  const joiner = new Joiner({
    parts: sheets.flatMap(({ sections }) => sections),
    forms: [],
    placed: sheets.flatMap(({ placed }) => placed.filter(({ claim }) => claim.excuse && claim.given).map(reopened)),
  });
  for (const entry of loose.size > 0 ? entries : []) {
    const sighting = sightingOf(entry, false);
    if (sighting) joiner.roster.see(sighting);
  }
  return (entry) => {
    const { plan, product = "", scope } = entry;
    const outside = joiner
      .offersTo(plan.part, product)
      .filter(({ claim, marks }) => !marks.repeated && fitOf(claim.scope, scope) !== Fit.no)
      .flatMap(({ claim }) => loose.get(claim) ?? []);
    const columns = plan.asides.filter(({ excuse, given }) => excuse && !given);
    return [...outside, ...columns.map((column) => locatedIn(entry, column)), ...figuresAmongWords(entry)].filter(
      ({ claim }) => claim.excuse,
    );
  };
}
