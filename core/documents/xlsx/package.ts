import { posix } from "node:path";
import { pipeline, Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { StringDecoder } from "node:string_decoder";
import { crc32, createInflateRaw } from "node:zlib";
import { type Entry, fromBufferPromise, openPromise, type ZipFile } from "yauzl";
import { enforce, type LimitName } from "../limits.ts";
import { asRefusal, encrypted, unreadable } from "../refusal.ts";
import { attributesOf } from "./xml.ts";

/** A part as it lies in the zip, for copying without inflating it. */
export interface StoredPart {
  deflated: boolean;
  crc: number;
  size: number;
  bytes: AsyncIterable<Buffer>;
}

export interface Zip {
  names: string[];
  inflatedBytes: number;
  /** The stored name of a part. Part names ignore case. */
  find(name: string): string | undefined;
  sizeOf(name: string): number;
  stored(name: string): Promise<StoredPart>;
  close(): void;
}

const DEFLATE = 8;
const CHUNK_BYTES = 256 * 1024;
const KEPT_BYTES = 64 * 1024 * 1024;

async function entriesOf(file: ZipFile): Promise<Map<string, Entry>> {
  enforce("parts", file.entryCount);
  const entries = new Map<string, Entry>();
  for await (const entry of file.eachEntry()) {
    if (entry.isEncrypted()) throw encrypted();
    if (entry.fileName.endsWith("/")) continue;
    if (entry.compressionMethod !== DEFLATE && entry.compressionMethod !== 0)
      throw unreadable("its compression is unknown");
    if (entries.has(entry.fileName.toLowerCase())) throw unreadable(`it holds ${entry.fileName} twice`);
    entries.set(entry.fileName.toLowerCase(), entry);
  }
  return entries;
}

export async function openZip(source: string | Buffer): Promise<Zip> {
  let file: ZipFile | undefined;
  try {
    const options = { autoClose: false, validateEntrySizes: false };
    const opened = await (typeof source === "string"
      ? openPromise(source, options)
      : fromBufferPromise(source, options));
    file = opened;
    const entries = await entriesOf(opened);
    const inflatedBytes = [...entries.values()].reduce((sum, entry) => sum + entry.uncompressedSize, 0);
    enforce("inflated size", inflatedBytes);
    // A part that is only copied must be there too, or the fault would show halfway through the report.
    for (const entry of entries.values()) await opened.readLocalFileHeaderPromise(entry, { minimal: true });
    const entryOf = (name: string) => {
      const entry = entries.get(name.toLowerCase());
      if (!entry) throw unreadable(`its part ${name} is missing`);
      return entry;
    };
    return {
      names: [...entries.values()].map((entry) => entry.fileName),
      inflatedBytes,
      find: (name) => entries.get(name.toLowerCase())?.fileName,
      sizeOf: (name) => entryOf(name).uncompressedSize,
      async stored(name) {
        const entry = entryOf(name);
        const bytes = await opened.openReadStreamPromise(entry, { decodeFileData: false });
        return { deflated: entry.compressionMethod === DEFLATE, crc: entry.crc32, size: entry.uncompressedSize, bytes };
      },
      close: () => opened.close(),
    };
  } catch (error) {
    file?.close();
    throw asRefusal(error, "its zip container");
  }
}

/** A part's bytes in chunks. It must have the size and checksum that the zip declares. */
async function* inflated(zip: Zip, name: string, chunkSize: number): AsyncIterable<Buffer> {
  const part = await zip.stored(name);
  const source = part.deflated
    ? pipeline(Readable.from(part.bytes), createInflateRaw({ chunkSize }), () => {})
    : part.bytes;
  let [size, crc] = [0, 0];
  for await (const chunk of source as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size > part.size) throw unreadable(`its part ${name} inflates to more than it declares`);
    crc = crc32(chunk, crc);
    yield chunk;
  }
  if (crc !== part.crc) throw unreadable(`its part ${name} fails its checksum`);
}

