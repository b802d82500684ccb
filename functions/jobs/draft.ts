// Makes an upload's reports, in memory or on the local disk.
import { createHash } from "node:crypto";
import { join } from "node:path";
import type { Result } from "../../core/audit/result.ts";
import type { Rulebook } from "../../core/audit/rulebook.ts";
import { type FileSummary, productSummaries } from "../../core/audit/summary.ts";
import { type AuditOptions, auditFile, auditIdOf, otherKindOf, writeRefusal } from "../../core/audit-file.ts";
import { exceeded, LIMITS } from "../../core/documents/index.ts";
import { answered, type StoredAnswers } from "../store/answers.ts";
import { digestOf, type Extension } from "../store/keys.ts";
import { download } from "../store/scratch.ts";
import { Spool } from "../store/spool.ts";
import type { Body, Store, Stored } from "../store/store.ts";
import type { Config } from "./config.ts";
import type { Mark } from "./trail.ts";

export interface Source {
  path: string;
  version: string;
  answers?: StoredAnswers;
  /** Both are absent for a file that was not fetched. */
  file?: string;
  sha256?: string;
}

export interface Draft {
  auditId: string;
  summary: FileSummary;
  verdicts: Mark["verdicts"];
  rows: number;
  files: Map<Extension, Exclude<Body, string>>;
}

const AUDIT_FAILED = "audit-failed";

/** Returns undefined if the upload has gone. One that is too large is not fetched. */
export async function fetchSource(
  store: Store,
  source: Source,
  upload: Stored,
  folder: string,
): Promise<Source | undefined> {
  if (upload.size > LIMITS["file size"].most) return source;
  const [file, hash] = [join(folder, "upload"), createHash("sha256")];
  const fetched = await download(store, upload.key, file, hash);
  return fetched && { ...source, version: fetched.version, file, sha256: hash.digest("hex") };
}

export const idOf = ({ sha256, version, answers }: Source, rulebook: Rulebook): string =>
  auditIdOf(sha256 ?? digestOf(version), answered(rulebook, answers, sha256).rulebook);

function verdictDigests(sha256: string, { markets }: Rulebook) {
  const hashes = Object.entries(markets).map(([market, id]) => ({
    market,
    id,
    hash: createHash("sha256").update(sha256),
  }));
  return {
    add(place: unknown, results: readonly Pick<Result, "rule" | "verdict">[]) {
      for (const { id, hash } of hashes) hash.update(`${place} ${results.find(({ rule }) => rule === id)?.verdict}\n`);
    },
    end: () => Object.fromEntries(hashes.map(({ market, hash }) => [market, hash.digest("hex").slice(0, 16)])),
  };
}

interface DraftOptions {
  config: Config;
  auditedAt: string;
  folder: string;
  jsonOnly?: boolean;
  /** In place of an audit, say that none could be made, and why. */
  failure?: string;
}

export async function draftOf(
  source: Source,
  { config, auditedAt, folder, jsonOnly, failure }: DraftOptions,
): Promise<Draft> {
  const outputs = new Map<Extension, Spool>();
  const open = (extension: Extension) => {
    outputs.set(extension, new Spool(join(folder, `audit.${extension}`)));
    return outputs.get(extension) as Spool;
  };
  const { path, file, sha256 = "" } = source;
  const { rulebook, findings } = answered(config.rulebook, source.answers, sha256);
  const verdicts = verdictDigests(sha256, rulebook);
  try {
    const options: AuditOptions = {
      rulebook,
      findings,
      auditedAt,
      sha256,
      json: open("json"),
      ...(jsonOnly ? {} : { html: open("html"), workbook: open, docx: config.docx ? open("docx") : undefined }),
      onRow: ({ entry, results }) => verdicts.add(entry.source.number, results),
    };
    const record = { source: { name: path, sha256 }, rulebook, id: idOf(source, config.rulebook), auditedAt };
    const cause = failure ? { code: AUDIT_FAILED, message: failure } : exceeded("file size");
    const {
      outcome,
      refusal,
      record: audited,
    } = file && !failure
      ? await auditFile({ path: file, name: path }, options)
      : await writeRefusal(record, cause, options);
    const files: Draft["files"] = new Map();
    for (const [extension, output] of outputs) files.set(extension, await output.body());
    for (const { product, results } of outcome?.products() ?? []) verdicts.add(product, results);
    const summary: FileSummary = {
      status: failure ? "failed" : (outcome?.verdict ?? "refused"),
      message: refusal?.message,
      otherKind: otherKindOf(audited),
      auditedAt,
      markets: rulebook.markets,
      ...(outcome ? productSummaries(outcome, rulebook) : { products: [], unlisted: 0 }),
    };
    return {
      auditId: record.id,
      summary,
      verdicts: verdicts.end(),
      rows: outcome?.rowCount ?? 0,
      files,
    };
  } finally {
    for (const output of outputs.values()) output.destroy();
  }
}
