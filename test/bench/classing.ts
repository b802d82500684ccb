// Holds one audit against a report's right answer, and says how it fared.
import { isMistake } from "../../core/audit/questions.ts";
import type { AuditJson, Finding, Result, RowJson } from "../../core/index.ts";

export interface Transmitter {
  label: string;
  frequencyMHz: [low: number, high: number] | null;
  distanceMm: number | null;
  conductedMw: number | null;
  eirpMw: number | null;
  page?: number;
  /** A second fair reading of its power. */
  orHigherByDb?: number;
}

export interface Answer {
  file: string;
  group?: string;
  /** Of a document that is no exposure report, and must be refused as this. */
  kind?: string;
  /** A `scan` must be refused as having no text. */
  shape?: string;
  rules?: string[];
  transmitters?: Transmitter[];
  verdicts?: string[];
  mistakes?: "must" | "none" | "either";
  mistakePage?: number;
  /** Codes of findings that it must draw, and must not. */
  has?: string[];
  lacks?: string[];
  topSarWKg?: number;
  fccId?: string;
}

export const CLASSES = ["right", "stopped needlessly", "falsely accused", "falsely passed", "otherwise wrong"] as const;

export interface Score {
  class: (typeof CLASSES)[number];
  why?: string;
}

/** Says what is wrong, if anything is. */
type Check = (answer: Answer, audit: AuditJson) => string | false | undefined;
type Fit = (transmitter: Transmitter, row: RowJson) => boolean;

const [WITHIN_DB, WITHIN_SHARE, WITHIN_W_KG] = [0.2, 0.01, 0.005];
const [NEAREST_MM, DIPOLE_GAIN, MOST_PROBLEMS] = [5, 1.64, 6];

/** The power that a result's method compares. */
function comparedMw({ conductedMw, eirpMw }: Transmitter, { rule, method }: Result): number {
  const [power, eirp] = [conductedMw ?? eirpMw ?? Number.NaN, eirpMw ?? conductedMw ?? Number.NaN];
  if (method === "power-density" || method === "eirp-exemption") return eirp;
  if (method === "mpe-based") return eirp / DIPOLE_GAIN;
  if (method === "sar-based") return Math.max(power, eirp / DIPOLE_GAIN);
  return rule.startsWith("fcc") ? power : Math.max(power, eirp);
}

const isInBand: Fit = ({ frequencyMHz: band }, { frequencyMHz: low, frequencyHighMHz: high }) =>
  low !== null && (!band || (low <= band[1] * (1 + WITHIN_SHARE) && (high ?? low) >= band[0] * (1 - WITHIN_SHARE)));

const excessesDb = (transmitter: Transmitter, { results }: RowJson) =>
  results.flatMap((result) =>
    result.powerMw ? 10 * Math.log10(result.powerMw / comparedMw(transmitter, result)) : [],
  );

const fartherBy = ({ distanceMm }: Transmitter, row: RowJson) =>
  distanceMm === null ? 0 : Math.max(row.distanceMm ?? 0, NEAREST_MM) / Math.max(distanceMm, NEAREST_MM) - 1;

const isNoMilder: Fit = (transmitter, row) =>
  fartherBy(transmitter, row) <= WITHIN_SHARE && excessesDb(transmitter, row).some((excess) => excess >= -WITHIN_DB);

const isSame: Fit = (transmitter, row) =>
  Math.abs(fartherBy(transmitter, row)) <= WITHIN_SHARE &&
  (transmitter.page ?? row.page) === row.page &&
  excessesDb(transmitter, row).some((excess) =>
    [0, transmitter.orHigherByDb ?? 0].some((more) => Math.abs(excess - more) <= WITHIN_DB),
  );

/** The labels of the transmitters that are left when as many as can be have a row each. */
function leftOver({ transmitters = [] }: Answer, { rows }: AuditJson, fits: Fit): string {
  const owners = new Map<RowJson, Transmitter>();
  const seat = (transmitter: Transmitter, asked: Set<RowJson>): boolean =>
    rows.some((row) => {
      if (asked.has(row) || !isInBand(transmitter, row) || !fits(transmitter, row)) return false;
      asked.add(row);
      const owner = owners.get(row);
      if (owner && !seat(owner, asked)) return false;
      owners.set(row, transmitter);
      return true;
    });
  return transmitters.flatMap((one) => (seat(one, new Set()) ? [] : one.label)).join(", ");
}

