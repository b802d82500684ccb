import { textOf } from "../../documents/index.ts";
import { hullOf, inOneBand, isCommonMHz, isNarrowRange } from "../../quantities/bands.ts";
import type { Figure } from "../../quantities/figure.ts";
import { type Span, spanText } from "../../quantities/radio.ts";
import { MHZ } from "../../quantities/units.ts";
import {
  bandsIn,
  bandsOf,
  type Claim,
  frequenciesIn,
  namesRadio,
  scopeIn,
  unitOfClaim,
  wholeBandIn,
} from "../lexicon/index.ts";
import type { Cells } from "./cells.ts";

const HIGHEST_MHZ = 3_000_000;
/** Below this a bare number may as well be GHz or kHz. */
const SURELY_MHZ = 150;

function inMHz(cells: Cells, claim: Claim, amount: Pick<Figure, "value" | "unit">): number | undefined {
  let unit = cells.unitOf(claim, amount);
  if (
    !unit &&
    (amount.value >= SURELY_MHZ ? amount.value <= 100_000 : isCommonMHz(amount.value) && amount.value < 50)
  ) {
    unit = MHZ;
    if (!cells.findings.some(({ code }) => code === "assumed-unit"))
      cells.report("assumed-unit", "note", claim, "The frequency has no unit, and was read as MHz.");
  }
  const frequencyMHz = unit?.toBase(amount.value) ?? amount.value;
  if (!(frequencyMHz > 0) || (unit && frequencyMHz > HIGHEST_MHZ))
    return cells.fail("out-of-range", claim, "is not a radio frequency. Check the figure and its unit.");
  return unit?.kind === "frequency"
    ? frequencyMHz
    : cells.fail("missing-unit", claim, "has no unit of frequency. Add kHz, MHz or GHz to the cell or its heading.");
}

function byName(cells: Cells, bands: readonly Span[], claim?: Claim): Span | undefined {
  const span = hullOf(bands);
  if (span && span.highMHz > span.lowMHz)
    cells.report(
      "assumed-frequency",
      "note",
      claim,
      `No frequency is given, so the whole band was judged: ${spanText(span)}.`,
    );
  return span;
}

function spanOf(cells: Cells, claim: Claim): Span | undefined {
  const cell = cells.at(claim);
  const single = cells.figure(claim, true);
  if (single && !single.unit && !single.end && !single.bound && !single.isTolerance) {
    const frequencyMHz = inMHz(cells, claim, single);
    return frequencyMHz === undefined ? undefined : { lowMHz: frequencyMHz, highMHz: frequencyMHz };
  }
  const text = textOf(cell);
  const named =
    wholeBandIn(text) ??
    (!single && namesRadio(scopeIn(text)) && !/\d{3} ?[kmg]hz|\d{4}(?![\d.])(?<![a-z] ?\d{4})/i.test(text)
      ? bandsOf(scopeIn(text))
      : undefined);
  if (named?.length) return byName(cells, named, claim);
  const spans: Span[] = [];
  for (const figure of single ? [single] : (frequenciesIn(text) ?? [cells.figure(claim)])) {
    if (!figure) return undefined;
    if (figure.bound || figure.isTolerance)
      return cells.fail("unreadable-value", claim, "is only a bound. Give the frequency, or both ends of the range.");
    for (const end of [figure, figure.end ?? figure]) {
      const frequencyMHz = inMHz(cells, claim, end);
      if (frequencyMHz === undefined) return undefined;
      spans.push({ lowMHz: frequencyMHz, highMHz: frequencyMHz });
    }
  }
  return hullOf(spans);
}

function spanOfAll(cells: Cells, claims: readonly Claim[]): Span | undefined {
  const [only] = claims;
  const spans = claims.length === 1 && only ? [spanOf(cells, only)] : claims.map((claim) => spanOf(cells, claim));
  const span = spans.includes(undefined) ? undefined : claims.length === 1 ? spans[0] : hullOf(spans as Span[]);
  if (
    only &&
    span &&
    span.highMHz < 7 &&
    span.lowMHz > 2.3 &&
    !isCommonMHz(span.lowMHz) &&
    isCommonMHz(span.lowMHz * 1000) &&
    only.unit?.symbol !== "kHz" &&
    cells.figure(only, true)?.unit?.symbol !== "kHz"
  ) {
    const message = `${span.lowMHz} MHz may be a slip for ${span.lowMHz} GHz. Correct the unit, or write the frequency in kHz if it is meant.`;
    cells.alternative(only, message, { span: { lowMHz: span.lowMHz * 1000, highMHz: span.highMHz * 1000 } });
  }
  return span;
}

/** The frequencies that no word calls the product's, where they are all in one band on which radios send. */
function looseFrequencies(cells: Cells): Claim[] {
  const bandsOfClaim = (claim: Claim) => bandsIn(textOf(cells.at(claim)), claim.unit);
  // A sentence that cites a rule may name the product's band as well.
  const mayBeOwn = (claim: Claim) =>
    claim.excuse
      ? claim.excuse.id === "quoted-constant" && bandsOfClaim(claim).every(isNarrowRange)
      : (claim.meaning ?? "frequency") === "frequency";
  const claims = [...cells.plan.lane, ...cells.near().map(({ claim }) => claim)].filter(
    (claim) => unitOfClaim(claim)?.kind === "frequency" && mayBeOwn(claim),
  );
  const bands = claims.flatMap(bandsOfClaim);
  if (!bands.every((band) => (isNarrowRange(band) || isCommonMHz(band.lowMHz)) && inOneBand(band, bands[0] as Span)))
    return [];
  for (const claim of claims) cells.use(claim);
  return claims;
}

/** The row's own frequency, else one that the file states for its radio, else the user's, else the only one in sight. None where its band's name serves. */
export function frequencyClaims(cells: Cells): readonly Claim[] {
  const own = cells.filled("frequency");
  if (own.length > 0) return own;
  const hasColumn = cells.plan.columns.frequency.length > 0;
  const { scope } = cells;
  const isExact = scope.bands.length > 0 && scope.bands.every(({ lowMHz, highMHz }) => lowMHz === highMHz);
  // A blank among a table's frequencies is no invitation to take another row's.
  const stated = isExact || hasColumn ? [] : cells.stated("frequency");
  if (stated.length > 0) return stated;
  const named = bandsOf(scope);
  const supplied = cells.plan.join.supplied.frequency;
  const suits = (span: Span | undefined) => !span || named.length === 0 || named.some((band) => inOneBand(band, span));
  if (supplied && !isExact && suits(spanOf(cells, supplied))) return cells.supplied("frequency");
  return named.length > 0 || hasColumn ? [] : looseFrequencies(cells);
}

export function readFrequency(cells: Cells): Span | undefined {
  const claims = frequencyClaims(cells);
  if (claims.length > 0) return spanOfAll(cells, claims);
  const named = bandsOf(cells.scope);
  if (named.length > 0) return byName(cells, named);
  const [column] = cells.plan.columns.frequency;
  if (column) return cells.fail("missing-value", column, "is missing. Enter the frequency.");
  cells.report(
    "missing-frequency",
    "error",
    undefined,
    "No frequency is given for this power, and no band is named. Enter the frequency.",
  );
  cells.failed = true;
  return undefined;
}
