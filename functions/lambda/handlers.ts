// The handlers only coordinate: the work is in ../jobs.
import { MetricUnit } from "@aws-lambda-powertools/metrics";
import type { Context, SQSBatchResponse, SQSEvent, SQSRecord } from "aws-lambda";
import { ConfigError } from "../../core/rules/config-error.ts";
import { closeRun } from "../jobs/close-run.ts";
import { refreshPortfolio } from "../jobs/portfolio.ts";
import { claimRun, planRun } from "../jobs/run.ts";
import { settle } from "../jobs/settle.ts";
import type { JobStatus } from "../jobs/state.ts";
import { METRICS } from "./contract.ts";
import { jobsIn, type PlannerRequest, requestIn } from "./messages.ts";
import type { Runtime } from "./runtime.ts";

export type Handler = (event: SQSEvent, context?: Context) => Promise<SQSBatchResponse>;

const COUNTERS: Record<JobStatus, string> = {
  audited: "FilesAudited",
  refused: "FilesRefused",
  skipped: "FilesSkipped",
  removed: "FilesRemoved",
  failed: "FilesFailed",
};
const GAVE_UP =
  "The audit was tried several times and did not finish, through no fault that we could find in the file. The operator has been alerted. It is tried again at the next re-check, or when you upload it again.";

/** Runs each group of messages, and reports those of a group that fails so that they alone come again. */
function handlerOf(
  runtime: Runtime,
  groupsOf: (records: SQSRecord[]) => SQSRecord[][],
  work: (records: SQSRecord[]) => Promise<void>,
): Handler {
  const { logger, metrics, queues } = runtime;
  return async ({ Records }, context) => {
    if (context) logger.addContext(context);
    const failed: SQSRecord[] = [];
    const isLate = (error: Error) => logger.warn("A retry would be late", { error });
    for (const records of groupsOf(Records)) {
      const leases = records.map((record) => queues.keepHidden(record, isLate));
      try {
        await work(records).finally(() => Promise.all(leases.map((end) => end())));
      } catch (error) {
        logger.error("It will be tried again", { error: error as Error, messageId: records[0]?.messageId });
        failed.push(...records);
        for (const record of records) await queues.retrySoon(record).catch(isLate);
      }
    }
    if (metrics.hasStoredMetrics()) metrics.publishStoredMetrics();
    return { batchItemFailures: failed.map(({ messageId }) => ({ itemIdentifier: messageId })) };
  };
}

function worker(runtime: Runtime, failure?: string): Handler {
  const { logger, metrics, queues } = runtime;
  return handlerOf(
    runtime,
    (records) => records.map((record) => [record]),
    async (records) => {
      const jobs = records.flatMap(({ body }) => jobsIn(body));
      for (const job of jobs) {
        const { status, rows } = await settle(runtime, job, failure);
        logger.info("Settled", { path: job.path, status, rows, run: job.run?.id });
        metrics.addMetric(COUNTERS[status], MetricUnit.Count, 1);
        metrics.addMetric("RowsAudited", MetricUnit.Count, rows);
      }
      if (jobs.length > 0) await queues.wakePlanner();
    },
  );
}

/** For the queue of uploads and for that of re-checks. */
export const auditHandler = (runtime: Runtime): Handler => worker(runtime);

/** For the dead-letter queue: leaves each file's user an explanation, and lets its run end. */
export const deadLetterHandler = (runtime: Runtime): Handler => worker(runtime, GAVE_UP);

/** What one invocation of the planner may spend. The next goes on. */
const MOST_STATE_READS = 50_000;
const MOST_COMPARING_MS = 4 * 60_000;

/** Starts a re-check if one is asked for, refreshes the portfolio, and ends a finished re-check. */
async function plan(runtime: Runtime, requests: PlannerRequest[]): Promise<void> {
  const { logger, metrics, queues } = runtime;
  // No retry would help, and the fault has raised its alert. Correcting the policy, or a deploy, starts a re-check.
  const unlessMisconfigured = (error: Error) =>
    error instanceof ConfigError ? void logger.warn(error.message) : Promise.reject(error);
  const run = requests.length > 0 ? await claimRun(runtime, requests).catch(unlessMisconfigured) : undefined;
  const index = await refreshPortfolio(runtime, MOST_STATE_READS);
  if (run && run !== "overtaken") {
    const jobs = await planRun(runtime, run, index);
    await queues.sendJobs(jobs);
    logger.info("Re-check planned", {
      run: run.id,
      queued: jobs.length,
      reasons: requests.map(({ reason }) => reason),
    });
  }
  if (run && requests.some(({ reason }) => reason === "schedule"))
    metrics.addMetric(METRICS.scheduledRecheck, MetricUnit.Count, 1);
  const again = await closeRun(runtime, index, { mostMs: MOST_COMPARING_MS }).catch(unlessMisconfigured);
  if (requests.length === 0 && (again || index.hasDamage)) await plan(runtime, [{ ...again, reason: "repair" }]);
}

/** Many messages need one pass. Only those that ask for a re-check are worth a retry: a sweep comes on a schedule anyway. */
export function plannerHandler(runtime: Runtime): Handler {
  const worthRetrying = (records: SQSRecord[]) => [records.filter((record, i) => i === 0 || requestIn(record))];
  return handlerOf(runtime, worthRetrying, (records) =>
    plan(
      runtime,
      records.flatMap((record) => requestIn(record) ?? []),
    ),
  );
}
