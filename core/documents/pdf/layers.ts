// A page's words, rules and pictures into blocks: one layer for each direction in which its text runs.
import type { Extra } from "../book.ts";
import { linesOf } from "../layout/lines.ts";
import {
  areaOf,
  type Block,
  type Box,
  commonest,
  type Figure,
  type Frame,
  holds,
  lettersIn,
  type Table,
  turned,
  turnedFrame,
  type Word,
} from "../layout/page.ts";
import { tablesOf } from "./ruled.ts";
import { latticesOf, levelRules } from "./rulings.ts";

/** What a viewer shows of a page. But for the words, it is in the page's own frame. */
export interface Page {
  frame: Frame;
  words: Word[];
  rules: Box[];
  shades: Box[];
  pictures: Box[];
  extras: Extra[];
}

export interface Layer {
  frame: Frame;
  /** From the top down. */
  blocks: Block[];
  /** The level rules and edges of shading that belong to no table. */
  dividers: Box[];
}

export const byTop = (a: Box, b: Box): number => a.top - b.top;

export function layersOf(page: Page): Layer[] {
  const free = new Set(page.words);
  const isBlank = page.words.length + page.pictures.length === 0;
  const pictures = isBlank ? [{ left: 0, top: 0, right: page.frame.width, bottom: page.frame.height }] : page.pictures;
  const main = commonest(free, (word) => word.turn, lettersIn) ?? 0;
  const turns = [...new Set([main, ...page.words.map((word) => word.turn)])].sort();
  const ruled = turns.map((turn) => {
    const frame = turnedFrame(page.frame, turn);
    const rules = page.rules.map((rule) => turned(rule, page.frame, turn));
    const tables: Table[] = [];
    for (const lattice of latticesOf(rules).sort((a, b) => areaOf(a) - areaOf(b))) {
      const found = tablesOf(lattice, free, frame, tables);
      tables.push(...found.tables);
      for (const word of found.taken) free.delete(word);
    }
    return { frame, rules, tables };
  });
  return ruled.map(({ frame, rules, tables }) => {
    const here = (box: Box) => turned(box, page.frame, frame.turn);
    const shadeEdges = page.shades.map(here).flatMap((box) => [
      { ...box, bottom: box.top },
      { ...box, top: box.bottom },
    ]);
    const dividers = levelRules([...rules, ...shadeEdges]).filter(
      (rule) => !tables.some((table) => holds(table, rule)),
    );
    const lines = linesOf(
      [...free].filter((word) => word.turn === frame.turn),
      frame,
    );
    const figures = (frame.turn === main ? pictures : []).map(
      (box): Figure => ({ kind: "figure", ...here(box), frame, wholePage: false }),
    );
    return { frame, blocks: [...tables, ...lines, ...figures].sort(byTop), dividers };
  });
}
