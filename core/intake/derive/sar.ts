import { agrees } from "../../quantities/agreement.ts";
import type { Exposure, Span } from "../../quantities/radio.ts";
import { estimatedSarWKg } from "../../rules/fcc-d01/steps.ts";
import { type Claim, exposureIn } from "../lexicon/index.ts";
import type { Cells } from "./cells.ts";
import { NEAREST_MM } from "./distance.ts";
import type { Power, Transmission } from "./transmission.ts";

const isTenGram = ({ text }: Claim) => exposureIn(text, "words")?.conditions.includes("extremity") === true;

function sarIn(cells: Cells, claim: Claim): number | undefined {
  const figure = cells.figure(claim);
  if (!figure) return undefined;
  const unit = cells.unitOf(claim, figure);
  if (unit?.kind !== "sar")
    return cells.fail("missing-unit", claim, "has no unit. Add W/kg to the cell or its heading.");
  if (figure.value < 0 || figure.bound === "above" || figure.bound === "at-least" || figure.isTolerance)
    return cells.fail("out-of-range", claim, "is not a possible SAR.");
  return unit.toBase(Math.max(figure.value, figure.end?.value ?? 0) + (figure.tolerance?.value ?? 0));
}

/** A SAR that is not called measured, and that the KDB's formula gives, is the lab's estimate. */
function isEstimate(cells: Cells, claim: Claim, { powerMw }: Power, { highMHz }: Span): boolean {
  const figure =
    claim.tags.has("measured") || claim.tags.has("scaled") || claim.mapped ? undefined : cells.figure(claim, true);
  const distanceMm = cells.distancesMm[0] ?? NEAREST_MM;
  return (
    !!figure &&
    (["body", "extremity"] as const).some((exposure) =>
      [powerMw, Math.round(powerMw)].some((mw) =>
        agrees(
          { ...figure, unit: undefined },
          estimatedSarWKg({ powerMw: mw, distanceMm, frequencyMHz: highMHz, exposure }),
        ),
      ),
    )
  );
}

/** A table with a column for it leaves none to be lent. */
export const sarClaims = (cells: Cells): readonly Claim[] =>
  cells.plan.columns.sar.length > 0 ? cells.filled("sar") : cells.stated("sar");

/** The measured SAR over the mass that the exposure calls for, scaled to the tune-up maximum unless the lab has done so. */
export function readSar(cells: Cells, conditions: readonly Exposure[], power: Power, span: Span): Transmission["sar"] {
  const all = sarClaims(cells).filter((claim) => !isEstimate(cells, claim, power, span));
  if (all.length === 0) return undefined;
  const fitting = all.filter((claim) => isTenGram(claim) === (conditions[0] === "extremity"));
  const sources = fitting.length > 0 ? fitting : all;
  const values = sources.map(
    (claim) => (sarIn(cells, claim) ?? 0) * (claim.tags.has("scaled") ? 1 : power.tuneUpFactor),
  );
  return { wKg: Math.max(...values), overTenGrams: sources.every(isTenGram) };
}
