import type { Outcome } from "../../audit/audit.ts";
import type { Condition } from "../../audit/conditions/condition.ts";
import { CONDITIONS, conditionSource } from "../provisos.ts";
import { UNNAMED } from "../words.ts";
import { headingRow, type Item, type Page, placeBox, titleRow } from "../xlsx/page.ts";

const conditionLink = (condition: Condition): Item =>
  placeBox(condition.sheet, condition.cell, conditionSource(condition)) ?? conditionSource(condition);

/** Every condition of every pass, where the summary can't hold them. */
export function conditionsPage(outcome: Outcome): Page[] {
  function* rows(): Iterable<Item[]> {
    yield titleRow(CONDITIONS);
    yield headingRow("Product", "Rule", "It passes provided that", "Source");
    for (const { product = UNNAMED, results } of outcome.products())
      for (const { rule, conditions } of results)
        for (const condition of conditions) yield [product, rule, condition.text, conditionLink(condition)];
  }
  return outcome.conditions.isAbridged
    ? [{ name: CONDITIONS, widths: [24, 16, 80, 24], headingRow: 2, rows: rows() }]
    : [];
}
