// `node test/bench/stack.ts [PART…] [--dist DIR]`: the store and its jobs. It needs a build; `--dist` measures another one.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { SIZES } from "../../infra/sizes.ts";
import { policyOf, startWorld } from "../support/world.ts";
import { measure, medians } from "./measure.ts";
import { writePortfolio } from "./portfolio.ts";

const FILES = 200;
/** What release 1 needed for each small file of a re-check. Its deletions count as reads. */
const RELEASE_1 = { writes: 17, reads: 25 };

const show = (label, { cpu, wall, mb }) =>
  console.log(
    `${label.padEnd(46)} ${cpu.toFixed(2).padStart(7)} s CPU ${wall.toFixed(2).padStart(7)} s ${mb.toFixed(0).padStart(5)} MB`,
  );
function target(holds, text) {
  console.log(`${holds ? "holds " : "MISSED"}  ${text}\n`);
  if (!holds) process.exitCode = 1;
}

/** Files of 20 rows, each of another product. */
async function smallFiles(folder, count) {
  await writePortfolio(join(folder, "20.csv"), 20);
  const text = readFileSync(join(folder, "20.csv"), "utf8");
  return Array.from({ length: count }, (_, i) => [`${i}.csv`, text.replaceAll("P000000", `P${i}`)]);
}

const PARTS = {
  /** Counted at the local server, the planner's included. A listing is priced as a write, and a deletion is free. */
  async requests(folder, dist) {
    const world = await startWorld();
    const bundle = await import(pathToFileURL(join(dist, "lambda/index.mjs")).href);
    const counted = async (label, queues) => {
      const counts = { writes: 0, reads: 0, deletions: 0, SQS: 0 };
      const kindOf = ({ method, url }) =>
        !url.startsWith("/rfaudit-")
          ? "SQS"
          : method === "DELETE"
            ? "deletions"
            : method === "PUT" || url.includes("list-type")
              ? "writes"
              : "reads";
      const watched = (handler) => async (event) => {
        world.fault = (request) => void counts[kindOf(request)]++;
        return handler(event).finally(() => (world.fault = () => 0));
      };
      for (const queue of queues) {
        if (queue === "planner") await watched(bundle.planner)({ Records: await world.receiveAll(queue) });
        else while (await world.deliver(queue, watched(bundle.audit), 1));
      }
      const each = Object.entries(counts).map(([kind, count]) => `${(count / FILES).toFixed(1)} ${kind}`);
      console.log(`${label.padEnd(46)} ${each.join(", ")}`);
      return { writes: counts.writes / FILES, reads: (counts.reads + counts.deletions) / FILES };
    };
    for (const [path, text] of await smallFiles(folder, FILES)) await world.store.put(`uploads/${path}`, text);
    await counted("A small file's first audit", ["uploads", "planner"]);
    await world.store.put("config/policy.json", policyOf("fcc-2021"));
    const { writes, reads } = await counted("  in a re-check that moves its verdicts", [
      "planner",
      "rechecks",
      "planner",
    ]);
    const moved = (await world.lastRecheck()).changes.length;
    target(
      moved >= FILES && writes <= RELEASE_1.writes / 2 && reads <= RELEASE_1.reads / 2,
      `at most half of ${RELEASE_1.writes} writes and ${RELEASE_1.reads} reads`,
    );
    await world.close();
  },
  async recheck(folder, dist) {
    mkdirSync(join(folder, "seed/uploads"), { recursive: true });
    for (const [path, text] of await smallFiles(folder, FILES)) writeFileSync(join(folder, "seed/uploads", path), text);
    const recheck = () => {
      rmSync(join(folder, "store"), { recursive: true, force: true });
      cpSync(join(folder, "seed"), join(folder, "store"), { recursive: true });
      return measure([join(dist, "functions/cli/main.js"), "recheck", "--store", join(folder, "store")]);
    };
    show(`${FILES} small files, a local re-check`, (await medians([recheck], 3, "wall"))[0]);
    console.log();
  },
  async planner() {
    const { memoryMb, timeoutSeconds } = SIZES.planner;
    const result = await measure([join(import.meta.dirname, "large-store.ts")]);
    process.stdout.write(result.stderr);
    show("100,000 uploads, all calls of the planner", result);
    target(
      result.exit === 0 && result.mb < memoryMb && result.cpu < timeoutSeconds,
      `within ${memoryMb} MB and ${timeoutSeconds} s`,
    );
  },
};

export async function benchStack(parts = Object.keys(PARTS), dist = "dist") {
  Object.assign(process.env, { POWERTOOLS_LOG_LEVEL: "SILENT", POWERTOOLS_METRICS_DISABLED: "true" });
  const folder = mkdtempSync(join(tmpdir(), "rfaudit-bench-"));
  try {
    for (const part of parts) await PARTS[part](folder, resolve(dist));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (import.meta.main) {
  const { positionals, values } = parseArgs({ allowPositionals: true, options: { dist: { type: "string" } } });
  await benchStack(positionals.length > 0 ? positionals : undefined, values.dist);
}
