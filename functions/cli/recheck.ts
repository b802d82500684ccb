import { randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { hasNews, recheckMessage } from "../../core/report/portfolio/recheck.ts";
import { ConfigError } from "../../core/rules/config-error.ts";
import { statusesOf } from "../jobs/close-run.ts";
import { configOn } from "../jobs/config.ts";
import { PLAN, RUN, type Run } from "../jobs/run.ts";
import { readOnly, type Services } from "../jobs/services.ts";
import { readIndex, storedIndex } from "../jobs/state-index.ts";
import type { PlannerMessage } from "../lambda/contract.ts";
import { dryRun, type RecheckOptions, type RecheckResult, recheckHere, resultOf } from "../local/recheck.ts";
import { CORES, Threads } from "../local/threads.ts";
import { FolderStore } from "../store/folder-store.ts";
import { CURRENT_RUN, planKey, recheckKey, UPLOADS } from "../store/keys.ts";
import { recheckOf } from "../store/rechecks.ts";
import { readRecord } from "../store/records.ts";
import type { Store } from "../store/store.ts";
import { TERMINAL_TIMEOUTS } from "../store/timeouts.ts";
import { EXIT, exitFor, printable, progressBar } from "./terminal.ts";

interface Flags {
  store?: string;
  stack: string;
  asOf?: string;
  dryRun?: boolean;
  json?: boolean;
}

const POLL_MS = 2000;
/** Progress is read from the index, which is large and changes about this often. */
const POLLS_A_PROGRESS = 15;
/** The planner takes a request within about a minute. */
const LONGEST_START_MS = 20 * 60_000;

function folderStore(root: string): Store {
  if (!statSync(join(root, UPLOADS), { throwIfNoEntry: false })?.isDirectory())
    throw new ConfigError(`${root} has no folder ${UPLOADS}. Make it, and put the files there`);
  return new FolderStore(root);
}

async function progressOf(services: Services, run: Run): Promise<number> {
  const { value: plan } = await readRecord(services.store, planKey(run.id), PLAN);
  return plan
    ? statusesOf(run, plan, await storedIndex(services)).filter(Boolean).length / (plan.items.length || 1)
    : 0;
}

/** Asks the stack's planner for a run, and follows it to its end. */
async function recheckThere(
  services: Services,
  QueueUrl: string | undefined,
  { asOf, onProgress }: RecheckOptions,
): Promise<RecheckResult> {
  if (!QueueUrl) throw new ConfigError("RFAUDIT_PLANNER_QUEUE_URL is not set");
  const { SendMessageCommand, SQSClient } = await import("@aws-sdk/client-sqs");
  const [id, askedAt] = [randomUUID(), Date.now()];
  const message: PlannerMessage = { type: "recheck", reason: "request", id, asOf };
  await new SQSClient({ useQueueUrlAsEndpoint: false, requestHandler: TERMINAL_TIMEOUTS }).send(
    new SendMessageCommand({ QueueUrl, MessageBody: JSON.stringify(message) }),
  );
  for (let polls = 1; ; polls++) {
    await sleep(POLL_MS);
    const { value: run, fault } = await readRecord(services.store, CURRENT_RUN, RUN);
    if (fault === "newer") throw new ConfigError(`${CURRENT_RUN} is of a later release. Install that`);
    if (!run?.requests.includes(id)) {
      if (Date.now() - askedAt > LONGEST_START_MS)
        throw new ConfigError("the planner has not started the re-check. See its log");
      continue;
    }
    if ((asOf || run.isDated) && run.asOf !== (asOf ?? run.startedAt.slice(0, 10)))
      throw new ConfigError(`a re-check under the rules of ${run.asOf} has taken the place of this one`);
    const recheck = run.closed && (await recheckOf(services.store, run.id));
    if (recheck) return resultOf(recheck, await readIndex(services));
    if (process.stderr.isTTY && polls % POLLS_A_PROGRESS === 0) onProgress?.(await progressOf(services, run));
  }
}

export async function run(flags: Flags): Promise<number> {
  const { asOf } = flags;
  if (asOf !== undefined && new Date(asOf).toJSON()?.slice(0, 10) !== asOf)
    throw new ConfigError(`--as-of takes a day as YYYY-MM-DD, not "${asOf}"`);
  const stack = flags.store === undefined ? await (await import("./deployed.ts")).deployed(flags.stack) : undefined;
  const store = stack?.store ?? folderStore(flags.store ?? "");
  const [bar, warnings] = [progressBar("re-check"), new Set<string>()];
  const warn = (message: string) => {
    if (warnings.has(message)) return;
    warnings.add(message);
    bar.clear();
    process.stderr.write(`rfaudit: ${printable(message)}\n`);
  };
  // What a stack would send to its topic, this command prints.
  const services: Services = { store, now: () => new Date(), notify: async () => {}, warn };
  const { fault } = await configOn(stack || flags.dryRun ? readOnly(services) : services, asOf);
  if (fault) warn(`the policy is invalid, so the last good one is used. ${fault}`);
  const options = { asOf, onProgress: bar.update };
  const threads = new Threads(flags.store ?? "", warn, CORES - 1);
  const started = flags.dryRun
    ? dryRun(services, options)
    : stack
      ? recheckThere(readOnly(services), stack.plannerQueue, options)
      : recheckHere(services, { ...options, threads, helps: true });
  const { recheck, worst } = await started.finally(bar.clear).finally(() => threads.close());

  const message = recheckMessage(
    recheck,
    recheck.id && hasNews(recheck) ? store.locate(recheckKey(recheck.id, "xlsx")) : undefined,
  );
  const lines = [
    ...(flags.dryRun ? ["A dry run: nothing was stored."] : []),
    ...message.split("\n"),
    ...(fault ? ["The policy is invalid: this is under the last good one."] : []),
  ];
  (flags.json ? process.stderr : process.stdout).write(`${lines.map(printable).join("\n")}\n`);
  if (flags.json) process.stdout.write(`${JSON.stringify({ ...recheck, told: undefined, policyFault: fault })}\n`);
  return fault || worst === "failed" ? EXIT.refused : exitFor(worst);
}
