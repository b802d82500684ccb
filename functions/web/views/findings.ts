// Sorts a report's findings into the lab's mistakes, open questions, other problems and notes.
import { isMistake, questionOf } from "../../../core/audit/questions.ts";
import type { Finding } from "../../../core/intake/index.ts";
import { type FindingGroup, FindingGroups } from "../../../core/report/finding-groups.ts";
import type { FindingKind, ListedFinding, OpenQuestion, ReportHead } from "../shapes.ts";

export interface SortedFindings extends Pick<ReportHead, "findingCounts" | "questions" | "unasked"> {
  findings: Record<FindingKind, { listed: ListedFinding[]; unlisted: number }>;
}

/** Of each code. */
const MOST_PROBLEMS = 300;
const MOST_NOTES = 20;
const MOST_QUESTIONS = 30;
const PLACES_A_QUESTION = 3;

const listedIn = ({ listed }: FindingGroup) => listed.map(({ finding, repeats }) => ({ ...finding, repeats }));

function kindOf(group: FindingGroup): FindingKind | "questions" {
  if (group.severity === "note") return "notes";
  if (isMistake(group)) return "mistakes";
  return group.listed.every(({ finding }) => questionOf(finding)) ? "questions" : "problems";
}

/** One question for all findings that one answer settles. Those that can be answered here come first. */
function questionsIn(groups: FindingGroup[]): { all: OpenQuestion[]; unlisted: number } {
  const questions = new Map<string, OpenQuestion>();
  let unlisted = 0;
  for (const group of groups) {
    let last: OpenQuestion | undefined;
    for (const finding of listedIn(group)) {
      const question = questionOf(finding) as OpenQuestion;
      const key = question.dismiss ?? question.set?.name ?? question.ask;
      last = questions.get(key) ?? { ...question, findings: [], more: 0 };
      questions.set(key, last);
      if (last.findings.length < PLACES_A_QUESTION) last.findings.push(finding);
      else last.more++;
    }
    if (last && !last.dismiss) last.more += group.unlisted;
    else unlisted += group.unlisted;
  }
  const rank = ({ set, dismiss }: OpenQuestion) => (set ? 0 : dismiss ? 1 : 2);
  return { all: [...questions.values()].sort((a, b) => rank(a) - rank(b)), unlisted };
}

export class FindingSorter {
  readonly #groups = new FindingGroups(MOST_PROBLEMS, MOST_NOTES);

  add(findings: readonly Finding[]): void {
    this.#groups.add(findings);
  }

  sorted(): SortedFindings {
    const groupsOf = (kind: ReturnType<typeof kindOf>) => this.#groups.groups.filter((group) => kindOf(group) === kind);
    const listOf = (kind: FindingKind) => ({
      listed: groupsOf(kind).flatMap(listedIn),
      unlisted: groupsOf(kind).reduce((sum, { unlisted }) => sum + unlisted, 0),
    });
    const findings = { mistakes: listOf("mistakes"), problems: listOf("problems"), notes: listOf("notes") };
    const total = (kind: FindingKind) => findings[kind].listed.length + findings[kind].unlisted;
    const { all, unlisted } = questionsIn(groupsOf("questions"));
    return {
      findings,
      findingCounts: { mistakes: total("mistakes"), problems: total("problems"), notes: total("notes") },
      questions: all.slice(0, MOST_QUESTIONS),
      unasked: unlisted + Math.max(0, all.length - MOST_QUESTIONS),
    };
  }
}
