// Brings one upload's reports up to date with the upload, its answers and the rules as they are now.
// It never trusts an event's content or order: an event only says where to look.
import { stateKey } from "../store/keys.ts";
import type { Found } from "../store/records.ts";
import { withScratch } from "../store/scratch.ts";
import type { Stored } from "../store/store.ts";
import { checkedRecord } from "./alerts.ts";
import { draftOf, fetchSource, idOf, type Source } from "./draft.ts";
import { hasTicket, type Look, look, reportsExist, type Task } from "./look.ts";
import { commit, finishPublishing } from "./publish.ts";
import type { Job, Services } from "./services.ts";
import { isOf, isSettled, type JobStatus, STATE, type State, writeState } from "./state.ts";
import { extended, restoredTrail, trailOf } from "./trail.ts";

export interface JobResult {
  status: JobStatus;
  rows: number;
}

/** An upload that keeps changing is given back to the queue. */
const MOST_ROUNDS = 12;

/** Returns undefined if it committed nothing. `isFinal` says that it published, and that nothing has changed meanwhile. */
async function audit(
  task: Task,
  seen: Look,
  upload: Stored,
  { value: state, version, fault }: Found<State>,
  folder: string,
): Promise<(JobResult & { isFinal: boolean }) | undefined> {
  const { services, job } = task;
  const { config, answers, failure, run } = seen;
  const [{ store }, { path }] = [services, job];
  const unread: Source = { path, version: upload.version, answers };
  const source = failure ? unread : await fetchSource(store, unread, upload, folder);
  if (!source) return undefined;
  const inputs = { ...seen.inputs, uploadVersion: source.version };
  // The same bytes and answers may have been stored again.
  const isSame =
    state?.auditId === idOf(source, config.rulebook) &&
    state.fingerprint === inputs.fingerprint &&
    state.summary?.status !== "failed";
  if (isSame && hasTicket(state, seen) && (await reportsExist(task, seen)))
    return void (await writeState(store, { ...state, ...inputs }, version));

  const now = services.now();
  const draft = await draftOf(source, { config, auditedAt: now.toISOString(), folder, failure });
  // Another re-check may have taken the place of one for another day.
  if (run?.isDated && (await look(task, state)).inputs.fingerprint !== inputs.fingerprint) return undefined;
  const { auditId, summary, verdicts } = draft;
  const status = failure ? "failed" : summary.status === "refused" ? "refused" : "audited";
  const restored = state ? undefined : await restoredTrail(store, path, !!fault);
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
    // A new upload has none, which saves looking.
    reports: state || restored ? state?.reports : {},
    ticket: seen.ticket,
    run: run ? { id: run.id, status } : state?.run,
  };
  const outcome = await commit(store, next, version, draft);
  if (outcome === "lost") return undefined;
  const after = outcome === "published" && (await look(task, next, next.fingerprint));
  return { status, rows: draft.rows, isFinal: after && isOf(next, after.inputs) && hasTicket(next, after) };
}

/** With `failure`, it makes no audit: if the upload still needs one, its reports say that none could be made. */
export async function settle(services: Services, job: Job, failure?: string): Promise<JobResult> {
  const [task, { store }, { path }] = [{ services, job, failure }, services, job];
  let result: JobResult = { status: "skipped", rows: 0 };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    // The state is read first. So whatever commits after our look makes our own commit fail.
    const found = await checkedRecord(services, stateKey(path), STATE);
    const { value: state, version, fault } = found;
    if (fault === "newer") return { status: "failed", rows: 0 };
    if (state?.staged && version) {
      await finishPublishing(store, { ...state, staged: state.staged }, version);
      continue;
    }
    const seen = await look(task, state);
    const { upload, run, inputs } = seen;
    // A late job must not undo what a re-check for another day has stored.
    if (run?.isDated && run.closed && result.status === "skipped") return result;
    const isDone = (failure ? isOf : isSettled)(state, inputs) && hasTicket(state, seen);
    if (upload && !(isDone && (await reportsExist(task, seen)))) {
      const done = await withScratch((folder) => audit(task, seen, upload, found, folder));
      if (done) result = { status: done.status, rows: done.rows };
      if (done?.isFinal) return result;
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
