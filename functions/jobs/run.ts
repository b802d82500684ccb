// Starts a re-check: finds what is new or stale from listings, without reading any upload.
import { randomUUID } from "node:crypto";
import { ConfigError } from "../../core/rules/config-error.ts";
import {
  ANSWERS,
  answersKey,
  CURRENT_RUN,
  hasReports,
  planKey,
  REPORTS,
  reportKey,
  stateKey,
  UPLOADS,
  uploadPathOf,
} from "../store/keys.ts";
import { type Format, putItems } from "../store/records.ts";
import { type Store, versionsIn } from "../store/store.ts";
import { checkedRecord } from "./alerts.ts";
import { type Config, configOn, reloadConfig } from "./config.ts";
import { dayOf, type Job, type Services } from "./services.ts";
import { isSettled } from "./state.ts";
import type { Index } from "./state-index.ts";

/** The newest re-check. One that starts before another has ended takes its place, and reports its changes too. */
export interface Run {
  formatVersion: 1;
  id: string;
  /** When the latest of its requests was made. */
  askedAt?: string;
  startedAt: string;
  asOf: string;
  /** Whether `asOf` was asked for. Otherwise its jobs follow the clock. */
  isDated?: boolean;
  fingerprint?: string;
  /** The ids by which those who asked for it know it. */
  requests: string[];
  /** When a planner began to write its report. */
  closingSince?: string;
  closed?: boolean;
  /** It closed with changes that it had no time to compare. */
  hasUntold?: boolean;
}

/** The paths that a run has jobs for. */
export interface Plan {
  upToDate: number;
  items: string[];
}

export interface Request {
  id?: string;
  asOf?: string;
  askedAt?: string;
}

export const RUN: Format<Run> = {
  newest: 1,
  isWhole: ({ id, startedAt, requests }) => !!id && !!startedAt && Array.isArray(requests),
};
export const PLAN: Format<Plan> = { newest: 1, isWhole: ({ items }) => Array.isArray(items) };

const MOST_REQUESTS = 100;

/** The uploads that need work, with those that have gone and are still in the portfolio. */
export async function stalePaths(
  store: Store,
  { copies, unread }: Index,
  { rulebook: { fingerprint }, docx }: Config,
): Promise<{ paths: string[]; upToDate: string[] }> {
  const [paths, upToDate, gone] = [[] as string[], [] as string[], new Map(copies)];
  const [uploads, answers, reports] = await Promise.all([
    versionsIn(store, UPLOADS),
    versionsIn(store, ANSWERS),
    versionsIn(store, REPORTS),
  ]);
  for (const [upload, uploadVersion] of uploads) {
    const path = uploadPathOf(upload);
    if (path === undefined) continue;
    const key = stateKey(path);
    const { state, fault } = copies.get(key) ?? {};
    gone.delete(key);
    const isUpToDate =
      !fault &&
      !unread.has(key) &&
      isSettled(state, { uploadVersion, answersVersion: answers.get(answersKey(path)), fingerprint }) &&
      hasReports((extension) => reports.has(reportKey(path, extension)), docx);
    (isUpToDate ? upToDate : paths).push(path);
  }
  for (const { state } of gone.values()) if (state && !isSettled(state, {})) paths.push(state.path);
  return { paths, upToDate };
}

/**
 * Makes a new run the current one. This comes before it is planned, so that from then on all jobs follow its rules.
 * If a later request has overtaken these, its run answers them too.
 */
export async function claimRun(services: Services, requests: readonly Request[]): Promise<Run | "overtaken"> {
  const now = services.now().toISOString();
  const askedAt =
    requests
      .map((request) => request.askedAt ?? now)
      .sort()
      .at(-1) ?? now;
  const asOf = requests.findLast((request) => request.asOf)?.asOf;
  const ids = requests.flatMap((request) => request.id ?? []);
  for (;;) {
    const { value: earlier, version, fault } = await checkedRecord(services, CURRENT_RUN, RUN);
    if (fault === "newer") throw new ConfigError(`no re-check can start: ${CURRENT_RUN} is of a later release`);
    const { fingerprint } = (await reloadConfig(services, asOf)).rulebook;
    const startedAt = services.now().toISOString();
    const id = `${startedAt.replace(/[-:]|\.\d+/g, "")}-${randomUUID().slice(0, 8)}`;
    const own = { id, askedAt, startedAt, asOf: asOf ?? dayOf(services.now()), isDated: !!asOf, fingerprint };
    // A time in the future comes from a wrong clock, and must not stop every re-check until then.
    const isOvertaken =
      !!earlier?.askedAt && earlier.askedAt > askedAt && Date.parse(earlier.askedAt) < Date.parse(startedAt) + 5000;
    const asking = [...(earlier?.requests ?? []), ...ids].slice(-MOST_REQUESTS);
    const run: Run = { formatVersion: 1, ...(isOvertaken ? earlier : own), requests: asking };
    if (await services.store.put(CURRENT_RUN, JSON.stringify(run), version)) return isOvertaken ? "overtaken" : run;
  }
}

/** Records what a run has to do, and returns its jobs for the caller to queue. */
export async function planRun(services: Services, { id, asOf }: Run, index: Index): Promise<Job[]> {
  const { paths, upToDate } = await stalePaths(services.store, index, await configOn(services, asOf));
  await putItems(services.store, planKey(id), { formatVersion: 1, upToDate: upToDate.length, items: paths });
  return paths.map((path) => ({ path, run: { id } }));
}
