// PDFium in WebAssembly. Its functions are called bare: the package's wrappers would cost more than the calls.
import { readFile } from "node:fs/promises";
import { setFlagsFromString } from "node:v8";
import { init, type WrappedPdfiumModule } from "@embedpdf/pdfium";
import { exceeded, LIMITS } from "../limits.ts";

type Name = Extract<keyof WrappedPdfiumModule, `${"F" | "E"}PDF${string}`> | "malloc" | "free";

export interface Pdfium {
  call: Record<Name, (...numbers: number[]) => number>;
  /** The address of a kilobyte for the results of a call. */
  out: number;
  /** The memory as it is now. A view is never kept, for it is lost when the memory grows. */
  view(): DataView;
  bytes(address: number, length: number): Uint8Array;
  /** A pointer to a function of four numbers that returns one. */
  callback(action: (...numbers: [number, number, number, number]) => number): number;
}

export const OUT_BYTES = 1024;

/** How much a function of WebAssembly runs before V8 compiles it again, optimised: by default, and for PDFium. */
const [USUAL_BUDGET, PDFIUM_BUDGET] = [13_000_000, 500_000_000];

/**
 * Optimising PDFium takes a fifth of the CPU that reading a short report does, and is done only as the reading ends.
 * The flag is the whole process's, and a module takes its budget when it is compiled, so it is put back then.
 */
async function compile(): Promise<WebAssembly.Module> {
  const bytes = await readFile(new URL(import.meta.resolve("@embedpdf/pdfium/pdfium.wasm")));
  setFlagsFromString(`--wasm-tiering-budget=${PDFIUM_BUDGET}`);
  return WebAssembly.compile(bytes).finally(() => setFlagsFromString(`--wasm-tiering-budget=${USUAL_BUDGET}`));
}

let compiled: WebAssembly.Module | undefined;

/** A new instance, which holds nothing of an earlier file. */
export async function loadPdfium(): Promise<Pdfium> {
  compiled ??= await compile();
  const module = compiled;
  let exports: WebAssembly.Exports = {};
  const instantiateWasm = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void) => {
    const env = imports.env as { emscripten_resize_heap(bytes: number): boolean };
    const grow = env.emscripten_resize_heap;
    env.emscripten_resize_heap = (bytes) => {
      if (bytes >>> 0 > LIMITS["memory for a document"].most) throw exceeded("memory for a document");
      return grow(bytes);
    };
    const instance = new WebAssembly.Instance(module, imports);
    exports = instance.exports;
    done(instance);
    return exports;
  };
  const silent = () => {};
  const wrapped = await init({ instantiateWasm, print: silent, printErr: silent });
  wrapped.PDFiumExt_Init();
  const call = { ...exports } as Pdfium["call"];
  const memory = exports.memory as WebAssembly.Memory;
  let buffer = memory.buffer;
  let view = new DataView(buffer);
  return {
    call,
    out: call.malloc(OUT_BYTES),
    view() {
      if (buffer.byteLength === 0) {
        buffer = memory.buffer;
        view = new DataView(buffer);
      }
      return view;
    },
    bytes: (address, length) => new Uint8Array(memory.buffer, address, length),
    callback: (action) => wrapped.pdfium.addFunction(action, "iiiii"),
  };
}

/** The text that `get` writes in UTF-16. Given no room, it returns how many bytes it needs. */
export function textFrom({ call, bytes }: Pdfium, get: (address: number, length: number) => number): string {
  const length = get(0, 0);
  if (length <= 2) return "";
  const address = call.malloc(length);
  get(address, length);
  const text = Buffer.from(bytes(address, length - 2)).toString("utf16le");
  call.free(address);
  return text;
}

/** The single-precision results of the last call. */
export function floats({ view, out }: Pdfium, count: number): number[] {
  const memory = view();
  const numbers: number[] = [];
  for (let i = 0; i < count; i++) numbers.push(memory.getFloat32(out + 4 * i, true));
  return numbers;
}
