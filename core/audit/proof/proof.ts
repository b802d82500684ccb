// Whether the lab's own results follow from the figures that we have read.
import type { Claim, Entry, Finding } from "../../intake/index.ts";
import type { Checked } from "../stated/check.ts";

export type Proof = "reproduced" | "differs" | "none";
/** How many rows have each proof. */
export type Proofs = Record<Proof, number>;

export const noProofs = (): Proofs => ({ reproduced: 0, differs: 0, none: 0 });

const SLIPS = new Set(["stated-mismatch", "wrong-power-basis"]);
const ACCUSATIONS = new Set([...SLIPS, "wrong-method", "exceeds-tune-up"]);

const isSlip = ({ code }: Finding) => SLIPS.has(code);

/** Whether a finding blames the lab's arithmetic. A misreading of ours would give the same. */
export const isAccusation = ({ code }: Finding): boolean => ACCUSATIONS.has(code);

/** A limit that is right is no result. */
export const isResult = ({ column }: { column: Claim }): boolean => column.meaning !== "stated-threshold";

export function proofOf({ findings, converted }: Entry, checked: Checked | undefined): Proof {
  if (findings.some(isSlip) || checked?.findings.some(isSlip)) return "differs";
  for (const figure of checked?.followed ?? []) if (isResult(figure)) return "reproduced";
  return converted.length > 0 ? "reproduced" : "none";
}
