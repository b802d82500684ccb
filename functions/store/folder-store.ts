import { createReadStream, type Stats } from "node:fs";
import { mkdir, open, readdir, rm, rmdir, stat } from "node:fs/promises";
import { dirname, join, resolve, sep } from "node:path";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { AtomicFile } from "./atomic-file.ts";
import { digestOf } from "./keys.ts";
import { type Body, type Condition, isFile, type Store, type Stored } from "./store.ts";

/** A lock is held for one rename. One this old was left by a process that died. */
const STALE_LOCK_MS = 5000;
const OURS = /^\.[\da-f-]+\.(?:partial|lock)$/;

const ifMissing = (error: NodeJS.ErrnoException) =>
  error.code === "ENOENT" || error.code === "ENOTDIR" ? undefined : Promise.reject(error);
const storedAs = (key: string, { ino, size, mtime, mtimeMs, ctimeMs }: Stats): Stored => ({
  key,
  size,
  version: `${ino}-${size}-${mtimeMs}-${ctimeMs}`,
  modifiedAt: mtime.toISOString(),
});

async function locked<Result>(path: string, action: () => Promise<Result>): Promise<Result> {
  const lock = join(dirname(path), `.${digestOf(path)}.lock`);
  while (await mkdir(lock).catch((error) => (error.code === "EEXIST" ? true : Promise.reject(error)))) {
    const held = await stat(lock).catch(ifMissing);
    if (held && Date.now() - held.mtimeMs > STALE_LOCK_MS) await rmdir(lock).catch(ifMissing);
    else await sleep(10);
  }
  try {
    return await action();
  } finally {
    await rmdir(lock).catch(ifMissing);
  }
}

export class FolderStore implements Store {
  readonly #root: string;

  constructor(root: string) {
    this.#root = root;
  }

  locate(key: string): string {
    const path = join(this.#root, key);
    if (!resolve(path).startsWith(join(resolve(this.#root), sep))) throw new Error(`${key} lies outside the store`);
    return path;
  }

  async head(key: string): Promise<Stored | undefined> {
    const stats = await stat(this.locate(key)).catch(ifMissing);
    return stats?.isFile() ? storedAs(key, stats) : undefined;
  }

  async open(key: string, from = 0): ReturnType<Store["open"]> {
    const file = await open(this.locate(key)).catch(ifMissing);
    const stats = await file?.stat();
    if (!file || !stats?.isFile()) return void (await file?.close());
    return { ...storedAs(key, stats), stream: file.createReadStream({ start: from }) };
  }

  async put(key: string, body: Body, condition?: Condition): Promise<string | false> {
    const file = new AtomicFile(this.locate(key));
    try {
      await pipeline(isFile(body) ? createReadStream(body.path) : [body], file.stream);
      return await locked(resolve(file.path), async () => {
        if (condition !== undefined && ((await this.head(key))?.version ?? null) !== condition) return false;
        await file.commit();
        return storedAs(key, await stat(file.path)).version;
      });
    } finally {
      await file.discard();
    }
  }

  delete(key: string): Promise<void> {
    return rm(this.locate(key), { force: true });
  }

  async *list(prefix: string, above: readonly number[] = []): AsyncIterable<Stored> {
    for (const name of (await readdir(this.locate(prefix)).catch(ifMissing))?.sort() ?? []) {
      const stats = OURS.test(name) ? undefined : await stat(this.locate(prefix + name)).catch(ifMissing);
      if (stats?.isFile()) yield storedAs(prefix + name, stats);
      // A link may lead back to a folder above.
      else if (stats?.isDirectory() && !above.includes(stats.ino))
        yield* this.list(`${prefix}${name}/`, [...above, stats.ino]);
    }
  }
}
