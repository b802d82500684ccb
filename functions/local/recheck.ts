// A whole re-check on this machine: for a folder, and for any dry run.
import { setImmediate } from "node:timers/promises";
import { rankOf } from "../../core/audit/result.ts";
import type { FileSummary } from "../../core/audit/summary.ts";
import { ChangeList } from "../../core/report/portfolio/change-list.ts";
import type { Recheck } from "../../core/report/portfolio/recheck.ts";
import { ConfigError } from "../../core/rules/config-error.ts";
import { compare } from "../jobs/changes.ts";
import { closeRun } from "../jobs/close-run.ts";
import { configOn } from "../jobs/config.ts";
import { draftOf, fetchSource, idOf } from "../jobs/draft.ts";
import { refreshPortfolio } from "../jobs/portfolio.ts";
import { claimRun, planRun, stalePaths } from "../jobs/run.ts";
import { dayOf, type Job, readOnly, type Services } from "../jobs/services.ts";
import { type Index, readIndex, statesIn } from "../jobs/state-index.ts";
import { readAnswers } from "../store/answers.ts";
import { FolderStore } from "../store/folder-store.ts";
import { planKey, stateKey, UPLOADS } from "../store/keys.ts";
import { recheckOf } from "../store/rechecks.ts";
import { withScratch } from "../store/scratch.ts";
import { type Body, isFile } from "../store/store.ts";
import { settleOrExplain, type Threads } from "./threads.ts";

export interface RecheckResult {
  recheck: Recheck;
  /** The worst status of any upload, whether or not this run audited it. */
  worst: FileSummary["status"];
}

export interface RecheckOptions {
  asOf?: string;
  onProgress?: (fraction: number) => void;
  /** Without them, the audits run on this thread. */
  threads?: Threads;
  /** This thread audits too. It has loaded all that an audit needs, but can do nothing else meanwhile. */
  helps?: boolean;
}

const gravity = (status: FileSummary["status"]) => (status === "refused" || status === "failed" ? 4 : rankOf(status));
const worstOf = (statuses: (FileSummary["status"] | undefined)[]) =>
  statuses.reduce<FileSummary["status"]>((worst, one) => (one && gravity(one) > gravity(worst) ? one : worst), "pass");

/** A document that is no exposure report is no failure. */
const statusOf = (summary: FileSummary | undefined) => (summary?.otherKind ? undefined : summary?.status);

export const resultOf = (recheck: Recheck, index: Index): RecheckResult => ({
  recheck,
  worst: recheck.failed.length > 0 ? "failed" : worstOf(statesIn(index).map(({ summary }) => statusOf(summary))),
});

const OVERTAKEN = "another re-check of this store started meanwhile, and will report the changes";

export async function recheckHere(
  services: Services,
  { asOf, onProgress, threads, helps = !threads }: RecheckOptions = {},
): Promise<RecheckResult> {
  const { store } = services;
  const run = await claimRun(services, [{ asOf }]);
  if (run === "overtaken") throw new ConfigError(OVERTAKEN);
  const jobs = await planRun(services, run, await readIndex(services));
  const queue = jobs.values();
  let done = 0;
  const work = async (settle: (job: Job) => Promise<unknown>) => {
    for (const job of queue) {
      // If even the explanation can't be stored, the run still ends, and names the file.
      await settle(job).catch(() => {});
      onProgress?.(++done / jobs.length);
      // An audit of a small file never waits, and the other threads need this one to hand them their next job.
      await setImmediate();
    }
  };
  const here = helps && work((job) => settleOrExplain(services, job));
  await Promise.all([
    here,
    ...Array.from({ length: threads?.capacity ?? 0 }, () => work((job) => (threads as Threads).settle(job))),
  ]);
  const index = await refreshPortfolio(services);
  await closeRun(services, index, { ended: run.id });
  await store.delete(planKey(run.id));
  const recheck = await recheckOf(store, run.id);
  if (!recheck) throw new ConfigError(OVERTAKEN);
  return resultOf(recheck, index);
}

/** What a re-check would find on a day. It stores nothing. */
export async function dryRun(
  writable: Services,
  { asOf = dayOf(writable.now()), onProgress }: RecheckOptions = {},
): Promise<RecheckResult> {
  const services = readOnly(writable);
  const { store } = services;
  const [config, index] = [await configOn(services, asOf), await readIndex(services)];
  const { paths, upToDate } = await stalePaths(store, index, config);
  const stateOf = (path: string) => index.copies.get(stateKey(path))?.state;
  const statuses = upToDate.map((path) => statusOf(stateOf(path)?.summary));
  const counts = { audited: 0, skipped: upToDate.length, refused: 0, failed: [] as string[] };
  const list = new ChangeList();
  const tryOne = async (path: string, folder: string) => {
    const [state, upload, answers] = [stateOf(path), await store.head(UPLOADS + path), await readAnswers(store, path)];
    const source = upload && (await fetchSource(store, { path, version: upload.version, answers }, upload, folder));
    if (!source) return;
    const isSame = state?.auditId === idOf(source, config.rulebook) && state.summary?.status !== "failed";
    const auditedAt = services.now().toISOString();
    const draft = isSame ? undefined : await draftOf(source, { config, auditedAt, folder, jsonOnly: true });
    statuses.push(statusOf((draft ?? state)?.summary));
    counts[!draft ? "skipped" : draft.summary.status === "refused" ? "refused" : "audited"]++;
    if (!draft || !state?.auditId) return;
    const [scratch, json] = [new FolderStore(folder), draft.files.get("json") as Body];
    // A large report lies there already.
    if (!isFile(json)) await scratch.put("audit.json", json);
    await compare(services, path, state.auditId, () => scratch.open("audit.json"), list);
  };
  for (const [i, path] of paths.entries()) {
    await withScratch((folder) => tryOne(path, folder)).catch(() => counts.failed.push(path));
    onProgress?.((i + 1) / paths.length);
  }
  return {
    recheck: { asOf, ...counts, ...list.sorted() },
    worst: counts.failed.length > 0 ? "failed" : worstOf(statuses),
  };
}
