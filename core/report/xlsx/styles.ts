// Adds our styles to a workbook's own, whose ids stay as they are. One that it has already is not added again.
import { Element } from "./markup.ts";
import { STYLE_NAMES, type StyleIds } from "./palette.ts";

const ORDER = ["numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs"];
/** The schema's order, which exceljs does not keep. */
const FONT_ORDER = ["b", "i", "strike", "u", "vertAlign", "sz", "color", "name", "family", "charset", "scheme"];
const FIRST_CUSTOM_FORMAT = 164;

/** What a stylesheet must hold before anything of ours, since these ids have fixed meanings. */
const DEFAULTS: Record<string, string[]> = {
  fonts: ['<font><sz val="11"/><name val="Calibri"/></font>'],
  fills: ['<fill><patternFill patternType="none"/></fill>', '<fill><patternFill patternType="gray125"/></fill>'],
  borders: ["<border><left/><right/><top/><bottom/><diagonal/></border>"],
  cellStyleXfs: ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>'],
  cellXfs: ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'],
};

export type Highlight = "error" | "warning";
const HIGHLIGHTS: Record<Highlight, string> = { error: "FFF8B4B4", warning: "FFFFDF80" };

export function mendFonts(authoredXml: string): Element {
  const root = new Element(authoredXml);
  for (const font of root.child("fonts")?.children ?? [])
    font.children.sort((a, b) => FONT_ORDER.indexOf(a.name) - FONT_ORDER.indexOf(b.name));
  return root;
}

/** The same for two spellings of one element: programs differ in prefixes, spaces and the order of attributes. */
const keyOf = (xml: string) =>
  xml.replace(/\s*<(\/?)(?:[\w.-]+:)?([^\s/>]+)([^>]*?)(\/?)>/g, (_, closing, name, attributes: string, empty) =>
    [closing + name, ...(attributes.match(/\S+?=(["']).*?\1/g) ?? []).sort(), empty, ">"].join(" "),
  );

/** Those of the palette's fonts, fills and borders, which are the same for every workbook. */
const ownKeys = new Map<string, string>();

export class Styles {
  readonly root: Element;
  readonly ids: StyleIds;
  readonly highlights: Record<Highlight, number>;
  /** The size of the usual font in points, by whose digits columns are measured. */
  readonly fontPoints: number;
  readonly #known = new Map<string, Map<string, number>>();

  /** `paletteXml` is the stylesheet that exceljs wrote. */
  constructor(xml: string, paletteXml: string) {
    this.root = new Element(xml);
    for (const [name, defaults] of Object.entries(DEFAULTS))
      for (const item of defaults.slice(this.root.ensure(name, ORDER).children.length)) this.#append(name, item);
    this.fontPoints = Number(this.root.child("fonts")?.children[0]?.child("sz")?.get("val")) || 11;
    const fill = (rgb: string) =>
      this.#idOf(
        "dxfs",
        `<dxf><fill><patternFill patternType="solid"><fgColor rgb="${rgb}"/><bgColor rgb="${rgb}"/></patternFill></fill></dxf>`,
      );
    this.highlights = { error: fill(HIGHLIGHTS.error), warning: fill(HIGHLIGHTS.warning) };
    this.ids = this.#graft(mendFonts(paletteXml));
  }

  #append(name: string, xml: string): number {
    const list = this.root.ensure(name, ORDER);
    list.insert(xml);
    return list.set("count", list.children.length).children.length - 1;
  }

  #idOf(name: string, xml: string): number {
    const known =
      this.#known.get(name) ??
      new Map(this.root.ensure(name, ORDER).children.map((item, id) => [keyOf(item.toString()), id]));
    const key = ownKeys.get(xml) ?? keyOf(xml);
    if (name !== "cellXfs") ownKeys.set(xml, key);
    const id = known.get(key) ?? this.#append(name, xml);
    this.#known.set(name, known.set(key, id));
    return id;
  }

  #formatId(code: string | undefined): number {
    const known = this.root.child("numFmts")?.children.find((format) => format.get("formatCode") === code);
    if (known) return Number(known.get("numFmtId"));
    const taken = [...this.root.toString().matchAll(/numFmtId\s*=\s*["'](\d+)/g)];
    const id = taken.reduce((most, [, one]) => Math.max(most, Number(one) + 1), FIRST_CUSTOM_FORMAT);
    this.#append("numFmts", `<numFmt numFmtId="${id}" formatCode="${code}"/>`);
    return id;
  }

  #graft(palette: Element): StyleIds {
    const own = (name: string) => palette.child(name)?.children ?? [];
    const styles = own("cellXfs").slice(1);
    if (styles.length !== STYLE_NAMES.length) throw new Error("The authored styles are not those of the palette.");
    const formats = new Map(
      own("numFmts").map((format) => [format.get("numFmtId"), this.#formatId(format.get("formatCode"))]),
    );
    const ids = styles.map((style) => {
      for (const kind of ["font", "fill", "border"])
        style.set(`${kind}Id`, this.#idOf(`${kind}s`, String(own(`${kind}s`)[Number(style.get(`${kind}Id`))])));
      style.set("numFmtId", formats.get(style.get("numFmtId")) ?? style.get("numFmtId"));
      return this.#idOf("cellXfs", style.toString());
    });
    return Object.fromEntries(STYLE_NAMES.map((name, i) => [name, ids[i]])) as StyleIds;
  }
}
