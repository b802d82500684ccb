import { type AuditedRow, worstFirst } from "../../audit/result.ts";
import { WorstList } from "../../audit/worst-list.ts";
import { detached } from "../../documents/index.ts";
import { keyOf } from "../../intake/index.ts";
import { FindingGroups } from "../finding-groups.ts";
import { worstOf } from "./radio-section.ts";

const [MOST_ROWS_A_RADIO, MOST_LISTS_A_PRODUCT] = [60, 100];
const [MOST_PROBLEMS, MOST_NOTES] = [20, 5];

interface Kept {
  row: AuditedRow;
  order: number;
}

/** A row that holds on to no more of the file than its own cells. */
function copyOf(row: AuditedRow): AuditedRow {
  const { entry } = row;
  const own = (text: string | undefined) => text && detached(text);
  const cells = entry.source.cells.map((cell) => (typeof cell === "string" ? detached(cell) : cell));
  return {
    ...row,
    entry: {
      ...entry,
      product: own(entry.product),
      radio: own(entry.radio),
      transmitter: own(entry.transmitter),
      mode: own(entry.mode),
      source: { number: entry.source.number, cells, spots: entry.source.spots },
    },
  };
}

/** Keeps the worst rows of each radio and the first findings of each kind, for a few products. */
export class RowKeeper {
  readonly #products = new Map<string, Map<string | number, WorstList<Kept>>>();
  readonly #findings = new Map<string, FindingGroups>();
  #seen = 0;

  get size(): number {
    return this.#products.size;
  }

  has(product: string | undefined): boolean {
    return this.#products.has(keyOf(product));
  }

  findingsOf(product: string | undefined): FindingGroups {
    const findings = this.#findings.get(keyOf(product)) ?? new FindingGroups(MOST_PROBLEMS, MOST_NOTES);
    this.#findings.set(keyOf(product), findings);
    return findings;
  }

  add(row: AuditedRow): void {
    const { product = "", transmitter, technology, span, findings } = row.entry;
    const radio = transmitter ?? technology;
    this.findingsOf(product).add(findings);
    const lists = this.#products.get(keyOf(product)) ?? new Map<string | number, WorstList<Kept>>();
    this.#products.set(keyOf(product), lists);
    const own = radio === undefined ? Math.round(Math.log2(span?.lowMHz ?? 0) * 4) : keyOf(radio);
    const key = lists.has(own) || lists.size < MOST_LISTS_A_PRODUCT ? own : "";
    const list =
      lists.get(key) ?? new WorstList<Kept>(MOST_ROWS_A_RADIO, (a, b) => worstFirst(worstOf(a.row), worstOf(b.row)));
    lists.set(key, list);
    const kept = { row, order: this.#seen++ };
    if (list.add(kept)) kept.row = copyOf(row);
  }

  /** In the order of the file. */
  rowsOf(products: readonly (string | undefined)[]): AuditedRow[] {
    const lists = [...new Set(products)].flatMap((product) => [
      ...(this.#products.get(keyOf(product))?.values() ?? []),
    ]);
    return lists
      .flatMap(({ items }) => items)
      .sort((a, b) => a.order - b.order)
      .map(({ row }) => row);
  }
}
