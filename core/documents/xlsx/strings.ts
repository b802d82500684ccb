import { enforce } from "../limits.ts";
import { type Run, shownText } from "../raised.ts";
import { textChunks, type Zip } from "./package.ts";
import { type Attributes, isOn, unescapeText, xmlReader } from "./xml.ts";

/** A text with runs in fonts of their own. A run without one is struck if its cell is. */
export interface RichString {
  text: string;
  inStruckCell: string;
}

/** Gathers the runs of one string, without its phonetic guide. */
export class RichText {
  #runs: Run[] = [];
  #phonetic = false;

  open(name: string, { val }: Attributes): void {
    const run = this.#runs.at(-1);
    if (name === "rPh") this.#phonetic = true;
    else if (name === "r") this.#runs.push({ text: "" });
    else if (run && name === "rPr") run.struck = false;
    else if (run && name === "strike") run.struck = isOn(val ?? "1");
    else if (run && name === "vertAlign") run.raised = val === "superscript";
  }

  text(text: string, element: string | undefined): void {
    if (element !== "t" || this.#phonetic) return;
    const run = this.#runs.at(-1);
    if (run) run.text += text;
    else this.#runs.push({ text });
  }

  close(name: string): void {
    if (name === "rPh") this.#phonetic = false;
  }

  take(): string | RichString {
    const runs = this.#runs;
    this.#runs = [];
    for (const run of runs) run.text = unescapeText(run.text);
    if (runs.every(({ struck }) => struck === undefined)) return runs.map(({ text }) => text).join("");
    return { text: shownText(runs), inStruckCell: shownText(runs.map((run) => ({ struck: true, ...run }))) };
  }
}

export async function readSharedStrings(zip: Zip, part: string | undefined): Promise<(string | RichString)[]> {
  const strings: (string | RichString)[] = [];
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
