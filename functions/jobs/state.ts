import type { FileSummary } from "../../core/audit/summary.ts";
import { type Extension, stateKey } from "../store/keys.ts";
import { type Format, type Found, readRecord } from "../store/records.ts";
import type { Condition, Store } from "../store/store.ts";
import type { Mark } from "./trail.ts";

/** The files of an audit, complete and not yet known to be published. */
export interface Staged {
  id: string;
  extensions: Extension[];
  /** Small ones are here, in base64, and large ones in the staging area. */
  files?: Partial<Record<Extension, string>>;
}

/** What an audit is made from. */
export interface Inputs {
  /** Absent if the upload is. */
  uploadVersion?: string;
  answersVersion?: string;
  /** Of the rules, without the answers. */
  fingerprint?: string;
}

export type JobStatus = "audited" | "refused" | "skipped" | "removed" | "failed";

/** How one upload stands. Replacing this record, on condition of its version, is what commits an audit. */
export interface State extends Inputs {
  formatVersion: 1;
  path: string;
  /** Absent once the upload is deleted. */
  summary?: FileSummary;
  sha256?: string;
  /** The newest audit in the history. A failure makes none. */
  auditId?: string;
  /** The first audit and the last few, the newest last. */
  trail?: Mark[];
  /** The versions of the published reports. */
  reports?: Partial<Record<Extension, string>>;
  /** The upload's ticket that the reports carry. */
  ticket?: string;
  /** The last re-check that saw to it, and what that did. */
  run?: { id: string; status: JobStatus };
  staged?: Staged;
}

export const STATE: Format<State> = {
  newest: 1,
  isWhole: ({ path, summary, trail = [], staged }) =>
    typeof path === "string" &&
    (!summary || (summary.products.every(({ markets }) => markets) && !!summary.markets && !!summary.auditedAt)) &&
    trail.every(({ auditId }) => auditId) &&
    (!staged || staged.extensions.includes("json")),
};

export const readState = (store: Store, path: string): Promise<Found<State>> =>
  readRecord(store, stateKey(path), STATE);

export const writeState = (store: Store, state: State, version: Condition): Promise<string | false> =>
  store.put(stateKey(state.path), JSON.stringify(state), version);

/** Whether the published reports are of these inputs, be it only to say that the audit failed. */
export function isOf(state: State | undefined, { uploadVersion, answersVersion, fingerprint }: Inputs): boolean {
  if (state?.staged) return false;
  if (uploadVersion === undefined) return !state?.summary;
  return (
    state?.uploadVersion === uploadVersion &&
    state.answersVersion === answersVersion &&
    state.fingerprint === fingerprint
  );
}

/** Whether nothing is left to do. */
export const isSettled = (state: State | undefined, inputs: Inputs): boolean =>
  isOf(state, inputs) && state?.summary?.status !== "failed";
