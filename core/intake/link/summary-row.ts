// A table's row that sums up the rows above it.
import { isEmpty, type Row, textOf } from "../../documents/index.ts";
import { fold } from "../../quantities/fold.ts";
import { type Claim, holdsPower, isStated, SUMMARY, wordingOf } from "../lexicon/index.ts";
import { filled, isBlank, isFigure, looseFigure } from "../structure/index.ts";
import type { Lane } from "./lanes.ts";
import { rowClaims } from "./tables.ts";

/** "Max" or "Total" without a frequency. Its figures are claims about the rows above it. */
export function summaryIn(row: Row, figures: Claim[], lane: Lane, above: readonly Row[]) {
  const frequency = figures.find(({ meaning }) => meaning === "frequency");
  if (frequency && !isEmpty(row.cells[frequency.index + 1]) && isFigure(row.cells[frequency.index])) return undefined;
  const first = textOf(filled(row)[0]);
  // A row for several radios at once has only results.
  const isJoint =
    (wordingOf(first).tags.has("group") || first.includes(" + ")) &&
    figures.some(({ index }) => isFigure(row.cells[index])) &&
    figures.every(({ meaning, index }) => isStated(meaning) || isBlank(row.cells[index]));
  if (
    first.length > 60 ||
    !(isJoint || SUMMARY.test(fold(first))) ||
    (frequency && isFigure(row.cells[frequency.index]) && filled(row).length > 2)
  )
    return undefined;
  const isTotal = isJoint || wordingOf(first).tags.has("total");
  const ofChains =
    lane.some(({ tags, meaning }) => meaning === "label" && tags.has("antenna")) ||
    above.every((one) => wordingOf(textOf(filled(one)[0])).tags.has("chain"));
  const claims = rowClaims(lane, row, new Map()).flatMap((claim): Claim[] => {
    if (!isTotal || claim.meaning === "stated-verdict" || claim.meaning === "stated-threshold")
      return isStated(claim.meaning) && claim.meaning !== "stated-verdict" && !isTotal ? [] : [claim];
    const isTerm = isStated(claim.meaning) || holdsPower(claim.meaning) || claim.meaning === "sar";
    const sum: Claim = { ...claim, meaning: "stated-sum", ...(isTerm ? {} : { unit: undefined }) };
    return !isFigure(claim.given?.cell)
      ? [claim]
      : holdsPower(claim.meaning) && ofChains
        ? [sum, { ...claim }]
        : isTerm || filled(row).length <= 3
          ? [sum]
          : [];
  });
  const terms = new Map(
    claims.map(({ index }) => [index, above.flatMap((one) => looseFigure(one.cells[index])?.value ?? [])]),
  );
  return { claims, terms };
}
