// Which rules a text cites. The spellings belong to the editions.
import { fold } from "../../quantities/fold.ts";
import { DEFAULT_EDITION, EDITIONS } from "../../rules/registry.ts";
import { remembered } from "../remembered.ts";
import { words } from "./pattern.ts";

const CITED = EDITIONS.map(({ id, citedAs = "(?!)", marketWords = "(?!)" }) => ({
  id,
  marketWords,
  own: words(citedAs),
  market: words(marketWords),
}));
/** An identifier or an accreditation cites no rule. */
const NO_CITATION = words("(?:fcc|ised|ic)(?:[ -]+(?:id|no|number|registration|designation|test|site|cab)| ?:)", "g");
const OTHER_RULES = words(
  "rss[ -]?102[ ,:(]*issue[ :]*0?[1-47-9]|(?:en|iec|ieee) ?(?:50364|62233|62232|63170|62209|62369|50499)|gb ?(?:21288|8702)|arib[ -]std-t56|resolu[cç][aã]o 700|kdb ?680106",
);

/** The ids of the editions that a text cites. Where it names only a market, all of that market's. */
export const rulesIn = remembered((text): string[] => {
  const folded = fold(text).replace(NO_CITATION, " ");
  const named = CITED.filter(({ own }) => own.test(folded));
  const implied = CITED.filter(
    ({ market, marketWords }) => market.test(folded) && !named.some((one) => one.marketWords === marketWords),
  );
  return [...named, ...implied].map(({ id }) => id);
});

/**
 * Several texts' citations as one: an edition that one of them names outranks the others of its market.
 * `byNumber`: a market's name alone is not enough.
 */
export function citedIn(texts: readonly string[], byNumber = false): string[] {
  const all = texts.map((text) => fold(text).replace(NO_CITATION, " "));
  const names = (pattern: RegExp, text: string) =>
    [...text.matchAll(new RegExp(pattern, "g"))].some(([found]) => !byNumber || /\d{3}|\d\.\d|arpansa|rps/.test(found));
  const named = CITED.filter(
    ({ own, market }) =>
      all.some((text) => own.test(text)) && all.some((text) => names(own, text) || names(market, text)),
  );
  const implied = CITED.filter(
    ({ market, marketWords }) =>
      !named.some((one) => one.marketWords === marketWords) && all.some((text) => names(market, text)),
  );
  return [...named, ...implied].map(({ id }) => id);
}

/** A rule on exposure that no edition stands for. */
export const otherRuleIn = (text: string): string | undefined => OTHER_RULES.exec(fold(text))?.[0].toUpperCase();

/** The editions that a document evaluates against, one for each market that it cites by number. */
export function evaluatedAgainst(texts: readonly string[]): string[] {
  const cited = citedIn(texts, true);
  const isNamed = ({ own }: (typeof CITED)[number]) => texts.some((text) => own.test(fold(text)));
  // Reports list both of the FCC's editions among their standards. Only the older one has a score.
  const showsScore = texts.some((text) => /[≤<]=? ?3\.0|√ ?\(?f/.test(text));
  return CITED.filter((one) => {
    const rivals = CITED.filter(({ id, marketWords }) => cited.includes(id) && marketWords === one.marketWords);
    const standard = rivals.find(({ id }) => id === DEFAULT_EDITION.id);
    return (
      one ===
      (standard && (showsScore || !rivals.some((other) => other !== standard && isNamed(other)))
        ? standard
        : rivals.at(-1))
    );
  }).map(({ id }) => id);
}
