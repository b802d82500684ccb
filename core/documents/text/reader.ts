import { decodedChunks } from "../csv/encoding.ts";
import type { Contents } from "../document.ts";
import { enforce } from "../limits.ts";
import { piecesOfText } from "./plain.ts";

export async function readText(path: string, format: "Markdown" | "text", encoding: string): Promise<Contents> {
  let text = "";
  for await (const chunk of decodedChunks(path, encoding)) {
    text += chunk;
    enforce("size of a text", text.length);
  }
  // Converters put whole pictures into Markdown.
  text = text.replace(/^\ufeff/, "").replace(/(;base64,)[\w+/=]+/g, "$1");
  enforce("glyphs", text.length);
  if (format === "text") return { pieces: piecesOfText(text), extras: [] };
  const [{ htmlOfMarkdown }, { contentsOfHtml }] = await Promise.all([import("./markdown.ts"), import("./html.ts")]);
  return contentsOfHtml(htmlOfMarkdown(text));
}
