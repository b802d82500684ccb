// Makes PDFs for tests. Places are in points from the top left corner of an A4 page.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { degrees, grayscale, PDFDocument, PDFName, StandardFonts } from "pdf-lib";

export const [WIDTH, HEIGHT, MARGIN] = [595, 842, 56];

class Sheet {
  y = 90;

  constructor(page, fonts) {
    this.page = page;
    this.fonts = fonts;
  }

  widthOf(text, { size = 10, font = "plain" } = {}) {
    return this.fonts[font].widthOfTextAtSize(text, size);
  }

  /** `y` is the baseline. */
  text(text, x, y, { size = 10, font = "plain", angle = 0, grey = 0, ...rest } = {}) {
    this.page.drawText(text, {
      x,
      y: HEIGHT - y,
      size,
      font: this.fonts[font],
      rotate: degrees(angle),
      color: grayscale(grey),
      ...rest,
    });
    return x + this.widthOf(text, { size, font });
  }

  rule(x1, y1, x2, y2) {
    this.page.drawLine({ start: { x: x1, y: HEIGHT - y1 }, end: { x: x2, y: HEIGHT - y2 }, thickness: 0.5 });
  }

  fill(x, y, width, height, grey = 0) {
    this.page.drawRectangle({ x, y: HEIGHT - y - height, width, height, color: grayscale(grey) });
  }

  heading(text, size = 12) {
    this.text(text, MARGIN, this.y + 12, { size, font: "bold" });
    this.y += size + 20;
  }

  paragraph(text) {
    let line = "";
    for (const word of [...text.split(" "), undefined]) {
      if (word !== undefined && this.widthOf(`${line} ${word}`) < WIDTH - 2 * MARGIN) line = `${line} ${word}`.trim();
      else {
        this.text(line, MARGIN, this.y);
        [line, this.y] = [word, this.y + 13];
      }
    }
    this.y += 9;
  }

  /** A `\n` parts the lines of a cell. A row of one cell spans the table. */
  table(rows, widths, { ruled = true, headed = true, centred = true } = {}) {
    const edges = [MARGIN];
    for (const width of widths) edges.push(edges.at(-1) + width);
    if (ruled) this.rule(MARGIN, this.y, edges.at(-1), this.y);
    for (const [i, row] of rows.entries()) {
      const own = row.length === 1 ? [MARGIN, edges.at(-1)] : edges;
      const height = 7 + 11 * Math.max(...row.map((cell) => cell.split("\n").length));
      const style = { size: 9, font: headed && i === 0 ? "bold" : "plain" };
      if (ruled && headed && i === 0) this.fill(MARGIN, this.y + 0.3, edges.at(-1) - MARGIN, height, 0.9);
      for (const [k, cell] of row.entries()) {
        for (const [n, line] of cell.split("\n").entries()) {
          const x = centred ? (own[k] + own[k + 1] - this.widthOf(line, style)) / 2 : own[k] + 5;
          this.text(line, x, this.y + 12 + 11 * n, style);
        }
      }
      if (ruled) for (const x of own) this.rule(x, this.y, x, this.y + height);
      this.y += height;
      if (ruled) this.rule(MARGIN, this.y, edges.at(-1), this.y);
    }
    this.y += 22;
  }
}

/** Each function draws a page, and is given its number and the document. The same pages give the same bytes. */
export async function pdfOf(...pages) {
  const document = await PDFDocument.create({ updateMetadata: false });
  const fonts = {
    plain: await document.embedFont(StandardFonts.Helvetica),
    bold: await document.embedFont(StandardFonts.HelveticaBold),
    symbol: await document.embedFont(StandardFonts.Symbol),
  };
  for (const [i, draw] of pages.entries())
    await draw(new Sheet(document.addPage([WIDTH, HEIGHT]), fonts), i + 1, document);
  return Buffer.from(await document.save());
}

/** Encrypts a PDF. With an empty password it opens as it is, but forbids copying. */
export async function locked(bytes, password) {
  const wasmBinary = readFileSync(createRequire(import.meta.url).resolve("@embedpdf/pdfium/pdfium.wasm"));
  const api = await (await import("@embedpdf/pdfium")).init({ wasmBinary });
  const { wasmExports } = api.pdfium;
  api.PDFiumExt_Init();
  const source = wasmExports.malloc(bytes.length);
  api.pdfium.HEAPU8.set(bytes, source);
  const document = api.FPDF_LoadMemDocument(source, bytes.length, "");
  const MAY_PRINT = 4;
  api.EPDF_SetEncryption(document, password, "owner", MAY_PRINT);
  const writer = api.PDFiumExt_OpenFileWriter();
  api.PDFiumExt_SaveAsCopy(document, writer);
  const size = api.PDFiumExt_GetFileWriterSize(writer);
  const target = wasmExports.malloc(size);
  api.PDFiumExt_GetFileWriterData(writer, target, size);
  return Buffer.from(api.pdfium.HEAPU8.slice(target, target + size));
}

/** A page that runs these operators. `F` is its font. `X` is a form that draws `innermost` 2^depth times. */
export const rawPage =
  (operators, depth = 0, innermost = "") =>
  ({ page, fonts }, _, { context }) => {
    const formOf = (content, XObject) =>
      context.register(
        context.stream(content, {
          Type: "XObject",
          Subtype: "Form",
          BBox: [0, 0, WIDTH, HEIGHT],
          Resources: { XObject },
        }),
      );
    let form = formOf(innermost, {});
    for (let i = 0; i < depth; i++) form = formOf("/X Do /X Do", { X: form });
    page.node.set(PDFName.of("Resources"), context.obj({ Font: { F: fonts.plain.ref }, XObject: { X: form } }));
    page.node.set(PDFName.of("Contents"), context.register(context.flateStream(operators)));
  };
