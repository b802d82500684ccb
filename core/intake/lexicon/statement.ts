// A statement → claims: a label with its value, or a text in which every figure and remark counts.

import { type Cell, textOf } from "../../documents/index.ts";
import { workOut } from "../../quantities/expression.ts";
import { fold } from "../../quantities/fold.ts";
import { figuresIn, mentionsIn, plainly } from "../../quantities/mentions.ts";
import { excerpt } from "../finding.ts";
import { isBlank, isFigure, looseFigure, type Statement } from "../structure/index.ts";
import { bareIn } from "./bare-numbers.ts";
import { frequencyOfCount, inOfferedUnits } from "./cell-values.ts";
import { type Claim, claimOf, givenClaim, type Mappings } from "./claim.ts";
import { fateUnder } from "./fate.ts";
import { holdsFigures, holdsPower, type Meaning } from "./meaning.ts";
import { claimsOfParagraph } from "./paragraph.ts";
import { answerIn, chainsIn, exposureIn, FOOTNOTE, PLACEHOLDER, populationIn, TOUCHING } from "./phrases.ts";
import { isQuotation, isRuleConstant } from "./quotation.ts";
import { saidIn } from "./sayings.ts";
import { namesRadio, type Scope, scopeIn } from "./scope.ts";
import { figuresOf, type Sentence } from "./sentence.ts";
import { withUnitsSpelled } from "./spelled.ts";
import { type Wording, wordingOf } from "./wording.ts";
import { workedClaims } from "./worked.ts";

export interface Context {
  mappings?: Mappings;
  /** It stands under a heading such as "Limits". */
  amongRules?: boolean;
}

const MARK = /^\s*(?:[*†※•]+\d?|\(?\d[).]|(?:foot)?notes? ?\d?[:：.]|remarks? ?\d?[:：])\s*/i;
/** The year of `EN 50663:2017` is part of a name, and its colon ends no label. */
const EDITION =
  /(?<=\b(?:EN|IEC|ISO|IEEE|ANSI|CISPR|NZS) ?C?\d[\d. -]{1,12}): ?(?:19|20)\d\d(?![\d\p{L}]|[.,]\d| [mM]?[WH])/gu;
const PAIRS =
  /(?:[;\n]|(?<=[:：=\d].*), | {2,}|(?<=(?:\b(?!freq|incl|approx|dist|meas|cond|calc|excl)[a-z]{4,}|\))\.) (?=\p{Lu}))(?=\s*\p{L}[^:：=;,\n]{0,60}[:：=])/u;
const PAIR = /^([^:：=]{1,100}?) ?[:：=]\s*([^:：=]+?)[.;]?$/s;
const SENTENCES = /(?<!\b(?:max|min|incl|approx|no|ant|freq|avg|e\.g|i\.e|[a-z]\.[a-z]))\. (?=[a-z(*])|; |。/;
const DUTY_CELL =
  /^(?:cw|continuous|[\d.,]+ ?(?:[mu]?s)? ?(?:[/:]|of) ?[\d.,]+ ?(?:[mu]?s)?(?: slots?)?|\d ?(?:tx |up |time ?)?slots?)$/;

function claimsOfSentence(sentence: Sentence): Claim[] {
  const { text } = sentence;
  const worked = workedClaims(sentence);
  if (worked) return [...worked, ...saidIn(sentence).filter(({ remark }) => remark)];
  const mentions = figuresIn(text);
  // In `9.2 dBm < 13.01 dBm`, what stands behind the sign is the limit.
  const limitAt = mentions.findIndex(
    ({ start }, i) => mentions[i - 1]?.unit && /^ ?\)? ?[<≤]=? ?$/.test(text.slice(mentions[i - 1]?.end, start)),
  );
  const limits =
    limitAt < 0
      ? []
      : mentions.splice(
          limitAt,
          1 +
            mentions
              .slice(limitAt + 1)
              .findIndex((one, i, rest) =>
                /[a-z]{3} /.test(text.slice((rest[i - 1] ?? mentions[limitAt])?.end, one.start)),
              ) || mentions.length,
        );
  const asLimits = limits
    .filter(({ unit }) => unit)
    .map(({ text: cell, unit }) =>
      givenClaim(
        excerpt(text, 120),
        { cell, inProse: true },
        "ignore",
        fateUnder(wordingOf(""), unit, { isLimit: true }),
      ),
    );
  return [...figuresOf(sentence, mentions), ...asLimits, ...bareIn(sentence), ...saidIn(sentence)];
}

function sentenceClaims(text: string, label: string, around: string, { amongRules = false }: Context): Claim[] {
  // A raised 2 behind a number is a square in a worked line, as 10⁶ is a million, and elsewhere a footnote's mark.
  const folded = plainly(
    text.includes("=")
      ? text.replace(/(?<=[\d)\]}])²/g, "^2").replace(/(?<=\/ ?10)[³⁶]/g, (raised) => `^${raised.normalize("NFKC")}`)
      : text,
  );
  const sentences = withUnitsSpelled(folded)
    .split(SENTENCES)
    .map(
      (piece): Sentence => ({
        text: piece.replace(/\.$/, ""),
        label: plainly(label),
        around,
        isQuoted: isQuotation(piece, amongRules),
      }),
    );
  return claimsOfParagraph(sentences.map((one) => ({ text: one.text, claims: claimsOfSentence(one) })));
}

