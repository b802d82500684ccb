// The exhibit as a Word document, with real headings and tables.
import { COLOURS } from "../../xlsx/palette.ts";
import { type Block, type Exhibit, flat } from "../model.ts";
import {
  Document,
  Footer,
  HeadingLevel,
  ImageRun,
  Packer,
  PageNumber,
  Paragraph,
  type Table,
  TextRun,
} from "./library.ts";
import { fontCanShow, rasterizer } from "./raster.ts";
import { dataTable, factTable, signOffTable } from "./tables.ts";
import { cleaned, PAGE, runsOf, STYLES, shaded, TEXT_WIDTH } from "./text.ts";

const HEADINGS = { 1: HeadingLevel.HEADING_1, 2: HeadingLevel.HEADING_2, 3: HeadingLevel.HEADING_3 };
/** In pixels, 96 to the inch. */
const [WIDEST, TALLEST_PIECE, TALLEST_CHART] = [Math.floor(TEXT_WIDTH / 15), 340, 920];

const textOf = (text: string) => runsOf({ text });
/** Word joins two tables that nothing parts. */
const gap = () => new Paragraph({ spacing: { before: 0, after: 0, line: 120, lineRule: "exact" } });

class Writer {
  readonly #rasterize: (svg: string) => Uint8Array;
  #pictures = 0;
  #products = 0;

  constructor(rasterize: (svg: string) => Uint8Array) {
    this.#rasterize = rasterize;
  }

  #figure(png: Uint8Array, caption: string, tallest: number): Paragraph[] {
    const header = Buffer.from(png.subarray(16, 24));
    const [width, height] = [header.readUInt32BE(0), header.readUInt32BE(4)];
    const scale = Math.min(WIDEST / width, tallest / height);
    const id = String(++this.#pictures);
    const picture = new ImageRun({
      type: "png",
      data: png,
      transformation: { width: Math.round(width * scale), height: Math.round(height * scale) },
      altText: { id, name: `Figure ${id}`, description: cleaned(caption) },
    });
    return [
      new Paragraph({ keepNext: true, spacing: { before: 120, after: 40 }, children: [picture] }),
      new Paragraph({ style: "Remark", children: textOf(caption) }),
    ];
  }

  write(blocks: readonly Block[], onNewPage = false): (Paragraph | Table)[] {
    return blocks.flatMap((block, i) => this.#block(block, blocks[i + 1], onNewPage && i === 0));
  }

  #block(block: Block, next: Block | undefined, onNewPage: boolean): (Paragraph | Table)[] {
    switch (block.kind) {
      case "heading":
        return [
          new Paragraph({
            heading: HEADINGS[block.level],
            pageBreakBefore: onNewPage || undefined,
            children: textOf(block.text),
          }),
        ];
      case "paragraph": {
        const keepNext = ["piece", "chart", "sign-off"].includes(next?.kind ?? "") || undefined;
        return [
          new Paragraph({
            style: block.isRemark ? "Remark" : undefined,
            keepNext,
            children: block.spans.flatMap(runsOf),
          }),
        ];
      }
      case "banner":
        return [
          new Paragraph({
            style: "Verdict",
            shading: shaded(COLOURS[block.verdict][1]),
            children: runsOf({ text: block.text, style: block.verdict }),
          }),
        ];
      case "list":
        return block.items.map((item) => new Paragraph({ bullet: { level: 0 }, children: textOf(item) }));
      case "facts":
        return [factTable(block.lines), gap()];
      case "sign-off":
        return [signOffTable(block.lines), gap()];
      case "product":
        return this.write(flat(block.blocks), this.#products++ > 0);
      case "table":
        return [
          ...(block.caption
            ? [new Paragraph({ style: "Caption", keepNext: true, children: textOf(block.caption) })]
            : []),
          dataTable(block),
          gap(),
        ];
      case "chart":
        return this.#figure(this.#rasterize(block.draw(fontCanShow).svg), block.caption, TALLEST_CHART);
      case "piece":
        return block.png ? this.#figure(block.png, block.caption, TALLEST_PIECE) : [];
    }
  }
}

export async function docxOf({ title, blocks }: Exhibit): Promise<Buffer> {
  const { width, height, margin } = PAGE;
  const pageNumber = new TextRun({ children: ["Page ", PageNumber.CURRENT, " of ", PageNumber.TOTAL_PAGES] });
  const section = {
    properties: {
      page: {
        size: { width, height },
        margin: { top: margin, bottom: margin + 200, left: margin, right: margin, footer: 500 },
      },
    },
    footers: {
      default: new Footer({
        children: [new Paragraph({ style: "Remark", alignment: "right", children: [pageNumber] })],
      }),
    },
    children: new Writer(await rasterizer()).write(flat(blocks)),
  };
  return Packer.toBuffer(
    new Document({
      title: cleaned(title),
      creator: "rfaudit",
      lastModifiedBy: "rfaudit",
      styles: STYLES,
      sections: [section],
    }),
  );
}
