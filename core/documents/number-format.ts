// What a number format makes of a cell, as far as that bears on its meaning. numfmt knows the grammar.
import { format, getFormatFromId, getFormatInfo, isValidFormat, type Token, tokenize } from "numfmt";
import { type Cell, GENERAL, type NumberFormat } from "./book.ts";

/** A format code, made ready for many cells. */
export interface Formatter {
  number(value: number, formula: boolean): Cell;
  text(text: string): string;
}

type Shower = Formatter["number"];

const DIGITS: readonly string[] = ["ZERO", "HASH", "QMARK", "GENERAL"];
const OF_THE_NUMBER: readonly string[] = [...DIGITS, "POINT", "GROUP", "SCALE", "EXP", "SLASH", "PERCENT"];
const UNSEEN: readonly string[] = [
  "CONDITION",
  "COLOR",
  "MODIFIER",
  "DBNUM",
  "NATNUM",
  "SKIP",
  "FILL",
  "TEXT",
  "PAREN",
];
const MEANINGFUL = /[\p{L}\d%±≤≥<>㎀-㏟]/u;
const LENIENT = { throws: false, nbsp: false };

export const PLAIN: Formatter = {
  number: (value, formula) => ({ value, format: GENERAL, formula }),
  text: (text) => text,
};

export const builtInFormat = (id: number): string => (id < 82 && getFormatFromId(id)) || "General";

const codeOf = (tokens: readonly Token[]) => tokens.map(({ raw }) => raw).join("");

function literalOf(tokens: readonly Token[]): string {
  const shown = tokens.map(({ type, value, raw }) => {
    if (UNSEEN.includes(type) || OF_THE_NUMBER.includes(type)) return type === "SLASH" || type === "POINT" ? raw : "";
    // A unit may stand where a currency would, as in [$W-409].
    if (type === "LOCALE") return String(value).replace(/-[^-]*$/, "");
    return type === "STRING" || type === "ESCAPED" ? String(value) : raw;
  });
  return shown.join("");
}