/** None for UTF-8. */
function decoderFor(start: Buffer): TextDecoder | undefined {
  const mark = start.toString("hex", 0, 2);
  const declared = /^<\?xml[^>]*encoding=["'](?!utf-?(?:8|16))([\w-]+)/i.exec(start.toString("latin1", 0, 100))?.[1];
  const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : declared;
  return encoding ? new TextDecoder(encoding) : undefined;
}

/** An XML part as UTF-8 without a byte-order mark, in chunks. */
async function* utf8Chunks(zip: Zip, name: string, mostBytes = CHUNK_BYTES): AsyncIterable<Buffer> {
  try {
    let decoder: TextDecoder | undefined;
    let isFirst = true;
    const chunkSize = Math.min(mostBytes, zip.sizeOf(name) + 1024);
    for await (const chunk of inflated(zip, name, chunkSize)) {
      if (isFirst) decoder = decoderFor(chunk);
      if (decoder) yield Buffer.from(decoder.decode(chunk, { stream: true }));
      else yield isFirst && chunk.toString("hex", 0, 3) === "efbbbf" ? chunk.subarray(3) : chunk;
      isFirst = false;
    }
  } catch (error) {
    throw asRefusal(error, `its part ${name}`);
  }
}

export async function* textChunks(zip: Zip, name: string): AsyncIterable<string> {
  const decoder = new StringDecoder();
  for await (const chunk of utf8Chunks(zip, name)) yield decoder.write(chunk);
}

/** Reads parts as UTF-8, and keeps those that there is room for: a worksheet is read three times or more. */
export function keptParts(zip: Zip): (name: string) => AsyncIterable<Buffer> {
  const kept = new Map<string, Promise<Buffer[]>>();
  let room = KEPT_BYTES;
  const gathered = async (name: string) => {
    const chunks: Buffer[] = [];
    // They are inflated into one buffer, and given out in pieces.
    for await (const chunk of utf8Chunks(zip, name, zip.sizeOf(name) + 1024))
      for (let at = 0; at < chunk.length; at += CHUNK_BYTES) chunks.push(chunk.subarray(at, at + CHUNK_BYTES));
    return chunks;
  };
  return async function* (name) {
    if (!kept.has(name) && zip.sizeOf(name) <= room) {
      room -= zip.sizeOf(name);
      kept.set(name, gathered(name));
    }
    yield* (await kept.get(name)) ?? utf8Chunks(zip, name);
  };
}

export async function readText(
  zip: Zip,
  name: string,
  limit: LimitName = "inflated size of other markup",
): Promise<string> {
  enforce(limit, zip.sizeOf(name), `Part ${name}`);
  let text = "";
  for await (const chunk of textChunks(zip, name)) text += chunk;
  return text;
}

export const readBytes = (zip: Zip, name: string): Promise<Buffer> => buffer(inflated(zip, name, CHUNK_BYTES));

export interface Relationship {
  id: string;
  /** The last word of the type, which the transitional and the strict format share. */
  kind: string;
  type: string;
  /** The stored name of the target, if it is in the package. */
  part: string | undefined;
}

export const relationshipsPart = (part: string): string =>
  posix.join(posix.dirname(part), "_rels", `${posix.basename(part)}.rels`);

export async function relationshipsOf(zip: Zip, part: string): Promise<Relationship[]> {
  const name = zip.find(relationshipsPart(part));
  if (!name) return [];
  return attributesOf(await readText(zip, name), name, "Relationship").map(({ Id = "", Type = "", Target = "" }) => {
    const target = Target.replaceAll("\\", "/");
    const path = target.startsWith("/") ? target.slice(1) : posix.join(posix.dirname(part), target);
    const unescaped = path.replace(/%([2-7][\da-f])/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
    return { id: Id, kind: Type.replace(/^.*\//, ""), type: Type, part: zip.find(path) ?? zip.find(unescaped) };
  });
}
