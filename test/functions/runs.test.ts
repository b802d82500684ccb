import { afterEach, beforeEach, expect, test } from "vitest";
import { closeRun } from "../../functions/jobs/close-run.ts";
import { refreshPortfolio } from "../../functions/jobs/portfolio.ts";
import { settle } from "../../functions/jobs/settle.ts";
import { auditHandler, plannerHandler } from "../../functions/lambda/handlers.ts";
import { dyingAt, intercepted, policyOf, sheetOf, startWorld } from "../support/world.ts";

const LATER = "2100-01-01";
const PATHS = ["a", "b"];

let world: Awaited<ReturnType<typeof startWorld>>;
beforeEach(async () => {
  world = await startWorld();
  await world.store.put(
    "config/policy.json",
    policyOf("", { markets: { US: [{ rule: "fcc-d01" }, { rule: "fcc-2021", from: LATER }] } }),
  );
  for (const path of PATHS) await world.store.put(`uploads/${path}`, sheetOf(9));
  await world.drain();
});
afterEach(() => world.close());

const rules = () =>
  Promise.all(PATHS.map(async (path) => (await world.json(`reports/${path}.audit.json`)).rules[0].id));
const plan = (store) => world.deliver("planner", plannerHandler(world.runtime(store)));
async function ask(fields) {
  await world.realQueues.wakePlanner({ type: "recheck", reason: "request", ...fields });
  return { Records: await world.receive("planner") };
}
const start = async (fields, store) => plannerHandler(world.runtime(store))(await ask(fields));
/** A store that does `action` once, before the first call that `isThere`. */
function interrupted(isThere, action) {
  let isDone = false;
  return intercepted(world.store, async (method, key) => {
    if (isDone || !isThere(method, key)) return;
    isDone = true;
    await action();
  });
}

test("--as-of stores that day's results, until the next re-check", async () => {
  expect(await world.recheck({ asOf: LATER })).toMatchObject({ asOf: LATER, audited: 2, changes: [{}, {}] });
  expect(await rules()).toEqual(["fcc-2021", "fcc-2021"]);
  expect((await world.recheck()).changes).toMatchObject(Array(2).fill({ to: "pass" }));
});

test("the queued jobs of a superseded --as-of run store nothing", async () => {
  await start({ asOf: LATER });
  await start({});
  await world.drain();
  expect([await rules(), (await world.keys("history/")).length]).toEqual([["fcc-d01", "fcc-d01"], 6]);
  expect(await world.messages()).toEqual([]);
});

test.each([
  ["while it audits", (method, key) => method === "open" && key.startsWith("uploads/"), 6],
  ["as it commits", (method, key) => method === "put" && key.startsWith("system/state/"), 9],
])("an --as-of job that is superseded %s leaves today's result", async (_, isThere, files) => {
  await start({ asOf: LATER });
  await world.drain(interrupted(isThere, () => start({})));
  expect([await rules(), (await world.keys("history/")).length]).toEqual([["fcc-d01", "fcc-d01"], files]);
  expect((await world.recheck()).audited).toBe(0);
});

test("a late job of an --as-of run that has ended neither undoes it nor brings its day back", async () => {
  const { id } = await world.recheck({ asOf: LATER });
  await world.store.put("uploads/a", sheetOf(8));
  await world.drain();
  for (const path of PATHS) await settle(world.runtime(), { path, run: { id } });
  expect(await rules()).toEqual(["fcc-d01", "fcc-2021"]);
});

test.each([
  ["before it starts its run", (_, key) => key === "system/run.json"],
  ["as it starts its run", (method, key) => method === "put" && key === "system/run.json"],
  ["while it plans", (_, key) => key === "system/index.json"],
])("a planner that stalls %s never replaces a newer run", async (_, isThere) => {
  await start(
    { id: "old", asOf: LATER },
    interrupted(isThere, () => start({ id: "new" })),
  );
  await world.drain();
  const run = await world.json("system/run.json");
  expect([run.isDated, run.closed, run.requests.sort(), await rules()]).toEqual([
    false,
    true,
    ["new", "old"],
    ["fcc-d01", "fcc-d01"],
  ]);
});

test("an edit on upload is no news, and hides no change of rules before or after it", async () => {
  await world.store.put("uploads/a", sheetOf(20));
  await world.store.put("uploads/b", sheetOf(0));
  await world.drain();
  expect((await world.recheck()).changes).toEqual([]);
  await world.store.put("uploads/a", sheetOf(9));
  await world.drain();
  await world.store.put("config/policy.json", policyOf("fcc-2021"));
  await settle(world.runtime(), { path: "a" });
  await world.store.put("uploads/a", sheetOf(8));
  await world.drain();
  expect((await world.lastRecheck()).changes).toMatchObject([{ source: "a", from: "pass", ruleBefore: "fcc-d01" }]);
});

