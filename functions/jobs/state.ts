import type { FileSummary } from "../../core/audit/summary.ts";
import { type Extension, stateKey } from "../store/keys.ts";
import { type Condition, readJson, type Store } from "../store/store.ts";

/** The files of an audit, complete in the staging area and not yet known to be published. */
export interface Staged {
  id: string;
  extensions: Extension[];
  hasChanges: boolean;
}

/** How one upload stands. Replacing this record, on condition of its version, is what commits an audit. */
export interface State {
  formatVersion: 1;
  path: string;
  /** Absent once the upload is deleted. */
  summary?: FileSummary;
  uploadVersion?: string;
  fingerprint?: string;
  /** The newest audit in the history. A failure makes none. */
  auditId?: string;
  staged?: Staged;
}

export const readState = (store: Store, path: string): Promise<{ value: State | undefined; version: Condition }> =>
  readJson<State>(store, stateKey(path));

export const writeState = (store: Store, state: State, version: Condition): Promise<string | false> =>
  store.put(stateKey(state.path), JSON.stringify(state), version);

/** Whether nothing is left to do for this version of an upload, or for its absence, under these rules. */
export function isSettled(state: State | undefined, uploadVersion: string | undefined, fingerprint: string): boolean {
  if (state?.staged) return false;
  if (uploadVersion === undefined) return !state?.summary;
  return (
    state?.uploadVersion === uploadVersion && state.fingerprint === fingerprint && state.summary?.status !== "failed"
  );
}
