// The whole job for one file: documents → intake → audit → report.
import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";
import { Audit, type Outcome } from "./audit/audit.ts";
import { Places } from "./audit/places.ts";
import { chooserFor } from "./audit/proof/choose.ts";
import { editionsOf } from "./audit/proof/editions.ts";
import type { AuditedRow } from "./audit/result.ts";
import { type Rulebook, rulebookOf } from "./audit/rulebook.ts";
import { type Book, type InputFile, openBook, Refusal } from "./documents/index.ts";
import {
  type Finding,
  isOtherKind,
  kindOf,
  knownWords,
  notAReport,
  type OtherKind,
  surveyBook,
} from "./intake/index.ts";
import type { AuditRecord } from "./report/report.ts";
import { type Destinations, openReports, reportRefusal } from "./report/reports.ts";

export type { WorkbookExtension } from "./report/reports.ts";

export interface AuditOptions extends Destinations {
  /** Default: `fcc-d01`, with nothing supplied. */
  rulebook?: Rulebook;
  /** The file's hash, if the caller has it. */
  sha256?: string;
  /** An ISO time, for the record. */
  auditedAt?: string;
  /** What the caller has to say about the file. They stand in the reports, and change no verdict. */
  findings?: readonly Finding[];
  onRow?: (row: AuditedRow) => void;
  /** Called as rows are audited, with the share that is done. */
  onProgress?: (fraction: number) => void;
}

export type AuditResult = { record: AuditRecord } & (
  | { outcome: Outcome; refusal?: undefined }
  | { outcome?: undefined; refusal: Finding }
);

export const auditIdOf = (sha256: string, { fingerprint }: Rulebook): string => `${sha256.slice(0, 16)}-${fingerprint}`;

/** Of a document that was refused because it is no exposure report, what it is. */
export const otherKindOf = ({ source: { kind } }: AuditRecord): OtherKind | undefined =>
  isOtherKind(kind) ? kind : undefined;

export async function hashOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(chunk);
  return hash.digest("hex");
}

/** Writes the reports of a file that was not audited. */
export async function writeRefusal(
  record: AuditRecord,
  cause: { code: string; message: string },
  options: AuditOptions,
): Promise<AuditResult> {
  const message = [cause, ...(options.findings ?? [])].map((one) => one.message).join(" ");
  const refusal: Finding = { code: cause.code, severity: "error", message };
  await reportRefusal(record, refusal, options);
  return { record, refusal };
}

async function run(book: Book, audit: Audit, record: AuditRecord, options: AuditOptions): Promise<Outcome> {
  const { onRow, onProgress, findings = [] } = options;
  const reports = await openReports(book, audit.surveys, record, options);
  const total = audit.surveys.reduce((sum, { lastRow }) => sum + lastRow, 0);
  let done = 0;
  for (const survey of audit.surveys) {
    for (const report of reports) await report.beginSheet?.(survey);
    for await (const lines of audit.lines(survey)) {
      for (const report of reports) await report.write(lines);
      if (onRow) for (const { audited } of lines) for (const row of audited) onRow(row);
      onProgress?.((done + Math.min(survey.lastRow, lines.at(-1)?.row.number ?? 0)) / total);
    }
    for (const report of reports) await report.endSheet?.();
    done += survey.lastRow;
  }
  const outcome = audit.finish([...findings, ...reports.flatMap((report) => report.remarks ?? [])], (product) => {
    for (const report of reports) report.seeProduct?.(product);
  });
  for (const report of reports) await report.finish(outcome, audit);
  return outcome;
}

/**
 * Audits a file, and writes the reports that were asked for. It does not end their streams.
 * A file that can't be audited is no exception: it gets reports that say why, and `refusal` in the result.
 */
export async function auditFile(file: InputFile, options: AuditOptions = {}): Promise<AuditResult> {
  const { rulebook = rulebookOf(), auditedAt } = options;
  const sha256 = options.sha256 ?? (await hashOf(file.path));
  const record: AuditRecord = {
    source: { name: file.name, sha256 },
    rulebook,
    id: auditIdOf(sha256, rulebook),
    auditedAt,
  };
  let book: Book | undefined;
  let audit: Audit | undefined;
  try {
    // The survey reads every row before anything is written, so a refusal never leaves half a report.
    book = await openBook(file, knownWords);
    record.format = book.description;
    record.pageCount = book.document?.pageCount;
    record.pictureOf = book.document?.pictureOf;
    const found = book.document ? kindOf(book.document) : "spreadsheet";
    const kind = (book.document && rulebook.kind) ?? found;
    record.source.kind = kind;
    if (isOtherKind(kind)) return await writeRefusal(record, notAReport(kind, kind !== found), options);
    const survey = await surveyBook(book, rulebook, chooserFor(rulebook.editions), !isOtherKind(found));
    const { document } = survey;
    if (document && rulebook.under) record.rulebook = rulebook.under(await editionsOf(survey));
    record.id = auditIdOf(sha256, record.rulebook);
    const places = document && (await Places.of(document.sheets));
    record.pageOf = places?.pageOf;
    audit = new Audit(survey, record.rulebook, places);
    return { record, outcome: await run(book, audit, record, options) };
  } catch (error) {
    if (!(error instanceof Refusal) || audit) throw error;
    return await writeRefusal(record, error, options);
  } finally {
    book?.close();
  }
}
