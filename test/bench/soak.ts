// `npm run soak [-- UPLOADS]`: many uploads through the real handlers and the local S3 and SQS, with seeded faults.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { SendMessageCommand } from "@aws-sdk/client-sqs";
import pMap from "p-map";
import { auditHandler, deadLetterHandler, plannerHandler } from "../../functions/lambda/handlers.ts";
import { saveAnswers } from "../../functions/store/answers.ts";
import { historyOf } from "../../functions/store/history.ts";
import { answersKey, CURRENT_RUN, INDEX, LAST_GOOD_CONFIG, REPORTED, stateKey } from "../../functions/store/keys.ts";
import { readBytes } from "../../functions/store/store.ts";
import { seeded } from "../support/random.ts";
import { dyingAt, halfWritten, intercepted, policyOf, sheetOf, startWorld } from "../support/world.ts";
import { sheetsOf } from "../support/xlsx.ts";

const UPLOADS = Number(process.argv[2] ?? 2000);
const WORKERS = 6;
const MOST_MINUTES = 20;
/** At 2450 MHz and 5 mm, 0 dBm passes both rules, 9 dBm only fcc-d01, and 20 dBm neither. */
const VERDICTS_2021 = { 0: "pass", 9: "evaluation-required", 20: "evaluation-required" };
/** With this answered, 9 dBm passes too. */
const ANSWER = { duty: "10%" };

Object.assign(process.env, { POWERTOOLS_LOG_LEVEL: "SILENT", POWERTOOLS_METRICS_DISABLED: "true" });
setTimeout(() => assert.fail(`The soak has not ended in ${MOST_MINUTES} minutes`), MOST_MINUTES * 60_000).unref();

const started = performance.now();
const { next, pick, between } = seeded(5);
const world = await startWorld();
const injected = {
  "duplicate events": 0,
  "lost events": 0,
  "overwrites in mid-audit": 0,
  "killed workers": 0,
  "500s and throttles": 0,
  "dead letters": 0,
  "changed answers": 0,
  "damaged records": 0,
};
const newest = new Map();
const answered = new Map();
/** The paths whose answers are being written. */
const answering = new Set();
const damaged = new Set();

async function upload(path) {
  const dbm = pick([0, 9, 20]);
  const version = (newest.get(path)?.version ?? 0) + 1;
  const product = `${path} v${version}`;
  newest.set(path, { version, dbm, product, sha256: createHash("sha256").update(sheetOf(dbm, product)).digest("hex") });
  await world.store.put(`uploads/${path}`, sheetOf(dbm, product));
}

/** Saves, spoils or withdraws the answers of one of a few uploads, so that one is often changed again. */
async function changeAnswers() {
  const path = `${Math.floor(between(0, UPLOADS / 20))}.csv`;
  const [file, kind] = [newest.get(path), pick(["saved", "saved", "faulty", "withdrawn"])];
  if (answering.has(path)) return;
  injected["changed answers"]++;
  answering.add(path);
  if (kind === "saved") await saveAnswers(world.store, path, { sha256: file.sha256, set: ANSWER });
  else await (kind === "faulty" ? world.store.put(answersKey(path), "{") : world.store.delete(answersKey(path)));
  answered.set(path, { kind, sha256: file.sha256 });
  answering.delete(path);
}

async function cutShort(key) {
  const found = await readBytes(world.store, key);
  if (!found) return;
  injected["damaged records"]++;
  damaged.add(key);
  await world.store.put(key, found.bytes.subarray(0, Math.floor(between(0, found.bytes.length))));
}

/** A worker that may meet a duplicate of its event, an overwrite of its upload, or its death. Beside it, users and faults are at work. */
const troubled = (queue) => async (event) => {
  if (next() < 0.05) await changeAnswers();
  if (next() < 0.02) await cutShort(stateKey(pick([...newest.keys()])));
  const luck = next();
  let store = world.store;
  if (luck < 0.05) {
    injected["duplicate events"]++;
    await world.sqs.send(new SendMessageCommand({ QueueUrl: world.urls[queue], MessageBody: event.Records[0].body }));
  } else if (luck < 0.06 && queue === "uploads") {
    injected["lost events"]++;
    return { batchItemFailures: [] };
  } else if (luck < 0.1) {
    let path: string | undefined;
    store = intercepted(store, async (method, key) => {
      if (method === "open" && key.startsWith("uploads/")) path ??= key.slice("uploads/".length);
      if (method !== "put" || newest.get(path)?.version !== 1) return;
      injected["overwrites in mid-audit"]++;
      await upload(path);
    });
  } else if (luck < 0.3) store = dyingAt(Math.ceil(between(0, 8)), store);
  const response = await auditHandler(world.runtime(store))(event);
  if (luck >= 0.1 && luck < 0.3) injected["killed workers"] += response.batchItemFailures.length;
  return response;
};

