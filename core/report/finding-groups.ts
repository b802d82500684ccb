import { Causes } from "../audit/causes.ts";
import { detached } from "../documents/index.ts";
import type { Finding, Severity } from "../intake/index.ts";
import { grouped, listed as inWords } from "./words.ts";

/** One cause. */
export interface Listed {
  finding: Finding;
  /** How many rows it stands for. */
  repeats: number;
  /** At how many places it was found. A statement that many rows rest on is one place. */
  places: number;
}

export interface FindingGroup {
  code: string;
  severity: Severity;
  listed: Listed[];
  /** How many more there are. */
  unlisted: number;
}

/** `cells` are the first few of its further places. */
type Kept = Listed & { cells: string[] };
type Growing = Omit<FindingGroup, "listed"> & { listed: Kept[]; causes: Causes<Kept> };

const SEVERITIES: readonly Severity[] = ["error", "warning", "note"];
const MOST_NAMED = 5;

function addRepeat(kept: Kept, { sheet, cell, severity, others }: Finding): void {
  const { finding: first, cells } = kept;
  kept.repeats += 1 + (others?.length ?? 0);
  if (severity === "note" || (sheet === first.sheet && cell === first.cell)) return;
  const name = sheet === first.sheet ? `${cell}` : `${sheet}!${cell}`;
  if (cells.includes(name)) return;
  kept.places++;
  if (cells.length < MOST_NAMED) cells.push(name);
}

function naming({ finding, repeats, places, cells }: Kept): Listed {
  const unnamed = places - 1 - cells.length;
  const names = inWords(unnamed > 0 ? [...cells, `${grouped(unnamed)} more`] : cells);
  const message = names ? `${finding.message} The like holds at ${names}.` : finding.message;
  return { finding: { ...finding, message }, repeats, places };
}

/** Groups findings by their code, and keeps the first few causes of each. */
export class FindingGroups {
  readonly #groups: Record<Severity, Map<string, Growing>> = { error: new Map(), warning: new Map(), note: new Map() };
  readonly #most: Record<Severity, number>;

  constructor(mostProblems: number, mostNotes: number) {
    this.#most = { error: mostProblems, warning: mostProblems, note: mostNotes };
  }

  add(findings: readonly Finding[]): void {
    for (const finding of findings) {
      const { code, severity } = finding;
      const group = this.#groups[severity].get(code) ?? {
        code,
        severity,
        listed: [],
        unlisted: 0,
        causes: new Causes(),
      };
      if (group.listed.length === 0) this.#groups[severity].set(code, group);
      const isFull = group.listed.length >= this.#most[severity];
      const same = isFull && severity !== "note" ? undefined : group.causes.find(finding);
      // A document's problems are folded already, by product.
      if (same && (severity === "note" || !finding.place || finding.place === same.finding.place))
        addRepeat(same, finding);
      else if (isFull) group.unlisted++;
      else this.#list(group, { ...finding, message: detached(finding.message) });
    }
  }

  #list(group: Growing, finding: Finding): void {
    const kept = { finding, repeats: 1 + (finding.others?.length ?? 0), places: 1, cells: [] };
    group.listed.push(kept);
    group.causes.add(finding, kept);
  }

  /** The gravest first. */
  get groups(): FindingGroup[] {
    return SEVERITIES.flatMap((severity) =>
      [...this.#groups[severity].values()].map(({ code, listed, unlisted }) => ({
        code,
        severity,
        listed: listed.map(naming),
        unlisted,
      })),
    );
  }
}
