import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { type Rulebook, rulebookOf } from "../../core/audit/rulebook.ts";
import { type AuditResult, auditFile, type WorkbookExtension } from "../../core/audit-file.ts";
import { keyOf } from "../../core/intake/index.ts";
import { FindingGroups } from "../../core/report/finding-groups.ts";
import { ConfigError } from "../../core/rules/config-error.ts";
import type { Edition } from "../../core/rules/edition.ts";
import { didYouMean } from "../../core/rules/suggest.ts";
import { AtomicFile } from "../store/atomic-file.ts";
import { SHOWN_PROBLEMS, summaryOf } from "./summary.ts";
import { EXIT, exitFor, progressBar } from "./terminal.ts";

interface Flags {
  rules?: string[];
  set?: string[];
  column?: string[];
  dismiss?: string[];
  warnBelow?: string;
  out?: string;
  html?: string;
  product?: string;
  json?: boolean;
}

function pairsOf(flag: string, pairs: string[] = []): Record<string, string> {
  return Object.fromEntries(
    pairs.map((pair) => {
      const at = pair.lastIndexOf("=");
      if (at < 1) throw new ConfigError(`${flag} takes a name and a value with = between them, not "${pair}"`);
      return [pair.slice(0, at).trim(), pair.slice(at + 1).trim()];
    }),
  );
}

async function ruleOf(name: string): Promise<string | Edition> {
  if (!/\.json$|[\\/]/i.test(name)) return name;
  const { parseRuleTable } = await import("../../core/rules/user/edition.ts");
  return parseRuleTable(await readFile(name, "utf8"), name);
}

async function rulebookFor(flags: Flags): Promise<Rulebook> {
  const names = (flags.rules ?? []).flatMap((list) => list.split(",")).flatMap((name) => name.trim() || []);
  if (flags.rules && names.length === 0) throw new ConfigError("--rules names no rule");
  const warnBelowMarginDb = flags.warnBelow === undefined ? undefined : Number(flags.warnBelow.replace(/ ?db$/i, ""));
  if (warnBelowMarginDb !== undefined && !(warnBelowMarginDb >= 0))
    throw new ConfigError("--warn-below takes a margin in dB, such as 1");
  const rules = await Promise.all([...new Set(names)].map(ruleOf));
  return rulebookOf({
    rules,
    defaults: pairsOf("--set", flags.set),
    columns: pairsOf("--column", flags.column),
    dismiss: pairsOf("--dismiss", flags.dismiss),
    warnBelowMarginDb,
    origin: "the command line",
  });
}

const statOf = (path: string) => statSync(path, { throwIfNoEntry: false });
const isFolder = (path: string) => /[\\/]$/.test(path) || statOf(path)?.isDirectory() === true;

/** Where a report goes: to the file that a flag names, into the folder that it names, or beside the input. */
const pathFor = (input: string, flag: string | undefined, extension: string) =>
  flag !== undefined && !isFolder(flag) ? flag : join(flag ?? dirname(input), `${basename(input)}.audit.${extension}`);

function checkPaths(files: string[], { out, html, product }: Flags): void {
  for (const file of files) if (!statOf(file)?.isFile()) throw new ConfigError(`${file} is not a file`);
  if (product !== undefined && !html) throw new ConfigError("--product chooses what --html shows, and needs it");
  const targets = files.flatMap((file) => [pathFor(file, out, "xlsx"), ...(html ? [pathFor(file, html, "html")] : [])]);
  if (new Set(targets.map((path) => resolve(path))).size < targets.length)
    throw new ConfigError(
      "two reports would have one name. For several files, give --out and --html a folder, as in --out out/",
    );
  const inputs = new Set(files.map((file) => `${statOf(file)?.dev} ${statOf(file)?.ino}`));
  const clash = targets.find((path) => inputs.has(`${statOf(path)?.dev} ${statOf(path)?.ino}`));
  if (clash) throw new ConfigError(`${clash} is an input, and would be overwritten. Choose another name`);
}

function checkProduct({ outcome }: AuditResult, wanted: string): void {
  const names = [...(outcome?.products() ?? [])].map(({ product }) => product ?? "");
  if (outcome && !names.some((name) => keyOf(name) === keyOf(wanted)))
    throw new ConfigError(`the file has no product "${wanted}".${didYouMean(wanted, names)}`);
}

async function auditOne(path: string, rulebook: Rulebook, flags: Flags): Promise<number> {
  const outputs: AtomicFile[] = [];
  const open = (target: string) => {
    const file = new AtomicFile(target);
    outputs.push(file);
    return file.stream;
  };
  // Excel refuses a workbook whose extension does not say whether it has macros.
  const workbook = (extension: WorkbookExtension) =>
    open(
      pathFor(path, flags.out, extension).replace(/\.xls[xm]$/i, (own) =>
        own.toLowerCase() === `.${extension}` ? own : `.${extension}`,
      ),
    );
  const findings = new FindingGroups(SHOWN_PROBLEMS, 1);
  const bar = progressBar(basename(path));
  try {
    const result = await auditFile(
      { path, name: basename(path) },
      {
        rulebook,
        workbook: flags.json && !flags.out ? undefined : workbook,
        json: flags.json ? process.stdout : undefined,
        html: flags.html ? open(pathFor(path, flags.html, "html")) : undefined,
        product: flags.product,
        onProgress: flags.json && process.stdout.isTTY ? undefined : bar.update,
        onRow: ({ entry }) => findings.add(entry.findings),
      },
    );
    if (flags.product !== undefined) checkProduct(result, flags.product);
    for (const output of outputs) await output.commit();
    bar.clear();
    const stream = flags.json || result.refusal ? process.stderr : process.stdout;
    stream.write(
      summaryOf(
        result,
        findings,
        outputs.map((output) => output.path),
        stream,
      ),
    );
    return exitFor(result.outcome?.verdict ?? "refused");
  } finally {
    bar.clear();
    for (const output of outputs) await output.discard();
  }
}

export async function run(files: string[], flags: Flags): Promise<number> {
  const rulebook = await rulebookFor(flags);
  checkPaths(files, flags);
  let exit: number = EXIT.pass;
  for (const file of files) exit = Math.max(exit, await auditOne(file, rulebook, flags));
  return exit;
}
