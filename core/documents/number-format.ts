import type { NumberFormat } from "./book.ts";

export const GENERAL: NumberFormat = { decimals: undefined, percent: false, date: false, prefix: "", suffix: "" };

const BUILT_IN: Record<number, string> = {
  1: "0",
  2: "0.00",
  3: "0",
  4: "0.00",
  9: "0%",
  10: "0.00%",
  39: "0.00",
  40: "0.00",
};
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
] as const;

export const builtInFormat = (id: number): string =>
  BUILT_IN_DATES.some(([from, to]) => id >= from && id <= to) ? "yyyy-mm-dd" : (BUILT_IN[id] ?? "General");

/** Reads the first section of a format code such as `0.0" dBm"`. */
export function parseNumberFormat(code: string): NumberFormat {
  const literals = ["", ""];
  let pattern = "";
  for (const [token] of code.matchAll(/"[^"]*"|\\.|\[[^\]]*\]|[_*].|general|./gis)) {
    if (token === ";") break;
    const quoted = /^["\\]/.test(token) ? token.replace(/^\\|"/g, "") : /^[±≤≥<> ]$/.test(token) ? token : undefined;
    if (quoted !== undefined) literals[pattern ? 1 : 0] += quoted;
    else if (/^\[[hms]+\]$/i.test(token)) pattern += "h";
    else if (!/^[[_*]/.test(token)) pattern += token.length > 1 ? "@" : token;
  }
  const [prefix = "", suffix = ""] = literals;
  const fixed = /0/.test(pattern) && !/e[+-]|\/|\.0*[#?]/i.test(pattern);
  const date = /[dmyhs]/i.test(pattern);
  return {
    decimals: fixed && !date ? (/\.(0+)/.exec(pattern)?.[1]?.length ?? 0) : undefined,
    percent: pattern.includes("%"),
    date,
    prefix: !date && /[±≤≥<>]/.test(prefix) ? prefix : "",
    suffix: !date && /[\p{L}%㎀-㏟]/u.test(suffix) ? suffix : "",
  };
}

/** The format code that would show a number as this text. An ODS cell may have its format from its column only. */
export function codeShownBy(shown: string): string {
  const [, prefix, decimals = "", suffix = ""] =
    /^([±≤≥<> ]*)[-−]?\d+(?:[.,](\d+))?( ?[\p{L}%][^"]*)?$/u.exec(shown) ?? [];
  if (prefix === undefined || /^e[+-]/i.test(suffix)) return shown.trim().endsWith("%") ? "0%" : "General";
  const digits = decimals ? `0.${"0".repeat(decimals.length)}` : "0";
  return `"${prefix}"${digits}${suffix.trim() === "%" ? "%" : `"${suffix}"`}`;
}
