// The exhibit as plain data, which html.ts and docx/ each write in their own way.
import { type Spot, VERDICT_WORDS } from "../../documents/index.ts";
import type { Verdict } from "../../rules/edition.ts";

export interface Span {
  text: string;
  style?: "strong" | "code" | "mark" | Verdict;
}

export type Inline = Span | string | number | undefined | false;

export interface Table {
  kind: "table";
  caption: string | undefined;
  columns: { text: string; numeric: boolean }[];
  rows: Span[][];
}

export interface Chart {
  kind: "chart";
  caption: string;
  /** `canShow` tells whether the font at hand has the characters of a user's text. */
  draw(canShow: (text: string) => boolean): { svg: string; width: number; height: number };
}

/** A piece of a PDF's page. Without its picture it is not shown. */
export interface Piece {
  kind: "piece";
  caption: string;
  spot: Spot;
  png?: Uint8Array;
}

export type Block =
  | { kind: "heading"; level: 1 | 2 | 3; text: string }
  | { kind: "paragraph"; spans: Span[]; isRemark: boolean }
  | { kind: "banner"; verdict: Verdict; text: string }
  | { kind: "list"; items: readonly string[] }
  | { kind: "facts"; lines: readonly (readonly [label: string, value: string])[] }
  | { kind: "sign-off"; lines: string[][] }
  /** Each after the first begins on a new page. */
  | { kind: "product"; blocks: Blocks }
  | Table
  | Chart
  | Piece;

export type Blocks = Block | undefined | false | readonly Blocks[];

export interface Exhibit {
  title: string;
  blocks: Blocks;
}

export const flat = (blocks: Blocks): Block[] => (!blocks ? [] : "kind" in blocks ? [blocks] : blocks.flatMap(flat));

const spanOf = (inline: Inline): Span =>
  typeof inline === "object" ? inline : { text: inline === undefined || inline === false ? "" : String(inline) };
const spansOf = (inlines: Inline[]) => inlines.map(spanOf).filter(({ text }) => text);

export const strong = (text: string): Span => ({ text, style: "strong" });
export const code = (text: string): Span => ({ text, style: "code" });
export const marked = (text: string): Span => ({ text, style: "mark" });
export const badge = (verdict: Verdict): Span => ({ text: VERDICT_WORDS[verdict], style: verdict });

export const heading = (level: 1 | 2 | 3, text: string): Block => ({ kind: "heading", level, text });
export const paragraph = (...inlines: Inline[]): Block => ({
  kind: "paragraph",
  spans: spansOf(inlines),
  isRemark: false,
});
export const remark = (...inlines: Inline[]): Block => ({ kind: "paragraph", spans: spansOf(inlines), isRemark: true });
export const banner = (verdict: Verdict, text: string): Block => ({ kind: "banner", verdict, text });
export const facts = (lines: readonly (readonly [string, string])[]): Block => ({ kind: "facts", lines });

/** A heading that ends in `#` stands over numbers. A column with nothing in it is left out. */
export function table(
  caption: string | undefined,
  headings: readonly (string | Table["columns"][number])[],
  lines: readonly (readonly Inline[])[],
): Blocks {
  const filled = [...headings.keys()].filter((i) => lines.some((line) => spanOf(line[i]).text));
  const columns = headings
    .filter((_, i) => filled.includes(i))
    .map((one) => (typeof one === "string" ? { text: one.replace(/#$/, ""), numeric: one.endsWith("#") } : one));
  return (
    columns.length > 0 && {
      kind: "table",
      caption,
      columns,
      rows: lines.map((line) => filled.map((i) => spanOf(line[i]))),
    }
  );
}

/** How long a word may be that a table never breaks. The more columns, the less room. */
export const longestWordIn = ({ columns }: Table): number => Math.max(13, Math.floor(110 / columns.length));
