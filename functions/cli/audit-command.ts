import type { Command } from "commander";
import { collect, examples, lazily } from "./commands.ts";

export function addAuditCommand(program: Command): void {
  program
    .command("audit")
    .description("audit reports (PDF, DOCX, Markdown, text) and spreadsheets (CSV, XLSX, XLSM, XLS, ODS)")
    .argument("<path...>", "files, or folders: all below them is audited, and summed up in a portfolio")
    .option(
      "--rules <ids>",
      "editions or JSON rule tables, separated by commas (default: those that a report names, else fcc-d01)",
      collect,
    )
    .option("--set <name=value>", "supply what a file lacks, such as distance=5mm or gain=0dBi", collect)
    .option("--column <heading=meaning>", 'say what a heading means, such as "Lvl=conducted-power dBm"', collect)
    .option("--dismiss <place=reason>", `set an open figure aside, such as "Sheet1!A7=the supply's rating"`, collect)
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
