// The threads that read documents. One that did its work is kept for the next document: that spares its start, and
// Node can crash when it ends one thread while it starts another.
import { Worker } from "node:worker_threads";
import { type Request, THREAD_URL } from "./thread.ts";

const idle = new Set<Worker>();
let ending: Promise<unknown> = Promise.resolve();

/** It does not keep the process alive. */
export async function takeThread(): Promise<Worker> {
  await ending;
  for (const worker of idle) {
    idle.delete(worker);
    return worker;
  }
  const worker = new Worker(new URL(THREAD_URL), {
    workerData: { readsDocuments: true },
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: 256, maxYoungGenerationSizeMb: 16 },
  });
  return worker.on("error", () => {}).on("exit", () => idle.delete(worker));
}

export function releaseThread(worker: Worker): void {
  worker.postMessage("close" satisfies Request);
  idle.add(worker);
}

export function endThread(worker: Worker): void {
  ending = Promise.all([ending, worker.terminate()]).then(() => {});
}
