import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { VERSION } from "../../core/index.ts";
import { folderWith, inProject, sample } from "../support/files.ts";
import { rfaudit, runProgram } from "../support/run.ts";
import { policyOf, sheetOf, startWorld } from "../support/world.ts";

const SHEETS = { "good.csv": sheetOf(0), "strong.csv": sheetOf(30, "\u001b[31mX"), "parts.csv": "Part,Price\n" };
const filesIn = (folder) => readdirSync(folder, { recursive: true }).sort();

describe("audit", () => {
  test("writes a workbook beside each file, and exits with the worst status", async () => {
    const folder = folderWith(SHEETS);
    const [one, two, three] = await Promise.all(
      [1, 2, 3].map((count) => rfaudit(folder, ["audit", ...Object.keys(SHEETS).slice(0, count)])),
    );
    expect([one.exit, two.exit, three.exit]).toEqual([0, 1, 2]);
    expect(one.stdout).toMatch(/^good.csv: Pass\n.*Least margin.*Wrote good.csv.audit.xlsx\n$/s);
    expect(two.stdout).not.toContain("\u001b");
    expect(three.stderr).toContain("no-table");
    expect(filesIn(folder)).toEqual(
      Object.keys(SHEETS)
        .flatMap((name) => [name, `${name}.audit.xlsx`])
        .sort(),
    );
  });

  test("prints only JSON with --json, and takes rules, tables, settings and mappings", async () => {
    const folder = folderWith({ "a.csv": "Frequency (MHz),Lvl\n2450,0\n" });
    const rules = `fcc-2021,${inProject("docs/example-table.json")}`;
    const { exit, stdout } = await rfaudit(folder, [
      "audit",
      "a.csv",
      "--json",
      "--rules",
      rules,
      "--set",
      "distance=1cm",
      "--column",
      "Lvl=eirp dBm",
      "--html",
      "a.html",
    ]);
    expect([exit, JSON.parse(stdout)]).toMatchObject([
      0,
      { formatVersion: 1, rules: [{ id: "fcc-2021" }, { id: "house-limit" }], rows: [{ distanceMm: 10 }] },
    ]);
    expect(filesIn(folder)).toEqual(["a.csv", "a.html"]);
  });

  test.concurrent.each([
    [["audit", "good.csv", "--rules", "fcc2021"], "Did you mean fcc-2021?"],
    [["audit", "good.csv", "--rule", "fcc-2021"], "Did you mean --rules?"],
    [["audit", "good.csv", "--set", "distanse=5mm"], "Did you mean distance?"],
    [["audit", "good.csv", "--set", "distance=5"], "distance=5mm"],
    [["audit", "none.csv"], "none.csv is not a file"],
    [["audit", "good.csv", "--out", "good.csv"], "would be overwritten"],
    [["audit", "good.csv", "strong.csv", "--out", "one.xlsx"], "a folder"],
    [["audit", "good.csv", "--html", "r.html", "--product", "Y"], 'no product "Y"'],
    [["template", "good.csv"], "exists"],
    [["recheck", "--store", "."], "no folder uploads/"],
    [["recheck", "--store", ".", "--as-of", "2027-02-30"], "YYYY-MM-DD"],
    [["adit"], "Did you mean audit?"],
  ])("wrong usage exits 2, says why and writes nothing: %j", async (args, message) => {
    const folder = folderWith(SHEETS);
    expect(await rfaudit(folder, args)).toEqual({ exit: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect([filesIn(folder).length, readFileSync(join(folder, "good.csv"), "utf8")]).toEqual([3, SHEETS["good.csv"]]);
  });
});

test("rules lists the editions with their dates and unverified figures", async () => {
  expect((await rfaudit(".", ["rules"])).stdout).toMatch(
    /fcc-d01 \(the default\).*3 May 2021.*- Exemption table of Issue 6.*eu-en62479/s,
  );
});

test("the version is the package's", () =>
  expect(VERSION).toBe(JSON.parse(readFileSync(inProject("package.json"), "utf8")).version));

test("recheck on a folder: first audits, a dry run that stores nothing, the change, and then nothing", async () => {
  const policy = policyOf("", { markets: { US: [{ rule: "fcc-d01" }, { rule: "fcc-2021", from: "2100-01-01" }] } });
  const folder = folderWith({
    "uploads/lab/terminal.csv": sample("terminal.csv"),
    "uploads/~$open.xlsx": "",
    "config/policy.json": policy,
  });
  const recheck = async (...flags) => {
    const { exit, stdout, stderr } = await rfaudit(folder, ["recheck", "--store", ".", "--json", ...flags]);
    const { audited, skipped, refused, changes } = JSON.parse(stdout);
    return { counts: [exit, audited, skipped, refused, changes.length], changes, stderr };
  };
  expect((await recheck()).counts).toEqual([0, 1, 0, 0, 0]);
  const before = filesIn(folder);
  const dry = await recheck("--as-of", "2100-01-01", "--dry-run");
  expect([dry.counts, filesIn(folder)]).toEqual([[1, 1, 0, 0, 12], before]);
  expect(dry.changes[0]).toMatchObject({
    source: "lab/terminal.csv",
    sheet: "terminal",
    row: 12,
    market: "US",
    from: "pass",
    to: "evaluation-required",
  });
  expect((await recheck("--as-of", "2100-01-01")).changes).toEqual(dry.changes);
  writeFileSync(join(folder, "uploads/lab/terminal.csv"), sample("terminal.csv"));
  expect((await recheck("--as-of", "2100-01-01")).counts).toEqual([1, 0, 1, 0, 0]);
  writeFileSync(join(folder, "config/policy.json"), "{");
  expect(await recheck("--as-of", "2100-01-01")).toMatchObject({
    counts: [2, 0, 1, 0, 0],
    stderr: expect.stringContaining("the last good one is used"),
  });
});

test("upload --wait and recheck work against a stack", async () => {
  const world = await startWorld();
  const env = {
    RFAUDIT_UPLOADS_BUCKET: world.environment.UPLOADS_BUCKET,
    RFAUDIT_RESULTS_BUCKET: world.environment.RESULTS_BUCKET,
    RFAUDIT_PLANNER_QUEUE_URL: world.urls.planner,
  };
  const folder = folderWith(SHEETS);
  const served = async (...args) => {
    const command = rfaudit(folder, args, env);
    while (!(await Promise.race([command, sleep(200)]))) await world.drain();
    return command;
  };
  try {
    expect(await served("upload", "good.csv", "strong.csv", "--wait", "--folder", "lab")).toMatchObject({
      exit: 1,
      stdout: expect.stringContaining("lab/good.csv: Pass"),
    });
    expect(filesIn(join(folder, "out"))).toHaveLength(6);
    writeFileSync(join(folder, "strong.csv"), sheetOf(0));
    expect((await served("upload", "strong.csv", "--wait", "--folder", "lab")).exit).toBe(0);
    expect(await served("recheck")).toMatchObject({
      exit: 0,
      stdout: expect.stringContaining("0 files audited, 2 up to date"),
    });
  } finally {
    await world.close();
  }
});

test("npm start audits the sample through the local S3 and SQS", async () => {
  const cwd = folderWith();
  const { exit, stdout } = await runProgram("functions/local/start.ts", [], { cwd });
  expect([exit, stdout.match(/Pass, margin/g).length]).toEqual([0, 15]);
  expect(filesIn(join(cwd, "out"))).toEqual(
    ["html", "json", "xlsx"].map((extension) => `terminal.csv.audit.${extension}`),
  );
});

test("npm start and audit name the page of the sample report's slip", async () => {
  const [cwd, pdf] = [folderWith(), inProject("events/sheets/gateway.pdf")];
  const started = await runProgram("functions/local/start.ts", [pdf], { cwd });
  const audited = await rfaudit(cwd, ["audit", pdf, "--out", "own/", "--docx", "own/"]);
  for (const { stdout } of [started, audited])
    expect(stdout).toMatch(/^ +page 2, table "4 RF exposure results", row "Wi-Fi 5 GHz /m);
  expect(filesIn(join(cwd, "own"))).toEqual(["gateway.pdf.audit.docx", "gateway.pdf.audit.xlsx"]);
});
