// A page of HTML, a web archive or a plain text that a DOCX inserts.
import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import type { Contents } from "../document.ts";
import { contentsOfHtml } from "../text/html.ts";
import { piecesOfText } from "../text/plain.ts";

/** `declaring` is where its code page may be named. That counts only where the bytes are not Unicode. */
function decoded(bytes: Buffer, declaring: string): string {
  if (/^(?:fffe|feff)/.test(bytes.toString("hex", 0, 2))) return iconv.decode(bytes, "utf-16");
  const declared = /charset\s*=\s*(?:3D)?["']?([\w-]+)/i.exec(declaring)?.[1] ?? "";
  return iconv.decode(bytes, isUtf8(bytes) ? "utf-8" : iconv.encodingExists(declared) ? declared : "windows-1252");
}

const unquoted = (text: string) =>
  text.replace(/=\r?\n|=([\dA-F]{2})/g, (_, hex) => (hex ? String.fromCharCode(Number.parseInt(hex, 16)) : ""));

/** The pages of a web archive, which comes a character a byte. */
function pagesIn(archive: string): string[] {
  const boundary = /boundary\s*=\s*"?([^"\r\n;]+)/i.exec(archive)?.[1];
  return (boundary ? archive.split(`--${boundary}`).slice(1) : [archive]).flatMap((part) => {
    const end = part.search(/\r?\n\r?\n/);
    const [head, body] = [part.slice(0, end), part.slice(end)];
    if (end < 0 || !/content-type:\s*text\/html/i.test(head)) return [];
    const bytes = /encoding:\s*base64/i.test(head)
      ? Buffer.from(body, "base64")
      : Buffer.from(/encoding:\s*quoted-printable/i.test(head) ? unquoted(body) : body, "latin1");
    return decoded(bytes, part.slice(0, 4096));
  });
}

/** Undefined for any other format, such as RTF. */
export function insertedText(bytes: Buffer, name: string): Contents | undefined {
  const start = bytes.toString("latin1", 0, 4096);
  if (/^(?:\xef\xbb\xbf)?MIME-Version:/im.test(start)) {
    const pages = pagesIn(bytes.toString("latin1"));
    return pages.length > 0 ? contentsOfHtml(pages.join("")) : undefined;
  }
  const text = decoded(bytes, start);
  if (/\.x?html?$/i.test(name) || /^\s*<(?:!doctype html|html)/i.test(text)) return contentsOfHtml(text);
  return /\.txt$/i.test(name) ? { pieces: piecesOfText(text), extras: [] } : undefined;
}
