// Holds a thread to the limits on time.
import type { Worker } from "node:worker_threads";
import { exceeded, LIMITS } from "../limits.ts";
import type { Refusal } from "../refusal.ts";

const TICK_SECONDS = 0.25;

export interface Watch {
  /** The page that is being read, or 0. */
  readonly page: number;
  begin(page: number): void;
  stop(): void;
}

/**
 * A page is timed by the thread's CPU, so that a busy machine refuses nothing. Before Node 24.6 there is no such figure,
 * and ticks count. They do for the whole document too; unlike a clock, they stand still while the process is frozen.
 */
export function watch(worker: Worker, overrun: (refusal: Refusal) => void): Watch {
  let [page, elapsed] = [0, 0];
  let pageStart: number | undefined;
  const used = async () => {
    const usage = await worker.cpuUsage?.().catch(() => undefined);
    return usage ? (usage.user + usage.system) / 1e6 : elapsed;
  };
  const timer = setInterval(async () => {
    elapsed += TICK_SECONDS;
    if (elapsed > LIMITS["time for a document"].most) overrun(exceeded("time for a document"));
    const now = await used();
    pageStart = Math.min(pageStart ?? now, now);
    if (now - pageStart > LIMITS["time for a page"].most)
      overrun(exceeded("time for a page", page ? `Page ${page}` : undefined));
  }, TICK_SECONDS * 1000);
  return {
    get page() {
      return page;
    },
    begin(next) {
      [page, pageStart] = [next, undefined];
    },
    stop: () => clearInterval(timer),
  };
}
