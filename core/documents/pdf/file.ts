// A PDF, open in PDFium. It is only read: nothing in it is run, and nothing is saved.
import { open } from "node:fs/promises";
import type { Spot } from "../book.ts";
import { enforce } from "../limits.ts";
import { damaged, encrypted } from "../refusal.ts";
import { drawingOf } from "./drawing.ts";
import type { Page } from "./layers.ts";
import { shownBy } from "./matrix.ts";
import { floats, loadPdfium, type Pdfium } from "./pdfium.ts";
import { pictureOf } from "./picture.ts";
import { struckIn, visiblePage } from "./visible.ts";
import { wordsOf } from "./words.ts";

const [PASSWORD, SECURITY] = [4, 5];
const MAY_COPY = 1 << 4;
/** Typed text, stamps and the fields of forms. */
const WRITTEN_ANNOTATIONS = new Set([3, 13, 20]);

export class PdfFile {
  readonly pageCount: number;
  readonly copyRestricted: boolean;
  private glyphs = 0;
  private readonly pdfium: Pdfium;
  private readonly handle: number;

  private constructor(pdfium: Pdfium, handle: number) {
    this.pdfium = pdfium;
    this.handle = handle;
    this.pageCount = pdfium.call.FPDF_GetPageCount(handle);
    this.copyRestricted = (pdfium.call.FPDF_GetDocUserPermissions(handle) & MAY_COPY) === 0;
    enforce("pages", this.pageCount);
  }

  static async open(path: string): Promise<PdfFile> {
    const pdfium = await loadPdfium();
    const { call, bytes } = pdfium;
    const file = await open(path);
    try {
      const { size } = await file.stat();
      const address = call.malloc(size);
      await file.read(bytes(address, size), 0, size, 0);
      // PDFium would show what it can find of a file that is cut short, and say nothing of the rest.
      if (!Buffer.from(bytes(address, size).subarray(-4096)).includes("%%EOF")) throw damaged("PDF", "it is cut short");
      const handle = call.FPDF_LoadMemDocument(address, size, 0);
      if (handle) return new PdfFile(pdfium, handle);
      throw [PASSWORD, SECURITY].includes(call.FPDF_GetLastError()) ? encrypted() : damaged("PDF", "it is damaged");
    } finally {
      await file.close();
    }
  }

  private load(number: number): number {
    const page = this.pdfium.call.FPDF_LoadPage(this.handle, number - 1);
    if (!page) throw damaged("PDF", `its page ${number} is damaged`);
    return page;
  }

  /** What was typed onto a page is shown with it. In memory, it is made part of the page. */
  private loadWithAnnotations(number: number): number {
    const { call } = this.pdfium;
    const page = this.load(number);
    let written = false;
    for (let i = call.FPDFPage_GetAnnotCount(page) - 1; i >= 0 && !written; i--) {
      const annotation = call.FPDFPage_GetAnnot(page, i);
      written = WRITTEN_ANNOTATIONS.has(call.FPDFAnnot_GetSubtype(annotation));
      call.FPDFPage_CloseAnnot(annotation);
    }
    if (!written || call.FPDFPage_Flatten(page, 0) !== 1) return page;
    call.FPDF_ClosePage(page);
    return this.load(number);
  }

  page(number: number): Page {
    const { pdfium } = this;
    const { call } = pdfium;
    const page = this.loadWithAnnotations(number);
    const frame = {
      page: number,
      turn: 0,
      width: call.FPDF_GetPageWidthF(page),
      height: call.FPDF_GetPageHeightF(page),
    };
    const rotation = call.FPDFPage_GetRotation(page);
    call.FPDF_GetPageBoundingBox(page, pdfium.out);
    const bounds = floats(pdfium, 4);
    const drawing = drawingOf(pdfium, page, shownBy(bounds, rotation), {
      left: 0,
      top: 0,
      right: frame.width,
      bottom: frame.height,
    });
    const text = call.FPDFText_LoadPage(page);
    const glyphs = call.FPDFText_CountChars(text);
    this.glyphs += glyphs;
    enforce("glyphs on a page", glyphs, `Page ${number}`);
    enforce("glyphs", this.glyphs);
    const words = wordsOf(pdfium, text, bounds, rotation, struckIn(drawing));
    call.FPDFText_ClosePage(text);
    call.FPDF_ClosePage(page);
    return visiblePage(frame, words, drawing);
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
