// Audits a folder's uploads on every core. Each thread runs this same module.
import { availableParallelism, totalmem } from "node:os";
import { parentPort, Worker, workerData } from "node:worker_threads";
import type { Job, Services } from "../jobs/services.ts";
import { type JobResult, settle } from "../jobs/settle.ts";
import { FolderStore } from "../store/folder-store.ts";

type Reply = { result: JobResult } | { error: Error } | { warning: string };

interface Task {
  job: Job;
  failure?: string;
  resolve(result: JobResult): void;
  reject(error: Error): void;
}

/** The largest audits take about a GB each. */
export const CORES = Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / 1024 ** 3)));
/** A thread holds its next job beside the one that it does, so it never waits for a busy main thread. */
const JOBS_A_THREAD = 2;

const whyFailed = (error: Error) => `The audit failed: ${error.message}`;

/** Where no queue tries again, an audit that throws gets reports that say so. */
export const settleOrExplain = (services: Services, job: Job): Promise<JobResult> =>
  settle(services, job).catch((error) => settle(services, job, whyFailed(error)));

export class Threads {
  /** How many jobs keep them busy. Further ones wait. */
  readonly capacity: number;
  readonly #root: string;
  readonly #warn: Services["warn"];
  readonly #count: number;
  /** Each thread does its tasks in this order. */
  readonly #held = new Map<Worker, Task[]>();
  readonly #waiting: Task[] = [];

  /** A thread starts when there is a job for it. */
  constructor(root: string, warn?: Services["warn"], count = CORES) {
    this.#root = root;
    this.#warn = warn;
    this.#count = count;
    this.capacity = count * JOBS_A_THREAD;
  }

  /** A thread that dies, as when it runs out of memory, leaves another to explain. */
  settle(job: Job): Promise<JobResult> {
    return this.#run(job).catch((error) => this.#run(job, whyFailed(error)));
  }

  async close(): Promise<void> {
    await Promise.all([...this.#held.keys()].map((worker) => worker.terminate()));
  }

  #run(job: Job, failure?: string): Promise<JobResult> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ job, failure, resolve, reject });
      this.#handOut();
    });
  }

  #handOut(): void {
    for (let task = this.#waiting[0]; task; task = this.#waiting[0]) {
      const [least] = [...this.#held].sort(([, a], [, b]) => a.length - b.length);
      const [worker, tasks] = !least || (least[1].length > 0 && this.#held.size < this.#count) ? this.#start() : least;
      if (tasks.length >= JOBS_A_THREAD) return;
      tasks.push(...this.#waiting.splice(0, 1));
      worker.postMessage({ job: task.job, failure: task.failure });
    }
  }

  #start(): [Worker, Task[]] {
    const worker = new Worker(new URL(import.meta.url), { workerData: { storeRoot: this.#root } });
    const tasks: Task[] = [];
    this.#held.set(worker, tasks);
    worker.on("message", (reply: Reply) => {
      if ("warning" in reply) this.#warn?.(reply.warning);
      else if ("error" in reply) tasks.shift()?.reject(reply.error);
      else tasks.shift()?.resolve(reply.result);
      this.#handOut();
    });
    worker.on("error", (error: Error) => {
      this.#held.delete(worker);
      tasks.shift()?.reject(error);
      this.#waiting.unshift(...tasks.splice(0));
      this.#handOut();
    });
    return [worker, tasks];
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
  let last = Promise.resolve();
  parentPort?.on("message", ({ job, failure }) => {
    last = last.then(() =>
      settle(services, job, failure).then(
        (result) => reply({ result }),
        (error) => reply({ error }),
      ),
    );
  });
}
