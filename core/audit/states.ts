// The state in which each figure of a file has ended.
import { textOf } from "../documents/index.ts";
import { type Claim, holdsFigures, isStated, MEANINGS, type Placed, unitOfClaim } from "../intake/index.ts";
import type { Outcome } from "./audit.ts";

export type State = "used" | "recomputed" | "explained" | "no worse" | "open";

type Ending = [state: State, why: string];

const OPEN: Ending = ["open", "In the worst role that its unit allows, it changes a verdict. See Findings."];
const NO_WORSE: Ending = ["no worse", "In the worst role that its unit allows, it changes no verdict."];

/** What its words alone settle. */
function byWords({ excuse }: Claim): Ending | undefined {
  return excuse && ["explained", `It is ${excuse.why}.`];
}

/** Of a figure that stands outside the tables of transmitters; undefined for a claim that is no figure. */
export function stateOf({ claim, marks }: Placed, { survey, openAt, setAside }: Outcome): Ending | undefined {
  const { given, meaning } = claim;
  const place = `${given?.sheet}!${given?.address}`;
  if (
    !given ||
    claim.remark ||
    !(holdsFigures(meaning) || unitOfClaim(claim) || openAt.has(place)) ||
    !/\d/.test(textOf(given.cell))
  )
    return undefined;
  if (survey.used.has(given)) return ["used", `${MEANINGS[meaning ?? "power"]}.`];
  const own = byWords(claim);
  if (own) return own;
  if (setAside.has(place)) return ["explained", `It was set aside: ${setAside.get(place)}`];
  if (openAt.has(place) && !marks.repeated && !given.inPassing) return OPEN;
  if (marks.besideAverage) return ["explained", "It is a peak, beside the average of the same radio."];
  if (marks.repeated) return ["recomputed", "A row has the same figure."];
  if (given.inPassing) return ["explained", "It says which band is meant."];
  return isStated(meaning) ? ["recomputed", `${MEANINGS[meaning ?? "label"]}.`] : NO_WORSE;
}

/** Of the figures in a column that no formula takes. `isOpen`: one of them is. */
export const stateOfColumn = (column: Claim, isOpen: boolean): Ending =>
  isOpen ? OPEN : (byWords(column) ?? NO_WORSE);
