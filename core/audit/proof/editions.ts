// A document may cite a market's rules and name no edition. A limit that only one of them has names it.
import { linesOf, type Survey } from "../../intake/index.ts";
import { EDITIONS } from "../../rules/registry.ts";
import { readingsOf } from "../readings.ts";
import { checkStated } from "../stated/check.ts";

const marketOf = (id: string) => EDITIONS.find((edition) => edition.id === id)?.marketWords;

/** For each row, the ids of the editions under which the lab's figures follow. */
async function* fittingEditions({ sheets }: Survey): AsyncIterable<string[]> {
  for (const survey of sheets.filter(({ sections }) => sections.length > 0)) {
    for await (const lines of linesOf(survey, [])) {
      for (const entry of lines.flatMap(({ entries }) => entries)) {
        const { transmission } = entry;
        if (transmission)
          yield checkStated(entry, transmission, readingsOf(transmission), []).editions.map(({ id }) => id);
      }
    }
  }
}

/** The ids of the editions that a document evaluates against. Where its words leave a choice, its figures make it. */
export async function editionsOf(survey: Survey): Promise<string[]> {
  const { rules = [], cited = [] } = survey.document ?? {};
  const rivals = rules.map((id) => cited.filter((other) => marketOf(other) === marketOf(id)));
  if (rivals.every(({ length }) => length < 2)) return rules;
  const named = rivals.map(() => new Set<string>());
  for await (const fitting of fittingEditions(survey)) {
    for (const [i, ids] of rivals.entries()) {
      const [only, more] = ids.filter((id) => fitting.includes(id));
      if (only && !more) named[i]?.add(only);
    }
  }
  return rules.map((id, i) => (named[i]?.size === 1 ? ([...named[i]][0] as string) : id));
}
