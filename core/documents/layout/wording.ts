// What the shape of a text says, in any field of work.

const BULLET = "[•·●○◦▪■□☐☑☒◆◇➢►▶*–—-]";
const COUNTER = String.raw`\(?(?:\d{1,2}|[a-zA-Z]|[ivx]{2,4})[.)）、]`;
const MARKER = new RegExp(`^(?:${BULLET}|${COUNTER})$`);
const ITEM = new RegExp(`^(?:${BULLET}|${COUNTER}) `);

/** Whether `mark` is the bullet or number of an item in a list, or the number of a section with this title. */
export const introduces = (mark: string, text: string): boolean =>
  MARKER.test(mark) ||
  (/^[1-9]\d?(?:\.\d{1,2}){0,4}\.?$/.test(mark) && /^\p{Lu}(?:\p{L}{2}|.{8})|^\p{Lo}|^\d\S+ .*\p{L}{4}/u.test(text));
export const startsItem = (text: string): boolean => ITEM.test(text);

/** A number, a range or a tolerance, with at most a short unit. */
export const isFigure = (text: string): boolean =>
  text.length < 40 &&
  /^[(<>≤≥＜＞~≈±+−–-]{0,2} ?\.?\d[\d\s.,~～±+−–×x/*()eE⁰¹²³⁴-⁹⁻-]*(?:[\p{L}%°/]{1,6}[²)]{0,2})?$/u.test(text) &&
  !/\.\d+[a-ln-z]{1,2}$|\p{Lu}\p{Ll}{3}|\p{Lu}{4}|^802\./u.test(text);

/** The common units of measure, as a pattern. */
export const UNIT = "(?:[kMG]?Hz|[mµk]?W(?:/c?m[²2])?|dB[µμu]V(?:/m)?|dB[a-zµ]{0,2}|[cm]m|[VA]/m|%)";

/** What stands in a column of figures for "none". */
export const isBlankMark = (text: string): boolean => /^(?:[-–—/\\*.]*|n\/?\.?a\.?)$/i.test(text);

export const endsLabel = (text: string): boolean => /[:：]$/.test(text);

/** A few words and a colon, and then their value. */
export const startsLabel = (text: string): boolean =>
  /^[\p{Lu}\p{Lo}\d][^\s:：]{0,24}(?: [^\s:：]{1,24}){0,4} ?[:：](?!\/)/u.test(text);

/** A line of a table of contents: a title, leaders and a page. */
export const isContentsLine = (text: string): boolean => /(?:[.·…_-] ?){4}\s*\d{1,4}$/.test(text.slice(-24));

/** Scripts that put no spaces between words. */
export const UNSPACED = /[\u3000-\u30ff\u3400-\u9fff\uff01-\uff60]/;

/** A cell across a whole table with more lines than this is a frame around text. */
export const MOST_SPANNING_LINES = 3;

/** A formula is named before its sign: `P = …`, `Max power (mW) = …`. */
export const startsFormula = (text: string): boolean =>
  /^[^=.,;]{1,40}=/.test(text) && text.slice(0, text.indexOf("=")).split(" ").length < 7;

/** Forms lead the eye from a label to its colon with dots. */
export const withoutLeaders = (text: string): string =>
  text.includes("..") || text.includes("…") ? text.replace(/(?<![.… ])[.… ]{3,}(?=[:：])/g, "") : text;