/** Serves the queues side by side, until they are empty or `most` audits have been tried. */
async function serve(most = Number.POSITIVE_INFINITY) {
  const serveQueue = async (queue) => {
    let served = 0;
    await Promise.all(
      Array.from({ length: WORKERS }, async () => {
        while (most-- > 0 && (await world.deliver(queue, troubled(queue), 1))) served++;
      }),
    );
    return served;
  };
  for (let busy = true; busy && most > 0; ) {
    const audits = await Promise.all([serveQueue("uploads"), serveQueue("rechecks")]);
    const dead = await world.deliver("dead-letters", deadLetterHandler(world.runtime()));
    injected["dead letters"] += dead;
    busy = audits[0] + audits[1] + dead + (await plan()) > 0;
  }
}

const RECORDS = [INDEX, CURRENT_RUN, LAST_GOOD_CONFIG, REPORTED];
const DAMAGED_PLANS = 7;
let plans = 0;

/** The planner takes all its messages as one batch, as it does when deployed. */
async function plan() {
  const Records = await world.receiveAll("planner");
  if (Records.length > 0 && plans++ < DAMAGED_PLANS) for (const key of RECORDS) if (next() < 0.5) await cutShort(key);
  if (Records.length > 0) await plannerHandler(world.runtime())({ Records });
  return Records.length;
}

await world.recheck();
world.fault = ({ url }) => {
  if (!url.startsWith("/rfaudit-") || next() > 0.01) return 0;
  injected["500s and throttles"]++;
  return pick([500, 503]);
};
await pMap(
  Array.from({ length: UPLOADS }, (_, i) => `${i}.csv`),
  upload,
  { concurrency: 20 },
);
await serve(UPLOADS / 2);
await world.store.put("config/policy.json", policyOf("ised-rss102-6"));
await plan();
await serve(UPLOADS / 4);
await world.store.put("config/policy.json", policyOf("fcc-2021"));
await plan();
await serve();
// The next day's re-check heals what was lost or given up.
world.fault = () => 0;
const healing = await world.recheck();

const reports = await Promise.all(
  (await world.keys("rechecks/")).filter((key) => key.endsWith("json")).map(world.json),
);
const told = new Set(reports.flatMap(({ changes }) => changes.map(({ source }) => source)));
let due = 0;

async function isRight([path, { version, dbm, product, sha256 }]) {
  const { kind, sha256: answeredFor } = answered.get(path) ?? {};
  const isAnswered = kind === "saved" && answeredFor === sha256;
  const complaint =
    kind === "faulty" ? "answers-invalid" : kind === "saved" && !isAnswered ? "answers-outdated" : undefined;
  const { source, rules, rows, findings } = await world.json(`reports/${path}.audit.json`);
  const { Summary } = await sheetsOf(await world.bytes(`reports/${path}.audit.xlsx`));
  const page = (await world.bytes(`reports/${path}.audit.html`)).toString();
  assert.deepEqual(
    [
      source.sha256,
      rules[0].id,
      rows[0].product,
      rows[0].results[0].verdict,
      findings.find(({ code }) => code.startsWith("answers-"))?.code,
    ],
    [sha256, "fcc-2021", product, isAnswered && dbm === 9 ? "pass" : VERDICTS_2021[dbm], complaint],
    path,
  );
  for (const text of [Summary.flat().join(), page])
    assert.ok(text.includes(sha256) && text.includes("fcc-2021 (FCC"), path);
  // A file that nobody has touched, and that passed once, has been in a change report.
  if (
    version > 1 ||
    kind ||
    dbm !== 9 ||
    !(await historyOf(world.store, path)).some(({ verdict }) => verdict === "pass")
  )
    return;
  due++;
  assert.ok(told.has(path), `${path} no longer passes, and no report says so`);
}
await pMap(newest, isRight, { concurrency: 8 });
// An audit whose only record was damaged while it was being published may lack its JSON, and so is no part of the history.
const isExcused = (audit) => damaged.has(stateKey(audit.split("/")[1]));
assert.deepEqual(
  halfWritten(await world.keys("history/")).filter((audit) => !isExcused(audit)),
  [],
);
for (const key of damaged) assert.ok((await world.json(key)).formatVersion, key);
const { Portfolio } = await sheetsOf(await world.bytes("portfolio/portfolio.xlsx"));
assert.deepEqual(
  Portfolio.slice(4)
    .map(([product]) => product)
    .sort(),
  [...newest.values()].map(({ product }) => product).sort(),
);
assert.equal((await world.recheck()).audited, 0);
console.log(injected);
console.log(
  `${newest.size} uploads, ${newest.size} right reports, ${due} lost passes all told; the last re-check healed ${healing.audited}. ${Math.round((performance.now() - started) / 1000)} s`,
);
await world.close();
