// The sentences that have more to say about something on which a pass may rest.
import { remembered } from "../remembered.ts";
import { APART } from "./doubts/apart.ts";
import { FAR } from "./doubts/far.ts";
import { HARDWARE } from "./doubts/hardware.ts";
import { HARMLESS, METHOD, speaksOfProduct } from "./doubts/harmless.ts";
import { NEAR } from "./doubts/near.ts";
import { PEOPLE } from "./doubts/people.ts";
import type { DoubtRule, Subject } from "./doubts/rule.ts";
import { type Sentence, sentencesIn } from "./doubts/sentences.ts";
import { TIMING } from "./doubts/timing.ts";
import { type Scope, scopeIn } from "./scope.ts";

/** Of the rules of one subject, the first that matches names the doubt. */
export const DOUBT_RULES: readonly DoubtRule[] = [...FAR, ...NEAR, ...TIMING, ...PEOPLE, ...HARDWARE, ...APART];

/** A sentence that has more to say about a kind of condition. */
export interface Doubting {
  about: Subject;
  /** The id of the rule that found it. */
  rule: string;
  text: string;
  /** The radios that it is about. */
  scope: Scope;
  /** It names this product, so it counts even among quoted rules. */
  isOfProduct: boolean;
}

const NONE: readonly Doubting[] = [];
const HAS_WORD = /\p{L}{3}|[\u3000-\ud7a3]/u;

function doubtsInSentence({ text, folded: sentence }: Sentence, rules: readonly DoubtRule[]): Doubting[] {
  const matching = rules.filter(({ match }) => match(sentence));
  const harmless = matching.length > 0 ? HARMLESS.filter(({ match }) => match(sentence)) : [];
  return matching
    .filter(({ ofTest }) => harmless.every((one) => ofTest && one === METHOD))
    .filter(({ about }, i, all) => all.findIndex((other) => other.about === about) === i)
    .map(({ id, about }) => ({
      about,
      rule: id,
      text,
      scope: { ...scopeIn(about === "radios-apart" ? "" : text), position: undefined },
      isOfProduct: speaksOfProduct(sentence),
    }));
}

function readerOf(rules: readonly DoubtRule[]): (text: string) => readonly Doubting[] {
  const doubtsInText = remembered((text) => sentencesIn(text).flatMap((one) => doubtsInSentence(one, rules)));
  // Many texts differ only in their numbers, on which no rule turns.
  const mayDoubt = remembered((text) =>
    sentencesIn(text).some(({ folded }) => rules.some(({ match }) => match(folded))),
  );
  return (text) => (HAS_WORD.test(text) && mayDoubt(text.replace(/\d+/g, "1")) ? doubtsInText(text) : NONE);
}

export const doubtingIn = readerOf(DOUBT_RULES);

export const doubtingAbout = remembered((subject) => readerOf(DOUBT_RULES.filter(({ about }) => about === subject)));
