// A part of a DOCX as small trees, one for each paragraph or table, with only what Word shows.
import { enforce } from "../limits.ts";
import { textChunks, type Zip } from "../xlsx/package.ts";
import { localName, xmlReader } from "../xlsx/xml.ts";

export interface Element {
  name: string;
  /** By their names without a prefix. */
  attributes: Record<string, string | undefined>;
  children: Element[];
  text: string;
}

/** What was deleted or moved away, formatting as it was before a change, copies for older programs, and looks. */
const LEFT_OUT =
  /^(?:moveFrom|\w+Change|Fallback|rt|instrText|delText|\w+Borders|tcMar|tcW|shd|spacing|lang|ind|jc|color|proofErr|latentStyles)$/;
/** In these, `del` marks its parent as deleted. Elsewhere it holds what was deleted. */
const PROPERTIES = /^(?:rPr|trPr)$/;

export const child = (element: Element | undefined, name: string): Element | undefined =>
  element?.children.find((one) => one.name === name);

export const settingOf = (element: Element | undefined, name: string): string | undefined =>
  child(element, name)?.attributes.val;

/** A switch such as `<w:b/>` or `<w:b w:val="0"/>`, if it is there. */
export function switchOf(element: Element | undefined, name: string): boolean | undefined {
  const found = child(element, name);
  return found && !/^(?:0|false|off)$/.test(found.attributes.val ?? "");
}

/** The outermost elements of this name below an element. */
export const descendants = (element: Element, name: string): Element[] =>
  element.children.flatMap((one) => (one.name === name ? [one] : descendants(one, name)));

/** Gives `take` each element that lies directly in the part's root or body. */
export async function readElements(zip: Zip, part: string, take: (element: Element) => void): Promise<void> {
  enforce("inflated size of a document", zip.sizeOf(part), `Part ${part}`);
  const open: Element[] = [];
  let [skipped, count] = [0, 0];
  const reader = xmlReader(part, {
    open(name, given, parent) {
      if (skipped > 0 || LEFT_OUT.test(name) || (name === "del" && !PROPERTIES.test(parent ?? "")))
        return void skipped++;
      if (parent === undefined || (name === "body" && open.length === 0)) return;
      enforce("elements of a table", ++count, "A table or paragraph");
      const element: Element = { name, attributes: {}, children: [], text: "" };
      for (const key in given) if (!key.includes("rsid")) element.attributes[localName(key)] = given[key];
      open.at(-1)?.children.push(element);
      open.push(element);
    },
    text(text, name) {
      const element = open.at(-1);
      if (element && skipped === 0 && name === "t") element.text += text;
    },
    close() {
      if (skipped > 0) return void skipped--;
      const element = open.pop();
      if (!element || open.length > 0) return;
      count = 0;
      take(element);
    },
  });
  for await (const chunk of textChunks(zip, part)) reader.write(chunk);
  reader.end();
}

export async function elementsOf(zip: Zip, part: string | undefined): Promise<Element[]> {
  const elements: Element[] = [];
  if (part) enforce("inflated size of a document's styles and notes", zip.sizeOf(part), `Part ${part}`);
  if (part) await readElements(zip, part, (element) => elements.push(element));
  return elements;
}
