// The index: a copy of every upload's state, so that only those that have changed need be read.
import pMap from "p-map";
import { INDEX, STATES } from "../store/keys.ts";
import { type Fault, type Format, putItems, readRecord } from "../store/records.ts";
import { type Condition, listAll, type Store } from "../store/store.ts";
import { checkedRecord, tellOfDamage, tellOfNewer } from "./alerts.ts";
import { AT_ONCE, type Services } from "./services.ts";
import { STATE, type State } from "./state.ts";

export interface Copy {
  key: string;
  version: string;
  /** With a fault, the last state that was whole. */
  state?: State;
  fault?: Fault;
}

export interface Index {
  /** By the state's key. */
  copies: Map<string, Copy>;
  /** The keys of the states that have changed and were not read this time. */
  unread: Set<string>;
  hasChanged: boolean;
  /** Whether a state was found damaged this time. */
  hasDamage: boolean;
  /** Of the stored index; undefined if that must not be replaced. */
  version: Condition | undefined;
}

/** Format 1 has `copies` by key, as one string. */
type StoredIndex = { items?: Copy[]; copies?: Record<string, Omit<Copy, "key">> };

const copiesIn = ({ items, copies }: StoredIndex): Copy[] =>
  items ?? Object.entries(copies as NonNullable<typeof copies>).map(([key, copy]) => ({ key, ...copy }));

const FORMAT: Format<StoredIndex> = {
  newest: 2,
  isWhole: (index) => copiesIn(index).every(({ key, state }) => key && (!state || STATE.isWhole(state))),
};

export async function storedIndex(services: Services): Promise<Index> {
  const { value, version, fault } = await checkedRecord(services, INDEX, FORMAT);
  return {
    copies: new Map((value ? copiesIn(value) : []).map((copy) => [copy.key, copy])),
    unread: new Set(),
    hasChanged: !value?.items,
    hasDamage: false,
    version: fault === "newer" ? undefined : version,
  };
}

/** Lists the states, and reads up to `mostReads` of those that differ from their copies. */
export async function readIndex(
  services: Services,
  mostReads = Number.POSITIVE_INFINITY,
  earlier?: Index,
): Promise<Index> {
  const { store } = services;
  const known = earlier ?? (await storedIndex(services));
  const copies = new Map<string, Copy>();
  const changed: string[] = [];
  for (const { key, version } of await listAll(store, STATES)) {
    const copy = known.copies.get(key);
    if (copy) copies.set(key, copy);
    if (copy?.version !== version) changed.push(key);
  }
  // An index that can't be stored gives the next call nothing to go on from.
  const unread = changed.splice(known.version === undefined ? changed.length : mostReads);
  const copy = async (key: string) => {
    const { value: state = copies.get(key)?.state, version, fault } = await readRecord(store, key, STATE);
    const staged = state?.staged && { ...state.staged, files: undefined };
    if (version) copies.set(key, { key, version, state: state && { ...state, staged, reports: undefined }, fault });
  };
  await pMap(changed, copy, AT_ONCE);
  const damaged = changed.flatMap((key) => copies.get(key) ?? []).filter(({ fault }) => fault === "damaged");
  await tellOfDamage(services, damaged);
  const newer = [...copies.values()].filter(({ fault }) => fault === "newer").map(({ key }) => key);
  if (newer.length > 0) await tellOfNewer(services, newer.sort());
  const hasChanged = known.hasChanged || changed.length > 0 || known.copies.size !== copies.size;
  return { copies, unread: new Set(unread), hasChanged, hasDamage: damaged.length > 0, version: known.version };
}

/** Returns false if another process has stored one since. */
export const writeIndex = async (store: Store, { copies, version }: Index): Promise<boolean> =>
  version === undefined || !!(await putItems(store, INDEX, { formatVersion: 2, items: copies.values() }, version));

export const statesIn = ({ copies }: Index): State[] => [...copies.values()].flatMap(({ state }) => state ?? []);
