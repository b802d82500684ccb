import { createReadStream } from "node:fs";
import { basename, join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { AuditJson } from "../../core/report/json.ts";
import { DamagedAudit, provisosIn, TAIL_BYTES, verdictIn } from "../../core/report/json-reader.ts";
import type { Provisos } from "../../core/report/provisos.ts";
import { AtomicFile } from "../store/atomic-file.ts";
import { FolderStore } from "../store/folder-store.ts";
import { EXTENSIONS, type Extension, reportKey } from "../store/keys.ts";
import type { S3Store } from "../store/s3-store.ts";
import { readBytes, versionsIn } from "../store/store.ts";

/** To a lab, which may list only its own prefix, S3 answers 403 for a missing key. So it asks only for those that it has listed. */
async function listedReports(store: S3Store, path: string): Promise<Extension[]> {
  const keys = await versionsIn(store, reportKey(path, "json").slice(0, -"json".length));
  return EXTENSIONS.filter((extension) => keys.has(reportKey(path, extension)));
}

/** A report carries an upload's ticket only if the rules and the answers were read after that upload. */
export const hasAnswer = async (store: S3Store, path: string, ticket: string): Promise<boolean> =>
  (await listedReports(store, path)).includes("json") && (await store.head(reportKey(path, "json")))?.ticket === ticket;

/** Saves an upload's reports in a folder, as `<name>.audit.xlsx` and so on. */
export async function fetchReports(
  store: S3Store,
  path: string,
  folder: string,
): Promise<{ verdict: AuditJson["verdict"]; provisos?: Provisos; saved: string[] }> {
  const saved: string[] = [];
  let verdict: AuditJson["verdict"] | undefined;
  for (const extension of await listedReports(store, path)) {
    const [report, name] = [await store.open(reportKey(path, extension)), `${basename(path)}.audit.${extension}`];
    if (!report) continue;
    await AtomicFile.write(join(folder, name), (destination) => pipeline(report.stream, destination));
    saved.push(join(folder, name));
    if (extension === "json")
      verdict = verdictIn(String((await readBytes(new FolderStore(folder), name, report.size - TAIL_BYTES))?.bytes));
  }
  if (!verdict) throw new DamagedAudit();
  const json = createReadStream(join(folder, `${basename(path)}.audit.json`));
  return { verdict, provisos: await provisosIn(json, verdict), saved };
}
