// Figures that are written without any of our units: multiples, volts, slots, shares of time and timings.
import { showDb, toDb } from "../../quantities/numbers.ts";
import { words } from "./pattern.ts";

const COUNTS: Record<string, number> = {
  ...{ a: 1, an: 1, one: 1, two: 2, three: 3, four: 4, five: 5, six: 6, seven: 7, eight: 8, nine: 9, ten: 10 },
  ...{ twice: 2, doubl: 2, tripl: 3, trebl: 3, quadrupl: 4, twenty: 20, hundred: 100 },
};
const PARTS: Record<string, number> = { half: 2, third: 3, quarter: 4, fifth: 5, eighth: 8, tenth: 10 };
const COUNT = "one|two|three|four|five|six|seven|eight|nine|ten|twenty|hundred|\\d+(?:\\.\\d+)?";
const countOf = (word: string) => COUNTS[word] ?? Number(word);

const MULTIPLE = new RegExp(
  [
    "\\b(twice|doubl|tripl|trebl|quadrupl)(?:e[sd]?|ing)?\\b",
    `\\b(${COUNT})(?: times\\b|[ -]?fold| ?[x×](?= the | more| higher| that))(?! (?:an?|per|each|lower|less|below|under)\\b)`,
    `(?<=(?:multipl|rais|increas|scal|higher|greater|low|up)[a-z ]{0,40})by(?: a(?: [a-z]+){0,3} factor of)? (${COUNT})(?=\\.?$|[,;]|\\. | (?:in|for|when|to|at|because|over)\\b)`,
  ].join("|"),
  "g",
);
const MULTIPLIED = words("powers?|output|levels?|e\\.?i?\\.?r\\.?p|gain|sar|duty|figures?|values?|readings?|density");
const OF_LIMITS = words("(?<!tune-?up )limits?|thresholds?|uncertaint\\w+|coverage|repeated");
const VOLTS_INTO_OHMS = /([\d.]+) ?(m?)v ?(rms|pp|p-p|peak|pk)? (?:into|across|in) (?:an? )?(50|75) ?(?:ω|ohms?)/g;
const PART_OF_LENGTH =
  /\b(?:an? |one[ -])?(half|third|quarter) (?:of )?(?:the|that|its) (?:[a-z]+ )?([\d.]+)(?= ?[cm]?m\b)/g;
const INCHES = /(?<![\w./"])([\d.]+)(?:\/(\d+) ?(?:"|in(?:ch(?:es)?)?\b)|"(?<!"[^"]*"))/g;
/** As in `tx_power_dbm=15`. */
const SETTING = /([a-z])_(dbm|mw|dbi|[cm]m) ?[=:] ?(-?[\d.]+)/g;
const SLOTS =
  /(?<![\d./])([1-8])(?: of 8|\/8)?[ -]?(?:tx |up(?:link)? |time ?)?slots?(?![a-z]| (?:in|of|out of|per) (?:every |each )?(?!8)\d)/g;
