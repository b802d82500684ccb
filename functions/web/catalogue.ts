// How every upload stands, held in memory so that a page of a long list costs no look at the store.
import { worstFirst } from "../../core/audit/result.ts";
import { worstStanding } from "../../core/audit/summary.ts";
import { type Services, type Standing, standingOf, standingsIn } from "../jobs/index.ts";
import { prefixesOf } from "./access.ts";
import type { FileItem, PortfolioItem, Status, Viewer } from "./shapes.ts";

export interface Entry {
  item: FileItem;
  products: PortfolioItem[];
  unlisted: number;
  /** The time by which it is listed. */
  at: string;
}

interface Snapshot {
  entries: Promise<Map<string, Entry>>;
  /** The paths that were looked at since it was begun. Undefined for one that has gone. */
  later: Map<string, Entry | undefined>;
  freshUntil: number;
}

/** A listing is kept this many times as long as it took, so a small store is always fresh and a large one is not kept busy. */
const KEPT_TIMES = 10;
const LONGEST_KEPT_MS = 30_000;

/** The verdict of other bytes, or of other answers, is never shown. */
function entryOf(path: string, { upload, summary, isOfUpload, isCurrent }: Standing): Entry {
  if (!summary || !isOfUpload) {
    const products: PortfolioItem[] = [{ path, product: null, status: "waiting", markets: {} }];
    return { item: { path, status: "waiting" }, products, unlisted: 0, at: upload?.modifiedAt ?? "" };
  }
  const { status, message, auditedAt, unlisted } = summary;
  const isOutdated = !isCurrent || undefined;
  const worst = summary.products.map(worstStanding);
  const products = summary.products.map((one, i) => ({
    path,
    ...one,
    status: worst[i]?.verdict ?? status,
    isOutdated,
  }));
  const margins = worst.flatMap(({ marginDb }) => marginDb ?? []);
  const productCount = products.length + unlisted;
  return {
    item: {
      ...{ path, status, isOutdated, message, auditedAt, productCount },
      product: (productCount === 1 && products[0]?.product) || undefined,
      marginDb: margins.length > 0 ? margins.reduce((a, b) => Math.min(a, b)) : undefined,
    },
    products: products.length > 0 ? products : [{ path, product: null, status, isOutdated, markets: {} }],
    unlisted,
    at: upload?.modifiedAt ?? auditedAt,
  };
}

export class Catalogue {
  readonly #services: Services;
  /** By prefix. */
  readonly #snapshots = new Map<string, Snapshot>();

  constructor(services: Services) {
    this.#services = services;
  }

  #snapshot(prefix: string): Snapshot {
    const [known, begun] = [this.#snapshots.get(prefix), Date.now()];
    if (known && begun < known.freshUntil) return known;
    const snapshot: Snapshot = {
      entries: standingsIn(this.#services, prefix).then(
        (all) => new Map(all.map((one) => [one.path, entryOf(one.path, one)])),
      ),
      later: new Map(),
      freshUntil: Number.POSITIVE_INFINITY,
    };
    snapshot.entries.then(
      () => {
        snapshot.freshUntil = Date.now() + Math.min(LONGEST_KEPT_MS, (Date.now() - begun) * KEPT_TIMES);
      },
      () => this.#snapshots.delete(prefix),
    );
    this.#snapshots.set(prefix, snapshot);
    return snapshot;
  }

  async entries(viewer: Viewer): Promise<Entry[]> {
    const lists = prefixesOf(viewer).map(async (prefix) => {
      const { entries, later } = this.#snapshot(prefix);
      const listed = await entries;
      for (const [path, entry] of later) entry ? listed.set(path, entry) : listed.delete(path);
      later.clear();
      return [...listed.values()];
    });
    return (await Promise.all(lists)).flat();
  }

  /** For when many uploads are known to have changed. */
  forget(): void {
    this.#snapshots.clear();
  }

  /** Asks the store, and corrects the lists by what it finds. Undefined if there is no such upload. */
  async look(path: string): Promise<(Standing & Entry) | undefined> {
    const standing = await standingOf(this.#services, path);
    const entry = standing.upload && entryOf(path, standing);
    for (const [prefix, { later }] of this.#snapshots) if (path.startsWith(prefix)) later.set(path, entry);
    return entry && { ...standing, ...entry };
  }
}

const byPath = (a: { path: string }, b: { path: string }) => (a.path < b.path ? -1 : Number(a.path > b.path));

export const newestFirst = (entries: Entry[]): FileItem[] =>
  entries.sort((a, b) => (a.at === b.at ? byPath(a.item, b.item) : a.at < b.at ? 1 : -1)).map(({ item }) => item);

/** A file without a verdict is as bad as a row that can't be read; one that waits is not known to pass. */
const RANKED_AS = { refused: "input-error", failed: "input-error", waiting: "review" } as const;
const verdictOf = (status: Status) =>
  status === "refused" || status === "failed" || status === "waiting" ? RANKED_AS[status] : status;

export const worstProductsFirst = (entries: Entry[]): PortfolioItem[] =>
  entries
    .flatMap(({ products }) => products)
    .map((item) => ({ item, verdict: verdictOf(item.status), marginDb: worstStanding(item).marginDb }))
    .sort((a, b) => worstFirst(a, b) || byPath(a.item, b.item))
    .map(({ item }) => item);
