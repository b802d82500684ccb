// Audits a folder's uploads on every core. Each thread runs this same module.
import { availableParallelism, totalmem } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";
import type { Job, Services } from "../jobs/services.ts";
import { type JobResult, settle } from "../jobs/settle.ts";
import { FolderStore } from "../store/folder-store.ts";

type Reply = { result: JobResult } | { error: Error } | { warning: string };

/** The largest audits take about this much. */
const BYTES_A_THREAD = 1024 ** 3;

/** Where no queue tries again, an audit that throws gets reports that say so. */
export const settleOrExplain = (services: Services, job: Job): Promise<JobResult> =>
  settle(services, job).catch((error) => settle(services, job, `The audit failed: ${error.message}`));

export class Threads {
  /** How many jobs run at once. Further ones wait. */
  readonly capacity = Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / BYTES_A_THREAD)));
  readonly #root: string;
  readonly #warn: Services["warn"];
  readonly #all = new Set<Worker>();
  readonly #idle: Worker[] = [];
  readonly #waiting: (() => void)[] = [];

  /** A thread starts when there is a job for it. */
  constructor(root: string, warn?: Services["warn"]) {
    this.#root = root;
    this.#warn = warn;
  }

  /** A thread that dies, as when it runs out of memory, leaves another to explain. */
  settle(job: Job): Promise<JobResult> {
    return this.#run(job).catch((error) => this.#run(job, `The audit failed: ${error.message}`));
  }

  async close(): Promise<void> {
    await Promise.all([...this.#all].map((worker) => worker.terminate()));
  }

  async #run(job: Job, failure?: string): Promise<JobResult> {
    while (this.#idle.length === 0 && this.#all.size >= this.capacity)
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    const worker = this.#idle.pop() ?? new Worker(new URL(import.meta.url), { workerData: { storeRoot: this.#root } });
    this.#all.add(worker);
    try {
      return await new Promise((resolve, reject) => {
        worker.on("error", (error) => {
          this.#all.delete(worker);
          reject(error);
        });
        worker.on("message", (reply: Reply) => {
          if ("warning" in reply) this.#warn?.(reply.warning);
          else if ("error" in reply) reject(reply.error);
          else resolve(reply.result);
        });
        worker.postMessage({ job, failure });
      });
    } finally {
      worker.removeAllListeners("message").removeAllListeners("error");
      if (this.#all.has(worker)) this.#idle.push(worker);
      this.#waiting.shift()?.();
    }
  }
}

if (workerData?.storeRoot !== undefined) {
  const reply = (message: Reply) => parentPort?.postMessage(message);
  const services: Services = {
    store: new FolderStore(workerData.storeRoot),
    now: () => new Date(),
    notify: async () => {},
    warn: (warning) => reply({ warning }),
  };
  parentPort?.on("message", ({ job, failure }) =>
    settle(services, job, failure).then(
      (result) => reply({ result }),
      (error) => reply({ error }),
    ),
  );
}
