// Makes an upload's reports on the local disk.
import { createReadStream } from "node:fs";
import { join } from "node:path";
import { type Change, changesBetween, worstChangeFirst } from "../../core/audit/changes.ts";
import type { Rulebook } from "../../core/audit/rulebook.ts";
import { type FileSummary, productSummaries } from "../../core/audit/summary.ts";
import {
  type AuditOptions,
  type AuditResult,
  auditFile,
  auditIdOf,
  hashOf,
  writeRefusal,
} from "../../core/audit-file.ts";
import { exceeded, LIMITS } from "../../core/documents/index.ts";
import { readStoredAudit } from "../../core/report/json-reader.ts";
import { AtomicFile } from "../store/atomic-file.ts";
import { digestOf, type Extension, historyKey } from "../store/keys.ts";
import { download } from "../store/scratch.ts";
import type { Store, Stored } from "../store/store.ts";

export interface Source {
  path: string;
  version: string;
  /** Both are absent for a file that was not fetched. */
  file?: string;
  sha256?: string;
}

export interface Draft {
  auditId: string;
  summary: FileSummary;
  rows: number;
  files: Map<Extension, string>;
}

export interface ChangeList {
  changes: Change[];
  unlisted: number;
}

const AUDIT_FAILED = "audit-failed";
const MOST_CHANGES_A_FILE = 100_000;

/** Returns undefined if the upload has gone. One that is too large is not fetched. */
export async function fetchSource(
  store: Store,
  path: string,
  upload: Stored,
  folder: string,
): Promise<Source | undefined> {
  if (upload.size > LIMITS["file size"].most) return { path, version: upload.version };
  const file = join(folder, "upload");
  const fetched = await download(store, upload.key, file);
  return fetched && { path, version: fetched.version, file, sha256: await hashOf(file) };
}

export const idOf = ({ sha256, version }: Source, rulebook: Rulebook): string =>
  auditIdOf(sha256 ?? digestOf(version), rulebook);

interface DraftOptions {
  rulebook: Rulebook;
  auditedAt: string;
  folder: string;
  jsonOnly?: boolean;
  /** In place of an audit, say that none could be made, and why. */
  failure?: string;
}

export async function draftOf(
  source: Source,
  { rulebook, auditedAt, folder, jsonOnly, failure }: DraftOptions,
): Promise<Draft> {
  const outputs = new Map<Extension, AtomicFile>();
  const open = (extension: Extension) => {
    outputs.set(extension, new AtomicFile(join(folder, `audit.${extension}`)));
    return (outputs.get(extension) as AtomicFile).stream;
  };
  const { path, file, sha256 } = source;
  try {
    const options: AuditOptions = {
      rulebook,
      auditedAt,
      sha256,
      json: open("json"),
      ...(jsonOnly ? {} : { html: open("html"), workbook: open }),
    };
    const record = { source: { name: path, sha256: sha256 ?? "" }, rulebook, id: idOf(source, rulebook), auditedAt };
    const cause = failure ? { code: AUDIT_FAILED, message: failure } : exceeded("file size");
    const { outcome, refusal }: AuditResult =
      file && !failure
        ? await auditFile({ path: file, name: path }, options)
        : await writeRefusal(record, cause, options);
    for (const output of outputs.values()) await output.commit();
    const summary: FileSummary = {
      status: failure ? "failed" : (outcome?.verdict ?? "refused"),
      message: refusal?.message,
      auditedAt,
      markets: rulebook.markets,
      ...(outcome ? productSummaries(outcome, rulebook) : { products: [], unlisted: 0 }),
    };
    return {
      auditId: record.id,
      summary,
      rows: outcome?.rowCount ?? 0,
      files: new Map([...outputs].map(([extension, output]) => [extension, output.path])),
    };
  } finally {
    for (const output of outputs.values()) await output.discard();
  }
}

/** Keeps the worst `most` changes, and counts the others. */
export function trimChanges(list: ChangeList, most: number): void {
  if (list.changes.length > most) list.unlisted += list.changes.sort(worstChangeFirst).splice(most).length;
}

/** What moved since an audit in the history. */
export async function changesSince(
  store: Store,
  path: string,
  auditId: string | undefined,
  draft: Draft,
): Promise<ChangeList> {
  const list: ChangeList = { changes: [], unlisted: 0 };
  const earlier =
    auditId && auditId !== draft.auditId ? await store.open(historyKey(path, auditId, "json")) : undefined;
  if (!earlier) return list;
  const [before, after] = [
    await readStoredAudit(earlier.stream),
    await readStoredAudit(createReadStream(draft.files.get("json") as string)),
  ];
  for await (const change of changesBetween(path, before, after)) {
    if (list.changes.push(change) >= 2 * MOST_CHANGES_A_FILE) trimChanges(list, MOST_CHANGES_A_FILE);
  }
  trimChanges(list, MOST_CHANGES_A_FILE);
  return list;
}
