// Written by hand because an upload's parts are copied still compressed, which the streaming zip libraries can't do.
import type { Writable } from "node:stream";
import { constants, crc32, deflateRawSync } from "node:zlib";
import type { StoredPart } from "../../documents/index.ts";
import { send } from "../report.ts";
import { Spool } from "./spool.ts";

interface Entry {
  name: Buffer;
  /** It inflates to 4 GB or more, so its sizes are written as Zip64. */
  large: boolean;
  offset: number;
  crc: number;
  size: number;
  storedSize: number;
}

/** Sizes follow the data, and names are UTF-8. */
const FLAGS = 0x0808;
const DEFLATED = 8;
const FIRST_OF_1980 = 0x21;
const BEYOND_32_BITS = 0xffff_ffff;
const LAST_BLOCK = Buffer.from([3, 0]);

const deflated = (bytes: Buffer) =>
  deflateRawSync(bytes, {
    level: 1,
    windowBits: 13,
    finishFlush: constants.Z_SYNC_FLUSH,
    chunkSize: 1024 + (bytes.length >> 2),
  });

function packed(...fields: (readonly [bytes: 2 | 4 | 8, value: number])[]): Buffer {
  const buffer = Buffer.alloc(fields.reduce((sum, [bytes]) => sum + bytes, 0));
  let at = 0;
  for (const [bytes, value] of fields)
    at = bytes === 8 ? buffer.writeBigUInt64LE(BigInt(value), at) : buffer.writeUIntLE(value, at, bytes);
  return buffer;
}

const common = ({ large }: Entry) =>
  packed([2, large ? 45 : 20], [2, FLAGS], [2, DEFLATED], [2, 0], [2, FIRST_OF_1980]);
const zip64 = ({ large, size, storedSize }: Entry) =>
  large ? packed([2, 1], [2, 16], [8, size], [8, storedSize]) : Buffer.alloc(0);
const sizes = (entry: Entry) =>
  packed(
    [4, entry.crc],
    [4, entry.large ? BEYOND_32_BITS : entry.storedSize],
    [4, entry.large ? BEYOND_32_BITS : entry.size],
    [2, entry.name.length],
    [2, zip64(entry).length],
  );

export class ZipWriter {
  readonly #destination: Writable;
  readonly #entries: Entry[] = [];
  readonly #largeFrom: number;
  #offset = 0;
  /** The current part, while it is not known which kind of header it needs. */
  #spool: Spool | undefined;

  constructor(destination: Writable, largeFrom = BEYOND_32_BITS) {
    this.#destination = destination;
    this.#largeFrom = largeFrom;
  }

  get #current(): Entry {
    return this.#entries.at(-1) as Entry;
  }

  #send(bytes: Buffer): Promise<void> {
    this.#offset += bytes.length;
    return send(this.#destination, bytes);
  }

  #data(bytes: Buffer): Promise<void> {
    this.#current.storedSize += bytes.length;
    return this.#spool ? this.#spool.write(bytes) : this.#send(bytes);
  }

  #header(): Promise<void> {
    const entry = { ...this.#current, crc: 0, size: 0, storedSize: 0 };
    return this.#send(Buffer.concat([packed([4, 0x04034b50]), common(entry), sizes(entry), entry.name, zip64(entry)]));
  }

  #describe(): Promise<void> {
    const { crc, size, storedSize, large } = this.#current;
    return this.#send(packed([4, 0x08074b50], [4, crc], [large ? 8 : 4, storedSize], [large ? 8 : 4, size]));
  }

  /**
   * Begins a part, whose text follows through `write` and `close`. `mostBytes` bounds its size.
   * Excel wants Zip64 announced before the data, and LibreOffice 7.4 can't open it at all: so one that may need it waits.
   */
  async open(name: string, mostBytes = 0): Promise<void> {
    this.#entries.push({ name: Buffer.from(name), large: false, offset: this.#offset, crc: 0, size: 0, storedSize: 0 });
    if (mostBytes < this.#largeFrom) return this.#header();
    const spool = await Spool.open();
    this.#spool = spool;
    this.#destination.once("close", () => spool.close());
  }

  async write(text: string | Buffer): Promise<void> {
    const bytes = typeof text === "string" ? Buffer.from(text) : text;
    if (bytes.length === 0) return;
    this.#current.crc = crc32(bytes, this.#current.crc);
    this.#current.size += bytes.length;
    await this.#data(deflated(bytes));
  }

  async close(): Promise<void> {
    await this.#data(LAST_BLOCK);
    const spool = this.#spool;
    this.#spool = undefined;
    if (spool) {
      this.#current.large = this.#current.size >= this.#largeFrom;
      await this.#header();
      for await (const bytes of spool.drain()) await this.#send(bytes);
    }
    await this.#describe();
  }

  async add(name: string, texts: Iterable<string | Buffer>): Promise<void> {
    await this.open(name);
    for (const text of texts) await this.write(text);
    await this.close();
  }

  async copy(name: string, part: StoredPart): Promise<void> {
    // Some readers can't find the end of a stored part whose size follows it, so such a part is deflated.
    await this.open(name);
    for await (const bytes of part.bytes) await this.#data(part.deflated ? bytes : deflated(bytes));
    Object.assign(this.#current, { crc: part.crc, size: part.size });
    await (part.deflated ? this.#describe() : this.close());
  }

  async end(): Promise<void> {
    const start = this.#offset;
    const directory = Buffer.concat(
      this.#entries.flatMap((entry) => [
        packed([4, 0x02014b50], [2, 45]),
        common(entry),
        sizes(entry),
        packed([2, 0], [2, 0], [2, 0], [4, 0], [4, entry.offset]),
        entry.name,
        zip64(entry),
      ]),
    );
    const total = this.#entries.length;
    await this.#send(
      Buffer.concat([
        directory,
        packed([4, 0x06054b50], [4, 0], [2, total], [2, total], [4, directory.length], [4, start], [2, 0]),
      ]),
    );
  }
}
