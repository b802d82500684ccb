// Small things are read and written synchronously: a trip through Node's thread pool costs more than the call itself.
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { digestOf } from "./keys.ts";
import { type Body, type Condition, isFile, SMALL_BYTES, type Store, type Stored } from "./store.ts";

/** A lock is held for one rename. One this old was left by a process that died. */
const STALE_LOCK_MS = 5000;
const OURS = /^\.[\da-f-]+\.(?:partial|lock)$/;
const MISSING = ["ENOENT", "ENOTDIR", "ENAMETOOLONG"];

/** Undefined if the action fails with one of these codes. */
function unless<Result>(codes: readonly string[], action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (codes.includes((error as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw error;
  }
}

const statOf = (path: string) => unless(MISSING, () => fs.statSync(path, { throwIfNoEntry: false }));
const storedAs = (key: string, { ino, size, mtime, mtimeMs, ctimeMs }: fs.Stats): Stored => ({
  key,
  size,
  version: `${ino}-${size}-${mtimeMs}-${ctimeMs}`,
  modifiedAt: mtime.toISOString(),
});

async function locked<Result>(path: string, action: () => Result): Promise<Result> {
  const lock = join(dirname(path), `.${digestOf(path)}.lock`);
  while (!unless(["EEXIST"], () => fs.closeSync(fs.openSync(lock, "wx")) ?? true)) {
    if (Date.now() - (statOf(lock)?.mtimeMs ?? Date.now()) > STALE_LOCK_MS)
      fs.rmSync(lock, { recursive: true, force: true });
    else await sleep(10);
  }
  try {
    return action();
  } finally {
    unless(MISSING, () => fs.unlinkSync(lock));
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

  #head(key: string): Stored | undefined {
    const stats = statOf(this.locate(key));
    return stats?.isFile() ? storedAs(key, stats) : undefined;
  }

  async head(key: string): Promise<Stored | undefined> {
    return this.#head(key);
  }

  async open(key: string, from = 0): ReturnType<Store["open"]> {
    const fd = this.#head(key) && unless(MISSING, () => fs.openSync(this.locate(key), "r"));
    if (fd === undefined) return undefined;
    const stored = storedAs(key, fs.fstatSync(fd));
    if (stored.size > SMALL_BYTES) return { ...stored, stream: fs.createReadStream("", { fd, start: from }) };
    try {
      return { ...stored, stream: Readable.from([fs.readFileSync(fd).subarray(from)], { objectMode: false }) };
    } finally {
      fs.closeSync(fd);
    }
  }

  async put(key: string, body: Body, condition?: Condition): Promise<string | false> {
    const path = this.locate(key);
    const partial = join(dirname(path), `.${randomUUID()}.partial`);
    if (!statOf(dirname(path))) fs.mkdirSync(dirname(path), { recursive: true });
    let version: string | false = false;
    try {
      if (isFile(body))
        await fs.promises.writeFile(partial, fs.createReadStream(body.path, { highWaterMark: SMALL_BYTES }));
      else fs.writeFileSync(partial, body);
      version = await locked(resolve(path), () => {
        if (condition !== undefined && (this.#head(key)?.version ?? null) !== condition) return false;
        fs.renameSync(partial, path);
        return storedAs(key, fs.statSync(path)).version;
      });
      return version;
    } finally {
      if (!version) fs.rmSync(partial, { force: true });
    }
  }

  async delete(key: string): Promise<void> {
    fs.rmSync(this.locate(key), { force: true });
  }

  async *list(prefix: string, above: readonly number[] = []): AsyncIterable<Stored> {
    const folder = this.locate(prefix);
    for (const name of unless(MISSING, () => fs.readdirSync(folder))?.sort() ?? []) {
      const stats = OURS.test(name) ? undefined : statOf(join(folder, name));
      if (stats?.isFile()) yield storedAs(prefix + name, stats);
      // A link may lead back to a folder above.
      else if (stats?.isDirectory() && !above.includes(stats.ino))
        yield* this.list(`${prefix}${name}/`, [...above, stats.ino]);
    }
  }
}