const DUTY_AS_FRACTION =
  /(?<=duty[a-z :=]{0,24})(?:(\d+) ?[/:] ?(\d+(?:\.\d+)?)|(0[.,]\d+|1(?:\.0+)?))(?![\d.,]*\d| ?(?:%|db|m?s|[a-z]*\(|\*|x|log))/g;

const sentenceAt = (text: string, at: number) =>
  `${text.slice(0, at).split(". ").at(-1)}${text.slice(at).split(". ")[0]}`;
const isOfInput = (sentence: string) => MULTIPLIED.test(sentence) && !OF_LIMITS.test(sentence);

function levelOf(volts: number, kind: string, ohms: number): string {
  const crest = kind === "rms" ? 1 : ["peak", "pk"].includes(kind) ? 2 : 8;
  return `${showDb(toDb((1000 * volts ** 2) / crest / ohms))} dbm`;
}

/** Gives these their units, as other figures have. `text` is folded. */
export const withUnitsSpelled = (text: string): string =>
  text
    .replace(MULTIPLE, (all, word, count, factor, at) =>
      isOfInput(sentenceAt(text, at)) ? `${showDb(toDb(countOf(word ?? count ?? factor)))} db higher` : all,
    )
    .replace(PART_OF_LENGTH, (_, part, length) => String(length / (PARTS[part] ?? 1)))
    .replace(INCHES, (_, whole, parts) => `${whole / (parts ?? 1)} inches`)
    .replace(SETTING, "$1 $3 $2")
    .replace(VOLTS_INTO_OHMS, (_, volts, milli, kind = "rms", ohms) => levelOf(volts / (milli ? 1000 : 1), kind, ohms))
    .replace(SLOTS, (all, slots) => (/duty.*\d ?[%/]/.test(text) ? all : `gsm duty ${(slots / 8) * 100}%`))
    .replace(
      DUTY_AS_FRACTION,
      (_, on, period, share) => `${(share ? Number(share.replace(",", ".")) : on / period) * 100}%`,
    );

const SECONDS: [string, number][] = [
  ["us|microseconds?", 1e-6],
  ["ms|msec|milliseconds?", 1e-3],
  ["s|secs?|seconds?", 1],
  ["mins?|minutes?", 60],
  ["h|hours?", 3600],
];
const TIME_UNIT = SECONDS.map(([spellings]) => spellings).join("|");
const TIME = new RegExp(
  [
    `\\((?<headed>${TIME_UNIT})\\)[ :=]*(?<value>[\\d.]+)`,
    `\\b(?:(?<rate>${COUNT}) [a-z]{2,}s )?(?<count>${COUNT}|each|every|per|an?)[ -]?(?<unit>${TIME_UNIT})\\b`,
  ].join("|"),
  "g",
);
const SENDS = words(
  "bursts?|on[ -]air|air ?time|transmi\\w+|tx|packets?|frames?|on[ -]time|pulses?|key(?:s|ed)|duty|(?:in|of) (?:every|each|any)|ms (?:per|an?|every|each|in|out of)|sends?|on for|slots?|t ?on|mark",
);
const OTHER_TIMES = words("averag\\w+|sweep|dwell|occupancy|observ\\w+");
export const PAUSES = words("off|pauses?|idles?|gaps?|rests?|silen\\w+|sleeps?|waits?|listens?|receiv\\w+|rx");
/** As in "eight 50 ms packets". */
const SO_MANY = new RegExp(`\\b(${COUNT}) [\\d.]+ ?[mu]s [a-z]+s\\b`);
const SOME_OF = new RegExp(
  `\\b(${COUNT})(?: [a-z]+){0,2}? (?:out of|of|in) (?:the |its |every |each )?(${COUNT})\\b(?= ?(?:time ?|sub-?)?(?:slots|frames)|\\.?$|[,;])`,
);
const SHARE_OF_TIME = new RegExp(
  `\\b(?:(${COUNT}|an?)[ -])?(${Object.keys(PARTS).join("|")})s? (?:of )?(?:the|each|every) (?:time|frame)`,
);

function timesIn(text: string): number[] {
  return [...text.matchAll(TIME)].map(({ groups = {} }) => {
    const { headed, value, rate = "1", count = "", unit = headed } = groups;
    const seconds = SECONDS.find(([spellings]) => new RegExp(`^(?:${spellings})$`).test(unit ?? ""))?.[1] ?? 0;
    return (seconds * (countOf(value ?? count) || 1)) / countOf(rate);
  });
}

/** The highest share of time on air that a folded text may give in words, slots or times; else 0. */
export function airTimeIn(text: string): number {
  const share = SHARE_OF_TIME.exec(text);
  if (share) {
    const part = countOf(share[1] ?? "a") / (PARTS[share[2] ?? ""] ?? 1);
    return PAUSES.test(text.slice(0, share.index)) ? 1 - part : part;
  }
  if (!SENDS.test(text) || OTHER_TIMES.test(text)) return 0;
  const [, some = "", all = ""] = (/slot|frame|second|minute/.test(text) && SOME_OF.exec(text)) || [];
  const [times, count] = [timesIn(text), countOf(SO_MANY.exec(text)?.[1] ?? "1")];
  const ratios = times.slice(1).map((time, i) => {
    const before = times[i] as number;
    return PAUSES.test(text) ? before / (before + time) : (count * Math.min(before, time)) / Math.max(before, time);
  });
  return Math.min(1, Math.max(0, ...ratios, some ? countOf(some) / countOf(all) : 0));
}

const COPIES = new RegExp(
  `\\b(${COUNT}) (?:(?:identical|equal|such|of these|simultaneous|parallel) (?:[\\w.-]+ ){0,3}(?!units|samples|antennas)[a-z]+s\\b(?!.*\\b(?:test|measur))|(?:[\\w.-]+ ){0,2}(?:cards|carriers|channels|sectors|tones|(?:up|down)links|beams)\\b[^,;]*(?:each|combined|at once|at the same \\w+|simultaneous|together|in parallel))`,
);

/** How many like sources a folded text says there are; else 0. */
export const copiesIn = (text: string): number =>
  /\b(?:not|never|cannot)\b/.test(text) ? 0 : countOf(COPIES.exec(text)?.[1] ?? "0");

/** Whether a folded label with its value gives one time. */
export const isTime = (text: string): boolean => /\d/.test(text) && timesIn(text).length === 1;
