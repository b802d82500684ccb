import type { Paged, Status, Tally } from "./shapes.ts";

/** A page past either end is the nearest one, since a list may shrink while it is looked at. */
export function pageOf<Item>(all: readonly Item[], asked: string | undefined, pageSize: number): Paged<Item> {
  const page = Math.max(1, Math.min(Math.floor(Number(asked)) || 1, Math.ceil(all.length / pageSize)));
  return { items: all.slice((page - 1) * pageSize, page * pageSize), total: all.length, page, pageSize };
}

const folded = (text: string) => text.normalize("NFKC").toLowerCase();

/** The items whose text has every word of the search. */
export function searched<Item>(
  all: readonly Item[],
  search: string | undefined,
  textOf: (item: Item) => string,
): readonly Item[] {
  const words = folded(search ?? "").match(/\S+/g);
  if (!words) return all;
  return all.filter((item) => {
    const text = folded(textOf(item));
    return words.every((word) => text.includes(word));
  });
}

const LIST_PAGE = 50;

/** One page of a list that is searched by `q` and filtered by `status`. */
export function listOf<Item extends { status: Status }>(
  all: readonly Item[],
  { q, status, page }: Record<string, string | undefined>,
  textOf: (item: Item) => string,
): Paged<Item> & { tally: Tally } {
  const found = searched(all, q, textOf);
  const tally: Tally = {};
  for (const item of found) tally[item.status] = (tally[item.status] ?? 0) + 1;
  return { ...pageOf(status ? found.filter((item) => item.status === status) : found, page, LIST_PAGE), tally };
}
