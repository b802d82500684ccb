import { PassThrough } from "node:stream";
import { buffer } from "node:stream/consumers";
import { afterEach, beforeEach, expect, test } from "vitest";
import { writePortfolio } from "../../core/report/portfolio/portfolio-workbook.ts";
import { defaultConfig } from "../../functions/jobs/config.ts";
import { refreshPortfolio } from "../../functions/jobs/portfolio.ts";
import { stalePaths } from "../../functions/jobs/run.ts";
import { validationErrors } from "../support/audit.ts";
import { sample } from "../support/files.ts";
import { intercepted, policyOf, sheetOf, startWorld } from "../support/world.ts";
import { sheetsOf } from "../support/xlsx.ts";

let world: Awaited<ReturnType<typeof startWorld>>;
beforeEach(async () => {
  world = await startWorld();
});
afterEach(() => world.close());

async function put(key, text) {
  await world.store.put(key, text);
  await world.drain();
}
const portfolio = async () => (await sheetsOf(await world.bytes("portfolio/portfolio.xlsx"))).Portfolio.slice(4);
const ruleOf = async (path) => (await world.json(`reports/${path}.audit.json`)).rules[0].id;

test("moving the US to fcc-2021 reports exactly the terminal's 12 Wi-Fi rows, and a second run audits nothing", async () => {
  await put("uploads/terminal.csv", sample("terminal.csv").toString());
  expect(await world.messages()).toEqual([]);
  await put("config/policy.json", policyOf("fcc-2021"));

  const { id, changes, audited } = await world.lastRecheck();
  expect([audited, changes.map(({ row }) => row).sort((a, b) => a - b)]).toEqual([
    1,
    [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15],
  ]);
  const workbook = await world.bytes(`rechecks/${id}/changes.xlsx`);
  const { Products, Rows } = await sheetsOf(workbook);
  expect(Products[5].slice(0, 7)).toEqual([
    "Terminal",
    "terminal.csv",
    "US",
    "Pass",
    "Evaluation required",
    "fcc-d01",
    "fcc-2021",
  ]);
  expect(Rows.slice(3)).toHaveLength(12);
  expect(Rows[3].join("|")).toMatch(
    /^terminal.csv\|terminal\|12\|.*\|0\.47\d*\|-4\.96\d*\|power at most 8.34 dBm, or distance at least 9.2 mm$/,
  );
  expect(await validationErrors(workbook)).toEqual([]);
  expect(await world.messages()).toMatchObject([
    { Message: expect.stringContaining("1 product no longer passes in US") },
  ]);
  expect(await world.keys("history/")).toHaveLength(6);

  expect(await world.recheck()).toMatchObject({ audited: 0, skipped: 1, changes: [] });
  expect(await world.messages()).toEqual([]);
});

test("a dated entry takes effect with the schedule of its day", async () => {
  await put(
    "config/policy.json",
    policyOf("", { markets: { US: [{ rule: "fcc-d01" }, { rule: "fcc-2021", from: "2100-01-01" }] } }),
  );
  await put("uploads/a.csv", sheetOf(9));
  world.clock = new Date("2099-12-31T23:59:00Z");
  expect((await world.recheck()).audited).toBe(0);
  world.clock = new Date("2100-01-01T00:10:00Z");
  expect((await world.recheck()).changes).toHaveLength(1);
});

test("a re-check heals a lost upload and a lost deletion, and a first audit is no change", async () => {
  await put("uploads/gone.csv", sheetOf(0, "Gone"));
  await Promise.all([world.store.put("uploads/new.csv", sheetOf(30, "New")), world.store.delete("uploads/gone.csv")]);
  await world.receive("uploads");
  expect(await world.recheck()).toMatchObject({ audited: 1, skipped: 0, changes: [], productChanges: [] });
  expect((await portfolio()).map(([product]) => product)).toEqual(["New"]);
});

test("a re-check writes a deleted report again", async () => {
  await put("uploads/a.csv", sheetOf(0));
  await world.store.delete("reports/a.csv.audit.xlsx");
  expect(await world.recheck()).toMatchObject({ audited: 1, changes: [] });
  expect(await world.keys("reports/")).toHaveLength(3);
});

