// `node test/bench/page.ts [FILES] [ROWS]`: how quickly `rfaudit serve` answers for many files and for one very large report.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pMap from "p-map";
import { refreshPortfolio, settle } from "../../functions/jobs/index.ts";
import { readState, writeState } from "../../functions/jobs/state.ts";
import { FolderStore } from "../../functions/store/folder-store.ts";
import { serveFolder } from "../../functions/web/local/server.ts";
import { writePortfolio } from "./portfolio.ts";

const LARGE = "large.csv";

/** The large file and one small one are audited. The other small ones get a copy of that one's state. */
async function fill(folder, files, rows) {
  const store = new FolderStore(folder);
  const services = { store, now: () => new Date(), notify: async () => {} };
  const sheet = "Product,Frequency (MHz),Power (dBm),Distance (mm)\nX,2450,0,5\n";
  await store.put("uploads/small.csv", sheet);
  await writePortfolio(store.locate(`uploads/${LARGE}`), rows);
  for (const path of ["small.csv", LARGE]) await settle(services, { path });
  const { value: state } = await readState(store, "small.csv");
  const copy = async (_, i) => {
    const path = `lab-${i % 20}/${i}.csv`;
    await writeState(store, { ...state, path, uploadVersion: await store.put(`uploads/${path}`, sheet) }, null);
  };
  await pMap(Array.from({ length: files - 2 }), copy, { concurrency: 8 });
  await refreshPortfolio(services);
}

/** The server runs in this process, so the CPU is that of both ends. */
async function withServer(folder, use) {
  let since = process.cpuUsage();
  const server = await serveFolder(folder, 0, console.error);
  const ask = async (label, route, query = {}) => {
    const started = performance.now();
    const response = await fetch(`${server.url}api/${route}?${new URLSearchParams(query)}`);
    const text = await response.text();
    if (!response.ok) throw new Error(`${label}: ${text}`);
    const [{ user, system }, wall] = [process.cpuUsage(since), performance.now() - started];
    const seconds = (ms) => `${(ms / 1000).toFixed(2)} s`.padStart(8);
    console.log(
      `${label.padEnd(48)}${seconds((user + system) / 1000)} CPU${seconds(wall)} wall  ${(text.length / 1000).toFixed(1)} kB`,
    );
    since = process.cpuUsage();
    return JSON.parse(text);
  };
  await use(ask).finally(server.close);
}

export async function page(files = 10_000, rows = 1_000_000) {
  const folder = mkdtempSync(join(tmpdir(), "rfaudit-page-"));
  try {
    await fill(folder, files, rows);
    console.log(`The page, on ${files.toLocaleString("en")} files, one of ${rows.toLocaleString("en")} rows`);
    const subject = { path: LARGE };
    await withServer(folder, async (ask) => {
      await ask("start, and the first list of files", "files");
      await ask("another page of it", "files", { page: 100 });
      await ask("the portfolio", "portfolio");
      await ask("a search in it", "portfolio", { q: "P0123" });
      subject.audit = (await ask("the large file's verdict", "file", subject)).auditId;
      await ask("its details, the first time ever", "report", subject);
      await ask("a search in its products", "products", { ...subject, q: "P0123" });
      const [{ sheet, cell }] = (await ask("its notes", "findings", { ...subject, kind: "notes" })).items;
      await ask("the cells around one, the first time ever", "cells", { ...subject, sheet, cell });
    });
    await withServer(folder, async (ask) => {
      await ask("a new start, and the list", "files");
      await ask("the large file's details", "report", subject);
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (import.meta.main) await page(...process.argv.slice(2).map(Number));
