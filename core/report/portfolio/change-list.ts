import { type Change, netChanges, worstChangeFirst } from "../../audit/changes.ts";
import type { Recheck } from "./recheck.ts";

const MOST_LISTED = 300_000;

/** Gathers a re-check's changes in bounded memory: past what a report lists, it keeps the worst and counts the others. */
export class ChangeList {
  readonly #rows: Change[] = [];
  readonly #products: Change[] = [];
  readonly #earlier: Change[];
  #unlisted: number;

  /** `earlier` are changes that came before all others, in their order. */
  constructor(earlier: readonly { changes: Change[]; unlisted: number }[] = []) {
    this.#earlier = earlier.flatMap(({ changes }) => changes);
    this.#unlisted = earlier.reduce((sum, { unlisted }) => sum + unlisted, 0);
  }

  add(change: Change): void {
    const list = change.row === undefined ? this.#products : this.#rows;
    if (list.push(change) >= 2 * MOST_LISTED) this.#trim(list);
  }

  /** Rows apart from products, the worst first. */
  sorted(): Pick<Recheck, "changes" | "productChanges" | "unlisted"> {
    const all = netChanges([...this.#earlier, ...this.#rows, ...this.#products]);
    const changes = this.#trim(all.filter(({ row }) => row !== undefined));
    const productChanges = this.#trim(all.filter(({ row }) => row === undefined));
    return { changes, productChanges, unlisted: this.#unlisted };
  }

  /** Files are compared side by side, so their names decide between equals. */
  #trim(list: Change[]): Change[] {
    list.sort((a, b) => worstChangeFirst(a, b) || (a.source === b.source ? 0 : a.source < b.source ? -1 : 1));
    this.#unlisted += list.splice(MOST_LISTED).length;
    return list;
  }
}
