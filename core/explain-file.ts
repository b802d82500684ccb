// Audits a file in order to say how it was read. It writes nothing.
import type { Rulebook } from "./audit/rulebook.ts";
import { type AuditResult, auditFile } from "./audit-file.ts";
import type { InputFile } from "./documents/index.ts";
import type { Entry } from "./intake/index.ts";
import { type Explained, explanationOf } from "./report/explanation/explanation.ts";
import { rowIn, wantedBy } from "./report/explanation/place.ts";
import { Reach } from "./report/explanation/reach.ts";

export type Explanation = AuditResult & { figures: Explained[]; remark?: string };

/** `place`: a cell, a sheet, a table or "page 5"; else the whole file. Throws a ConfigError if the file has none such. */
export async function explainFile(file: InputFile, place?: string, rulebook?: Rulebook): Promise<Explanation> {
  const [reach, row, entries] = [new Reach(), rowIn(place ?? ""), [] as Entry[]];
  const result = await auditFile(file, {
    rulebook,
    onRow({ entry }) {
      reach.see(entry);
      if (entry.source.number === row) entries.push(entry);
    },
  });
  const { outcome, record } = result;
  if (!outcome) return { ...result, figures: [] };
  const wanted = place === undefined ? {} : wantedBy(place, outcome, record.pageCount);
  const figures = explanationOf(wanted, outcome, reach, entries);
  return { ...result, figures, remark: wanted.cell ? undefined : reach.remark };
}
