import { detached } from "../documents/index.ts";
import type { Finding, Severity } from "../intake/index.ts";

export interface FindingGroup {
  code: string;
  severity: Severity;
  /** Each with the number of rows that it stands for: a note that repeats word for word is listed once. */
  listed: { finding: Finding; repeats: number }[];
  /** How many more there are. */
  unlisted: number;
}

const SEVERITIES: readonly Severity[] = ["error", "warning", "note"];

/** Groups findings by their code, and keeps the first few of each. */
export class FindingGroups {
  readonly #groups = {
    error: new Map<string, FindingGroup>(),
    warning: new Map<string, FindingGroup>(),
    note: new Map<string, FindingGroup>(),
  };
  readonly #most: Record<Severity, number>;

  constructor(mostProblems: number, mostNotes: number) {
    this.#most = { error: mostProblems, warning: mostProblems, note: mostNotes };
  }

  add(findings: readonly Finding[]): void {
    for (const finding of findings) {
      const { code, severity, message, sheet, cell } = finding;
      const group = this.#groups[severity].get(code) ?? { code, severity, listed: [], unlisted: 0 };
      if (group.listed.length === 0) this.#groups[severity].set(code, group);
      const isFull = group.listed.length >= this.#most[severity];
      const same =
        isFull && severity !== "note"
          ? undefined
          : group.listed.find(
              ({ finding: other }) =>
                other.message === message && (severity === "note" || (other.sheet === sheet && other.cell === cell)),
            );
      if (same) same.repeats++;
      else if (isFull) group.unlisted++;
      else group.listed.push({ finding: { ...finding, message: detached(message) }, repeats: 1 });
    }
  }

  /** The gravest first. */
  get groups(): FindingGroup[] {
    return SEVERITIES.flatMap((severity) => [...this.#groups[severity].values()]);
  }
}
