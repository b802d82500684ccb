import { fold } from "./fold.ts";
import { fromDb, toDb } from "./numbers.ts";

/** What a unit measures. The base units are MHz, mW, dB, dBi, mm, a fraction, dBµV/m, mW/cm² and W/kg. */
export type Kind = "frequency" | "power" | "ratio" | "gain" | "length" | "percent" | "field" | "density" | "sar";

export interface Unit {
  symbol: string;
  kind: Kind;
  decibel: boolean;
  toBase(value: number): number;
  fromBase(value: number): number;
}

/** A half-wave dipole's gain: 0 dBd, and the step from ERP to EIRP. */
export const DIPOLE_DBI = 2.15;

/** Multiplies by a power of ten without the binary residue that would put 0.07 m beyond 70 mm. */
function times(value: number, factor: number): number {
  if (factor === 1) return value;
  if (Number.isInteger(value) && (factor < 1 || Number.isInteger(factor)))
    return factor > 1 ? value * factor : value / Math.round(1 / factor);
  return Number((value * factor).toPrecision(15));
}

const linear = (symbol: string, kind: Kind, factor: number): Unit => ({
  symbol,
  kind,
  decibel: false,
  toBase: (value) => times(value, factor),
  fromBase: (value) => value / factor,
});
const shifted = (symbol: string, kind: Kind, offset: number): Unit => ({
  symbol,
  kind,
  decibel: true,
  toBase: (value) => value + offset,
  fromBase: (value) => value - offset,
});
const powerLevel = (symbol: string, offset: number): Unit => ({
  symbol,
  kind: "power",
  decibel: true,
  toBase: (value) => fromDb(value + offset),
  fromBase: (value) => toDb(value) - offset,
});
const factorOf = (symbol: string, kind: Kind, dbPerDecade: number, offset: number): Unit => ({
  symbol,
  kind,
  decibel: false,
  toBase: (value) => dbPerDecade * Math.log10(value) + offset,
  fromBase: (value) => 10 ** ((value - offset) / dbPerDecade),
});

export const MHZ = linear("MHz", "frequency", 1);
export const GHZ = linear("GHz", "frequency", 1e3);
export const MW = linear("mW", "power", 1);
export const WATT = linear("W", "power", 1e3);
export const DBM = powerLevel("dBm", 0);
export const DB = shifted("dB", "ratio", 0);
export const DBI = shifted("dBi", "gain", 0);
export const NUMERIC_GAIN = factorOf("numeric", "gain", 10, 0);
export const MM = linear("mm", "length", 1);
export const CM = linear("cm", "length", 10);
export const METRE = linear("m", "length", 1000);
export const PERCENT = linear("%", "percent", 0.01);
/** A bare fraction, where a percentage might stand. */
export const SHARE = linear("", "percent", 1);
export const DBUV_PER_M = shifted("dBµV/m", "field", 0);
export const V_PER_M = factorOf("V/m", "field", 20, 120);
export const MW_PER_CM2 = linear("mW/cm²", "density", 1);

/** Each unit's spellings in folded text. A longer spelling stands before one that begins it. */
const SPELLINGS: readonly (readonly [string, Unit])[] = [
  ["db ?\\(?uv ?(?:/|per|_) ?m\\)?|dbuv ?m(?:-1)?", DBUV_PER_M],
  ["uv ?/ ?m", factorOf("µV/m", "field", 20, 0)],
  ["mv ?/ ?m", factorOf("mV/m", "field", 20, 60)],
  ["v ?/ ?m", V_PER_M],
  ["mw ?(?:/|per|_) ?(?:cm ?\\^?2|sq\\.? ?cm)|mw[ .·]?cm\\^?-?2|mw/cm\\??", MW_PER_CM2],
  ["uw ?/ ?cm ?\\^?2", linear("µW/cm²", "density", 1e-3)],
  ["mw ?/ ?m ?\\^?2", linear("mW/m²", "density", 1e-4)],
  ["w ?(?:/|per|_) ?m ?\\^?2|w[ .·]?m\\^?-2", linear("W/m²", "density", 0.1)],
  ["w ?(?:/|per|_) ?kg|mw ?/ ?g", linear("W/kg", "sar", 1)],
  ["ghz|gigahertz|ггц", GHZ],
  ["mhz|megahertz|мгц", MHZ],
  ["khz|kilohertz", linear("kHz", "frequency", 1e-3)],
  ["hz|hertz", linear("Hz", "frequency", 1e-6)],
  ["dbmw?|дбм|db\\(mw\\)", DBM],
  ["dbw", powerLevel("dBW", 30)],
  ["dbic?|дби", DBI],
  ["dbd", shifted("dBd", "gain", DIPOLE_DBI)],
  ["db|decibels?|дб", DB],
  ["numerical|n[ue]meric|linear|lin|num|倍数", NUMERIC_GAIN],
  ["milli-?watts?|mwatts?|mw|milivatios?|毫瓦|ミリワット|밀리와트|мвт", MW],
  ["micro-?watts?|uw", linear("µW", "power", 1e-3)],
  ["nw", linear("nW", "power", 1e-6)],
  ["kw", linear("kW", "power", 1e6)],
  ["watts?|w|vatios?|瓦|ワット|와트|вт", WATT],
  ["millimet(?:er|re)s?|mm|毫米|мм", MM],
  ["centimet(?:er|re)s?|cm|厘米|см", CM],
  ["met(?:er|re)s?|m", METRE],
  ["inch(?:es)?|in", linear("in", "length", 25.4)],
  ["ft|feet|foot", linear("ft", "length", 304.8)],
  ["%|per ?cent|pct", PERCENT],
];

/** The source of a pattern that matches any unit in folded text, and not the start of a longer word. */
export const UNIT_PATTERN = `(?:${SPELLINGS.map(([spelling]) => spelling).join("|")})(?![a-zа-я])`;

const MATCHERS = SPELLINGS.map(([spelling, unit]) => [new RegExp(`^(?:${spelling})$`), unit] as const);

/** The unit that this folded text spells, all of it. */
export const unitOf = (spelling: string): Unit | undefined => MATCHERS.find(([pattern]) => pattern.test(spelling))?.[1];

/** The unit that a cell holds, if it holds nothing else. */
export const unitIn = (text: string): Unit | undefined =>
  text.length > 20 ? undefined : unitOf(fold(text).replace(/^[([] ?| ?[)\]]$/g, ""));

export const isUnit = (text: string): boolean => unitIn(text) !== undefined;
