// `npm run bench [-- PART…]`: measures whole processes side by side. The parts are the keys of PARTS.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { EDITIONS } from "../../core/rules/registry.ts";
import { startLocalAws } from "../../functions/local/local-aws.ts";
import { againstRelease } from "./against-release.ts";
import { documents } from "./documents.ts";
import { growth } from "./growth.ts";
import { measure, medians } from "./measure.ts";
import { oversizeFiles } from "./oversize.ts";
import { page } from "./page.ts";
import { writePortfolio } from "./portfolio.ts";
import { benchStack } from "./stack.ts";

const folder = mkdtempSync(join(tmpdir(), "rfaudit-bench-"));
const path = (name) => join(folder, name);
const megabytes = (name) => (statSync(path(name)).size / 2 ** 20).toFixed(0);
const ours = (input, flags = [], options = {}) =>
  measure(["dist/functions/cli/main.js", "audit", input, "--out", path("out.xlsx"), ...flags], options);
const rival = (name, input, output = "rival.xlsx") => measure(["test/bench/rivals.ts", name, input, path(output)]);
const show = (label, { cpu, wall, mb }, remark = "") =>
  console.log(
    `${label.padEnd(46)} ${cpu.toFixed(2).padStart(7)} s CPU ${wall.toFixed(2).padStart(7)} s ${mb.toFixed(0).padStart(5)} MB  ${remark}`,
  );
const target = (holds, text) => {
  console.log(`${holds ? "holds " : "MISSED"}  ${text}\n`);
  if (!holds) process.exitCode = 1;
};

async function portfolio(rows, rowsPerProduct) {
  await writePortfolio(path(`${rows}.csv`), rows, rowsPerProduct);
  return path(`${rows}.csv`);
}

/** The deployed bundle in a new process, on a real notification from the local S3. */
async function invoke(aws, input, key) {
  await aws.store.put(`uploads/${key}`, { path: input });
  writeFileSync(path("event.json"), JSON.stringify({ Records: await aws.receive("uploads") }));
  const result = await measure(["test/support/invoke.mjs", "dist/lambda", "audit", path("event.json")], {
    env: aws.environment,
  });
  if (!(await aws.store.head(`reports/${key}.audit.json`)))
    throw new Error(`The bundle wrote no report:\n${result.stderr}`);
  return result;
}

const PARTS = {
  async csv() {
    const input = await portfolio(100_000);
    const [us, stream, floor] = await medians(
      [() => ours(input), () => rival("exceljs-stream", input), () => rival("floor", input)],
      3,
    );
    show("100,000 rows, CSV: rfaudit", us);
    show("  exceljs streaming", stream);
    show("  the floor", floor);
    target(
      stream.cpu / us.cpu >= 1.3,
      `${(stream.cpu / us.cpu).toFixed(2)} × as fast as exceljs (must: 1.3); ${(us.cpu / floor.cpu).toFixed(2)} × the floor (aim: 1.3)`,
    );
  },
  async xlsx() {
    await rival("to-xlsx", await portfolio(100_000), "in.xlsx");
    const [us, load] = await medians([() => ours(path("in.xlsx")), () => rival("exceljs-load", path("in.xlsx"))], 3);
    show("100,000 rows, XLSX: rfaudit", us);
    show("  exceljs load and save", load);
    target(load.cpu / us.cpu >= 4, `${(load.cpu / us.cpu).toFixed(2)} × as fast as exceljs (must: 4, aim: 8)`);
  },
  async million() {
    const [small, large] = [await portfolio(100_000), await portfolio(1_000_000)];
    const everything = ["--json", "--html", path("out.html")];
    for (const [label, flags, options] of [
      ["workbook", []],
      ["with JSON and HTML", everything],
      ["the same, read at 15 MB/s", everything, { readMbPerSecond: 15 }],
    ]) {
      const [[tenth], whole] = [
        await medians([() => ours(small, flags, options)], 3),
        await ours(large, flags, options),
      ];
      show(
        `1,000,000 rows, ${label}`,
        whole,
        `workbook ${megabytes("out.xlsx")} MB, JSON ${flags.length > 0 ? (whole.outputBytes / 2 ** 20).toFixed(0) : 0} MB`,
      );
      target(
        whole.mb < 512 && whole.cpu <= 11 * tenth.cpu,
        `${whole.mb.toFixed(0)} MB (must: 512, aim: 256); ${(whole.cpu / tenth.cpu).toFixed(1)} × the CPU of 100,000 (must: 11)`,
      );
    }
  },
  async cold() {
    const [aws, small] = [await startLocalAws(), await portfolio(20)];
    let count = 0;
    const [cold] = await medians([() => invoke(aws, small, `${count++}.csv`)], 7, "wall");
    await aws.store.put("config/policy.json", '{"formatVersion":1}');
    const [withPolicy] = await medians([() => invoke(aws, small, `${count++}.csv`)], 7, "wall");
    show("20 rows, the bundle in a cold process", cold);
    show("  with a policy", withPolicy);
    target(withPolicy.wall < 1, `${cold.wall.toFixed(2)} s and ${withPolicy.wall.toFixed(2)} s (must: 1, aim: 0.4)`);
    await aws.close();
  },
  async deployed() {
    const aws = await startLocalAws();
    show("1,000,000 rows, the bundle", await invoke(aws, await portfolio(1_000_000), "million.csv"));
    await aws.close();
  },
  async limits() {
    let holds = true;
    for (const [label, file] of await oversizeFiles(folder)) {
      const result = await ours(file);
      show(label, result, /limit on ([^:]+)/.exec(result.stderr)?.[1] ?? `exit ${result.exit}`);
      holds &&=
        result.cpu < 10 &&
        result.mb < 512 &&
        (label.startsWith("formatted") ? result.exit === 0 : result.stderr.includes("limit-exceeded"));
    }
    target(holds, "each within 10 CPU seconds and 512 MB");
  },
  async release() {
    target(await againstRelease(), "against release 1");
  },
  async documents() {
    target(await documents(), "documents");
  },
  async growth() {
    target(await growth(), "each under 8 s of CPU, and at most 12 × that of a tenth of it");
  },
  page: () => page(),
  /** It loads the bundle into this process, so it comes after those that start it cold. */
  stack: () => benchStack(),
  /** What the function is sized for. It takes several minutes, so it runs only when named. */
  async largest() {
    const flags = ["--rules", EDITIONS.map(({ id }) => id).join(), "--json", "--html", path("out.html")];
    for (const rowsPerProduct of [40, 1]) {
      const result = await ours(await portfolio(1_048_575, rowsPerProduct), flags);
      show(
        `1,048,575 rows, ${rowsPerProduct} a product, six rules`,
        result,
        `workbook ${megabytes("out.xlsx")} MB, JSON ${(result.outputBytes / 2 ** 20).toFixed(0)} MB`,
      );
    }
  },
};

try {
  execFileSync("npm", ["run", "-s", "build"], { stdio: "inherit" });
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
  const named = process.argv.slice(2);
  for (const part of named.length > 0 ? named : Object.keys(PARTS).slice(0, -1)) await PARTS[part]();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
