import type { Worker } from "node:worker_threads";
import type { Book } from "../book.ts";
import { exceeded } from "../limits.ts";
import { damaged, Refusal } from "../refusal.ts";
import type { FileContents, Message, Request, Source, View } from "./thread.ts";
import { endThread, releaseThread, takeThread } from "./threads.ts";
import { watch } from "./watch.ts";

/** A file that can't be opened, or a module that does not load, is not the fault of the document. */
function causeOf(error: NodeJS.ErrnoException, { format }: Source, page: number): Error {
  if (error.code === "ERR_WORKER_OUT_OF_MEMORY") return exceeded("memory for a document");
  if (error.syscall || error.code?.includes("MODULE") || error.name === "SyntaxError") return error;
  return damaged(format, `${page ? `its page ${page}` : "it"} is damaged (${String(error.message).slice(0, 200)})`);
}

function answerOf(worker: Worker, source: Source, view: View | undefined): Promise<FileContents | Uint8Array> {
  let done = () => {};
  return new Promise<FileContents | Uint8Array>((resolve, reject) => {
    const time = watch(worker, reject);
    const listeners = Object.entries({
      message(message: Message) {
        if ("page" in message) time.begin(message.page);
        else if ("answer" in message) resolve(message.answer);
        else reject(new Refusal(message.refusal.code, message.refusal.message));
      },
      error: (error: Error) => reject(causeOf(error, source, time.page)),
      exit: () => reject(causeOf(new Error("its reader stopped"), source, time.page)),
    });
    done = () => {
      time.stop();
      for (const [event, listener] of listeners) worker.off(event, listener);
      worker.unref();
    };
    for (const [event, listener] of listeners) worker.on(event, listener);
    worker.postMessage({ source, view } satisfies Request);
  }).finally(() => done());
}

/** Asks a thread one thing at a time. A thread that fails or overruns is ended, and the next request takes another. */
class Reader {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private closed = false;
  private readonly source: Source;

  constructor(source: Source) {
    this.source = source;
  }

  ask<T extends FileContents | Uint8Array>(view?: View): Promise<T> {
    const answer = this.queue.then(async () => {
      if (this.closed) throw new Error("The document is closed.");
      this.worker ??= await takeThread();
      return answerOf(this.worker, this.source, view).catch((error) => {
        this.leave(endThread);
        throw error;
      });
    });
    this.queue = answer.catch(() => {});
    return answer as Promise<T>;
  }

  private leave(how: (worker: Worker) => void): void {
    if (this.worker) how(this.worker);
    this.worker = undefined;
  }

  close(): void {
    this.closed = true;
    void this.queue.then(() => this.leave(releaseThread));
  }
}

/** Reads a document in a thread of its own, within the limits on time and memory. */
export async function openDocument(source: Source): Promise<Book> {
  const reader = new Reader(source);
  const close = () => reader.close();
  const { pieces, extras, pageCount, copyRestricted = false } = await reader.ask<FileContents>();
  if (source.format !== "PDF") {
    close();
    const description = source.format === "DOCX" ? source.format : `${source.format} in ${source.encoding}`;
    return { description, sheets: [], document: { pieces, extras, copyRestricted }, close };
  }
  // A page that could not be drawn is not tried again.
  const failures = new Map<number, Promise<Uint8Array>>();
  const pictureOf = (view: View) => {
    const picture = failures.get(view.page) ?? reader.ask<Uint8Array>(view);
    picture.catch(() => failures.set(view.page, picture));
    return picture;
  };
  const document = {
    pieces,
    extras,
    copyRestricted,
    pageCount,
    pictureOf,
    pageOf: (page: number) => pictureOf({ page }),
  };
  return { description: `PDF, ${pageCount} ${pageCount === 1 ? "page" : "pages"}`, sheets: [], document, close };
}
