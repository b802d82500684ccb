// Takes a workbook's parts from exceljs as text. Zipping them only to unzip them again is a tenth of a cold start.
import { Readable } from "node:stream";
import { crc32 } from "node:zlib";
import type { Workbook } from "exceljs";
import type { Zip } from "../../documents/index.ts";

/** The steps of exceljs 4.4's own `write`, in its order, less those for drawings, tables and media. */
// biome-ignore format: a sequence
const STEPS = [
  "addContentTypes", "addOfficeRels", "addWorkbookRels", "addWorksheets", "addSharedStrings", "addThemes", "addStyles",
  "addApp", "addCore", "addWorkbook",
] as const;

interface Collector {
  append(xml: string, options: { name: string }): void;
}

type Renderer = Record<(typeof STEPS)[number], (collector: Collector, model: object) => Promise<void>> & {
  prepareModel(model: object, options: object): void;
};

export async function renderedParts({ xlsx, model }: Workbook): Promise<Zip> {
  const renderer = xlsx as unknown as Renderer;
  const parts = new Map<string, Buffer>();
  const collector: Collector = { append: (xml, { name }) => void parts.set(name.replace(/^\//, ""), Buffer.from(xml)) };
  renderer.prepareModel(model, {});
  for (const step of STEPS) await renderer[step](collector, model);
  const bytesOf = (name: string) => parts.get(name) ?? Buffer.alloc(0);
  return {
    names: [...parts.keys()],
    inflatedBytes: [...parts.values()].reduce((sum, { length }) => sum + length, 0),
    find: (name) => (parts.has(name) ? name : undefined),
    sizeOf: (name) => bytesOf(name).length,
    stored: async (name) => ({
      deflated: false,
      crc: crc32(bytesOf(name)),
      size: bytesOf(name).length,
      bytes: Readable.from([bytesOf(name)]),
    }),
    close() {},
  };
}
