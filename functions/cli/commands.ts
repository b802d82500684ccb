// What the definitions of the commands share.
import type { Command } from "commander";

export const collect = (value: string, earlier: string[] = []) => [...earlier, value];
export const examples = (...lines: string[]) => `\nExamples:\n${lines.map((line) => `  rfaudit ${line}`).join("\n")}`;

/** The flags that bear on how a file is read. */
export const withReadingFlags = (command: Command): Command =>
  command
    .option(
      "--rules <ids>",
      "editions or JSON rule tables, separated by commas (default: those that a report names, else fcc-d01)",
      collect,
    )
    .option("--set <name=value>", "supply what a file lacks, such as distance=5mm or gain=0dBi", collect)
    .option("--column <heading=meaning>", 'say what a heading means, such as "Lvl=conducted-power dBm"', collect)
    .option(
      "--dismiss <place=reason>",
      `set an open figure or a doubt aside, such as "Sheet1!A7=the supply's rating"`,
      collect,
    )
    .option("--kind <kind>", "say what a document is: exposure-report audits one that was refused as something else");

/** Loads a command only when it runs, so that none pays for another's libraries. */
export const lazily =
  <Arguments extends unknown[]>(load: () => Promise<{ run(...args: Arguments): Promise<number> }>) =>
  async (...args: Arguments) => {
    process.exitCode = await (await load()).run(...args);
  };
