// How uploads stand, for those who only look. Nothing here writes.
import type { FileSummary } from "../../core/audit/summary.ts";
import { ConfigError } from "../../core/rules/config-error.ts";
import { readAnswers } from "../store/answers.ts";
import { headOf } from "../store/history.ts";
import { ANSWERS, answersKey, reportKey, stateKey, UPLOADS, uploadPathOf } from "../store/keys.ts";
import { listAll, type Store, type Stored, versionsIn } from "../store/store.ts";
import { type Config, configOn, defaultConfig } from "./config.ts";
import { readOnly, type Services } from "./services.ts";
import { isOf, readState, type State } from "./state.ts";
import { type Index, readIndex } from "./state-index.ts";

export interface Standing {
  upload?: Stored;
  summary?: FileSummary;
  auditId?: string;
  /** Of the bytes that were audited. */
  sha256?: string;
  /** The published reports are of these bytes and these answers, be it only to say that the audit failed. */
  isOfUpload: boolean;
  /** And of today's rules. */
  isCurrent: boolean;
}

const configToday = (services: Services): Promise<Config> =>
  configOn(readOnly(services)).catch((error) =>
    error instanceof ConfigError ? { ...defaultConfig(), fault: error.message } : Promise.reject(error),
  );

export const policyFaultOf = async (services: Services): Promise<string | undefined> =>
  (await configToday(services)).fault;

function standing(
  state: State | undefined,
  upload: Stored | undefined,
  answersVersion: string | undefined,
  config: Config,
): Standing {
  const { summary, auditId, sha256, fingerprint } = state ?? {};
  const isOfUpload = isOf(state, { uploadVersion: upload?.version, answersVersion, fingerprint });
  const isCurrent = isOfUpload && (!upload || fingerprint === config.rulebook.fingerprint);
  return { upload, summary, auditId, sha256, isOfUpload, isCurrent };
}

export async function standingOf(services: Services, path: string): Promise<Standing> {
  const { store } = services;
  const [{ value: state }, upload, answers, config] = await Promise.all([
    readState(store, path),
    store.head(UPLOADS + path),
    readAnswers(store, path),
    configToday(services),
  ]);
  // A state of release 1 lacks the hash.
  const sha256 = state?.sha256 ?? (state?.summary && (await headOf(store, reportKey(path, "json")))?.sha256);
  return { ...standing(state, upload, answers?.version, config), sha256: sha256 || undefined };
}

const held = new WeakMap<Store, Index>();

/** Every upload below a prefix. It keeps the index in memory, and reads only the states that have changed since. */
export async function standingsIn(services: Services, prefix = ""): Promise<(Standing & { path: string })[]> {
  const { store } = services;
  const [index, uploads, answers, config] = await Promise.all([
    readIndex(readOnly(services), undefined, held.get(store)),
    listAll(store, UPLOADS + prefix),
    versionsIn(store, ANSWERS + prefix),
    configToday(services),
  ]);
  held.set(store, index);
  return uploads.flatMap((upload) => {
    const path = uploadPathOf(upload.key);
    if (path === undefined) return [];
    return {
      path,
      ...standing(index.copies.get(stateKey(path))?.state, upload, answers.get(answersKey(path)), config),
    };
  });
}
