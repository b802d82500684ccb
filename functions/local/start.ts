// `npm start`: the whole path on this machine, from an upload to its reports, with the real handler.
import { open, readFile, stat } from "node:fs/promises";
import { relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { AuditJson } from "../../core/report/json.ts";
import { readStoredAudit } from "../../core/report/json-reader.ts";
import { ConfigError } from "../../core/rules/config-error.ts";
import { fetchReports } from "../cli/fetch-reports.ts";
import { findingLine, openingOf, SHOWN_PROBLEMS } from "../cli/summary.ts";
import { EXIT, printable, statusWord } from "../cli/terminal.ts";
import { pathsFor } from "../cli/upload.ts";
import { readState } from "../jobs/state.ts";
import { auditHandler } from "../lambda/handlers.ts";
import { createRuntime } from "../lambda/runtime.ts";
import { reportKey, UPLOADS } from "../store/keys.ts";
import { startLocalAws } from "./local-aws.ts";

const SAMPLE = fileURLToPath(new URL("../../events/sheets/terminal.csv", import.meta.url));
const OUT = "out";
const SHOWN_ROWS = 25;
/** The problems of a larger report are left to its workbook. */
const MOST_PARSED_BYTES = 16 * 1024 * 1024;

async function printRows(reportPath: string): Promise<void> {
  const stream = (await open(reportPath)).createReadStream();
  let shown = 0;
  for await (const { row, sheet, radio, mode, frequencyMHz, results } of (await readStoredAudit(stream)).items) {
    if (row === undefined) break;
    if (++shown > SHOWN_ROWS) {
      console.log("  The workbook has the other rows.");
      break;
    }
    const verdicts = results.map(
      ({ verdict, marginDb }) =>
        `${statusWord(verdict)}${marginDb === undefined ? "" : `, margin ${marginDb.toFixed(2)} dB`}`,
    );
    const name = printable([...new Set([radio, mode])].filter(Boolean).join(" "));
    console.log(
      `  ${printable(`${sheet} row ${row}`).padEnd(18)} ${name.padEnd(16)} ${`${frequencyMHz ?? "?"} MHz`.padStart(11)}  ${verdicts.join("; ")}`,
    );
  }
  stream.destroy();
}

async function printProblems(reportPath: string): Promise<void> {
  if ((await stat(reportPath)).size > MOST_PARSED_BYTES) return;
  const report: AuditJson = JSON.parse(await readFile(reportPath, "utf8"));
  if (report.verdict === "refused") return;
  const findings = [...report.rows, ...report.products, report].flatMap((part) => part.findings);
  const lines = [...new Set(findings.filter(({ severity }) => severity !== "note").map(findingLine))];
  for (const line of lines.slice(0, SHOWN_PROBLEMS)) console.log(`  ${printable(line)}`);
  if (lines.length > SHOWN_PROBLEMS) console.log("  The workbook has the other problems.");
}

async function start(files: string[]): Promise<void> {
  const paths = pathsFor(files);
  Object.assign(process.env, {
    POWERTOOLS_LOG_LEVEL: process.env.POWERTOOLS_LOG_LEVEL ?? "ERROR",
    POWERTOOLS_METRICS_DISABLED: "true",
  });
  const aws = await startLocalAws();
  try {
    const handler = auditHandler(createRuntime());
    console.error(`S3 and SQS are listening on ${aws.environment.AWS_ENDPOINT_URL}`);
    for (const [i, path] of paths.entries()) {
      await aws.store.put(UPLOADS + path, { path: files[i] as string });
      while (await aws.deliver("uploads", handler));
      if (!(await aws.store.head(reportKey(path, "json"))))
        throw new ConfigError(`the handler failed on ${path}: see its log above`);
      const { verdict, provisos, saved } = await fetchReports(aws.store, path, OUT);
      const reason = (await readState(aws.store, path)).value?.summary?.message;
      process.stdout.write(openingOf(path, verdict, provisos, reason ? [reason] : []));
      await printRows(saved.at(-1) as string);
      await printProblems(saved.at(-1) as string);
      console.log(`  Saved ${printable(saved.map((file) => relative(".", file)).join(", "))}`);
    }
  } finally {
    await aws.close();
  }
}

try {
  // npm runs a script in the project's root, and says where it was called from.
  const named = process.argv.slice(2).map((file) => resolve(process.env.INIT_CWD ?? ".", file));
  await start(named.length > 0 ? named : [SAMPLE]);
} catch (error) {
  if (!(error instanceof ConfigError)) throw error;
  console.error(`rfaudit: ${printable(error.message)}`);
  process.exitCode = EXIT.refused;
}
