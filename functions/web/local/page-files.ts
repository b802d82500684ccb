import { readdir, readFile } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";

/** The page's files by their paths. They are held in memory, so no request names a place on the disk. */
export async function pageFiles(): Promise<Map<string, Uint8Array>> {
  if (import.meta.url.endsWith(".ts")) return (await import("../bundle-page.ts")).bundlePage();
  // The package has the page once, beside the functions that the stack deploys.
  const folder = fileURLToPath(new URL("../../../lambda/page", import.meta.url));
  const files = new Map<string, Uint8Array>();
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files.set(relative(folder, path).replaceAll(sep, "/"), await readFile(path));
  }
  return files;
}
