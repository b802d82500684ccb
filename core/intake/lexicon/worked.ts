// A worked line, such as `(2.5 mW / 5 mm) × √2.48 = 0.79 < 3`: its operands are figures, and its arithmetic is checked.

import { agrees } from "../../quantities/agreement.ts";
import { type Worked, workOut } from "../../quantities/expression.ts";
import { figuresIn, type Mention } from "../../quantities/mentions.ts";
import { roundHalfUp, show } from "../../quantities/numbers.ts";
import { UNIT_PATTERN } from "../../quantities/units.ts";
import { exactScore } from "../../rules/fcc-d01/steps.ts";
import { excerpt } from "../finding.ts";
import { looseFigure } from "../structure/index.ts";
import { type Claim, givenClaim } from "./claim.ts";
import { fateUnder } from "./fate.ts";
import type { Meaning } from "./meaning.ts";
import { scopeIn } from "./scope.ts";
import type { Sentence } from "./sentence.ts";
import { wordingOf } from "./wording.ts";

const N = "(\\d+(?:[.,]\\d+)?)";
const ROOT = `(?:(?:√|sqrt)\\(*${N}(?:ghz)?|${N}(?:ghz)?\\)*\\^\\(?(?:0\\.5|1/2))`;
/** The shapes of the rules' formulas, without spaces, and what their numbers are where they have no units. */
const SHAPES: [pattern: RegExp, result: Meaning, operands: [Meaning, string][]][] = [
  [
    new RegExp(`^[[(]*(?:3(?:\\.0)?|7\\.5)[x×*·]\\(?${N}(?:mm)?\\)*/\\(*${ROOT}`),
    "stated-threshold",
    [
      ["distance", "mm"],
      ["frequency", "GHz"],
      ["frequency", "GHz"],
    ],
  ],
  [
    new RegExp(`^[[(]*${N}(?:mw)?\\)*/\\(*${N}(?:mm)?[\\])]*[x×*·]?[[(]*${ROOT}[\\])]*(?:ghz)?$`),
    "stated-score",
    [
      ["power", "mW"],
      ["distance", "mm"],
      ["frequency", "GHz"],
      ["frequency", "GHz"],
    ],
  ],
  [
    new RegExp(
      `^[[(]*${N}(?:mw)?(?:[x×*·]${N})?\\)*/[[(]*4[x×*·]?(?:π|pi|3\\.14\\d*)[x×*·]?\\(?${N}(?:cm)?\\)?(?:\\^2|[x×*·]\\3(?![\\d.]))`,
    ),
    "stated-density",
    [
      ["power", "mW"],
      ["gain", "numeric"],
      ["distance", "cm"],
    ],
  ],
];
const SCALES = [1, 10, 100, 1e3, 1e4, 1e6, Math.sqrt(1e3)].flatMap((scale) => [scale, 1 / scale]);

const STEP = fateUnder(wordingOf(""), undefined, { setting: "working" });

