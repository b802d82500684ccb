// Gives each pass of a product its conditions, or withholds it where one of them is in doubt.
import type { Finding } from "../../intake/index.ts";
import type { Edition } from "../../rules/edition.ts";
import { settle } from "../pass.ts";
import type { ProductResult } from "../products/product.ts";
import type { Radio } from "../products/radios.ts";
import { conditionsOf, type PageFinder } from "./condition.ts";
import { addDoubts, type DoubtsOn, doubtsOf } from "./doubts.ts";
import { type CitedRemark, neededAmong, type Statement, statementsOf } from "./search.ts";

/** What the file says of a product's conditions beside its rows. */
export interface Context {
  remarks: readonly CitedRemark[];
  doubts: DoubtsOn | undefined;
  pageOf?: PageFinder;
}

/** `results` are in the order of `editions`. Returns the findings about doubts. */
export function conditionPasses(
  results: readonly ProductResult[],
  editions: readonly Edition[],
  radios: readonly Radio[],
  { remarks, doubts, pageOf }: Context,
): Finding[] {
  const findings: Finding[] = [];
  const all = results.some(({ verdict }) => verdict === "pass") ? statementsOf(radios, remarks) : [];
  if (all.length === 0) return findings;
  const doubted = new Map(doubts ? all.map((one) => [one, doubtsOf(one, radios, doubts)]) : []);
  const isDoubted = (one: Statement) => !!doubted.get(one)?.length;
  // What is doubted goes first, so that it is needed only where nothing else would carry the pass.
  const rounds = all.some(isDoubted) ? [all.filter(isDoubted), all.filter((one) => !isDoubted(one))] : [all];
  const said = remarks.map(({ remark }) => remark);
  const memberCount = radios.reduce((sum, { members }) => sum + members.length, 0);
  results.forEach((result, rule) => {
    if (result.verdict !== "pass") return;
    const needed = neededAmong(rounds, editions[rule] as Edition, rule, radios, said);
    const inDoubt = needed.filter(isDoubted);
    for (const statement of inDoubt) addDoubts(findings, statement, doubted.get(statement) ?? [], result.rule, pageOf);
    if (inDoubt.length > 0) result.verdict = settle(result.verdict, findings);
    else result.conditions = conditionsOf(needed, all, memberCount, pageOf);
  });
  return findings;
}
