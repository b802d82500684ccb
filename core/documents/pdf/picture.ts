// A picture of a page, or of the part around a spot.
import type { Spot } from "../book.ts";
import type { Pdfium } from "./pdfium.ts";

const WIDTH = 1400;
const MOST_HEIGHT = 4000;
/** How much of the page is shown above and below the spot, as shares of its width. Headings stand above. */
const [ABOVE, BELOW] = [0.14, 0.06];
const BORDER = 3;
const [BGRA, WITH_ANNOTATIONS, AS_RGBA] = [4, 0x01, 0x10];
const [MARK, TINT] = [
  [200, 30, 30],
  [255, 240, 170],
] as const;

function mark(pixels: Uint8Array, height: number, [left, top, right, bottom]: Spot["box"]): void {
  for (let y = Math.max(0, top - BORDER); y < Math.min(height, bottom + BORDER); y++) {
    for (let x = Math.max(0, left - BORDER); x < Math.min(WIDTH, right + BORDER); x++) {
      const inside = x >= left && x < right && y >= top && y < bottom;
      for (const part of [0, 1, 2] as const) {
        const at = (y * WIDTH + x) * 4 + part;
        pixels[at] = inside ? ((pixels[at] as number) * TINT[part]) / 255 : MARK[part];
      }
    }
  }
}

export function pictureOf({ call, bytes, out, view }: Pdfium, page: number, marked?: Spot["box"]): Uint8Array {
  const [left, top, right, bottom] = marked ?? [0, 0, 1, 1];
  const pageHeight = Math.round((WIDTH * call.FPDF_GetPageHeightF(page)) / call.FPDF_GetPageWidthF(page));
  const from = Math.max(0, Math.round(top * pageHeight - ABOVE * WIDTH));
  const to = Math.min(pageHeight, Math.round(bottom * pageHeight + BELOW * WIDTH));
  const height = Math.max(1, Math.min(MOST_HEIGHT, to - from));
  const bitmap = call.FPDFBitmap_CreateEx(WIDTH, height, BGRA, 0, 0);
  call.FPDFBitmap_FillRect(bitmap, 0, 0, WIDTH, height, 0xffffffff);
  call.FPDF_RenderPageBitmap(bitmap, page, 0, -from, WIDTH, pageHeight, 0, WITH_ANNOTATIONS | AS_RGBA);
  const buffer = call.FPDFBitmap_GetBuffer(bitmap);
  const box = [left * WIDTH - 2, top * pageHeight - from - 2, right * WIDTH + 2, bottom * pageHeight - from + 2];
  if (marked) mark(bytes(buffer, WIDTH * height * 4), height, box.map(Math.round) as Spot["box"]);
  const length = call.EPDF_PNG_EncodeRGBA(buffer, WIDTH, height, WIDTH * 4, 6, out);
  const address = view().getUint32(out, true);
  const png = bytes(address, length).slice();
  call.free(address);
  call.FPDFBitmap_Destroy(bitmap);
  return png;
}
