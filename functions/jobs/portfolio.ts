// The portfolio workbook, which is made from the index.
import type { PortfolioFile } from "../../core/report/portfolio/portfolio-workbook.ts";
import { PORTFOLIO } from "../store/keys.ts";
import { putWritten } from "../store/scratch.ts";
import type { Services } from "./services.ts";
import { type Index, readIndex, statesIn, writeIndex } from "./state-index.ts";

const MOST_TRIES = 4;

const portfolioOf = (index: Index): PortfolioFile[] =>
  statesIn(index)
    .flatMap(({ path, summary }) => (summary ? { ...summary, path } : []))
    .sort((a, b) => (a.path < b.path ? -1 : 1));

/** Brings the index up to date, and writes the portfolio anew if any upload's state has changed. */
export async function refreshPortfolio(services: Services, mostReads?: number): Promise<Index> {
  const { store } = services;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    // Its version is read before the states, so a workbook made from later states fails our condition.
    const workbook = await store.head(PORTFOLIO);
    const index = await readIndex(services, mostReads);
    if (workbook && !index.hasChanged) return index;
    const { writePortfolio } = await import("../../core/report/portfolio/portfolio-workbook.ts");
    // While a large index is being rebuilt, the old workbook is better than a part of the new.
    const isPartial = [...index.unread].some((key) => !index.copies.has(key));
    const write = () =>
      putWritten(store, PORTFOLIO, (to) => writePortfolio(portfolioOf(index), to), workbook?.version ?? null);
    if ((isPartial || (await write())) && (await writeIndex(store, index))) return index;
  }
  throw new Error("Another process keeps writing the portfolio");
}
