import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { audited, csv } from "../support/audit.ts";
import { folderWith, inProject } from "../support/files.ts";
import { scoreOf } from "./classing.ts";

const HEADINGS = "Mode,Frequency (MHz),Conducted power (dBm),Conducted power (mW),Distance (mm)";
const sheet = (...rows) => csv(HEADINGS, ...rows);
const [RIGHT, SLIP, FAILING] = ["BLE,2480,3,2.0,5", "BLE,2480,3,1.5,5", "BLE,2480,20,100,5"].map((row) => sheet(row));
const BLE = { label: "BLE", frequencyMHz: [2402, 2480], distanceMm: 5, conductedMw: 2, eirpMw: null };
const ANSWER = { file: "a.csv", rules: ["fcc-d01"], transmitters: [BLE], verdicts: ["pass"], mistakes: "none" };
const sending = (...changes) => ({ transmitters: changes.map((change) => ({ ...BLE, ...change })) });

test.each([
  ["a right reading", RIGHT, {}, "right"],
  ["a slip that is found", SLIP, { mistakes: "must" }, "right"],
  ["a slip that may be told", SLIP, { mistakes: "either" }, "right"],
  ["a true failure", FAILING, { ...sending({ conductedMw: 100 }), verdicts: ["evaluation-required"] }, "right"],
  ["a pass of what fails", RIGHT, { verdicts: ["evaluation-required", "review"] }, "falsely passed"],
  ["a pass at too low a power", RIGHT, sending({ conductedMw: 2.2 }), "falsely passed"],
  ["a pass at too great a distance", sheet("BLE,2480,3,2.0,10"), {}, "falsely passed"],
  ["a pass in another band", RIGHT, sending({ frequencyMHz: [5180, 5240] }), "falsely passed"],
  ["a pass with one row for two transmitters", RIGHT, sending({}, {}), "falsely passed"],
  ["a pass of a manual", RIGHT, { kind: "manual", verdicts: undefined }, "falsely passed"],
  ["a mistake where there is none", SLIP, {}, "falsely accused"],
  ["a finding that it must not draw", RIGHT, { lacks: ["no-tune-up"] }, "falsely accused"],
  ["a failure of what passes", FAILING, {}, "stopped needlessly"],
  ["a refusal", csv("Name,Colour", "A,red"), { verdicts: ["evaluation-required"] }, "stopped needlessly"],
  ["a power read too high", RIGHT, sending({ conductedMw: 1.8 }), "otherwise wrong"],
  ["a row on the wrong page", RIGHT, sending({ page: 2 }), "otherwise wrong"],
  ["a slip that is missed", RIGHT, { mistakes: "must" }, "otherwise wrong"],
  ["a slip on the wrong page", SLIP, { mistakes: "must", mistakePage: 2 }, "otherwise wrong"],
  ["a rule that is not applied", RIGHT, { rules: ["eu-en62479"] }, "otherwise wrong"],
  ["an FCC ID that is not read", RIGHT, { fccId: "2AXYZ-AB1" }, "otherwise wrong"],
])("%s is classed", async (_, content, changes, expected) => {
  expect(scoreOf({ ...ANSWER, ...changes }, await audited(content)).class).toBe(expected);
});

test("a transmitter gives up its row to one that fits no other", async () => {
  const audit = await audited(sheet("BLE,2402,3,2.0,5", "BLE,2480,3,2.0,5"));
  expect(scoreOf({ ...ANSWER, ...sending({}, { frequencyMHz: [2402, 2402] }) }, audit).class).toBe("right");
});

test("the command prints each miss and the shares, fails on a false pass, and writes nothing", () => {
  const answers = [ANSWER, { ...ANSWER, file: "b.csv", verdicts: ["review"] }];
  const folder = folderWith({ "a.csv": RIGHT, "b.csv": RIGHT, "reports.json": JSON.stringify(answers) });
  const { status, stdout } = spawnSync(process.execPath, [inProject("test/bench/score.ts"), folder]);
  expect(String(stdout)).toMatch(/^b\.csv: falsely passed: it should be review\n\nright +1 of 2 +50 %\n/);
  expect(String(stdout)).toMatch(/\nfalsely passed +1 of 2 +50 %\n/);
  expect(status).toBe(1);
  expect(readdirSync(folder).sort()).toEqual(["a.csv", "b.csv", "reports.json"]);
});
