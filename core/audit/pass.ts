// The only place where a row or a product is passed.
import type { Finding } from "../intake/index.ts";
import type { Verdict } from "../rules/edition.ts";

/** What the rule says stands, except that nothing passes while something that concerns it is open. */
export const settle = (byRule: Verdict, open: readonly Finding[]): Verdict =>
  byRule !== "pass" ? byRule : open.length === 0 ? "pass" : "review";
