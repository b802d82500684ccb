// Every figure of a sentence becomes a claim, known or not. Its meaning comes from the words next to it.

import { agrees } from "../../quantities/agreement.ts";
import { inOneBand, isCommonMHz, isNarrowRange } from "../../quantities/bands.ts";
import { figuresIn, type Mention } from "../../quantities/mentions.ts";
import { NEAREST_SITE_MM } from "../../quantities/radio.ts";
import { DB, DBM, type Kind } from "../../quantities/units.ts";
import { excerpt } from "../finding.ts";
import { type Claim, givenClaim } from "./claim.ts";
import { fateUnder } from "./fate.ts";
import { isHedged, isWithheld } from "./hedges.ts";
import { hints } from "./hints.ts";
import { holdsPower, type Meaning, meaningOf } from "./meaning.ts";
import { OTHER_THING } from "./other-units.ts";
import { words } from "./pattern.ts";
import { AT_LEAST, AT_MOST, isRuleConstant } from "./quotation.ts";
import { namesRadio, type Scope, scopeIn, spanOf, type Technology, wholeBandIn } from "./scope.ts";
import type { Tag } from "./vocabulary.ts";
import { isStrange, type Wording, wordingOf } from "./wording.ts";

/** A folded sentence, and what stands around it. */
export interface Sentence {
  text: string;
  /** The label of its line, and the words before and above that. */
  label: string;
  around: string;
  isQuoted: boolean;
}

/** How far a figure's own words reach, and how far those that may excuse it or call it the transmitter's. */
const [REACH, CONTEXT] = [160, 600];
const CLAUSE_END = /[,;:=]|\. | (?:and|but|or|so|while|whereas|which) /;
/** A bracket that is still open has words of its own, if it has several. */
const CLAUSE_START = /[,;] | but | and (?=the |it |with )| \((?=(?:peak|\S+ \S+) [^)]*$)/;
const COMMA_IN_BRACKET = /(?<=\([^()]*),(?=[^()]*\))/g;
const DENIED = words("not|no|nobody|never|cannot|can't|don't|(?:stops?|prevents?|keeps?|bars?) .* from");
const FROM_SOMETHING_ELSE =
  /\bfrom (?!.*(?:antenna|radiat|device|eut|dut|transmitter|product|unit|source|module|surface|anyone|\byou|\bit\b))[a-z]{3}/;

/** Of these texts, the nearest first. A technology from further off holds only if it fits the band. */
function scopeOf(...texts: string[]): Scope {
  const scopes = texts.map(scopeIn);
  const own = scopes.find(namesRadio) ?? scopeIn("");
  const fitsBand = ({ bands }: Technology) =>
    own.bands.length === 0 || bands.length === 0 || bands.some((one) => own.bands.some((its) => inOneBand(one, its)));
  const named = scopes.find((one) => one.technologies.length > 0);
  const banded = scopes.find(
    (one) => one.bands.length > 0 && (one === own || one.technologies.length === 0 || own.technologies.length === 0),
  );
  const technologies = named?.technologies ?? [];
  return { technologies: named === own ? technologies : technologies.filter(fitsBand), bands: banded?.bands ?? [] };
}

const WORKINGS = "(?:calculat|comput|evaluat|assess)\\w+|values|results?|figures";
const LENGTH = "[\\d.]+ ?[cm]?m";
/** Whole sentences that say for which distance the results are worked out. */
const WORKED_FOR = new RegExp(
  [
    `^(?:(?:all|the|these|above|mpe|exposure|rf) )*(?:${WORKINGS})(?: (?:is|are|was|were|made|given|${WORKINGS}))* (?:(?:at|for|assumes?|uses?|based on) ${LENGTH}|\\(${LENGTH}\\)):?$`,
    `^${LENGTH} (?:is|was) (?:used|assumed|taken) (?:in|for) (?:the|all) (?:${WORKINGS})$`,
  ].join("|"),
);

