// The pages of a PDF into its pieces.
import type { Extra } from "../book.ts";
import type { Contents } from "../document.ts";
import { areaOf, around, type Block } from "../layout/page.ts";
import { piecesOf } from "../layout/pieces.ts";
import { type Layer, layersOf, type Page } from "./layers.ts";
import { inReadingOrder } from "./reading-order.ts";
import { withoutRunning } from "./running.ts";
import { withoutSheetHeadings } from "./sheet-headings.ts";
import { sideBySide, without } from "./side-by-side.ts";
import { pagesSideBySide, type Strip } from "./wide.ts";

/** A page that has nothing but pictures over much of it is one without text. */
function withWholePage(blocks: Block[]): Block[] {
  const [first] = blocks;
  if (!first || blocks.some((block) => block.kind !== "figure")) return blocks;
  const { frame } = first;
  const whole = { left: 0, top: 0, right: frame.width, bottom: frame.height };
  return areaOf(around(blocks)) > areaOf(whole) * 0.4 ? [{ kind: "figure", ...whole, frame, wholePage: true }] : blocks;
}

/** Reads anew, as one, the pages that lie side by side. */
function withWidePages(layers: readonly Layer[], pageAt: (number: number) => Page): Layer[] {
  const wide = pagesSideBySide(layers);
  const joined = new Set<number | undefined>(wide.flat().map(({ page }) => page));
  const ownOf = ({ page, repeated }: Strip) => without(pageAt(page), repeated);
  return [
    ...layers.filter(({ frame }) => !joined.has(frame.page)),
    ...wide.flatMap((strips) => layersOf(sideBySide(strips.map(ownOf)))),
  ].sort((a, b) => (a.frame.page ?? 0) - (b.frame.page ?? 0));
}

export function contentsOfPages(count: number, pageAt: (number: number) => Page): Contents {
  const extras: Extra[][] = [];
  const layers: Layer[] = [];
  for (let number = 1; number <= count; number++) {
    const page = pageAt(number);
    layers.push(...layersOf(page));
    extras.push(page.extras);
  }
  const { body, running } = withoutRunning(withWidePages(layers, pageAt), count);
  const byPage: Block[][] = Array.from({ length: count + 1 }, () => []);
  for (const layer of body) {
    const page = layer.frame.page ?? 0;
    byPage[page] = (byPage[page] ?? []).concat(inReadingOrder(layer));
  }
  return {
    pieces: piecesOf(byPage.flatMap(withWholePage)).map(withoutSheetHeadings),
    extras: [...running, ...extras.flat()],
  };
}