/** The words or the number of a clause that lead up to a bracket, as in "Then (2 mW / 5 mm)". */
const LEAD = /^(?:\d\.\d+ (?=\([\d.]+ ?mw))?(?: ?(?:(?!sqrt|log|lg |pi )[a-z]{2,},? )+(?=[([]))?/;
const BRACKETED_UNIT = new RegExp(`(?<=\\d) ?\\((${UNIT_PATTERN})\\)`, "g");

interface Side {
  text: string;
  figures: Mention[];
  worked: Worked | undefined;
  /** It stands behind `<` or `≤`. */
  isLimit: boolean;
}

/** The words of a side, and the arithmetic that it ends in. */
function sideOf(text: string, isLimit: boolean): Side {
  const tail = text
    .slice(text.lastIndexOf(":") + 1)
    .replace(LEAD, "")
    .replace(/[,;.] [a-z].*|\.$/, "")
    .replace(BRACKETED_UNIT, " $1");
  const figures = figuresIn(tail, false);
  const worked = workOut(tail);
  // "100-6000 MHz" is a range, and no difference.
  const isRange =
    (worked?.value ?? 0) < 0 && figures.some(({ unit }) => unit?.kind === "frequency" || unit?.kind === "length");
  return { text: tail, figures, worked: isRange ? undefined : worked, isLimit };
}

function slipIn(
  { worked, figures }: Side,
  result: Mention,
): { stated: string; expected: string; isLow: boolean } | undefined {
  if (!worked) return undefined;
  const units = [...figures, result].flatMap(({ unit }) => unit ?? []);
  // Where decibels and plain figures mix, the line converts and does not calculate.
  if (units.some(({ decibel }) => decibel) && (!worked.isSum || units.some(({ decibel }) => !decibel)))
    return undefined;
  const allowed = (scale: number) =>
    Math.max(result.step, result.unit?.decibel ? 0.1 : Math.abs(worked.value * scale) * 0.005) + worked.slack * scale;
  const scales = worked.isSum ? (result.unit?.kind === "percent" ? [1, 100] : [1]) : SCALES;
  if (scales.some((scale) => Math.abs(worked.value * scale - result.value) <= allowed(scale) * (1 + 1e-9)))
    return undefined;
  const symbol = result.unit ? ` ${result.unit.symbol}` : "";
  return {
    stated: `${result.value}${symbol}`,
    expected: `${show(worked.value)}${symbol}`,
    isLow: result.value < worked.value,
  };
}

/** KDB 447498 D01 rounds the power and the distance, and takes no distance below 5 mm. */
function isRoundedScore(operands: readonly Claim[], result: Mention): boolean {
  const [mw = 0, mm = 0, mhz = 0] = operands.flatMap(({ given }) => {
    const figure = looseFigure(given?.cell);
    return figure?.unit?.toBase(figure.value) ?? [];
  });
  const scores = [exactScore(mw, mm, mhz), exactScore(roundHalfUp(mw), roundHalfUp(mm), mhz)];
  return scores.some((score) => agrees(result, score) || agrees(result, roundHalfUp(score, 1)));
}

const IN_SI: Record<string, string> = { mW: "W", cm: "m" };

/** The unit of an operand. A line that omits its units, and ends in W/m², is in watts and metres. */
function unitFor(usual: string, digits: string, line: string, result: Mention | undefined): string {
  if (usual === "GHz") return Number.parseFloat(digits) > 100 ? "MHz" : usual;
  return (result?.unit?.symbol === "W/m²" && !/mw|cm/.test(line) && IN_SI[usual]) || usual;
}

type Claimer = (cell: string, meaning: Meaning | undefined, words?: string, more?: Partial<Claim>) => Claim;

const compactOf = ({ text }: Side) => text.replaceAll(" ", "").replaceAll("÷", "/");
const holdsGain = ({ figures }: Side) => figures.some(({ unit }) => unit?.kind === "gain");

/** In a rule's formula, an operand's place tells what it is. */
function operandsByShape(
  [pattern, gives, operands]: (typeof SHAPES)[number],
  side: Side,
  result: Mention | undefined,
  claim: Claimer,
): Claim[] {
  const compact = compactOf(side);
  const numbers = pattern.exec(compact)?.slice(1) ?? [];
  const power = gives === "stated-density" && !numbers[1] ? "eirp" : "power";
  return operands.flatMap(([meaning, symbol], i) =>
    numbers[i]
      ? claim(
          `${numbers[i]} ${unitFor(symbol, numbers[i], compact, result)}`,
          meaning,
          meaning === "power" ? power : "",
        )
      : [],
  );
}

/** In any other calculation only its unit does. */
function operandsByUnit(side: Side, result: Mention | undefined, claim: Claimer): Claim[] {
  const [hasGain, givesPower] = [holdsGain(side), result?.unit?.kind === "power"];
  return side.figures.flatMap(({ text: cell, unit }, i) => {
    const isPower = unit?.kind === "power" || (!unit && i === 0 && hasGain && givesPower);
    // "× 1000 mW" only turns watts into milliwatts.
    if (isPower && !(i > 0 && cell === "1000 mW" && !side.worked?.isSum))
      return claim(
        unit ? cell : `${cell} ${result?.unit?.symbol}`,
        hasGain || !givesPower ? "power" : undefined,
        hasGain ? "conducted power" : "power",
      );
    if (!unit) return [];
    if (unit.kind === "gain" || unit.kind === "frequency") return claim(cell, unit.kind);
    return unit.kind === "length" && !givesPower ? claim(cell, "distance") : claim(cell, "ignore", "", STEP);
  });
}

/** The claims of a line that calculates or compares; undefined for any other sentence. */
export function workedClaims({ text, label, around }: Sentence): Claim[] | undefined {
  const parts = text.split(/(<=|>=|[=≈<≤>≥])/);
  if (parts.length < 3 || text.length > 400) return undefined;
  const limitFrom = parts.findIndex(
    (part, i) => i % 2 === 1 && /[<≤>≥]/.test(part) && /\d ?[a-z/%²^\d]{0,8} ?$/.test(parts[i - 1] ?? ""),
  );
  const sides = parts.flatMap((part, i) => (i % 2 === 0 ? sideOf(part, limitFrom > 0 && i > limitFrom) : []));
  const last = sides.findLastIndex(({ worked, isLimit }) => worked && !isLimit);
  const [side, result] = [sides[last], sides[last + 1]?.isLimit ? undefined : sides[last + 1]?.figures[0]];
  if (!side?.worked || (!result && limitFrom < 0)) return undefined;
  const name = `${label} ${text.slice(0, text.indexOf(sides.find(({ worked }) => worked)?.text ?? ""))}`;
  const wording = wordingOf(name.split("=")[0] ?? "");
  const scope = scopeIn(`${name} ${around}`);
  const claim: Claimer = (cell, meaning, words = "", more = {}) =>
    givenClaim(words, { cell, inProse: true, isWorked: true }, meaning, {
      scope: { ...scope, position: undefined },
      text: excerpt(`${label} ${text}`, 120),
      ...more,
    });

  const shape = SHAPES.find(([pattern]) => pattern.test(compactOf(side)));
  const hasGain = holdsGain(side);
  const claims = shape ? operandsByShape(shape, side, result, claim) : operandsByUnit(side, result, claim);

  const kind = result?.unit?.kind;
  const slip =
    result && !(shape?.[1] === "stated-score" && isRoundedScore(claims, result)) ? slipIn(side, result) : undefined;
  const isShare = kind
    ? ["sar", "percent", "density"].includes(kind)
    : side.figures.some(({ step }) => step < 1) && !/ - /.test(side.text) && side.worked.value < 5;
  const isSum = side.worked.isSum && isShare;
  const named = fateUnder(wording, result?.unit).meaning;
  const hasPower = ["power", "eirp", "erp", "tuneUp"].some((tag) => wording.tags.has(tag as "power"));
  const meaning = isSum
    ? "stated-sum"
    : (shape?.[1] ??
      (kind === "power"
        ? named === "stated-threshold" || hasPower
          ? named
          : hasGain
            ? "power"
            : undefined
        : kind === "length"
          ? "stated-distance"
          : kind === "field"
            ? "stated-field"
            : (named ?? "ignore")));
  const results = sides
    .slice(last + 1)
    .filter(({ isLimit }) => !isLimit)
    .flatMap(({ figures }) => figures.slice(0, 1));
  if (!result && isSum) claims.push(claim(show(side.worked.value), "stated-sum"));
  for (const one of results) {
    const own = one === result ? slip : undefined;
    const made = claim(
      own?.isLow ? own.expected : one.text,
      meaning,
      hasGain && !hasPower ? "eirp" : wording.text,
      meaning === "ignore" ? STEP : {},
    );
    if (own && made.given) made.given.slip = own;
    claims.push(made);
  }
  const limit = sides.find(({ isLimit }) => isLimit)?.figures;
  if (limit?.length === 1 && limit[0]) claims.push(claim(limit[0].text, "stated-threshold", "limit"));
  return claims;
}
