// Ends a re-check once every upload of its plan has answered: the change report, and one message.

import { VERDICT_WORDS } from "../../core/documents/index.ts";
import { excerpt } from "../../core/intake/index.ts";
import { countsSentence, hasNews, type Recheck, recheckSentence } from "../../core/report/portfolio/recheck.ts";
import { UNNAMED } from "../../core/report/words.ts";
import { CURRENT_RUN, RUNS, recheckKey } from "../store/keys.ts";
import { putWritten } from "../store/scratch.ts";
import { listAll, readJson, type Store } from "../store/store.ts";
import { deleteAll, packChanges, readChanges, sortedChanges } from "./pending-changes.ts";
import { planKey, type Run } from "./plan.ts";
import { MOST_READS } from "./portfolio.ts";
import type { Services } from "./services.ts";
import type { JobStatus } from "./settle.ts";

/** After this a run ends without the uploads that have not answered. It is less than a day, when the next one starts. */
const LONGEST_RUN_MS = 20 * 3600_000;
/** Longer than any planner lives. */
const CLOSING_MS = 16 * 60_000;
const NAMED = 20;
/** Where a job was done twice, the answer that says most counts. */
const PRECEDENCE: readonly JobStatus[] = ["failed", "skipped", "removed", "refused", "audited"];

export interface StoredRecheck extends Recheck {
  formatVersion: 1;
  /** The pending changes that it tells. */
  told: string[];
}

/** Each job's status, by its place in the plan. They are in the keys' names, so a listing tells them all. */
export async function answersOf(store: Store, runId: string): Promise<Map<number, JobStatus>> {
  const answers = new Map<number, JobStatus>();
  for (const { key } of await listAll(store, `${RUNS}${runId}/`)) {
    const [index, status] = key.slice(key.lastIndexOf("/") + 1).split(".") as [string, JobStatus];
    if (PRECEDENCE.indexOf(status) >= PRECEDENCE.indexOf(answers.get(Number(index)) ?? "failed"))
      answers.set(Number(index), status);
  }
  return answers;
}

export function recheckMessage(recheck: Recheck, location: string | undefined): string {
  const products = recheck.productChanges
    .slice(0, NAMED)
    .map(
      ({ product, source, market, from, to }) =>
        `- ${excerpt(product ?? UNNAMED)} (${excerpt(source, 120)}), ${market}: ${VERDICT_WORDS[from]} → ${VERDICT_WORDS[to]}`,
    );
  const failed = recheck.failed.slice(0, NAMED).map((path) => `- Not audited: ${excerpt(path, 120)}`);
  const isCut = recheck.productChanges.length > NAMED || recheck.failed.length > NAMED;
  return [
    recheckSentence(recheck),
    countsSentence(recheck),
    ...products,
    ...failed,
    ...(isCut ? ["- and more"] : []),
    ...(location ? [`Change report: ${location}`] : []),
  ].join("\n");
}

async function reportOf(
  store: Store,
  run: Run,
  answers: Map<number, JobStatus>,
  told: string[],
): Promise<StoredRecheck> {
  const paths = (await readJson<string[]>(store, planKey(run.id))).value ?? [];
  const counted = (status: JobStatus) => [...answers.values()].filter((one) => one === status).length;
  const recheck: StoredRecheck = {
    formatVersion: 1,
    id: run.id,
    asOf: run.asOf,
    audited: counted("audited"),
    skipped: run.upToDate + counted("skipped"),
    refused: counted("refused"),
    failed: paths.filter((_, i) => (answers.get(i) ?? "failed") === "failed"),
    ...sortedChanges(await readChanges(store, told)),
    told,
  };
  if (hasNews(recheck)) {
    const { writeChanges } = await import("../../core/report/portfolio/changes-workbook.ts");
    await putWritten(store, recheckKey(run.id, "xlsx"), (destination) => writeChanges(recheck, destination));
  }
  await store.put(recheckKey(run.id, "json"), JSON.stringify(recheck));
  return recheck;
}

/** Changes the current run's record, unless another run has taken its place. */
async function amend(store: Store, id: string, fields: Partial<Run>): Promise<void> {
  const { value, version } = await readJson<Run>(store, CURRENT_RUN);
  if (value?.id === id) await store.put(CURRENT_RUN, JSON.stringify({ ...value, ...fields }), version);
}

/** Does nothing while the current run is still under way, or another planner is ending it. */
export async function closeRun({ store, now, notify }: Services, mostReads = MOST_READS): Promise<void> {
  const { value: run, version } = await readJson<Run>(store, CURRENT_RUN);
  const since = (time: string) => now().getTime() - Date.parse(time);
  if (!run || run.closed || (run.closingSince && since(run.closingSince) < CLOSING_MS)) return;
  // The answers are read first: a job publishes its changes before it answers.
  const answers = await answersOf(store, run.id);
  const told = await packChanges(store, mostReads);
  if (!told || (answers.size < run.queued && since(run.startedAt) < LONGEST_RUN_MS)) return;
  if (!(await store.put(CURRENT_RUN, JSON.stringify({ ...run, closingSince: now().toISOString() }), version))) return;
  try {
    const recheck =
      (await readJson<StoredRecheck>(store, recheckKey(run.id, "json"))).value ??
      (await reportOf(store, run, answers, told));
    const subject = recheck.productChanges.some(({ from }) => from === "pass")
      ? "some products no longer pass"
      : recheck.failed.length > 0
        ? "some files could not be audited"
        : "some verdicts moved";
    if (hasNews(recheck) && !run.notified)
      await notify(`rfaudit: ${subject}`, recheckMessage(recheck, store.locate(recheckKey(run.id, "xlsx"))));
    if (hasNews(recheck)) await amend(store, run.id, { notified: true });
    await deleteAll(store, recheck.told);
    await amend(store, run.id, { closed: true });
  } catch (error) {
    await amend(store, run.id, { closingSince: undefined }).catch(() => {});
    throw error;
  }
}
