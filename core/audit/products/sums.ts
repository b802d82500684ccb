// Simultaneous transmission: the radios of a group add up, for each exposure condition apart.
import { atMost, show } from "../../quantities/numbers.ts";
import type { Exposure } from "../../quantities/radio.ts";
import type { Edition, Verdict } from "../../rules/edition.ts";
import { worseOf, worstFirst } from "../result.ts";
import type { Group } from "./groups.ts";
import type { Member, Place, Standing } from "./ledger.ts";

export interface SumTerm extends Place {
  radio: string;
  /** Undefined where the radio has none. */
  term: number | undefined;
  /** It is in this sum, or this large, only by an assumption. */
  assumed: boolean;
}

export interface Sum {
  group: string;
  exposure: Exposure;
  ratio: number;
  verdict: Verdict;
  /** The sheet does not say that all of these transmit together. */
  assumedTogether: boolean;
  /** Why the verdict is not simply that of the ratio. */
  reason?: string;
  terms: SumTerm[];
}

function sumOf(edition: Edition, rule: number, { name, parties }: Group, exposure: Exposure): Sum {
  const standingOf = (member: Member) => member.standings[rule] as Standing;
  const terms: SumTerm[] = [];
  const all: Standing[] = [];
  const firmTerms = new Map<unknown, number>();
  let [ratio, leastRatio, totalMw, assumedTogether] = [0, 0, 0, false];
  for (const { radio, members, declaredAs } of parties) {
    const present = members.filter(({ conditions }) => conditions.length === 0 || conditions.includes(exposure));
    if (present.length === 0) continue;
    const standings = present.map(standingOf);
    const largest = standings.reduce((a, b) => ((b.term ?? -1) > (a.term ?? -1) ? b : a));
    const least = standings.reduce((most, { leastTerm }) => Math.max(most, leastTerm), 0);
    const stated = declaredAs ? present.filter(({ conditions }) => conditions.length > 0 || exposure === "body") : [];
    const firm = stated.reduce((most, member) => Math.max(most, standingOf(member).firmTerm), 0);
    terms.push({
      radio: radio.name,
      term: largest.term,
      sheet: largest.termAt.sheet,
      row: largest.termAt.row,
      assumed: firm < least,
    });
    for (const standing of standings) all.push(standing);
    ratio += largest.term ?? 0;
    leastRatio += least;
    firmTerms.set(declaredAs, Math.max(firm, firmTerms.get(declaredAs) ?? 0));
    totalMw += present.reduce((most, member) => Math.max(most, member.powerMw), 0);
    assumedTogether ||= !declaredAs;
  }
  const firmRatio = [...firmTerms.values()].reduce((sum, term) => sum + term, 0);
  const worstMember = all.map(({ verdict }) => verdict).reduce(worseOf, "pass");
  const decide = (): [Verdict, string?] => {
    if (worstMember === "evaluation-required") return [worstMember, "a member needs evaluation by itself"];
    const isExempt = terms.length < 2 || totalMw < (edition.sum.exemptTotalMw ?? 0);
    if (!isExempt && !atMost(firmRatio, 1)) return ["evaluation-required"];
    if (worstMember !== "pass") return ["review", "a member is under review, or can't be read"];
    if (isExempt)
      return [
        "pass",
        terms.length < 2 ? "it has one radio" : `its members total under ${edition.sum.exemptTotalMw} mW`,
      ];
    if (!atMost(leastRatio, 1))
      return ["review", "it is over 1 only by an assumption; state the groups, exposures and distances"];
    if (all.some(({ lacksTerm }) => lacksTerm)) return ["review", "a member passes by a route that gives no term"];
    if (all.some(({ needsGain }) => needsGain)) return ["review", "a member's term needs its antenna gain"];
    return atMost(ratio, 1) ? ["pass"] : ["pass", `by power density its members sum to ${show(leastRatio)}`];
  };
  const [verdict, reason] = decide();
  return { group: name, exposure, ratio, verdict, assumedTogether, reason, terms };
}

/** Every sum of a product under one rule, the worst first. */
export function sumsOf(edition: Edition, rule: number, groups: Group[]): Sum[] {
  const sums = groups.flatMap((group) => {
    const stated = new Set<Exposure>();
    for (const { members } of group.parties) {
      // "1-g" is head or body, and makes no sum for the head by itself.
      for (const { conditions } of members)
        for (const one of conditions) if (one !== "head" || conditions[0] === one) stated.add(one);
    }
    const unstated = group.parties.filter(({ members }) => members.some(({ conditions }) => conditions.length === 0));
    if (stated.size === 0 || unstated.length > 1) stated.add("body");
    return [...stated]
      .map((exposure) => sumOf(edition, rule, group, exposure))
      .filter((sum) => sum.terms.length > 1 || !sum.assumedTogether);
  });
  return sums.sort((a, b) => worstFirst(a, b) || b.ratio - a.ratio);
}
