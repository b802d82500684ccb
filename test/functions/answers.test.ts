import { createHash } from "node:crypto";
import { afterEach, beforeEach, expect, test } from "vitest";
import { historyOf, recheckIds, recheckOf, saveAnswers, standingOf, standingsIn } from "../../functions/jobs/index.ts";
import { policyOf, sheetOf, startWorld } from "../support/world.ts";

const PATH = "lab-a/open.csv";
const OPEN = "Frequency (MHz),Power (dBm)\n2450,20\n";
const ANSWERS = {
  sha256: createHash("sha256").update(OPEN).digest("hex"),
  set: { distance: "30 cm", gain: "0 dBi" },
  by: "QA",
};
const KEY = `answers/${PATH}.json`;

let world: Awaited<ReturnType<typeof startWorld>>;
beforeEach(async () => {
  world = await startWorld();
  await world.store.put(`uploads/${PATH}`, OPEN);
  await world.drain();
});
afterEach(() => world.close());

async function report() {
  await world.drain();
  const { verdict, findings } = await world.json(`reports/${PATH}.audit.json`);
  return [verdict, ...findings.map(({ code }) => code).filter((code) => code.startsWith("answers-"))];
}

test("answers settle a Review of one upload, as an audit of its own and no news, until they are withdrawn", async () => {
  await world.store.put("uploads/twin.csv", OPEN);
  await saveAnswers(world.store, PATH, ANSWERS);
  expect([await report(), (await world.json("reports/twin.csv.audit.json")).verdict]).toEqual([["pass"], "review"]);
  expect(String(await world.bytes(`reports/${PATH}.audit.json`))).toContain("QA");
  expect((await historyOf(world.store, PATH)).map(({ verdict }) => verdict)).toEqual(["pass", "review"]);
  expect(await world.recheck()).toMatchObject({ audited: 0, skipped: 2, changes: [] });
  await world.store.delete(KEY);
  expect(await report()).toEqual(["review"]);
});

test("an answer can set an open figure aside", async () => {
  const text = `${sheetOf(0)}\nThe module also gives 27 dBm.\n`;
  await world.store.put(`uploads/${PATH}`, text);
  expect(await report()).toEqual(["review"]);
  const dismiss = { "open!A4": "another product's" };
  await saveAnswers(world.store, PATH, { sha256: createHash("sha256").update(text).digest("hex"), dismiss });
  expect(await report()).toEqual(["pass"]);
});

test("answers don't count for other bytes, and the report says so", async () => {
  await saveAnswers(world.store, PATH, ANSWERS);
  await world.store.put(`uploads/${PATH}`, OPEN.replace("20", "21"));
  expect(await report()).toEqual(["review", "answers-outdated"]);
});

test.each([
  ["{", "is not JSON"],
  [{ formatVersion: 2 }, "formatVersion"],
  [{ sha256: "abc" }, "64 hexadecimal digits"],
  [{ sets: {} }, "sets"],
  [{ set: { distance: "30 cm", gain: "high" } }, "can't be read"],
  [{ dismiss: { "open!A1": " " } }, "needs a reason"],
  [{ by: "x".repeat(2 ** 20) }, "is over 1 MB"],
])("faulty answers give a finding, and the audit goes on without them: %#", async (fault, words) => {
  await world.store.put(
    KEY,
    typeof fault === "string" ? fault : JSON.stringify({ formatVersion: 1, ...ANSWERS, ...fault }),
  );
  expect(await report()).toEqual(["review", "answers-invalid"]);
  expect(String(await world.bytes(`reports/${PATH}.audit.json`))).toContain(words);
});

test("faulty answers are not saved", async () => {
  await expect(saveAnswers(world.store, PATH, { ...ANSWERS, set: { distanse: "1 m" } })).rejects.toThrow("distanse");
  expect(await world.keys("answers/")).toEqual([]);
});

test("a re-check finds answers whose event was lost, and they outlast a change of policy", async () => {
  await saveAnswers(world.store, PATH, ANSWERS);
  await world.receive("uploads");
  expect(await world.recheck()).toMatchObject({ audited: 1, changes: [{ from: "review", to: "pass" }] });
  await world.store.put("config/policy.json", policyOf("fcc-2021"));
  expect(await report()).toEqual(["pass"]);
});

test("an upload is current only with the reports of these bytes, these answers and today's rules", async () => {
  const steps = [
    [() => saveAnswers(world.store, PATH, ANSWERS), false],
    [() => world.store.put("config/policy.json", policyOf("fcc-2021")), true],
    [() => world.store.put(`uploads/${PATH}`, sheetOf(0)), false],
  ];
  await world.store.put("uploads/lab-ab/other.csv", OPEN);
  const both = async () => [await standingOf(world.runtime(), PATH), ...(await standingsIn(world.runtime(), "lab-a/"))];
  for (const [change, isOfUpload] of steps) {
    await change();
    expect(await both()).toMatchObject(Array(2).fill({ isCurrent: false, isOfUpload }));
    await world.drain();
    expect(await both()).toMatchObject(Array(2).fill({ isCurrent: true, isOfUpload: true }));
  }
});

test("a lab's view of a re-check tells nothing of another lab", async () => {
  for (const lab of ["lab-b", "lab-bb"]) await world.store.put(`uploads/${lab}/x.csv`, sheetOf(9));
  await world.drain();
  await world.store.put("config/policy.json", policyOf("fcc-2021"));
  await world.drain();
  const recheck = await recheckOf(world.store, (await recheckIds(world.store))[0], "lab-b/");
  expect(recheck).toMatchObject({
    audited: 0,
    changes: [{ source: "lab-b/x.csv" }],
    productChanges: [{ source: "lab-b/x.csv" }],
  });
});
