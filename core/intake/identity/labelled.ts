// Finds the labelled values in a line of a cover page, a form, a table or a running head.
import type { TextLine } from "../text-lines.ts";
import { LONGEST_LABEL, namesField, type Pair } from "./fields.ts";

export const LONGEST_LINE = 600;
/** What follows it is a part's, and not the product's. */
export const CONTAINED = /\b(?:contain|incorporat|integrat|built-in|embed|includ|us(?:es|ing)\b|module)/i;

/** Where the next label begins within a line. One that follows "contains" or "module" is not cut off from it. */
const NEXT_LABEL = new RegExp(
  [
    /\n(?=[^\n:：]{1,30}[:：])|[;|·•] /,
    /(?:,| \/|(?<=\w{4}|\d)\.) (?=[^,/:：]{1,20}[:：])(?<=[:：].*|\. )/,
    / (?=(?:FCC ID|IC|M\/N|Version|Model(?: No\.?)?|Report No\.?) ?[:：])(?<!^[^:：]*module |(?:contains?|antenna|host|canada|test|ised|additional|series|serial|main|\/) )/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "i",
);
/** Labels that need no colon. */
const BARE_LABEL = /^(FCC ID|Model(?: No\.?)?|(?:Report|Document)(?: No\.?| number)?) (\S*\d\S*)(?:$|,? Issue| Rev)/i;
/** Of a list of parts or instruments; and of any other table that is no form. */
const PARTS_HEADING = /^(?:serial|s\/n|cal\b|module|antenna|no\.?$)/i;
const OTHER_HEADING = /^(?:manufacturer|mode|radio|unit|value)$|[([](?:[mg]hz|db|mw)/i;

function split(text: string): Pair {
  const [, label = text, value = ""] = /^([^:：]+)[:：](.*)$/s.exec(text) ?? BARE_LABEL.exec(text) ?? [];
  return [label.trim(), value.trim()];
}

const isLabel = (text: string) => /[:：]/.test(text.slice(0, LONGEST_LABEL)) || namesField(text);

/** Undefined unless it is a row of headings. Labels side by side head their values. */
function pairsUnder(heads: readonly string[], below: TextLine | undefined): Pair[] | undefined {
  const filled = heads.filter(Boolean);
  if (filled.some((text) => /[:：]|\d/.test(text))) return undefined;
  const has = (pattern: RegExp) => filled.length > 2 && filled.some((text) => pattern.test(text));
  if (has(PARTS_HEADING)) return [];
  if (filled.some((text, i) => namesField(text) && namesField(filled[i + 1] ?? "")))
    return heads.map((text, i) => [text, (below?.from === "grid" && below.cells[i]) || ""]);
  return has(OTHER_HEADING) ? [] : undefined;
}

export function pairsIn(line: TextLine, next?: TextLine): Pair[] {
  const headed = line.from === "grid" ? pairsUnder(line.cells, next) : undefined;
  if (headed) return headed;
  const parts = line.cells
    .flatMap((cell) => (/[ \n]/.test(cell) ? cell.slice(0, LONGEST_LINE).split(NEXT_LABEL) : cell))
    .map((part) => part.trim())
    .filter((part) => /[^\s:：]/.test(part));
  const isAlone = parts.length === 1 && /[:：]$/.test(parts[0] as string) && next?.cells.length === 1;
  const pairs = parts.map((part, i): Pair => {
    const [label, own] = split(part);
    const beside = (isAlone ? next.cells[0] : parts[i + 1]) ?? "";
    return [label, own || (isLabel(beside) ? "" : beside)];
  });
  const contained = pairs.findIndex(([label], i) => CONTAINED.test(label) && (i === 0 || isLabel(parts[i] as string)));
  const own = contained < 0 ? pairs : pairs.slice(0, contained);
  const turn = own.findIndex(([, value]) => /\b(?:contain|incorporat)/i.test(value));
  return turn < 0 ? own : own.slice(0, turn + 1);
}
