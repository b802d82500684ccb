// The stored reports of re-checks.
import type { Recheck } from "../../core/report/portfolio/recheck.ts";
import { RECHECKS, recheckKey } from "./keys.ts";
import { type Format, readRecord } from "./records.ts";
import { listAll, type Store } from "./store.ts";

const FORMAT: Format<Recheck> = {
  newest: 1,
  isWhole: ({ changes, productChanges, failed }) => [changes, productChanges, failed].every(Array.isArray),
};

/** The newest first. An id begins with its time, to the second. */
export async function recheckIds(store: Store): Promise<string[]> {
  const reports = (await listAll(store, RECHECKS)).flatMap(({ key, modifiedAt }) => {
    const id = key.split("/")[1] as string;
    return key === recheckKey(id, "json") ? { id, order: `${id.split("-")[0]} ${modifiedAt}` } : [];
  });
  return reports.sort((a, b) => (a.order < b.order ? 1 : -1)).map(({ id }) => id);
}

/** With a prefix, it tells nothing of uploads outside it, and so has no counts. */
export async function recheckOf(store: Store, id: string, prefix = ""): Promise<Recheck | undefined> {
  const { value } = await readRecord(store, recheckKey(id, "json"), FORMAT);
  if (!value || !prefix) return value;
  const { at, asOf, failed, changes, productChanges } = value;
  const isOwn = ({ source }: { source: string }) => source.startsWith(prefix);
  return {
    ...{ id, at, asOf, audited: 0, skipped: 0, refused: 0, unlisted: 0 },
    failed: failed.filter((source) => isOwn({ source })),
    changes: changes.filter(isOwn),
    productChanges: productChanges.filter(isOwn),
  };
}
