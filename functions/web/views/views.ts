// What the page shows of an audit. An audit never changes, so each view is made once and then kept.
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { hashOf } from "../../../core/audit-file.ts";
import { type Book, openBook } from "../../../core/documents/index.ts";
import { knownWords } from "../../../core/intake/index.ts";
import { VERSION } from "../../../core/version.ts";
import { digestOf, historyKey, UPLOADS, VIEWS } from "../../store/keys.ts";
import { download, withScratch } from "../../store/scratch.ts";
import type { Store } from "../../store/store.ts";
import { refuse } from "../access.ts";
import { Recent } from "../recent.ts";
import { type Excerpts, excerptsIn } from "./cells.ts";
import { type ReportView, viewOfReport } from "./report.ts";

export interface Subject {
  path: string;
  auditId: string;
}

/** Raise it when the shape of a view changes. */
const VIEW_REVISION = 2;
/** The views of a smaller report are made more quickly than they are fetched. */
const STORED_FROM_ROWS = 5000;

const findingsIn = ({ findings, head }: ReportView) => [
  ...Object.values(findings).flatMap(({ listed }) => listed),
  ...head.questions.flatMap((question) => question.findings),
];

export class Views {
  readonly #store: Store;
  readonly #reports = new Recent<ReportView>(150_000, ({ products }) => products.length + 2000);
  readonly #excerpts = new Recent<Excerpts>(20);
  readonly #pages = new Recent<Uint8Array>(32 * 2 ** 20, ({ length }) => length);

  constructor(store: Store) {
    this.#store = store;
  }

  /** An upload has one stored view of each kind. One of another audit or release, or a damaged one, is replaced. */
  async #stored<View>(
    kind: string,
    { path, auditId }: Subject,
    make: () => Promise<[View, rows: number]>,
  ): Promise<View> {
    const [key, stamp] = [`${VIEWS}${digestOf(path)}.${kind}.json`, [VERSION, VIEW_REVISION, auditId, path].join()];
    const found = await this.#store.open(key);
    const stored = (found && (await json(found.stream).catch(() => {}))) as { stamp: string; view: View } | undefined;
    if (stored?.stamp === stamp) return stored.view;
    const [view, rows] = await make();
    if (rows >= STORED_FROM_ROWS) await this.#store.put(key, JSON.stringify({ stamp, view }));
    return view;
  }

  report(subject: Subject): Promise<ReportView> {
    const key = historyKey(subject.path, subject.auditId, "json");
    return this.#reports.get(key, () =>
      this.#stored("report", subject, async () => {
        const found = await this.#store.open(key);
        if (!found) throw refuse(404, "The store has no such audit. Hand the file in again.");
        const view = await viewOfReport(found.stream).catch((error) => {
          throw error instanceof SyntaxError ? refuse(422, "The audit's record in the history is damaged.") : error;
        });
        return [view, view.head.rowCount];
      }),
    );
  }

  /** With `sha256`, only if the key still has those bytes. */
  #withBook<Result>(key: string, sha256: string | undefined, use: (book: Book) => Promise<Result>): Promise<Result> {
    return withScratch(async (folder) => {
      const path = join(folder, "book");
      if (!(await download(this.#store, key, path)) || (sha256 && sha256 !== (await hashOf(path))))
        throw refuse(409, "The file has changed since this audit. Load the page again.");
      const book = await openBook({ path, name: key.slice(key.indexOf("/") + 1) }, knownWords);
      return use(book).finally(() => book.close());
    });
  }

  /** A document has cells only in its annotated workbook. A spreadsheet is read itself, which is quicker. */
  excerpts(subject: Subject): Promise<Excerpts> {
    const { path, auditId } = subject;
    return this.#excerpts.get(`${auditId}/${path}`, () =>
      this.#stored("cells", subject, async () => {
        const view = await this.report(subject);
        const gather = (book: Book) => excerptsIn(book, findingsIn(view));
        const excerpts = await this.#withBook(UPLOADS + path, view.head.sha256, (book) =>
          book.document ? this.#withBook(historyKey(path, auditId, "xlsx"), undefined, gather) : gather(book),
        );
        return [excerpts, view.head.rowCount];
      }),
    );
  }

  /** A PDF's page as a PNG. */
  page(subject: Subject, page: number): Promise<Uint8Array> {
    return this.#pages.get(`${page}/${subject.auditId}/${subject.path}`, async () => {
      const view = await this.report(subject);
      if (!findingsIn(view).some((finding) => finding.page === page))
        throw refuse(404, "No finding stands on that page.");
      return this.#withBook(UPLOADS + subject.path, view.head.sha256, async ({ document }) => {
        if (!document?.pageOf) throw refuse(404, "The file has no pages.");
        return document.pageOf(page);
      });
    });
  }
}
