// Figures that a cell spells in its own way: a duty as slots, a list of channels, a figure among words.
import { type Figure, parseFigure } from "../../quantities/figure.ts";
import { fold } from "../../quantities/fold.ts";
import { figuresIn, plainly } from "../../quantities/mentions.ts";
import { fromDb } from "../../quantities/numbers.ts";
import type { Span } from "../../quantities/radio.ts";
import type { Unit } from "../../quantities/units.ts";
import { remembered } from "../remembered.ts";
import { wholeBandIn } from "./scope.ts";
import { type Wording, wordingOf } from "./wording.ts";

const GSM_SLOTS = 8;
const RATIO = /^(\d+(?:[.,]\d+)?) ?([mu]?s)? ?(?:[/:]|of) ?(\d+(?:[.,]\d+)?) ?([mu]?s)?(?: slots?)?$/;
const SLOTS = /(?<![\d./])([1-8]) ?(?:tx |up |time ?)?slots?/;
const SECONDS: Record<string, number> = { s: 1, ms: 1e-3, us: 1e-6 };
const DATE =
  /^\d{1,2}[-/. ](?:jan|feb|m[aä]r|apr|ma[yi]|ju[nl]|aug|sep|o[ck]t|nov|de[cz])|^[a-z]{3}-\d+$|^\d+[-/.]\d+[-/.]\d+|^\d+:\d\d:\d\d|^0\d:\d\d$|月/;

export const isDate = (text: string): boolean => DATE.test(fold(text));

/** The share of time that `2 slots` names, wherever it stands in a text. */
export function slotsIn(text: string): number | undefined {
  const slots = SLOTS.exec(fold(text))?.[1];
  return slots ? Number(slots) / GSM_SLOTS : undefined;
}

export const dutyOfSlots = (slots: number): number => slots / GSM_SLOTS;

/** `2/8`, `1:4`, `5 ms / 100 ms`, `2 slots`, `CW`. */
export function dutyIn(text: string): number | undefined {
  const [, on, onUnit = "", period, periodUnit = onUnit] = RATIO.exec(fold(text)) ?? [];
  const amount = (digits: string, unit: string) => Number(digits.replace(",", ".")) * (SECONDS[unit] ?? 1);
  if (on && period) return amount(on, onUnit || periodUnit) / amount(period, periodUnit);
  return /^(?:cw|continuous)$/.test(fold(text)) ? 1 : slotsIn(text);
}

/** The figures of a list such as `2402/2441/2480 MHz`, or of a label such as `CH6 (2437 MHz)`. */
export function frequenciesIn(text: string): Figure[] | undefined {
  const plain = plainly(text).replace(/(?<=\d|hz) ?(?:-|~|to) ?(?=\d)/g, " ; ");
  const all = figuresIn(plain);
  const unit = all.findLast((one) => one.unit)?.unit;
  const highest = Math.max(...all.map(({ value }) => value));
  // "6/2437" is a channel and its frequency.
  const own = all.filter(
    (one) =>
      (one.unit && one.value > 196) ||
      !Number.isInteger(one.value) ||
      one.value * 10 > highest ||
      (one.unit && plain.slice(one.start, one.end).endsWith("hz")),
  );
  const isSound =
    own.length > 0 && (!unit || unit.kind === "frequency") && !/[<>≤≥]|\dx\d/.test(plain) && !isDate(text);
  return isSound ? own.map(({ value, step, unit: its }) => ({ value, step, unit: its ?? unit })) : undefined;
}

const COUNTED = /^\s*\d{1,3} ?\((\d[\d., ]*[mg]hz)\)\s*$/i;

/** Of `25 (5 GHz)` or `6 (2437 MHz)`, the frequency. The number before it counts or names channels. */
export const frequencyOfCount = (text: string): string | undefined => COUNTED.exec(text)?.[1];

/** `19 / 80` under `(dBm / mW)`, with each figure in its unit. */
export function inOfferedUnits(text: string, { offered = [] }: Pick<Wording, "offered">): string | undefined {
  const figures = offered.length > 0 ? text.split("/").map((one) => one.trim()) : [];
  const isPair = figures.length === 2 && figures.every((one) => /^[-+−]?\d[\d.,]*$/.test(one));
  return isPair ? figures.map((one, i) => `${one} ${offered[i]?.symbol}`).join(" = ") : undefined;
}

/** The band that a frequency's cell covers, in the heading's unit where it has none. */
export function bandsIn(cell: string, unit: Unit | undefined): readonly Span[] {
  const text = frequencyOfCount(cell) ?? cell;
  const range = parseFigure(text);
  const all = (range?.end ? [range, range.end] : (frequenciesIn(text) ?? [])).map(
    (figure) => (figure.unit ?? unit)?.toBase(figure.value) ?? figure.value,
  );
  const isRange = /\d ?(?:[a-z]+ ?)?(?:[-–~～]|to) ?\d/i.test(text) && all.length % 2 === 0;
  const spans = all.flatMap((lowMHz, i) =>
    isRange && i % 2 === 1 ? [] : { lowMHz, highMHz: Math.max(lowMHz, (isRange && all[i + 1]) || 0) },
  );
  return wholeBandIn(text) ?? spans;
}

/**
 * The figure of `18 dBm (11b)` or `-2 dB -> x 0.631`, and of `2 / 5 dBi` the range. There is none where another
 * number or a word could change what it means.
 */
export const figureAmongWords = remembered((text): Figure | undefined => {
  const all = figuresIn(plainly(text)).filter(({ unit }) => unit?.kind !== "frequency");
  const [first, ...rest] = all.filter(({ unit }) => unit).sort((a, b) => a.value - b.value);
  const isRepeat = ({ value, step }: Pick<Figure, "value" | "step">) =>
    first?.unit?.decibel && Math.abs(fromDb(first.value) - value) <= Math.max(step, value / 100);
  const { tags } = wordingOf(text);
  if (!first || rest.some(({ unit }) => unit !== first.unit) || !all.every((one) => one.unit || isRepeat(one)))
    return undefined;
  if (
    [...tags].some(
      (tag) =>
        !["range", "end", "max", "band", "channel", "mode", "accessory", "chain", "peak", "people", "target"].includes(
          tag,
        ),
    ) ||
    /(?<!-)>|[<≤≥+]|\b(?:not|than|over|above|within)\b/i.test(text)
  )
    return undefined;
  const figures = [first, ...rest].flatMap((one) => parseFigure(one.text) ?? []);
  const [low, high] = [figures[0], figures.at(-1)];
  if (low === high || figures.some(({ end, tolerance }) => end || tolerance)) return low === high ? low : undefined;
  return low && high && { ...low, end: high };
});
