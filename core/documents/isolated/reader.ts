import { Worker } from "node:worker_threads";
import type { Book } from "../book.ts";
import { exceeded, LIMITS } from "../limits.ts";
import { damaged, Refusal } from "../refusal.ts";
import { type Contents, type Message, type Source, THREAD_URL, type View } from "./thread.ts";

const TICKS_A_SECOND = 4;

/** A file that can't be opened, or a module that does not load, is not the fault of the document. */
function causeOf(error: NodeJS.ErrnoException, { format }: Source, page: number): Error {
  if (error.code === "ERR_WORKER_OUT_OF_MEMORY") return exceeded("memory for a document");
  if (error.syscall || error.code?.includes("MODULE") || error.name === "SyntaxError") return error;
  return damaged(format, `${page ? `its page ${page}` : "it"} is damaged (${String(error.message).slice(0, 200)})`);
}

/** Asks the thread one thing at a time. A thread that fails or overruns is ended, and the next request starts another. */
class Reader {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private closed = false;
  private readonly source: Source;

  constructor(source: Source) {
    this.source = source;
  }

  ask<T extends Contents | Uint8Array>(view?: View): Promise<T> {
    const answer = this.queue.then(() => this.send(view));
    this.queue = answer.catch(() => this.stop());
    return answer as Promise<T>;
  }

  private start(): Worker {
    const worker = new Worker(new URL(THREAD_URL), {
      workerData: { documentToRead: this.source },
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: 256, maxYoungGenerationSizeMb: 16 },
    });
    return worker.on("error", () => {});
  }

  private send(view: View | undefined): Promise<Contents | Uint8Array> {
    if (this.closed) throw new Error("The document is closed.");
    this.worker ??= this.start();
    const { worker } = this;
    let [page, ticks, ticksOfPage] = [0, 0, 0];
    let timer: NodeJS.Timeout;
    let listeners: { message(message: Message): void; error(error: Error): void; exit(): void };
    return new Promise<Contents | Uint8Array>((resolve, reject) => {
      // Ticks are counted, and no clock is read, so that time in which the process was frozen does not count.
      timer = setInterval(() => {
        if (++ticks > LIMITS["time for a document"].most * TICKS_A_SECOND) reject(exceeded("time for a document"));
        if (++ticksOfPage > LIMITS["time for a page"].most * TICKS_A_SECOND)
          reject(exceeded("time for a page", page ? `Page ${page}` : undefined));
      }, 1000 / TICKS_A_SECOND);
      listeners = {
        message(message) {
          if ("page" in message) [page, ticksOfPage] = [message.page, 0];
          else if ("answer" in message) resolve(message.answer);
          else reject(new Refusal(message.refusal.code, message.refusal.message));
        },
        error: (error) => reject(causeOf(error, this.source, page)),
        exit: () => reject(causeOf(new Error("its reader stopped"), this.source, page)),
      };
      for (const [event, listener] of Object.entries(listeners)) worker.on(event, listener);
      worker.postMessage(view);
    }).finally(() => {
      clearInterval(timer);
      for (const [event, listener] of Object.entries(listeners)) worker.off(event, listener);
      worker.unref();
    });
  }

  private stop(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  close(): void {
    this.closed = true;
    this.stop();
  }
}

/** Reads a document in a thread of its own, within the limits on time and memory. */
export async function openDocument(source: Source): Promise<Book> {
  const reader = new Reader(source);
  const close = () => reader.close();
  const { pieces, pageCount, copyRestricted = false } = await reader.ask<Contents>();
  if (source.format !== "PDF") {
    close();
    const description = source.format === "DOCX" ? source.format : `${source.format} in ${source.encoding}`;
    return { description, sheets: [], document: { pieces, copyRestricted }, close };
  }
  // A page that could not be drawn is not tried again.
  const failures = new Map<number, Promise<Uint8Array>>();
  const pictureOf = (view: View) => {
    const picture = failures.get(view.page) ?? reader.ask<Uint8Array>(view);
    picture.catch(() => failures.set(view.page, picture));
    return picture;
  };
  const document = { pieces, copyRestricted, pictureOf, pageOf: (page: number) => pictureOf({ page }) };
  return { description: `PDF, ${pageCount} ${pageCount === 1 ? "page" : "pages"}`, sheets: [], document, close };
}
