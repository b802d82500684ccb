import type { Readable } from "node:stream";

export interface Stored {
  key: string;
  /** Changes whenever the content does. */
  version: string;
  size: number;
  /** An ISO time. */
  modifiedAt: string;
}

/** Text, bytes, or a file on the local disk. */
export type Body = string | Uint8Array | { path: string };

export const isFile = (body: Body): body is { path: string } => typeof body === "object" && "path" in body;

/** Only if the key is at this version; null for only if it is absent. */
export type Condition = string | null;

/** Where uploads and results are kept: two buckets, or a folder. Every write is whole or not at all. */
export interface Store {
  head(key: string): Promise<Stored | undefined>;
  /** The stream begins at the byte `from`, which must lie within the content. */
  open(key: string, from?: number): Promise<(Stored & { stream: Readable }) | undefined>;
  /** Returns the new version, or false if the condition did not hold. */
  put(key: string, body: Body, condition?: Condition): Promise<string | false>;
  delete(key: string): Promise<void>;
  list(prefix: string): AsyncIterable<Stored>;
  /** How a person finds this key. */
  locate(key: string): string;
}

export async function readText(store: Store, key: string): Promise<{ text: string; version: string } | undefined> {
  const found = await store.open(key);
  return found && { text: Buffer.concat(await found.stream.toArray()).toString(), version: found.version };
}

/** One of our own records, and the condition under which it may be replaced. */
export async function readJson<Value>(
  store: Store,
  key: string,
): Promise<{ value: Value | undefined; version: Condition }> {
  const found = await readText(store, key);
  return { value: found && JSON.parse(found.text), version: found?.version ?? null };
}

export async function listAll(store: Store, prefix: string): Promise<Stored[]> {
  const all: Stored[] = [];
  for await (const stored of store.list(prefix)) all.push(stored);
  return all;
}
