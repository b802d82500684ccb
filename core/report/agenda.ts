// What a user has to do about a file: the things to correct, and the questions to answer.
import { CONDITION_IN_DOUBT } from "../audit/conditions/doubts.ts";
import { isMistake, type Question, questionOf } from "../audit/questions.ts";
import type { Finding } from "../intake/index.ts";
import type { FindingGroup } from "./finding-groups.ts";

export interface OpenQuestion {
  finding: Finding;
  /** How many further places the same answer settles, or are not listed. */
  alike: number;
  ask: string;
  answer: string;
}

export interface Agenda {
  /** The lab's mistakes, then the cells that can't be read. */
  corrections: Finding[];
  questions: OpenQuestion[];
  /** With those that are not listed. `others` are the errors and warnings that are neither. */
  counts: { corrections: number; questions: number; others: number };
}

const UNREADABLE = ["missing-value", "missing-unit", "unreadable-value", "out-of-range", "no-stored-result"];
const QUESTIONS_OF_A_KIND = 5;

export const needsCorrection = (finding: Pick<Finding, "code" | "severity">): boolean =>
  finding.severity !== "note" && (isMistake(finding) || UNREADABLE.includes(finding.code));

/** In quotes, for a shell. */
const argument = (text: string) => `'${text.replaceAll("'", "'\\''")}'`;

/** Messages name no flag, since the page shows them too. These are the flags that answer one on the command line. */
export function flagsFor(finding: Finding): string | undefined {
  const { set, dismiss } = questionOf(finding) ?? {};
  if (finding.code === "no-table") return "--column, --set";
  if (set) return `--set ${set.name}=…`;
  return dismiss && `${finding.code === "not-audited" ? "--column, " : ""}--dismiss ${argument(`${dismiss}=…`)}`;
}

function answerTo({ set, dismiss }: Question, { page, code }: Finding): string {
  const inFile = page ? "Have the lab state it in the report" : "State it in the file";
  if (set) return `${inFile}, or audit again with --set ${set.name}=${set.example} (your own value).`;
  const ifSo =
    code === CONDITION_IN_DOUBT ? "evaluate it without that condition" : `${inFile.toLowerCase()} with its transmitter`;
  if (dismiss) return `If so: ${ifSo}. If not, audit again with --dismiss ${argument(`${dismiss}=your reason`)}.`;
  return `${inFile}, and audit it again.`;
}

function questionsOf({ listed, unlisted }: FindingGroup): OpenQuestion[] {
  const all = listed.flatMap(({ finding, places }) => {
    const question = questionOf(finding);
    return question ? { question, finding, places } : [];
  });
  const shown = all.slice(0, all[0]?.question.set ? 1 : QUESTIONS_OF_A_KIND);
  const unshown = all.slice(shown.length).reduce((sum, { places }) => sum + places, unlisted);
  return shown.map(({ question, finding }, i) => ({
    finding,
    alike: i === shown.length - 1 ? unshown : 0,
    ask: question.ask,
    answer: answerTo(question, finding),
  }));
}

export function agendaOf(groups: readonly FindingGroup[]): Agenda {
  const problems = groups.filter(({ severity }) => severity !== "note");
  const total = (some: FindingGroup[]) => some.reduce((sum, { listed, unlisted }) => sum + listed.length + unlisted, 0);
  const wrong = problems.filter(needsCorrection).sort((a, b) => Number(isMistake(b)) - Number(isMistake(a)));
  const questions = problems.flatMap(questionsOf);
  const others = problems.filter(
    (group) => !needsCorrection(group) && !questions.some(({ finding }) => finding.code === group.code),
  );
  return {
    corrections: wrong.flatMap(({ listed }) => listed.map(({ finding }) => finding)),
    questions,
    counts: { corrections: total(wrong), questions: questions.length, others: total(others) },
  };
}
