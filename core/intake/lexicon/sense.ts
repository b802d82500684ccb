// What structure/ asks about words.

import { fold } from "../../quantities/fold.ts";
import { UNIT_PATTERN } from "../../quantities/units.ts";
import { remembered } from "../remembered.ts";
import { type Heading, isFigure, type Sense } from "../structure/index.ts";
import { rulesIn } from "./citations.ts";
import type { Mappings } from "./claim.ts";
import { fateUnder } from "./fate.ts";
import { holdsFigures, isStated, type Meaning } from "./meaning.ts";
import { answerIn, FOOTNOTE, PLACEHOLDER } from "./phrases.ts";
import { namesRadio, scopeIn } from "./scope.ts";
import { isStrange, wordingOf } from "./wording.ts";

const LONGEST_HEADING = 200;
/** A span above one of these does not change what it is. */
const SELF_CONTAINED: readonly (Meaning | undefined)[] = [
  "product",
  "radio",
  "mode",
  "label",
  "frequency",
  "distance",
  "duty",
  "stated-verdict",
];
const DANGLES = / (?:of|to|by|at|is|are|with|and|or|the|an?|than|from|plus) ?$/;
const SIGN_OFF =
  /^(?:(?:check|prepar|approv|review|test|sign|issu)ed(?: by)?|date(?: of \w+)?|signature|engineer|conclusion|verdict|assessment|decision|outcome|result|product|(?:test )?lab(?:oratory)?)$/i;
const CLOSING = /\b(?:end|summary|table|section|continued|sign\w+|by|date|conclusions?)\b/i;
const TELLING = /\d ?[a-zµ%]|hz|db|mw|freq|power|pwr|eirp|dist|gain|duty|model|sar|fail|simul|[^\0-~]/i;

/** A unit of several letters that no figure of its own follows. */
const OPENS_WITH_UNIT = new RegExp(`^(?=[a-z]{2})(?!in\\b|num|lin)${UNIT_PATTERN}(?! ?[:=\\d])`);

const breaksOff = (text: string, next: string) =>
  DANGLES.test(text) ||
  (/\d$/.test(text) && OPENS_WITH_UNIT.test(fold(next))) ||
  (/(?:\S+ ){7}[a-z]+$/.test(text.slice(-LONGEST_HEADING)) && /^[a-z]{3}/.test(next));

const byWords = (text: string) => fateUnder(wordingOf(text), undefined).meaning;

const quantityOf = remembered((text) => {
  const wording = wordingOf(text);
  const { meaning, excuse } = fateUnder(wording, wording.unit);
  const { unit, amounts, tags } = wording;
  // A symbol says nothing without its unit, and a text that has its value heads nothing.
  const isValued =
    amounts.some(
      (one) => fateUnder(wording, one.unit).meaning === meaning && !(unit && one.unit?.kind !== unit.kind),
    ) || /[:：=]\s*[-+<≤]?\s*\d/.test(text);
  if (
    text.length > LONGEST_HEADING ||
    isValued ||
    excuse ||
    (text.length < 2 && !unit) ||
    (!unit && wording.plain.split(" ").length > 9)
  )
    return undefined;
  if (!meaning) return unit?.kind;
  return holdsFigures(meaning) ? meaning : unit?.kind === "frequency" && tags.has("band") ? "frequency" : undefined;
});

export function senseOf(mappings: Mappings): Sense {
  const mapped = (text: string) => (mappings.size > 0 ? mappings.get(fold(text).replace(/ ?:$/, "")) : undefined);
  return {
    quantityOf: (text) =>
      mapped(text) ? (holdsFigures(mapped(text)?.meaning) ? mapped(text)?.meaning : undefined) : quantityOf(text),
    isWording(text) {
      const { tags, unit, plain } = wordingOf(text);
      return (
        tags.size > 0 ||
        unit !== undefined ||
        mapped(text) !== undefined ||
        fateUnder({ plain, tags }, undefined).excuse !== undefined
      );
    },
    headsNames: (text) => ["mode", "radio"].includes(mapped(text)?.meaning ?? byWords(text) ?? ""),
    namesGroup: (text) => text.length <= 60 && namesRadio(scopeIn(text)),
    leansOn(upper, lower) {
      const { tags } = wordingOf(lower);
      const meaning = byWords(lower);
      return (
        !meaning ||
        tags.has("chain") ||
        tags.has("total") ||
        (isStated(meaning) && rulesIn(upper).length > 0) ||
        namesRadio(scopeIn(upper)) ||
        (!!scopeIn(upper).position && !byWords(upper)) ||
        (wordingOf(upper).tags.has("end") && !byWords(upper))
      );
    },
    namesRow: (text) => namesRadio(scopeIn(text)) || (isStrange(wordingOf(text).plain) && !CLOSING.test(text)),
    isAnswer: (text) =>
      answerIn(text) !== undefined || /^(?:pass(?:ed)?|fail(?:ed)?|exempt|excluded|measure|ok)$/i.test(text),
    isNote: (text) => FOOTNOTE.test(fold(text)),
    signsOff: (text) => SIGN_OFF.test(text),
    breaksOff,
    isPlaceholder: (text) => PLACEHOLDER.test(fold(text)),
    mayMatter: (text) => mappings.size > 0 || TELLING.test(text),
  };
}

/** A column's heading as one text. A span is left out above a heading that stands by itself. */
export function textOfHeading({ parts, spanned, sample }: Heading): string {
  const [upper = "", lower] = [parts[0], parts.slice(1).join(" ")];
  const meaning = byWords(lower);
  const standsAlone =
    spanned &&
    !(meaning === "stated-verdict" && sample.some(isFigure)) &&
    SELF_CONTAINED.includes(meaning) &&
    !wordingOf(lower).tags.has("antenna") &&
    !wordingOf(lower).tags.has("chain");
  return standsAlone && byWords(upper) !== undefined && byWords(upper) !== meaning && !/^(?:low|mid|high)/i.test(lower)
    ? lower
    : parts.join(" ");
}
