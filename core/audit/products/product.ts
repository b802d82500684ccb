import type { Finding } from "../../intake/index.ts";
import { show, toDb } from "../../quantities/numbers.ts";
import type { Edition, Verdict } from "../../rules/edition.ts";
import { worseOf, worstAmong } from "../result.ts";
import type { Member, Place, Standing } from "./ledger.ts";
import { type Radio, radiosOf } from "./radios.ts";
import { groupsOf, type Sum, sumsOf } from "./sums.ts";

/** A radio's worst row. */
export interface RadioResult extends Place {
  radio: string;
  verdict: Verdict;
  marginDb: number | undefined;
}

export interface ProductResult {
  rule: string;
  verdict: Verdict;
  /** The least margin of any of its rows or sums. */
  marginDb: number | undefined;
  radios: RadioResult[];
  simultaneous: Sum[];
}

export interface Product {
  /** Undefined where the file names none. */
  product: string | undefined;
  rows: number;
  radios: Radio[];
  results: ProductResult[];
  findings: Finding[];
}

const least = (margins: (number | undefined)[]) =>
  margins.reduce((a, b) => (a === undefined || (b !== undefined && b < a) ? b : a), undefined);

function radioResult({ name, members }: Radio, rule: number): RadioResult {
  const standings = members.map((member) => member.standings[rule] as Standing);
  const { verdict, worstAt } = worstAmong(standings);
  return { radio: name, verdict, marginDb: least(standings.map(({ marginDb }) => marginDb)), ...worstAt };
}

function findingsOf(name: string | undefined, results: ProductResult[], editions: readonly Edition[]): Finding[] {
  const findings: Finding[] = [];
  const at = ({ terms: [first] }: Sum) => ({ sheet: first?.sheet, cell: `A${first?.row}` });
  const assumed = results.flatMap(({ simultaneous }) => simultaneous).find(({ assumedTogether }) => assumedTogether);
  if (assumed) {
    const message = `Radios of ${name ?? "the product"} have no simultaneous group, and were taken to transmit together. Give each a group.`;
    findings.push({ code: "assumed-simultaneous", severity: "note", ...at(assumed), message });
  }
  results.forEach(({ rule, radios, simultaneous: [sum] }, i) => {
    if (sum && !editions[i]?.sum.verified) {
      findings.push({
        code: "unverified-figure",
        severity: "note",
        ...at(sum),
        rule,
        message: "Check against the standard before filing; unverified: the terms of the simultaneous sum.",
      });
    }
    // Where a row fails by itself, its own verdict says all.
    if (!sum || sum.verdict === "pass" || radios.some(({ verdict }) => worseOf(verdict, sum.verdict) === verdict))
      return;
    const start = `Under ${rule}, group ${sum.group} of ${name ?? "the product"} sums to ${show(sum.ratio)} for ${sum.exposure} exposure`;
    const [code, severity] =
      sum.verdict === "review"
        ? (["simultaneous-open", "warning"] as const)
        : (["simultaneous-over-limit", "error"] as const);
    findings.push({
      code,
      severity,
      ...at(sum),
      rule,
      message: `${start}: ${sum.reason ?? "over 1. Lower the powers, or evaluate the radios together"}.`,
    });
  });
  return findings;
}

/** `incomplete`: the file holds figures that were not audited, and they may be this product's. */
export function productOf(
  name: string | undefined,
  members: Member[],
  editions: readonly Edition[],
  incomplete: boolean,
): Product {
  const radios = radiosOf(members);
  const groups = groupsOf(radios);
  const results = editions.map((edition, rule): ProductResult => {
    const own = radios.map((radio) => radioResult(radio, rule));
    const simultaneous = sumsOf(edition, rule, groups);
    const verdict = [...own, ...simultaneous].map((one) => one.verdict).reduce(worseOf, incomplete ? "review" : "pass");
    const ofSums = simultaneous.map(({ ratio, terms, reason, verdict: its }) =>
      terms.length > 1 && ratio > 0 && !(reason && its === "pass") ? -toDb(ratio) : undefined,
    );
    return {
      rule: edition.id,
      verdict,
      marginDb: least([...own.map(({ marginDb }) => marginDb), ...ofSums]),
      radios: own,
      simultaneous,
    };
  });
  return {
    product: name,
    rows: members.reduce((sum, { rows }) => sum + rows, 0),
    radios,
    results,
    findings: findingsOf(name, results, editions),
  };
}

/** A product's worst result under any rule. */
export const worstResult = ({ results }: Product): ProductResult => worstAmong(results);