type Pair = Omit<Statement, "index">;

/** The words above a value may say what its label leaves out, as "Uncertainty" or "(dBm)" does; so may those before it. */
function labelClaim(name: string, { lead, above, value }: Pair, mappings: Mappings | undefined): Claim {
  const own = claimOf(name, -1, [value], mappings);
  const mayBeHeaded = above && isFigure(value) && !own.mapped && !wordingOf(above).tags.has("result");
  const headed = mayBeHeaded ? claimOf(`${name} ${above}`, -1, [value]) : undefined;
  const addsTo = ({ excuse, unit, meaning }: Claim) =>
    excuse || !holdsFigures(own.meaning) || (!own.unit && unit) || meaning === "stated-threshold";
  const claim = headed && addsTo(headed) ? headed : own;
  const led = lead && !claim.meaning ? claimOf(`${lead} ${name}`, -1, [value]) : undefined;
  return led?.excuse ? led : claim;
}

function scopeOfPair(name: string, { lead, above }: Pair): Scope {
  const scopes = [name, above, lead].map(scopeIn);
  return {
    technologies: scopes.find((one) => one.technologies.length > 0)?.technologies ?? [],
    bands: scopes.find((one) => one.bands.length > 0)?.bands ?? [],
    position: scopeIn(name).position ?? scopeIn(lead).position,
  };
}

/** A label with a figure. Undefined where the two are better read as a sentence. */
function figureClaim(pair: Claim, value: Cell, { amongRules }: Context): Claim | undefined {
  const { meaning, plain, mapped, excuse, unit } = pair;
  const figure = looseFigure(value);
  // A power or a length without any words is open.
  if (!plain && !mapped && (meaning === "power" || meaning === "distance")) return { ...pair, meaning: undefined };
  if (!figure) return pair;
  if (!holdsFigures(meaning) && meaning !== "reflection" && figure.unit && !excuse && !mapped) return undefined;
  if (!meaning && !figure.unit)
    return {
      ...pair,
      ...fateUnder(pair, unit, { beside: "nothing", meaning, values: [figure.value], text: textOf(value) }),
    };
  if (meaning === "distance") return figure.bound === "at-most" && figure.value > 5 ? undefined : pair;
  return amongRules && isRuleConstant({ ...figure, unit: figure.unit ?? unit }) ? undefined : pair;
}

/** The words that stand for a figure of each meaning. */
const SPELLED: Partial<Record<Meaning, (text: string) => boolean>> = {
  duty: (text) => DUTY_CELL.test(fold(text)),
  distance: (text) => TOUCHING.test(text),
  reflection: (text) => answerIn(text) !== undefined,
};

/** A label of figures with words in their place. */
function spelledClaims(pair: Claim, text: string): Claim[] | undefined {
  const { meaning, unit, tags } = pair;
  if (meaning && SPELLED[meaning]?.(text)) return [pair];
  if (meaning === "chain-count") {
    const count = chainsIn(text) ?? Number.parseInt(text, 10);
    return Number.isNaN(count) ? [] : [{ ...pair, given: { cell: String(count) } }];
  }
  const namesBand = meaning === "frequency" && !unit && !tags.has("result") && namesRadio(scopeIn(text));
  return namesBand && !holdsUnit(text) ? [{ ...pair, scope: scopeIn(text) }] : undefined;
}

const holdsUnit = (text: string) => mentionsIn(text).some(({ unit }) => unit);

/** A label with a name or a few words, which `said` reads as a sentence. */
function namedClaims(pair: Claim, text: string, said: () => Claim[]): Claim[] | undefined {
  const { meaning, tags } = pair;
  if (holdsFigures(meaning) || text.length > 100 || !meaning) return undefined;
  if (meaning === "exposure" && !exposureIn(text) && !populationIn(text)) return undefined;
  const isName = meaning !== "group" && (meaning !== "ignore" || tags.has("identity"));
  const holdsFigure = holdsUnit(text) || /\d [a-z]|[a-z] \d/.test(text);
  // An ID or a company's name may look like a figure, and a remark of the applicant's may hold one.
  const isSaid = tags.has("identity")
    ? holdsUnit(text) && text.split(" ").length > 3
    : ["group", "ignore", "label"].includes(meaning) || holdsFigure;
  return [...(isName ? [pair] : []), ...(isSaid ? said() : [])];
}

