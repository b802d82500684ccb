import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { StringDecoder } from "node:string_decoder";
import type { WordCounter } from "./code-page.ts";

export type { WordCounter };

const BYTE_ORDER_MARKS = [
  ["efbbbf", "UTF-8"],
  ["fffe0000", "UTF-32LE"],
  ["0000feff", "UTF-32BE"],
  ["fffe", "UTF-16LE"],
  ["feff", "UTF-16BE"],
] as const;
const SAMPLE_BYTES = 32 * 1024;
const CHUNK_BYTES = 32 * 1024;

function unmarked16(start: Buffer): string | undefined {
  const zerosAt = (parity: number) => start.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (odd > start.length / 5 && even < odd / 8) return "UTF-16LE";
  return even > start.length / 5 && odd < even / 8 ? "UTF-16BE" : undefined;
}

/** The lines of a chunk that hold more than ASCII. */
const unusualLines = (bytes: Buffer): string[] =>
  bytes
    .toString("latin1")
    .split(/[\r\n]+/)
    .filter((line) => /[\x80-\xff]/.test(line));

/** A stray byte does not make UTF-8 another encoding, in which few runs of bytes would happen to be valid. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const unusual = bytes.toString().match(/[^\0-~]/gu) ?? [];
  return unusual.filter((character) => character === "\ufffd").length * 4 <= unusual.length;
}

/** Tells the encoding from the whole file: its first accent may stand in its last row. */
export async function detectEncoding(path: string, knownWords: WordCounter, declared?: string): Promise<string> {
  let carried: Buffer | undefined;
  let sample = "";
  const take = (bytes: Buffer) => {
    if (!isUtf8(bytes)) sample += `${unusualLines(bytes).join("\n")}\n`;
  };
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    if (!carried) {
      const start = chunk.toString("hex", 0, 4);
      const marked =
        BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? unmarked16(chunk.subarray(0, 1024));
      if (marked) return marked;
    }
    const bytes: Buffer = carried?.length ? Buffer.concat([carried, chunk]) : chunk;
    // No character of any of these encodings goes on past a byte below the digits.
    const end = bytes.findLastIndex((byte) => byte < 0x30) + 1 || bytes.length;
    take(bytes.subarray(0, end));
    carried = bytes.subarray(end);
    if (sample.length > SAMPLE_BYTES) break;
  }
  if (carried && sample.length <= SAMPLE_BYTES) take(carried);
  const bytes = Buffer.from(sample, "latin1");
  return isMostlyUtf8(bytes) ? "UTF-8" : (await import("./code-page.ts")).codePageOf(bytes, knownWords, declared);
}

export async function* decodedChunks(path: string, encoding: string): AsyncIterable<string> {
  const decoder =
    encoding === "UTF-8" ? new StringDecoder() : (await import("iconv-lite")).default.getDecoder(encoding as "utf8");
  for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES })) yield decoder.write(chunk);
  yield decoder.end() ?? "";
}
