// The policy and the user's rule tables, as a store holds them.
import pMap from "p-map";
import { type Rulebook, rulebookOf } from "../../core/audit/rulebook.ts";
import { ConfigError } from "../../core/rules/config-error.ts";
import { DEFAULT_EDITION } from "../../core/rules/registry.ts";
import { CONFIG, LAST_GOOD_CONFIG, POLICY, RULE_TABLES } from "../store/keys.ts";
import type { Format } from "../store/records.ts";
import { listAll, readText, type Store, type Stored } from "../store/store.ts";
import { alert, checkedRecord } from "./alerts.ts";
import { AT_ONCE, dayOf, type Services } from "./services.ts";

/** The text of each file, by its key. */
type Files = Record<string, string>;

export interface Config {
  rulebook: Rulebook;
  /** Whether the reports include the exhibit for Word. */
  docx: boolean;
  /** Why the stored configuration is invalid. The rulebook is then that of the last good one. */
  fault?: string;
}

const LAST_GOOD: Format<{ files: Files }> = {
  newest: 1,
  isWhole: ({ files }) => Object.values(files).every((text) => typeof text === "string"),
};
const LARGEST_FILE_BYTES = 1024 * 1024;
const isConfig = (key: string) => key === POLICY || (key.startsWith(RULE_TABLES) && /\/[^./][^/]*\.json$/i.test(key));

export const defaultConfig = (): Config => ({
  rulebook: rulebookOf({ markets: { [DEFAULT_EDITION.market]: DEFAULT_EDITION.id } }),
  docx: false,
});

async function configFrom(files: Files, day: string): Promise<Config> {
  // Loading the validator takes longer than auditing a small sheet.
  if (Object.keys(files).length === 0) return defaultConfig();
  const [{ DEFAULT_POLICY, parsePolicy, rulebookOn }, { parseRuleTable }] = await Promise.all([
    import("../../core/audit/policy.ts"),
    import("../../core/rules/user/edition.ts"),
  ]);
  const { [POLICY]: json, ...others } = files;
  const tables = Object.entries(others).map(([key, table]) => parseRuleTable(table, key));
  const twice = tables.find(({ id }, i) => tables.findIndex((other) => other.id === id) < i);
  if (twice) throw new ConfigError(`${RULE_TABLES}: two tables have the id ${twice.id}`);
  const policy = json === undefined ? DEFAULT_POLICY : parsePolicy(json, POLICY);
  return { rulebook: rulebookOn(day, policy, tables), docx: policy.docx === true };
}

async function load(services: Services, keys: Stored[], day: string): Promise<Config> {
  const { store } = services;
  const lastGood = await checkedRecord(services, LAST_GOOD_CONFIG, LAST_GOOD);
  try {
    const large = keys.find(({ size }) => size > LARGEST_FILE_BYTES);
    if (large) throw new ConfigError(`${large.key} is over 1 MB`);
    const texts = await pMap(keys, async ({ key }) => [key, (await readText(store, key))?.text], AT_ONCE);
    const files: Files = Object.fromEntries(texts.filter(([, text]) => text !== undefined));
    const config = await configFrom(files, day);
    if (lastGood.fault !== "newer" && JSON.stringify(lastGood.value?.files) !== JSON.stringify(files))
      await store.put(LAST_GOOD_CONFIG, JSON.stringify({ formatVersion: 1, files }), lastGood.version);
    return config;
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const consequence = lastGood.value
      ? "Audits go on under the last good configuration."
      : "There is no earlier good one, so nothing is audited until it is corrected.";
    await alert(services, "the policy is invalid", `${error.message}\n\n${consequence}`);
    if (!lastGood.value) throw new ConfigError(`${error.message}. ${consequence}`);
    return { ...(await configFrom(lastGood.value.files, day)), fault: error.message };
  }
}

const loaded = new WeakMap<Store, { stamp: string; day: string; listedAt: number; config: Config }>();
/** A listing costs as much as a write. A change under config/ starts a re-check, which mends what this lets slip. */
const TRUSTED_MS = 10_000;

/**
 * The rules in force on a day. It looks for changes, unless it has just done so and found the `expected` fingerprint.
 * Throws a ConfigError if there has never been a good configuration.
 */
export async function configOn(services: Services, day = dayOf(services.now()), expected?: string): Promise<Config> {
  const [known, listedAt] = [loaded.get(services.store), performance.now()];
  if (known?.day === day && known.config.rulebook.fingerprint === expected && listedAt - known.listedAt < TRUSTED_MS)
    return known.config;
  const keys = (await listAll(services.store, CONFIG)).filter(({ key }) => isConfig(key));
  const stamp = JSON.stringify([keys, day]);
  const config = known?.stamp === stamp ? known.config : await load(services, keys, day);
  loaded.set(services.store, { stamp, day, listedAt, config });
  return config;
}

/** Reads it all anew, which also mends the record of the last good configuration. */
export function reloadConfig(services: Services, day?: string): Promise<Config> {
  loaded.delete(services.store);
  return configOn(services, day);
}
