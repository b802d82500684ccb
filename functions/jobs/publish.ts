// An audit's files are staged, committed by one write of the upload's state, and then published.
// Any worker that finds a committed audit finishes publishing it, so one that dies leaves nothing half done.
import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { reportVersions } from "../store/history.ts";
import { EXTENSIONS, type Extension, historyKey, reportKey, STAGING } from "../store/keys.ts";
import { download, withScratch } from "../store/scratch.ts";
import { type Body, type Condition, isFile, type Store } from "../store/store.ts";
import type { Draft } from "./draft.ts";
import { keepStagedChanges } from "./release-1.ts";
import { readState, type Staged, type State, writeState } from "./state.ts";

type Files = Draft["files"];
type Committed = State & { staged: Staged };

const stagedKey = ({ id }: Staged, extension: Extension) => `${STAGING}${id}.${extension}`;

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
async function putInOrder(files: Files, put: (extension: Extension, body: Body) => Promise<boolean>): Promise<boolean> {
  const others = [...files].filter(([extension]) => extension !== "json");
  return (await together(others, (file) => put(...file))).every(Boolean) && put("json", files.get("json") as Body);
}

/** Small files are staged within the state, which saves a write and a deletion for each. */
async function stage(store: Store, files: Files): Promise<Staged> {
  const staged = { id: randomUUID(), extensions: [...files.keys()] };
  const encoded = [...files].flatMap(([extension, body]) =>
    isFile(body) ? [] : [[extension, Buffer.from(body).toString("base64")]],
  );
  if (encoded.length === files.size) return { ...staged, files: Object.fromEntries(encoded) };
  await together(files, ([extension, body]) => store.put(stagedKey(staged, extension), body));
  return staged;
}

async function unstage(store: Store, staged: Staged): Promise<void> {
  if (!staged.files) await together(staged.extensions, (extension) => store.delete(stagedKey(staged, extension)));
}

/** Undefined if one has gone. */
async function fetchStaged(store: Store, staged: Staged, folder: string): Promise<Files | undefined> {
  const files: Files = new Map();
  for (const extension of staged.extensions) {
    const [encoded, path] = [staged.files?.[extension], join(folder, extension)];
    if (encoded === undefined && !(await download(store, stagedKey(staged, extension), path))) return undefined;
    files.set(extension, encoded === undefined ? { path } : Buffer.from(encoded, "base64"));
  }
  return files;
}

/**
 * `state.reports` must have been known before `state` was last seen to be current: a report written for a later state then
 * fails our condition. Returns false where another worker has got further, and the caller must look at the state again.
 */
async function publish(store: Store, state: Committed, version: string, files: Files): Promise<boolean> {
  const { path, auditId, ticket, reports: earlier } = state;
  if (auditId && state.summary?.status !== "failed") {
    // A file that is there already stays as it is.
    await putInOrder(files, (extension, body) =>
      store.put(historyKey(path, auditId, extension), body, null).then(() => true),
    );
  }
  const unwanted = EXTENSIONS.filter((extension) => earlier?.[extension] && !files.has(extension));
  if (unwanted.length > 0 && (await readState(store, path)).version !== version) return false;
  await together(unwanted, (extension) => store.delete(reportKey(path, extension)));
  const reports: State["reports"] = {};
  const put = async (extension: Extension, body: Body) => {
    const written = await store.put(reportKey(path, extension), body, earlier?.[extension] ?? null, { ticket });
    if (written) reports[extension] = written;
    return written !== false;
  };
  if (!(await putInOrder(files, put)) || !(await writeState(store, { ...state, reports, staged: undefined }, version)))
    return false;
  await unstage(store, state.staged);
  return true;
}

/** Commits a draft and publishes it, unless another worker has committed since `version` was read. */
export async function commit(
  store: Store,
  next: State,
  version: Condition,
  draft: Draft,
): Promise<"lost" | "committed" | "published"> {
  const reports = next.reports ?? (await reportVersions(store, next.path));
  const staged = await stage(store, draft.files);
  const state = { ...next, reports, staged };
  const written = await writeState(store, state, version);
  if (written) return (await publish(store, state, written, draft.files)) ? "published" : "committed";
  // A write that was sent twice fails its own condition the second time.
  if ((await readState(store, state.path)).value?.staged?.id === staged.id) return "committed";
  await unstage(store, staged);
  return "lost";
}

/** Publishes an audit that was committed, and left. */
export const finishPublishing = (store: Store, state: Committed, version: string): Promise<void> =>
  withScratch(async (folder) => {
    await keepStagedChanges(store, state.staged);
    const files = await fetchStaged(store, state.staged, folder);
    const reports = await reportVersions(store, state.path);
    if ((await readState(store, state.path)).version !== version) return;
    if (files) await publish(store, { ...state, reports }, version, files);
    // The staged files have expired. Without a fingerprint, the upload is audited anew.
    else await writeState(store, { ...state, reports, fingerprint: undefined, staged: undefined }, version);
  });
