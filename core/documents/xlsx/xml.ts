import { SaxesParser } from "saxes";
import { enforce } from "../limits.ts";
import { asRefusal, unreadable } from "../refusal.ts";

export type Attributes = Record<string, string | undefined>;

/** Element names come without their namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Attributes, parent: string | undefined): void;
  text?(text: string, element: string | undefined): void;
  close?(name: string): void;
}

export const isOn = (value: string | undefined): boolean => value === "1" || value === "true";

export const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** A parser that bounds the depth and refuses a DTD, so no entity is ever expanded. */
export function xmlReader(part: string, visitor: XmlVisitor): { write(text: string): void; end(): void } {
  const parser = new SaxesParser({ position: false });
  const path: string[] = [];
  const onText = (text: string) => visitor.text?.(text, path.at(-1));
  parser.on("doctype", () => {
    throw unreadable(`its part ${part} declares a DTD`);
  });
  parser.on("opentag", (tag) => {
    const name = localName(tag.name);
    visitor.open?.(name, tag.attributes as Attributes, path.at(-1));
    enforce("XML depth", path.push(name), `Part ${part}`);
  });
  parser.on("text", onText);
  parser.on("cdata", onText);
  parser.on("closetag", () => {
    const name = path.pop() as string;
    visitor.close?.(name);
  });
  const guarded = (action: () => void) => {
    try {
      action();
    } catch (error) {
      throw asRefusal(error, `its part ${part}`);
    }
  };
  return { write: (text) => guarded(() => parser.write(text)), end: () => guarded(() => parser.close()) };
}

export function visitXml(xml: string, part: string, visitor: XmlVisitor): void {
  const reader = xmlReader(part, visitor);
  reader.write(xml.trimStart());
  reader.end();
}

/** The attributes of every element of this name. */
export function attributesOf(xml: string, part: string, element: string): Attributes[] {
  const found: Attributes[] = [];
  visitXml(xml, part, { open: (name, attributes) => void (name === element && found.push(attributes)) });
  return found;
}

/** Undoes the `_x000D_` escapes in which a workbook stores what XML can't. */
export const unescapeText = (text: string): string =>
  text.includes("_x")
    ? text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
    : text;
