// A thread that audits the files of a folder, one after another.
import { parentPort, Worker, workerData } from "node:worker_threads";
import { type FileSummary, productSummaries } from "../../core/audit/summary.ts";
import { otherKindOf } from "../../core/audit-file.ts";
import { type Provisos, provisosOf } from "../../core/report/provisos.ts";
import { AtomicFile } from "../store/atomic-file.ts";
import { auditOne, type Flags, type Input, rulebookFor } from "./audit-one.ts";

/** What the table of verdicts and the portfolio say of a file. */
export interface Audited extends FileSummary {
  path: string;
  rows?: number;
  problems?: number;
  marginDb?: number;
  /** Of a refusal. */
  code?: string;
  /** Of a Pass. */
  provisos?: Provisos;
}

export const failed = (name: string, message: string): Audited => ({
  path: name,
  status: "failed",
  message,
  auditedAt: new Date().toISOString(),
  markets: {},
  products: [],
  unlisted: 0,
});

interface Job {
  input: Input;
  /** Where to leave the JSON report. */
  jsonPath?: string;
}

async function audit({ input, jsonPath }: Job, flags: Flags, onProgress: (fraction: number) => void): Promise<Audited> {
  const json = jsonPath === undefined ? undefined : new AtomicFile(jsonPath);
  try {
    const { result } = await auditOne(input, flags, {
      rulebook: await rulebookFor(flags),
      json: json?.stream,
      onProgress,
    });
    await json?.commit();
    const { record, outcome, refusal } = result;
    const summary = { ...failed(input.name, ""), message: refusal?.message };
    if (!outcome) return { ...summary, status: "refused", code: refusal.code, otherKind: otherKindOf(record) };
    // With no policy there are no markets, so each rule stands for one.
    const markets = Object.fromEntries(record.rulebook.editions.map(({ id }) => [id, id]));
    return {
      ...summary,
      ...productSummaries(outcome, { ...record.rulebook, markets }),
      status: outcome.verdict,
      markets,
      provisos: outcome.verdict === "pass" ? provisosOf(outcome) : undefined,
      rows: outcome.rowCount,
      problems: outcome.problems.error + outcome.problems.warning,
      marginDb: outcome.leastMargins[0]?.result.marginDb,
    };
  } catch (error) {
    return failed(input.name, (error as Error).message);
  } finally {
    await json?.discard();
  }
}

/** Never rejects: a file that brings the thread down has failed, and the next gets a new thread. */
export class AuditThread {
  private worker: Worker | undefined;
  private readonly flags: Flags;

  constructor(flags: Flags) {
    this.flags = flags;
  }

  audit(job: Job, onProgress: (fraction: number) => void): Promise<Audited> {
    this.worker ??= new Worker(new URL(import.meta.url), { workerData: { auditFlags: this.flags } });
    const worker = this.worker.removeAllListeners("message").removeAllListeners("error");
    return new Promise((resolve) => {
      worker.on("message", (message: number | Audited) =>
        typeof message === "number" ? onProgress(message) : resolve(message),
      );
      worker.on("error", (error: Error) => {
        this.worker = undefined;
        resolve(failed(job.input.name, error.message));
      });
      worker.postMessage(job);
    });
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }
}

if (workerData?.auditFlags) {
  const send = (message: number | Audited) => parentPort?.postMessage(message);
  parentPort?.on("message", async (job: Job) => send(await audit(job, workerData.auditFlags, send)));
}
