import type { Finding, Identity } from "../../intake/index.ts";
import { show, toDb } from "../../quantities/numbers.ts";
import type { Edition, Verdict } from "../../rules/edition.ts";
import type { Condition } from "../conditions/condition.ts";
import { type Context, conditionPasses } from "../conditions/passes.ts";
import { settle } from "../pass.ts";
import { worseOf, worstAmong } from "../result.ts";
import { groupsOf } from "./groups.ts";
import type { Member, Place, Standing } from "./ledger.ts";
import { type Radio, radiosOf } from "./radios.ts";
import { type RaisedTerms, raising } from "./raised.ts";
import { type Sum, sumsOf } from "./sums.ts";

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
  /** The statements without which it would not pass; none for any other verdict. */
  conditions: Condition[];
  radios: RadioResult[];
  simultaneous: Sum[];
}

export interface Product {
  /** Undefined where the file names none. */
  product: string | undefined;
  identity: Identity;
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
    const message = `The file does not say which radios of ${name ?? "the product"} transmit together, so all were taken to. Say so, or give each a group.`;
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

/** What the file says of a product beside its rows. */
export interface Surroundings extends Context {
  identity?: Identity;
  /** The file's own findings that keep it from passing. */
  open: readonly Finding[];
  /** Findings of its own: slips in its sums, what keeps it from passing, and the lab's Fail, which does if nothing else does. */
  slips: readonly Finding[];
  objections: readonly Finding[];
  fails: readonly Finding[];
  /** For each rule, the term that an open figure raises most, and the name of its radio. */
  raised: readonly (RaisedTerms | undefined)[];
}

export function productOf(
  name: string | undefined,
  members: Member[],
  editions: readonly Edition[],
  surroundings: Surroundings,
): Product {
  const { identity = {}, remarks, open, slips, objections, fails, raised } = surroundings;
  const radios = radiosOf(members);
  const groups = groupsOf(
    radios,
    remarks.map(({ remark }) => remark),
  );
  const found = [...objections];
  const results = editions.map((edition, rule): ProductResult => {
    const own = radios.map((radio) => radioResult(radio, rule));
    const simultaneous = sumsOf(edition, rule, groups);
    const byFigure = raising(simultaneous, raised[rule]).map((finding) => ({ ...finding, rule: edition.id }));
    found.push(...byFigure);
    const verdict = settle([...own, ...simultaneous].map((one) => one.verdict).reduce(worseOf), [
      ...open,
      ...objections,
      ...byFigure,
    ]);
    const ofSums = simultaneous.map(({ ratio, terms, reason, verdict: its }) =>
      terms.length > 1 && ratio > 0 && !(reason && its === "pass") ? -toDb(ratio) : undefined,
    );
    return {
      rule: edition.id,
      verdict,
      marginDb: least([...own.map(({ marginDb }) => marginDb), ...ofSums]),
      conditions: [],
      radios: own,
      simultaneous,
    };
  });
  const unexplained = results.every(({ verdict }) => verdict === "pass") ? fails : [];
  for (const result of results) result.verdict = settle(result.verdict, unexplained);
  const doubts = conditionPasses(results, editions, radios, surroundings);
  return {
    product: name,
    identity,
    rows: members.reduce((sum, { rows }) => sum + rows, 0),
    radios,
    results,
    findings: [...findingsOf(name, results, editions), ...slips, ...found, ...unexplained, ...doubts],
  };
}

/** A product's worst result under any rule. */
export const worstResult = ({ results }: Product): ProductResult => worstAmong(results);
