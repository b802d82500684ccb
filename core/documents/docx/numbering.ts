// The numbers and bullets that Word puts before paragraphs.
import { child, type Element, settingOf } from "./tree.ts";

const ROMAN = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];

function numeral(count: number, format = ""): string {
  const letter = String.fromCharCode(97 + ((count - 1) % 26));
  const roman = count > 0 && count < 40 ? "x".repeat(count / 10) + ROMAN[count % 10] : String(count);
  const text = format.endsWith("Letter") ? letter : format.endsWith("Roman") ? roman : String(count);
  return format.startsWith("upper") ? text.toUpperCase() : text;
}

export class Numbering {
  private readonly lists = new Map<string | undefined, { levels: Element[]; counts: number[] }>();

  constructor(elements: Element[]) {
    const named = (name: string) => elements.filter((element) => element.name === name);
    const levelsOf = (list: Element) => list.children.filter(({ name }) => name === "lvl");
    const kinds = new Map(
      named("abstractNum").map((list) => [list.attributes.abstractNumId, { levels: levelsOf(list), counts: [] }]),
    );
    for (const list of named("num")) {
      const kind = kinds.get(settingOf(list, "abstractNumId"));
      if (kind) this.lists.set(list.attributes.numId, child(list, "lvlOverride") ? { ...kind, counts: [] } : kind);
    }
  }

  /** Counts a paragraph of a list, and returns its mark. */
  next({ id, level }: { id: string; level: number }): string {
    const { levels = [], counts = [] } = this.lists.get(id) ?? {};
    if (!levels[level]) return "";
    const countAt = (at: number) => counts[at] ?? Number(settingOf(levels[at], "start") ?? 1);
    counts[level] = countAt(level) + (counts[level] === undefined ? 0 : 1);
    counts.length = level + 1;
    if (settingOf(levels[level], "numFmt") === "bullet") return "•";
    return (settingOf(levels[level], "lvlText") ?? "")
      .slice(0, 60)
      .replace(/%([1-9])/g, (_, digit) => numeral(countAt(digit - 1), settingOf(levels[digit - 1], "numFmt")));
  }
}
