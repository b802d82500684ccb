// As much of a DOM as the plotting library draws into. A whole one took a tenth of a cold start to load.
import { html, Markup } from "./markup.ts";

const SVG = "http://www.w3.org/2000/svg";

class SvgNode {
  readonly namespaceURI = SVG;
  readonly tagName: string;
  readonly #attributes = new Map<string, string>();
  #children: (SvgNode | string)[] = [];
  parentNode: SvgNode | undefined;

  constructor(tagName: string) {
    this.tagName = tagName;
  }

  get ownerDocument(): typeof svgDocument {
    return svgDocument;
  }

  set textContent(text: unknown) {
    this.#children = [String(text)];
  }

  getAttribute(name: string): string | null {
    return this.#attributes.get(name) ?? null;
  }

  setAttribute(name: string, value: unknown): void {
    this.#attributes.set(name, String(value));
  }

  removeAttribute(name: string): void {
    this.#attributes.delete(name);
  }

  insertBefore(child: SvgNode | string, next: SvgNode | null): SvgNode | string {
    this.#children.splice(next ? this.#children.indexOf(next) : this.#children.length, 0, child);
    if (typeof child !== "string") child.parentNode = this;
    return child;
  }

  appendChild(child: SvgNode | string): SvgNode | string {
    return this.insertBefore(child, null);
  }

  /** Names come from the library. Values and text, which may be a user's, are escaped. */
  get markup(): Markup {
    const tag = new Markup(this.tagName);
    const attributes = [...this.#attributes].map(([name, value]) => html` ${new Markup(name)}="${value}"`);
    return html`<${tag}${attributes}>${this.#children.map((child) => (typeof child === "string" ? child : child.markup))}</${tag}>`;
  }
}

export const svgDocument = {
  documentElement: new SvgNode("svg"),
  createElementNS: (_namespace: string, name: string): SvgNode => new SvgNode(name),
  createElement: (name: string): SvgNode => new SvgNode(name),
  createTextNode: (text: unknown): string => String(text),
};

export const markupOf = (node: unknown): Markup => (node as SvgNode).markup;
