// Makes PDFs for tests. Places are in points from the top left corner of an A4 page.
import { degrees, grayscale, PDFDocument, StandardFonts } from "pdf-lib";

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
