// Markdown into HTML, with figures kept as they were typed.
import MarkdownIt, { type StateCore, type StateInline, type Token } from "markdown-it";
import { startsFormula, startsItem, startsLabel } from "../layout/wording.ts";
import { texAsText } from "./tex.ts";

const FORMULA = /\$\$([^$]{1,2000})\$\$|\$([^\s$](?:[^$\n]{0,1000}[^\s$])?)\$(?!\d)|\\\((.{1,1000}?)\\\)/y;

function formula(state: StateInline, silent: boolean): boolean {
  FORMULA.lastIndex = state.pos;
  const match = FORMULA.exec(state.src);
  if (!match || FORMULA.lastIndex > state.posMax) return false;
  if (!silent) state.push("text_special", "", 0).content = texAsText(match[1] ?? match[2] ?? match[3] ?? "");
  state.pos = FORMULA.lastIndex;
  return true;
}

/** In `4*3.14*20` the stars multiply. */
function product(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  const stars = /^[\p{L}\d)\]²](\*\*?)[\p{L}\d([√]/u.exec(src.slice(Math.max(0, pos - 1), pos + 3))?.[1];
  if (!stars || pos === 0 || (stars.length > 1 && !/^\d\*\*\d/.test(src.slice(pos - 1, pos + 3)))) return false;
  if (!silent) state.pending += stars;
  state.pos += stars.length;
  return true;
}

/** A viewer runs the lines of a paragraph together. Those that state something of their own stay lines. */
function keepLines({ tokens }: StateCore): void {
  for (const { children } of tokens) {
    const lines: { text: string; before?: Token }[] = [{ text: "" }];
    for (const token of children ?? []) {
      if (token.type.endsWith("break")) lines.push({ text: "", before: token });
      else if (token.type !== "html_inline") (lines.at(-1) as { text: string }).text += token.content;
    }
    lines.forEach(({ text, before }, i) => {
      const above = lines[i - 1]?.text ?? "";
      const isOwn = startsItem(text) || startsLabel(text) || startsFormula(text) || /\t| {4}/.test(text + above);
      if (before && isOwn && !/(?:[(=+×]|\b(?:the|of|is|and|or|to|at))$/.test(above.slice(-5)))
        before.type = "hardbreak";
    });
  }
}

const cellsIn = (line: string) =>
  line
    .trim()
    .replace(/^\||\|$/g, "")
    .split(/(?<!\\)\|/);

const isRule = (line = "") => /^[\s|:-]+$/.test(line) && line.includes("-") && line.includes("|");
const isRow = (line = "") => /^ {0,3}\|.*\|\s*$/.test(line) && cellsIn(line).length > 1;

/** Rows that an empty line has parted from their headings get a rule, which makes them a table again. */
const withRules = (lines: string[]): string[] =>
  lines.flatMap((line, at) =>
    isRow(line) && !lines[at - 1]?.trim() && !isRule(lines[at + 1]) ? [line, "|-|-|"] : line,
  );

/** A viewer drops the cells of a row that has more than the headings. The headings are lengthened instead. */
function withWholeRows(source: string): string {
  const lines = withRules(source.split(/\r\n?|\n/));
  for (let at = 1; at < lines.length; at++) {
    if (!isRule(lines[at]) || !lines[at - 1]?.includes("|")) continue;
    const rule = at;
    let width = cellsIn(lines[rule - 1] as string).length;
    while (lines[at + 1]?.includes("|")) width = Math.max(width, cellsIn(lines[++at] as string).length);
    const heading = cellsIn(lines[rule - 1] as string);
    lines[rule - 1] = `|${heading.join("|")}|${" |".repeat(width - heading.length)}`;
    lines[rule] = `|${"-|".repeat(width)}`;
    // A line of text right below a table is no row of it.
    if (lines[at + 1]?.trim()) lines[at] += "\n";
  }
  return lines.join("\n");
}

export function htmlOfMarkdown(source: string): string {
  const markdown = new MarkdownIt({ html: true }).disable("reference");
  markdown.inline.ruler.before("escape", "formula", formula);
  markdown.inline.ruler.before("emphasis", "product", product);
  markdown.core.ruler.push("lines", keepLines);
  return markdown.render(withWholeRows(source));
}
