import { statSync } from "node:fs";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { hashOf } from "../../core/audit-file.ts";
import { ConfigError } from "../../core/rules/config-error.ts";
import { reportKey, UPLOADS, uploadPathOf } from "../store/keys.ts";
import { deployed } from "./deployed.ts";
import { fetchReports, hasAnswer } from "./fetch-reports.ts";
import { EXIT, exitFor, printable, progressBar, statusWord } from "./terminal.ts";

interface Flags {
  wait?: boolean;
  folder: string;
  out: string;
  timeout: string;
  stack: string;
}

const POLL_MS = 1000;

/** Each file's path below uploads/. Throws if one is missing, would be ignored, or shares its name with another. */
export function pathsFor(files: readonly string[], folder = ""): string[] {
  const paths = files.map((file) => [...folder.split("/").filter(Boolean), basename(file)].join("/"));
  files.forEach((file, i) => {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw new ConfigError(`${file} is not a file`);
    if (!uploadPathOf(UPLOADS + paths[i]))
      throw new ConfigError(`${file} is a lock or system file, and would not be audited`);
    if (paths.indexOf(paths[i] as string) < i)
      throw new ConfigError(`two files are named ${basename(file)}, and one would replace the other`);
  });
  return paths;
}

export async function run(files: string[], flags: Flags): Promise<number> {
  const paths = pathsFor(files, flags.folder);
  if (!(Number(flags.timeout) > 0)) throw new ConfigError("--timeout takes a number of seconds");
  const { store } = await deployed(flags.stack);
  const waiting = new Map<string, { sha256: string; earlier: string | undefined }>();
  const sending = progressBar("uploading");
  for (const [i, file] of files.entries()) {
    const path = paths[i] as string;
    if (flags.wait)
      waiting.set(path, { sha256: await hashOf(file), earlier: (await store.head(reportKey(path, "json")))?.version });
    await store.put(UPLOADS + path, { path: file }, undefined, {
      onProgress: (fraction) => sending.update((i + fraction) / files.length),
    });
    sending.clear();
    process.stderr.write(`Sent ${printable(store.locate(UPLOADS + path))}\n`);
    sending.update((i + 1) / files.length);
  }
  sending.clear();

  let exit: number = EXIT.pass;
  const [bar, deadline] = [progressBar("auditing"), Date.now() + Number(flags.timeout) * 1000];
  while (waiting.size > 0 && Date.now() < deadline) {
    await sleep(POLL_MS);
    for (const [path, { sha256, earlier }] of waiting) {
      if (!(await hasAnswer(store, path, sha256, earlier))) continue;
      const { verdict, saved } = await fetchReports(store, path, flags.out);
      waiting.delete(path);
      exit = Math.max(exit, exitFor(verdict));
      bar.clear();
      process.stdout.write(`${printable(path)}: ${statusWord(verdict)}. Saved ${printable(saved.join(", "))}\n`);
    }
    bar.update(1 - waiting.size / files.length);
  }
  bar.clear();
  for (const path of waiting.keys())
    process.stderr.write(
      `rfaudit: no report of ${printable(path)} yet. It will be at ${printable(store.locate(reportKey(path, "xlsx")))}\n`,
    );
  return waiting.size > 0 ? EXIT.refused : exit;
}
