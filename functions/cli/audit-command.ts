import type { Command } from "commander";
import { examples, lazily, withReadingFlags } from "./commands.ts";

export function addAuditCommand(program: Command): void {
  withReadingFlags(program.command("audit"))
    .description("audit reports (PDF, DOCX, Markdown, text) and spreadsheets (CSV, XLSX, XLSM, XLS, ODS)")
    .argument("<path...>", "files, or folders: all below them is audited, and summed up in a portfolio")
    .option("--warn-below <dB>", "warn of a pass with less margin than this")
    .option("--out <file>", "the annotated workbook, or a folder for it (default: FILE.audit.xlsx)")
    .option("--html <file>", "also write the RF exposure report")
    .option("--docx <file>", "also write the RF exposure report for Word")
    .option("--product <name>", "the one product that the report shows")
    .option("--json", "print the results as JSON; a workbook is then written only with --out")
    .addHelpText(
      "after",
      examples(
        "audit report.pdf",
        "audit filings/ --out out/",
        "audit lab.csv --rules fcc-2021,ised-rss102-6 --set gain=0dBi",
        "audit lab.xlsx --html report.html --product X1",
      ),
    )
    .action(lazily(() => import("./audit.ts")));
}
