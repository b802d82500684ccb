// `node test/bench/against-release.ts [csv] [xlsx] [million]`: this tree and release 1, side by side.
// Release 1 is built from git. RFAUDIT_RELEASE_1 names the folder of one that is built already.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { measure, medians } from "./measure.ts";
import { writePortfolio } from "./portfolio.ts";

const RELEASE_1 = "9ee0203";
const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
const ROUNDS = 3;

const build = (root) => execFileSync("npm", ["run", "-s", "build"], { cwd: root, stdio: "inherit" });

/** It runs on this tree's libraries, so that only our own code differs. */
function builtRelease(folder) {
  const root = join(folder, "release");
  mkdirSync(root);
  execFileSync("git", ["archive", "--output", join(folder, "release.tar"), RELEASE_1], { cwd: PROJECT });
  execFileSync("tar", ["-xf", join(folder, "release.tar"), "-C", root]);
  symlinkSync(join(PROJECT, "node_modules"), join(root, "node_modules"), "junction");
  build(root);
  return root;
}

async function inputOf(folder, rows, format) {
  const [csv, xlsx] = [join(folder, `${rows}.csv`), join(folder, `${rows}.xlsx`)];
  await writePortfolio(csv, rows);
  if (format === "XLSX") await measure([join(PROJECT, "test/bench/rivals.ts"), "to-xlsx", csv, xlsx]);
  return format === "XLSX" ? xlsx : csv;
}

/** `most` is the share of release 1's CPU, or the megabytes, that this tree may take. */
const PARTS = {
  csv: [{ rows: 100_000, format: "CSV", most: { share: 1 } }],
  xlsx: [{ rows: 100_000, format: "XLSX", most: { share: 0.75 } }],
  million: ["CSV", "XLSX"].map((format) => ({ rows: 1_000_000, format, most: { mb: 256 } })),
};

/** Prints the figures, and returns whether every target holds. This tree must be built. */
export async function againstRelease(parts = Object.keys(PARTS)) {
  const folder = mkdtempSync(join(tmpdir(), "rfaudit-against-"));
  let allHold = true;
  try {
    const release = process.env.RFAUDIT_RELEASE_1 ?? builtRelease(folder);
    for (const { rows, format, most } of parts.flatMap((part) => PARTS[part])) {
      const input = await inputOf(folder, rows, format);
      const jobs = [PROJECT, release].map((root) => async () => {
        const run = await measure([
          join(root, "dist/functions/cli/main.js"),
          "audit",
          input,
          "--out",
          join(folder, "out.xlsx"),
        ]);
        if (run.exit > 1) throw new Error(`${root} did not audit ${input}:\n${run.stderr}`);
        return run;
      });
      const [now, then] = await medians(jobs, most.share ? ROUNDS : 1);
      const share = now.cpu / then.cpu;
      const holds = most.share ? share <= most.share : now.mb <= most.mb;
      const figures = ({ cpu, mb }) => `${cpu.toFixed(2)} s CPU, ${mb.toFixed(0)} MB`;
      console.log(`${rows.toLocaleString("en")} rows, ${format}: ${figures(now)}; release 1: ${figures(then)}`);
      const target = most.share
        ? `${share.toFixed(2)} × release 1's CPU (must: ${most.share})`
        : `${now.mb.toFixed(0)} MB (must: ${most.mb})`;
      console.log(`${holds ? "holds " : "MISSED"}  ${target}\n`);
      allHold &&= holds;
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
  return allHold;
}

if (import.meta.main) {
  build(PROJECT);
  const named = process.argv.slice(2);
  if (!(await againstRelease(named.length > 0 ? named : undefined))) process.exitCode = 1;
}