/** `signless`: the section is one for negative numbers, so it shows only the sign that it spells out. */
function showerOf(tokens: readonly Token[], signless: boolean, whole: string): Shower {
  const has = (type: string) => tokens.some((token) => token.type === type);
  const isDigit = ({ type }: Token) => DIGITS.includes(type);
  const [first, last] = [tokens.findIndex(isDigit), tokens.findLastIndex(isDigit)];
  if (getFormatInfo(codeOf(tokens.filter(({ type }) => type !== "CONDITION"))).isDate) {
    const date = { ...GENERAL, date: true };
    return (value, formula) => ({ value, format: date, formula });
  }
  // Words in place of the figure, or marks amid its digits, make it a text. A dash for 0 does not.
  const amid = first < 0 ? tokens : tokens.slice(first, last);
  if (
    first < 0
      ? MEANINGFUL.test(literalOf(amid)) && !has("TEXT")
      : /[^\s./,]|\\\./.test(literalOf(amid)) || amid.some(({ raw }) => /^["\\]\./.test(raw))
  )
    return isValidFormat(whole) ? (value) => format(whole, value, LENIENT).trim() : PLAIN.number;
  if (first < 0) return PLAIN.number;

  const [before, after] = [
    literalOf(tokens.slice(0, first)).replace(/\.$/, ""),
    literalOf(tokens.slice(last + 1)).replace(/^\./, ""),
  ];
  const { minDecimals, maxDecimals } = getFormatInfo(codeOf(tokens.filter(({ type }) => OF_THE_NUMBER.includes(type))));
  const isFixed =
    has("ZERO") && !has("EXP") && minDecimals === maxDecimals && !amid.some(({ type }) => type === "SLASH");
  const prefix = signless ? before.replace(/[-−]/, "") : before;
  const shown: NumberFormat = {
    decimals: isFixed ? maxDecimals : undefined,
    percent: has("PERCENT"),
    date: false,
    prefix: MEANINGFUL.test(prefix) || prefix.includes("+/-") ? prefix : "",
    suffix: MEANINGFUL.test(after) ? after : "",
  };
  const divisor = 1000 ** tokens.reduce((commas, { type, raw }) => commas + (type === "SCALE" ? raw.length : 0), 0);
  // A negative number may also be told by its colour, by brackets, or by a sign of another kind or place.
  const hasMinus = /^\s*[-−]\s*$/.test(before);
  const keepsSign = has("COLOR") || has("PAREN") || /[-−(△▲]/.test(before + after);
  const sign = (signless ? !keepsSign : hasMinus) ? -1 : 1;
  return (value, formula) => ({ value: (sign * value) / divisor, format: shown, formula });
}

function sectionsOf(code: string): Token[][] {
  const sections: Token[][] = [[]];
  for (const token of tokenize(code)) token.type === "BREAK" ? sections.push([]) : sections.at(-1)?.push(token);
  return sections;
}

/** Which section shows a value. numfmt is asked, with a code whose sections show nothing but their own letter. */
function chooserOf(sections: readonly Token[][]): (value: number) => number {
  const conditions = sections.map((tokens) => codeOf(tokens.filter(({ type }) => type === "CONDITION")));
  const probe = conditions.map((condition, i) => `${condition}"${"abc"[i]}"`).join(";");
  const choose = (value: number) => "abc".indexOf(format(probe, value, LENIENT).at(-1) ?? "?");
  if (conditions.some(Boolean)) return choose;
  const bySign = [-1, 0, 1].map(choose);
  return (value) => bySign[Math.sign(value) + 1] as number;
}

function compiled(code: string): Formatter {
  const sections = sectionsOf(code);
  const forText = sections.findLast((tokens) => tokens.some(({ type }) => type === "TEXT"));
  const forNumbers = sections.slice(0, 3).filter((tokens) => tokens !== forText);
  const isConditional = sections.flat().some(({ type }) => type === "CONDITION");
  const showers = forNumbers.map((tokens, i) =>
    showerOf(
      tokens,
      (i === 1 && !isConditional) || /^\[<=?(?:-|0\])/.test(codeOf(tokens.filter(({ type }) => type === "CONDITION"))),
      code,
    ),
  );
  const choose = showers.length > 1 || isConditional ? chooserOf(forNumbers) : undefined;
  return {
    number: choose
      ? (value, formula) => (showers[choose(value)] ?? PLAIN.number)(value, formula)
      : (showers[0] ?? PLAIN.number),
    text:
      forText && MEANINGFUL.test(literalOf(forText))
        ? (text) => text && format(codeOf(forText), text, LENIENT).trim()
        : PLAIN.text,
  };
}

/** A code that no program could show counts as none. */
export function formatterOf(code: string): Formatter {
  if (code === "General" || code === "") return PLAIN;
  try {
    return compiled(code.replace(/G\/(?:標準|通用格式|표준)/g, "General"));
  } catch {
    return PLAIN;
  }
}

/** The format code that would show a number as this text, if that is a plain figure. */
export function codeShownBy(shown: string, value: number): string | undefined {
  const [, prefix, whole = "", decimals = "", suffix = ""] =
    /^([±≤≥<> ]*)[-−]?(\d+)(?:[.,](\d+))?( ?[\p{L}%][^"]*)?$/u.exec(shown) ?? [];
  if (prefix === undefined || /^e[+-]/i.test(suffix)) return shown.trim().endsWith("%") ? "0%" : undefined;
  const digits = decimals ? `0.${"0".repeat(decimals.length)}` : "0";
  if (suffix.trim() === "%") return `"${prefix}"${digits}%`;
  // In 2,412 the comma groups thousands; in 2.412 for that same number, so does the point.
  if (decimals.length === 3 && Math.round(Math.abs(value)) === Number(whole + decimals))
    return `"${prefix}"0"${suffix}"`;
  const thousands = Math.round(Math.log10(Math.abs(value) / Number(`${whole}.${decimals}`)) / 3);
  return `"${prefix}"${digits}${",".repeat(thousands > 0 && thousands < 5 ? thousands : 0)}"${suffix}"`;
}
