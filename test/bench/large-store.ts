// The real planner on a store of 100,000 uploads, each of three products in three markets. stack.ts measures this process.
// The uploads, states and audits are made up when they are asked for, so that the memory is the planner's own.
import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { configOn } from "../../functions/jobs/config.ts";
import { plannerHandler } from "../../functions/lambda/handlers.ts";
import { FolderStore } from "../../functions/store/folder-store.ts";
import { CURRENT_RUN, digestOf, POLICY, recheckKey, reportKey, STATES, stateKey } from "../../functions/store/keys.ts";
import { withScratch } from "../../functions/store/scratch.ts";
import { readText } from "../../functions/store/store.ts";

const UPLOADS = Number(process.argv[2] ?? 100_000);
/** In one file of this many, the new rule moves a verdict. */
const MOVING = 10;
const PAGE = 1000;
const RULES = { US: "fcc-2021", CA: "ised-rss102-6", EU: "eu-en62479" };

const pathOf = (i) => `lab-${i % 50}/2027/RF exposure report ${i}.xlsx`;
const numbers = new Map(Array.from({ length: UPLOADS }, (_, i) => [stateKey(pathOf(i)), i]));
const byMarket = (value) => Object.fromEntries(Object.keys(RULES).map((market) => [market, value]));
/** Three audits lie behind each file. The workers' is the fourth. */
const now = { audits: 3, fingerprint: digestOf("old").slice(0, 16), run: undefined };
const hasMoved = (i, audit) => audit === 3 && i % MOVING === 0;

function stateOf(i) {
  const trail = Array.from({ length: now.audits }, (_, n) => ({
    auditId: `${digestOf(pathOf(i)).slice(0, 16)}-${String(n).repeat(16)}`,
    at: 1_700_000_000_000 + n,
    fingerprint: String(n).repeat(16),
    verdicts: byMarket(digestOf(`${i} ${hasMoved(i, n)}`).slice(0, 16)),
  }));
  const products = [1, 2, 3].map((n) => ({
    product: `P${i}-${n}`,
    markets: byMarket({ verdict: "pass", marginDb: (i % 997) / 100 + n }),
  }));
  const summary = { status: "pass", auditedAt: "2026-01-01T00:00:00.000Z", markets: RULES, products, unlisted: 0 };
  const inputs = {
    uploadVersion: digestOf("upload"),
    sha256: digestOf(pathOf(i)).repeat(2),
    fingerprint: now.fingerprint,
  };
  return JSON.stringify({
    formatVersion: 1,
    path: pathOf(i),
    summary,
    ...inputs,
    auditId: trail.at(-1).auditId,
    trail,
    run: now.run,
  });
}

function auditOf(key) {
  const [, i, audit] = / (\d+)\.xlsx\/\w+-(\d)/.exec(key).map(Number);
  const verdictOf = (row) => (row === 0 && hasMoved(i, audit) ? "review" : "pass");
  const resultsOf = (row) => Object.values(RULES).map((rule) => ({ rule, verdict: verdictOf(row), marginDb: 1 }));
  const rows = Array.from({ length: 20 }, (_, row) =>
    JSON.stringify({ sheet: "S", row, product: `P${i}`, results: resultsOf(row) }),
  );
  const head = JSON.stringify({ source: { sha256: "" }, audit: { markets: RULES } });
  return `${head.slice(0, -1)},\n"rows":[\n${rows.join(",\n")}\n],"products":[\n],"verdict":"pass"}\n`;
}

const LISTINGS = {
  "uploads/": (i) => [`uploads/${pathOf(i)}`],
  "reports/": (i) => ["html", "json", "xlsx"].map((extension) => reportKey(pathOf(i), extension)),
  [STATES]: (i) => [stateKey(pathOf(i))],
};
const versionOf = (key) => digestOf(key.startsWith(STATES) ? String(now.audits) : "upload");
const requests = { listings: 0, reads: 0 };

class LargeStore extends FolderStore {
  async open(key, from) {
    requests.reads++;
    const text = numbers.has(key) ? stateOf(numbers.get(key)) : key.startsWith("history/") && auditOf(key);
    return text
      ? {
          key,
          version: versionOf(key),
          size: text.length,
          stream: Readable.from([Buffer.from(text)], { objectMode: false }),
        }
      : super.open(key, from);
  }

  async *list(prefix, above) {
    if (!LISTINGS[prefix]) return yield* super.list(prefix, above);
    requests.listings += Math.ceil((UPLOADS * LISTINGS[prefix](0).length) / PAGE);
    for (let i = 0; i < UPLOADS; i++)
      for (const key of LISTINGS[prefix](i))
        yield { key, version: versionOf(key), size: 1, modifiedAt: new Date(i).toISOString() };
  }
}

await withScratch(async (folder) => {
  const store = new LargeStore(folder);
  const nothing = async () => {};
  let queued = [];
  const runtime = {
    store,
    now: () => new Date(),
    notify: nothing,
    queues: { sendJobs: async (jobs) => (queued = jobs), keepHidden: () => nothing, retrySoon: nothing },
    logger: { info() {}, warn: console.error, error: console.error },
    metrics: { addMetric() {}, hasStoredMetrics: () => false },
  };
  async function call(label, message) {
    const before = process.cpuUsage();
    Object.assign(requests, { listings: 0, reads: 0 });
    assert.deepEqual(await plannerHandler(runtime)({ Records: [{ body: JSON.stringify(message) }] }), {
      batchItemFailures: [],
    });
    const { user, system } = process.cpuUsage(before);
    console.error(
      `  ${label.padEnd(44)} ${((user + system) / 1e6).toFixed(2).padStart(7)} s CPU, ${requests.listings} listings, ${requests.reads} reads`,
    );
  }
  const markets = Object.fromEntries(Object.entries(RULES).map(([market, rule]) => [market, [{ rule }]]));
  await store.put(POLICY, JSON.stringify({ formatVersion: 1, markets }));
  for (const half of ["first", "second"]) await call(`builds the index, ${half} half`, { type: "sweep" });
  await call("plans a re-check of every upload", { type: "recheck", reason: "config" });
  assert.equal(queued.length, UPLOADS);
  const { id } = queued[0].run;
  Object.assign(now, {
    audits: 4,
    fingerprint: (await configOn(runtime)).rulebook.fingerprint,
    run: { id, status: "audited" },
  });
  await call("reads half of the new states", { type: "sweep" });
  await call("reads the rest, and reports", { type: "sweep" });
  const { audited, changes } = JSON.parse((await readText(store, recheckKey(id, "json"))).text);
  assert.deepEqual([audited, changes.length], [UPLOADS, (UPLOADS / MOVING) * 3]);
  await call("finds nothing stale", { type: "recheck", reason: "schedule" });
  assert.deepEqual([queued.length, JSON.parse((await readText(store, CURRENT_RUN)).text).closed], [0, true]);
});
