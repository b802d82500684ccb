// `rfaudit serve` by its routes: its guards, and what it makes of large and changing stores.
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { Readable } from "node:stream";
import { afterAll, beforeAll, expect, test } from "vitest";
import { FolderStore } from "../../functions/store/folder-store.ts";
import { createApp } from "../../functions/web/app.ts";
import { receive } from "../../functions/web/local/transfer.ts";
import { folderWith } from "../support/files.ts";
import { rfaudit } from "../support/run.ts";
import { sheetOf } from "../support/world.ts";
import { pageSample, served } from "./served.ts";

const folder = folderWith({ "outside.txt": "outside" });
const inStore = (key) => join(folder, "rfaudit-store", key);
let server: Awaited<ReturnType<typeof served>>;
beforeAll(async () => {
  server = await served(folder, { args: [] });
});
afterAll(async () => expect(await server.stop()).toEqual({ exit: 0, stderr: "" }));

/** Unlike `fetch`, it sends the path and the headers as they are given. */
async function send(method, path, { headers, body } = {}) {
  const sent = request({ host: "127.0.0.1", port: new URL(server.url).port, method, path, headers, agent: false });
  const [response] = await once(sent.end(typeof body === "object" ? JSON.stringify(body) : body), "response");
  return {
    status: response.statusCode,
    headers: response.headers,
    text: String(Buffer.concat(await response.toArray())),
  };
}

const upload = (path, body, headers) => send("PUT", `/api/uploads?${new URLSearchParams({ path })}`, { body, headers });

async function audited(path) {
  await expect.poll(async () => (await server.get("file", { path })).auditId, { timeout: 60_000 }).toBeDefined();
  return { path, audit: (await server.get("file", { path })).auditId };
}

