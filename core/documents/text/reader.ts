import type { Book } from "../book.ts";
import { decodedChunks, detectEncoding, type WordCounter } from "../csv/encoding.ts";
import { bookOf } from "../layout/book-of.ts";
import { enforce } from "../limits.ts";
import { piecesOfText } from "./plain.ts";

async function piecesOfMarkdown(text: string) {
  const [{ htmlOfMarkdown }, { piecesOfHtml }] = await Promise.all([import("./markdown.ts"), import("./html.ts")]);
  return piecesOfHtml(htmlOfMarkdown(text));
}

export async function openText(path: string, kind: "Markdown" | "text", knownWords: WordCounter): Promise<Book> {
  const encoding = await detectEncoding(path, knownWords);
  let text = "";
  for await (const chunk of decodedChunks(path, encoding)) {
    text += chunk;
    enforce("size of a text", text.length);
  }
  // Converters put whole pictures into Markdown.
  text = text.replace(/(?<=data:image\/[\w+]{1,20};base64,)[\w+/=]+/g, "");
  enforce("glyphs", text.length);
  const pieces = kind === "text" ? piecesOfText(text) : await piecesOfMarkdown(text.replace(/^\ufeff/, ""));
  return bookOf(`${kind} in ${encoding}`, { pieces, copyRestricted: false });
}
