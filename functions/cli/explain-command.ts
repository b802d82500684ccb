import type { Command } from "commander";
import { examples, lazily, withReadingFlags } from "./commands.ts";

export function addExplainCommand(program: Command): void {
  withReadingFlags(program.command("explain"))
    .description("show how each figure was read: its meaning or excuse, its scope, and the rows that it reached")
    .argument("<file>", "a report or a spreadsheet")
    .argument("[place]", 'a cell, a sheet, a table or a page, such as B7, Text!A3, "Table 2" or "page 5"')
    .addHelpText("after", examples("explain lab.csv", "explain lab.csv B7", 'explain report.pdf "page 5"'))
    .action(lazily(() => import("./explain.ts")));
}
