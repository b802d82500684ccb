// An audit's files are staged, committed by one write of the upload's state, and then published.
// Any worker that finds a committed audit finishes publishing it, so one that dies leaves nothing half done.
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { type Extension, historyKey, PENDING_CHANGES, reportKey, STAGING } from "../store/keys.ts";
import { download } from "../store/scratch.ts";
import { readText, type Store } from "../store/store.ts";
import type { ChangeList, Draft } from "./draft.ts";
import { readState, type Staged, type State, writeState } from "./state.ts";

/** The changes of one commit. */
export interface ChangeRecord extends ChangeList {
  commit: string;
  at: string;
}

const stagedKey = ({ id }: Staged, name: Extension | "changes") => `${STAGING}${id}.${name}`;

/** Runs side by side. Unlike `Promise.all`, it leaves nothing running when one fails. */
async function together<Item, Result>(
  items: Iterable<Item>,
  action: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const running = [...items].map(action);
  await Promise.allSettled(running);
  return Promise.all(running);
}

/** Puts an audit's files, the JSON last: whoever sees that finds the others. Returns whether every put held. */
async function putInOrder(
  files: Draft["files"],
  put: (extension: Extension, path: string) => Promise<unknown>,
): Promise<boolean> {
  const others = await together(
    [...files].filter(([extension]) => extension !== "json"),
    ([extension, path]) => put(extension, path),
  );
  return others.every(Boolean) && !!(await put("json", files.get("json") as string));
}

export async function stage(store: Store, draft: Draft, changes: ChangeList): Promise<Staged> {
  const staged = { id: randomUUID(), extensions: [...draft.files.keys()], hasChanges: changes.changes.length > 0 };
  const record: ChangeRecord = { commit: staged.id, at: draft.summary.auditedAt, ...changes };
  await together(draft.files, ([extension, path]) => store.put(stagedKey(staged, extension), { path }));
  if (staged.hasChanges) await store.put(stagedKey(staged, "changes"), JSON.stringify([record]));
  return staged;
}

export async function unstage(store: Store, staged: Staged): Promise<void> {
  const names = [...staged.extensions, ...(staged.hasChanges ? (["changes"] as const) : [])];
  await together(names, (name) => store.delete(stagedKey(staged, name)));
}

/** The staged files on the local disk; undefined if one has gone. */
async function fetchStaged(store: Store, staged: Staged, folder: string): Promise<Draft["files"] | undefined> {
  const files = new Map(staged.extensions.map((extension) => [extension, join(folder, `staged.${extension}`)]));
  for (const [extension, path] of files)
    if (!(await download(store, stagedKey(staged, extension), path))) return undefined;
  return files;
}

/**
 * Publishes the audit that `state` has committed. `own` are its files, if this worker made them.
 * It stops where another worker has got further, and the caller then looks at the state again.
 */
export async function publish(
  store: Store,
  state: State,
  staged: Staged,
  folder: string,
  own?: Draft["files"],
): Promise<void> {
  const { path, auditId } = state;
  const files = own ?? (await fetchStaged(store, staged, folder));
  const otherKind = staged.extensions.includes("xlsm") ? "xlsx" : "xlsm";
  // The reports' versions are read before the state. So a report written for a later state fails our condition.
  const versionOf = async (extension: Extension) =>
    [extension, (await store.head(reportKey(path, extension)))?.version] as const;
  const versions = new Map(await together([...staged.extensions, otherKind], versionOf));
  const current = await readState(store, path);
  if (current.value?.staged?.id !== staged.id) return;
  if (!files) {
    // The staged files have expired. Without a fingerprint, the upload is audited anew.
    await writeState(store, { ...state, fingerprint: undefined, staged: undefined }, current.version);
    return;
  }
  if (auditId && state.summary?.status !== "failed") {
    // A file that is there already stays as it is.
    await putInOrder(files, (extension, file) =>
      store.put(historyKey(path, auditId, extension), { path: file }, null).then(() => true),
    );
  }
  const changes = staged.hasChanges ? await readText(store, stagedKey(staged, "changes")) : undefined;
  if (changes) await store.put(`${PENDING_CHANGES}${staged.id}.json`, changes.text);
  if (versions.get(otherKind) && (await readState(store, path)).version === current.version)
    await store.delete(reportKey(path, otherKind));
  if (
    !(await putInOrder(files, (extension, file) =>
      store.put(reportKey(path, extension), { path: file }, versions.get(extension) ?? null),
    ))
  )
    return;
  if (await writeState(store, { ...state, staged: undefined }, current.version)) await unstage(store, staged);
}
