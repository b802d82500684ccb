// The conditions of all the products of a file, in bounded memory.
import type { PremiseKind } from "../../intake/index.ts";
import type { Condition } from "./condition.ts";

/** A product, as an audit or a stored report has it. A report may lack the conditions. */
export interface Conditioned {
  product?: string | null;
  results: readonly { rule: string; conditions?: readonly Condition[] }[];
}

/** Conditions that are alike. */
export interface Counted {
  first: Condition;
  /** The first product that has one, and how many do. */
  product: string | undefined;
  products: number;
  rules: Set<string>;
}

/** More conditions than this are only counted by their kinds. */
export const MOST_TOLD = 8;

export class ConditionTally {
  readonly #byText = new Map<string, Counted>();
  readonly #byKind = new Map<PremiseKind, Counted>();

  add({ product, results }: Conditioned): void {
    const seen = new Set<Counted>();
    const count = <Key>(all: Map<Key, Counted>, key: Key, first: Condition, rule: string) => {
      const counted = all.get(key) ?? { first, product: product ?? undefined, products: 0, rules: new Set() };
      all.set(key, counted);
      seen.add(counted);
      counted.rules.add(rule);
    };
    for (const { rule, conditions = [] } of results) {
      for (const condition of conditions) {
        count(this.#byKind, condition.kind, condition, rule);
        if (!this.isAbridged) count(this.#byText, condition.text, condition, rule);
      }
    }
    for (const counted of seen) counted.products++;
  }

  get isAbridged(): boolean {
    return this.#byText.size > MOST_TOLD;
  }

  /** One for each wording; or, if it is abridged, for each kind. */
  get counted(): Counted[] {
    return [...(this.isAbridged ? this.#byKind : this.#byText).values()];
  }
}
