// Reads the JSON report line by line, since it may be larger than memory.
import type { Readable } from "node:stream";
import type { StoredAudit } from "../audit/changes.ts";
import { ConditionTally } from "../audit/conditions/tally.ts";
import { type AuditJson, PRODUCTS_START, type ProductJson, ROWS_START } from "./json.ts";
import { type Provisos, provisosOf } from "./provisos.ts";

/** The report is cut short, or is none of ours. A fault of its stream is not this. */
export class DamagedAudit extends Error {
  override name = "DamagedAudit";
  override message = "The stored audit is damaged.";
}

export interface AuditHead {
  auditId: string;
  auditedAt?: string;
  sha256: string;
  markets: Record<string, string>;
}

/** Not `readline`, which also breaks at U+2028: JSON leaves that as it is in a user's text. */
export async function* linesIn(stream: Readable): AsyncGenerator<string> {
  let pending = "";
  for await (const chunk of stream.setEncoding("utf8")) {
    const lines = (pending + chunk).split("\n");
    pending = lines.pop() ?? "";
    yield* lines;
  }
}

function parsed<Value>(json: string): Value {
  try {
    return JSON.parse(json);
  } catch {
    throw new DamagedAudit();
  }
}

const itemIn = <Item>(line: string) => parsed<Item>(line.endsWith(",") ? line.slice(0, -1) : line);

async function headIn(lines: AsyncGenerator<string>): Promise<AuditHead> {
  const { source, audit } = parsed<Partial<AuditJson>>(`${(await lines.next()).value?.slice(0, -1)}}`);
  if (!source || !audit) throw new DamagedAudit();
  return { auditId: audit.id, auditedAt: audit.at, sha256: source.sha256, markets: audit.markets };
}

/** Reads the first line, and closes the stream. */
export const readAuditHead = (stream: Readable): Promise<AuditHead> =>
  headIn(linesIn(stream)).finally(() => stream.destroy());

export async function readStoredAudit(stream: Readable): Promise<StoredAudit> {
  const lines = linesIn(stream);
  async function* items(): StoredAudit["items"] {
    for await (const line of lines) {
      if (line.startsWith("{")) yield itemIn(line);
      else if (line !== ROWS_START && line !== PRODUCTS_START) return;
    }
    throw new DamagedAudit();
  }
  return { ...(await headIn(lines)), items: items() };
}

/** What the passes of a stored report rest on. Its rows are passed over unparsed. */
export async function provisosIn(stream: Readable, verdict: AuditJson["verdict"]): Promise<Provisos | undefined> {
  const file = { verdict, conditions: new ConditionTally(), productCount: 0, productCounts: [] as unknown[] };
  for await (const line of linesIn(stream)) {
    if (!line.startsWith('{"product":')) continue;
    const product = itemIn<ProductJson>(line);
    file.conditions.add(product);
    file.productCount++;
    file.productCounts = product.results;
  }
  return provisosOf(file);
}

/** The verdict is the last thing in the report, and lies within this many bytes of its end. */
export const TAIL_BYTES = 64;

export const verdictIn = (tail: string): AuditJson["verdict"] | undefined =>
  /"verdict":"([a-z-]+)"\}\s*$/.exec(tail)?.[1] as AuditJson["verdict"] | undefined;
