// Holds each candidate for a table against the lab's results. Words and units propose, and arithmetic only chooses.
import type { Candidate, Chooser } from "../../intake/index.ts";
import { PROOF_WEIGHT, weightOf } from "../../quantities/agreement.ts";
import type { Edition } from "../../rules/edition.ts";
import { readingsOf } from "../readings.ts";
import { checkStated } from "../stated/check.ts";
import { isAccusation } from "./proof.ts";

interface Tried {
  candidate: Candidate;
  /** How many of its rows can't be read, the weight of the lab's figures that follow, and how many do not. */
  unread: number;
  followed: number;
  differing: number;
}

function tried(candidate: Candidate, editions: readonly Edition[]): Tried {
  const tally = { candidate, unread: 0, followed: 0, differing: 0 };
  for (const entry of candidate.entries) {
    const { transmission } = entry;
    if (!transmission) {
      tally.unread++;
      continue;
    }
    const { followed, findings } = checkStated(entry, transmission, readingsOf(transmission), editions);
    tally.followed += [...followed].reduce((sum, { printed }) => sum + weightOf(printed), entry.converted);
    tally.differing += [...entry.findings, ...findings].filter(isAccusation).length;
  }
  return tally;
}

const meritOf = ({ followed, differing }: Tried) => followed - differing * PROOF_WEIGHT;
const bestFirst = (a: Tried, b: Tried) =>
  a.unread - b.unread || meritOf(b) - meritOf(a) || a.candidate.changes - b.candidate.changes;

export const chooserFor =
  (editions: readonly Edition[]): Chooser =>
  (candidate, others) => {
    const first = tried(candidate, editions);
    const rivals = others()
      .map((one) => tried(one, editions))
      .filter(({ followed }) => followed > 0);
    const ranked = [first, ...rivals].sort(bestFirst);
    const best = ranked.filter((one) => bestFirst(one, ranked[0] as Tried) === 0);
    const { followed, differing } = ranked[0] as Tried;
    if (followed >= PROOF_WEIGHT)
      return { candidates: best.map((one) => one.candidate), isInDoubt: best.length > 1 && differing > 0 };
    const standing = first.unread > 0 ? [first] : new Set([...best, first]);
    return { candidates: [...standing].map((one) => one.candidate), isInDoubt: first.differing > 0 };
  };
