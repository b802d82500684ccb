// The stored audits of one upload.
import { type AuditHead, DamagedAudit, readAuditHead, TAIL_BYTES, verdictIn } from "../../core/report/json-reader.ts";
import { EXTENSIONS, type Extension, historyKey, historyPrefix, reportKey } from "./keys.ts";
import { listAll, readBytes, type Store } from "./store.ts";

export interface PastAudit extends AuditHead {
  verdict: ReturnType<typeof verdictIn>;
  extensions: Extension[];
}

/** The beginning of a JSON report; undefined if it is absent or damaged. */
export async function headOf(store: Store, key: string): Promise<AuditHead | undefined> {
  const found = await store.open(key);
  return (
    found &&
    readAuditHead(found.stream).catch((error) => (error instanceof DamagedAudit ? undefined : Promise.reject(error)))
  );
}

/** Which of an upload's reports exist, with their versions. */
export async function reportVersions(store: Store, path: string): Promise<Partial<Record<Extension, string>>> {
  const found = await Promise.all(EXTENSIONS.map((extension) => store.head(reportKey(path, extension))));
  return Object.fromEntries(EXTENSIONS.flatMap((extension, i) => (found[i] ? [[extension, found[i].version]] : [])));
}

export const reportsOf = async (store: Store, path: string): Promise<Extension[]> =>
  Object.keys(await reportVersions(store, path)) as Extension[];

/** The newest first. An audit that was made twice stands at its first time. */
export async function historyOf(store: Store, path: string, most = 50): Promise<PastAudit[]> {
  const prefix = historyPrefix(path);
  const files = await listAll(store, prefix);
  const keys = new Set(files.map(({ key }) => key));
  // On S3 an upload may have the name of a folder, whose uploads then lie below this prefix too.
  const newest = files
    .filter(({ key }) => /^[^/]+\/audit\.json$/.test(key.slice(prefix.length)))
    .sort((a, b) => b.modifiedAt.localeCompare(a.modifiedAt))
    .slice(0, most);
  const audits = await Promise.all(
    newest.map(async ({ key, size }) => {
      const head = await headOf(store, key);
      if (!head) return [];
      const tail = await readBytes(store, key, size - TAIL_BYTES);
      const extensions = EXTENSIONS.filter((extension) => keys.has(historyKey(path, head.auditId, extension)));
      return [{ ...head, verdict: verdictIn(String(tail?.bytes)), extensions }];
    }),
  );
  return audits.flat().sort((a, b) => (b.auditedAt ?? "").localeCompare(a.auditedAt ?? ""));
}