test("many changes of rules before the first report are told as one, from the first audit", async () => {
  await world.store.put("uploads/c", sheetOf(9));
  await settle(world.runtime(), { path: "c" });
  for (const warnBelowMarginDb of [1, 2, 3, 4, 5]) {
    await world.store.put("config/policy.json", policyOf("fcc-2021", { warnBelowMarginDb }));
    await settle(world.runtime(), { path: "c" });
  }
  await world.drain();
  expect((await world.lastRecheck()).changes.map(({ source }) => source)).toEqual(["a", "b", "c"]);
});

test("a planner that dies at any write while it reports loses no change", async () => {
  for (let death = 1, hasDied = true; hasDied; death++) {
    await start(death % 2 ? { asOf: LATER } : {});
    await world.deliver("rechecks", auditHandler(world.runtime()));
    const index = await refreshPortfolio(world.runtime());
    hasDied = await closeRun(world.runtime(dyingAt(death, world.store)), index).then(
      () => false,
      () => true,
    );
    world.clock = new Date(Date.now() + death * 3600_000);
    await world.drain();
    expect([(await world.lastRecheck()).changes.length, (await world.messages()).length > 0]).toEqual([2, true]);
  }
  expect(world.clock.getTime() - Date.now()).toBeGreaterThan(5 * 3600_000);
});

test("changes that a planner has no time to compare come in the next report", async () => {
  const paths = Array.from({ length: 28 }, (_, i) => `many/${i}`);
  for (const path of paths) await world.store.put(`uploads/${path}`, sheetOf(9));
  await world.drain();
  await start({ asOf: LATER });
  while (await world.deliver("rechecks", auditHandler(world.runtime())));
  await closeRun(world.runtime(), await refreshPortfolio(world.runtime()), { mostMs: 0 });
  const first = await world.lastRecheck();
  await plan();
  const second = await world.lastRecheck();
  expect([first.untold, second.untold, second.asOf]).toEqual([second.changes.length, undefined, LATER]);
  expect([...first.changes, ...second.changes].map(({ source }) => source).sort()).toEqual([...PATHS, ...paths].sort());
});

test("a file whose verdicts stay is not read again, and costs 8 writes", async () => {
  await world.store.put("config/policy.json", policyOf("fcc-d01", { warnBelowMarginDb: 1 }));
  await plan();
  const calls = [];
  const watched = intercepted(world.store, (method, key) => void calls.push(`${method} ${key}`));
  await world.deliver("rechecks", auditHandler(world.runtime(watched)), 1);
  await world.deliver("rechecks", auditHandler(world.runtime()));
  expect(calls.filter((call) => /^(put|delete) /.test(call))).toHaveLength(8);
  await plan(watched);
  expect([(await world.lastRecheck()).audited, calls.filter((call) => call.startsWith("open history/"))]).toEqual([
    2,
    [],
  ]);
});

test("large reports go through the staging area, survive a death there, and are compared", async () => {
  await world.store.put("uploads/large", sheetOf(9) + "X,2450,9,5\n".repeat(11_999));
  await expect(settle(world.runtime(dyingAt(6, world.store)), { path: "large" })).rejects.toThrow("killed");
  expect(await world.keys("system/staging/")).toHaveLength(3);
  expect((await settle(world.runtime(), { path: "large" })).status).toBe("skipped");
  expect((await world.store.head("reports/large.audit.json")).size).toBeGreaterThan(4 * 2 ** 20);
  expect([(await world.recheck({ asOf: LATER })).changes.length, await world.keys("system/staging/")]).toEqual([
    12_002,
    [],
  ]);
});

test("the policy's docx adds the exhibit for Word to what is stored, and no outdated one stays", async () => {
  const setDocx = async (docx) => world.store.put("config/policy.json", policyOf("fcc-d01", { docx }));
  const word = async (prefix) => (await world.keys(prefix)).filter((key) => key.endsWith(".docx"));
  await setDocx(true);
  await world.drain();
  expect([await word("reports/"), (await word("history/")).length]).toEqual([
    ["reports/a.audit.docx", "reports/b.audit.docx"],
    2,
  ]);
  expect((await world.recheck()).audited).toBe(0);
  await setDocx(false);
  await world.store.put("uploads/a", sheetOf(0));
  await world.drain();
  expect(await word("reports/")).toEqual(["reports/b.audit.docx"]);
});
