// `npm run mutate [-- LINES [SEED]]`: mutation testing of link, derive and audit, on a seeded sample of their lines.
// Stryker is fetched on demand and changes the files in place, so run it in a spare checkout. STRYKER names an installed one.
import { execFileSync } from "node:child_process";
import { globSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import * as fc from "fast-check";

const ROOMS = ["core/intake/link", "core/intake/derive", "core/audit"];
const TESTS = [
  "test/core/intake/*.test.ts",
  "test/core/audit/*.test.ts",
  "test/filings/*.test.ts",
  "test/e2e/cases.test.ts",
];
const PACKAGES = ["core", "vitest-runner"].flatMap((name) => ["--package", `@stryker-mutator/${name}@10.1.1`]);
const DECIDES = / [<>]=? |[=!]== |&&|\|\||Math\.m(?:ax|in)|\.(?:some|every|filter)\(| [-+*/] /;
const COMMENT = /^\s*(?:\/\/|\/?\*)/;

const [size = 60, seed = 1] = process.argv.slice(2).map(Number);
const lines = globSync(ROOMS.map((room) => `${room}/**/*.ts`))
  .sort()
  .flatMap((file) =>
    readFileSync(file, "utf8")
      .split("\n")
      .flatMap((line, i) => (DECIDES.test(line) && !COMMENT.test(line) ? `${file}:${i + 1}-${i + 1}` : [])),
  );
const length = Math.min(size, lines.length);
const [mutate] = await fc.sample(fc.shuffledSubarray(lines, { minLength: length, maxLength: length }), {
  seed,
  numRuns: 1,
  unbiased: true,
});
console.log(`${length} of the ${lines.length} lines that compare or calculate`);

mkdirSync("out", { recursive: true });
writeFileSync(
  "out/mutate.vitest.ts",
  `import base from "../vitest.config.ts";
export default { test: { ...base.test, include: ${JSON.stringify(TESTS)}, exclude: ["**/properties.test.ts"] } };`,
);
writeFileSync(
  "out/mutate.json",
  JSON.stringify({
    mutate,
    inPlace: true,
    disableTypeChecks: false,
    testRunner: "vitest",
    vitest: { configFile: "out/mutate.vitest.ts", related: false },
    mutator: { excludedMutations: ["StringLiteral", "Regex", "OptionalChaining", "ObjectLiteral", "ArrayDeclaration"] },
    reporters: ["clear-text", "progress-append-only", "json"],
    clearTextReporter: { logTests: false, reportTests: false },
    jsonReporter: { fileName: "out/mutants.json" },
    timeoutMS: 60_000,
    dryRunTimeoutMinutes: 15,
  }),
);
const [command, ...before] = process.env.STRYKER ? [process.env.STRYKER] : ["npx", "--yes", ...PACKAGES, "stryker"];
execFileSync(command, [...before, "run", "out/mutate.json"], { stdio: "inherit" });
