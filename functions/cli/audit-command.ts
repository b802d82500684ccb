import type { Command } from "commander";
import { collect, examples, lazily } from "./commands.ts";

export function addAuditCommand(program: Command): void {
  program
    .command("audit")
    .description("audit CSV, XLSX, XLSM, XLS or ODS files")
    .argument("<file...>")
    .option("--rules <ids>", "editions or JSON rule tables, separated by commas (default: fcc-d01)", collect)
    .option("--set <name=value>", "supply what a sheet lacks, such as distance=5mm or gain=0dBi", collect)
    .option("--column <heading=meaning>", 'say what a heading means, such as "Lvl=conducted-power dBm"', collect)
    .option("--dismiss <place=reason>", `set an open figure aside, such as "Sheet1!A7=the supply's rating"`, collect)
    .option("--warn-below <dB>", "warn of a pass with less margin than this")
    .option("--out <file>", "the annotated workbook, or a folder for it (default: FILE.audit.xlsx)")
    .option("--html <file>", "also write the RF exposure report")
    .option("--product <name>", "the one product that the report shows")
    .option("--json", "print the results as JSON; a workbook is then written only with --out")
    .addHelpText(
      "after",
      examples(
        "audit lab.xlsx",
        "audit lab.csv --rules fcc-2021,ised-rss102-6 --set gain=0dBi",
        "audit lab.xlsx --html report.html --product X1",
      ),
    )
    .action(lazily(() => import("./audit.ts")));
}
