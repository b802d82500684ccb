// The whole stack in one process: the local S3, SQS and SNS, the real handlers, and faults on demand.
import { ChangeMessageVisibilityCommand } from "@aws-sdk/client-sqs";
import { auditHandler, deadLetterHandler, plannerHandler } from "../../functions/lambda/handlers.ts";
import { createRuntime } from "../../functions/lambda/runtime.ts";
import { startLocalAws } from "../../functions/local/local-aws.ts";
import { listAll, readText } from "../../functions/store/store.ts";

export const sheetOf = (dbm, product = "X") =>
  `Product,Frequency (MHz),Power (dBm),Distance (mm)\n${product},2450,${dbm},5\n`;
export const policyOf = (rule, more = {}) =>
  JSON.stringify({ formatVersion: 1, markets: { US: [{ rule }] }, defaults: { gain: "0dBi" }, ...more });

/** A store that calls `before(method, key)` ahead of every call, which may wait or throw. */
export function intercepted(store, before) {
  const around =
    (method) =>
    async (...args) => {
      await before(method, args[0]);
      return store[method](...args);
    };
  return {
    head: around("head"),
    open: around("open"),
    put: around("put"),
    delete: around("delete"),
    list: (prefix) => store.list(prefix),
    locate: (key) => store.locate(key),
  };
}

/** A store that dies for good at its `count`th write, as a killed process does. */
export function dyingAt(count, store) {
  let writes = 0;
  return intercepted(store, (method) => {
    if (method === "put" || method === "delete") writes++;
    if (writes >= count) throw new Error("killed");
  });
}

export async function startWorld() {
  const world = {
    /** Given a request, it may return an HTTP status for the server to answer with. */
    fault: (_request) => 0,
    clock: undefined,
  };
  const aws = await startLocalAws((server) =>
    server.addHook("onRequest", async (request, reply) => {
      const status = world.fault(request);
      if (status)
        return reply
          .code(status)
          .type("application/xml")
          .send(
            `<Error><Code>${{ 409: "ConditionalRequestConflict", 500: "InternalError", 503: "SlowDown" }[status]}</Code></Error>`,
          );
    }),
  );
  const base = createRuntime();
  const queueOf = ({ eventSourceARN }) => aws.urls[eventSourceARN.split(":").at(-1)];
  const queues = {
    sendJobs: (jobs) => base.queues.sendJobs(jobs),
    wakePlanner: () => base.queues.wakePlanner(),
    keepHidden: (record, onError) => base.queues.keepHidden(record, onError),
    retrySoon: (record) =>
      aws.sqs.send(
        new ChangeMessageVisibilityCommand({
          QueueUrl: queueOf(record),
          ReceiptHandle: record.receiptHandle,
          VisibilityTimeout: 0,
        }),
      ),
  };
  const runtime = (store = aws.store) => ({ ...base, store, queues, now: () => world.clock ?? new Date() });
  const handlers = (store) => ({
    uploads: auditHandler(runtime(store)),
    rechecks: auditHandler(runtime(store)),
    "dead-letters": deadLetterHandler(runtime()),
    planner: plannerHandler(runtime()),
  });
  return Object.assign(world, {
    ...aws,
    runtime,
    realQueues: base.queues,
    /** Serves the queues until all are empty. The workers use `store`. */
    async drain(store = aws.store) {
      for (let busy = true; busy; ) {
        busy = false;
        for (const [queue, handler] of Object.entries(handlers(store)))
          while (await aws.deliver(queue, handler)) busy = true;
      }
    },
    /** Every message of a queue as one batch, as the deployed planner gets them. */
    async receiveAll(queue) {
      const all = [];
      for (let batch = await aws.receive(queue); batch.length > 0; batch = await aws.receive(queue)) all.push(...batch);
      return all;
    },
    async recheck(fields = {}) {
      await base.queues.wakePlanner({ type: "recheck", reason: "schedule", ...fields });
      await world.drain();
      return world.lastRecheck();
    },
    lastRecheck: async () => world.json(`rechecks/${(await world.json("system/run.json")).id}/changes.json`),
    json: async (key) => JSON.parse((await readText(aws.store, key))?.text ?? "null") ?? undefined,
    bytes: async (key) => Buffer.concat(await (await aws.store.open(key)).stream.toArray()),
    keys: async (prefix) => (await listAll(aws.store, prefix)).map(({ key }) => key),
    messages: async () => (await aws.receive("inbox")).map(({ body }) => JSON.parse(body)),
  });
}

/** The audits in a history that lack one of their three files. */
export function halfWritten(keys) {
  const audits = Map.groupBy(keys, (key) => key.slice(0, key.lastIndexOf("/")));
  return [...audits].filter(([, files]) => files.length !== 3).map(([audit]) => audit);
}
