// The doubts in the remarks of a transmitter's own row.
import { address } from "../../documents/index.ts";
import { keyOf } from "../finding.ts";
import { answerIn, type Claim, type Doubting, doubtingIn } from "../lexicon/index.ts";
import type { Doubt } from "../link/index.ts";
import { remembered } from "../remembered.ts";
import type { Entry } from "./transmission.ts";

const NONE: readonly never[] = [];
const isYes = remembered((text) => answerIn(text) === true);
const holdsRemarks = ({ meaning, given, mapped }: Claim) => !given && !mapped && (!meaning || meaning === "ignore");

/** A "yes" says what its heading does. */
const doubtingAt = (cell: unknown, heading = ""): readonly Doubting[] =>
  typeof cell === "string" && cell ? doubtingIn(isYes(cell) ? heading : cell) : NONE;

export function doubtsInRow({ plan, source: { cells, number }, product }: Entry): readonly Doubt[] {
  let doubts: readonly Doubt[] = NONE;
  const read = (index: number, heading?: string) => {
    for (const one of doubtingAt(cells[index], heading))
      doubts = [...doubts, { ...one, product: keyOf(product), sheet: plan.sheet, cell: address(index, number) }];
  };
  for (const column of plan.asides) if (holdsRemarks(column)) read(column.index, column.text);
  for (let index = plan.part.block.width; index < cells.length; index++) read(index);
  return doubts;
}
