// What a state remembers of its last audits, so that a change report knows which two to compare.
import type { AuditHead } from "../../core/report/json-reader.ts";
import { headOf, historyOf } from "../store/history.ts";
import { reportKey } from "../store/keys.ts";
import type { Store } from "../store/store.ts";
import type { State } from "./state.ts";

export interface Mark {
  auditId: string;
  /** In ms. It rises along a trail, whatever the clocks say. */
  at: number;
  /** Of the rules, without the answers. */
  fingerprint: string;
  /** For each market, a digest of every verdict. Where two are equal, nothing moved. */
  verdicts?: Record<string, string>;
  /** Its user asked for it, by an edit or an answer, and expects verdicts to move. */
  isExpected?: boolean;
}

const LONGEST_TRAIL = 4;

const markOf = ({ auditId, auditedAt = "" }: Pick<AuditHead, "auditId" | "auditedAt">): Mark => ({
  auditId,
  at: Date.parse(auditedAt) || 0,
  fingerprint: auditId.slice(auditId.indexOf("-") + 1),
});

/** A state of release 1 knows only its newest audit. */
export const trailOf = (state: State | undefined): Mark[] =>
  state?.trail ?? (state?.auditId ? [markOf({ auditId: state.auditId, auditedAt: state.summary?.auditedAt })] : []);

/** A change of rules is news, whoever comes upon it. So is an edit that only a re-check found. */
export function extended(trail: Mark[], mark: Mark, isRecheck: boolean): Mark[] {
  const last = trail.at(-1);
  if (last?.auditId === mark.auditId) return trail;
  const isExpected = !last || (!isRecheck && last.fingerprint === mark.fingerprint);
  const kept = isExpected && last?.isExpected ? trail.slice(0, -1) : trail;
  const marks = [...kept, { ...mark, at: Math.max(mark.at, (last?.at ?? 0) + 1), isExpected }];
  // The first stays, for an upload that no report has seen yet.
  return marks.toSpliced(1, Math.max(0, marks.length - LONGEST_TRAIL));
}

/** The audit since which there is news: the one last reported, or one that its user has asked for since. */
export function baselineOf(trail: Mark[], reported = trail[0] as Mark): Mark {
  const later = trail.filter(({ at }) => at > reported.at);
  const news = later.findIndex(({ isExpected }) => !isExpected);
  return (news < 0 ? later.at(-1) : later[news - 1]) ?? reported;
}

export const mayHaveMoved = (before: Mark, after: Mark): boolean =>
  before.auditId !== after.auditId &&
  (!before.verdicts ||
    !after.verdicts ||
    Object.entries(after.verdicts).some(([market, digest]) => (before.verdicts?.[market] ?? digest) !== digest));

/** The trail of an upload whose state is lost, from its history. Undefined if there is no sign that it ever had one. */
export async function restoredTrail(store: Store, path: string, isDamaged: boolean): Promise<Mark[] | undefined> {
  const published = await headOf(store, reportKey(path, "json"));
  if (!published && !isDamaged) return undefined;
  const audits: AuditHead[] = (await historyOf(store, path, LONGEST_TRAIL)).reverse();
  // A report that says that the audit failed has no hash, and is not in the history.
  if (published?.sha256) audits.push(published);
  return audits.reduce<Mark[]>((trail, audit) => extended(trail, markOf(audit), false), []);
}
