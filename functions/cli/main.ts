#!/usr/bin/env node
import module from "node:module";
import { Command, CommanderError } from "commander";
import { ConfigError } from "../../core/rules/config-error.ts";
import { VERSION } from "../../core/version.ts";
import { addAuditCommand } from "./audit-command.ts";
import { collect, examples, lazily } from "./commands.ts";
import { addExplainCommand } from "./explain-command.ts";
import { addServeCommand } from "./serve-command.ts";
import { EXIT, printable } from "./terminal.ts";

// The commands load their code when they run. Node 22 and later keep it compiled for the next time.
module.enableCompileCache?.();

const program = new Command("rfaudit")
  .description("Audits labs' RF exposure reports and spreadsheets, and writes annotated workbooks.")
  .version(VERSION)
  .exitOverride()
  .addHelpText("after", examples("audit lab.xlsx", "template", "recheck --store audits"))
  .addHelpText(
    "after",
    "\nExit status: 0 if all passes, 1 if something does not, 2 for a refused file or wrong usage.",
  );

addAuditCommand(program);
addExplainCommand(program);
addServeCommand(program);

program
  .command("recheck")
  .description("audit what is new or stale, and report the verdicts that moved")
  .option("--store <dir>", "a folder with uploads/ and config/ (default: the deployed stack)")
  .option("--stack <name>", "the deployed stack", "RfAudit")
  .option("--as-of <date>", "use the rules of this day, as YYYY-MM-DD")
  .option("--dry-run", "store nothing")
  .option("--json", "print the counts and changes as JSON")
  .addHelpText("after", examples("recheck --store audits", "recheck --store audits --as-of 2027-01-01 --dry-run"))
  .action(lazily(() => import("./recheck.ts")));

program
  .command("upload")
  .description("send files to the deployed stack")
  .argument("<file...>")
  .option("--wait", "wait for the results, and fetch them")
  .option("--lab <name>", "your lab, whose folder the files go to")
  .option("--folder <path>", "where to put the files below uploads/, or below the lab's folder", "")
  .option("--set <name=value>", "supply what the files lack, as for audit", collect)
  .option("--column <heading=meaning>", "say what a heading means, as for audit", collect)
  .option("--dismiss <place=reason>", "set an open figure or a doubt aside, as for audit", collect)
  .option("--kind <kind>", "say what the documents are, as for audit")
  .option("--by <name>", "who gives these answers, for the reports")
  .option("--out <dir>", "where to save the results", "out")
  .option("--timeout <seconds>", "how long to wait", "1200")
  .option("--stack <name>", "the deployed stack", "RfAudit")
  .addHelpText(
    "after",
    examples(
      "upload lab.xlsx --wait",
      "upload *.csv --folder 2027",
      "upload report.pdf --lab lab-a --set distance=20cm --wait",
    ),
  )
  .action(lazily(() => import("./upload.ts")));

program
  .command("rules")
  .description("list the editions, their dates and their unverified figures")
  .option("--json", "print every figure and method as JSON")
  .action(lazily(() => import("./rules.ts")));

program
  .command("template")
  .description("write a blank workbook to fill in")
  .argument("[file]", "where to write it", "rfaudit-template.xlsx")
  .option("--out <file>", "the same")
  .action(lazily(() => import("./template.ts")));

// A reader such as `head` may stop early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.stderr.write(`rfaudit: ${error.message}\n`);
  process.exit(EXIT.refused);
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.pass : EXIT.refused;
  const isExpected =
    error instanceof ConfigError ||
    (error instanceof Error && ("syscall" in error || "$metadata" in error || error.name.startsWith("Credentials")));
  if (!(error instanceof CommanderError))
    process.stderr.write(`rfaudit: ${isExpected ? printable(error.message) : (error as Error).stack}\n`);
}
