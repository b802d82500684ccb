// Signs in a row that its power may be higher than its columns say. They bear on the verdict only where they would change it.

import { textOf } from "../../documents/index.ts";
import { amountsIn } from "../../quantities/figure.ts";
import { fromDb } from "../../quantities/numbers.ts";
import type { Column } from "../columns/column.ts";
import { MIMO, technologyIn, toleranceIn } from "../columns/phrases.ts";
import { remembered } from "../remembered.ts";
import type { Power } from "../transmission.ts";
import type { Cells } from "./cells.ts";

const MOST_CHAINS = 64;

const chainsNamedBy = remembered((mode) =>
  MIMO.test(mode) && technologyIn(mode) !== "gsm"
    ? Number(/(?<![\d.])([2-8]) ?(?:tx|x ?\d)/i.exec(mode)?.[1] ?? 2)
    : undefined,
);

/** How many chains a row's own column or its mode names. */
export function chainCountOf(cells: Cells): number | undefined {
  const [column] = cells.filled("chain-count");
  if (!column) return chainsNamedBy(cells.labels.mode ?? "");
  const count = Number.parseInt(textOf(cells.at(column)), 10);
  return count >= 1 && count <= MOST_CHAINS ? count : cells.fail("out-of-range", column, "is not a number of chains.");
}

const saidIn = remembered((remark) => ({
  powerMw: /limit|thresh/i.test(remark)
    ? 0
    : Math.max(0, ...amountsIn(remark).map(({ value, unit }) => (unit.kind === "power" ? unit.toBase(value) : 0))),
  toleranceDb: Number.parseFloat(toleranceIn(remark)?.slice(1).replace(",", ".") ?? "0"),
}));

function factorFrom(cells: Cells, column: Column, power: Power): number {
  if (column.unit?.kind === "ratio") return fromDb(Math.min(30, cells.figure(column, true)?.value ?? 0));
  const { powerMw, toleranceDb } = saidIn(textOf(cells.at(column)));
  return Math.max(
    powerMw / Math.max(power.maximumMw, power.eirpMw / power.duty),
    power.hasTuneUp ? 1 : fromDb(toleranceDb),
  );
}

/** A MIMO row whose power may be that of one chain: it has a column that names the chain, or a twin that was not added. */
function unaddedChains(cells: Cells, { column, chains, radiated }: Power): number {
  const { columns } = cells.plan;
  if (chains > 1 || radiated || column.tags.has("total")) return 1;
  if (columns.label.length === 0 && columns.power.length < 2) return 1;
  const namesChain = cells
    .filled("label")
    .some((label) => label.tags.has("antenna") && /^\D*\d$|^[a-d]$|^main$|^aux$/i.test(textOf(cells.at(label))));
  const [own, ...twins] = [column, ...cells.filled("power").filter((other) => other !== column)];
  const wordsOf = ({ tags }: Column) => [...tags].filter((tag) => tag !== "chain").join();
  const isTwin = (other: Column) => other.unit === own.unit && wordsOf(other) === wordsOf(own);
  return namesChain || twins.some(isTwin) ? (chainCountOf(cells) ?? 1) : 1;
}

export function addDoubts(cells: Cells, power: Power): void {
  for (const column of cells.plan.asides) {
    const factor = factorFrom(cells, column, power);
    if (factor > 1.01)
      cells.alternative(
        false,
        factor,
        factor,
        column,
        `${column.given?.origin ?? "This cell"} may raise the power, and was not used. Put its figure in a column for power or tolerance.`,
      );
  }
  const chains = unaddedChains(cells, power);
  if (chains > 1)
    cells.alternative(
      false,
      chains,
      chains,
      power.column,
      "This MIMO row may give the power of one chain only. Give each chain a column, or the total.",
    );
}
