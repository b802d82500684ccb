// Simultaneous transmission: the radios of a group add up, for each exposure condition apart.
import { EVERY, keyOf, SOLO } from "../../intake/index.ts";
import { atMost } from "../../quantities/numbers.ts";
import type { Exposure } from "../../quantities/radio.ts";
import type { Edition, Verdict } from "../../rules/edition.ts";
import { worseOf, worstFirst } from "../result.ts";
import type { Member, Place, Standing } from "./ledger.ts";
import type { Radio } from "./radios.ts";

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

interface Party {
  radio: Radio;
  members: Member[];
  declared: boolean;
}

export interface Group {
  name: string;
  parties: Party[];
}

/** Who transmits together. A radio without a group joins every group; without any groups, all run at once. */
export function groupsOf(radios: Radio[]): Group[] {
  const groups = new Map<string, Group>();
  const loose: Party[] = [];
  for (const radio of radios) {
    const names = new Map<string, string>();
    for (const member of radio.members) for (const name of member.groups) names.set(keyOf(name), name);
    const joinsAll = names.size === 0 || names.has(EVERY);
    if (joinsAll) loose.push({ radio, members: radio.members, declared: names.size > 0 });
    for (const [key, name] of joinsAll ? [] : names) {
      if (name === SOLO) continue;
      const members = radio.members.filter(
        ({ groups: own }) => own.length === 0 || own.some((one) => keyOf(one) === key),
      );
      if (!groups.has(key)) groups.set(key, { name, parties: [] });
      groups.get(key)?.parties.push({ radio, members, declared: true });
    }
  }
  if (groups.size === 0) return loose.length > 1 ? [{ name: EVERY, parties: loose }] : [];
  return [...groups.values()].map(({ name, parties }) => ({ name, parties: [...parties, ...loose] }));
}

function sumOf(edition: Edition, rule: number, { name, parties }: Group, exposure: Exposure): Sum {
  const standingOf = (member: Member) => member.standings[rule] as Standing;
  const terms: SumTerm[] = [];
  const all: Standing[] = [];
  let [ratio, firmRatio, totalMw, assumedTogether] = [0, 0, 0, false];
  for (const { radio, members, declared } of parties) {
    const present = members.filter(({ conditions }) => conditions.length === 0 || conditions.includes(exposure));
    if (present.length === 0) continue;
    const standings = present.map(standingOf);
    const largest = standings.reduce((a, b) => ((b.term ?? -1) > (a.term ?? -1) ? b : a));
    const stated = declared ? present.filter(({ conditions }) => conditions.length > 0 || exposure === "body") : [];
    const firm = stated.reduce((most, member) => Math.max(most, standingOf(member).firmTerm), 0);
    terms.push({
      radio: radio.name,
      term: largest.term,
      sheet: largest.termAt.sheet,
      row: largest.termAt.row,
      assumed: firm < (largest.term ?? 0),
    });
    for (const standing of standings) all.push(standing);
    ratio += largest.term ?? 0;
    firmRatio += firm;
    totalMw += present.reduce((most, member) => Math.max(most, member.powerMw), 0);
    assumedTogether ||= !declared;
  }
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
    if (!atMost(ratio, 1))
      return ["review", "it is over 1 only by an assumption; state the groups, exposures and distances"];
    if (all.some(({ lacksTerm }) => lacksTerm)) return ["review", "a member passes by a route that gives no term"];
    return all.some(({ needsGain }) => needsGain) ? ["review", "a member's term needs its antenna gain"] : ["pass"];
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
