import { once } from "node:events";
import type { Writable } from "node:stream";
import type { Audit, AuditedLine, Outcome } from "../audit/audit.ts";
import type { Product } from "../audit/products/product.ts";
import type { Rulebook } from "../audit/rulebook.ts";
import type { Document } from "../documents/index.ts";
import type { Finding, Kind, SheetSurvey } from "../intake/index.ts";

/** What was audited, under which rules, and when. */
export interface AuditRecord {
  /** A file that could not be opened has no `kind`. */
  source: { name: string; sha256: string; kind?: Kind };
  rulebook: Rulebook;
  /** Derived from the input's hash and the rules' fingerprint. */
  id: string;
  /** An ISO time. The core has no clock, so the caller gives it. */
  auditedAt?: string;
  /** What the file turned out to be. */
  format?: string;
  /** Of a PDF. */
  pageCount?: number;
  /** Of a PDF, and only while its reports are written. */
  pictureOf?: Document["pictureOf"];
  /** Of a PDF, the page of a place. */
  pageOf?: Outcome["pageOf"];
}

/** One form of an audit's results. It is given each sheet's lines in order, then the outcome. */
export interface Report {
  /** What it has to say about itself, for every report of the audit. */
  remarks?: Finding[];
  beginSheet?(survey: SheetSurvey): Promise<void>;
  write(lines: AuditedLine[]): Promise<void>;
  endSheet?(): Promise<void>;
  seeProduct?(product: Product): void;
  finish(outcome: Outcome, audit: Audit): Promise<void>;
}

/** Writes, and waits while the destination is full. */
export async function send(destination: Writable, chunk: string | Uint8Array): Promise<void> {
  if (destination.errored) throw destination.errored;
  if (destination.destroyed) throw new Error("The report's destination closed early.");
  if (chunk.length > 0 && !destination.write(chunk)) await once(destination, "drain");
}

const BATCH_CHARACTERS = 256 * 1024;

/** Joins many short texts into fewer long ones. */
export function* batched(texts: Iterable<string>): Iterable<string> {
  let batch = "";
  for (const text of texts) {
    batch += text;
    if (batch.length < BATCH_CHARACTERS) continue;
    yield batch;
    batch = "";
  }
  yield batch;
}
