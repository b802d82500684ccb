// Parts a run of words into the headings of these columns. Units end headings, and so tie them to their figures.
import { UNIT } from "./wording.ts";

const MOST_WORDS = 10;
const HAS_UNIT = new RegExp(String.raw`^(?:${UNIT}|[([].*(?<!\p{L})(?:${UNIT}|[Nn]umeric|[Ll]inear)(?!\p{L}).*)$`, "u");
/** No heading ends with these. */
const QUALIFIER =
  /^(?:max(?:imum)?|min(?:imum)?|avg|average|lowest|highest|peak|output|conducted|radiated|measured|calculated|rated|test|operating|total|of|at|to|in|for|with|and|\d+-?g|[@&/+])\.?$/i;
/** These are whole headings more often than they start one, but for that of a frequency. */
const CLOSING = /^(?:mode|band|channel|ch|no|results?|verdict|limits?|ratio|value|type|modulation|technology)\.?$/i;

/** Only these head bare numbers without giving a unit; the first of them, only whole numbers. */
const COUNTER = /\b(?:band|channel|ch|no|item|ant|antenna|chain|port)\.?$/i;
const UNITLESS = /\b(?:limits?|thresholds?|ratio|value|results?|calculat\w+|factor|numeric|linear|duty|SAR)\b/i;

/** What a column holds. Measures are figures with their units. */
export type Holding = "words" | "whole numbers" | "numbers" | "measures";

const isUnit = (word: string) => HAS_UNIT.test(word);
const startsName = (word: string) => /^\p{Lu}|^\d+-?g$/u.test(word) && !isUnit(word);

/** How odd it is that two words are of one heading. */
function costOfJoin(before: string, word: string): number {
  if (isUnit(before)) return startsName(word) || isUnit(word) ? Infinity : 1;
  if (!startsName(word) || QUALIFIER.test(before)) return 0;
  return CLOSING.test(before) && !/^freq/i.test(word) ? 2 : 1;
}

function canHead(words: readonly string[], holding: Holding): boolean {
  if (words.some(isUnit)) return holding !== "words";
  if (holding === "words" || holding === "measures") return true;
  return UNITLESS.test(words.join(" ")) || (holding === "whole numbers" && COUNTER.test(words.join(" ")));
}

/** How odd it is that the words from `from` to before `to` head a column of figures, or one of words. */
function costOf(words: readonly string[], from: number, to: number, holding: Holding): number {
  const own = words.slice(from, to);
  const [first, followsUnit] = [own[0] as string, isUnit(words[from - 1] ?? "")];
  // Units that no name follows may be a second row of headings, under any of those before them.
  const canStart = isUnit(first)
    ? followsUnit && own.length === 1 && startsName(words[to] ?? "") && !isUnit(words[from - 2] ?? "")
    : from === 0 || followsUnit || startsName(first);
  if (!canStart || !canHead(own, holding) || QUALIFIER.test(own.at(-1) as string)) return Infinity;
  // The first heading shows where the headings start, below a title.
  const opening = from > 0 ? 0 : (/^\p{Ll}{3}/u.test(first) ? 2 : 0) - Number(CLOSING.test(own.at(-1) as string));
  return own.slice(1).reduce((sum, word, i) => sum + costOfJoin(own[i] as string, word), opening);
}

interface Parting {
  cost: number;
  ends: number[];
  isTied: boolean;
}

function better(a: Parting | undefined, b: Parting): Parting {
  if (a?.cost === b.cost) return { ...a, isTied: true };
  return a && a.cost < b.cost ? a : b;
}

function bestParting(words: readonly string[], columns: readonly Holding[]): Parting | undefined {
  let byEnd = new Map<number, Parting>([[0, { cost: 0, ends: [], isTied: false }]]);
  for (const holding of columns) {
    const next = new Map<number, Parting>();
    for (const [from, { cost, ends, isTied }] of byEnd) {
      for (let to = from + 1; to <= Math.min(words.length, from + MOST_WORDS); to++) {
        const sum = cost + costOf(words, from, to, holding);
        if (sum < Infinity) next.set(to, better(next.get(to), { cost: sum, ends: [...ends, to], isTied }));
      }
    }
    byEnd = next;
  }
  return byEnd.get(words.length);
}

/** A bracket with what it holds is one word, and so is a word that a hyphen carried over. */
const wordsIn = (lines: readonly string[]): string[] =>
  lines
    .join("\n")
    .replace(/(?<=\S[-/])\n|\n(?=[)\]])/g, "")
    .replaceAll("\n", " ")
    .match(/\([^()]*\)|\[[^[\]]*\]|[^\s([]+/g) ?? [];

/** A line of names over a line of units, one for each column of figures. */
function withUnitsBelow(lines: readonly string[], columns: readonly Holding[]): string[] | undefined {
  const [names, units] = [wordsIn(lines.slice(0, -1)), wordsIn(lines.slice(-1))];
  const fits =
    units.every(isUnit) && !names.some(isUnit) && units.length === columns.filter((one) => one !== "words").length;
  return fits ? units : undefined;
}

/** The headings that all of these lines make, unless they can be parted in no way or in two that are as likely. */
export function headingsOf(
  lines: readonly string[],
  columns: readonly Holding[],
): { headings: string[]; cost: number } | undefined {
  const units = withUnitsBelow(lines, columns);
  const words = wordsIn(units ? lines.slice(0, -1) : lines);
  if (words.length > columns.length * MOST_WORDS) return undefined;
  const parting = bestParting(words, units ? columns.map((one) => (one === "words" ? one : "measures")) : columns);
  if (!parting || parting.isTied) return undefined;
  const headings: string[] = [];
  for (const [i, to] of parting.ends.entries()) {
    const own = words.slice(parting.ends[i - 1] ?? 0, to);
    const name = isUnit(own[0] as string) ? [headings.at(-1)?.replace(/ (?:[([].*|\S+)$/, "")] : [];
    headings.push([...name, ...own, ...(units && columns[i] !== "words" ? units.splice(0, 1) : [])].join(" "));
  }
  return { headings, cost: parting.cost };
}

export const unitsIn = (texts: readonly string[]): number => wordsIn(texts).filter(isUnit).length;
