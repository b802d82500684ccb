// The doubts in the words of a transmitter's own row.
import { address, type Cell } from "../../documents/index.ts";
import { keyOf } from "../finding.ts";
import { type Claim, type Doubting, doubtingIn, exposureIn, namesRadio, scopeIn } from "../lexicon/index.ts";
import type { Doubt } from "../link/index.ts";
import { remembered } from "../remembered.ts";
import type { Plan } from "./plan.ts";
import type { Entry } from "./transmission.ts";

type Reader = (text: string) => readonly Doubting[];

const NONE: readonly never[] = [];
const WORDED: readonly Claim["meaning"][] = [undefined, "ignore", "exposure", "population", "mode"];
const isWorded = ({ meaning, given, mapped }: Claim) =>
  !given && !(mapped && meaning === "ignore") && WORDED.includes(meaning);

/** A radio's name as a mode, or one word for an exposure, says no more than that. */
function isPlainLabel(meaning: Claim["meaning"], text: string): boolean {
  if (meaning === "exposure") return /^\w+$/.test(text) && !!exposureIn(text);
  return meaning === "mode" && text.split(" ").length <= 3 && namesRadio(scopeIn(text));
}

/** Under a heading that we don't know, a cell is also read as that heading's value: "Worn: yes". */
function readerOf({ meaning, text: heading }: Claim): Reader {
  return remembered((text) => {
    if (isPlainLabel(meaning, text)) return NONE;
    const own = doubtingIn(text);
    return own.length > 0 || meaning || !/\p{L}/u.test(text) ? own : doubtingIn(`${heading}: ${text}`);
  });
}

const readers = new WeakMap<Plan["lane"], { index: number; read: Reader }[]>();

function readersOf({ lane }: Plan) {
  const own =
    readers.get(lane) ?? lane.filter(isWorded).map((column) => ({ index: column.index, read: readerOf(column) }));
  if (!readers.has(lane)) readers.set(lane, own);
  return own;
}

function doubtsAt({ plan, source, product }: Entry, index: number, read: Reader): readonly Doubt[] {
  const cell: Cell | undefined = source.cells[index];
  const found = typeof cell === "string" && cell ? read(cell) : NONE;
  return found.length === 0
    ? NONE
    : found.map((one) => ({ ...one, product: keyOf(product), sheet: plan.sheet, cell: address(index, source.number) }));
}

export function doubtsInRow(entry: Entry): Doubt[] {
  const doubts: Doubt[] = [];
  const { plan, source } = entry;
  for (const { index, read } of readersOf(plan)) for (const one of doubtsAt(entry, index, read)) doubts.push(one);
  for (let index = plan.part.block.width; index < source.cells.length; index++)
    doubts.push(...doubtsAt(entry, index, doubtingIn));
  return doubts;
}
