// The thread that reads one PDF. Whatever a malformed file does to PDFium ends with this thread.
import { parentPort, workerData } from "node:worker_threads";
import type { Spot } from "../book.ts";
import type { Piece } from "../document.ts";
import { Refusal, type RefusalCode } from "../refusal.ts";

/** This file, whether it runs as source, compiled or bundled. */
export const THREAD_URL = import.meta.url;

export interface Contents {
  pieces: Piece[];
  pageCount: number;
  copyRestricted: boolean;
}

/** A page, or the part of it around a box. */
export type View = Pick<Spot, "page"> & Partial<Spot>;

/** Each request gets one answer or one refusal. Pages are reported as they are begun. */
export type Message =
  { page: number } | { answer: Contents | Uint8Array } | { refusal: { code: RefusalCode; message: string } };

async function serve(path: string, port: NonNullable<typeof parentPort>): Promise<void> {
  const [{ PdfFile }, { piecesOfPages }] = await Promise.all([import("./file.ts"), import("./pages.ts")]);
  const send = (message: Message) => port.postMessage(message);
  let file: Awaited<ReturnType<typeof PdfFile.open>> | undefined;
  function* pagesOf(opened: NonNullable<typeof file>) {
    for (let page = 1; page <= opened.pageCount; page++) {
      send({ page });
      yield opened.page(page);
    }
  }
  port.on("message", async (view: View | undefined) => {
    try {
      file ??= await PdfFile.open(path);
      const { pageCount, copyRestricted } = file;
      send({
        answer: view
          ? file.picture(view.page, view.box)
          : { pieces: piecesOfPages(pagesOf(file)), pageCount, copyRestricted },
      });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      send({ refusal: { code: error.code, message: error.message } });
    }
  });
}

if (parentPort && typeof workerData?.pdfToRead === "string") void serve(workerData.pdfToRead, parentPort);
