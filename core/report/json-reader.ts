import type { Readable } from "node:stream";
import type { StoredAudit } from "../audit/changes.ts";
import { type AuditJson, PRODUCTS_START, ROWS_START } from "./json.ts";

/** Not `readline`, which also breaks at U+2028: JSON leaves that as it is in a user's text. */
export async function* linesIn(stream: Readable): AsyncGenerator<string> {
  let pending = "";
  for await (const chunk of stream.setEncoding("utf8")) {
    const lines = (pending + chunk).split("\n");
    pending = lines.pop() ?? "";
    yield* lines;
  }
}

/** Reads the JSON report line by line, since it may be larger than memory. */
export async function readStoredAudit(stream: Readable): Promise<StoredAudit> {
  const lines = linesIn(stream);
  const { source, audit } = JSON.parse(`${(await lines.next()).value.slice(0, -1)}}`) as AuditJson;
  async function* items() {
    for await (const line of lines) {
      if (line.startsWith("{")) yield JSON.parse(line.endsWith(",") ? line.slice(0, -1) : line);
      else if (line !== ROWS_START && line !== PRODUCTS_START) return;
    }
    throw new Error(`The stored audit of ${source.name} is cut short.`);
  }
  return { sha256: source.sha256, markets: audit.markets, items: items() };
}
