// Gathers lines and sentences into records, each about one transmitter or one set of them.
import { textOf } from "../../documents/index.ts";
import { fold } from "../../quantities/fold.ts";
import {
  type Claim,
  holdsPower,
  isStated,
  namesRadio,
  PLACEHOLDER,
  scopeIn,
  unitOfClaim,
  wholeBandIn,
} from "../lexicon/index.ts";
import { isBlank, isFigure } from "../structure/index.ts";
import { Fit, fitOf } from "./fit.ts";
import { hasPower, type Lane, unfold } from "./lanes.ts";
import { reconcile } from "./neighbours.ts";
import type { Note, Part } from "./outline.ts";
import type { Placed } from "./pool.ts";

/** Lines that state a power. Whether they are a row of their own may hang on what the tables hold. */
export interface Form {
  part: Part;
  /** The claims that are its own. */
  placed: Placed[];
  /** How much it says. */
  weight: number;
}

const LONGEST_RUN = 400;

const isPower = ({ meaning }: Claim) => holdsPower(meaning);
const isFrequency = ({ meaning, given }: Claim) => meaning === "frequency" && !given?.inPassing;
const isName = ({ meaning }: Claim) => meaning === "product" || meaning === "radio" || meaning === "mode";
const labelOf = (claim: Claim) =>
  `${claim.meaning} ${claim.given?.inProse ? [...claim.tags].filter((tag) => tag !== "end") : claim.plain} ${unitOfClaim(claim)?.symbol}`;

/** Whether a line says again what the run has said, and so belongs to the next. */
function repeats({ claims }: Note, run: Note[]): boolean {
  const earlier = run.flatMap((note) => note.claims);
  const said = (claim: Claim) =>
    earlier.some(
      (other) =>
        labelOf(other) === labelOf(claim) &&
        (!claim.given?.inProse || textOf(other.given?.cell) !== textOf(claim.given.cell)),
    );
  const again = (claim: Claim) =>
    earlier.some(
      (other) =>
        isFrequency(other) &&
        unitOfClaim(other) === unitOfClaim(claim) &&
        ![other, claim].some(({ tags }) =>
          ["end", "max", "range", "band", "including"].some((tag) => tags.has(tag as "end")),
        ),
    );
  if (!earlier.some(isPower))
    return (
      claims.some((claim) => isFrequency(claim) && said(claim)) && earlier.some(({ meaning }) => meaning === "gain")
    );
  return claims.some(
    (claim) =>
      ((isPower(claim) || isFrequency(claim) || isName(claim)) &&
        said(claim) &&
        !(
          isPower(claim) &&
          run
            .at(-1)
            ?.claims.some(
              (other) =>
                isPower(other) &&
                other.index === claim.index &&
                other.text === claim.text &&
                claim.index > 0 &&
                namesRadio(claim.scope),
            )
        )) ||
      (isFrequency(claim) && again(claim) && !claim.given?.inProse),
  );
}

const radiosIn = (claims: Claim[]) =>
  claims
    .filter((claim) => isPower(claim) || claim.meaning === "frequency")
    .map(({ scope }) => scope)
    .filter(namesRadio);

/** Whether a paragraph gives the power of a radio that the run, which has a power already, is not about. */
function turnsToOther({ claims }: Note, run: Note[]): boolean {
  const own = claims.some((claim) => isPower(claim) && claim.given?.inProse) ? radiosIn(claims) : [];
  const earlier = own.length > 0 ? run.flatMap((note) => note.claims) : [];
  const theirs = earlier.some(isPower) ? radiosIn(earlier) : [];
  return theirs.length > 0 && own.every((one) => theirs.every((other) => fitOf(one, other) === Fit.no));
}

/** Where the next run began, once a line has shown that there is one: at a break, or with the same label as this one. */
function startOfNext(run: Note[], note: Note): number {
  const all = [...run, note];
  const whole = Math.max(...[isPower, isFrequency].map((test) => run.findIndex(({ claims }) => claims.some(test))));
  const opener = run.find(({ claims }) => claims.length > 0)?.claims[0]?.meaning;
  const later = (fits: (one: Note) => boolean) => all.findLastIndex((one, at) => at > whole && fits(one));
  return (
    [
      later(({ afterGap, kind }) => afterGap || kind === "title"),
      later(({ claims }) => claims[0]?.meaning === opener),
    ].find((at) => at > 0) ?? run.length
  );
}

