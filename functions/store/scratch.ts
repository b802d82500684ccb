// The local disk, through which large things pass on their way to and from a store.
import type { Hash } from "node:crypto";
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Writable } from "node:stream";
import { Spool } from "./spool.ts";
import type { Condition, Store, Stored } from "./store.ts";

export const SCRATCH_PREFIX = "rfaudit-work-";

export async function withScratch<Result>(action: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), SCRATCH_PREFIX));
  try {
    return await action(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Returns undefined if the key is absent. */
export async function download(store: Store, key: string, path: string, hash?: Hash): Promise<Stored | undefined> {
  const file = openSync(path, "w");
  try {
    const found = await store.open(key);
    for await (const chunk of found?.stream ?? []) {
      hash?.update(chunk);
      writeFileSync(file, chunk);
    }
    return found;
  } finally {
    closeSync(file);
  }
}

/** Stores what `write` writes. */
export const putWritten = (
  store: Store,
  key: string,
  write: (destination: Writable) => Promise<void>,
  condition?: Condition,
): Promise<string | false> =>
  withScratch(async (folder) => {
    const spool = new Spool(join(folder, "body"));
    try {
      await write(spool);
      return await store.put(key, await spool.body(), condition);
    } finally {
      spool.destroy();
    }
  });
