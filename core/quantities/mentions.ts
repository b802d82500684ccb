// Finds the figures in running text.
import { fold } from "./fold.ts";
import { NUMERAL_PATTERN, readNumeral } from "./numeral.ts";
import { UNIT_PATTERN, type Unit, unitOf } from "./units.ts";

/** A number in a text, with its unit if it has one. */
export interface Mention {
  /** Where it stands in the text, as `plainly` spells that. */
  start: number;
  end: number;
  /** As a cell would hold it, with the other end of a range or its tolerance. */
  text: string;
  value: number;
  step: number;
  unit: Unit | undefined;
}

const ONES = "zero one two three four five six seven eight nine ten".split(" ");
const TEENS = "eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen".split(" ");
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const VALUES = new Map([
  ...[...ONES, ...TEENS].map((word, i) => [word, i] as const),
  ...TENS.map((word, i) => [word, 20 + i * 10] as const),
]);
const SHARES: Record<string, number> = { half: 0.5, quarter: 0.25, fifth: 0.2, tenth: 0.1 };
const NUMBER_WORD = `(?:${[...VALUES.keys()].join("|")}|hundred|thousand)`;
const SPELLED = new RegExp(
  `\\b(?:(?:(?:a|one)[ -])?(${Object.keys(SHARES).join("|")})(?:[ -]of)?(?:[ -]an?)?|(?:a )?(${NUMBER_WORD}(?:(?:[ -]| and )${NUMBER_WORD})*)( and a half)?)[ -](?=db|m?w\\b|[cm]m\\b|(?:milli|centi)?(?:watt|met[er])|inch|f[eo]+t\\b|decibel|per ?cent|(?:\\w+ )?(?:antennas|chains|slots|ports|carriers))`,
  "g",
);

const ONE_UNIT = /(?<!(?:half|of)[ -])\ban? (foot|inch|met(?:re|er)|watt)\b( and a half)?/g;

const sumOf = (spelled: string) =>
  spelled
    .split(/[ -]/)
    .reduce(
      (sum, word) =>
        word === "hundred" ? (sum || 1) * 100 : word === "thousand" ? (sum || 1) * 1000 : sum + (VALUES.get(word) ?? 0),
      0,
    );

/** A PDF may space out the letters of a unit. */
const SPACED_UNIT = /(?<=\d ?)(?:d ?b ?[mid]|d b|m w|[mg] ?h ?z|[cm] m)(?![a-z])/g;

