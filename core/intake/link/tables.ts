// What a table is: transmitters, a rule's own figures, or a list that only lends its figures.
import { address, type Cell, isEmpty, type Row, textOf } from "../../documents/index.ts";
import { isCommonMHz } from "../../quantities/bands.ts";
import type { Figure } from "../../quantities/figure.ts";
import { fold } from "../../quantities/fold.ts";
import { MHZ } from "../../quantities/units.ts";
import {
  bandsIn,
  type Claim,
  claimOf,
  claimsUnder,
  exposureIn,
  givenClaim,
  holdsFigures,
  holdsPower,
  isRuleConstant,
  isStated,
  type Mappings,
  populationIn,
  scopeIn,
  textOfHeading,
  UNWANTED_DBUV_M,
} from "../lexicon/index.ts";
import { isBlank, isFigure, looseFigure, type Table } from "../structure/index.ts";
import { captionOf, needsCaption } from "./captions.ts";
import { hasPower, type Lane, sideBySide, unfold } from "./lanes.ts";
import { reconcile, type Sample } from "./neighbours.ts";
import type { Rubric } from "./sections.ts";

export interface Reading {
  lanes: Lane[];
  kind: "transmitters" | "rule" | "list";
}

/** Ranges as wide as a rule's, formulas in the place of figures, or a column for each distance. */
function quotesRule(lane: Lane, sample: Sample): boolean {
  const has = (test: (claim: Claim) => unknown) => lane.some(test);
  const cells = lane.filter(({ meaning }) => holdsFigures(meaning) && meaning !== "frequency").flatMap(sample);
  const isWide = (cell: Cell) =>
    (looseFigure(cell)?.end?.value ?? 0) >= 2 * (looseFigure(cell)?.value ?? 0) && !!looseFigure(cell)?.end;
  const ranges = lane
    .filter(({ meaning }) => meaning === "frequency")
    .flatMap(sample)
    .filter(isWide);
  const hasFormulas = cells.filter((cell) => /(?<![a-z])[fƒr](?![a-z])/.test(fold(textOf(cell)))).length > 1;
  if (has(({ meaning, unit }) => holdsPower(meaning) && unit?.decibel)) return false;
  const byDistance = lane.filter(
    ({ meaning, amounts, tags }) =>
      meaning === "distance" || (!tags.has("power") && amounts.some(({ unit }) => unit?.kind === "length")),
  );
  if (byDistance.length > 2 && byDistance.length === lane.length - 1 && lane[0]?.meaning === "frequency") return true;
  if (has(({ meaning }) => meaning === "power")) return hasFormulas;
  if (hasFormulas || (ranges.length > 0 && !has(({ meaning }) => meaning === "gain"))) return true;
  return (
    has(({ meaning }) => meaning === "stated-threshold") &&
    !has(
      ({ meaning }) => holdsFigures(meaning) && !["stated-threshold", "frequency", "distance"].includes(meaning ?? ""),
    )
  );
}

/** Faint fields beside their limits: what the product sends without wanting to. */
function listsEmissions(lane: Lane, sample: Sample): boolean {
  const isField = ({ unit }: Claim) => unit?.kind === "field" && unit.decibel;
  const isFaint = (claim: Claim) => sample(claim).every((cell) => (looseFigure(cell)?.value ?? 0) < UNWANTED_DBUV_M);
  return (
    lane.some((claim) => claim.meaning === "stated-threshold" && isField(claim) && isFaint(claim)) &&
    lane.every((claim) => !holdsPower(claim.meaning) || (isField(claim) && isFaint(claim)))
  );
}

