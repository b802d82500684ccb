import type { Readable } from "node:stream";

export interface Stored {
  key: string;
  /** Changes whenever the content does. */
  version: string;
  size: number;
  /** An ISO time. */
  modifiedAt: string;
  /** What `upload --wait` attaches to an upload, and finds again on the report that answers it. No listing has it. */
  ticket?: string;
}

/** Text, bytes, or a file on the local disk. */
export type Body = string | Uint8Array | { path: string };

export const isFile = (body: Body): body is { path: string } => typeof body === "object" && "path" in body;

/** Up to this size a thing is held in memory. */
export const SMALL_BYTES = 1024 * 1024;

/** Only if the key is at this version; null for only if it is absent. */
export type Condition = string | null;

/** A folder has no use for these. */
export interface PutOptions {
  ticket?: string;
  /** Hears of each part of a large file. */
  onProgress?: (fraction: number) => void;
}

/** Where uploads and results are kept: two buckets, or a folder. Every write is whole or not at all. */
export interface Store {
  head(key: string): Promise<Stored | undefined>;
  /** The stream begins at the byte `from`, which must lie within the content. */
  open(key: string, from?: number): Promise<(Stored & { stream: Readable }) | undefined>;
  /** Returns the new version, or false if the condition did not hold. */
  put(key: string, body: Body, condition?: Condition, options?: PutOptions): Promise<string | false>;
  delete(key: string): Promise<void>;
  list(prefix: string): AsyncIterable<Stored>;
  /** How a person finds this key. */
  locate(key: string): string;
}

export async function readBytes(
  store: Store,
  key: string,
  from?: number,
): Promise<{ bytes: Buffer; version: string } | undefined> {
  const found = await store.open(key, from);
  return found && { bytes: Buffer.concat(await found.stream.toArray()), version: found.version };
}

export async function readText(store: Store, key: string): Promise<{ text: string; version: string } | undefined> {
  const found = await readBytes(store, key);
  return found && { text: found.bytes.toString(), version: found.version };
}

export async function listAll(store: Store, prefix: string): Promise<Stored[]> {
  const all: Stored[] = [];
  for await (const stored of store.list(prefix)) all.push(stored);
  return all;
}

export async function versionsIn(store: Store, prefix: string): Promise<Map<string, string>> {
  const versions = new Map<string, string>();
  for await (const { key, version } of store.list(prefix)) versions.set(key, version);
  return versions;
}

const readOnlyStores = new WeakMap<Store, Store>();

/** A view of a store that drops every write. One store has one such view, so what is cached by store is kept. */
export function readOnlyStore(store: Store): Store {
  const view = readOnlyStores.get(store) ?? {
    head: (key) => store.head(key),
    open: (key, from) => store.open(key, from),
    list: (prefix) => store.list(prefix),
    locate: (key) => store.locate(key),
    put: async () => "dropped",
    delete: async () => {},
  };
  readOnlyStores.set(store, view);
  return view;
}
