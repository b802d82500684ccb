import { type Box, heightOf, middleOf } from "../layout/page.ts";
import type { Drawing } from "./drawing.ts";

/** The text objects that a rule of their own length strikes through. */
export function struckIn({ texts, rules }: Drawing): Set<number> {
  const byHeight = new Map<number, Box[]>();
  for (const rule of rules) {
    const y = Math.round(middleOf(rule));
    if (!byHeight.has(y)) byHeight.set(y, []);
    if (heightOf(rule) < 2) byHeight.get(y)?.push(rule);
  }
  const struck = new Set<number>();
  for (const [object, { ink }] of texts) {
    const height = heightOf(ink);
    const spans = (rule: Box) =>
      Math.abs(rule.left - ink.left) < 0.3 * height &&
      rule.right > ink.right - 1 &&
      rule.right < ink.right + 0.7 * height;
    for (let y = Math.ceil(ink.top + 0.3 * height); height > 4 && height < 40 && y < ink.bottom - 0.2 * height; y++)
      if (byHeight.get(y)?.some(spans)) struck.add(object);
  }
  return struck;
}
