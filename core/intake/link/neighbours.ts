// What a claim means, where only the others in its lane can tell.

import type { Cell } from "../../documents/index.ts";
import type { Figure } from "../../quantities/figure.ts";
import { NEAREST_SITE_MM } from "../../quantities/radio.ts";
import { DB } from "../../quantities/units.ts";
import { type Claim, fateUnder, holdsFigures, isRuleConstant, type Meaning, unitOfClaim } from "../lexicon/index.ts";
import { looseFigure } from "../structure/index.ts";
import { hasPower, type Lane, of } from "./lanes.ts";

export type Sample = (claim: Claim) => readonly Cell[];

/** The distances at which test sites measure. */
const SITES_MM = [1000, 3000, 5000, 10_000, 30_000];

const figuresOf = (cells: readonly Cell[]) => cells.flatMap((cell) => looseFigure(cell) ?? []);
const isRadiated = ({ meaning, tags }: Claim) =>
  meaning === "field-strength" || (meaning === "power" && (tags.has("eirp") || tags.has("erp")));

/** Beside a radiated figure, or as a "test distance", some metres are where the lab measured, and not where people are. */
export function isSite({ tags, unit, plain }: Claim, figures: Figure[], lane: Lane): boolean {
  const lengthsMm = figures.map((figure) => (figure.unit ?? unit)?.toBase(figure.value) ?? 0);
  if (lengthsMm.length === 0 || tags.has("people") || tags.has("exposure") || plain.includes("separation"))
    return false;
  if (
    lane.some((claim) => claim.meaning === "field-strength" || (claim.excuse && unitOfClaim(claim)?.kind === "field"))
  )
    return lengthsMm.every((mm) => mm >= NEAREST_SITE_MM);
  const isOfTest = plain.includes("test") || (plain === "d" && lane.some(isRadiated));
  return isOfTest && of(lane, "stated-density").length === 0 && lengthsMm.every((mm) => SITES_MM.includes(mm));
}

/** Where most of a table's peaks lie within their tune-up ranges, those ranges are of the peak. */
function isTunedPeak(claim: Claim, lane: Lane, sample: Sample): boolean {
  if (!claim.tags.has("peak") || claim.given || lane.some(({ tags }) => tags.has("average"))) return false;
  const peaks = sample(claim).map((cell) => looseFigure(cell)?.value ?? Number.NaN);
  const holds = (cell: Cell, row: number) => {
    const { value = Number.NaN, tolerance } = looseFigure(cell) ?? {};
    return Math.abs((peaks[row] as number) - value) <= (tolerance?.value ?? -1);
  };
  return lane.some((other) => other.tags.has("tuneUp") && sample(other).filter(holds).length * 2 > peaks.length);
}

