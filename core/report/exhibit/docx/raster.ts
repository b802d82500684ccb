// Charts as PNG, which every version of Word shows alike.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { initWasm, Resvg } from "@resvg/resvg-wasm";

/** Pixels of the picture for each of the chart's: about 240 to the inch. */
const ZOOM = 2.5;

const fileOf = (name: string) => readFile(createRequire(import.meta.url).resolve(name));
let font: Promise<Buffer> | undefined;

/** Whether the one font that is shipped has this text's characters: Latin, Greek, Cyrillic and signs. */
export const fontCanShow = (text: string): boolean => /^[ -~\u00a0-\u052f\u1e00-\u22ff]*$/.test(text);

export async function rasterizer(): Promise<(svg: string) => Uint8Array> {
  font ??= initWasm(fileOf("@resvg/resvg-wasm/index_bg.wasm")).then(() =>
    fileOf("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"),
  );
  // Without a font's bytes it drops all text, and says nothing.
  const fontBuffers = [await font];
  return (svg) => {
    const picture = new Resvg(svg, {
      background: "white",
      fitTo: { mode: "zoom", value: ZOOM },
      font: { fontBuffers, defaultFontFamily: "DejaVu Sans", sansSerifFamily: "DejaVu Sans" },
    });
    const rendered = picture.render();
    const png = rendered.asPng();
    rendered.free();
    picture.free();
    return png;
  };
}
