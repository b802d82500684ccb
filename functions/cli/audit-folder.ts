// `rfaudit audit FOLDER`: every file below it, on every core.

import { once } from "node:events";
import { createReadStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { writePortfolio } from "../../core/report/portfolio/portfolio-workbook.ts";
import { count } from "../../core/report/words.ts";
import { ConfigError } from "../../core/rules/config-error.ts";
import { AtomicFile } from "../store/atomic-file.ts";
import { inputsIn } from "./audit-inputs.ts";
import { checkTargets, type Flags, type Input, statOf } from "./audit-one.ts";
import { type Audited, AuditThread, failed } from "./audit-thread.ts";
import { EXIT, exitFor, printable, progressBar } from "./terminal.ts";
import { verdictTable } from "./verdict-table.ts";

const PORTFOLIO = "portfolio.audit.xlsx";
const NOTHING = "holds no spreadsheet or report to audit";

/** With a folder to audit, each of these flags names a folder too. */
function withFolders(flags: Flags): Flags {
  if (flags.product !== undefined) throw new ConfigError("--product goes with files, not with a folder");
  const folderOf = (flag: "out" | "html" | "docx") => {
    const path = flags[flag];
    if (path !== undefined && (statOf(path)?.isFile() || /\.(?:xls[xm]|html?|docx)$/i.test(path)))
      throw new ConfigError(`for a folder, --${flag} takes a folder, as in --${flag} out/`);
    return path && `${path}/`;
  };
  return { ...flags, out: folderOf("out"), html: folderOf("html"), docx: folderOf("docx") };
}

/** The largest files go first, so that no core is left alone with one at the end. */
async function auditAll(
  inputs: Input[],
  flags: Flags,
  jsonPathOf: (index: number) => string | undefined,
): Promise<Audited[]> {
  const waiting = inputs
    .map((input, index) => ({ input, index, size: statOf(input.path)?.size ?? 0 }))
    .sort((a, b) => a.size - b.size);
  const bar = progressBar(count(inputs.length, "file"));
  const results: Audited[] = [];
  let done = 0;
  const work = async () => {
    const thread = new AuditThread(flags);
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      let own = 0;
      const advance = (fraction: number) => {
        done += fraction - own;
        own = fraction;
        bar.update(done / inputs.length);
      };
      results[next.index] = await thread.audit({ input: next.input, jsonPath: jsonPathOf(next.index) }, advance);
      advance(1);
    }
    await thread.close();
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work)).finally(bar.clear);
  return results;
}

/** The threads leave their JSON in files, which are printed in the order of the inputs. */
async function auditAndPrintJson(inputs: Input[], flags: Flags): Promise<Audited[]> {
  const folder = await mkdtemp(join(tmpdir(), "rfaudit-"));
  const jsonPathOf = (index: number) => join(folder, `${index}.json`);
  try {
    const results = await auditAll(inputs, flags, jsonPathOf);
    for (const [index, { status }] of results.entries())
      if (status !== "failed")
        for await (const chunk of createReadStream(jsonPathOf(index)))
          if (!process.stdout.write(chunk)) await once(process.stdout, "drain");
    return results;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export async function auditFolders(paths: string[], given: Flags): Promise<number> {
  const flags = withFolders(given);
  const { inputs, others, closed } = inputsIn(paths);
  if (inputs.length + closed.length === 0) throw new ConfigError(`${paths.join(", ")} ${NOTHING}`);
  checkTargets(inputs, flags);
  const audited = await (flags.json ? auditAndPrintJson(inputs, flags) : auditAll(inputs, flags, () => undefined));
  const results = [...audited, ...closed.map(({ name, message }) => failed(name, message))];
  const stream = flags.json ? process.stderr : process.stdout;
  stream.write(verdictTable(results, others, stream));
  if (!flags.json || flags.out) {
    const portfolio = join(flags.out ?? (paths.length > 1 ? "." : (paths[0] as string)), PORTFOLIO);
    await AtomicFile.write(portfolio, (destination) => writePortfolio(results, destination));
    stream.write(`Wrote ${printable(portfolio)}, and a workbook for each file.\n`);
  }
  const reports = results.filter(({ otherKind }) => !otherKind);
  if (reports.length === 0) throw new ConfigError(`${paths.join(", ")} ${NOTHING}`);
  return reports.reduce<number>((worst, { status }) => Math.max(worst, exitFor(status)), EXIT.pass);
}
