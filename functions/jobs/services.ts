import { readOnlyStore, type Store } from "../store/store.ts";

/** One upload to bring up to date. */
export interface Job {
  path: string;
  /** The re-check that asks for it. */
  run?: { id: string };
}

/** What the jobs need of the world. The same jobs run in Lambda and on a folder. */
export interface Services {
  store: Store;
  now(): Date;
  /** Tells the people who follow this store. */
  notify(subject: string, message: string): Promise<void>;
  /** Tells whoever waits at a terminal of a bad record, in place of `notify`. */
  warn?(message: string): void;
}

/** For a look that leaves no trace. */
export const readOnly = (services: Services): Services => ({
  ...services,
  store: readOnlyStore(services.store),
  notify: async () => {},
});

export const dayOf = (time: Date): string => time.toISOString().slice(0, 10);

/** How many small objects are read or written at once. */
export const AT_ONCE = { concurrency: 24 };
