// The radios that a file's description lists, held against those that its rows evaluate.

import { textOf } from "../../documents/index.ts";
import { inOneBand } from "../../quantities/bands.ts";
import { show } from "../../quantities/numbers.ts";
import type { Finding } from "../finding.ts";
import {
  bandsIn,
  bandsOf,
  type Claim,
  givenClaim,
  hints,
  namesRadio,
  namesReceiver,
  type Place,
  type Scope,
  scopeIn,
  unitOfClaim,
} from "../lexicon/index.ts";
import { looseFigure } from "../structure/index.ts";
import { Fit, fitOf } from "./fit.ts";
import { newMarks, type Placed } from "./pool.ts";

/** A range this wide is that of a rule or an instrument. */
const WIDEST = 30;

/** One scope for each radio, and for each band of Wi-Fi or of a radio that is not named. */
function eachRadio(scope: Scope): Scope[] {
  const bands = scope.bands.filter(({ lowMHz, highMHz }) => highMHz < lowMHz * WIDEST);
  if (scope.technologies.length === 0) return bands.map((band) => ({ technologies: [], bands: [band] }));
  const radios = new Set(scope.technologies.map(({ radio }) => radio));
  return [...radios].flatMap((radio) => {
    const technologies = scope.technologies.filter((one) => one.radio === radio);
    const isSure = technologies.filter((one) => one.bands.length === 1);
    const own =
      radio !== "Wi-Fi"
        ? []
        : bands.length > 0
          ? bands.filter(({ lowMHz }) => lowMHz > 2300)
          : bandsOf({ technologies: isSure, bands: [] });
    return own.length > 0
      ? own.map((band) => ({ technologies, bands: [band] }))
      : [{ technologies, bands: radios.size === 1 && radio !== "Cellular" && radio !== "LoRa" ? bands : [] }];
  });
}

/** Less than this is an unwanted emission. */
const LEAST_MW = 0.01;

function givesPower(claim: Claim): boolean {
  const [unit, figure] = [unitOfClaim(claim), looseFigure(claim.given?.cell)];
  const isFree = !claim.meaning || claim.meaning === "power";
  return isFree && unit?.kind === "power" && !!figure && unit.toBase(figure.value) >= LEAST_MW;
}

function listedBy({ claim, note }: Placed): readonly Scope[] {
  const { meaning, given, remark, tags, scope } = claim;
  const inList = (test: Claim["meaning"]) =>
    note.kind === "list" && note.claims.some((other) => other.meaning === test);
  if (remark?.says === "lists" || remark?.says === "together")
    return remark.parties.filter(({ technologies }) => technologies.length > 0);
  if (givesPower(claim) || (unitOfClaim(claim)?.kind === "sar" && hints(claim, "addition"))) return [scope];
  const isOfEmissions = note.kind === "list" && note.claims.some(({ excuse }) => excuse?.id === "unwanted-emission");
  if (note.rubric.isOnlyTried || note.rubric.inOtherTest || isOfEmissions) return [];
  if (
    meaning === "frequency" &&
    (!given?.inPassing || note.claims.some(givesPower)) &&
    !inList("gain") &&
    !tags.has("accessory")
  )
    return [scope];
  if (!meaning && unitOfClaim(claim)?.kind === "frequency" && note.claims.some(givesPower))
    return [{ technologies: [], bands: bandsIn(textOf(given?.cell), claim.unit) }];
  if (meaning === "radio") return [scopeIn(textOf(given?.cell))];
  return note.kind === "list" && claim === note.claims[0] && !inList("frequency") ? [{ ...scope, bands: [] }] : [];
}

/** A claim of its own for each radio that these claims list. The rows mark them as covered. */
export function listingsIn(all: readonly Placed[]): Placed[] {
  return all.flatMap((placed) => {
    const { given } = placed.claim;
    return listedBy(placed)
      .filter(namesRadio)
      .flatMap((scope) => (givesPower(placed.claim) && scope.bands.length === 1 ? scope : eachRadio(scope)))
      .map((scope) => ({
        ...placed,
        owner: undefined,
        marks: newMarks(),
        claim: givenClaim("", { ...given, cell: "" }, "ignore", {
          scope,
          tags: new Set(givesPower(placed.claim) ? ["power"] : []),
          remark: { says: "lists", parties: [scope], among: "named", words: "" },
        }),
      }));
  });
}

const nameOf = ({ technologies: [technology], bands: [band] }: Scope) =>
  [
    technology?.radio,
    band && `${show(band.lowMHz, 6)}${band.highMHz > band.lowMHz ? `–${show(band.highMHz, 6)}` : ""} MHz`,
  ]
    .filter(Boolean)
    .join(" at ");

/** Whether the words that name a radio call it a receiver. */
const onlyReceives = (scope: Scope, text: string) =>
  text
    .split(/[,;]| and /)
    .some(
      (part) =>
        namesReceiver(part) &&
        !/tx|transm/.test(part) &&
        namesRadio(scopeIn(part)) &&
        fitOf(scopeIn(part), scope) > Fit.maybe,
    );

/** A radio that the file names, and that no row stands for. */
interface Unevaluated {
  scope: Scope;
  place: Partial<Place> | undefined;
  product: string;
  isReceiver?: boolean;
}

export const unevaluatedOf = ({ claim: { scope, given, tags }, note, product }: Placed): Unevaluated => ({
  scope,
  place: given,
  product,
  isReceiver: !tags.has("power") && onlyReceives(scope, note.text.toLowerCase()),
});

const MOST_MISSING = 100;

/** A finding for each. It is only a note where the file says why there is no row. */
export function radiosNotEvaluated(
  radios: readonly Unevaluated[],
  all: readonly Placed[],
): { finding: Finding; product: string }[] {
  const excused = all.flatMap(({ claim }) => (claim.remark?.says === "elsewhere" ? claim.remark.parties : []));
  const missing: Unevaluated[] = [];
  for (const radio of radios) {
    const isKnown = ({ scope, product }: Unevaluated) =>
      product === radio.product &&
      fitOf(scope, radio.scope) !== Fit.no &&
      (scope.bands.length === 0 ||
        radio.scope.bands.every((band) => scope.bands.some((other) => inOneBand(band, other))));
    if (missing.length < MOST_MISSING && !missing.some(isKnown)) missing.push(radio);
  }
  return missing.map(({ scope, place, product, isReceiver }) => {
    const isExcused = isReceiver || excused.some((party) => fitOf(party, scope) !== Fit.no);
    const message = `The file lists ${nameOf(scope)}, and no row evaluates it. ${isExcused ? "The file says that it does not transmit, or is evaluated elsewhere." : "Add its rows, or say where it is evaluated."}`;
    const severity = isExcused ? "note" : "warning";
    return {
      product,
      finding: { code: "radio-not-evaluated", severity, sheet: place?.sheet, cell: place?.address, message },
    };
  });
}
