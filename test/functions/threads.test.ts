import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { recheckHere, Threads } from "../../functions/jobs/index.ts";
import { FolderStore } from "../../functions/store/folder-store.ts";
import { folderWith } from "../support/files.ts";
import { sheetOf } from "../support/world.ts";

test.each([false, true])(
  "threads audit each file of a folder once, and one that fails is named (helped: %j)",
  async (helps) => {
    // A report of this name would be too long for a file's.
    const long = "x".repeat(250);
    const paths = Array.from({ length: 9 }, (_, i) => `lab/${i}.csv`);
    const folder = folderWith(
      Object.fromEntries([long, ...paths].map((path) => [`uploads/${path}`, sheetOf(0, path)])),
    );
    const threads = new Threads(folder, undefined, 2);
    const services = { store: new FolderStore(folder), now: () => new Date(), notify: async () => {} };
    const { recheck, worst } = await recheckHere(services, { threads, helps }).finally(() => threads.close());
    expect([recheck.audited, recheck.failed, worst]).toEqual([9, [long], "failed"]);
    const productIn = (path) =>
      JSON.parse(readFileSync(join(folder, `reports/${path}.audit.json`), "utf8")).rows[0].product;
    expect(paths.map(productIn)).toEqual(paths);
  },
);
