// What stands at each height of a page, and which of those heights are the rows of a table.
import { type Block, type Phrase, runsOf } from "../layout/page.ts";
import { isFigure } from "../layout/wording.ts";
import type { Layer } from "./layers.ts";

/** In points: places this near are the same, and a row's wrapped cells reach this far from its figures. */
export const [SAME, ROW_REACH] = [1, 45];
const MOST_HEADING_LINES = 6;

/** What stands at one height of a page. */
export interface Level {
  y: number;
  phrases: Phrase[];
  hasFigure: boolean;
}

/** Rows of figures, with the headings above them if there are any. */
export interface Rows {
  heading: Level[];
  rows: Level[];
}

export interface Outline {
  page: number;
  width: number;
  height: number;
  levels: Level[];
  tables: Rows[];
}

export const isRow = ({ hasFigure, phrases }: Level): boolean => hasFigure && phrases.length > 1;
const isHeading = ({ hasFigure, phrases }: Level) => !hasFigure && phrases.length > 1;
export const levelAt = ({ levels }: Outline, y: number): Level | undefined =>
  levels.find((level) => Math.abs(level.y - y) < SAME);

function tablesIn(levels: Level[]): Rows[] {
  const parts = runsOf(levels, (above, level) => isHeading(level) && !isHeading(above));
  return parts.flatMap((part, i) => {
    const first = part.findIndex(isRow);
    if (first < 0) return [];
    const [rows = []] = runsOf(part.filter(isRow), (above, row) => row.y - above.y > 1.5 * ROW_REACH);
    const top = part[0] as Level;
    if (!isHeading(top) || first > MOST_HEADING_LINES) return { heading: [], rows };
    // A wrapped heading stands out above the others, and a title stands over the first column.
    const firstColumn = Math.min(...top.phrases.map(({ right }) => right));
    const isWrapped = ({ y, phrases: [phrase], hasFigure }: Level) =>
      !hasFigure && top.y - y < ROW_REACH && (phrase as Phrase).left > firstColumn;
    return { heading: [...(parts[i - 1]?.filter(isWrapped) ?? []), ...part.slice(0, first)], rows };
  });
}

const phrasesOf = (block: Block): Phrase[] =>
  block.kind === "line" ? block.phrases : block.kind === "table" ? block.cells.flatMap(({ lines }) => lines) : [];

export function outlineOf({ frame, blocks }: Layer): Outline {
  const all = blocks.flatMap(phrasesOf).sort((a, b) => a.bottom - b.bottom);
  const levels = runsOf(all, (_, phrase, run) => phrase.bottom - (run[0] as Phrase).bottom > SAME).map((phrases) => ({
    y: (phrases[0] as Phrase).bottom,
    phrases,
    hasFigure: phrases.some(({ text }) => isFigure(text)),
  }));
  return { page: frame.page ?? 0, width: frame.width, height: frame.height, levels, tables: tablesIn(levels) };
}