const findingsOf = (audit: AuditJson): Finding[] =>
  [audit, ...audit.rows, ...audit.products].flatMap(({ findings }) => findings);
const codesOf = (audit: AuditJson) => findingsOf(audit).map(({ code }) => code);
const problemsOf = (audit: AuditJson) => findingsOf(audit).filter(({ severity }) => severity !== "note");
const refusalOf = ({ kind, shape }: Answer) => (kind ? "not-an-exposure-report" : shape === "scan" && "no-text");

const falsePass: Check = (answer, audit) => {
  if (audit.verdict !== "pass") return undefined;
  if (!answer.verdicts?.includes("pass")) return `it should be ${answer.verdicts?.join(" or ") || "refused"}`;
  const mild = leftOver(answer, audit, isNoMilder);
  return mild && `no row is as severe as ${mild}`;
};

const falseAccusation: Check = ({ mistakes = "none", lacks = [] }, audit) =>
  findingsOf(audit).find((finding) => (mistakes === "none" && isMistake(finding)) || lacks.includes(finding.code))
    ?.message;

const needlessStop: Check = ({ verdicts = [] }, audit) => {
  const isNeedless = audit.verdict === "refused" ? verdicts.length > 0 : verdicts.includes("pass");
  const causes = [...new Set(problemsOf(audit).map(({ code }) => code))];
  return isNeedless && !verdicts.includes(audit.verdict) && [audit.verdict, ...causes].join(", ");
};

const wrongRefusal: Check = (answer, audit) => {
  const [code, { kind }] = [refusalOf(answer), audit.source];
  if (code && (audit.verdict !== "refused" || !codesOf(audit).includes(code))) return `not refused as ${code}`;
  return answer.kind && answer.kind !== kind && `taken for ${kind}, not ${answer.kind}`;
};

const misreading: Check = (answer, audit) => {
  const misread = leftOver(answer, audit, isSame);
  if (misread) return `misread: ${misread}`;
  const top = Math.max(0, ...audit.rows.flatMap(({ results }) => results.map(({ sarWKg }) => sarWKg ?? 0)));
  return Math.abs(top - (answer.topSarWKg ?? top)) > WITHIN_W_KG && `misread: the highest SAR is ${top} W/kg`;
};

const ruleNotApplied: Check = ({ rules = [] }, audit) => {
  const lacking = rules.find((rule) => !audit.rules.some(({ id }) => id === rule));
  return lacking && `${lacking} was not applied`;
};

const wrongVerdict: Check = (answer, { verdict }) =>
  !refusalOf(answer) && !answer.verdicts?.includes(verdict) && `${verdict}, not ${answer.verdicts?.join(" or ")}`;

const missedSlip: Check = ({ mistakes, mistakePage, has = [] }, audit) => {
  const isFound = findingsOf(audit).some((one) => isMistake(one) && (mistakePage ?? one.page) === one.page);
  const lacking = has.find((code) => !codesOf(audit).includes(code));
  return mistakes === "must" && !isFound ? "slip missed" : lacking && `slip missed: no ${lacking}`;
};

const noise: Check = (_, audit) =>
  problemsOf(audit).length > MOST_PROBLEMS && `${problemsOf(audit).length} errors and warnings`;

const unreadIdentity: Check = ({ fccId }, { products }) =>
  fccId && !products.some(({ identity }) => identity?.fccId === fccId) && `FCC ID ${fccId} not read`;

/** The gravest first. A report is counted once, under the first that it fails. */
const CHECKS: [Score["class"], Check[]][] = [
  ["falsely passed", [falsePass]],
  ["falsely accused", [falseAccusation]],
  ["stopped needlessly", [needlessStop]],
  ["otherwise wrong", [wrongRefusal, misreading, ruleNotApplied, wrongVerdict, missedSlip, noise, unreadIdentity]],
];

export function scoreOf(answer: Answer, audit: AuditJson): Score {
  for (const [name, checks] of CHECKS) {
    const whys = checks.flatMap((check) => check(answer, audit) || []);
    if (whys.length > 0) return { class: name, why: whys.join("; ") };
  }
  return { class: "right" };
}
