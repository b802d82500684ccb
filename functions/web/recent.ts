/** Keeps what was used last, up to a total weight. Those who ask for one key at once share one making. */
export class Recent<Value> {
  readonly #entries = new Map<string, { value: Promise<Value>; weight: number }>();
  readonly #mostWeight: number;
  readonly #weigh: (value: Value) => number;

  constructor(mostWeight: number, weigh: (value: Value) => number = () => 1) {
    this.#mostWeight = mostWeight;
    this.#weigh = weigh;
  }

  get(key: string, make: () => Promise<Value>): Promise<Value> {
    const known = this.#entries.get(key);
    const entry = known ?? { value: make(), weight: 0 };
    this.#entries.delete(key);
    this.#entries.set(key, entry);
    if (!known)
      entry.value.then(
        (value) => {
          entry.weight = this.#weigh(value);
          this.#trim(key);
        },
        () => this.#entries.delete(key),
      );
    return entry.value;
  }

  #trim(spared: string): void {
    let total = [...this.#entries.values()].reduce((sum, { weight }) => sum + weight, 0);
    for (const [key, { weight }] of this.#entries) {
      if (total <= this.#mostWeight) return;
      if (key !== spared && weight > 0 && this.#entries.delete(key)) total -= weight;
    }
  }
}
