// Audits one local file as the flags of `audit` say, and writes its reports.
import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { type Rulebook, rulebookOf } from "../../core/audit/rulebook.ts";
import { type AuditOptions, type AuditResult, auditFile, type WorkbookExtension } from "../../core/audit-file.ts";
import { keyOf } from "../../core/intake/index.ts";
import { ConfigError } from "../../core/rules/config-error.ts";
import type { Edition } from "../../core/rules/edition.ts";
import { didYouMean } from "../../core/rules/suggest.ts";
import { AtomicFile } from "../store/atomic-file.ts";
import { type AnswerFlags, answersIn } from "./pairs.ts";

export interface Flags extends AnswerFlags {
  rules?: string[];
  warnBelow?: string;
  out?: string;
  html?: string;
  docx?: string;
  product?: string;
  json?: boolean;
}

export interface Input {
  path: string;
  /** Its path below the folder that it was found in, or else its own name. */
  name: string;
}

async function ruleOf(name: string): Promise<string | Edition> {
  if (!/\.json$|[\\/]/i.test(name)) return name;
  const { parseRuleTable } = await import("../../core/rules/user/edition.ts");
  return parseRuleTable(await readFile(name, "utf8"), name);
}

export async function rulebookFor(flags: Flags): Promise<Rulebook> {
  const names = (flags.rules ?? []).flatMap((list) => list.split(",")).flatMap((name) => name.trim() || []);
  if (flags.rules && names.length === 0) throw new ConfigError("--rules names no rule");
  const warnBelowMarginDb = flags.warnBelow === undefined ? undefined : Number(flags.warnBelow.replace(/ ?db$/i, ""));
  if (warnBelowMarginDb !== undefined && !(warnBelowMarginDb >= 0))
    throw new ConfigError("--warn-below takes a margin in dB, such as 1");
  const rules = await Promise.all([...new Set(names)].map(ruleOf));
  const { set: defaults, columns, dismiss, kind } = answersIn(flags);
  return rulebookOf({ rules, defaults, columns, dismiss, kind, warnBelowMarginDb, origin: "the command line" });
}

export const statOf = (path: string) => statSync(path, { throwIfNoEntry: false });
const isFolder = (path: string): boolean => /[\\/]$/.test(path) || statOf(path)?.isDirectory() === true;

/** Where a report goes: to the file that a flag names, into the folder that it names, or beside the input. */
function pathFor({ path, name }: Input, flag: string | undefined, extension: string): string {
  if (flag === undefined) return join(dirname(path), `${basename(path)}.audit.${extension}`);
  return isFolder(flag) ? join(flag, `${name}.audit.${extension}`) : flag;
}

function checkProduct({ outcome }: AuditResult, wanted: string): void {
  const names = [...(outcome?.products() ?? [])].map(({ product }) => product ?? "");
  if (outcome && !names.some((name) => keyOf(name) === keyOf(wanted)))
    throw new ConfigError(`the file has no product "${wanted}".${didYouMean(wanted, names)}`);
}

/** Either all of its reports are written, or none. */
export async function auditOne(
  input: Input,
  flags: Flags,
  options: AuditOptions,
): Promise<{ result: AuditResult; written: string[] }> {
  const outputs: AtomicFile[] = [];
  const open = (target: string) => {
    const file = new AtomicFile(target);
    outputs.push(file);
    return file.stream;
  };
  // Excel refuses a workbook whose extension does not say whether it has macros.
  const workbook = (extension: WorkbookExtension) =>
    open(
      pathFor(input, flags.out, extension).replace(/\.xls[xm]$/i, (own) =>
        own.toLowerCase() === `.${extension}` ? own : `.${extension}`,
      ),
    );
  const exhibit = (format: "html" | "docx") =>
    flags[format] ? open(pathFor(input, flags[format], format)) : undefined;
  try {
    const result = await auditFile(input, {
      ...options,
      workbook: flags.json && !flags.out ? undefined : workbook,
      html: exhibit("html"),
      docx: exhibit("docx"),
      product: flags.product,
    });
    if (flags.product !== undefined) checkProduct(result, flags.product);
    for (const output of outputs) await output.commit();
    return { result, written: outputs.map((output) => output.path) };
  } finally {
    for (const output of outputs) await output.discard();
  }
}

/** Throws a ConfigError if a report would take the place of another, or of an input. */
export function checkTargets(inputs: Input[], { out, html, docx }: Flags): void {
  const targets = inputs.flatMap((input) => [
    pathFor(input, out, "xlsx"),
    ...(html ? [pathFor(input, html, "html")] : []),
    ...(docx ? [pathFor(input, docx, "docx")] : []),
  ]);
  if (new Set(targets.map((path) => resolve(path))).size < targets.length)
    throw new ConfigError(
      "two reports would have one name. For several files, give --out, --html and --docx a folder, as in --out out/",
    );
  const identityOf = (path: string) => {
    const stat = statOf(path);
    return stat && `${stat.dev} ${stat.ino}`;
  };
  const taken = new Set(inputs.flatMap(({ path }) => identityOf(path) ?? []));
  const clash = targets.find((path) => taken.has(identityOf(path) ?? ""));
  if (clash) throw new ConfigError(`${clash} is an input, and would be overwritten. Choose another name`);
}
