// Ends a re-check once every upload of its plan is seen to: the change report, and one message.
import pMap from "p-map";
import { ChangeList } from "../../core/report/portfolio/change-list.ts";
import { hasNews, type Recheck, recheckMessage, recheckSubject } from "../../core/report/portfolio/recheck.ts";
import { ConfigError } from "../../core/rules/config-error.ts";
import { CURRENT_RUN, planKey, REPORTED, recheckKey, stateKey } from "../store/keys.ts";
import { putItems, readRecord } from "../store/records.ts";
import { putWritten } from "../store/scratch.ts";
import type { Store } from "../store/store.ts";
import { checkedRecord } from "./alerts.ts";
import { compareStates, SNAPSHOT } from "./changes.ts";
import { pendingChanges } from "./release-1.ts";
import { PLAN, type Plan, RUN, type Run } from "./run.ts";
import { AT_ONCE, type Services } from "./services.ts";
import type { JobStatus } from "./state.ts";
import type { Index } from "./state-index.ts";

/** After this a run ends without the uploads that have not answered. It is less than a day, when the next one starts. */
const LONGEST_RUN_MS = 20 * 3600_000;
/** Longer than any planner lives. */
const PLANNER_LIFE_MS = 11 * 60_000;

/** What became of each path of a plan; undefined while it is awaited. */
export const statusesOf = (run: Run, { items }: Plan, { copies }: Index): (JobStatus | undefined)[] =>
  items.map((path) => {
    const { state, fault } = copies.get(stateKey(path)) ?? {};
    if (fault === "newer") return "failed";
    if (fault || !state || state.staged) return undefined;
    const isMarked = state.run?.id === run.id;
    if (state.summary?.status === "failed") return isMarked ? "failed" : undefined;
    if (isMarked) return state.run?.status === "failed" ? "skipped" : state.run?.status;
    // An event may get there first.
    return state.fingerprint === run.fingerprint && (state.summary?.auditedAt ?? "") > run.startedAt
      ? "skipped"
      : undefined;
  });

/** Changes the current run's record. Returns false if another run has taken its place. */
async function amend(store: Store, id: string, fields: Partial<Run>): Promise<boolean> {
  for (;;) {
    const { value, version } = await readRecord(store, CURRENT_RUN, RUN);
    if (value?.id !== id) return false;
    if (await store.put(CURRENT_RUN, JSON.stringify({ ...value, ...fields }), version)) return true;
  }
}

/** The snapshot moves only after the message has gone. So a planner that dies may tell a change twice, and never loses one. */
async function report(services: Services, run: Run, plan: Plan, index: Index, mostMs: number): Promise<void> {
  const { store } = services;
  const snapshot = await checkedRecord(services, REPORTED, SNAPSHOT);
  if (snapshot.fault === "newer")
    throw new ConfigError(`no changes can be reported: ${REPORTED} is of a later release`);
  if (snapshot.value?.run === run.id) return;
  const [at, pending] = [services.now().toISOString(), await pendingChanges(services)];
  const list = new ChangeList(pending.lists);
  const { untold, ...next } = await compareStates(services, index, snapshot.value, run.id, list, mostMs);
  const statuses = statusesOf(run, plan, index);
  const counted = (status: JobStatus) => statuses.filter((one) => one === status).length;
  const recheck: Recheck = {
    id: run.id,
    startedAt: run.startedAt,
    at,
    asOf: run.asOf,
    audited: counted("audited"),
    skipped: plan.upToDate + counted("skipped"),
    refused: counted("refused"),
    failed: plan.items.filter((_, i) => (statuses[i] ?? "failed") === "failed"),
    ...list.sorted(),
    untold: untold || undefined,
  };
  if (!(await amend(store, run.id, { hasUntold: untold > 0 }))) return;
  const workbook = recheckKey(run.id, "xlsx");
  if (hasNews(recheck)) {
    const { writeChanges } = await import("../../core/report/portfolio/changes-workbook.ts");
    await putWritten(store, workbook, (destination) => writeChanges(recheck, destination));
  }
  await store.put(recheckKey(run.id, "json"), JSON.stringify({ formatVersion: 1, ...recheck, told: pending.keys }));
  if (hasNews(recheck)) await services.notify(recheckSubject(recheck), recheckMessage(recheck, store.locate(workbook)));
  await putItems(store, REPORTED, { formatVersion: 1, ...next }, snapshot.version);
  await pMap(pending.keys, (key) => store.delete(key), AT_ONCE);
}

interface CloseOptions {
  /** How long it may compare. */
  mostMs?: number;
  /** The run whose jobs are all over, whether or not they answered. */
  ended?: string;
}

/**
 * Does nothing while the current run is still under way, or another planner is ending it.
 * Returns the request for a new run, if this one has left changes untold or can never end.
 */
export async function closeRun(
  services: Services,
  index: Index,
  { mostMs = Number.POSITIVE_INFINITY, ended }: CloseOptions = {},
): Promise<{ asOf?: string } | undefined> {
  const { store, now } = services;
  const { value: run, version, fault } = await checkedRecord(services, CURRENT_RUN, RUN);
  if (!run) return fault === "damaged" ? {} : undefined;
  const again = { asOf: run.isDated ? run.asOf : undefined };
  if (run.closed) return run.hasUntold ? again : undefined;
  const since = (time: string) => now().getTime() - Date.parse(time);
  if (run.closingSince && since(run.closingSince) < PLANNER_LIFE_MS) return undefined;
  const plan = await checkedRecord(services, planKey(run.id), PLAN);
  if (!plan.value) return plan.fault || since(run.startedAt) > PLANNER_LIFE_MS ? again : undefined;
  const isOver = run.id === ended || since(run.startedAt) > LONGEST_RUN_MS;
  // A state that is damaged or unread may hold news.
  if (!isOver && index.hasDamage) return again;
  if (index.unread.size > 0 || (!isOver && statusesOf(run, plan.value, index).includes(undefined))) return undefined;
  if (!(await store.put(CURRENT_RUN, JSON.stringify({ ...run, closingSince: now().toISOString() }), version)))
    return undefined;
  try {
    await report(services, run, plan.value, index, mostMs);
  } catch (error) {
    await amend(store, run.id, { closingSince: undefined }).catch(() => {});
    throw error;
  }
  await amend(store, run.id, { closed: true });
  return undefined;
}
