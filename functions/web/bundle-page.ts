// Makes the page's files: for the package and the stack, and at each start of `rfaudit serve` from the sources.
import { mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

const PLAIN_FILES = ["index.html", "icon.svg"];

async function samplePaths(): Promise<string[]> {
  const own = (await readdir(pathOf("samples"))).map((name) => pathOf(`samples/${name}`));
  return [...own, ...["terminal.csv", "gateway.pdf"].map((name) => pathOf(`../../events/sheets/${name}`))];
}

/** The content of each file, by its path in the page. */
export async function bundlePage(): Promise<Map<string, Uint8Array>> {
  const samples = await samplePaths();
  const { outputFiles } = await build({
    entryPoints: [pathOf("page/main.tsx"), pathOf("page/main.css")],
    outdir: pathOf("page"),
    write: false,
    bundle: true,
    // The library for signing in is loaded only where there is a sign-in.
    splitting: true,
    format: "esm",
    target: "es2022",
    jsx: "automatic",
    jsxImportSource: "preact",
    define: { SAMPLES: JSON.stringify(samples.map((path) => basename(path))) },
    minify: true,
    logLevel: "error",
  });
  const files = new Map<string, Uint8Array>(outputFiles.map(({ path, contents }) => [basename(path), contents]));
  for (const name of PLAIN_FILES) files.set(name, await readFile(pathOf(`page/${name}`)));
  for (const path of samples) files.set(`samples/${basename(path)}`, await readFile(path));
  return files;
}

export async function writePage(folder: string): Promise<void> {
  for (const [name, content] of await bundlePage()) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), content);
  }
}
