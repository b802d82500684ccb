// What a rule of doubt is, and the three ways in which one reads a sentence.
import { compiledOnce } from "../../../quantities/compiled.ts";
import { words } from "../pattern.ts";
import { isAffirmed } from "./denial.ts";

export type Subject =
  | "far-distance"
  | "near-distance"
  | "duty"
  | "extremity"
  | "occupational"
  | "cable-loss"
  | "radios-apart"
  | "average-power"
  | "measured-sar";

/** Of a folded sentence. */
export type Test = (sentence: string) => boolean;
type Spellings = string | readonly string[];

export interface DoubtRule {
  id: string;
  about: Subject;
  match: Test;
  /** It is about how the product was tested, so being a method does not make a sentence harmless. */
  ofTest?: true;
  /** Lines in which it raises a doubt; and in which nothing raises one about its subject. */
  examples: string[];
  never: string[];
}

/** The sentence has words of each list, denied or not. */
export function says(...lists: Spellings[]): Test {
  const patterns = lists.map((list) => compiledOnce(words(list)));
  return (sentence) => patterns.every((pattern) => pattern().test(sentence));
}

/** The sentence has one of these words, and does not deny it. */
export function affirms(spellings: Spellings): Test {
  const pattern = compiledOnce(words(spellings));
  return (sentence) => pattern().test(sentence) && isAffirmed(sentence, pattern());
}

export const both =
  (first: Test, second: Test): Test =>
  (sentence) =>
    first(sentence) && second(sentence);

export const unless =
  (test: Test, exception: Test): Test =>
  (sentence) =>
    test(sentence) && !exception(sentence);

/** Whatever else it says, a sentence with these words leaves a way out. */
export const leavesWayOut = affirms([
  "however|except|unless|until|optional(?:ly)?|by default|default|normally|usually|typical(?:ly)?|mostly|generally|nominal(?:ly)?|recommend\\w*|advis\\w+",
  "(?<!\\bonly (?:[\\w-]+ ){1,12})(?:can|may|might|could) (?!only|not|never|(?:exercise )?control|be (?:found|seen|scaled))\\w+|(?:free|able|allowed) to|lets|at will|on request|(?:user|customer|installer)(?:'s|s')? (?:own|choice)",
  "(?:configur|adjust|select|programm|remov|detach|replace|switch)able|lift(?:s|ed)|overrid\\w+|bypass\\w*|suspend\\w*|waived|ignor\\w+|unlock\\w*|(?:switch|turn)(?:s|ed)? off",
  "removes?|removed|dropped|disabl(?:es|e)|deleted|abandon\\w+|relaxed|taken (?:down|out|away)|placeholder|pending|tb[dc]",
  "future|later|planned|next (?:release|version|firmware)|earlier|previous|older|originally|estimate[sd]?|assumes|relies on|outstanding|guess\\w*|expected",
]);
/** What is changed or added does not confirm what stands, whatever figure it gives. */
const changes = affirms(
  "lengthen\\w*|extend(?:s|ed)|increas\\w+|rais(?:es|ed)|ris(?:es?|ing)|widen\\w*|shorten\\w*|doubl(?:es|ed)|chang(?:es|ed)|revised|replac(?:es|ed)|instead|now|new|actual(?:ly)?|separate (?:\\S+ ){0,4}radio|alternative|variant|upgrade\\w*",
);
const disowns = says([
  "no longer|not yet|(?:version|variant|market|region|build|sample|prototype)s? only|is gone|only (?:for |to )?(?:the )?(?:\\w+ )?(?:version|variant|market|region)|only (?:applies|holds|in|during|when|while|if|at(?! (?:an?|the) (?:limb|hand|wrist|ankle)))|(?:applies|holds|valid) only",
  "(?:not|never|n't|cannot|nothing)(?: (?!than|exceed)\\w+){0,5} (?:enforc|guarante|ensur|verif|implement|appl[iy]|limit|restrict|check|confirm|hold|cover|represent|specif|fitt|requir(?!ed))\\w*|no (?:\\w+ )?(?:limit|cap|restriction)",
]);
/** A heading or a labelled value has no such run of words. */
const isSentence = (text: string) =>
  /(?:\p{L}[^\s,:]* ){5}|\b(?:the|is|are|was|to) \p{L}|[\u3000-\ud7a3]{8}/u.test(text);

/** These confirm on any subject, unless the sentence leaves a way out. */
const CONFIRMING =
  "fixed|permanent\\w*|inherent\\w*|always|only|not|never|cannot|must|declared|measured|(?:set|controlled|governed|determined) by the (?!user|host|customer|installer|app)\\w+|=|fest|fixe|fijo|固定";

/** A sentence on the subject that is not understood to confirm it. */
export function strays(subject: Spellings, confirming: Spellings): Test {
  const [isOnSubject, confirms] = [says(subject), says([CONFIRMING, confirming].flat())];
  return (sentence) =>
    isOnSubject(sentence) &&
    (leavesWayOut(sentence) || changes(sentence) || disowns(sentence) || (isSentence(sentence) && !confirms(sentence)));
}
