import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { audit } from "../../core/index.ts";
import { auditHandler, deadLetterHandler, plannerHandler } from "../../functions/lambda/handlers.ts";
import { folderWith, inProject } from "../support/files.ts";
import { samplePdf } from "../support/sample-pdf.ts";
import { sheetOf, startWorld } from "../support/world.ts";

const UPLOADS = {
  "terminal.csv": "terminal.csv",
  "lab 7/Prüfung + 100%.CSV": "beacon.csv",
  "parts.csv": "parts.csv",
  "~$terminal.xlsx": "parts.csv",
};
const HANDLERS = {
  uploads: auditHandler,
  rechecks: auditHandler,
  planner: plannerHandler,
  "dead-letters": deadLetterHandler,
};

/** For each saved event: the reports that it leaves, and how many jobs it queues. */
const OUTCOMES = {
  "s3-upload": [{ "terminal.csv": "pass" }],
  "s3-answers": [{ "terminal.csv": "pass" }],
  "s3-encoded-key": [{ "lab 7/Prüfung + 100%.CSV": "pass" }],
  "s3-not-a-lab-sheet": [{ "parts.csv": "no-table" }],
  "s3-folder-marker": [{}],
  "s3-lock-file": [{}],
  "s3-deleted": [{}],
  "s3-deleted-meanwhile": [{}],
  "s3-test-event": [{}],
  "s3-policy-changed": [{}, 3],
  "schedule-daily": [{}, 3],
  "schedule-sweep": [{}],
  deployed: [{}, 3],
  "recheck-job": [{ "terminal.csv": "pass" }],
  "dead-letter": [{ "terminal.csv": "audit-failed" }],
};

let world: Awaited<ReturnType<typeof startWorld>>;
beforeEach(async () => {
  world = await startWorld();
});
afterEach(() => world.close());

const names = readdirSync(inProject("events")).flatMap((name) => (name.endsWith(".json") ? name.slice(0, -5) : []));

test.each(names)("replaying %s", async (name) => {
  for (const [path, sheet] of Object.entries(UPLOADS))
    await world.store.put(`uploads/${path}`, { path: inProject(`events/sheets/${sheet}`) });
  const event = JSON.parse(readFileSync(inProject(`events/${name}.json`), "utf8"));
  const handler = HANDLERS[event.Records[0].eventSourceARN.split(":").at(-1)](world.runtime());
  expect(await handler(event)).toEqual({ batchItemFailures: [] });
  const [reports, jobs = 0] = OUTCOMES[name];
  expect(await world.keys("reports/")).toEqual(
    Object.keys(reports).flatMap((path) =>
      ["html", "json", "xlsx"].map((extension) => `reports/${path}.audit.${extension}`),
    ),
  );
  for (const [path, wanted] of Object.entries(reports)) {
    const { verdict, findings } = await world.json(`reports/${path}.audit.json`);
    expect(verdict === "refused" ? findings[0].code : verdict).toBe(wanted);
  }
  expect(await world.receive("rechecks")).toHaveLength(jobs);
});

test("a fault of S3 is retried for that message alone, and a bad file or message never", async () => {
  await Promise.all(
    [
      ["good", sheetOf(0)],
      ["unlucky", sheetOf(0)],
      ["bad", "%PDF-"],
    ].map(([name, text]) => world.store.put(`uploads/${name}`, text)),
  );
  const Records = await world.receive("uploads");
  world.fault = ({ url }) => (url.includes("/uploads/unlucky") ? 500 : 0);
  const { batchItemFailures } = await auditHandler({ ...world.runtime(), queues: world.realQueues })({
    Records: [...Records, { messageId: "odd", body: "not JSON" }],
  });
  expect(batchItemFailures).toEqual([
    { itemIdentifier: Records.find(({ body }) => body.includes("unlucky")).messageId },
  ]);
  expect((await world.keys("reports/")).filter((key) => key.endsWith("json"))).toEqual([
    "reports/bad.audit.json",
    "reports/good.audit.json",
  ]);
});

test("a document is audited like a sheet, under the policy's rules whatever it cites", async () => {
  const table = "| Frequency (MHz) | Power (dBm) | Distance (mm) |\n| - | - | - |\n| 2450 | 0 | 5 |\n";
  const folder = folderWith({ "a.md": `Evaluated under RSS-102 Issue 6.\n\n${table}`, "a.pdf": await samplePdf() });
  for (const name of ["a.md", "a.pdf"]) {
    await world.store.put(`uploads/${name}`, { path: join(folder, name) });
    await world.drain();
    const { rules, rows, findings, verdict } = await audit(join(folder, name), { rules: ["fcc-d01"] });
    expect(await world.json(`reports/${name}.audit.json`)).toMatchObject({ rules, rows, findings, verdict });
  }
  expect((await world.json("reports/a.md.audit.json")).rows).toHaveLength(1);
  expect(await world.recheck()).toMatchObject({ audited: 0, skipped: 2 });
});

test("a key of the greatest length gets its reports", async () => {
  await world.store.put(`uploads/${"é".repeat(506)}.csv`, sheetOf(0));
  await world.drain();
  const keys = [...(await world.keys("reports/")), ...(await world.keys("history/"))];
  expect(keys.filter((key) => Buffer.byteLength(key) <= 1024)).toHaveLength(6);
});
