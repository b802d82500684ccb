// The files that this tab hands in. They go on while the user looks at another screen.
import { useEffect, useState } from "preact/hooks";
import type { FileDetail, FileItem, Ticket } from "../shapes.ts";
import { call, Fault, json, pause, unreachable, withQuery } from "./api.ts";
import { SOON_MS } from "./use-load.ts";

export interface Upload {
  path: string;
  file: File;
  /** The share that has been sent. */
  sent: number;
  /** How it stands, once it is stored. */
  item?: FileItem;
  /** Why it was not stored. */
  fault?: Fault;
}

const AT_ONCE = 3;
const MOST_WATCHED = 50;
const LARGE_BYTES = 1024 * 1024;

let uploads: Upload[] = [];
const queue: Upload[] = [];
const sending = new Set<string>();
const listeners = new Set<() => void>();
let isWatching = false;

function change(upload?: Upload, fields?: Partial<Upload>): void {
  if (upload) Object.assign(upload, fields);
  for (const listener of listeners) listener();
}

/** `fetch` tells nothing of an upload's progress. */
function transfer({ url, fields }: Ticket, upload: Upload): Promise<void> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open(fields ? "POST" : "PUT", url);
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => change(upload, { sent: total > 0 ? loaded / total : 0 });
    request.onerror = () =>
      upload.file
        .slice(0, 1)
        .arrayBuffer()
        .then(unreachable, () => new Fault("It can't be read. If it is a folder, drop the files that are in it.", 400))
        .then(reject);
    request.onload = () => {
      const { status, response } = request;
      if (status < 300) resolve();
      else reject(new Fault(response?.error ?? `The store did not take it (${status}).`, status));
    };
    const form = new FormData();
    for (const [name, value] of Object.entries(fields ?? {})) form.append(name, value);
    form.append("file", upload.file);
    request.send(fields ? form : upload.file);
  });
}

/** The first look at a large report takes a while, so it is taken before the user asks. */
async function readAhead(path: string): Promise<void> {
  const { auditId } = await json<FileDetail>(withQuery("/api/file", { path }));
  if (auditId) await call(withQuery("/api/report", { path, audit: auditId }));
}

async function watch(): Promise<void> {
  if (isWatching) return;
  isWatching = true;
  const waiting = () => uploads.filter(({ item }) => item?.status === "waiting").slice(0, MOST_WATCHED);
  for (let watched = waiting(), ms = SOON_MS / 4; watched.length > 0; watched = waiting()) {
    const paths = watched.map(({ path }) => path);
    const items = await json<FileItem[]>("/api/standings", "POST", { paths }).catch(() => undefined);
    for (const upload of items ? watched : []) {
      const item = items?.find(({ path }) => path === upload.path);
      change(upload, { item, fault: item ? undefined : new Fault("It was removed before its audit.", 0) });
      if (item?.auditedAt && upload.file.size > LARGE_BYTES) readAhead(upload.path).catch(() => {});
    }
    await pause(ms);
    ms = Math.min(ms * 1.2, 3 * SOON_MS);
  }
  isWatching = false;
}

async function send(upload: Upload): Promise<void> {
  const { path, file } = upload;
  try {
    await transfer(await json<Ticket>("/api/uploads", "POST", { path, size: file.size }), upload);
    change(upload, { item: { path, status: "waiting" } });
    watch();
  } catch (fault) {
    change(upload, { fault: fault as Fault });
  }
}

/** Two versions of one file go one after the other, so that the later one stays. */
function sendNext(): void {
  while (sending.size < AT_ONCE) {
    const next = queue.findIndex(({ path }) => !sending.has(path));
    const [upload] = next < 0 ? [] : queue.splice(next, 1);
    if (!upload) return;
    sending.add(upload.path);
    send(upload).then(() => {
      sending.delete(upload.path);
      sendNext();
    });
  }
}

export function handIn(files: { path: string; file: File }[]): void {
  const added = files.map((one, i): Upload => {
    const isTwice = files.findIndex(({ path }) => path === one.path) < i;
    return {
      ...one,
      sent: 0,
      fault: isTwice ? new Fault("Another of these files has the same name.", 400) : undefined,
    };
  });
  uploads = [...added, ...uploads.filter(({ path }) => !added.some((one) => one.path === path))];
  queue.push(...added.filter(({ fault }) => !fault));
  change();
  sendNext();
}

export const isAudited = ({ item }: Upload): boolean => item !== undefined && item.status !== "waiting";

export function forget(which: (upload: Upload) => boolean): void {
  uploads = uploads.filter((upload) => !which(upload));
  change();
}

export function useUploads(): Upload[] {
  const [, setRound] = useState(0);
  useEffect(() => {
    const listener = () => setRound((round) => round + 1);
    listeners.add(listener);
    listener();
    return () => void listeners.delete(listener);
  }, []);
  return uploads;
}

addEventListener("beforeunload", (event) => {
  if (sending.size > 0) event.preventDefault();
});
