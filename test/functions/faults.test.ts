import { afterEach, beforeEach, expect, test } from "vitest";
import { settle } from "../../functions/jobs/settle.ts";
import { auditHandler, plannerHandler } from "../../functions/lambda/handlers.ts";
import { seeded } from "../support/random.ts";
import { dyingAt, halfWritten, intercepted, policyOf, sheetOf, startWorld } from "../support/world.ts";
import { sheetsOf } from "../support/xlsx.ts";

let world: Awaited<ReturnType<typeof startWorld>>;
beforeEach(async () => {
  world = await startWorld();
});
afterEach(() => world.close());

const upload = (path, product, dbm = 0) => world.store.put(`uploads/${path}`, sheetOf(dbm, product));
const work = (path, store) => settle(world.runtime(store), { path });

/** All three reports are of this product's upload, and the history is whole. */
async function expectNewest(path, product) {
  expect((await world.json(`reports/${path}.audit.json`)).rows[0].product).toBe(product);
  expect((await sheetsOf(await world.bytes(`reports/${path}.audit.xlsx`)))[path][2][0]).toBe(product);
  expect((await world.bytes(`reports/${path}.audit.html`)).toString()).toContain(`<h2>${product}</h2>`);
  expect(halfWritten(await world.keys(`history/${path}/`))).toEqual([]);
}

/** How many calls of a kind one audit makes. */
async function callsOf(counts) {
  let calls = 0;
  // The first audit of all also stores the configuration.
  await upload("first", "A");
  await work("first");
  await upload("count", "A");
  await work(
    "count",
    intercepted(world.store, (method) => {
      calls += Number(counts(method));
    }),
  );
  return calls;
}

test("duplicate and reordered events audit the newest input once", async () => {
  await upload("a", "Old");
  const older = await world.receive("uploads");
  await upload("a", "New");
  const newer = await world.receive("uploads");
  await auditHandler(world.runtime())({ Records: [...newer, ...older, ...newer] });
  await expectNewest("a", "New");
  expect(await world.keys("history/")).toHaveLength(3);
});

test("a worker that stalls at any step, while a newer upload is audited in full, never undoes that", async () => {
  for (let stall = 1, steps = await callsOf(() => true); stall <= steps; stall++) {
    let calls = 0;
    let overtaken = false;
    const path = `s${stall}`;
    await upload(path, "Old");
    const slow = intercepted(world.store, async (method, key) => {
      // Once the newer audit is out, no report may be older at any later step.
      if (overtaken && method !== "open" && !key.startsWith("uploads/"))
        expect((await world.json(`reports/${path}.audit.json`)).rows[0].product).toBe("New");
      if (++calls !== stall) return;
      await upload(path, "New");
      await work(path);
      overtaken = true;
    });
    await work(path, slow);
    await expectNewest(path, "New");
  }
});

test("an upload that is overwritten while it is audited ends with its newest report, without another event", async () => {
  await upload("a", "Old");
  let once = true;
  await work(
    "a",
    intercepted(world.store, async (method, key) => {
      if (method !== "put" || !key.startsWith("history/") || !once) return;
      once = false;
      await upload("a", "New");
    }),
  );
  await expectNewest("a", "New");
});

test.each([
  ["the same upload", "Old"],
  ["a newer upload", "New"],
])("a worker killed between any two writes is made good by one that finds %s", async (_, product) => {
  const writes = await callsOf((method) => method === "put" || method === "delete");
  expect(writes).toBeGreaterThan(7);
  for (let death = 1; death < writes; death++) {
    await upload(`k${death}`, "Old");
    await expect(work(`k${death}`, dyingAt(death, world.store))).rejects.toThrow("killed");
    await upload(`k${death}`, product);
    await work(`k${death}`);
    await expectNewest(`k${death}`, product);
  }
});

