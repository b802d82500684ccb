import { once } from "node:events";
import { createServer } from "node:http";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { auditHandler } from "../../functions/lambda/handlers.ts";
import { Queues } from "../../functions/lambda/queues.ts";
import { S3Store, s3Client } from "../../functions/store/s3-store.ts";
import { readText } from "../../functions/store/store.ts";
import { TIMEOUTS } from "../../functions/store/timeouts.ts";
import { intercepted, sheetOf, startWorld } from "../support/world.ts";

let world: Awaited<ReturnType<typeof startWorld>>;
beforeEach(async () => {
  world = await startWorld();
});
afterEach(() => {
  vi.useRealTimers();
  return world.close();
});

/** A store whose server treats its first request with `first`, and answers the others. */
async function withServer(first, action) {
  let requests = 0;
  const server = createServer((_, response) => (requests++ === 0 ? first(response) : response.end("whole")));
  await once(server.listen(0, "127.0.0.1"), "listening");
  process.env.AWS_ENDPOINT_URL = `http://127.0.0.1:${server.address().port}`;
  try {
    await action(new S3Store(s3Client({ ...TIMEOUTS, socketTimeout: 300 }), { uploads: "u", results: "r" }));
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

test("the S3 client has timeouts unless told otherwise", async () => {
  expect(await s3Client().config.requestHandler.configProvider).toMatchObject(TIMEOUTS);
});

test("a request that gets no answer is sent again", () =>
  withServer(
    () => {},
    async (store) => expect((await readText(store, "k")).text).toBe("whole"),
  ));

test.each([{}, { "x-amz-checksum-crc32": "AAAAAA==" }])(
  "a body that stalls is an error, with the headers %j",
  (headers) =>
    withServer(
      (response) => response.writeHead(200, { "content-length": 100, ...headers }).write("part"),
      (store) => expect(readText(store, "k")).rejects.toThrow(/timed out|aborted/),
    ),
);

test("a message is hidden for two minutes at a time, for as long as its work goes on", async () => {
  await world.store.put("uploads/a.csv", sheetOf(0));
  const Records = await world.receive("uploads");
  const hidden = [];
  const client = { send: async ({ input }) => void ("VisibilityTimeout" in input && hidden.push(input)) };
  const queues = new Queues(client, { recheck: world.urls.rechecks, planner: world.urls.planner });
  const seconds = () => hidden.splice(0).map(({ VisibilityTimeout }) => VisibilityTimeout);
  const seen = [];
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "Date"] });
  const slow = intercepted(world.store, async () => {
    expect(hidden).toMatchObject([{ QueueUrl: world.urls.uploads, ReceiptHandle: Records[0].receiptHandle }]);
    seen.push(seconds());
    await vi.advanceTimersByTimeAsync(160_000);
    seen.push(seconds());
    throw new Error("no luck");
  });
  await auditHandler({ ...world.runtime(slow), queues })({ Records });
  await vi.advanceTimersByTimeAsync(600_000);
  expect([...seen, seconds()]).toEqual([[120], [120, 120, 120, 120, 120, 120, 140, 160], [15]]);
});
