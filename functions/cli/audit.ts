import { basename } from "node:path";
import type { Rulebook } from "../../core/audit/rulebook.ts";
import { FindingGroups } from "../../core/report/finding-groups.ts";
import { ConfigError } from "../../core/rules/config-error.ts";
import { auditOne, checkTargets, type Flags, type Input, rulebookFor, statOf } from "./audit-one.ts";
import { SHOWN_PROBLEMS, summaryOf } from "./summary.ts";
import { EXIT, exitFor, progressBar } from "./terminal.ts";
import { boundYoungGeneration } from "./young-generation.ts";

async function auditAndSummarize(input: Input, rulebook: Rulebook, flags: Flags): Promise<number> {
  const findings = new FindingGroups(SHOWN_PROBLEMS, 1);
  const bar = progressBar(input.name);
  const { result, written } = await auditOne(input, flags, {
    rulebook,
    json: flags.json ? process.stdout : undefined,
    onProgress: flags.json && process.stdout.isTTY ? undefined : bar.update,
    onRow: ({ entry }) => findings.add(entry.findings),
  }).finally(bar.clear);
  const stream = flags.json || result.refusal ? process.stderr : process.stdout;
  stream.write(summaryOf(result, findings, written, stream));
  return exitFor(result.outcome?.verdict ?? "refused");
}

export async function run(paths: string[], flags: Flags): Promise<number> {
  const rulebook = await rulebookFor(flags);
  const missing = paths.find((path) => !statOf(path)?.isFile() && !statOf(path)?.isDirectory());
  if (missing !== undefined) throw new ConfigError(`${missing} is not a file or a folder`);
  if (paths.some((path) => statOf(path)?.isDirectory()))
    return (await import("./audit-folder.ts")).auditFolders(paths, flags);
  if (flags.product !== undefined && !flags.html && !flags.docx)
    throw new ConfigError("--product chooses what --html or --docx shows, and needs one of them");
  boundYoungGeneration();
  const inputs = paths.map((path) => ({ path, name: basename(path) }));
  checkTargets(inputs, flags);
  let exit: number = EXIT.pass;
  for (const input of inputs) exit = Math.max(exit, await auditAndSummarize(input, rulebook, flags));
  return exit;
}
