import { VERDICT_WORDS } from "../../documents/index.ts";
import type { Verdict } from "../../rules/edition.ts";

/** Markup that is safe as it stands. Any other value that goes into a page is escaped. */
export class Markup {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type Content = Markup | string | number | undefined | false | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === "object") return content.map(render).join("");
  return content === undefined || content === false
    ? ""
    : String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export const html = (strings: TemplateStringsArray, ...values: Content[]): Markup =>
  new Markup(strings.map((text, i) => text + render(values[i])).join(""));

export const badge = (verdict: Verdict): Markup =>
  html`<span class="verdict ${verdict}">${VERDICT_WORDS[verdict]}</span>`;

/** A heading that ends in `#` stands over numbers. A column with nothing in it is left out. */
export function table(
  caption: Content,
  headings: readonly (string | { text: string; numeric: boolean })[],
  rows: readonly (readonly Content[])[],
): Markup {
  const columns = headings
    .map((heading, index) => ({
      index,
      ...(typeof heading === "string" ? { text: heading.replace(/#$/, ""), numeric: heading.endsWith("#") } : heading),
    }))
    .filter(({ index }) => rows.some((row) => render(row[index]) !== ""));
  const kind = (numeric: boolean) => (numeric ? "number" : "words");
  return html`<table>${caption && html`<caption>${caption}</caption>`}
<thead><tr>${columns.map(({ text, numeric }) => html`<th scope="col" class="${kind(numeric)}">${text}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${columns.map(({ index, numeric }) => html`<td class="${kind(numeric)}">${row[index]}</td>`)}</tr>\n`)}</tbody></table>`;
}

export const facts = (lines: readonly (readonly [string, Content])[]): Markup =>
  html`<dl>${lines.map(([label, value]) => html`<dt>${label}</dt><dd>${value}</dd>`)}</dl>`;
