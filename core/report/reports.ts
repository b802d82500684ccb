// Opens the reports that were asked for.
import type { Writable } from "node:stream";
import type { Book } from "../documents/index.ts";
import type { Finding, SheetSurvey } from "../intake/index.ts";
import { JsonReport, refusalJson } from "./json.ts";
import { type AuditRecord, type Report, send } from "./report.ts";

export type WorkbookExtension = "xlsx" | "xlsm";

export interface Destinations {
  /** Opens the workbook's destination. A workbook with macros must be named `.xlsm`. */
  workbook?: (extension: WorkbookExtension) => Writable;
  json?: Writable;
  html?: Writable;
  /** The exhibit as a Word document. */
  docx?: Writable;
  /** The one product that the exhibit is to show. */
  product?: string;
}

// exceljs and the plotting library are slow to load, and not every caller wants what they make.
const loadWorkbook = () => import("./workbook/workbook-report.ts");
const loadExhibit = () => import("./exhibit/exhibit-report.ts");

export async function openReports(
  book: Book,
  surveys: readonly SheetSurvey[],
  record: AuditRecord,
  destinations: Destinations,
): Promise<Report[]> {
  const { workbook, json, html, docx } = destinations;
  const reports: Report[] = [];
  if (workbook) {
    const destination = workbook(book.workbook?.hasMacros ? "xlsm" : "xlsx");
    reports.push(await (await loadWorkbook()).workbookReport(book, surveys, record, destination));
  }
  if (json) reports.push(new JsonReport(record, surveys, json));
  if (html || docx) reports.push(new (await loadExhibit()).ExhibitReport(record, destinations));
  return reports;
}

export async function reportRefusal(
  record: AuditRecord,
  refusal: Finding,
  { workbook, json, html, docx }: Destinations,
): Promise<void> {
  if (workbook) await (await loadWorkbook()).writeRefusalWorkbook(record, refusal, workbook("xlsx"));
  if (json) await send(json, refusalJson(record, refusal));
  if (html || docx) await (await loadExhibit()).writeRefusalExhibit(record, refusal, { html, docx });
}
