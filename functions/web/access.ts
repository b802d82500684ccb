// Who may see which file. Every path that a request names passes through here.
import { HTTPException } from "hono/http-exception";
import { exceeded, LIMITS } from "../../core/documents/index.ts";
import { isLabName, LONGEST_KEY_BYTES, UPLOADS, uploadPathOf } from "../store/keys.ts";
import { REVIEWERS } from "./contract.ts";
import type { Viewer } from "./shapes.ts";

export const MOST_BYTES = LIMITS["file size"].most;

/** These leave room for our own endings, in a key of 1,024 bytes and in a file name of 255. */
const LONGEST_PATH_BYTES = 900;
const LONGEST_NAME_BYTES = 240;

export const refuse = (status: HTTPException["status"], message: string): HTTPException =>
  new HTTPException(status, { message });

export function viewerIn(groups: string[], name: string): Viewer {
  const viewer = { name, labs: groups.filter(isLabName).sort(), seesAll: groups.includes(REVIEWERS) };
  if (!viewer.seesAll && viewer.labs.length === 0)
    throw refuse(403, `${name} belongs to no lab. Ask whoever invited you to add you to one, and sign in again.`);
  return viewer;
}

/** Each ends in a slash, so that lab-a's is not also lab-ab's. */
export const prefixesOf = ({ seesAll, labs }: Viewer): string[] => (seesAll ? [""] : labs.map((lab) => `${lab}/`));

export const maySee = (viewer: Viewer, path: string): boolean =>
  prefixesOf(viewer).some((prefix) => path.startsWith(prefix));

/** A path is taken as it is spelt. One that a disk or a URL would read as another is refused, and never tidied. */
export function readablePath(viewer: Viewer, path = ""): string {
  if (path.split(/[/\\]/).some((part) => /^[. ]*$/.test(part)) || /[\0\p{Cs}]/u.test(path))
    throw refuse(400, "That is no file's name: a part of it is empty, only dots, or no text.");
  if (!maySee(viewer, path)) throw refuse(403, "That is outside your lab's folder.");
  if (Buffer.byteLength(UPLOADS + path) > LONGEST_KEY_BYTES) throw refuse(400, "That name is too long.");
  if (uploadPathOf(UPLOADS + path) === undefined)
    throw refuse(400, "That is a lock file or one of the system's, and no report.");
  return path;
}

export function writablePath(viewer: Viewer, given: string | undefined): string {
  const path = readablePath(viewer, given);
  // S3 would replace `${filename}`, so that a form for this key could write others.
  if (/[\p{Cc}\\\u202a-\u202e\u2066-\u2069]|\$\{/u.test(path))
    throw refuse(400, "A name can't hold a backslash, a control character or ${. Rename the file.");
  const isLong = path.split("/").some((name) => Buffer.byteLength(name) > LONGEST_NAME_BYTES);
  if (isLong || Buffer.byteLength(path) > LONGEST_PATH_BYTES)
    throw refuse(400, `The name is too long: at most ${LONGEST_NAME_BYTES} bytes. Rename the file.`);
  return path;
}

export function checkSize(bytes: number): void {
  if (bytes > MOST_BYTES) throw refuse(413, exceeded("file size").message);
}
