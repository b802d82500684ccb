// Whether the lab's own results follow from the figures as they were read, in the words of every report.
import type { Proofs } from "../audit/proof/proof.ts";
import { count, grouped, listed } from "./words.ts";

/** Of one row, or of a file whose rows all have that proof. */
export const PROOF_SENTENCES: Record<keyof Proofs, string> = {
  reproduced: "The lab's results follow from these figures.",
  differs: "The lab's results do not follow from these figures.",
  none: "No result of the lab confirms these figures.",
};

/** Under the heading "The lab's results". */
export const PROOF_WORDS: Record<keyof Proofs, string> = {
  reproduced: "Follow",
  differs: "Differ",
  none: "None checked",
};

/** Undefined for a file without rows. */
export function proofSentence(proofs: Proofs): string | undefined {
  const { reproduced, differs, none } = proofs;
  const rows = reproduced + differs + none;
  if (rows === 0) return undefined;
  const only = (Object.keys(proofs) as (keyof Proofs)[]).find((proof) => proofs[proof] === rows);
  if (only) return PROOF_SENTENCES[only];
  const [start, share] = reproduced > 0 ? [PROOF_SENTENCES.reproduced, reproduced] : [PROOF_SENTENCES.differs, differs];
  const rest = listed([
    ...(reproduced > 0 && differs > 0 ? [`they differ on ${grouped(differs)}`] : []),
    ...(none > 0 ? [`none could be checked on ${grouped(none)}`] : []),
  ]);
  return `${start.slice(0, -1)} on ${grouped(share)} of ${count(rows, "row")}; ${rest}.`;
}