test("a worker killed between any two writes loses no change, and tells none twice", async () => {
  const paths = Array.from({ length: 16 }, (_, i) => `c${i + 1}`);
  for (const path of paths) await upload(path, "X", 9);
  await world.drain();
  await world.store.put("config/policy.json", policyOf("fcc-2021"));
  for (const [i, path] of paths.entries()) await work(path, dyingAt(i + 1, world.store)).catch(() => {});
  await world.drain();
  expect((await world.lastRecheck()).changes.map(({ source }) => source).sort()).toEqual(paths.sort());
});

test("several workers on one key commit one audit", async () => {
  await upload("a", "X");
  const results = await Promise.all([1, 2, 3, 4].map(() => work("a")));
  expect(results.map(({ status }) => status).sort()).toEqual(["audited", "skipped", "skipped", "skipped"]);
  await expectNewest("a", "X");
  expect(await world.keys("system/staging/")).toEqual([]);
});

test("a policy that changes in mid-run gives one report of the net changes", async () => {
  for (const path of ["a", "b", "c", "d"]) await upload(path, "X", 6);
  await world.drain();
  await world.store.put("config/policy.json", policyOf("fcc-2021"));
  await world.deliver("planner", plannerHandler(world.runtime()));
  await world.deliver("rechecks", auditHandler(world.runtime()), 2);
  await world.store.put("config/policy.json", policyOf("ised-rss102-6"));
  await world.deliver("planner", plannerHandler(world.runtime()));
  await world.drain();
  expect((await world.lastRecheck()).changes).toMatchObject(
    Array(4).fill({ from: "pass", to: "evaluation-required", ruleBefore: "fcc-d01" }),
  );
  for (const path of ["a", "b", "c", "d"])
    expect((await world.json(`reports/${path}.audit.json`)).rules[0].id).toBe("ised-rss102-6");
  expect(await world.messages()).toHaveLength(1);
});

test("500s, throttling and conflicts delay reports, and spoil none", async () => {
  const { next, pick } = seeded(3);
  const paths = ["a", "b", "c", "d", "e"];
  for (const path of paths) await upload(path, `P${path}`);
  let faults = 0;
  world.fault = ({ method, headers, url }) => {
    if (!url.startsWith("/rfaudit-") || next() > 0.08) return 0;
    faults++;
    return method === "PUT" && headers["if-none-match"] && faults % 5 === 0 ? 409 : pick([500, 503]);
  };
  await world.drain();
  world.fault = () => 0;
  expect(faults).toBeGreaterThan(5);
  for (const path of paths) await expectNewest(path, `P${path}`);
});

test("a message that fails every try leaves its user an explanation, ends its run by name, and is healed later", async () => {
  await Promise.all([upload("a", "X", 9), upload("b", "Y", 9)]);
  await world.drain();
  await world.store.put("config/policy.json", policyOf("fcc-2021"));
  await world.drain(
    intercepted(world.store, (method, key) => {
      if (method === "open" && key === "uploads/a") throw new Error("out of memory");
    }),
  );
  expect((await world.json("reports/a.audit.json")).findings).toMatchObject([{ code: "audit-failed" }]);
  expect(await world.lastRecheck()).toMatchObject({ audited: 1, failed: ["a"] });
  expect((await world.messages())[0].Message).toContain("Not audited: a");
  expect((await sheetsOf(await world.bytes("portfolio/portfolio.xlsx"))).Portfolio[4].slice(0, 2)).toEqual([
    "(not read)",
    "Failed",
  ]);
  expect(await world.recheck()).toMatchObject({
    audited: 1,
    skipped: 1,
    failed: [],
    changes: [{ source: "a", from: "pass" }],
  });
});

test("a run whose jobs are lost ends after its time, and names them", async () => {
  await upload("a", "X");
  await world.receive("uploads");
  await world.realQueues.wakePlanner({ type: "recheck", reason: "schedule" });
  await world.deliver("planner", plannerHandler(world.runtime()));
  await world.receive("rechecks");
  world.clock = new Date(Date.now() + 21 * 3600_000);
  await world.realQueues.wakePlanner();
  await world.drain();
  expect((await world.lastRecheck()).failed).toEqual(["a"]);
});
