// How a run or a paragraph looks, with what its styles hand down.
import { child, descendants, type Element, settingOf, switchOf } from "./tree.ts";

export interface RunLook {
  hidden: boolean;
  bold: boolean;
  /** In points. */
  size: number;
  script: "raised" | "lowered" | undefined;
  font: string;
}

export interface ParagraphLook {
  heading: number | undefined;
  /** A line of a table of contents, or a caption. */
  neverHeading: boolean;
  list: { id: string; level: number } | undefined;
}

const MOST_ANCESTORS = 20;
const BODY_LEVEL = 9;

function first<T>(
  holders: (Element | undefined)[],
  read: (holder: Element | undefined) => T | undefined,
): T | undefined {
  for (const holder of holders) {
    const value = read(holder);
    if (value !== undefined) return value;
  }
  return undefined;
}

export class Styles {
  private readonly byId = new Map<string | undefined, Element>();
  private readonly defaults: Element | undefined;

  constructor(elements: Element[]) {
    for (const style of elements.filter(({ name }) => name === "style")) {
      this.byId.set(style.attributes.styleId, style);
      if (style.attributes.type === "paragraph" && /^(?:1|true)$/.test(style.attributes.default ?? ""))
        this.byId.set("", style);
    }
    this.defaults = elements.flatMap((element) => descendants(element, "rPrDefault"))[0];
  }

  private lineage(id: string | undefined): Element[] {
    const styles: Element[] = [];
    for (let next = id; next !== undefined && styles.length < MOST_ANCESTORS; ) {
      const style = this.byId.get(next);
      if (style) styles.push(style);
      next = settingOf(style, "basedOn");
    }
    return styles;
  }

  private stylesOf(paragraph: Element): Element[] {
    return this.lineage(settingOf(child(paragraph, "pPr"), "pStyle") ?? "");
  }

  ofRun(run: Element, paragraph: Element): RunLook {
    const own = this.lineage(settingOf(child(run, "rPr"), "rStyle"));
    const holders = [run, ...own, ...this.stylesOf(paragraph), this.defaults].map((holder) => child(holder, "rPr"));
    const isOn = (name: string) => first(holders, (holder) => switchOf(holder, name)) ?? false;
    const setting = (name: string) => first(holders, (holder) => settingOf(holder, name));
    const size = Number(setting("sz")) / 2 || 10;
    const isRaised = setting("vertAlign") === "superscript" || Number(setting("position")) / 2 > size / 4;
    return {
      hidden: isOn("vanish") || isOn("strike") || isOn("dstrike"),
      bold: isOn("b"),
      size,
      script: isRaised ? "raised" : setting("vertAlign") === "subscript" ? "lowered" : undefined,
      font: first(holders, (holder) => child(holder, "rFonts")?.attributes.ascii) ?? "",
    };
  }

  ofParagraph(paragraph: Element): ParagraphLook {
    const styles = this.stylesOf(paragraph);
    const holders = [paragraph, ...styles].map((holder) => child(holder, "pPr"));
    const name = settingOf(styles[0], "name") ?? settingOf(holders[0], "pStyle") ?? "";
    const named = /^title$/i.test(name) ? 1 : Number(/^heading ?(\d)$/i.exec(name)?.[1]);
    const level = Number(first(holders, (holder) => settingOf(holder, "outlineLvl")) ?? named - 1);
    const inList = (setting: string) => first(holders, (holder) => settingOf(child(holder, "numPr"), setting));
    const id = inList("numId");
    return {
      heading: level >= 0 && level < BODY_LEVEL ? level + 1 : undefined,
      neverHeading: /^toc ?\d|^table of figures$/i.test(name),
      list: id === undefined ? undefined : { id, level: Number(inList("ilvl") ?? 0) },
    };
  }
}