test("it makes its store, listens on loopback, and sends a strict policy with everything", async () => {
  expect([server.url, existsSync(inStore("uploads"))]).toEqual([
    expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+\/$/),
    true,
  ]);
  for (const path of ["/", "/main.js", "/api/files", "/nothing"]) {
    const { headers } = await send("GET", path);
    expect(headers["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self'; style-src 'self';/);
    expect(headers["content-security-policy"]).not.toMatch(/unsafe|\*|http/);
    expect(headers["x-content-type-options"]).toBe("nosniff");
  }
});

test("it refuses a port that is taken, or is none", async () => {
  const { port } = new URL(server.url);
  expect(await rfaudit(folder, ["serve", "--port", port])).toMatchObject({
    exit: 2,
    stderr: expect.stringContaining("is taken"),
  });
  expect(await rfaudit(folder, ["serve", "--port", "8o"])).toMatchObject({
    exit: 2,
    stderr: expect.stringContaining('not "8o"'),
  });
});

test("it answers no foreign Host or Origin", async () => {
  const { port } = new URL(server.url);
  for (const headers of [
    { host: `other.example:${port}` },
    { host: `127.0.0.1.other.example:${port}` },
    { host: "127.0.0.1:1" },
    { origin: "http://other.example" },
    { origin: "http://127.0.0.1:1" },
    { origin: "null" },
    { "sec-fetch-site": "cross-site", "sec-fetch-dest": "image" },
  ]) {
    const answers = [
      await send("GET", "/", { headers }),
      await send("GET", "/api/files", { headers }),
      await upload("foreign.csv", "x", headers),
    ];
    expect([headers, answers.map(({ status }) => status)]).toEqual([headers, [403, 403, 403]]);
  }
  expect(existsSync(inStore("uploads/foreign.csv"))).toBe(false);
  const own = { host: `localhost:${port}`, origin: `http://localhost:${port}` };
  expect((await send("GET", "/api/files", { headers: own })).status).toBe(200);
});

test("no path leaves the store's uploads", async () => {
  for (const path of [
    "../config/policy.json",
    "../../outside.txt",
    "a/../../x",
    "/x",
    "..\\x",
    "a//b",
    ".",
    "x\0.csv",
    "x".repeat(300),
  ]) {
    const query = new URLSearchParams({ path, format: "json" });
    const answers = [
      await upload(path, "{}"),
      await send("GET", `/api/download?${query}`),
      await send("DELETE", `/api/file?${query}`),
    ];
    expect([path, answers.filter(({ status }) => status !== 400 && status !== 404)]).toEqual([path, []]);
  }
  for (const path of ["/../outside.txt", "/%2e%2e/outside.txt", "/samples/..%2f..%2fapp.ts", "/rfaudit-store/uploads"])
    expect((await send("GET", path)).status).toBe(404);
  expect([readdirSync(folder), existsSync(inStore("config"))]).toEqual([["outside.txt", "rfaudit-store"], false]);
});

test("a file past the limit is refused before it is stored, whether or not it says its size", async () => {
  const size = 256 * 2 ** 20 + 1;
  const refusal = { status: 413, text: expect.stringContaining("at most 256 MB") };
  expect(await send("POST", "/api/uploads", { body: { path: "large.csv", size } })).toMatchObject(refusal);
  expect(await upload("large.csv", undefined, { "content-length": size })).toMatchObject(refusal);
  const own = folderWith();
  const body = Readable.toWeb(Readable.from(Array(257).fill(Buffer.alloc(2 ** 20))));
  const endless = new Request(server.url, { method: "PUT", body, duplex: "half" });
  await expect(receive(new FolderStore(own), "large.csv", endless)).rejects.toMatchObject({ status: 413 });
  expect([readdirSync(own), existsSync(inStore("uploads/large.csv"))]).toEqual([[], false]);
});

test("a file and a folder of one name are refused in words", async () => {
  await upload("2027/a.csv", sheetOf(0));
  for (const path of ["2027", "2027/a.csv/b.csv"])
    expect(await upload(path, sheetOf(0))).toMatchObject({ status: 409, text: expect.stringContaining("same name") });
});

test("it audits what is put into the folder by hand, and never shows the verdict of earlier bytes", async () => {
  const statuses = new Set();
  const listed = async () => {
    const [{ status } = {}] = (await server.get("files", { q: "by-hand" })).items;
    return status;
  };
  writeFileSync(inStore("uploads/by-hand.csv"), sheetOf(0));
  await expect.poll(listed, { timeout: 60_000 }).toBe("pass");
  await upload("by-hand.csv", sheetOf(30));
  await expect
    .poll(async () => [...statuses.add(await listed())], { timeout: 60_000, interval: 5 })
    .toContain("evaluation-required");
  expect(statuses).not.toContain("pass");
});

test("answers count only for the bytes that were shown, and leave other answers as they are", async () => {
  await upload("tracker.csv", pageSample("tracker.csv"));
  const { sha256 } = await server.get("report", await audited("tracker.csv"));
  const answer = (fields) => send("POST", "/api/answers", { body: { path: "tracker.csv", sha256, ...fields } });
  expect((await answer({ sha256: "0".repeat(64), set: { distance: "5cm" } })).status).toBe(409);
  expect(await answer({ set: { colour: "red" } })).toMatchObject({
    status: 422,
    text: expect.stringContaining('"field":"set:colour"'),
  });
  expect((await answer({ set: "distance" })).status).toBe(400);
  expect(existsSync(inStore("answers"))).toBe(false);
  for (const set of [{ distance: "5cm" }, { "cable-loss": "1dB" }]) {
    expect((await answer({ set })).status).toBe(200);
    await audited("tracker.csv");
  }
  expect(JSON.parse(readFileSync(inStore("answers/tracker.csv.json"), "utf8")).set).toEqual({
    distance: "5cm",
    "cable-loss": "1dB",
  });
});

test("of a large report it sends a page at a time, and keeps its views in the store", async () => {
  // Each slip is of another size, and so a finding of its own.
  const mw = (i) => (i % 10 ? 1 : `${(0.5 * 0.999 ** i).toPrecision(4)}1`);
  const rows = Array.from({ length: 6000 }, (_, i) => `P${i % 600},2450,${i === 5000 ? 30 : 0},${mw(i)},5`);
  await upload("range.csv", ["Product,Frequency (MHz),Power (dBm),Power (mW),Distance (mm)", ...rows].join("\n"));
  const subject = await audited("range.csv");
  const answers = await Promise.all([
    server.get("report", subject),
    server.get("rows", subject),
    server.get("products", subject),
    server.get("findings", { ...subject, kind: "mistakes", page: 99 }),
    server.get("cells", { ...subject, sheet: "range", cell: "D2002" }),
  ]);
  expect(answers).toMatchObject([
    { sentence: expect.stringContaining("5,999 of 6,000 pass"), productCount: 600, findingCounts: { mistakes: 600 } },
    { total: 500, items: { 0: { row: 5002, verdict: "evaluation-required" }, length: 10 } },
    { total: 600, items: { 0: { product: "P200" }, length: 4 } },
    { page: 15, total: 300, unlisted: 300 },
    { marked: { row: 2002, column: "D" }, rows: [1, 2000, 2001, 2002, 2003, 2004].map((number) => ({ number })) },
  ]);
  expect(Math.max(...answers.map((one) => JSON.stringify(one).length))).toBeLessThan(10_000);

  // A new process needs the report no more, and makes a damaged view anew.
  const [cells] = readdirSync(inStore("system/views")).sort();
  writeFileSync(inStore(`system/views/${cells}`), '{"stamp":');
  writeFileSync(inStore(`history/range.csv/${subject.audit}/audit.json`), "");
  await server.stop();
  server = await served(folder, { args: [] });
  expect(await server.get("rows", subject)).toEqual(answers[1]);
  expect(await server.get("cells", { ...subject, sheet: "range", cell: "D2002" })).toEqual(answers[4]);
});

test("a damaged audit and an invalid policy are told in words", async () => {
  await upload("damaged.csv", sheetOf(1));
  const subject = await audited("damaged.csv");
  const key = inStore(`history/damaged.csv/${subject.audit}/audit.json`);
  writeFileSync(key, readFileSync(key).subarray(0, -40));
  expect((await server.get("report", subject)).error).toMatch(/damaged/);
  await new FolderStore(inStore("")).put("config/policy.json", "{");
  expect((await server.get("session")).policyFault).toMatch(/policy is invalid.*config\/policy\.json/);
  expect((await server.get("files")).total).toBeGreaterThan(0);
});

test("a fault of the store goes to the log, and its details not to the user", async () => {
  const [fault, logged] = [new Error("the bucket's name"), []];
  const app = createApp({
    services: { store: { head: () => Promise.reject(fault) } },
    viewerOf: async () => ({ labs: [], seesAll: true }),
    report: (error) => logged.push(error),
  });
  const response = await app.request("/api/download?of=portfolio");
  expect([response.status, logged]).toEqual([500, [fault]]);
  expect(await response.text()).not.toContain("bucket");
});
