// How many chains a row has, and whether its power is that of all of them.
import { textOf } from "../../documents/index.ts";
import { type Claim, chainsIn, wordingOf } from "../lexicon/index.ts";
import type { Cells } from "./cells.ts";
import type { Power } from "./transmission.ts";

const MOST_CHAINS = 64;

const SINGLE = ["Bluetooth", "802.15.4", "LoRa", "NFC"];

/** A count that names no radio is not about one that has a single chain by its nature, nor about a SISO mode. */
function countsFor(cells: Cells): readonly Claim[] {
  const own = cells.filled("chain-count");
  if (own.length > 0 || cells.offers.length === 0 || /siso/i.test(cells.labels.mode ?? "")) return own;
  return cells
    .stated("chain-count")
    .filter(
      ({ scope }) =>
        scope.technologies.length > 0 || !cells.scope.technologies.some(({ radio }) => SINGLE.includes(radio)),
    );
}

/** How many chains the row, or else the file, names. */
export function chainCountOf(cells: Cells): number | undefined {
  const mode = cells.labels.mode ?? "";
  if (cells.plan.columns["chain-count"].length === 0 && (cells.offers.length === 0 || chainsIn(mode)))
    return chainsIn(mode);
  let most: number | undefined;
  for (const claim of countsFor(cells)) {
    const count = chainsIn(textOf(cells.at(claim))) ?? Number.parseInt(textOf(cells.at(claim)), 10);
    if (!(count >= 1 && count <= MOST_CHAINS)) return cells.fail("out-of-range", claim, "is not a number of chains.");
    most = Math.max(most ?? 1, count);
  }
  return most ?? chainsIn(mode);
}

/** Where the file says both, of different modes, it is left open. */
export function correlationOf(cells: Cells): "correlated" | "uncorrelated" | undefined {
  const said = (["correlated", "uncorrelated"] as const).filter((what) => cells.says(what));
  return said.length === 1 ? said[0] : undefined;
}

/** A power that may be one chain's: its row names a chain, it has a twin that was not added, or a count stands beside it. */
export function doubtChains(cells: Cells, { column, chains, radiated }: Power): void {
  const { columns } = cells.plan;
  if (chains > 1 || column.tags.has("total")) return;
  if (
    columns.label.length + columns["chain-count"].length + cells.offers.length === 0 &&
    columns.power.length < 2 &&
    !column.tags.has("perChain") &&
    !/\d/.test(cells.labels.mode?.slice(-1) ?? "")
  )
    return;
  const namesChain =
    cells
      .filled("label")
      .some(
        (label) => label.tags.has("antenna") && /^\D*\d$|^[a-d]$|^main$|^aux$/i.test(textOf(cells.at(label)).trim()),
      ) ||
    (wordingOf(cells.labels.mode ?? "").tags.has("chain") && !/\d ?\+/.test(cells.labels.mode ?? ""));
  const wordsOf = ({ tags }: Claim) => [...tags].filter((tag) => tag !== "chain").join();
  const hasTwin = cells
    .filled("power")
    .some((other) => other !== column && other.unit === column.unit && wordsOf(other) === wordsOf(column));
  const counted = countsFor(cells).some(({ given }) => !given?.inProse || !chainsIn(cells.labels.mode ?? ""));
  const count =
    chainCountOf(cells) ??
    (column.tags.has("perChain") ||
    (namesChain &&
      cells.offers.some(
        ({ claim: { remark } }) => remark?.says === "together" && wordingOf(remark.words).tags.has("accessory"),
      ))
      ? 2
      : 1);
  if (count > 1 && (namesChain || (!radiated && (hasTwin || counted || column.tags.has("perChain")))))
    cells.alternative(
      column,
      `This may be the power of one of ${count} chains only. Give each chain a column, or call it the total.`,
      { powerFactor: count },
    );
}
