// In a document one cause is one finding. It stays on its first row, and names the others.
import { type Entry, type Finding, keyOf } from "../intake/index.ts";
import { Causes } from "./causes.ts";
import { spelt } from "./place-names.ts";
import { isInRow, type Places, placeOfRow } from "./places.ts";
import type { AuditedRow } from "./result.ts";

/** A row as the reports get it. */
export interface ToldRow extends AuditedRow {
  /** In a document, its place in the document's own words. */
  place?: string;
  /** Its findings that an earlier row tells for it. They are not in `entry`. */
  repeats?: Finding[];
}

interface Fold {
  first: Finding;
  row: ToldRow;
  later: Map<ToldRow, Finding>;
}

const MOST_NAMED = 5;

export const allFindingsOf = ({ entry, repeats }: ToldRow): readonly Finding[] =>
  repeats ? [...entry.findings, ...repeats] : entry.findings;

/** Each table is named once, before the first of its rows. */
function namesOf(entries: readonly Entry[], places: Places): string {
  const names = entries.slice(0, MOST_NAMED + 1).flatMap((entry) => places.partsOfName(placeOfRow(entry)) ?? []);
  const named = names.slice(1).map((name, i) => (name.within === names[i]?.within ? name.own : spelt(name)));
  const unnamed = entries.length - names.length;
  return `${named.join("; ")}${unnamed > 0 ? `; and ${unnamed} more` : ""}`;
}

function told({ first, row, later }: Fold, places: Places): Finding {
  const others = [...later].map(([{ entry, place }, finding]) => ({
    sheet: entry.plan.sheet,
    row: entry.source.number,
    page: places.pageOf(placeOfRow(entry)),
    place,
    cell: isInRow(finding, entry) ? finding.cell : undefined,
    message: finding.message === first.message ? undefined : finding.message,
    stated: finding.stated,
    expected: finding.expected,
  }));
  const entries = [row, ...later.keys()].map(({ entry }) => entry);
  const rows = `${later.size} more ${later.size === 1 ? "row" : "rows"}`;
  const likewise = others.some(({ message }) => message) ? "The like holds, with other figures," : "The same holds";
  const names = first.severity === "note" ? "" : `: ${namesOf(entries, places)}`;
  const rule = [...later.values()].every((one) => one.rule === first.rule) ? first.rule : undefined;
  return { ...first, rule, message: `${first.message} ${likewise} for ${rows}${names}.`, others };
}

/** The rows are judged already, so no verdict can change. Each product keeps its own findings, for its exhibit. */
export function foldFindings(rows: readonly ToldRow[], places: Places): void {
  const kinds = new Map<string, Causes<Fold>>();
  const folds: Fold[] = [];
  const isRepeat = (finding: Finding, row: ToldRow): boolean => {
    const kind = `${finding.code} ${finding.severity} ${keyOf(row.entry.product)}`;
    const causes = kinds.get(kind) ?? new Causes<Fold>();
    kinds.set(kind, causes);
    const fold = causes.find(finding);
    if (fold && fold.row !== row && !fold.later.has(row)) {
      fold.later.set(row, finding);
      return true;
    }
    const own = { first: finding, row, later: new Map() };
    folds.push(own);
    causes.add(finding, own);
    return false;
  };
  for (const row of rows) {
    const repeats = row.entry.findings.filter((finding) => isRepeat(finding, row));
    row.entry.findings = row.entry.findings.filter((finding) => !repeats.includes(finding));
    if (repeats.length > 0) row.repeats = repeats;
  }
  for (const fold of folds.filter(({ later }) => later.size > 0)) {
    const { findings } = fold.row.entry;
    findings[findings.indexOf(fold.first)] = told(fold, places);
  }
}
