// What the people who follow a store are told when something in it is wrong.
import pMap from "p-map";
import { listed } from "../../core/report/words.ts";
import { ALERTS, DAMAGED, digestOf } from "../store/keys.ts";
import { type Format, type Found, readRecord } from "../store/records.ts";
import { download, withScratch } from "../store/scratch.ts";
import type { Store } from "../store/store.ts";
import { AT_ONCE, dayOf, type Services } from "./services.ts";

const NAMED = 10;
const named = (keys: readonly string[]) =>
  listed([...keys.slice(0, NAMED), ...(keys.length > NAMED ? [`${keys.length - NAMED} more`] : [])]);

/** Sends one message at most once a day. */
export async function alert({ store, notify, now }: Services, subject: string, message: string): Promise<void> {
  const key = `${ALERTS}${dayOf(now())}-${digestOf(message)}`;
  if (await store.head(key)) return;
  await notify(`rfaudit: ${subject}`, message);
  await store.put(key, "");
}

export const warn = async (services: Services, subject: string, message: string): Promise<void> =>
  services.warn ? services.warn(message) : alert(services, subject, message);

export function tellOfNewer(services: Services, keys: readonly string[]): Promise<void> {
  const message = `A later release of rfaudit wrote ${named(keys)}. This one leaves that alone, and does no work that needs it. Install the later release.`;
  return warn(services, "the store has records of a later release", message);
}

/** Keeps a copy of a damaged record. Of all who find it, this returns true to one. */
const setAside = (store: Store, key: string, version: Found<unknown>["version"]) =>
  withScratch(async (folder) => {
    const path = `${folder}/record`;
    const found = await download(store, key, path);
    if (found?.version !== version) return false;
    const name = `${digestOf(key + version + found.modifiedAt)}-${key.slice(key.lastIndexOf("/") + 1)}`;
    return (await store.put(DAMAGED + name, { path }, null)) !== false;
  });

/** The caller goes on as if these were absent, and so replaces them. */
export async function tellOfDamage(
  services: Services,
  records: readonly Pick<Found<unknown> & { key: string }, "key" | "version">[],
): Promise<void> {
  const isFirst = await pMap(records, ({ key, version }) => setAside(services.store, key, version), AT_ONCE);
  const keys = records.filter((_, i) => isFirst[i]).map(({ key }) => key);
  if (keys.length === 0) return;
  const message = `Damaged, set aside in ${DAMAGED}, and being rebuilt: ${named(keys)}. You need do nothing.`;
  if (services.warn) services.warn(message);
  else await services.notify("rfaudit: a damaged record is being rebuilt", message);
}

/** Reads one of our records, and tells of its fault. */
export async function checkedRecord<Value>(
  services: Services,
  key: string,
  format: Format<Value>,
): Promise<Found<Value>> {
  const found = await readRecord(services.store, key, format);
  if (found.fault === "newer") await tellOfNewer(services, [key]);
  if (found.fault === "damaged") await tellOfDamage(services, [{ key, version: found.version }]);
  return found;
}
