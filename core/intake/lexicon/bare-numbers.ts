// The numbers of a sentence that have no unit that we know.
import { figuresIn, type Mention } from "../../quantities/mentions.ts";
import { type Claim, claimOf } from "./claim.ts";
import { OTHER_THING } from "./other-units.ts";
import type { Sentence } from "./sentence.ts";
import { isStrange } from "./wording.ts";

const OPERATOR = /^ ?(?!-+>|\/ ?-)[-+x×*/^(]|^ ?log/;
/** A word for an input, and the few that may stand between it and its number. */
const ENDS_IN_INPUT =
  /\b(?:power(?! density)|output|e\.?i?\.?r\.?p|gain|tolerance|distance|separation|spacing|gap)\b(?:[ ,]+\(?[a-z']+\)?){0,4}[ :=+]*$/;
const ENDS_IN_NAME =
  /\b(?:kdb|cfr|fcc|iec|ieee|ansi|iso|en|ts|rss|oet|bulletin|[cdv]|rev|version|no|figure|fig|annex|appendix|page|row|item|equation|formula|in|per|see|under|with|and|index|setting|code|mode|level|type|category|revision|sample|model|option|slot|by|the|all|for|every|plus|minus|times)[ .-]*$/;

/** Whether a number stands by itself behind a word for an input. */
const isInputIn = (before: string, { value, text }: Mention, after: string) =>
  ENDS_IN_INPUT.test(before) &&
  !ENDS_IN_NAME.test(before) &&
  !OTHER_THING.test(after) &&
  value < 2000 &&
  !/^\d+\.\d{3}/.test(text);

/** A result or a gain that needs no unit, as in `the score is 1.3` or `total ratio 0.42 < 1`. */
function meantBy(claim: Claim, { step }: Mention): boolean {
  const { meaning = "", plain } = claim;
  if (meaning === "stated-score") return step < 1 && !isStrange(plain);
  return ["gain", "chain-count"].includes(meaning) || (step < 1 && ["stated-sum", "stated-ratio"].includes(meaning));
}

/** The numbers without a known unit. Behind a word for a power, gain or distance, one that is not meant is open. */
export function bareIn({ text, label, isQuoted }: Sentence): Claim[] {
  const figures = isQuoted ? [] : figuresIn(text);
  let open: Claim | undefined;
  return figures.flatMap((figure, i): Claim[] => {
    const [before, after] = [text.slice(figures[i - 1]?.end ?? 0, figure.start), text.slice(figure.end)];
    // In "from 12 to 7" the words hold for both.
    const earlier = /^ ?(?:to|for|-+>|→|,|and|or) ?$/.test(before) && !figure.unit && !OTHER_THING.test(after) && open;
    open = earlier ? { ...earlier, given: { cell: figure.text, inProse: true } } : undefined;
    if (open) return [open];
    const [isStated, isInput] = [/(?:[:=]|\bis|\bof) ?$/.test(before), isInputIn(before, figure, after)];
    if (figure.unit || OPERATOR.test(after) || !(isStated || isInput)) return [];
    const claim = claimOf(`${i === 0 ? label : ""} ${before.split(", ").at(-1)}`.trim(), -1, [figure.text]);
    const given = { cell: figure.text, inProse: true };
    if (isStated && meantBy(claim, figure)) return [{ ...claim, given }];
    if (isInput && !claim.excuse) open = { ...claim, meaning: undefined, given };
    return open ? [open] : [];
  });
}
