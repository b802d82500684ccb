// A PDF, open in PDFium. It is only read: nothing in it is run, and nothing is saved.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { Extra, Spot } from "../book.ts";
import { spotOf } from "../layout/page.ts";
import { enforce } from "../limits.ts";
import { damaged, encrypted } from "../refusal.ts";
import { type Annotation, annotationsOf, attachedFile, extrasOf } from "./annotations.ts";
import { drawingOf } from "./drawing.ts";
import type { Page } from "./layers.ts";
import { shownBy } from "./matrix.ts";
import { switchOffHidden } from "./optional-content.ts";
import { floats, loadPdfium, type Pdfium } from "./pdfium.ts";
import { pictureOf } from "./picture.ts";
import { visiblePage } from "./visible.ts";
import { wordsOf } from "./words.ts";

const [PASSWORD, SECURITY] = [4, 5];
const MAY_COPY = 1 << 4;

/** PDFium keeps all that it has parsed, pictures too. After so many bytes the file is opened anew. */
const MOST_KEPT_BYTES = 24 * 1024 * 1024;

/** PDFium would show what it can find of a file that is cut short, and say nothing of the rest. */
function checkEnd(descriptor: number, size: number): void {
  const end = Buffer.alloc(Math.min(size, 1024 * 1024));
  readSync(descriptor, end, 0, end.length, size - end.length);
  const written = end.findLastIndex((byte) => byte > 32) + 1;
  if (!end.subarray(Math.max(0, written - 4096)).includes("%%EOF")) throw damaged("PDF", "it is cut short");
}

export class PdfFile {
  readonly pageCount: number;
  readonly copyRestricted: boolean;
  private glyphs = 0;
  private readonly counted = new Set<number>();
  private keptBytes = 0;
  private handle = 0;
  private readonly pdfium: Pdfium;
  private readonly descriptor: number;
  /** An FPDF_FILEACCESS, through which PDFium reads what it needs. */
  private readonly access: number;

  /** If it throws, the thread is ended, and that closes the file. */
  private constructor(pdfium: Pdfium, descriptor: number) {
    const { call, bytes, callback, view } = pdfium;
    const { size } = fstatSync(descriptor);
    checkEnd(descriptor, size);
    const read = callback((_, position, address, length) => {
      this.keptBytes += length;
      return Number(readSync(descriptor, bytes(address, length), 0, length, position) === length);
    });
    this.pdfium = pdfium;
    this.descriptor = descriptor;
    this.access = call.malloc(12);
    for (const [i, field] of [size, read, 0].entries()) view().setUint32(this.access + 4 * i, field, true);
    this.reopen();
    this.pageCount = call.FPDF_GetPageCount(this.handle);
    this.copyRestricted = (call.FPDF_GetDocUserPermissions(this.handle) & MAY_COPY) === 0;
    enforce("pages", this.pageCount);
  }

  static async open(path: string): Promise<PdfFile> {
    return new PdfFile(await loadPdfium(), openSync(path, "r"));
  }

  /** PDFium is dropped with all its memory. */
  close(): void {
    closeSync(this.descriptor);
  }

  private reopen(): void {
    const { call } = this.pdfium;
    if (this.handle) call.FPDF_CloseDocument(this.handle);
    this.handle = call.FPDF_LoadCustomDocument(this.access, 0);
    this.keptBytes = 0;
    if (!this.handle)
      throw [PASSWORD, SECURITY].includes(call.FPDF_GetLastError()) ? encrypted() : damaged("PDF", "it is damaged");
  }

  private load(number: number): number {
    const page = this.pdfium.call.FPDF_LoadPage(this.handle, number - 1);
    if (!page) throw damaged("PDF", `its page ${number} is damaged`);
    return page;
  }

  /** What was typed onto a page is shown with it. In memory, it is made part of the page. */
  private loadWithAnnotations(number: number): { page: number; annotations: Annotation[] } {
    const { call } = this.pdfium;
    if (this.keptBytes > MOST_KEPT_BYTES) this.reopen();
    const page = this.load(number);
    const annotations = annotationsOf(this.pdfium, page);
    if (!annotations.some(({ role }) => role === "drawn") || call.FPDFPage_Flatten(page, 0) !== 1)
      return { page, annotations };
    call.FPDF_ClosePage(page);
    return { page: this.load(number), annotations };
  }

  attachments(): Extra[] {
    const { pdfium, handle } = this;
    const { call } = pdfium;
    return Array.from(
      { length: call.FPDFDoc_GetAttachmentCount(handle) },
      (_, i) => attachedFile(pdfium, call.FPDFDoc_GetAttachment(handle, i)) ?? [],
    ).flat();
  }

  page(number: number): Page {
    const { pdfium } = this;
    const { call } = pdfium;
    const { page, annotations } = this.loadWithAnnotations(number);
    const frame = {
      page: number,
      turn: 0,
      width: call.FPDF_GetPageWidthF(page),
      height: call.FPDF_GetPageHeightF(page),
    };
    const rotation = call.FPDFPage_GetRotation(page);
    call.FPDF_GetPageBoundingBox(page, pdfium.out);
    const bounds = floats(pdfium, 4);
    const [matrix, whole] = [shownBy(bounds, rotation), { left: 0, top: 0, right: frame.width, bottom: frame.height }];
    const { hidden, untold } = switchOffHidden(pdfium, this.handle, page);
    const drawing = drawingOf(pdfium, page, matrix, whole, hidden);
    const text = call.FPDFText_LoadPage(page);
    const glyphs = call.FPDFText_CountChars(text);
    if (!this.counted.has(number)) this.glyphs += glyphs;
    this.counted.add(number);
    enforce("glyphs on a page", glyphs, `Page ${number}`);
    enforce("glyphs", this.glyphs);
    const words = wordsOf(pdfium, text, bounds, rotation, drawing);
    call.FPDFText_ClosePage(text);
    call.FPDF_ClosePage(page);
    const shown = visiblePage(frame, words, drawing);
    if (words.some(({ word, setting }) => untold.has(setting.object) && !setting.invisible && /\d/.test(word.text)))
      shown.extras.push({ what: "A layer that may be switched off", spot: spotOf(whole, frame) });
    return { ...shown, extras: [...shown.extras, ...extrasOf(annotations, matrix, shown)] };
  }

  picture(number: number, box?: Spot["box"]): Uint8Array {
    const page = this.load(number);
    try {
      return pictureOf(this.pdfium, page, box);
    } finally {
      this.pdfium.call.FPDF_ClosePage(page);
    }
  }
}
