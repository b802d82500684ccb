// `node test/bench/growth.ts`: crowded files at two sizes, each audited in a cold process. This tree must be built.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { notedRows, smallSheets, statedPowers } from "./crowded.ts";
import { measure, medians } from "./measure.ts";

const [ROUNDS, MOST_SECONDS, MOST_GROWTH] = [3, 8, 12];

const FILES = [
  ["rows, a power below each", 2000, "csv", (count) => notedRows(count, { notes: "power" })],
  ["rows, mixed notes after them", 2000, "csv", (count) => notedRows(count, { notes: "mixed", after: true })],
  ["rows, open figures after them", 2000, "csv", (count) => notedRows(count, { notes: "unknown", after: true })],
  ["paragraphs with a radio's power", 1000, "txt", (count) => statedPowers(count)],
  ["sheets with titles and notes", 250, "xlsx", (count) => smallSheets(count, { notes: "mixed", results: true })],
] as const;

/** Prints the figures, and returns whether every target holds. */
export async function growth() {
  const folder = mkdtempSync(join(tmpdir(), "rfaudit-growth-"));
  const audit = (path) => () =>
    measure(["dist/functions/cli/main.js", "audit", path, "--out", join(folder, "out.xlsx"), "--json"]);
  let holds = true;
  try {
    for (const [label, count, extension, make] of FILES) {
      const pathOf = (size) => join(folder, `${size}.${extension}`);
      const sizes = [count / 10, count];
      for (const size of sizes) writeFileSync(pathOf(size), await make(size));
      const [tenth, { cpu, mb, exit }] = await medians(sizes.map(pathOf).map(audit), ROUNDS);
      const times = cpu / tenth.cpu;
      console.log(
        `${`${count} ${label}`.padEnd(46)} ${cpu.toFixed(2).padStart(7)} s CPU ${mb.toFixed(0).padStart(5)} MB  ${times.toFixed(1)} × a tenth of it  exit ${exit}`,
      );
      holds &&= exit < 2 && cpu < MOST_SECONDS && times <= MOST_GROWTH;
    }
    return holds;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (import.meta.main && !(await growth())) process.exitCode = 1;