/** Settles what only a claim's neighbours can tell. */
export function reconcile(lane: Lane, sample: Sample): Lane {
  const kindOf = (claim: Claim) => (claim.unit ?? figuresOf(sample(claim))[0]?.unit)?.kind;
  const change = (from: Meaning | undefined, to: Meaning | undefined, when: (claim: Claim) => unknown) => {
    for (const claim of of(lane, from).filter((one) => !one.mapped && when(one))) claim.meaning = to;
  };
  /** A weak claim yields to a better one of its meaning. */
  const prefer = (meaning: Meaning, instead: Meaning | undefined, isWeak: (claim: Claim) => boolean) => {
    if (!of(lane, meaning).every(isWeak)) change(meaning, instead, isWeak);
  };
  for (const { index } of of(lane, "unit")) {
    const owner = lane.findLast((other) => other.index < index && (holdsFigures(other.meaning) || !other.meaning));
    if (owner) owner.unitIndex = index;
  }
  if (of(lane, "frequency").length === 0) {
    const isExact = (claim: Claim) => {
      const figures = figuresOf(sample(claim));
      return (
        (figures.length * 2 >= sample(claim).length &&
          figures.some(
            ({ end, value }) =>
              (value > 100 && (end || kindOf(claim) === "frequency")) || (end && kindOf(claim) === "frequency"),
          )) ||
        (claim.unit?.kind === "frequency" && figures.length > 0)
      );
    };
    change("mode", "frequency", (claim) => claim.tags.has("band") && isExact(claim));
    change(undefined, "frequency", (claim) => kindOf(claim) === "frequency" && !claim.given);
  }
  prefer(
    "frequency",
    "label",
    ({ tags, unit, given }) => !given && !tags.has("frequency") && !tags.has("channel") && !unit,
  );
  prefer("frequency", "label", ({ tags }) => tags.has("band") || tags.has("range"));
  prefer("power", undefined, ({ tags }) => tags.has("setting"));
  prefer("product", "label", ({ tags }) => !tags.has("model"));
  prefer("mode", "label", ({ tags }) => !tags.has("mode"));
  const isTerm = ({ meaning }: Claim) =>
    ["stated-ratio", "stated-sar", "stated-density", "sar"].includes(meaning ?? "");
  change(undefined, "stated-sum", (claim) => claim.tags.has("total") && !claim.unit && lane.some(isTerm));
  // The limit of a ratio is 1, so any other "fraction of limit" is the ratio itself.
  change(
    "stated-threshold",
    "stated-ratio",
    (claim) => claim.tags.has("ratio") && figuresOf(sample(claim)).some(({ value }) => value !== 1 && value !== 100),
  );
  // In EN 62479, Pmax is the limit.
  const isPmax = (claim: Claim) =>
    /^p ?max/.test(claim.plain) &&
    figuresOf(sample(claim)).every(
      (figure) => figure.value >= 20 && isRuleConstant({ ...figure, unit: figure.unit ?? claim.unit }),
    );
  change(
    "power",
    "stated-threshold",
    (claim) =>
      isPmax(claim) &&
      !claim.unit?.decibel &&
      (of(lane, "power").length > 1 || (!claim.given && of(lane, "frequency").length === 0)),
  );
  if (!hasPower(lane)) change("stated-power", "power", () => true);
  // No rule on exposure gives its threshold in dBm, so a "maximum allowed power" beside a distance is the product's.
  const isAllowed = ({ tags }: Claim) => tags.has("power") && !tags.has("threshold") && !tags.has("exclusion");
  const allowsInDbm = of(lane, "stated-threshold").some((claim) => isAllowed(claim) && claim.unit?.symbol === "dBm");
  if (!hasPower(lane) && allowsInDbm && of(lane, "distance").length > 0) change("stated-threshold", "power", isAllowed);
  // A field in V/m is more often the lab's result than the source.
  if (!hasPower(lane.filter((claim) => claim.unit?.symbol !== "V/m")))
    change(
      undefined,
      "power",
      (claim) =>
        kindOf(claim) === "power" && !claim.tags.has("spectral") && (of(lane, "frequency").length > 0 || !claim.given),
    );
  const isLinear = (claim: Claim) => !(claim.unit ?? figuresOf(sample(claim))[0]?.unit)?.decibel;
  const isOfSite = !of(lane, "field-strength").every(isLinear);
  // Beside a field in decibels, one in V/m is the same measurement.
  if (isOfSite)
    change(
      "stated-field",
      "field-strength",
      ({ given }) => given && given.row === of(lane, "field-strength")[0]?.given?.row,
    );
  if (of(lane, "power").length + of(lane, "stated-density").length > 0) {
    change(
      "field-strength",
      undefined,
      (claim) => isLinear(claim) && claim.tags.has("measured") && claim.unit?.symbol === "V/m",
    );
    change(
      "field-strength",
      "stated-field",
      (claim) => isLinear(claim) && claim.unit?.symbol !== "µV/m" && claim.unit?.symbol !== "mV/m" && !isOfSite,
    );
  }
  if (of(lane, "measuring-distance").length === 0)
    change("distance", "measuring-distance", (claim) => isSite(claim, figuresOf(sample(claim)), lane));
  for (const claim of of(lane, "power").filter((one) => isTunedPeak(one, lane, sample)))
    claim.tags = new Set([...claim.tags].filter((tag) => tag !== "peak"));
  // Beside an instrument's reading, a cable is that of the test.
  if (lane.some(({ tags }) => tags.has("reading")))
    for (const claim of of(lane, "cable-loss").filter(({ mapped }) => !mapped))
      Object.assign(claim, fateUnder(claim, DB, { beside: "reading" }));
  return lane;
}
