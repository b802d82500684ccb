// The local disk, through which large things pass on their way to and from a store.
import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { AtomicFile } from "./atomic-file.ts";
import type { Condition, Store, Stored } from "./store.ts";

export const SCRATCH_PREFIX = "rfaudit-work-";

export async function withScratch<Result>(action: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), SCRATCH_PREFIX));
  try {
    return await action(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Returns undefined if the key is absent. */
export async function download(store: Store, key: string, path: string): Promise<Stored | undefined> {
  const found = await store.open(key);
  if (found) await pipeline(found.stream, createWriteStream(path));
  return found;
}

/** Stores what `write` writes. */
export const putWritten = (
  store: Store,
  key: string,
  write: (destination: Writable) => Promise<void>,
  condition?: Condition,
): Promise<string | false> =>
  withScratch(async (folder) => {
    const path = join(folder, "body");
    await AtomicFile.write(path, write);
    return store.put(key, { path }, condition);
  });