/** Folded text in which every number is in digits and stands free. `2M` is a data rate, and no length. */
export const plainly = (text: string): string =>
  fold(text.replace(/(?<=\d)M\b(?<!\d\.\dM)/g, "Mbps").replace(/\s*[\r\n]+\s*/g, "; "))
    .replace(ONE_UNIT, (_, unit, half) => `${half ? 1.5 : 1} ${unit}`)
    .replace(SPELLED, (_, share, whole, half) => `${SHARES[share] ?? sumOf(whole) + (half ? 0.5 : 0)} `)
    .replace(SPACED_UNIT, (unit) => unit.replaceAll(" ", ""))
    .replace(/(?<=(?:dbm|[\d (]m?w)) ?(?:\/|per) ?\d* ?[km]?hz/g, " spectral")
    .replace(/(?<=\d{4},)(?=\d{4})|(?<=[a-z]{3})(?=\d[\d.,]* ?(?:db[mi]|mw))/g, " ");

/** Numbers that are names: of a standard, a clause, a channel, an antenna. */
const NAMES =
  "802\\.1[15][\\d.]*|(?:§|\\b(?:part|section|clause|table|note|issue|step|channel|ch|band|chain|ant|antenna|port|class|mcs|sf|u?-?nii|edge|case|group|module|radio|bluetooth))[ .#-]*\\d{1,3}(?:\\.\\d{3,4})?";
const TOKEN = new RegExp(
  `(?:${NAMES})(?![\\d.,]*\\d)(?! ?(?:${UNIT_PATTERN}|±))|(?<![a-zƒ\\d^_]|\\d[.,])(${NUMERAL_PATTERN})(?:[ -]?(?:[(\\[](${UNIT_PATTERN})[)\\]]|(?!in\\b(?!\\.?$|[,;)]|\\.? (?:from|away))|w/(?!k|m)|lin|num)(${UNIT_PATTERN})(?<!(?<![a-z])(?:w|[cm]?m|db)(?=\\^?\\d)))( ?/ ?\\d* ?[km]?hz)?)?`,
  "g",
);
const UNIT_BEFORE = new RegExp(`(?:[(\\[]|\\bin )(${UNIT_PATTERN})[)\\]]? ?(?:[:=]|is|of)? ?[-+±]?$`);
const IN_FORMULA = /^ ?(?:\^|\*\*|[*×x·]? ?log)/;
const PLUS_MINUS = /(?:±|\+ ?\/ ?-|\+-) ?$/;
const RANGE = /^ ?(?:-|~|to|至) ?[+-]?$/;
const LIST = /^ ?(?:\/|、|, |,? (?:and|or|&) ) ?[+-]?$/;

function tokensIn(text: string): Mention[] {
  const tokens: Mention[] = [];
  // matchAll would copy this long pattern for every text.
  for (let found = TOKEN.exec(text); found; found = TOKEN.exec(text)) {
    const { 0: all, 1: digits, 2: bracketed, 3: behind, 4: perHertz, index } = found;
    const numeral = digits && !perHertz ? readNumeral(digits.replace(/\.$/, ""), ".") : undefined;
    if (!numeral) continue;
    const last = tokens.at(-1);
    const gap = text.slice(Math.max(last?.end ?? 0, index - 24), index);
    const isNegative =
      gap.endsWith("-") &&
      !PLUS_MINUS.test(gap) &&
      !/^ ?-$|[a-z]{2}-$/.test(last && index - last.end <= 2 ? gap : gap.slice(-3).padStart(3, "."));
    const spelling =
      bracketed ?? behind ?? (IN_FORMULA.test(text.slice(index + all.length)) ? undefined : UNIT_BEFORE.exec(gap)?.[1]);
    const own = `${isNegative ? "-" : ""}${digits?.replace(/\.$/, "")}`;
    const end = index + all.replace(/\.$/, "").length;
    tokens.push({
      start: index - Number(isNegative),
      end,
      text: own,
      value: (isNegative ? -1 : 1) * numeral.value,
      step: numeral.step,
      unit: spelling ? unitOf(spelling) : undefined,
    });
  }
  return tokens;
}

const written = ({ text, unit }: Mention) => (unit ? `${text} ${unit.symbol}` : text);

/** The figures of a text that `plainly` has spelled. In a worked line, `joins` is false: there a dash is a minus. */
export function figuresIn(text: string, joins = true): Mention[] {
  const tokens = tokensIn(text);
  const gapAfter = (i: number) => text.slice(tokens[i]?.end, tokens[i + 1]?.start);
  // A unit written once, at the end, serves a whole range or list.
  for (let i = tokens.length - 2; i >= 0; i--) {
    const [token, { unit, value }] = [tokens[i] as Mention, tokens[i + 1] as Mention];
    const isListed = LIST.test(gapAfter(i)) && (unit?.kind !== "frequency" || token.value * 10 > value);
    if (
      /^ ?(?:±|\+\/?-) ?$/.test(gapAfter(i))
        ? unit?.kind !== "ratio"
        : (joins || unit?.kind === "frequency") && (RANGE.test(gapAfter(i)) || isListed)
    )
      token.unit ??= unit;
  }
  const figures: Mention[] = [];
  tokens.forEach((token, i) => {
    const last = figures.at(-1);
    const gap = text.slice(last?.end ?? 0, token.start);
    const isRange =
      last?.unit && last.unit.kind === token.unit?.kind && RANGE.test(gap) && (joins || last.unit.kind === "frequency");
    const tail = isRange
      ? " to "
      : !last?.unit
        ? undefined
        : /^ ?\(? ?(?:±|\+ ?\/? ?-) ?$/.test(gap)
          ? " ± "
          : last.unit.kind === "field" && token.unit?.kind === "length" && /^ ?\(? ?(?:@|at) ?$/.test(gap)
            ? " @ "
            : undefined;
    if (last && tail && last.end === tokens[i - 1]?.end && !last.text.includes(tail))
      Object.assign(last, { end: token.end, text: `${last.text}${tail}${written(token)}` });
    else figures.push({ ...token, text: `${PLUS_MINUS.test(gap) ? "±" : ""}${written(token)}` });
  });
  return figures;
}

export const mentionsIn = (text: string): Mention[] =>
  /[\d０-９]|watt|decibel|met[er]/i.test(text) ? figuresIn(plainly(text)) : [];
