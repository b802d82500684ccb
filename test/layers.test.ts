// Holds the direction of imports: documents → intake → audit → report, and nothing in core knows of AWS.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { inProject } from "./support/files.ts";

const MAY_IMPORT = {
  "core/quantities": [],
  "core/rules": ["core/quantities"],
  "core/documents": [],
  "core/intake": ["core/quantities", "core/documents", "core/rules"],
  "core/audit": ["core/quantities", "core/documents", "core/rules", "core/intake", "core/version.ts"],
  "core/report": ["core/quantities", "core/documents", "core/rules", "core/intake", "core/audit", "core/version.ts"],
  core: [],
  functions: ["core"],
  infra: [
    "functions/lambda/contract.ts",
    "functions/store/keys.ts",
    "functions/web/contract.ts",
    "functions/web/bundle-page.ts",
  ],
};

const sourcesIn = (folder) =>
  readdirSync(inProject(folder), { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => posix.join(folder, name.replaceAll("\\", "/")))
    .map((path) => [path, readFileSync(inProject(path), "utf8")]);

const importsIn = (folder) =>
  sourcesIn(folder).flatMap(([path, text]) =>
    [...text.matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(([, target]) => [
      path,
      posix.join(posix.dirname(path), target),
    ]),
  );

test.each(Object.entries(MAY_IMPORT))("%s imports only itself and %j", (layer, allowed) => {
  const imports = importsIn(layer);
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter(([, target]) => ![layer, ...allowed].some((one) => target.startsWith(one)))).toEqual([]);
});

test("core has no AWS, no clock and no environment", () => {
  const offending = sourcesIn("core").filter(([, text]) =>
    /"@?aws-|process\.|Date\.now|new Date\(\)|Math\.random/.test(text),
  );
  expect(offending.map(([path]) => path)).toEqual([]);
});

const ROOMS = [
  "core/documents",
  "core/intake",
  ...["structure", "lexicon", "link", "derive", "kinds", "identity"].map((room) => `core/intake/${room}`),
];

test.each(ROOMS)("%s is entered by its door alone", (room) => {
  const outside = [...importsIn("core"), ...importsIn("functions")].filter(([path]) => !path.startsWith(`${room}/`));
  const entering = outside.filter(([, target]) => target.startsWith(`${room}/`));
  expect(entering.length).toBeGreaterThan(0);
  expect(entering.filter(([, target]) => target !== `${room}/index.ts`)).toEqual([]);
});
