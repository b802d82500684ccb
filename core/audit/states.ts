// The state in which each figure of a file has ended.
import { textOf } from "../documents/index.ts";
import {
  type Claim,
  type Excused,
  excerpt,
  holdsFigures,
  isStated,
  looseFigure,
  MEANINGS,
  type Placed,
  unitOfClaim,
} from "../intake/index.ts";
import type { Outcome } from "./audit.ts";

export type State = "used" | "recomputed" | "explained" | "no worse" | "open";

type Ending = [state: State, why: string];

const OPEN: Ending = ["open", "In the worst role that its unit allows, it changes a verdict. See Findings."];
const NO_WORSE: Ending = ["no worse", "In the worst role that its unit allows, it changes no verdict."];

/** An excuse as every report gives it: its reason, its id and the words that fired. */
export const excuseOf = ({ id, why, words }: Excused): string =>
  `It is ${why} (excuse ${id}${words.trim() && `, by “${excerpt(words)}”`}).`;

/** What its words alone settle. */
const byWords = ({ excuse }: Claim): Ending | undefined => excuse && ["explained", excuseOf(excuse)];

const dismissed = (reason: string | undefined): Ending | undefined =>
  reason === undefined ? undefined : ["explained", `It was set aside: ${reason}`];

/** Of a figure that is no column; undefined for a claim that is no figure. */
export function stateOf(
  claim: Claim,
  marks: Partial<Placed["marks"]>,
  { survey, openAt, setAside }: Outcome,
): Ending | undefined {
  const { given, meaning } = claim;
  const place = `${given?.sheet}!${given?.address}`;
  if (
    !given ||
    claim.remark ||
    !(holdsFigures(meaning) || unitOfClaim(claim) || openAt.has(place) || (claim.excuse && looseFigure(given.cell))) ||
    !/\d/.test(textOf(given.cell))
  )
    return undefined;
  if (survey.used.has(given)) return ["used", `${MEANINGS[meaning ?? "power"]}.`];
  const own = byWords(claim) ?? dismissed(setAside.get(place));
  if (own) return own;
  if (openAt.has(place) && !marks.repeated && !given.inPassing) return OPEN;
  if (marks.besideAverage) return ["explained", "It is a peak, beside the average of the same radio."];
  if (marks.repeated) return ["recomputed", "A row has the same figure."];
  if (given.inPassing) return ["explained", "It says which band is meant."];
  return isStated(meaning) ? ["recomputed", `${MEANINGS[meaning ?? "label"]}.`] : NO_WORSE;
}

/** Of the figures in a column that no formula takes. `isOpen`: one of them is. `reason`: the user's, for setting them aside. */
export const stateOfColumn = (column: Claim, isOpen: boolean, reason?: string): Ending =>
  isOpen ? OPEN : (byWords(column) ?? dismissed(reason) ?? NO_WORSE);
