// The verdict with which the exhibit begins, and what it rests on.
import { ConditionTally } from "../../audit/conditions/tally.ts";
import { type Product, worstResult } from "../../audit/products/product.ts";
import type { Verdict } from "../../rules/edition.ts";
import { type Provisos, provisosOf } from "../provisos.ts";
import { type Blocks, banner, paragraph, remark, strong } from "./model.ts";

function provisoBlocks(verdict: Verdict, { lead, items, remark: more }: Provisos): Blocks {
  return [
    verdict === "pass" ? banner(verdict, lead) : paragraph(strong(lead)),
    items.length > 0 && { kind: "list", items: items.map(({ text }) => text) },
    more !== undefined && remark(more),
  ];
}

export function fileOpening(verdict: Verdict, headline: string, provisos: Provisos | undefined): Blocks {
  const conditions = provisos && provisoBlocks(verdict, provisos);
  return conditions && verdict === "pass" ? [conditions, paragraph(headline)] : [banner(verdict, headline), conditions];
}

/** Of one product among several. */
export function productOpening(product: Product): Blocks {
  const [{ verdict }, conditions] = [worstResult(product), new ConditionTally()];
  conditions.add(product);
  const provisos = provisosOf({ verdict, conditions, productCount: 1, productCounts: product.results });
  return provisos && provisoBlocks(verdict, provisos);
}
