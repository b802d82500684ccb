// A change report is the difference between the states now and a snapshot of those last reported.
import pMap from "p-map";
import { changesBetween, type StoredAudit } from "../../core/audit/changes.ts";
import { DamagedAudit, readStoredAudit } from "../../core/report/json-reader.ts";
import type { ChangeList } from "../../core/report/portfolio/change-list.ts";
import { historyKey } from "../store/keys.ts";
import { recheckIds, recheckOf } from "../store/rechecks.ts";
import type { Format } from "../store/records.ts";
import type { Store } from "../store/store.ts";
import { warn } from "./alerts.ts";
import { AT_ONCE, type Services } from "./services.ts";
import { type Index, statesIn } from "./state-index.ts";
import { baselineOf, type Mark, mayHaveMoved, trailOf } from "./trail.ts";

export interface Snapshot {
  /** The run whose report made it. */
  run?: string;
  items: [path: string, reported: Mark][];
}

export const SNAPSHOT: Format<Snapshot> = {
  newest: 1,
  isWhole: ({ items }) => items.every(([, { auditId }]) => auditId),
};

/** Larger audits are compared one at a time, since the earlier one's verdicts are held in memory. */
const LARGE_BYTES = 4 * 1024 * 1024;

/** Adds what moved between an audit in the history and another. A stream that waited for its turn would time out, so each opens late. */
export async function compare(
  services: Services,
  path: string,
  before: string,
  openAfter: () => ReturnType<Store["open"]>,
  list: ChangeList,
  isSmallOnly = false,
): Promise<"done" | "large"> {
  const earlier = await services.store.open(historyKey(path, before, "json"));
  let later: Awaited<ReturnType<typeof openAfter>>;
  try {
    if (earlier && earlier.size > LARGE_BYTES && isSmallOnly) return "large";
    later = await openAfter();
    if (!earlier || !later) throw new DamagedAudit();
    const after = await readStoredAudit(later.stream);
    async function* reopened(): StoredAudit["items"] {
      later = await openAfter();
      if (later) yield* (await readStoredAudit(later.stream)).items;
    }
    if (earlier.size > LARGE_BYTES) later.stream.destroy();
    const items = earlier.size > LARGE_BYTES ? reopened() : after.items;
    for await (const change of changesBetween(path, await readStoredAudit(earlier.stream), { ...after, items }))
      list.add(change);
  } catch (error) {
    if (!(error instanceof DamagedAudit)) throw error;
    const message = `What moved in ${path} can't be told, because an audit in its history is damaged or missing. Read its report.`;
    await warn(services, "an audit in the history is damaged", message);
  } finally {
    for (const found of [earlier, later]) found?.stream.destroy();
  }
  return "done";
}

/** A lost snapshot is rebuilt. Told is what was audited before the last complete report began, and what a report has named since. */
async function rebuiltSnapshot(store: Store, index: Index, runId: string): Promise<Snapshot> {
  const namedAt = new Map<string, string | undefined>();
  let allToldAt: string | undefined;
  for (const id of await recheckIds(store)) {
    const report = id === runId ? undefined : await recheckOf(store, id);
    if (!report) continue;
    for (const { source } of [...report.changes, ...report.productChanges])
      if (!namedAt.has(source)) namedAt.set(source, report.at);
    allToldAt = report.untold ? undefined : report.startedAt;
    if (!report.untold) break;
  }
  const items = statesIn(index).flatMap((state): Snapshot["items"] => {
    const toldAt = Date.parse(namedAt.get(state.path) ?? allToldAt ?? "");
    const reported = trailOf(state).findLast(({ at }) => at <= toldAt);
    return reported ? [[state.path, reported]] : [];
  });
  return { items };
}

/** Adds all news to the list, and returns the next snapshot. What it has no time for stays news, and is counted in `untold`. */
export async function compareStates(
  services: Services,
  index: Index,
  snapshot: Snapshot | undefined,
  runId: string,
  list: ChangeList,
  mostMs: number,
): Promise<Snapshot & { untold: number }> {
  const { store } = services;
  const deadline = performance.now() + mostMs;
  const reported = new Map((snapshot ?? (await rebuiltSnapshot(store, index, runId))).items);
  const next = new Map<string, Mark>();
  const moved: { path: string; before: Mark; after: Mark }[] = [];
  for (const state of statesIn(index)) {
    // An audit that is not yet published may not be in the history.
    const trail = trailOf(state).slice(0, state.staged ? -1 : undefined);
    const [{ path }, after] = [state, trail.at(-1)];
    const before = after ? baselineOf(trail, reported.get(path)) : state.summary && reported.get(path);
    const isLater = before && after && after.at > before.at;
    if (isLater && mayHaveMoved(before, after)) moved.push({ path, before, after });
    if (before) next.set(path, isLater && !mayHaveMoved(before, after) ? after : before);
  }
  let told = 0;
  const tell = async (one: (typeof moved)[number], isSmallOnly: boolean) => {
    if (told > 0 && performance.now() > deadline) return [];
    const openAfter = () => store.open(historyKey(one.path, one.after.auditId, "json"));
    if ((await compare(services, one.path, one.before.auditId, openAfter, list, isSmallOnly)) === "large") return [one];
    next.set(one.path, one.after);
    told++;
    return [];
  };
  for (const large of (await pMap(moved, (one) => tell(one, true), AT_ONCE)).flat()) await tell(large, false);
  return { run: runId, items: [...next], untold: moved.length - told };
}
