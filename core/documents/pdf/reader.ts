import type { Spot } from "../book.ts";
import type { FileContents } from "../isolated/thread.ts";
import { PdfFile } from "./file.ts";
import { contentsOfPages } from "./pages.ts";

/** A thread reads one file at a time, and keeps it open for pictures. */
let opened: PdfFile | undefined;

async function fileAt(path: string): Promise<PdfFile> {
  opened ??= await PdfFile.open(path);
  return opened;
}

export function closePdf(): void {
  opened?.close();
  opened = undefined;
}

export async function readPdf(path: string, progress: (page: number) => void): Promise<FileContents> {
  const file = await fileAt(path);
  const { pageCount, copyRestricted } = file;
  const { pieces, extras } = contentsOfPages(pageCount, (page) => {
    progress(page);
    return file.page(page);
  });
  return { pieces, extras: [...extras, ...file.attachments()], pageCount, copyRestricted };
}

export const pictureIn = async (path: string, page: number, box?: Spot["box"]): Promise<Uint8Array> =>
  (await fileAt(path)).picture(page, box);
