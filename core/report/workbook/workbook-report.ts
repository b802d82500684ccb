import type { Writable } from "node:stream";
import type { AuditedLine, Outcome } from "../../audit/audit.ts";
import type { Book } from "../../documents/index.ts";
import type { Finding, SheetSurvey } from "../../intake/index.ts";
import { FindingGroups } from "../finding-groups.ts";
import type { AuditRecord, Report } from "../report.ts";
import { Element } from "../xlsx/markup.ts";
import { Patcher, writePages } from "../xlsx/patcher.ts";
import { isSelected } from "../xlsx/worksheet.ts";
import { AnnotatedSheet } from "./annotated-sheet.ts";
import { conditionsPage } from "./conditions-page.ts";
import { findingsPage } from "./findings-page.ts";
import { readingPage } from "./reading-page.ts";
import { SaidOnce } from "./result-cells.ts";
import { rulesPage } from "./rules-page.ts";
import { shellFor } from "./shell.ts";
import { simultaneousPage } from "./simultaneous-page.ts";
import { productsPage, refusalPage, summaryPage } from "./summary-page.ts";

const [MOST_PROBLEMS, MOST_NOTES] = [50, 10];

const SIGNATURE_DROPPED: Finding = {
  code: "signature-dropped",
  severity: "note",
  message:
    "The workbook is digitally signed. Our additions would void the signature, so the annotated copy has none. Keep the original.",
};

/** A sheet with no results is copied as it is, unless it is selected or bears an earlier audit's marks. */
function staysAsItIs({ sections, accounts, sheet }: SheetSurvey, root: Element): boolean {
  const isMarked = sheet.earlier?.columns.size || root.text.includes("rfaudit");
  return (
    sections.length === 0 && !isMarked && !accounts.some(({ kind }) => kind === "not-audited") && !isSelected(root)
  );
}

/** The user's workbook, annotated. */
export async function workbookReport(
  book: Book,
  surveys: readonly SheetSurvey[],
  record: AuditRecord,
  destination: Writable,
): Promise<Report> {
  const { editions } = record.rulebook;
  const host = book.workbook ?? (await shellFor(surveys, !!book.document));
  const patcher = await Patcher.open(host, book.workbook ? (book.earlierSheets ?? []) : [], destination);
  const entries = book.workbook ? host.sheets.filter(({ name }) => !book.earlierSheets?.includes(name)) : host.sheets;
  const findings = new FindingGroups(MOST_PROBLEMS, MOST_NOTES);
  const once = new SaidOnce();
  let sheet: AnnotatedSheet | undefined;

  return {
    remarks: patcher.parts.wasSigned ? [SIGNATURE_DROPPED] : [],
    async beginSheet(survey) {
      const { name = "", part } = entries[surveys.indexOf(survey)] ?? {};
      sheet = undefined;
      if (!part) return;
      const root = new Element((await host.frameOf(part)).xml);
      if (book.workbook && staysAsItIs(survey, root)) return;
      sheet = new AnnotatedSheet(
        patcher,
        survey,
        editions,
        {
          name,
          part,
          root,
          merges: await survey.sheet.merges(),
          isShell: !book.workbook,
          document: book.document,
        },
        once,
      );
      await sheet.begin();
    },
    async write(lines: AuditedLine[]) {
      for (const { audited } of lines) for (const { entry } of audited) findings.add(entry.findings);
      await sheet?.write(lines);
    },
    endSheet: async () => sheet?.end(),
    seeProduct: (product) => findings.add(product.findings),
    async finish(outcome: Outcome) {
      findings.add(outcome.findings);
      const pages = [
        summaryPage(outcome, record, findings.groups),
        findingsPage(findings.groups),
        ...productsPage(outcome, editions),
        ...conditionsPage(outcome),
        ...simultaneousPage(outcome),
        readingPage(outcome),
        rulesPage(editions),
      ];
      await patcher.finish(pages);
    },
  };
}

export const writeRefusalWorkbook = (record: AuditRecord, finding: Finding, destination: Writable): Promise<void> =>
  writePages([refusalPage(finding, record)], destination);
