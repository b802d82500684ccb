// Release 1 kept the changes that no report had told yet in records of their own. The next report takes them over.
import pMap from "p-map";
import type { Change } from "../../core/audit/changes.ts";
import { PENDING_CHANGES, STAGING } from "../store/keys.ts";
import { listAll, readText, type Store } from "../store/store.ts";
import { checkedRecord } from "./alerts.ts";
import { AT_ONCE, type Services } from "./services.ts";
import type { Staged } from "./state.ts";

type Pending = { commit: string; at: string; changes: Change[]; unlisted: number };

const PENDING = {
  newest: 1,
  isWhole: (records: Pending[]) => records.every(({ at, changes }) => at && changes.length >= 0),
};

/** For an audit that release 1 committed, and did not publish. */
export async function keepStagedChanges(
  store: Store,
  { id, hasChanges }: Staged & { hasChanges?: boolean },
): Promise<void> {
  const changes = hasChanges && (await readText(store, `${STAGING}${id}.changes`));
  if (changes) await store.put(`${PENDING_CHANGES}${id}.json`, changes.text);
}

/** In the order that they happened. A commit's changes may have been stored twice, and count once. */
export async function pendingChanges(services: Services): Promise<{ keys: string[]; lists: Pending[] }> {
  const keys = (await listAll(services.store, PENDING_CHANGES)).map(({ key }) => key);
  const records = await pMap(keys, async (key) => (await checkedRecord(services, key, PENDING)).value ?? [], AT_ONCE);
  const byCommit = new Map(records.flat().map((record) => [record.commit, record]));
  return { keys, lists: [...byCommit.values()].sort((a, b) => a.at.localeCompare(b.at)) };
}
