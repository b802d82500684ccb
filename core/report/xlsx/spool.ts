import { type FileHandle, mkdtemp, open, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Bytes that wait on disk. The file is unlinked at once, so that nothing is left behind however the process ends. */
export class Spool {
  readonly #file: FileHandle;

  private constructor(file: FileHandle) {
    this.#file = file;
  }

  static async open(): Promise<Spool> {
    const folder = await mkdtemp(join(tmpdir(), "rfaudit-"));
    const file = await open(join(folder, "spool"), "w+");
    await rm(folder, { recursive: true, force: true }).catch(() => {});
    return new Spool(file);
  }

  write(bytes: Buffer): Promise<void> {
    return this.#file.writeFile(bytes);
  }

  /** Everything that was written. It then closes. */
  drain(): AsyncIterable<Buffer> {
    return this.#file.createReadStream({ start: 0, highWaterMark: 1 << 20 });
  }

  close(): Promise<void> {
    return this.#file.close();
  }
}
