// Brings one upload's reports up to date with the upload, its answers and the rules as they are now.
// It never trusts an event's content or order: an event only says where to look.
import { ConfigError } from "../../core/rules/config-error.ts";
import { readAnswers, type StoredAnswers } from "../store/answers.ts";
import { reportsOf } from "../store/history.ts";
import { CURRENT_RUN, hasReports, stateKey, UPLOADS } from "../store/keys.ts";
import { readRecord } from "../store/records.ts";
import { withScratch } from "../store/scratch.ts";
import type { Condition, Stored } from "../store/store.ts";
import { checkedRecord } from "./alerts.ts";
import { type Config, configOn, defaultConfig } from "./config.ts";
import { draftOf, fetchSource, idOf, type Source } from "./draft.ts";
import { commit, finishPublishing } from "./publish.ts";
import { RUN, type Run } from "./run.ts";
import type { Job, Services } from "./services.ts";
import { type Inputs, isOf, isSettled, type JobStatus, STATE, type State, writeState } from "./state.ts";
import { extended, restoredTrail, trailOf } from "./trail.ts";

export interface JobResult {
  status: JobStatus;
  rows: number;
}

/** An upload that keeps changing is given back to the queue. */
const MOST_ROUNDS = 12;

interface Task {
  services: Services;
  job: Job;
  failure?: string;
}

/** How things stand around an upload. */
interface Look {
  upload?: Stored;
  answers?: StoredAnswers;
  /** The newest re-check. Its rules hold for the jobs of every re-check. */
  run?: Run;
  config: Config;
  inputs: Inputs;
  /** The upload's, unless the rules are another day's. */
  ticket?: string;
  failure?: string;
}

/** `own` is the state if this worker has just written it. */
async function look({ services, job, failure }: Task, state: State | undefined, own?: State): Promise<Look> {
  const { store } = services;
  // Whoever waits with a ticket has saved the answers and the policy first, so these are read after it.
  const upload = await store.head(UPLOADS + job.path);
  const [answers, newest] = await Promise.all([
    upload && readAnswers(store, job.path),
    job.run && readRecord(store, CURRENT_RUN, RUN),
  ]);
  const run = newest?.value;
  // A job that outlives a re-check for another day must not bring that day's rules back.
  const asOf = run?.isDated && !run.closed ? run.asOf : undefined;
  const ticket = asOf ? undefined : upload?.ticket;
  // A re-check's job may rely on the rules that were planned, unless someone may have seen later ones.
  const isAsPlanned = run && (state?.summary?.auditedAt ?? "") < run.startedAt && (!ticket || ticket === state?.ticket);
  const seen = { upload, answers, run, ticket, failure, config: defaultConfig(), inputs: {} };
  if (!upload) return seen;
  try {
    seen.config = await configOn(services, asOf, own?.fingerprint ?? (isAsPlanned ? run.fingerprint : undefined));
  } catch (error) {
    if (!failure || !(error instanceof ConfigError)) throw error;
    seen.failure = `The policy is invalid: ${error.message}`;
  }
  const { fingerprint } = seen.config.rulebook;
  return { ...seen, inputs: { uploadVersion: upload.version, answersVersion: answers?.version, fingerprint } };
}

const hasTicket = (state: State | undefined, { ticket }: Look) => !ticket || ticket === state?.ticket;

/** Someone may have deleted one, or the policy may ask for one more. */
async function reportsExist({ services, job }: Task, { config }: Look): Promise<boolean> {
  const found = await reportsOf(services.store, job.path);
  return hasReports((extension) => found.includes(extension), config.docx);
}

/** Returns undefined if it committed nothing, and `own` if it also published. */
async function audit(
  task: Task,
  seen: Look,
  upload: Stored,
  state: State | undefined,
  version: Condition,
  folder: string,
): Promise<(JobResult & { own?: State }) | undefined> {
  const { services, job } = task;
  const { config, answers, failure, run } = seen;
  const [{ store }, { path }] = [services, job];
  const unread: Source = { path, version: upload.version, answers };
  const source = failure ? unread : await fetchSource(store, unread, upload, folder);
  if (!source) return undefined;
  const inputs = { ...seen.inputs, uploadVersion: source.version };
  const isSame =
    state?.auditId === idOf(source, config.rulebook) && isSettled(state, { ...state, fingerprint: inputs.fingerprint });
  if (isSame && hasTicket(state, seen) && (await reportsExist(task, seen)))
    return void (await writeState(store, { ...state, ...inputs }, version));

  const now = services.now();
  const draft = await draftOf(source, { config, auditedAt: now.toISOString(), folder, failure });
  if (run?.isDated && (await look(task, state)).inputs.fingerprint !== inputs.fingerprint) return undefined;
  const { auditId, summary, verdicts } = draft;
  const status = failure ? "failed" : summary.status === "refused" ? "refused" : "audited";
  const restored = state ? undefined : await restoredTrail(store, path);
  const mark = { auditId, at: now.getTime(), fingerprint: config.rulebook.fingerprint, verdicts };
  const trail = failure ? (restored ?? trailOf(state)) : extended(restored ?? trailOf(state), mark, !!job.run);
  const next: State = {
    formatVersion: 1,
    path,
    summary,
    ...inputs,
    sha256: source.sha256,
    auditId: trail.at(-1)?.auditId,
    trail,
    reports: state || restored ? state?.reports : {},
    ticket: seen.ticket,
    run: run ? { id: run.id, status } : state?.run,
  };
  const outcome = await commit(store, next, version, draft);
  return outcome === "lost" ? undefined : { status, rows: draft.rows, own: outcome === "published" ? next : undefined };
}

/** With `failure`, it makes no audit: if the upload still needs one, its reports say that none could be made. */
export async function settle(services: Services, job: Job, failure?: string): Promise<JobResult> {
  const [task, { store }, { path }] = [{ services, job, failure }, services, job];
  let result: JobResult = { status: "skipped", rows: 0 };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    // The state is read first. So whatever commits after our look makes our own commit fail.
    const { value: state, version, fault } = await checkedRecord(services, stateKey(path), STATE);
    if (fault === "newer") return { status: "failed", rows: 0 };
    if (state?.staged && version) {
      await finishPublishing(store, { ...state, staged: state.staged }, version);
      continue;
    }
    const seen = await look(task, state);
    const { upload, run, inputs } = seen;
    // Nor may it undo what that re-check has stored.
    if (run?.isDated && run.closed && result.status === "skipped") return result;
    const isDone = (failure ? isOf : isSettled)(state, inputs) && hasTicket(state, seen);
    if (upload && !(isDone && (await reportsExist(task, seen)))) {
      const done = await withScratch((folder) => audit(task, seen, upload, state, version, folder));
      if (done) result = { status: done.status, rows: done.rows };
      const after = done?.own && (await look(task, done.own, done.own));
      if (after && isOf(done?.own, after.inputs) && hasTicket(done?.own, after)) return result;
      continue;
    }
    const status = !isDone ? "removed" : state?.summary?.status === "failed" ? "failed" : result.status;
    // A re-check knows that its job is done by its id in the state.
    const isAwaited = run && run.id === job.run?.id && !run.closed && state?.run?.id !== run.id;
    if (isDone && !isAwaited && !fault) return { ...result, status };
    const kept = upload ? state : { reports: state?.reports };
    const next: State = { ...kept, formatVersion: 1, path, run: run ? { id: run.id, status } : state?.run };
    if (await writeState(store, next, version)) result = { ...result, status };
  }
  throw new Error(`${path} changed ${MOST_ROUNDS} times while it was audited`);
}
