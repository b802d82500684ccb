import { address } from "../documents/index.ts";
import type { Entry, Finding } from "../intake/index.ts";
import { showDb } from "../quantities/numbers.ts";
import type { Edition, Note } from "../rules/edition.ts";
import { judge } from "./judge.ts";
import { withdrawAccusations } from "./proof/doubt.ts";
import { proofOf } from "./proof/proof.ts";
import { readingsOf } from "./readings.ts";
import type { AuditedRow } from "./result.ts";
import { checkStated } from "./stated/check.ts";
import { slipOf } from "./stated/conclusions.ts";

export interface Criteria {
  editions: readonly Edition[];
  warnBelowMarginDb?: number;
  dismiss: Readonly<Record<string, string>>;
}

/** A note about a whole row points at the cell that would settle it, or else at its power. */
export function cellFor({ plan, source }: Entry, code: string): string | undefined {
  const meaning =
    code === "assumed-distance"
      ? "distance"
      : code === "assumed-gain"
        ? "gain"
        : code === "assumed-exposure"
          ? "exposure"
          : undefined;
  const column = (meaning && plan.columns[meaning][0]) ?? plan.anchor;
  return column.given ? (column.given.address ?? plan.anchor.given?.address) : address(column.index, source.number);
}

/** Judges a row under every rule, and checks the lab's own figures. The findings are added to the entry. */
export function auditRow(entry: Entry, { editions, warnBelowMarginDb }: Criteria): AuditedRow {
  const { transmission } = entry;
  if (!transmission)
    return { entry, results: editions.map(({ id }) => ({ rule: id, verdict: "input-error" })), proof: "none" };
  let readings = readingsOf(transmission);
  const stated = entry.stated.length > 0 ? checkStated(entry, transmission, readings, editions) : undefined;
  const proof = proofOf(entry, stated);
  if (entry.plan.doubt && withdrawAccusations(entry, transmission, stated)) readings = readingsOf(transmission);
  const { findings } = entry;
  const objections = stated?.objections;
  const results = editions.map((edition) => {
    const take = (note: Note | Finding) => {
      const same = findings.find(({ code, message }) => code === note.code && message === note.message);
      if (same && same.rule !== edition.id) same.rule = undefined;
      const cell = (note as Finding).cell ?? cellFor(entry, note.code);
      if (!same)
        findings.push({
          code: note.code,
          severity: note.severity,
          sheet: (note as Finding).sheet ?? entry.plan.sheet,
          cell,
          message: note.message,
          mentions: (note as Finding).mentions,
          rule: edition.id,
        });
    };
    const result = judge(edition, transmission, readings, take, objections);
    if (warnBelowMarginDb && result.verdict === "pass" && (result.marginDb ?? warnBelowMarginDb) < warnBelowMarginDb) {
      const message = `It passes ${edition.id} by ${showDb(result.marginDb ?? 0)} dB, less than the ${warnBelowMarginDb} dB that the policy asks for. Check its tolerances.`;
      take({ code: "low-margin", severity: "warning", message });
    }
    return result;
  });
  if (stated) findings.push(...stated.findings);
  if (entry.plan.part.block.isForm) findings.push(...entry.plan.lane.flatMap((claim) => slipOf(claim) ?? []));
  // A conflict that changes no verdict is still the lab's to mend.
  for (const { note } of transmission.alternatives)
    if (note.code === "conflicting-figures" && !findings.some(({ message }) => message === note.message))
      findings.push({ ...note, severity: "note" });
  return { entry, results, proof };
}
