// The sentences of one paragraph are about one radio, until one of them names another.
import { textOf } from "../../documents/index.ts";
import { isCommonMHz } from "../../quantities/bands.ts";
import { bandsIn } from "./cell-values.ts";
import type { Claim } from "./claim.ts";
import { holdsPower } from "./meaning.ts";
import { namesRadio, type Scope, scopeIn } from "./scope.ts";
import { wordingOf } from "./wording.ts";

/** A folded sentence, and what it claims. */
export interface Said {
  text: string;
  claims: Claim[];
}

const REFERS_BACK = /^(?:its?|this (?:radio|transmitter|link))\b/;

const hasPower = ({ claims }: Said) => claims.some(({ meaning }) => holdsPower(meaning));
const isOpenFrequency = ({ meaning, unit }: Claim) => !meaning && unit?.kind === "frequency";

/** A frequency in a band that radios use is the radio's, whatever its words. */
function asOwnFrequency(claim: Claim): Claim {
  const bands = isOpenFrequency(claim) ? bandsIn(textOf(claim.given?.cell), claim.unit) : [];
  const isOfRadio = bands.length > 0 && bands.every(({ lowMHz }) => isCommonMHz(lowMHz));
  return isOfRadio ? { ...claim, meaning: "frequency", scope: { ...claim.scope, bands } } : claim;
}

/** The radio that a sentence is about. One about the product only mentions its radios. */
function subjectOf({ text, claims }: Said): Scope | undefined {
  const { technologies, bands } = scopeIn(text);
  const hasFrequency = claims.some(({ meaning }) => meaning === "frequency");
  const subject = { technologies, bands: hasFrequency ? bands : [] };
  return namesRadio(subject) && !wordingOf(text).tags.has("product") ? subject : undefined;
}

/** In "Its power is 30 dBm into 5 dBi", both figures are those of the radio that was named last. */
function about(subject: Scope, claim: Claim): Claim {
  const isOfRadio = holdsPower(claim.meaning) || claim.meaning === "gain";
  return isOfRadio && !namesRadio(claim.scope) ? { ...claim, scope: { ...claim.scope, ...subject } } : claim;
}

/** The claims of a paragraph, each with what the other sentences tell of it. */
export function claimsOfParagraph(sentences: Said[]): Claim[] {
  if (sentences.length < 2 || !sentences.some(hasPower)) return sentences.flatMap(({ claims }) => claims);
  let subject: Scope | undefined;
  return sentences.flatMap(({ text, claims: own }) => {
    const said = { text, claims: own.map(asOwnFrequency) };
    const earlier = REFERS_BACK.test(text) ? subject : undefined;
    subject = subjectOf(said) ?? earlier;
    return earlier && hasPower(said) ? said.claims.map((claim) => about(earlier, claim)) : said.claims;
  });
}
