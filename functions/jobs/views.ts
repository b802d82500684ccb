// How uploads stand, for those who only look. Nothing here writes.
import type { FileSummary } from "../../core/audit/summary.ts";
import type { PortfolioFile } from "../../core/report/portfolio/portfolio-workbook.ts";
import { ConfigError } from "../../core/rules/config-error.ts";
import { readAnswers } from "../store/answers.ts";
import { headOf } from "../store/history.ts";
import { INDEX, reportKey, UPLOADS } from "../store/keys.ts";
import type { Store, Stored } from "../store/store.ts";
import { configOn, defaultConfig } from "./config.ts";
import { portfolioOf } from "./portfolio.ts";
import { readOnly, type Services } from "./services.ts";
import { isOf, readState } from "./state.ts";
import { type Index, readIndex, storedIndex } from "./state-index.ts";

export interface Standing {
  upload?: Stored;
  summary?: FileSummary;
  auditId?: string;
  /** Of the bytes that were audited. */
  sha256?: string;
  /** The published reports are of these bytes, these answers and today's rules, be it only to say that the audit failed. */
  isCurrent: boolean;
}

export async function standingOf(services: Services, path: string): Promise<Standing> {
  const { store } = services;
  const [{ value: state }, upload, answers, { rulebook }] = await Promise.all([
    readState(store, path),
    store.head(UPLOADS + path),
    readAnswers(store, path),
    configOn(readOnly(services)).catch((error) =>
      error instanceof ConfigError ? defaultConfig() : Promise.reject(error),
    ),
  ]);
  const { summary, auditId } = state ?? {};
  // A state of release 1 lacks the hash.
  const sha256 = state?.sha256 ?? (summary && (await headOf(store, reportKey(path, "json")))?.sha256);
  const inputs = {
    uploadVersion: upload?.version,
    answersVersion: answers?.version,
    fingerprint: rulebook.fingerprint,
  };
  return { upload, summary, auditId, sha256: sha256 || undefined, isCurrent: isOf(state, inputs) };
}

const held = new WeakMap<Store, { version?: string; index: Index; files: PortfolioFile[] }>();

/** The audited uploads below a prefix, by path, as the index has them. `live` also reads the states that have changed since. */
export async function filesIn(store: Store, prefix = "", { live = false } = {}): Promise<PortfolioFile[]> {
  const services = readOnly({ store, now: () => new Date(), notify: async () => {} });
  const [known, version] = [held.get(store), (await store.head(INDEX))?.version];
  const stored = known && (live || known.version === version) ? known.index : await storedIndex(services);
  const index = live ? await readIndex(services, undefined, { ...stored, hasChanged: false }) : stored;
  const isSame = known?.index === stored && !(live && index.hasChanged);
  const files = isSame ? known.files : portfolioOf(index);
  held.set(store, { version, index, files });
  return files.filter(({ path }) => path.startsWith(prefix));
}
