// The thread that reads documents, one at a time. Whatever a malformed file does to a parser ends with this thread.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { Spot } from "../book.ts";
import type { Contents } from "../document.ts";
import { withTablesResumed } from "../layout/resumed.ts";
import { noText, onlyUnread, Refusal, type RefusalCode } from "../refusal.ts";
import { pieceCounter } from "./count.ts";

/** This file, whether it runs as source, compiled or bundled. */
export const THREAD_URL = import.meta.url;

export type Source =
  | { format: "PDF"; path: string }
  | { format: "DOCX"; path: string; part: string }
  | { format: "Markdown" | "text"; path: string; encoding: string };

export interface FileContents extends Contents {
  pageCount?: number;
  copyRestricted?: boolean;
}

/** A page, or the part of it around a box. */
export type View = Pick<Spot, "page"> & Partial<Spot>;

/** For the contents of a document, or a picture of it; or to let go of it. */
export type Request = { source: Source; view?: View } | "close";

/** Each request but the last gets one answer or one refusal. Progress is reported with the page that is begun, if there are pages. */
export type Message =
  { page: number } | { answer: FileContents | Uint8Array } | { refusal: { code: RefusalCode; message: string } };

let pdf: typeof import("../pdf/reader.ts") | undefined;

async function pdfReader() {
  pdf ??= await import("../pdf/reader.ts");
  return pdf;
}

async function contentsOf(source: Source, progress: (page?: number) => void): Promise<FileContents> {
  if (source.format === "PDF") return (await pdfReader()).readPdf(source.path, progress);
  if (source.format === "DOCX") return (await import("../docx/reader.ts")).readDocx(source.path, source.part, progress);
  return (await import("../text/reader.ts")).readText(source.path, source.format, source.encoding);
}

function serve(port: MessagePort): void {
  const send = (message: Message) => port.postMessage(message);
  port.on("message", async (request: Request) => {
    if (request === "close") return pdf?.closePdf();
    const { source, view } = request;
    try {
      if (view) return send({ answer: await (await pdfReader()).pictureIn(source.path, view.page, view.box) });
      const contents = await contentsOf(source, (page = 0) => send({ page }));
      const { pieces, extras } = contents;
      pieceCounter()([...pieces, ...extras.map(({ text = "" }) => ({ kind: "paragraph" as const, cells: [text] }))]);
      if (pieces.every((piece) => piece.kind === "picture")) throw onlyUnread(extras) ?? noText();
      send({ answer: { ...contents, pieces: withTablesResumed(pieces) } });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      send({ refusal: { code: error.code, message: error.message } });
    }
  });
}

if (parentPort && workerData?.readsDocuments) serve(parentPort);
