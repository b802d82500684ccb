import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, beforeEach, expect, test } from "vitest";
import { answersIn } from "../../functions/cli/pairs.ts";
import { auditHandler } from "../../functions/lambda/handlers.ts";
import { folderWith } from "../support/files.ts";
import { runProgram } from "../support/run.ts";
import { policyOf, sheetOf, startWorld } from "../support/world.ts";

let world: Awaited<ReturnType<typeof startWorld>>;
let cwd: string;
beforeEach(async () => {
  world = await startWorld();
  cwd = folderWith({ "a.csv": sheetOf(9), "open.csv": "Frequency (MHz),Power (dBm)\n2450,20\n" });
});
afterEach(() => world.close());

/** Runs the command. Until it ends, `meanwhile` is called again and again. */
async function upload(args, meanwhile = () => world.deliver("uploads", auditHandler(world.runtime()))) {
  const { UPLOADS_BUCKET, RESULTS_BUCKET } = world.environment;
  const env = { RFAUDIT_UPLOADS_BUCKET: UPLOADS_BUCKET, RFAUDIT_RESULTS_BUCKET: RESULTS_BUCKET };
  const command = runProgram("functions/cli/main.ts", ["upload", ...args], { cwd, env });
  while (!(await Promise.race([command, sleep(100)]))) await meanwhile();
  return command;
}

test("--wait never takes the Pass of the same bytes under an earlier policy", async () => {
  await world.store.put("uploads/a.csv", sheetOf(9));
  await world.drain();
  await world.store.put("config/policy.json", policyOf("fcc-2021"));
  expect(await upload(["a.csv", "--wait", "--timeout", "1"], () => {})).toMatchObject({
    exit: 2,
    stdout: "",
    stderr: expect.stringContaining("no report of a.csv yet"),
  });
  expect(await upload(["a.csv", "--wait"])).toMatchObject({
    exit: 1,
    stdout: expect.stringContaining("a.csv: Evaluation required"),
  });
});

test("--wait is answered for a file that is up to date, and the history gains nothing", async () => {
  await world.store.put("uploads/a.csv", sheetOf(9));
  await world.drain();
  expect((await upload(["a.csv", "--wait"])).exit).toBe(0);
  expect(await world.keys("history/")).toHaveLength(3);
});

test("--wait says so when another file takes the place of ours", async () => {
  const replace = async () =>
    (await world.store.head("uploads/a.csv"))?.ticket && world.store.put("uploads/a.csv", sheetOf(0));
  expect(await upload(["a.csv", "--wait"], replace)).toMatchObject({
    exit: 2,
    stderr: expect.stringContaining("was replaced"),
  });
});

test("--lab with answers needs nothing outside that lab's prefix, and asks for no key that is missing", async () => {
  const [asked, answered] = [new Set(), () => world.deliver("uploads", auditHandler(world.runtime()))];
  // Only the command signs with this key.
  const ours = process.env.AWS_ACCESS_KEY_ID;
  await world.store.head("warm");
  await answered();
  process.env.AWS_ACCESS_KEY_ID = "lab";
  world.fault = ({ method, url, headers }) => {
    if (!headers.authorization?.includes("Credential=lab/")) return 0;
    process.env.AWS_ACCESS_KEY_ID = ours;
    const { pathname, searchParams } = new URL(url, "http://127.0.0.1");
    asked.add(
      searchParams.has("prefix")
        ? `LIST ${searchParams.get("prefix")}`
        : `${method} ${pathname.replace(/^.[^/]*./, "")}`,
    );
    return 0;
  };
  const flags = [
    "--lab",
    "lab-a",
    "--folder",
    "2027",
    "--set",
    "distance=30cm",
    "--set",
    "gain=0dBi",
    "--by",
    "QA",
    "--wait",
  ];
  const afterFirstLook = () => asked.has("HEAD uploads/lab-a/2027/open.csv") && answered();
  expect(await upload(["open.csv", ...flags], afterFirstLook)).toMatchObject({ exit: 0 });
  expect([...asked]).toEqual(
    ["PUT answers/*.json", "PUT uploads/*", "LIST reports/*.audit.", "HEAD uploads/*", "HEAD reports/*.audit.json"]
      .concat(["xlsx", "html", "json"].map((extension) => `GET reports/*.audit.${extension}`))
      .map((request) => request.replace("*", "lab-a/2027/open.csv")),
  );
  expect(await world.json("answers/lab-a/2027/open.csv.json")).toMatchObject({
    formatVersion: 1,
    set: { distance: "30cm" },
    by: "QA",
  });
  expect(readdirSync(join(cwd, "out"))).toHaveLength(3);
});

test.each([
  [["--set", "distanse=5mm"], "Did you mean"],
  [["--lab", "a/b"], "--lab takes"],
  [["--lab", "lab-a", "--folder", "../lab-b"], "--folder must lie below"],
])("%j is refused before anything is sent", async (flags, message) => {
  expect(await upload(["a.csv", ...flags])).toMatchObject({ exit: 2, stderr: expect.stringContaining(message) });
  expect([await world.keys("uploads/"), await world.keys("answers/")]).toEqual([[], []]);
});

test("names and values may hold an =", () => {
  expect(
    answersIn({ set: ["product=a=b"], column: ["P=max=eirp dBm"], dismiss: ["f=2!A7=U=5 V, see B!C3=1"] }),
  ).toEqual({
    set: { product: "a=b" },
    columns: { "P=max": "eirp dBm" },
    dismiss: { "f=2!A7": "U=5 V, see B!C3=1" },
  });
});
