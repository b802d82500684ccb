// Edits XML as text, so that all which is not edited stays exactly as the user's program wrote it.
import { LIMITS, localName } from "../../documents/index.ts";

const TAG = /<!--[\s\S]*?-->|<!\[CDATA\[[\s\S]*?\]\]>|<\?[\s\S]*?\?>|<(\/?)([^\s/>]+)(?:"[^"]*"|'[^']*'|[^"'>])*>/g;
const FIRST_TAG = new RegExp(TAG);
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export const escapeXml = (text: string): string => text.replace(/[&<>"]/g, (character) => ESCAPES[character] as string);

/** Spells what XML can't hold as `_x0001_`, and keeps text that looks like that from being read so. */
export const escapeControls = (text: string): string =>
  text.replace(
    /[^\t\n -~\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|_(?=[xX][\da-fA-F]{4}_)/gu,
    (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );

const LONGEST_CELL = LIMITS["cell length"].most;

/** Cuts a text to what a cell can hold. */
export const fitted = (text: string): string =>
  text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL - 1)}…` : text;

const patterns = new Map<string, RegExp>();

function attributePattern(name: string): RegExp {
  const pattern = patterns.get(name) ?? new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)')`);
  patterns.set(name, pattern);
  return pattern;
}

/** An element, split one level deep. Its children are parsed when they are first asked for. */
export class Element {
  #start: string;
  readonly #tag: string;
  readonly #inner: string;
  #children: Element[] | undefined;

  /** `xml` is one element; a declaration before it is dropped. */
  constructor(xml: string) {
    const pattern = FIRST_TAG;
    pattern.lastIndex = 0;
    let match = pattern.exec(xml);
    while (match && !match[2]) match = pattern.exec(xml);
    const [start = "<empty/>", , tag = "empty"] = match ?? [];
    this.#tag = tag;
    this.#start = start.replace(/\s*\/?>$/, "");
    this.#inner = start.endsWith("/>") ? "" : xml.slice(pattern.lastIndex, xml.lastIndexOf(`</${tag}`));
  }

  get name(): string {
    return localName(this.#tag);
  }

  get text(): string {
    return this.#inner;
  }

  get children(): Element[] {
    if (this.#children) return this.#children;
    const children: Element[] = [];
    let [depth, from] = [0, 0];
    TAG.lastIndex = 0;
    for (let match = TAG.exec(this.#inner); match; match = TAG.exec(this.#inner)) {
      const { 0: tag, 1: closing, 2: name, index } = match;
      if (!name) continue;
      // A sheet's rows are nearly all of it. Only a comment or the like could hide a false end of them.
      if (tag === "<sheetData>" && !/<[!?]/.test(this.#inner))
        TAG.lastIndex = Math.max(TAG.lastIndex, this.#inner.indexOf("</sheetData>", index));
      if (depth === 0) from = index;
      depth += closing ? -1 : tag.endsWith("/>") ? 0 : 1;
      if (depth === 0) children.push(new Element(this.#inner.slice(from, index + tag.length)));
    }
    this.#children = children;
    return children;
  }

  set children(children: Element[]) {
    this.#children = children;
  }

  child(name: string): Element | undefined {
    return this.children.find((child) => child.name === name);
  }

  /** An attribute's value, still escaped. */
  get(name: string): string | undefined {
    const match = attributePattern(name).exec(this.#start);
    return match?.[1] ?? match?.[2];
  }

  /** Sets an attribute to a value that is escaped already, or removes it. */
  set(name: string, value: string | number | undefined): this {
    const written = value === undefined ? "" : ` ${name}="${value}"`;
    const pattern = attributePattern(name);
    this.#start = pattern.test(this.#start) ? this.#start.replace(pattern, () => written) : this.#start + written;
    return this;
  }

  /** Our own markup, with this element's namespace prefix. */
  prefixed(xml: string): string {
    const prefix = this.#tag.slice(0, this.#tag.indexOf(":") + 1);
    return prefix ? xml.replace(/<\/?/g, `$&${prefix}`) : xml;
  }

  /** Adds a child where the schema wants it: after those that `order` lists up to it. */
  insert(xml: string, order: readonly string[] = []): Element {
    const child = new Element(this.prefixed(xml));
    const earlier = order.slice(0, order.indexOf(child.name) + 1);
    const at =
      order.length > 0 ? this.children.findLastIndex(({ name }) => earlier.includes(name)) + 1 : this.children.length;
    this.children.splice(at, 0, child);
    return child;
  }

  ensure(name: string, order: readonly string[]): Element {
    return this.child(name) ?? this.insert(`<${name}/>`, order);
  }

  remove(unwanted: (child: Element) => boolean): void {
    this.children = this.children.filter((child) => !unwanted(child));
  }

  withText(text: string): Element {
    return new Element(`${this.#start}>${text}</${this.#tag}>`);
  }

  toString(): string {
    const inner = this.#children ? this.#children.join("") : this.#inner;
    return inner ? `${this.#start}>${inner}</${this.#tag}>` : `${this.#start}/>`;
  }
}

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

export const documentOf = (root: Element): string => DECLARATION + root.toString();