/** A length is the separation only by plain words. A bound from above leaves it open, down to nothing. */
function asLength(claim: Claim, before: string, sentence: string): Partial<Claim> {
  const { tags, given } = claim;
  const isDenied = DENIED.test(before.slice(-60));
  if (AT_MOST.test(before) && !isDenied)
    return { meaning: undefined, given: given && { ...given, cell: "0 mm" }, text: `${claim.text}` };
  if (
    DENIED.test(sentence) &&
    !AT_MOST.test(before) &&
    /(?:not|can't) be|is not (?:kept|maint|guar|ensur)/.test(sentence)
  )
    return { meaning: undefined };
  if (
    tags.has("field") &&
    !tags.has("people") &&
    claim.meaning !== "stated-distance" &&
    !/v\/m/.test(sentence.replace("uv/m", ""))
  )
    return { meaning: "measuring-distance" };
  if (claim.meaning === "stated-distance")
    return tags.has("people") || /at least|[≥>]/.test(before) ? { meaning: "distance" } : {};
  const isAt =
    /(?:at|@) ?$/.test(before) &&
    hasAny(claim, "density", "score", "threshold", "sar", "field", "limit", "result", "exclusion");
  // A length that stands by itself beside a power density is the one at which that holds.
  const isOfDensity = /(?:^|, )(?:at )?$/.test(before) && /\d ?m?w\/c?m|power density/.test(sentence);
  if (claim.meaning === "measuring-distance") return {};
  if (isWithheld("distance", claim.plain) || (!tags.has("people") && FROM_SOMETHING_ELSE.test(claim.plain)))
    return { meaning: undefined };
  return {
    meaning: isAt || isOfDensity || hasAny(claim, "distance", "people", "exposure") ? "distance" : undefined,
  };
}

type Reconsidered = (claim: Claim, mention: Mention, before: string) => Meaning | undefined;

const hasAny = ({ tags }: Claim, ...some: Tag[]) => some.some((tag) => tags.has(tag));

const asPower: Reconsidered = (claim, mention, before) => {
  const isBounded = !mention.unit?.decibel && (AT_MOST.test(before) || AT_LEAST.test(before));
  const isNamed =
    hasAny(claim, "power", "eirp", "erp", "conducted", "tuneUp", "target") ||
    /transmi/.test(claim.plain) ||
    (namesRadio(claim.scope) && !isStrange(claim.plain));
  if (claim.meaning === "power") return isNamed && !(isBounded && isRuleConstant(mention)) ? "power" : undefined;
  return claim.meaning === "stated-threshold" && claim.tags.has("limit") ? undefined : claim.meaning;
};

const asRatio: Reconsidered = ({ meaning, plain }, _, before) => {
  // A bracket behind a form's figure only says which cable it is.
  if (!meaning && !before && /^(?:cable|feeder) loss /.test(plain) && !isHedged(plain)) return "cable-loss";
  if (holdsPower(meaning)) return /\+ ?$/.test(before) ? "tune-up" : undefined;
  return !meaning && /(?:\+|plus) ?$/.test(before) && !isStrange(plain) ? "tune-up" : meaning;
};

const asField: Reconsidered = ({ meaning, plain, tags }, { unit }) => {
  if (meaning === "stated-threshold") return unit?.decibel && !plain.includes("limit") ? "field-strength" : meaning;
  return meaning === "field-strength" && !unit?.decibel && !tags.has("measured") ? "stated-field" : meaning;
};

/** A share that is added right behind a power is its tolerance. */
const asPercent: Reconsidered = (claim, _, before) =>
  claim.meaning !== "tune-up" || hasAny(claim, "tolerance", "tuneUp") || /^\W*(?:plus|and|with $)/.test(before)
    ? claim.meaning
    : undefined;

/** In a sentence, less is believed than under a heading. */
const IN_SENTENCE: Partial<Record<Kind, Reconsidered>> = {
  power: asPower,
  ratio: asRatio,
  field: asField,
  sar: (claim) => (claim.meaning === "sar" && !hasAny(claim, "measured", "scaled") ? undefined : claim.meaning),
  percent: asPercent,
};

const BY = /\b(?:(?:by|adds?|adding) (?:(?:up to|about|some|as much as) )?|(?:further|extra|additional|another) )$/;
const MORE = /^ (?:more|higher|extra|additional|greater|better|above|over|up)\b/;

function inSentence(claim: Claim, mention: Mention, before: string, sentence: string): Partial<Claim> {
  const { unit, text } = mention;
  // A change is no value, and only a tolerance is one by its nature.
  const isChange = BY.test(before) || MORE.test(sentence.slice(mention.end));
  const isTolerance = claim.meaning === "tune-up" && (claim.tags.has("tolerance") || unit?.kind === "percent");
  if (isChange && !isTolerance && ["ratio", "gain", "length", "percent"].includes(unit?.kind ?? ""))
    return { meaning: undefined, tags: new Set([...claim.tags, "added"]) };
  if (unit?.kind === "length" && unit.toBase(mention.value) < NEAREST_SITE_MM && WORKED_FOR.test(sentence))
    return { meaning: "distance" };
  if (unit?.kind === "length") return asLength(claim, before, sentence);
  const isSpread = text.startsWith("±") && (unit === DB || (unit?.kind === "power" && unit.decibel));
  if (isSpread && !hasAny(claim, "gain", "including")) return { meaning: "tune-up" };
  const reconsidered = unit && IN_SENTENCE[unit.kind];
  return reconsidered ? { meaning: reconsidered(claim, mention, before) } : {};
}

type Words = Pick<Claim, "plain" | "tags" | "meaning">;

const QUALIFIERS: readonly Tag[] = ["range", "end", "max", "band", "chain", "added", "channel"];
const tellsLittle = ({ plain, tags }: Wording) =>
  !isStrange(plain) && [...tags].every((tag) => QUALIFIERS.includes(tag));

/** The last clause that says anything. In "Power, max" it is both. */
function leadAmong(clauses: string[]): string {
  const says = (clause: string) =>
    wordingOf(clause).tags.size > 0 || isStrange(wordingOf(clause).plain) || /\d ?v\b/.test(clause);
  const [last = "", before] = clauses.filter(says).reverse();
  return before && wordingOf(last).tags.has("max") && tellsLittle(wordingOf(last)) ? `${before} ${last}` : last;
}

/** The words about a figure: its own clause, then the label of its line, or else those of the like figure before it. */
function wordsOf(clause: string, label: string, earlier: Words | undefined, { unit }: Mention): Words {
  const own = wordingOf(clause);
  if (tellsLittle(own) && earlier) return { ...earlier, tags: new Set([...earlier.tags, ...own.tags]) };
  const { plain, tags } = !label || fateUnder(own, unit).excuse ? own : wordingOf(`${label} ${clause}`);
  return { plain, tags, meaning: meaningOf({ plain, tags }, unit) };
}

/** The words behind a figure that are about it, and not about the next one or a tolerance that is yet to come. */
function wordsAfter(behind: string, hasNext: boolean): string {
  const joined = behind
    .replace(/^ or (?:more|further|greater)(?= (?:away )?from )/, "")
    .replace(/(between [^,;]*?) and /, "$1 & ")
    .replace(/\((?:the )?(?:limit|threshold)[a-z :=]*\d.*/, "")
    .replace(/(?<!incl[a-z. -]*)\btol(?:erance)?\b.*/, "");
  return hasNext && !CLAUSE_END.test(joined)
    ? (/^ ?(?:\(.*?\)|e\.?i?\.?r\.?p|from (?:\w+ ){1,3}|[a-z]+ (?=antenna))/.exec(joined)?.[0] ?? "")
    : (joined.split(CLAUSE_END)[0] ?? "");
}

/** In `23 dB (200 mW)` the bracket shows that the decibels are dBm. */
function asLevel(mention: Mention, next: Mention | undefined, sentence: string): Mention {
  if (mention.unit !== DB || next?.unit?.kind !== "power" || mention.text.includes("±")) return mention;
  const isAgain =
    /^ ?\($/.test(sentence.slice(mention.end, next.start)) &&
    agrees({ ...mention, unit: DBM }, next.unit.toBase(next.value));
  return isAgain && !BY.test(sentence.slice(0, mention.start))
    ? { ...mention, unit: DBM, text: `${mention.value} dBm` }
    : mention;
}

/** In "the threshold at 20 cm is 3060 mW", the length is part of the words about the figure behind it. */
const isWhereItHolds = (length: Mention, figure: Mention, sentence: string) =>
  length.unit?.kind === "length" &&
  figure.unit?.kind === "power" &&
  sentence.slice(0, length.start).endsWith("at ") &&
  /^(?: distance)? (?:is|=) $/.test(sentence.slice(length.end, figure.start));

export function figuresOf(sentence: Sentence, mentions = figuresIn(sentence.text)): Claim[] {
  const { text, label, around } = sentence;
  const figures = mentions
    .filter(({ unit, text: own, end }) => unit || (own.startsWith("±") && !OTHER_THING.test(text.slice(end))))
    .map((mention, i, all) => asLevel(mention, all[i + 1], text));
  const isFrequency = ({ unit }: Mention) => unit?.kind === "frequency";
  const others = figures.filter((one) => !isFrequency(one));
  const claims: Claim[] = [];
  // In "Gain: 2 dBi (low), 5 dBi (high)" the words before the colon hold for all that follows.
  const colon = text.search(/[:=]/);
  const opening =
    colon > 0 && colon < (others[0] ?? figures[0] ?? { start: 0 }).start
      ? text.slice(Math.max(0, colon - REACH), colon)
      : "";
  for (const mention of figures) {
    // A frequency is part of the words about the figure beside it.
    const peers = isFrequency(mention) ? figures : others.filter((one) => !isWhereItHolds(one, mention, text));
    const at = peers.indexOf(mention);
    const before = text.slice(Math.max(peers[at - 1]?.end ?? 0, mention.start - REACH), mention.start);
    const behind = text.slice(mention.end, Math.min(peers[at + 1]?.start ?? text.length, mention.end + REACH));
    const after = wordsAfter(behind, at + 1 < peers.length);
    const clauses = before
      .replace(at > 0 ? /^ ?\(.*?\)/ : /^/, "")
      .replace(COMMA_IN_BRACKET, "")
      .split(CLAUSE_START);
    const lead = leadAmong(clauses);
    const clause = `${lead} ${after}`.trim();
    const earlier = claims.findLast(
      (claim) => claim.unit?.kind === mention.unit?.kind || (claim.meaning === "duty" && mention.unit === DB),
    );
    const symbol = /(?:^|[ ,(])([a-z])(?: ?\([a-z/]+\))?(?: ?=| is) ?$/.exec(before)?.[1];
    const wording = wordsOf(
      symbol ?? clause,
      symbol ? "" : `${label} ${before.includes(opening) && clauses.length === 1 ? "" : opening}`.trim(),
      earlier && { plain: earlier.plain, tags: earlier.tags, meaning: earlier.meaning },
      mention,
    );
    const bound =
      /(?:[<≤]=?|less than|up to) ?$/.test(before) && mention.unit?.kind !== "length"
        ? "≤ "
        : /(?:>|more than|greater than) ?$/.test(before) && mention.unit?.kind === "length"
          ? "> "
          : "";
    const cell = `${mention.unit?.kind === "power" ? bound : bound.replace("≤ ", "")}${mention.text}`;
    const isOnlyKind = peers.filter((one) => one.unit?.kind === mention.unit?.kind).length === 1;
    const scope = scopeOf(
      `${clauses.at(-1)} ${after}`,
      ...(isOnlyKind ? [isFrequency(mention) ? before : text] : at === 0 || isFrequency(mention) ? [before] : []),
      ...(earlier && isFrequency(mention) && !namesRadio(scopeIn(before)) ? [] : [opening]),
      label,
      around,
    );
    if (earlier && scope.technologies.length === 0) scope.technologies = earlier.scope.technologies;
    const fate = fateUnder(wording, mention.unit, {
      setting: "sentence",
      meaning: wording.meaning,
      values: [mention.value],
      text: mention.text,
      before: `${label} ${text.slice(Math.max(0, mention.start - CONTEXT), mention.start)}`.trimStart(),
      after: text.slice(mention.end, mention.end + CONTEXT),
      isQuoted: sentence.isQuoted,
    });
    const claim = givenClaim("", { cell, inProse: true }, fate.meaning, {
      plain: wording.plain,
      tags: wording.tags,
      excuse: fate.excuse,
      figure: fate.figure,
      unit: mention.unit,
      scope,
      text: excerpt(`${label} ${text}`, 120),
    });
    if (!claim.excuse) Object.assign(claim, inSentence(claim, mention, before, text));
    if (isFrequency(mention) && claim.meaning !== "ignore")
      Object.assign(claim, asFrequency(claim, mention, others.length > 0));
    claims.push(claim);
  }
  return claims;
}

/** A range within one of the bands in which radios send. */
function isBand(mention: Mention): boolean {
  const span = spanOf(mention);
  return !!span && isNarrowRange(span) && isCommonMHz(span.lowMHz) && isCommonMHz(span.highMHz);
}

/** A frequency is the product's own by plain words. Beside another figure, or as a band's name, it says what that is about. */
function asFrequency(claim: Claim, mention: Mention, hasOthers: boolean): Partial<Claim> {
  const { tags, scope, given } = claim;
  const name = wholeBandIn(mention.text);
  const isNamed =
    ["frequency", "band", "channel"].some((tag) => tags.has(tag as "band")) ||
    (!name && /operat|transmi/.test(claim.plain)) ||
    isBand(mention) ||
    hints(claim, "otherSource");
  const isOwn = isNamed
    ? !tags.has("gain") && !tags.has("accessory")
    : scope.technologies.length > 0 && !name && !tags.has("gain") && !tags.has("accessory");
  const bands = name ?? [spanOf(mention) ?? []].flat();
  const meaning = isOwn || hasOthers || name || !isStrange(claim.plain) ? "frequency" : undefined;
  return {
    meaning,
    scope: { ...scope, bands: meaning ? bands : [] },
    given: given && { ...given, inPassing: !!meaning && !isOwn },
  };
}