test("the portfolio follows uploads and deletions, and the history stays", async () => {
  await put(
    "config/policy.json",
    policyOf("", { markets: { US: [{ rule: "fcc-d01" }], CA: [{ rule: "ised-rss102-6" }] } }),
  );
  await put("uploads/a.csv", sheetOf(0, "=A"));
  await put("uploads/b.csv", sheetOf(9, "B"));
  expect((await portfolio()).map((row) => [0, 1, 3, 5].map((i) => row[i]))).toEqual([
    ["B", "Pass", "Evaluation required", "b.csv"],
    ["=A", "Pass", "Pass", "a.csv"],
  ]);
  expect(await validationErrors(await world.bytes("portfolio/portfolio.xlsx"))).toEqual([]);
  await world.store.delete("uploads/b.csv");
  await world.drain();
  expect((await portfolio()).map(([product]) => product)).toEqual(["=A"]);
  expect(await world.keys("history/b.csv/")).toHaveLength(3);
});

test("a portfolio past a sheet's rows keeps the worst, and says how many it leaves out", async () => {
  const products = [3, 1, 4, 2].map((marginDb) => ({
    product: `P${marginDb}`,
    markets: { US: { verdict: "pass", marginDb } },
  }));
  const file = {
    path: "a",
    status: "pass",
    auditedAt: "2026-01-01",
    markets: { US: "fcc-d01" },
    products,
    unlisted: 0,
  };
  const stream = new PassThrough();
  const [bytes] = await Promise.all([buffer(stream), writePortfolio([file], stream, 2).then(() => stream.end())]);
  const { Portfolio } = await sheetsOf(bytes);
  expect(Portfolio[2][0]).toMatch(/^4 of 4 products pass.*The sheet is full: 2 further products, none worse/);
  expect(Portfolio.slice(4).map(([product]) => product)).toEqual(["P1", "P2"]);
});

test("an invalid policy raises one alert, and audits go on under the last good one", async () => {
  await put("config/policy.json", policyOf("fcc-2021"));
  await put("config/policy.json", policyOf("fcc-2022"));
  await put("uploads/a.csv", sheetOf(0));
  expect(await ruleOf("a.csv")).toBe("fcc-2021");
  expect(await world.messages()).toMatchObject([
    { Subject: "rfaudit: the policy is invalid", Message: expect.stringContaining("markets.US[0].rule") },
  ]);
});

test("with no good policy ever, nothing is audited under the default, and the report says why", async () => {
  await put("config/policy.json", "{");
  await put("uploads/a.csv", sheetOf(0));
  expect(await world.json("reports/a.csv.audit.json")).toMatchObject({
    verdict: "refused",
    findings: [{ message: expect.stringContaining("policy is invalid") }],
  });
  await put("config/policy.json", policyOf("eu-en62479"));
  expect(await ruleOf("a.csv")).toBe("eu-en62479");
});

test("an edit of a user's table starts a re-check", async () => {
  const table = (mw) =>
    JSON.stringify({
      formatVersion: 1,
      id: "own",
      revision: 1,
      title: "Own",
      citation: "Ours",
      frequenciesMHz: [2000, 3000],
      distancesMm: [5],
      limitsMw: [[mw], [mw]],
    });
  await put("config/rules/own.json", table(2));
  await put("config/policy.json", policyOf("own"));
  await put("uploads/a.csv", sheetOf(0));
  await put("config/rules/own.json", table(0.5));
  expect((await world.lastRecheck()).changes).toMatchObject([{ from: "pass", to: "evaluation-required" }]);
});

test("the planner pages through uploads without reading them, and reads states within a bound", async () => {
  const state = (i) => JSON.stringify({ formatVersion: 1, path: `f${i}` });
  await Promise.all(
    Array.from({ length: 1100 }, (_, i) =>
      Promise.all([
        world.store.put(`uploads/f${i}`, ""),
        i < 30 && world.store.put(`system/state/${i}.json`, state(i)),
      ]),
    ),
  );
  const reads = [];
  const watched = intercepted(world.store, (method, key) => void (method === "open" && reads.push(key)));
  const unread = async () => (await refreshPortfolio(world.runtime(watched), 20)).unread.size;
  expect([await unread(), await unread(), await unread()]).toEqual([10, 0, 0]);
  expect(
    (await stalePaths(watched, await refreshPortfolio(world.runtime(watched)), defaultConfig())).paths,
  ).toHaveLength(1100);
  expect(reads.filter((key) => key !== "system/index.json")).toHaveLength(30);
});
