import { randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Answers, rulebookOf, withAnswers } from "../../core/audit/rulebook.ts";
import { hashOf } from "../../core/audit-file.ts";
import { ConfigError } from "../../core/rules/config-error.ts";
import { saveAnswers } from "../store/answers.ts";
import { isLabName, reportKey, UPLOADS, uploadPathOf } from "../store/keys.ts";
import type { S3Store } from "../store/s3-store.ts";
import { deployed } from "./deployed.ts";
import { fetchReports, hasAnswer } from "./fetch-reports.ts";
import { type AnswerFlags, answersIn } from "./pairs.ts";
import { indented, openingOf } from "./summary.ts";
import { EXIT, exitFor, printable, progressBar } from "./terminal.ts";

interface Flags extends AnswerFlags {
  wait?: boolean;
  lab?: string;
  folder: string;
  by?: string;
  out: string;
  timeout: string;
  stack: string;
}

/** Each look is a listing, which costs as much as a write. So the pauses grow. */
const POLL_MS = { first: 1000, longest: 10_000, growth: 1.2 };

/** Each file's path below uploads/. Throws if one is missing, would be ignored, or shares its name with another. */
export function pathsFor(files: readonly string[], folder = ""): string[] {
  const folders = folder.split("/").filter((name) => name && name !== ".");
  if (folders.includes("..")) throw new ConfigError(`--folder must lie below uploads/, and "${folder}" does not`);
  const paths = files.map((file) => [...folders, basename(file)].join("/"));
  files.forEach((file, i) => {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new ConfigError(`${file} is not a file`);
    if (!uploadPathOf(UPLOADS + paths[i]))
      throw new ConfigError(`${file} is a lock or system file, and would not be audited`);
    if (paths.indexOf(paths[i] as string) < i)
      throw new ConfigError(`two files are named ${basename(file)}, and one would replace the other`);
  });
  return paths;
}

/** Undefined without the flags: earlier answers for the same bytes then stay. */
function answersFrom(flags: Flags): Answers | undefined {
  if (!flags.set && !flags.column && !flags.dismiss && flags.kind === undefined) {
    if (flags.by)
      throw new ConfigError("--by says who gave --set, --column, --dismiss or --kind, and needs one of them");
    return undefined;
  }
  const answers = { ...answersIn(flags), by: flags.by };
  withAnswers(rulebookOf(), answers);
  return answers;
}

async function waitFor(store: S3Store, paths: string[], ticket: string, flags: Flags): Promise<number> {
  let exit: number = EXIT.pass;
  const [waiting, bar] = [new Set(paths), progressBar("auditing")];
  const deadline = Date.now() + Number(flags.timeout) * 1000;
  for (let pause = POLL_MS.first; waiting.size > 0 && Date.now() < deadline; pause *= POLL_MS.growth) {
    await sleep(Math.min(pause, POLL_MS.longest, Math.max(0, deadline - Date.now())));
    for (const path of waiting) {
      if (await hasAnswer(store, path, ticket)) {
        const { verdict, provisos, saved } = await fetchReports(store, path, flags.out);
        exit = Math.max(exit, exitFor(verdict));
        bar.clear();
        process.stdout.write(openingOf(path, verdict, provisos) + indented([`Saved ${saved.join(", ")}`]));
      } else if ((await store.head(UPLOADS + path))?.ticket !== ticket) {
        exit = EXIT.refused;
        bar.clear();
        process.stderr.write(`rfaudit: ${printable(path)} was replaced or deleted before it was audited\n`);
      } else continue;
      waiting.delete(path);
    }
    bar.update(1 - waiting.size / paths.length);
  }
  bar.clear();
  for (const path of waiting)
    process.stderr.write(
      `rfaudit: no report of ${printable(path)} yet. It will be at ${printable(store.locate(reportKey(path, "xlsx")))}\n`,
    );
  return waiting.size > 0 ? EXIT.refused : exit;
}

export async function run(files: string[], flags: Flags): Promise<number> {
  if (flags.lab !== undefined && !isLabName(flags.lab))
    throw new ConfigError(`--lab takes a lab's name, such as lab-a, not "${flags.lab}"`);
  const [paths, answers] = [pathsFor(files, `${flags.lab ?? ""}/${flags.folder}`), answersFrom(flags)];
  if (!(Number(flags.timeout) > 0)) throw new ConfigError("--timeout takes a number of seconds");
  const { store } = await deployed(flags.stack);
  const [ticket, sending] = [flags.wait ? randomUUID() : undefined, progressBar("uploading")];
  for (const [i, file] of files.entries()) {
    const path = paths[i] as string;
    const onProgress = (fraction: number) => sending.update((i + fraction) / files.length);
    // The answers go first, so that these bytes are never audited without them.
    if (answers) await saveAnswers(store, path, { ...answers, sha256: await hashOf(file) });
    await store.put(UPLOADS + path, { path: file }, undefined, { ticket, onProgress });
    sending.clear();
    process.stderr.write(`Sent ${printable(store.locate(UPLOADS + path))}\n`);
    onProgress(1);
  }
  sending.clear();
  return ticket ? waitFor(store, paths, ticket, flags) : EXIT.pass;
}