export function readTable({ headings }: Table, mappings: Mappings, rubric: Rubric): Reading {
  const samples = new Map<number, readonly Cell[]>(headings.map(({ index, sample }) => [index, sample]));
  const sample: Sample = ({ index, given }) => (given ? [given.cell] : (samples.get(index) ?? []));
  const columns: Claim[] = [];
  const caption = captionOf(rubric);
  for (const heading of headings) {
    const before = columns.at(-1);
    // A column without a heading inside a range goes on with it.
    const goesOn =
      heading.parts.length === 0 &&
      before?.index === heading.index - 1 &&
      (before.meaning === "frequency" || before.meaning === "power") &&
      heading.sample.some(isFigure) &&
      !heading.sample.some((cell) => looseFigure(cell)?.isTolerance);
    const own = claimOf(goesOn ? before.text : textOfHeading(heading), heading.index, heading.sample, mappings);
    const claim =
      caption && needsCaption(own, heading.sample) ? claimOf(`${caption} ${own.text}`, own.index, heading.sample) : own;
    const leaf =
      heading.spanned && heading.parts.length > 1 && (claim.meaning === "distance" || isStated(claim.meaning))
        ? fold(heading.parts.at(-1) ?? "")
        : "";
    const isSide =
      leaf &&
      headings.some((other) => other !== heading && fold(other.parts.at(-1) ?? "") === leaf) &&
      !/\(/.test(leaf);
    columns.push(isSide && !claim.scope.position ? { ...claim, scope: { ...claim.scope, position: leaf } } : claim);
  }
  const records = sideBySide(columns).map((lane) => reconcile(lane, sample));
  if (records.every((lane) => quotesRule(lane, sample))) return { lanes: records, kind: "rule" };
  const isListed = rubric.isOnlyTried || records.every((lane) => listsEmissions(lane, sample));
  return records.some(hasPower) && !isListed
    ? { lanes: records.flatMap(unfold), kind: "transmitters" }
    : { lanes: records, kind: "list" };
}

/** What a table's own headings state, as `Power density at 20 cm` or `1-g SAR threshold` do. */
export function headingClaims(lane: Lane, sheet: string, row: number): Claim[] {
  const hasOwn = (meaning: string) => lane.some((claim) => claim.meaning === meaning);
  const limits = lane.filter(({ meaning }) => meaning === "stated-threshold");
  return lane.flatMap((column) => {
    if (column.given || column.excuse) return [];
    const isResult = isStated(column.meaning) || column.meaning === "sar";
    const stated = /\d/.test(column.text) && column.meaning !== "field-strength" ? claimsUnder("", column.text) : [];
    const kept = stated.flatMap((claim): Claim[] => {
      const kind = looseFigure(claim.given?.cell)?.unit?.kind;
      if (
        claim.remark ||
        claim.meaning === "exposure" ||
        kind === "frequency" ||
        claim.meaning === "chain-count" ||
        column.meaning === "duty"
      )
        return [];
      if (kind !== "length") return isResult && claim.meaning !== "reflection" ? [] : [claim];
      const isRange =
        /[<>≤≥]|than|~|\d ?(?:-|to) ?\d+ ?[cm]m/.test(fold(column.text)) && !/[<≤]=? ?5 ?mm/.test(fold(column.text));
      return isResult && !isRange && !hasOwn("distance") ? [{ ...claim, meaning: "distance", excuse: undefined }] : [];
    });
    const exposure = isResult || column.meaning === "distance" ? exposureIn(column.text, "words") : undefined;
    if (exposure)
      kept.push(
        givenClaim(
          "",
          { cell: exposure.conflict ? "10-g body" : exposure.conditions.join(", "), inProse: true },
          "exposure",
        ),
      );
    if (limits.length === 1 && limits[0] === column && populationIn(column.text) === "occupational")
      kept.push(givenClaim("", { cell: "occupational", inProse: true }, "population"));
    return kept.map((claim) => ({
      ...claim,
      index: column.index,
      text: column.text,
      scope: { ...claim.scope, position: undefined },
      given: { ...claim.given, cell: claim.given?.cell ?? "", sheet, row, address: address(column.index, row) },
    }));
  });
}

/** The powers and gains in the headings of a list, which may be lines that only look like headings. */
export const listHeadingClaims = (lane: Lane): Claim[] =>
  lane.flatMap(({ text, index, amounts }) =>
    (amounts.length > 0 ? claimsUnder("", text) : [])
      .filter(({ unit, excuse }) => !excuse && (unit?.kind === "power" || unit?.kind === "gain"))
      .map((claim) => ({ ...claim, index, meaning: undefined })),
  );

const NAMES: readonly Claim["meaning"][] = ["radio", "mode", "label"];

/** A row's labels as one text. A bare number takes the word of its heading: 12 under "LTE band". */
export function labelsIn(lane: Lane, cellOf: (claim: Claim) => string): string {
  let labels = "";
  for (const claim of lane) {
    const text = NAMES.includes(claim.meaning) ? cellOf(claim) : "";
    const isNumber = text.length < 5 && (claim.tags.has("band") || claim.tags.has("channel"));
    if (text)
      labels += `${labels && " "}${isNumber ? `${claim.tags.has("band") ? claim.text : "ch"} ` : ""}${text}${isNumber && claim.unit ? ` ${claim.unit.symbol}` : ""}`;
  }
  return labels;
}

/** The claims of one row of a list. `above` holds the labels that blank cells take. */
export function rowClaims(lane: Lane, row: Row, above: Map<number, string>): Claim[] {
  for (const { index, meaning } of lane)
    if (!holdsFigures(meaning) && !isEmpty(row.cells[index])) above.set(index, textOf(row.cells[index]).trim());
  const named = scopeIn(labelsIn(lane, ({ index }) => above.get(index) ?? ""));
  const bands = lane
    .filter(({ meaning }) => meaning === "frequency")
    .flatMap(({ index, unit }) => bandsIn(textOf(row.cells[index]), unit));
  return lane.flatMap((column): Claim[] => {
    const cell = row.cells[column.index];
    if (cell === undefined || isBlank(cell) || column.given) return [];
    const scope = {
      technologies: [column.scope, named].find((one) => one.technologies.length > 0)?.technologies ?? [],
      bands: [column.scope.bands, bands, named.bands].find((some) => some.length > 0) ?? [],
      position: column.meaning === "distance" ? (column.scope.position ?? named.position) : undefined,
    };
    const isValue = isFigure(cell)
      ? !NAMES.includes(column.meaning)
      : ["frequency", "duty", "stated-verdict", "product", "exposure"].includes(column.meaning ?? "");
    const claims: Claim[] = isValue
      ? [{ ...column, given: { cell } }]
      : /\d/.test(textOf(cell))
        ? claimsUnder(column.text, cell)
        : [];
    return claims.map((claim) => ({
      ...claim,
      index: column.index,
      scope: isValue || claim.scope.bands.length + claim.scope.technologies.length === 0 ? scope : claim.scope,
    }));
  });
}

const isFrequency = ({ value, unit, step }: Figure) =>
  unit ? unit.kind === "frequency" : isCommonMHz(value) || (step <= 0.001 && value < 7.2 && isCommonMHz(value * 1000));
const isPower = ({ value, unit }: Figure) => !unit && value > -100 && value <= 10_000;

/** Whether cells that nothing heads hold a figure like a frequency, and a number that may be its power. */
export function looksLikeTransmitter(cells: readonly Cell[]): boolean {
  const figures = cells.flatMap((cell) => looseFigure(cell) ?? []);
  const isRules = (figure: Figure) =>
    figure.end && [figure, figure.end].every(({ value, unit = MHZ }) => isRuleConstant({ value, unit }));
  const at = figures.findIndex((figure) => isFrequency(figure) && !isRules(figure));
  return (
    at >= 0 &&
    figures.some((figure, i) => i !== at && (isPower(figure) || (figure.unit?.kind === "power" && !figures[at]?.unit)))
  );
}
