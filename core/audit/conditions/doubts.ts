// A condition is in doubt where the file has more to say about it.
import { type Citation, type Doubt, excerpt, type Finding, Fit, fitOf } from "../../intake/index.ts";
import type { Radio } from "../products/radios.ts";
import { type PageFinder, wordsOf } from "./condition.ts";
import { type Statement, scopesOf } from "./search.ts";

export const CONDITION_IN_DOUBT = "condition-in-doubt";
const MOST_FINDINGS = 5;
const LONGEST_QUOTE = 240;

/** The doubts that may be about a statement, other than the words that make it. */
export function doubtsOf(statement: Statement, radios: readonly Radio[], doubts: readonly Doubt[]): Doubt[] {
  const onSubject = doubts.filter(({ about }) => about === statement.relaxation.subject);
  if (onSubject.length === 0) return onSubject;
  const [own, scopes] = [statement.citation(), scopesOf(statement, radios)];
  return onSubject.filter(
    ({ sheet, cell, scope }) =>
      !(sheet === own.sheet && cell === own.cell) && scopes.some((its) => fitOf(scope, its) !== Fit.no),
  );
}

function sourceOf({ sheet, cell, origin, words }: Citation, pageOf: PageFinder | undefined): string {
  const page = pageOf?.({ sheet, cell });
  return `"${words}", ${origin ? `from ${origin}` : page ? `page ${page}` : `${sheet}!${cell}`}`;
}

/** Adds a finding for each doubting cell, up to a few. One that arises under a second rule holds under all. */
export function addDoubts(
  findings: Finding[],
  statement: Statement,
  doubts: readonly Doubt[],
  rule: string,
  pageOf: PageFinder | undefined,
): void {
  for (const { sheet, cell, text } of doubts) {
    const same = findings.find((one) => one.sheet === sheet && one.cell === cell);
    if (same && same.rule !== rule) same.rule = undefined;
    if (same || findings.length >= MOST_FINDINGS) continue;
    const message = `The product passes only if ${wordsOf(statement)} (${sourceOf(statement.citation(), pageOf)}), but this says: "${excerpt(text, LONGEST_QUOTE)}". Evaluate that use too, or set it aside with --dismiss if the condition still holds.`;
    findings.push({ code: CONDITION_IN_DOUBT, severity: "warning", sheet, cell, rule, message });
  }
}
