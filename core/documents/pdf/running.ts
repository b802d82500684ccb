// Finds running heads and feet: what stands at the edge of many pages, in the same place and with the same words.
import type { Extra } from "../book.ts";
import { type Block, heightOf, runsOf, spotOf, widthOf } from "../layout/page.ts";
import { isFigure, UNIT } from "../layout/wording.ts";
import type { Layer } from "./layers.ts";

/** The share of a page's height, at the top and at the bottom, in which they may stand. */
const ZONE = 0.2;
/** The share in which the body of a page never stands. */
const MARGIN = 0.075;
const TOLERANCE = 6;

const PAGE_NUMBER =
  /\b(?:page|pag|seite|p[áa]gina|sheet)\b\D{0,10}\d+\)?(?:(?: ?(?:of|von|de|di|sur|\/)){1,3} ?\(?\d+\)?)?|第 ?\d+ ?[页頁]|\b\d+ (?:of|\/) \d+$/gi;
const BARE_NUMBER = /^[-–—( ]*\d{1,4}(?:\)? ?(?:\/ ?\(?|\()\d{1,4})?[-–—) ]*$/;
const MEASURE = new RegExp(String.raw`\d ?${UNIT}(?![\p{L}\d])|\(${UNIT}\)\D{0,4}\d`, "u");
/** Stands for a page's number in what is compared. No text holds it. */
const NUMBER = "\0";

/** The same for the heads and feet of all pages. */
export const withoutPageNumber = (text: string): string => text.replace(PAGE_NUMBER, "").replace(BARE_NUMBER, "");

type Edge = "top" | "bottom";

interface Sighting {
  block: Block;
  page: number;
  /** From the edge of the page. */
  depth: number;
  key: string;
}

const textsOf = (block: Block): string[] =>
  block.kind === "line"
    ? block.phrases.map(({ text }) => text)
    : block.kind === "table"
      ? block.cells.flatMap((cell) => cell.lines.map(({ text }) => text))
      : [];

const statesFigure = (block: Block) => MEASURE.test(textsOf(block).join(" "));
const holdsData = (block: Block) => textsOf(block).filter(isFigure).length > 1;

function sightingsOf({ frame, blocks }: Layer, edge: Edge): Sighting[] {
  const page = frame.page ?? 0;
  const depthOf = (block: Block) => (edge === "top" ? block.top : frame.height - block.bottom);
  return blocks
    .filter((block) => depthOf(block) + heightOf(block) < frame.height * ZONE)
    .map((block) => {
      const depth = depthOf(block);
      const texts = textsOf(block).map((text, i, all) => {
        const alone = all.length === 1 || (depth < frame.height * MARGIN && (i === 0 || i === all.length - 1));
        return alone && BARE_NUMBER.test(text) ? `${NUMBER}${Number(/\d+/.exec(text)) - page}` : text;
      });
      const shape = [widthOf(block), heightOf(block), block.left].map((length) => Math.round(length / 4));
      return {
        block,
        page,
        depth,
        key: block.kind === "figure" ? shape.join() : texts.join(" ").replace(PAGE_NUMBER, NUMBER).replaceAll(" ", ""),
      };
    })
    .sort((a, b) => a.depth - b.depth);
}

/** The headings that are repeated over a table without rules run on, line by line, into its figures. */
function headsFigures(block: Block, { blocks }: Layer): boolean {
  const from = blocks.indexOf(block);
  let above = block;
  for (const below of blocks.slice(from + 1, from + 12)) {
    if (above.kind !== "line" || below.kind !== "line" || below.top - above.bottom > 1.5 * below.size) return false;
    if (holdsData(below)) return true;
    above = below;
  }
  return false;
}

function runningAt(layers: readonly Layer[], edge: Edge, pages: number): Sighting[] {
  const sightings = layers.map((layer) => sightingsOf(layer, edge));
  const byKey = new Map<string, Sighting[]>();
  for (const sighting of sightings.flat()) {
    const alike = byKey.get(sighting.key);
    if (alike) alike.push(sighting);
    else byKey.set(sighting.key, [sighting]);
  }
  const isRunning = ({ block, page, depth, key }: Sighting, layer: Layer) => {
    const inMargin = depth < layer.frame.height * MARGIN;
    const numbered = key.includes(NUMBER);
    if (key === NUMBER || (key === `${NUMBER}0` && inMargin)) return true;
    // A single page has no others to compare with, but a line with its number is its head or foot all the same.
    if (pages === 1) return numbered && inMargin && block.kind === "line" && !statesFigure(block);
    if (!numbered && (holdsData(block) || headsFigures(block, layer))) return false;
    const alike = (byKey.get(key) as Sighting[]).filter(
      (other) => Math.abs(other.depth - depth) < (inMargin || numbered ? 4 : 1) * TOLERANCE,
    );
    const seen = new Set(alike.map((other) => other.page)).size;
    const [first = page, last = page] = [alike[0]?.page, alike.at(-1)?.page];
    const isUnbroken = seen === last - first + 1;
    // A statement with a figure stays wherever it may set its page apart from others, and else once.
    if (statesFigure(block) && (!isUnbroken || page === first)) return false;
    return seen >= 2 && (inMargin || numbered || (seen >= pages * 0.4 && (isUnbroken || seen > 4)));
  };
  return layers.flatMap((layer, i) => {
    const own = sightings[i] as Sighting[];
    const running = own.filter((sighting) => isRunning(sighting, layer));
    // Below the first block of the body, what repeats is part of the body.
    const body = own.find(
      (one) => !running.includes(one) && one.block.kind !== "figure" && one.depth > layer.frame.height * MARGIN,
    );
    return running.filter(({ depth, key }) => !body || depth < body.depth + TOLERANCE || key.includes(NUMBER));
  });
}

/** Its lines, or the rows of its table, without the page's number. */
function extrasOf({ block }: Sighting): Extra[] {
  const rows =
    block.kind === "table"
      ? runsOf(block.cells, (a, b) => a.row !== b.row).map((cells) =>
          cells.map(({ lines }) => lines.map(({ text }) => text).join(" ")),
        )
      : [textsOf(block)];
  return rows.flatMap((cells) => {
    const shown = cells.map((cell) => cell.replace(PAGE_NUMBER, "").trim()).filter(Boolean);
    return shown.every((cell) => BARE_NUMBER.test(cell))
      ? []
      : { what: "A page's head or foot", text: shown.join("\t"), isText: true, spot: spotOf(block, block.frame) };
  });
}

export function withoutRunning(layers: readonly Layer[], pages: number): { body: Layer[]; running: Extra[] } {
  const sightings = [...runningAt(layers, "top", pages), ...runningAt(layers, "bottom", pages)];
  const blocks = new Set(sightings.map(({ block }) => block));
  const firsts = new Map<string, Sighting>();
  for (const sighting of sightings) if (!firsts.has(sighting.key)) firsts.set(sighting.key, sighting);
  return {
    body: layers.map((layer) => ({ ...layer, blocks: layer.blocks.filter((block) => !blocks.has(block)) })),
    // A statement with a figure has stayed in the body, where it first stands.
    running: [...firsts.values()].filter(({ block }) => !statesFigure(block)).flatMap(extrasOf),
  };
}
