// Which verdicts moved between two audits of one upload.
import type { Identity } from "../intake/index.ts";
import type { Verdict } from "../rules/edition.ts";
import { type Result, rankOf, worstFirst } from "./result.ts";

/** A row or a product, as a stored audit has it. A product has no `row`. */
export interface Judged {
  sheet?: string;
  row?: number;
  lane?: number;
  product: string | null;
  identity?: Identity;
  radio?: string | null;
  mode?: string | null;
  frequencyMHz?: number | null;
  results: Pick<Result, "rule" | "verdict" | "marginDb" | "maxPowerDbm" | "minDistanceMm" | "maxGainDbi">[];
}

export interface StoredAudit {
  sha256: string;
  /** The rule of each market. */
  markets: Record<string, string>;
  /** Its rows, then its products; none if the file was refused. */
  items: AsyncIterable<Judged>;
}

export interface Change extends Omit<Judged, "results"> {
  source: string;
  market: string;
  from: Verdict;
  to: Verdict;
  ruleBefore: string;
  ruleAfter: string;
  marginBeforeDb?: number;
  marginAfterDb?: number;
  maxPowerDbm?: number;
  minDistanceMm?: number;
  maxGainDbi?: number;
}

type Standing = [verdict: Verdict, marginDb?: number];

const placeOf = ({ sheet, row, lane, product }: Omit<Judged, "results">) =>
  row === undefined ? `\n${product?.toLowerCase()}` : `${sheet}\n${row}\n${lane}`;

/** Names rows by what they say, since an edit may have moved them. Rows that say the same are told apart by their order. */
function namer(): (item: Judged) => string {
  const seen = new Map<string, number>();
  return (item) => {
    if (item.row === undefined) return placeOf(item);
    const name = [item.sheet, item.product, item.radio, item.mode, item.frequencyMHz].join("\n");
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return `${name}\n${seen.get(name)}`;
  };
}

/** A market, row or product that only one of the audits has is no change; but every product of a file now refused is. */
export async function* changesBetween(source: string, before: StoredAudit, after: StoredAudit): AsyncIterable<Change> {
  const markets = Object.keys(after.markets).filter((market) => Object.hasOwn(before.markets, market));
  const keyer = () => (before.sha256 === after.sha256 ? placeOf : namer());
  const resultIn = (item: Judged, rule: string | undefined) => item.results.find((result) => result.rule === rule);
  const standings = new Map<string, Standing[]>();
  const products: Judged[] = [];
  let keyOf = keyer();
  for await (const item of before.items) {
    const results = markets.map((market) => resultIn(item, before.markets[market]));
    standings.set(
      keyOf(item),
      results.map((result) => [result?.verdict ?? "review", result?.marginDb]),
    );
    if (item.row === undefined) products.push({ product: item.product, results: [] });
  }
  /** A file's one product is the same under another name: in the same bytes, or if it was unnamed or went by its model or name. */
  const renamed = ({ row, identity }: Judged) => {
    const only = row === undefined && products.length === 1 ? products[0] : undefined;
    const isSame = before.sha256 === after.sha256 || [null, identity?.model, identity?.name].includes(only?.product);
    return only && isSame ? standings.get(placeOf(only)) : undefined;
  };
  function* compare(item: Judged): Iterable<Change> {
    const earlier = standings.get(keyOf(item)) ?? renamed(item) ?? [];
    const { sheet, row, lane, product, radio, mode, frequencyMHz } = item;
    for (const [i, [from, marginBeforeDb]] of earlier.entries()) {
      const market = markets[i] as string;
      const rules = { ruleBefore: before.markets[market] as string, ruleAfter: after.markets[market] as string };
      const {
        verdict: to = "input-error",
        marginDb: marginAfterDb,
        maxPowerDbm,
        minDistanceMm,
        maxGainDbi,
      } = resultIn(item, rules.ruleAfter) ?? {};
      if (to !== from)
        yield {
          source,
          sheet,
          row,
          lane,
          market,
          from,
          to,
          product,
          radio,
          mode,
          frequencyMHz,
          ...rules,
          marginBeforeDb,
          marginAfterDb,
          maxPowerDbm,
          minDistanceMm,
          maxGainDbi,
        };
    }
  }
  keyOf = keyer();
  let isRefused = true;
  for await (const item of after.items) {
    isRefused = false;
    yield* compare(item);
  }
  if (isRefused) for (const product of products) yield* compare(product);
}

const loss = ({ from, to }: Change) => (from === "pass" ? 2 : Number(rankOf(to) > rankOf(from)));

/** What no longer passes comes first, and the least margin first within that. */
export const worstChangeFirst = (a: Change, b: Change): number =>
  loss(b) - loss(a) ||
  worstFirst({ verdict: a.to, marginDb: a.marginAfterDb }, { verdict: b.to, marginDb: b.marginAfterDb });

/** Joins the changes of one row, given in the order that they happened. One that moved back is none. */
export function netChanges(changes: Iterable<Change>): Change[] {
  const net = new Map<string, Change>();
  for (const change of changes) {
    const key = `${change.source}\n${change.market}\n${placeOf(change)}`;
    const { from, ruleBefore, marginBeforeDb } = net.get(key) ?? change;
    net.set(key, { ...change, from, ruleBefore, marginBeforeDb });
  }
  return [...net.values()].filter(({ from, to }) => from !== to).sort(worstChangeFirst);
}
