// A table of powers by channel may name its quantity and unit only in the title above it.
import type { Cell } from "../../documents/index.ts";
import { type Claim, claimOf, holdsFigures, wordingOf } from "../lexicon/index.ts";
import { looseFigure, type Statement } from "../structure/index.ts";
import type { Rubric } from "./sections.ts";

/** The title, where it names a power and its unit. */
export function captionOf({ title }: Rubric): string | undefined {
  const caption = title.split("; ").at(-1) ?? "";
  const { tags, unit, amounts } = wordingOf(caption);
  return unit?.kind === "power" && tags.has("power") && !tags.has("limit") && amounts.length === 0
    ? caption
    : undefined;
}

const isBare = (cell: Cell) => (looseFigure(cell)?.step ?? 1) < 1 && !looseFigure(cell)?.unit;

/** A column's figures have no unit, and its heading names only a channel or a power. */
export const needsCaption = ({ meaning, tags, unit, mapped, amounts }: Claim, sample: readonly Cell[]): boolean =>
  !unit &&
  !mapped &&
  sample.some(isBare) &&
  (meaning === "power" || (!holdsFigures(meaning) && (tags.has("channel") || tags.has("end") || amounts.length > 0)));

/** The same for a line of a table whose headings name no quantity at all. */
export function withCaption(statement: Statement, caption: string): Statement {
  const { label, above, value } = statement;
  const isPower = above && !wordingOf(label).unit && needsCaption(claimOf(above, -1, [value]), [value]);
  return isPower ? { ...statement, label: `${label} ${caption}` } : statement;
}
