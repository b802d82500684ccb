// The exhibit as one HTML page.
import { type Content, html, Markup } from "./markup.ts";
import { type Block, type Exhibit, flat, longestWordIn, type Span, type Table } from "./model.ts";
import { wholePage } from "./page.ts";

const TAGS: Record<string, string> = { strong: "b", code: "code", mark: "mark" };

/** In characters: a text that never wraps, and one that gets all the room that the figures leave. */
const [SHORT, SENTENCE] = [10, 28];

const element = (name: string, content: Content) => html`<${name}>${content}</${name}>`;

function spanHtml({ text, style }: Span): Content {
  if (!style) return text;
  return TAGS[style] ? element(TAGS[style], text) : html`<span class="verdict ${style}">${text}</span>`;
}

function tableHtml(table: Table): Content {
  const { caption, columns, rows } = table;
  const longWord = new RegExp(`[^\\s-]{${longestWordIn(table) + 1}}`);
  const hasSentences = rows.some((row) => row.some(({ text }) => text.length > SENTENCE));
  const classOf = (column: number, text: string) =>
    `${columns[column]?.numeric ? "number" : text.length < SHORT ? "short" : "words"}${longWord.test(text) ? " long" : ""}`;
  return html`<table${hasSentences && html` class="sentences"`}>${caption && element("caption", caption)}
<thead><tr>${columns.map(({ text }, i) => html`<th scope="col" class="${classOf(i, text)}">${text}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${row.map((span, i) => html`<td class="${classOf(i, span.text)}">${spanHtml(span)}</td>`)}</tr>\n`)}</tbody></table>`;
}

const figure = (picture: Markup, caption: string) =>
  html`<figure>${picture}<figcaption>${caption}</figcaption></figure>`;

function blockHtml(block: Block): Content {
  switch (block.kind) {
    case "heading":
      return element(`h${block.level}`, block.text);
    case "paragraph":
      return html`<p${block.isRemark && html` class="remark"`}>${block.spans.map(spanHtml)}</p>\n`;
    case "banner":
      return html`<p class="banner ${block.verdict}">${block.text}</p>`;
    case "list":
      return element(
        "ul",
        block.items.map((item) => element("li", item)),
      );
    case "facts":
      return element(
        "dl",
        block.lines.map(([label, value]) => [element("dt", label), element("dd", value)]),
      );
    case "sign-off":
      return html`<div class="sign-off">${block.lines.flat().map((label) => element("span", label))}</div>`;
    case "product":
      return html`<section class="product">${flat(block.blocks).map(blockHtml)}</section>`;
    case "table":
      return tableHtml(block);
    case "chart":
      return figure(new Markup(block.draw(() => true).svg), block.caption);
    case "piece":
      return (
        block.png &&
        figure(
          html`<img alt="${block.caption}" src="data:image/png;base64,${Buffer.from(block.png).toString("base64")}">`,
          block.caption,
        )
      );
  }
}

export const htmlOf = ({ title, blocks }: Exhibit): string => wholePage(title, flat(blocks).map(blockHtml));
