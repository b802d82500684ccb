// Holds each candidate for a table against the lab's results. Words and units propose, and arithmetic only chooses.
import { type Candidate, type Chooser, type Claim, type Entry, isStated } from "../../intake/index.ts";
import { PROOF_WEIGHT, weightOf } from "../../quantities/agreement.ts";
import type { Edition } from "../../rules/edition.ts";
import { readingsOf } from "../readings.ts";
import { checkStated } from "../stated/check.ts";
import { isAccusation, isResult } from "./proof.ts";

/** What one row shows under one candidate. */
interface Evidence {
  /** The lab's figures that follow, and how many do not. */
  followed: Entry["converted"];
  differing: number;
  /** The power that governs. */
  governing: Claim;
}

interface Tried {
  candidate: Candidate;
  /** Of the rows that can be read. */
  rows: Evidence[];
  merit: number;
}

function evidenceOf(entry: Entry, editions: readonly Edition[]): Evidence[] {
  const { transmission } = entry;
  if (!transmission) return [];
  const { followed, findings } = checkStated(entry, transmission, readingsOf(transmission), editions);
  return [
    {
      followed: [...entry.converted, ...followed],
      differing: [...entry.findings, ...findings].filter(isAccusation).length,
      governing: transmission.power.column,
    },
  ];
}

const weighed = (figures: Evidence["followed"]) => figures.reduce((sum, { printed }) => sum + weightOf(printed), 0);
const proofIn = ({ rows }: Tried) => weighed(rows.flatMap(({ followed }) => followed.filter(isResult)));
const differs = ({ rows }: Tried) => rows.some(({ differing }) => differing > 0);

function tried(candidate: Candidate, editions: readonly Edition[]): Tried {
  const rows = candidate.entries.flatMap((entry) => evidenceOf(entry, editions));
  // A lab may slip, so a figure that differs counts for less than one that follows.
  const merit = rows.reduce((sum, row) => sum + weighed(row.followed) - row.differing * (PROOF_WEIGHT - 1), 0);
  return { candidate, rows, merit };
}

/** A power or a result must have its part in the arithmetic. That the rest adds up without it proves nothing. */
function takesPart(claim: Claim, { rows }: Tried): boolean {
  if (!isStated(claim.meaning) && !(claim.meaning && claim.unit?.kind === "power")) return true;
  const isIn = ({ governing, followed }: Evidence) =>
    claim === governing || followed.some(({ column, from }) => (claim === column) !== (claim === from));
  return rows.filter(isIn).length * 2 > rows.length;
}

const isBorneOut = (one: Tried) =>
  one.rows.some(({ followed }) => followed.length > 0) && one.candidate.changed.every((claim) => takesPart(claim, one));

const bestFirst = (a: Tried, b: Tried) =>
  b.rows.length - a.rows.length || b.merit - a.merit || a.candidate.changed.length - b.candidate.changed.length;

export const chooserFor =
  (editions: readonly Edition[]): Chooser =>
  (suggested, others) => {
    const first = tried(suggested, editions);
    const ranked = [
      first,
      ...others()
        .map((one) => tried(one, editions))
        .filter(isBorneOut),
    ].sort(bestFirst);
    const top = ranked[0] as Tried;
    const best = ranked.filter((one) => bestFirst(one, top) === 0);
    const isProved = proofIn(top) >= PROOF_WEIGHT || (!differs(top) && top.merit >= PROOF_WEIGHT);
    const standing = isProved
      ? best
      : first.rows.length < suggested.entries.length
        ? [first]
        : new Set([...best, first]);
    const isInDoubt = isProved ? best.length > 1 && differs(top) : differs(first);
    return { candidates: [...standing].map(({ candidate }) => candidate), isInDoubt };
  };
