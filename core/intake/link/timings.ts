// The duty that a sheet's times give, where they stand under headings or in lines of their own.
import { type Cell, textOf } from "../../documents/index.ts";
import { fold } from "../../quantities/fold.ts";
import { type Claim, isTime, timingIn } from "../lexicon/index.ts";

interface Labelled {
  label: string;
  index: number;
  cell: Cell | undefined;
}

const LONGEST = 80;

export class Timings {
  #lone: { row: number; text: string } | undefined;

  /** A time by itself, such as a frame's length, is read with one in the next row. */
  claimsIn(row: number, cells: readonly Labelled[]): Claim[] {
    const times = cells
      .map(({ label, index, cell }) => ({ index, text: `${label} ${textOf(cell)}` }))
      .filter(({ text }) => text.length <= LONGEST && isTime(fold(text)));
    const [first] = times;
    const earlier = times.length === 1 && this.#lone?.row === row - 1 ? [this.#lone] : [];
    this.#lone = first && times.length === 1 ? { row, text: first.text } : undefined;
    if (!first || earlier.length + times.length < 2) return [];
    const text = [...earlier, ...times].map((one) => one.text).join(", ");
    return timingIn(fold(text)).map((claim) => ({ ...claim, index: first.index }));
  }
}
