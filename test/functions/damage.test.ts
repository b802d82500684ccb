import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { settle } from "../../functions/jobs/settle.ts";
import { auditHandler, plannerHandler } from "../../functions/lambda/handlers.ts";
import { planKey, stateKey } from "../../functions/store/keys.ts";
import { folderWith } from "../support/files.ts";
import { runProgram } from "../support/run.ts";
import { policyOf, sheetOf, startWorld } from "../support/world.ts";

const RECORDS = [
  "system/index.json",
  "system/run.json",
  "system/last-good-config.json",
  "system/reported.json",
  stateKey("a"),
];
const NEWER = '{"formatVersion":7,"and":"more"}';

describe("on S3", () => {
  let world: Awaited<ReturnType<typeof startWorld>>;
  beforeEach(async () => {
    world = await startWorld();
    await Promise.all(["a", "b"].map((path) => world.store.put(`uploads/${path}`, sheetOf(9))));
    await world.recheck();
  });
  afterEach(() => world.close());

  const cut = async (key) => world.store.put(key, (await world.bytes(key)).subarray(0, -2));
  const subjects = async () => (await world.messages()).map(({ Subject }) => Subject.replace("rfaudit: ", "")).sort();
  async function movedBy(rule) {
    await world.store.put("config/policy.json", policyOf(rule));
    await world.drain();
    return (await world.lastRecheck()).changes.map(({ source, to }) => `${source} ${to}`);
  }
  const BOTH_FAIL = ["a evaluation-required", "b evaluation-required"];

  test.each(RECORDS)("%s, cut short, is set aside, told once and rebuilt, and no change is lost", async (key) => {
    await cut(key);
    const damaged = await world.bytes(key);
    expect(await movedBy("fcc-2021")).toEqual(BOTH_FAIL);
    expect(await subjects()).toEqual(["a damaged record is being rebuilt", "some products no longer pass"]);
    expect(await Promise.all((await world.keys("system/damaged/")).map(world.bytes))).toEqual([damaged]);
    expect((await world.json(key)).formatVersion).toBeGreaterThan(0);
    expect(await world.recheck()).toMatchObject({ audited: 0, skipped: 2, changes: [] });
    expect(await subjects()).toEqual([]);
  });

  test.each(["", "null", "[]", '{"formatVersion":1}', "\0\0\0"])(
    "with %j in every record, nothing old is told again",
    async (text) => {
      await movedBy("fcc-2021");
      for (const key of RECORDS) await world.store.put(key, text);
      expect(await world.recheck()).toMatchObject({ audited: 1, skipped: 1, failed: [], changes: [] });
      expect(await movedBy("fcc-d01")).toEqual(["a pass", "b pass"]);
    },
  );

  test("a damaged last good configuration is mended by the next re-check, before it is needed", async () => {
    await movedBy("fcc-2021");
    await cut("system/last-good-config.json");
    await world.recheck();
    expect([await movedBy("no-such-rule"), (await world.lastRecheck()).skipped]).toEqual([[], 2]);
    expect((await world.json("system/last-good-config.json")).files["config/policy.json"]).toContain("fcc-2021");
  });

  test("a change is told though its state, the index and then the snapshot are damaged first", async () => {
    await world.store.put("config/policy.json", policyOf("fcc-2021"));
    await settle(world.runtime(), { path: "a" });
    await world.deliver("planner", plannerHandler(world.runtime()));
    for (const key of [stateKey("a"), "system/index.json"]) await cut(key);
    await world.deliver("rechecks", auditHandler(world.runtime()));
    await world.deliver("planner", plannerHandler(world.runtime()));
    await cut("system/reported.json");
    await world.drain();
    expect((await world.lastRecheck()).changes.map(({ source }) => source)).toEqual(["a", "b"]);
  });

  test("with all of system/ gone, the history still tells what moves", async () => {
    for (const key of await world.keys("system/")) await world.store.delete(key);
    expect(await movedBy("fcc-2021")).toEqual(BOTH_FAIL);
  });

  test.each(["plan", "run", "state"])("a run whose %s is damaged on the way still reports", async (which) => {
    await world.store.put("config/policy.json", policyOf("fcc-2021"));
    await world.deliver("planner", plannerHandler(world.runtime()));
    const run = await world.json("system/run.json");
    await settle(world.runtime(), { path: "a", run });
    await cut({ plan: planKey(run.id), run: "system/run.json", state: stateKey("a") }[which]);
    await world.drain();
    expect((await world.lastRecheck()).changes).toHaveLength(2);
  });

  test("a damaged audit in the history is named, and holds up no other file's changes", async () => {
    await world.store.put(
      (await world.keys("history/a/")).find((key) => key.endsWith("json")),
      '{"formatVersion":1,"sou',
    );
    expect(await movedBy("fcc-2021")).toEqual(["b evaluation-required"]);
    expect(await subjects()).toContain("an audit in the history is damaged");
  });

  test.each(RECORDS)("%s of a later release is left alone and reported, and uploads go on", async (key) => {
    await world.store.put(key, NEWER);
    await world.store.put("config/policy.json", policyOf("fcc-2021"));
    await world.store.put("uploads/c", sheetOf(0));
    await world.drain();
    expect([String(await world.bytes(key)), await world.keys("system/damaged/")]).toEqual([NEWER, []]);
    expect((await subjects()).filter((subject) => subject.includes("later release"))).toHaveLength(1);
    expect((await world.json("reports/c.audit.json")).rules[0].id).toBe("fcc-2021");
    if (key === stateKey("a"))
      expect(await world.lastRecheck()).toMatchObject({ failed: ["a"], changes: [{ source: "b" }] });
  });

  test("the records of release 1 are taken over, with the changes that it had not told", async () => {
    const copies = {};
    for (const path of ["a", "b"]) {
      const { summary, uploadVersion, fingerprint, auditId } = await world.json(stateKey(path));
      const state = { formatVersion: 1, path, summary, uploadVersion, fingerprint, auditId };
      copies[stateKey(path)] = { version: await world.store.put(stateKey(path), JSON.stringify(state)), state };
    }
    const pending = (source) =>
      JSON.stringify([
        { commit: source, at: "2026", unlisted: 0, changes: [{ source, row: 2, from: "review", to: "pass" }] },
      ]);
    const staged = { id: "left", extensions: ["json"], hasChanges: true };
    const records = {
      "system/index.json": JSON.stringify({ formatVersion: 1, copies }),
      "system/run.json":
        '{"formatVersion":1,"id":"old","startedAt":"2026-01-01T00:00:00Z","asOf":"2026-01-01","queued":2,"upToDate":0,"requests":[]}',
      "system/changes/one.json": pending("c"),
      "system/staging/left.json": await world.bytes("reports/b.audit.json"),
      "system/staging/left.changes": pending("d"),
      [stateKey("b")]: JSON.stringify({ ...copies[stateKey("b")].state, staged }),
    };
    for (const [key, body] of Object.entries(records)) await world.store.put(key, body);
    await world.store.delete("system/reported.json");
    expect(await movedBy("fcc-2021")).toEqual([...BOTH_FAIL, "c pass", "d pass"]);
    expect([await subjects(), await world.keys("system/changes/")]).toEqual([["some products no longer pass"], []]);
    expect(await world.json("system/index.json")).toMatchObject({ formatVersion: 2, items: [{}, {}] });
  });
});

test("recheck on a folder says once that it rebuilds a record, and a dry run changes none", async () => {
  const cwd = folderWith({ "uploads/a": sheetOf(9) });
  const recheck = (...flags) => runProgram("functions/cli/main.ts", ["recheck", "--store", ".", ...flags], { cwd });
  await recheck();
  for (const key of RECORDS) writeFileSync(join(cwd, key), "{");
  expect([(await recheck("--dry-run")).exit, readFileSync(join(cwd, RECORDS[0]), "utf8")]).toEqual([0, "{"]);
  const { exit, stderr } = await recheck();
  expect([exit, stderr.match(/system\/\S+\.json/g).sort()]).toEqual([0, RECORDS.toSorted()]);
  expect(await recheck()).toMatchObject({ exit: 0, stderr: "", stdout: expect.stringContaining("0 files audited") });
});
