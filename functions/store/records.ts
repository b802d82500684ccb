// Our own records under system/. One may be damaged, or come from a later release.
import { pipeline } from "node:stream/promises";
import { batched } from "../../core/report/report.ts";
import { putWritten } from "./scratch.ts";
import { type Condition, readBytes, type Store } from "./store.ts";

export type Fault = "damaged" | "newer";

export interface Found<Value> {
  /** Absent if the record is, or has a fault. */
  value?: Value;
  fault?: Fault;
  /** The condition under which it may be replaced. */
  version: Condition;
}

export interface Format<Value> {
  newest: number;
  /** Whether it has what its readers rely on. It may throw. */
  isWhole(value: Value): boolean;
}

/** A long record is JSON with each item on a line, so that it never has to be one string. */
const ITEMS_START = '"items":[';
const ITEMS_END = "]}";

function parse(bytes: Buffer): { formatVersion?: unknown } {
  let end = bytes.indexOf("\n");
  const first = bytes.toString("utf8", 0, Math.max(0, end));
  if (!first.endsWith(ITEMS_START)) return JSON.parse(bytes.toString());
  const record = JSON.parse(first + ITEMS_END);
  for (;;) {
    const start = end + 1;
    end = bytes.indexOf("\n", start);
    const line = bytes.toString("utf8", start, end < 0 ? undefined : end);
    if (line === ITEMS_END) return record;
    if (end < 0) throw new SyntaxError("The record is cut short.");
    record.items.push(JSON.parse(line.replace(/^,/, "")));
  }
}

function judge<Value>(bytes: Buffer, { newest, isWhole }: Format<Value>): Pick<Found<Value>, "value" | "fault"> {
  // A later format may be one that we can't even parse.
  if (Number(/^\s*\{\s*"formatVersion":\s*(\d+)/.exec(bytes.toString("utf8", 0, 64))?.[1]) > newest)
    return { fault: "newer" };
  try {
    const record = parse(bytes);
    if (Number(record.formatVersion) > newest) return { fault: "newer" };
    return isWhole(record as Value) ? { value: record as Value } : { fault: "damaged" };
  } catch {
    return { fault: "damaged" };
  }
}

/** Throws only if the store does. */
export async function readRecord<Value>(store: Store, key: string, format: Format<Value>): Promise<Found<Value>> {
  const found = await readBytes(store, key);
  return found ? { ...judge(found.bytes, format), version: found.version } : { version: null };
}

export function putItems(
  store: Store,
  key: string,
  { items, ...head }: { formatVersion: number; items: Iterable<unknown>; [field: string]: unknown },
  condition?: Condition,
): Promise<string | false> {
  function* lines() {
    yield `${JSON.stringify(head).slice(0, -1)},${ITEMS_START}\n`;
    let separator = "";
    for (const item of items) {
      yield `${separator}${JSON.stringify(item)}\n`;
      separator = ",";
    }
    yield ITEMS_END;
  }
  return putWritten(store, key, (destination) => pipeline(batched(lines()), destination), condition);
}
