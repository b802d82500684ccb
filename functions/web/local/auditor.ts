// Does on a folder what the buckets' events and the schedule do in the stack.
import { ConfigError } from "../../../core/rules/config-error.ts";
import { recheckHere, refreshPortfolio, type Services, Threads } from "../../jobs/index.ts";
import type { Catalogue } from "../catalogue.ts";

const EVERYONE = { labs: [], seesAll: true };
/** The portfolio's workbook is written once uploads have paused for this long. */
const QUIET_MS = 1000;
const CATCH_UP_MS = 1000;
/** After a fault, such as a store that can't be written. */
const BACK_OFF_MS = 60_000;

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

  async audit(path: string): Promise<void> {
    if (this.#running.has(path)) return void this.#running.set(path, true);
    clearTimeout(this.#portfolioTimer);
    try {
      do {
        this.#running.set(path, false);
        await this.#threads.settle({ path });
      } while (this.#running.get(path));
    } catch (error) {
      this.#report(error as Error);
      this.#nextCatchUp = Date.now() + BACK_OFF_MS;
    }
    this.#running.delete(path);
    await this.#catalogue.look(path).catch(this.#report);
    if (this.#running.size > 0 || this.#isClosed) return;
    clearTimeout(this.#portfolioTimer);
    this.#portfolioTimer = setTimeout(() => refreshPortfolio(this.#services).catch(this.#report), QUIET_MS);
  }

  async #catchUp(): Promise<void> {
    const items = (await this.#catalogue.entries(EVERYONE)).map(({ item }) => item);
    const isFirst = this.#isFirstCatchUp;
    this.#isFirstCatchUp = false;
    if (items.some(({ isOutdated }) => isOutdated)) {
      await recheckHere(this.#services, { threads: this.#threads });
      return this.#catalogue.forget();
    }
    const open = items.filter(({ status }) => status === "waiting" || (isFirst && status === "failed"));
    await Promise.all(open.map(({ path }) => this.#running.has(path) || this.audit(path)));
  }

  /** Audits what was put into the folder by hand, and re-checks all if the rules have changed. It runs while someone looks. */
  async catchUp(): Promise<void> {
    if (Date.now() < this.#nextCatchUp || this.#isClosed) return;
    this.#nextCatchUp = Number.POSITIVE_INFINITY;
    try {
      await this.#catchUp();
      if (this.#nextCatchUp === Number.POSITIVE_INFINITY) this.#nextCatchUp = Date.now() + CATCH_UP_MS;
    } catch (error) {
      this.#report(error as Error);
      this.#nextCatchUp = Date.now() + BACK_OFF_MS;
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearTimeout(this.#portfolioTimer);
    await this.#threads.close();
  }
}
