import { closeSync, openSync, writeFileSync } from "node:fs";
import { Writable } from "node:stream";
import { finished } from "node:stream/promises";
import { type Body, SMALL_BYTES } from "./store.ts";

/** Holds what is written to it in memory, and moves it to a file once it is large. Most reports never touch the disk. */
export class Spool extends Writable {
  readonly #path: string;
  readonly #chunks: Buffer[] = [];
  #size = 0;
  #file: number | undefined;

  constructor(path: string) {
    super({ highWaterMark: SMALL_BYTES });
    this.#path = path;
    // A failed write shows at the next write, or in `body`.
    this.on("error", () => {});
  }

  override _write(chunk: Buffer, _: string, done: (error?: Error) => void): void {
    this.#size += chunk.length;
    this.#chunks.push(chunk);
    try {
      if (this.#size > SMALL_BYTES) {
        this.#file ??= openSync(this.#path, "wx");
        for (const held of this.#chunks.splice(0)) writeFileSync(this.#file, held);
      }
    } catch (error) {
      done(error as Error);
      return;
    }
    // A long audit must let timers run, which renew its message's lease.
    if (this.#file === undefined) done();
    else setImmediate(done);
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    if (this.#file !== undefined) closeSync(this.#file);
    done(error);
  }

  /** Ends it. */
  async body(): Promise<Exclude<Body, string>> {
    await finished(this.writableEnded ? this : this.end());
    return this.#size > SMALL_BYTES ? { path: this.#path } : Buffer.concat(this.#chunks);
  }
}
