import { enforce } from "../limits.ts";
import { textChunks, type Zip } from "./package.ts";
import { type Attributes, unescapeText, xmlReader } from "./xml.ts";

const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/** Gathers the runs of one string, without its phonetic guide. Raised digits stay raised: 20¹ is not 201. */
export class RichText {
  #text = "";
  #phonetic = false;
  #raised = false;

  open(name: string, attributes: Attributes): void {
    if (name === "rPh") this.#phonetic = true;
    else if (name === "vertAlign") this.#raised = attributes.val === "superscript";
  }

  text(text: string, element: string | undefined): void {
    if (element !== "t" || this.#phonetic) return;
    this.#text += this.#raised
      ? text.replace(/[\d)-]/g, (c) => RAISED[Number(c)] ?? (c === "-" ? "⁻" : "⁾")).replaceAll("(", "⁽")
      : text;
  }

  close(name: string): void {
    if (name === "rPh") this.#phonetic = false;
    else if (name === "r") this.#raised = false;
  }

  take(): string {
    const text = unescapeText(this.#text);
    this.#text = "";
    return text;
  }
}

export async function readSharedStrings(zip: Zip, part: string | undefined): Promise<string[]> {
  const strings: string[] = [];
  if (!part || zip.sizeOf(part) === 0) return strings;
  enforce("inflated size of shared text", zip.sizeOf(part));
  const rich = new RichText();
  const reader = xmlReader(part, {
    open: (name, attributes) => rich.open(name, attributes),
    text: (text, element) => rich.text(text, element),
    close: (name) => (name === "si" ? strings.push(rich.take()) : rich.close(name)),
  });
  for await (const chunk of textChunks(zip, part)) reader.write(chunk);
  reader.end();
  return strings;
}
