// Does on a folder what the buckets' events and the schedule do in the stack.
import pMap from "p-map";
import { ConfigError } from "../../../core/rules/config-error.ts";
import { recheckHere, refreshPortfolio, type Services, Threads } from "../../jobs/index.ts";
import type { Catalogue } from "../catalogue.ts";
import type { FileItem } from "../shapes.ts";

const EVERYONE = { labs: [], seesAll: true };
/** The portfolio's workbook is written once uploads have paused for this long. */
const QUIET_MS = 1000;
const CATCH_UP_MS = 1000;
/** After a fault, such as a store that can't be written. */
const BACK_OFF_MS = 30_000;

export class Auditor {
  readonly #services: Services;
  readonly #catalogue: Catalogue;
  readonly #report: (error: Error) => void;
  readonly #threads: Threads;
  /** The uploads in work, and whether each has changed again meanwhile. */
  readonly #running = new Map<string, boolean>();
  #nextCatchUp = 0;
  #isFirstCatchUp = true;
  #isClosed = false;
  #portfolioTimer: NodeJS.Timeout | undefined;

  constructor(folder: string, services: Services, catalogue: Catalogue, report: (error: Error) => void) {
    this.#services = services;
    this.#catalogue = catalogue;
    this.#threads = new Threads(folder, services.warn);
    // The page itself tells of an invalid policy.
    this.#report = (error) => void (this.#isClosed || error instanceof ConfigError || report(error));
  }

  /** Returns false if not even a failure could be stored. */
  async audit(path: string): Promise<boolean> {
    const isRunning = this.#running.has(path);
    this.#running.set(path, true);
    if (isRunning) return true;
    clearTimeout(this.#portfolioTimer);
    let isStored = true;
    while (this.#running.get(path)) {
      this.#running.set(path, false);
      isStored = !!(await this.#threads.settle({ path }).catch(this.#report));
    }
    this.#running.delete(path);
    if (this.#running.size === 0 && !this.#isClosed)
      this.#portfolioTimer = setTimeout(() => refreshPortfolio(this.#services).catch(this.#report), QUIET_MS);
    await this.#catalogue.look(path).catch(this.#report);
    return isStored;
  }

  async #files(): Promise<FileItem[]> {
    return (await this.#catalogue.entries(EVERYONE)).map(({ item }) => item);
  }

  /** Returns whether it got anywhere. */
  async #catchUp(): Promise<boolean> {
    const [files, isFirst] = [await this.#files(), this.#isFirstCatchUp];
    this.#isFirstCatchUp = false;
    if (files.some(({ isOutdated }) => isOutdated)) {
      await recheckHere(this.#services, { threads: this.#threads });
      this.#catalogue.forget();
      return !(await this.#files()).some(({ isOutdated }) => isOutdated);
    }
    const open = files.filter(({ status }) => status === "waiting" || (isFirst && status === "failed"));
    // A few at a time, so that what the user hands in meanwhile does not wait for them all.
    const done = await pMap(open, ({ path }) => this.#running.has(path) || this.audit(path), {
      concurrency: this.#threads.capacity,
    });
    return done.every(Boolean);
  }

  /** Audits what was put into the folder by hand, and re-checks all if the rules have changed. Every request calls it. */
  async catchUp(): Promise<void> {
    if (Date.now() < this.#nextCatchUp || this.#isClosed) return;
    this.#nextCatchUp = Number.POSITIVE_INFINITY;
    const gotOn = await this.#catchUp().catch(this.#report);
    this.#nextCatchUp = Date.now() + (gotOn ? CATCH_UP_MS : BACK_OFF_MS);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#portfolioTimer);
    await this.#threads.close();
  }
}
