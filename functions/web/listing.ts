/** A listing is fresh for this many times as long as it took: a small store is always read, and a large one not kept busy. */
const FRESH_TIMES = 10;
const LONGEST_FRESH_MS = 30_000;
/** Nobody waits for a listing that is slower than this, unless the last one is too old to show. */
const QUICK_MS = 250;
const OLDEST_SHOWN_MS = 120_000;

interface Taken<Item> {
  items: Map<string, Item>;
  begun: number;
  tookMs: number;
}

let latest = 0;

/** The time in milliseconds, never twice the same, so that any two looks have an order. */
export function instant(): number {
  latest = Math.max(Date.now(), latest + 0.001);
  return latest;
}

/** A slow listing held in memory, with what has been learnt since it was begun laid over it. */
export class Listing<Item> {
  readonly #list: () => Promise<Map<string, Item>>;
  readonly #now: () => number;
  readonly #learnt = new Map<string, { item: Item | undefined; at: number }>();
  #last: Taken<Item> | undefined;
  #next: { taken: Promise<Taken<Item>>; begun: number } | undefined;

  constructor(list: () => Promise<Map<string, Item>>, now = instant) {
    this.#list = list;
    this.#now = now;
  }

  /** Lambda freezes what runs after an answer, so one that was begun long ago is given up. */
  #take(begun: number): Promise<Taken<Item>> {
    if (this.#next && begun - this.#next.begun < OLDEST_SHOWN_MS) return this.#next.taken;
    const taken = this.#list().then((items) => ({ items, begun, tookMs: this.#now() - begun }));
    const end = (result?: Taken<Item>) => {
      if (this.#next?.taken !== taken) return;
      [this.#last, this.#next] = [result, undefined];
      for (const [key, { at }] of this.#learnt) if (at < begun) this.#learnt.delete(key);
    };
    this.#next = { taken, begun };
    taken.then(end, () => end());
    return taken;
  }

  async #current(): Promise<Taken<Item>> {
    const [last, now] = [this.#last, this.#now()];
    if (!last) return this.#take(now);
    if (now - last.begun < Math.min(LONGEST_FRESH_MS, last.tookMs * FRESH_TIMES)) return last;
    const next = this.#take(now);
    return last.tookMs > QUICK_MS && now - last.begun < OLDEST_SHOWN_MS ? last : next;
  }

  async items(): Promise<Item[]> {
    const { items, begun } = await this.#current();
    for (const [key, { item, at }] of this.#learnt) {
      if (at < begun) continue;
      if (item) items.set(key, item);
      else items.delete(key);
    }
    return [...items.values()];
  }

  /** `at` is when the look began that found this. No item means that the key has gone. */
  learn(key: string, item: Item | undefined, at: number): void {
    if (at >= (this.#learnt.get(key)?.at ?? 0)) this.#learnt.set(key, { item, at });
  }
}