function pairClaims(statement: Pair, context: Context): Claim[] | undefined {
  const { label, lead, above, slots } = statement;
  const written = textOf(statement.value);
  const value = frequencyOfCount(written) ?? inOfferedUnits(written, wordingOf(label)) ?? statement.value;
  const text = textOf(value);
  const name = label
    .replace(/\s*[:：=]\s*(?=$| \()/, "")
    .replace(/^(?:where|with):? (?=\w$)/i, "")
    .trim();
  const pair: Claim = {
    ...labelClaim(name, statement, context.mappings),
    scope: scopeOfPair(name, statement),
    slots,
    given: { cell: value },
  };
  if (isFigure(value)) {
    const claim = figureClaim(pair, value, context);
    return claim && [claim];
  }
  if (isBlank(value) || PLACEHOLDER.test(fold(text)))
    return holdsPower(pair.meaning) || pair.meaning === "frequency" ? [pair] : [];
  return (
    spelledClaims(pair, text) ?? namedClaims(pair, text, () => sentenceClaims(text, name, `${lead} ${above}`, context))
  );
}

function textClaims(text: string, label: string, around: string, context: Context): Claim[] {
  const body = (FOOTNOTE.test(fold(text)) ? text.replace(MARK, "") : text).replace(EDITION, "");
  const pieces = body.split(PAIRS);
  let opening = label;
  return pieces.flatMap((piece) => {
    const [, name = "", value = ""] = PAIR.exec(piece.trim()) ?? [];
    const isLabel =
      name.split(" ").length <= 12 &&
      !/\d[^a-z]*[-+x×*/√]/i.test(name) &&
      !wordingOf(name).amounts.some(({ unit }) => unit?.kind === "power") &&
      !workOut(plainly(name)) &&
      !isQuotation(plainly(name));
    // "WLAN: 18 dBm" goes on with the label before it.
    const goesOn = !fateUnder(wordingOf(name), undefined).meaning || !!label;
    const pair =
      name && isLabel && (isFigure(value) || !/[<>≤≥]/.test(value))
        ? pairClaims({ label: goesOn ? `${opening} ${name}`.trim() : name, lead: around, above: "", value }, context)
        : undefined;
    const claims = pair ?? sentenceClaims(piece, opening, around, context);
    if (!label && pieces.length > 1)
      opening =
        holdsFigures(fateUnder(wordingOf(piece.split(/[:：]/)[0] ?? ""), undefined).meaning) &&
        piece.split(/[:：]/).length > 2
          ? (piece.split(/[:：]/)[0] ?? "")
          : goesOn
            ? opening
            : "";
    return claims;
  });
}

/** A label may hold figures itself, as "Spare antenna, 9 dBi" before its quantity does. They are at most open. */
function labelFigures({ label, lead, above }: Pair, context: Context): Claim[] {
  const isInput = ({ unit }: Pick<Claim, "unit">) => unit?.kind === "power" || unit?.kind === "gain";
  if (!wordingOf(label).amounts.some(isInput)) return [];
  return sentenceClaims(label, "", `${lead} ${above}`, context)
    .filter(isInput)
    .map((claim) => (claim.excuse ? claim : { ...claim, meaning: undefined }));
}

/** No rule has such a label, whatever heading it stands under. */
const isOfProduct = ({ tags, plain }: Wording) =>
  !tags.has("limit") && (plain.includes("operating") || OWN_TAGS.some((tag) => tags.has(tag)));
const OWN_TAGS = ["target", "tuneUp", "tolerance", "measured", "gain"] as const;

/** The claims of a statement. They have no place yet. */
export function claimsIn(statement: Omit<Statement, "index">, around: Context = {}): Claim[] {
  const { label, lead, above, value } = statement;
  const context = around.amongRules && isOfProduct(wordingOf(label)) ? { ...around, amongRules: false } : around;
  const kinds = wordingOf(label).amounts.map(({ unit }) => unit?.kind);
  // What states a frequency and a power is no label.
  if (kinds.includes("power") && kinds.includes("frequency"))
    return textClaims(`${label} ${textOf(value)}`, "", `${lead} ${above}`, context);
  const isPair = label !== "" || isFigure(value);
  const claims = isPair ? pairClaims(statement, context) : undefined;
  if (claims) return [...claims, ...labelFigures(statement, context)];
  const unit = wordingOf(label).unit;
  // "2402 - 2480, 5180" under a label in MHz.
  const mentions = mentionsIn(textOf(value));
  const endsInFigure = mentions.length > 0 && /^\W*$/.test(plainly(textOf(value)).slice(mentions.at(-1)?.end));
  const text =
    unit && endsInFigure && !mentions.some((one) => one.unit) ? `${textOf(value)} ${unit.symbol}` : textOf(value);
  const isPlain = holdsFigures(fateUnder(wordingOf(label), unit).meaning);
  return textClaims(text, label, `${lead} ${above}`, context).map((claim) =>
    isPlain && claim.given && holdsFigures(claim.meaning)
      ? { ...claim, given: { ...claim.given, inProse: false } }
      : claim,
  );
}

/** The claims of a text that stands in a cell under this heading. */
export const claimsUnder = (heading: string, value: Cell): Claim[] => textClaims(textOf(value), heading, "", {});

/** The figures of an option that is not ticked. They are at most open. */
export const untickedClaims = (text: string): Claim[] =>
  sentenceClaims(text, "", "", {})
    .filter(({ figure }) => figure)
    .map((claim) => ({
      ...claim,
      ...fateUnder(claim, claim.unit, { ...claim.figure, meaning: undefined, isUnticked: true }),
    }));
