// The streams of an XLS, or the parts of a zip.
import { CFB } from "@e965/xlsx";

export function containerOf(bytes: Buffer) {
  const container = CFB.read(bytes, { type: "buffer" });
  const partOf = (name: string): Buffer => Buffer.from(CFB.find(container, name)?.content ?? []);
  const paths: string[] = container.FullPaths.map((path: string) => path.slice(path.indexOf("/") + 1));
  return { container, partOf, paths };
}
