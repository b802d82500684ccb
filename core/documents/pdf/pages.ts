// The pages of a PDF into its pieces.
import type { Piece } from "../document.ts";
import { areaOf, around, type Block } from "../layout/page.ts";
import { piecesOf } from "../layout/pieces.ts";
import { type Layer, layersOf, type Page } from "./layers.ts";
import { inReadingOrder } from "./reading-order.ts";
import { withoutRunning } from "./running.ts";

/** A page that has nothing but pictures over much of it is one without text. */
function withWholePage(blocks: Block[]): Block[] {
  const [first] = blocks;
  if (!first || blocks.some((block) => block.kind !== "figure")) return blocks;
  const { frame } = first;
  const whole = { left: 0, top: 0, right: frame.width, bottom: frame.height };
  return areaOf(around(blocks)) > areaOf(whole) * 0.4 ? [{ kind: "figure", ...whole, frame, wholePage: true }] : blocks;
}

export function piecesOfPages(pages: Iterable<Page>): Piece[] {
  const layers: Layer[] = [];
  let count = 0;
  for (const page of pages) {
    layers.push(...layersOf(page));
    count++;
  }
  const byPage: Block[][] = Array.from({ length: count + 1 }, () => []);
  for (const layer of withoutRunning(layers, count)) {
    const page = layer.frame.page ?? 0;
    byPage[page] = (byPage[page] ?? []).concat(inReadingOrder(layer));
  }
  return piecesOf(byPage.flatMap(withWholePage));
}
