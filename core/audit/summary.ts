import type { OtherKind } from "../intake/index.ts";
import type { Verdict } from "../rules/edition.ts";
import type { Outcome } from "./audit.ts";
import type { ProductResult } from "./products/product.ts";
import { worstFirst } from "./result.ts";
import type { Rulebook } from "./rulebook.ts";

export interface MarketStanding {
  verdict: Verdict;
  marginDb?: number;
}

export interface ProductSummary {
  product: string | null;
  markets: Record<string, MarketStanding>;
}

/** What a portfolio needs to know of one file. */
export interface FileSummary {
  /** `failed`: a fault of ours or of the store kept it from being audited. */
  status: Verdict | "refused" | "failed";
  /** Why it was refused, or failed. */
  message?: string;
  /** What it is, if it was refused as no exposure report. That is no failure. */
  otherKind?: OtherKind;
  auditedAt: string;
  /** The rule of each market. */
  markets: Record<string, string>;
  products: ProductSummary[];
  /** How many products, none worse than those listed, are left out. */
  unlisted: number;
}

const MOST_PRODUCTS = 50_000;

export const worstStanding = ({ markets }: ProductSummary): MarketStanding =>
  Object.values(markets).sort(worstFirst)[0] ?? { verdict: "review" };

export function productSummaries(outcome: Outcome, { markets }: Rulebook): Pick<FileSummary, "products" | "unlisted"> {
  let products: ProductSummary[] = [];
  const trim = () => products.sort((a, b) => worstFirst(worstStanding(a), worstStanding(b))).slice(0, MOST_PRODUCTS);
  for (const { product = null, results } of outcome.products()) {
    const standings = Object.entries(markets).map(([market, id]) => {
      const { verdict, marginDb } = results.find(({ rule }) => rule === id) as ProductResult;
      return [market, { verdict, marginDb: marginDb === undefined ? undefined : Math.round(marginDb * 1000) / 1000 }];
    });
    if (products.push({ product, markets: Object.fromEntries(standings) }) >= 2 * MOST_PRODUCTS) products = trim();
  }
  if (products.length > MOST_PRODUCTS) products = trim();
  return { products, unlisted: outcome.productCount - products.length };
}