/** Cuts the notes that stand between two tables into runs. A heading, or a title that names a radio, begins one. */
export function runsOf(notes: readonly Note[]): Note[][] {
  const runs: Note[][] = [];
  let run: Note[] = [];
  for (const note of notes) {
    const begins =
      note.heading ||
      (note.kind === "title" && namesRadio(scopeIn(note.text))) ||
      note.sheet !== run[0]?.sheet ||
      (note.kind === "list") !== (run.at(-1)?.kind === "list");
    if (begins || run.length >= LONGEST_RUN) runs.push(run.splice(0));
    else if (note.kind !== "list" && note.claims.length > 0 && (repeats(note, run) || turnsToOther(note, run)))
      runs.push(run.splice(0, startOfNext(run, note)));
    run = [...run, note];
  }
  return [...runs, run].filter((one) => one.length > 0);
}

/** Whether a run states a power, and is no empty template. A figure in watts or dBm beside a frequency is one, whatever its words. */
export function statesPower(run: Note[]): boolean {
  const claims = run.filter(({ kind, terms }) => kind !== "list" && !terms).flatMap((note) => note.claims);
  const hasFrequency = claims.some(({ meaning, given }) => meaning === "frequency" && isFigure(given?.cell));
  return claims.some((claim) =>
    isPower(claim)
      ? isFigure(claim.given?.cell) || (hasFrequency && !isBlank(claim.given?.cell))
      : hasFrequency &&
        unitOfClaim(claim)?.kind === "power" &&
        (!claim.meaning || claim.meaning === "stated-power" || claim.meaning === "tune-up"),
  );
}

const isBandName = (claim: Claim) => isFrequency(claim) && !!wholeBandIn(textOf(claim.given?.cell));

/** Whether a claim is the name of the band in which another gives a frequency. */
const namesBandOf = (name: Claim, other: Claim) =>
  !name.slots &&
  isBandName(name) &&
  isFrequency(other) &&
  !isBandName(other) &&
  fitOf(name.scope, other.scope) === Fit.yes;

/** The transmitters of a form. They have copies of its claims, since their neighbours may change what those mean. */
export function formLanes({ placed }: Form): Lane[] {
  const all = placed
    .map(({ claim }) => claim)
    .filter(({ remark, meaning, tags }) => !remark && (meaning !== "ignore" || !tags.has("identity")));
  // A choice of units that was left empty says nothing, nor does a band's name beside its frequencies.
  const isEmptyChoice = (claim: Claim) =>
    !isFigure(claim.given?.cell) &&
    !claim.slots &&
    isBlank(claim.given?.cell) &&
    all.some((other) => other.meaning === claim.meaning && isFigure(other.given?.cell));
  const isAbout = (claim: Claim) =>
    claim.given?.inPassing ? all.some(isFrequency) : all.some((other) => namesBandOf(claim, other));
  const record = all
    .filter((claim) => !isEmptyChoice(claim) && !isAbout(claim))
    .map((claim) => ({ ...claim, unit: claim.unit ?? unitOfClaim(claim) }));
  return unfold(reconcile(record, ({ given }) => [given?.cell ?? ""]))
    .filter(hasPower)
    .filter((lane) =>
      lane.some(({ meaning, given }) => (holdsPower(meaning) || meaning === "frequency") && !isBlank(given?.cell)),
    );
}

const has = ({ placed }: Form, test: (claim: Claim) => unknown) => placed.some(({ claim }) => test(claim));
const isResult = ({ meaning }: Claim) => isStated(meaning) && meaning !== "stated-verdict" && meaning !== "stated-sum";

/** A labelled power with its own frequency, and a distance or a result, is a row whatever else the file holds. */
export const isSurelyRow = (form: Form): boolean =>
  has(form, (claim) => isPower(claim) && !claim.given?.inProse && !PLACEHOLDER.test(fold(textOf(claim.given?.cell)))) &&
  has(form, isFrequency) &&
  has(form, (claim) => claim.meaning === "distance" || isResult(claim));

/** Any other form is a row if no row stands for its radio. Else its figures are claims about those rows. */
export function isStillRow(form: Form): boolean {
  const powers = form.placed
    .filter(({ claim }) => unitOfClaim(claim)?.kind === "power" || isPower(claim))
    .filter(({ claim }) => claim.meaning !== "ignore" && claim.meaning !== "stated-threshold");
  if (powers.some(({ marks }) => !marks.covered)) return true;
  const fresh = powers.filter(({ marks, claim }) => !marks.repeated && isPower(claim) && isFigure(claim.given?.cell));
  const isLabelled = fresh.some(({ claim }) => !claim.given?.inProse);
  if (fresh.length === 0 || fresh.length < powers.filter(({ claim }) => isPower(claim)).length - 1) return false;
  if (has(form, isResult) || (isLabelled && has(form, isFrequency) && fresh.some(({ marks }) => !marks.exceeded)))
    return true;
  return fresh.some(({ marks, claim }) => !marks.inTable && (namesRadio(claim.scope) || has(form, isFrequency)));
}
