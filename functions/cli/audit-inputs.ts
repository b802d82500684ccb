// The files below a folder that are to be audited.
import { closeSync, type Dirent, openSync, readdirSync, readSync, realpathSync } from "node:fs";
import { basename, join, posix, resolve } from "node:path";
import { type Input, statOf } from "./audit-one.ts";

const AUDITED = /\.(?:[ct]sv|txt|md|markdown|pdf|docx|xls[xmb]?|ods|eml|mht|mhtml)$/i;
/** How PDF, RTF, TIFF, office files and archives begin. Like a mail, each may be a report or hold one, so none is skipped. */
const SIGNATURES = ["%PDF-", "{\\rtf", "II*\0", "MM\0*", "PK\x03\x04", "\xd0\xcf\x11\xe0", "Rar!", "7z\xbc\xaf"];
/** Our own reports, hidden files, and the lock files of office programs. */
const UNSEEN = /\.audit\.\w+$|^\.|^~\$|^node_modules$|^__MACOSX$/i;

export interface Found {
  inputs: Input[];
  /** The names of the files of other kinds. */
  others: string[];
  /** What could not be looked into, and why. */
  closed: { name: string; message: string }[];
}

function mayHoldReport(path: string): boolean {
  const [file, start] = [openSync(path, "r"), Buffer.alloc(8)];
  try {
    readSync(file, start);
  } finally {
    closeSync(file);
  }
  return SIGNATURES.some((signature) => start.toString("latin1").startsWith(signature));
}

/** Files that are named are taken whatever their kind. Links are followed, and nothing is taken twice. */
export function inputsIn(paths: string[]): Found {
  const found: Found = { inputs: [], others: [], closed: [] };
  const seen = new Set<string>();
  const byName = (a: Dirent, b: Dirent) => (a.name < b.name ? -1 : 1);
  const visit = (path: string, name: string, isNamed: boolean) => {
    try {
      const real = realpathSync(path);
      if (seen.has(real)) return;
      const stat = statOf(real);
      if (stat?.isDirectory()) {
        seen.add(real);
        for (const entry of readdirSync(path, { withFileTypes: true }).sort(byName))
          if (!UNSEEN.test(entry.name)) visit(join(path, entry.name), posix.join(name, entry.name), false);
      } else if (stat?.isFile() && (isNamed || AUDITED.test(name) || mayHoldReport(real))) {
        seen.add(real);
        found.inputs.push({ path, name });
      } else found.others.push(name);
    } catch (error) {
      found.closed.push({ name: name || path, message: (error as Error).message });
    }
  };
  for (const path of paths) visit(path, paths.length > 1 ? basename(resolve(path)) : "", true);
  return found;
}
