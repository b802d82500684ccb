// How every upload stands, held in memory so that a page of a long list costs no look at the store.
import { worstFirst } from "../../core/audit/result.ts";
import { worstStanding } from "../../core/audit/summary.ts";
import { type Services, type Standing, standingOf, standingsIn } from "../jobs/index.ts";
import { prefixesOf } from "./access.ts";
import { instant, Listing } from "./listing.ts";
import type { FileItem, PortfolioItem, Status, Viewer } from "./shapes.ts";

export interface Entry {
  item: FileItem;
  products: PortfolioItem[];
  unlisted: number;
  /** The time by which it is listed. */
  at: string;
}

/** The verdict of other bytes, or of other answers, is never shown. */
function entryOf(path: string, { upload, summary, isOfUpload, isCurrent }: Standing): Entry {
  if (!summary || !isOfUpload) {
    const products: PortfolioItem[] = [{ path, product: null, status: "waiting", markets: {} }];
    return { item: { path, status: "waiting" }, products, unlisted: 0, at: upload?.modifiedAt ?? "" };
  }
  const { status, message, otherKind, auditedAt, unlisted } = summary;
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
      ...{ path, status, isOutdated, message, otherKind, auditedAt, productCount },
      product: (productCount === 1 && products[0]?.product) || undefined,
      marginDb: margins.length > 0 ? margins.reduce((a, b) => Math.min(a, b)) : undefined,
    },
    products: products.length > 0 || otherKind ? products : [{ path, product: null, status, isOutdated, markets: {} }],
    unlisted,
    at: upload?.modifiedAt ?? auditedAt,
  };
}

export class Catalogue {
  readonly #services: Services;
  /** By prefix. */
  readonly #listings = new Map<string, Listing<Entry>>();

  constructor(services: Services) {
    this.#services = services;
  }

  #listing(prefix: string): Listing<Entry> {
    const list = async () =>
      new Map((await standingsIn(this.#services, prefix)).map((one) => [one.path, entryOf(one.path, one)]));
    const listing = this.#listings.get(prefix) ?? new Listing(list);
    this.#listings.set(prefix, listing);
    return listing;
  }

  async entries(viewer: Viewer): Promise<Entry[]> {
    return (await Promise.all(prefixesOf(viewer).map((prefix) => this.#listing(prefix).items()))).flat();
  }

  /** For when many uploads are known to have changed. */
  forget(): void {
    this.#listings.clear();
  }

  /** Asks the store, and corrects the lists by what it finds. Undefined if there is no such upload. */
  async look(path: string): Promise<(Standing & Entry) | undefined> {
    const begun = instant();
    const standing = await standingOf(this.#services, path);
    const entry = standing.upload && entryOf(path, standing);
    for (const [prefix, listing] of this.#listings) if (path.startsWith(prefix)) listing.learn(path, entry, begun);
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
