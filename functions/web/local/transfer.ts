// Files into and out of a folder, as streams.
import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { getMimeType } from "hono/utils/mime";
import { UPLOADS } from "../../store/keys.ts";
import { withScratch } from "../../store/scratch.ts";
import type { Store } from "../../store/store.ts";
import { checkSize, refuse } from "../access.ts";

const NAME_TAKEN = ["EISDIR", "ENOTDIR", "EEXIST"];

async function* limited(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    checkSize(size);
    yield chunk;
  }
}

/** Nothing reaches the store until the whole file has arrived, within the limit. */
export async function receive(store: Store, path: string, request: Request): Promise<void> {
  checkSize(Number(request.headers.get("content-length")));
  await withScratch(async (folder) => {
    const file = join(folder, "upload");
    const body = (request.body ?? Readable.from([])) as AsyncIterable<Uint8Array>;
    await pipeline(limited(body), createWriteStream(file));
    await store.put(UPLOADS + path, { path: file });
  }).catch((error) => {
    if (request.signal.aborted || error.code === "ECONNRESET") throw refuse(400, "The upload was broken off.");
    if (error.code === "ENOSPC") throw refuse(507, "The disk is full. Make room, and try again.");
    throw NAME_TAKEN.includes(error.code)
      ? refuse(409, "A file and a folder can't have the same name. Choose another.")
      : error;
  });
}

export async function send(store: Store, key: string, disposition: string): Promise<Response> {
  const found = await store.open(key);
  if (!found) throw refuse(404, "The report is being replaced. Try again.");
  const headers = {
    "content-type": getMimeType(key) ?? "application/octet-stream",
    "content-length": String(found.size),
    "content-disposition": disposition,
  };
  return new Response(Readable.toWeb(found.stream) as ReadableStream, { headers });
}
