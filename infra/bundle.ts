// Bundles the functions. Run as a script, it makes the bundle that the package ships.
import { cpSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, type Plugin } from "esbuild";
import { writePage } from "../functions/web/bundle-page.ts";

const pathOf = (relative: string) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

/** CommonJS libraries call `require`, which an ES module lacks: without this the function dies on load. */
const REQUIRE =
  'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);';

/** Importing one of these runs all its lazy getters, which loads much that we never use. Requiring it does not. */
const requireBuiltins: Plugin = {
  name: "require-builtins",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(node:)?(https?|util|process)$/ }, ({ path, kind }) =>
      kind !== "require-call" ? { path, namespace: "builtin" } : undefined,
    );
    onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};

/** exceljs loads a CSV reader, a zip library and streams, none of which we call. */
const withoutUnused: Plugin = {
  name: "without-unused",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(jszip|readable-stream)$|\/(csv\/csv|zip-stream|stream-buf)$/ }, ({ path, importer }) =>
      importer.includes("exceljs") ? { path, namespace: "unused" } : undefined,
    );
    onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  },
};

/** Files of packages that are read at run time. They are laid where the bundle resolves them, as the sources do. */
const ASSETS = [
  "@embedpdf/pdfium/pdfium.wasm",
  "@resvg/resvg-wasm/index_bg.wasm",
  "dejavu-fonts-ttf/ttf/DejaVuSans.ttf",
];

/**
 * Modules that the package ships with their libraries bundled in. A dependency of docx asks for Node 22, and so is not
 * installed; exceljs would load hundreds of files.
 */
const LIBRARIES = ["core/report/exhibit/docx/library", "core/report/xlsx/library"];

async function bundleLibrary(library: string): Promise<void> {
  await build({
    plugins: [withoutUnused],
    entryPoints: [pathOf(`${library}.ts`)],
    outfile: pathOf(`dist/${library}.js`),
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    minify: true,
    banner: { js: REQUIRE },
    logLevel: "error",
  });
}

/** Small libraries that every audit loads. */
const IN_COMMAND = ["commander", "csv-parse", "fastest-levenshtein", "saxes", "yauzl"];

/** The compiled command in a few files, since loading its 400 modules takes a tenth of a short audit. */
async function bundleCommand(): Promise<void> {
  const { dependencies } = createRequire(import.meta.url)("../package.json");
  await build({
    entryPoints: [pathOf("dist/functions/cli/main.js")],
    outdir: pathOf("dist/functions/cli"),
    allowOverwrite: true,
    // As deep as the module that finds the page's files by its own place.
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    external: [...Object.keys(dependencies).filter((name) => !IN_COMMAND.includes(name)), "esbuild"],
    format: "esm",
    platform: "node",
    target: "node20",
    // The bundled libraries have declared that name already.
    banner: { js: REQUIRE.replaceAll("__createRequire", "__requireFor") },
    logLevel: "error",
  });
}

/** Each is built alone. Together they would be cut into more chunks, which slows a cold start. */
const ENTRY_POINTS: Record<string, string>[] = [
  { index: "functions/lambda/index.ts" },
  { portal: "functions/web/aws/lambda.ts" },
];

export async function bundle(folder = pathOf("dist/lambda")): Promise<string> {
  rmSync(folder, { recursive: true, force: true });
  for (const entryPoints of ENTRY_POINTS) {
    await build({
      plugins: [requireBuiltins, withoutUnused],
      absWorkingDir: pathOf(""),
      entryPoints,
      outdir: folder,
      outExtension: { ".js": ".mjs" },
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      target: "node24",
      mainFields: ["module", "main"],
      minify: true,
      sourcemap: true,
      sourcesContent: false,
      banner: { js: REQUIRE },
      logLevel: "error",
    });
  }
  const { resolve } = createRequire(import.meta.url);
  for (const asset of ASSETS) cpSync(resolve(asset), join(folder, "node_modules", asset));
  await writePage(join(folder, "page"));
  return folder;
}

if (import.meta.main) {
  rmSync(pathOf("dist/functions/cli/chunks"), { recursive: true, force: true });
  await Promise.all([bundle(), ...LIBRARIES.map(bundleLibrary)]);
  await bundleCommand();
}
