// Where on the user's sheet our cells go.

import { LIMITS, type Merge } from "../../documents/index.ts";
import { firstPast, type SheetSurvey } from "../../intake/index.ts";

export interface Placement {
  /** The rows that get our headings, with how many lanes. */
  headings: Map<number, number>;
  /** The forms whose results go to another row than their own. */
  shifted: Map<number, number>;
  /** The rows of the user's own headings. */
  ownHeadings: Set<number>;
}

/** A form has no row of headings. Ours go above its first power; in row 1 they take that row, and the results the next. */
export function placementOf({ sections }: SheetSurvey): Placement {
  const placement: Placement = { headings: new Map(), shifted: new Map(), ownHeadings: new Set() };
  const { headings, shifted, ownHeadings } = placement;
  let used = 0;
  for (const { block, from, to, plans } of sections) {
    if (!block.isForm) {
      headings.set(block.headingRow, plans.length);
      for (let row = block.top; row <= block.headingRow; row++) ownHeadings.add(row);
    } else if (from - 1 > used) headings.set(from - 1, plans.length);
    else if (headings.size === 0) headings.set(++used, plans.length);
    if (block.isForm && from <= used) shifted.set(from, used + 1);
    used = shifted.get(from) ?? to;
  }
  return placement;
}

/** The first column that is free of values, and of merges beside the tables. */
export function firstFreeColumn({ width, sections }: SheetSurvey, merges: readonly Merge[]): number {
  const beside = ({ top, bottom }: Merge) => {
    const section = sections[firstPast(sections, (one) => one.bottom >= top)];
    return (
      section !== undefined &&
      (section.block.isForm ? section.from - 1 : Math.max(section.top, section.block.headingRow)) <= bottom
    );
  };
  return merges.reduce(
    (first, merge) =>
      merge.right >= first && merge.right < LIMITS.columns.most && beside(merge) ? merge.right + 1 : first,
    width,
  );
}
