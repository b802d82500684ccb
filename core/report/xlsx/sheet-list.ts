// Edits a workbook's list of sheets, and the defined names that go by their order.
import { columnLetters, type Merge, type Workbook } from "../../documents/index.ts";
import { Element, escapeControls, escapeXml } from "./markup.ts";
import { quotedSheet } from "./worksheet.ts";

// biome-ignore format: the schema's sequence
const ORDER = [
  "fileVersion", "fileSharing", "workbookPr", "AlternateContent", "revisionPtr", "workbookProtection", "bookViews",
  "sheets", "functionGroups", "externalReferences", "definedNames",
];

/** The ranges that Excel keeps for a sheet under names of its own, such as `$1:$1` for `Print_Titles`. */
export type SheetNames = Partial<Record<"Print_Titles" | "Print_Area" | "_FilterDatabase", string[]>>;

export interface NewSheet {
  name: string;
  relationshipId: string;
  /** It goes before the user's sheets. */
  first: boolean;
}

export const absolute = ({ top, left, bottom, right }: Merge): string =>
  `$${columnLetters(left)}$${top}:$${columnLetters(right)}$${bottom}`;

export class SheetList {
  readonly root: Element;
  readonly #sheets: Workbook["sheets"];
  readonly #names = new Map<string, SheetNames>();

  constructor({ xml, sheets }: Workbook) {
    this.root = new Element(xml);
    this.#sheets = sheets;
  }

  #defined(place: number, name: keyof SheetNames): Element | undefined {
    const isWanted = (one: Element) => one.get("name") === `_xlnm.${name}` && one.get("localSheetId") === String(place);
    return this.root.child("definedNames")?.children.find(isWanted);
  }

  /** Of a sheet that the workbook came with, until `rearrange`. */
  idOf(sheet: string): number {
    return Number(
      this.root.child("sheets")?.children[this.#sheets.findIndex(({ name }) => name === sheet)]?.get("sheetId"),
    );
  }

  /** Whether the workbook came with this name for a sheet. */
  has(sheet: string, name: keyof SheetNames): boolean {
    return !!this.#defined(
      this.#sheets.findIndex((one) => one.name === sheet),
      name,
    );
  }

  define(sheet: string, names: SheetNames): void {
    this.#names.set(sheet, { ...this.#names.get(sheet), ...names });
  }

  #writeNames(order: readonly string[], newPlaces: readonly number[]): void {
    const list = this.root.ensure("definedNames", ORDER);
    list.children = list.children.flatMap((name) => {
      const local = name.get("localSheetId");
      const place = newPlaces[Number(local)] ?? -1;
      return local === undefined ? name : place < 0 ? [] : name.set("localSheetId", place);
    });
    order.forEach((sheet, place) => {
      for (const [name, ranges] of Object.entries(this.#names.get(sheet) ?? {})) {
        if (ranges.length === 0) continue;
        const text = escapeXml(ranges.map((range) => `${quotedSheet(escapeControls(sheet))}!${range}`).join(","));
        const old = this.#defined(place, name as keyof SheetNames);
        if (old) list.children = list.children.map((one) => (one === old ? old.withText(text) : one));
        else list.insert(`<definedName name="_xlnm.${name}" localSheetId="${place}">${text}</definedName>`);
      }
    });
    if (list.children.length === 0) this.root.remove((child) => child === list);
  }

  /** Makes the changes, and returns the names of all sheets in their new order. */
  rearrange(added: readonly NewSheet[], dropped: ReadonlySet<string>, relationshipNamespace: string): string[] {
    const { root } = this;
    const list = root.ensure("sheets", ORDER);
    const old = list.children.map((element, i) => ({ element, name: this.#sheets[i]?.name ?? "", first: false }));
    const kept = old.filter(({ name }) => !dropped.has(name));
    let id = kept.reduce((most, { element }) => Math.max(most, Number(element.get("sheetId")) || 0), 0);
    const namespace = root.get("xmlns:r") === relationshipNamespace ? "" : ` xmlns:r="${relationshipNamespace}"`;
    const fresh = added.map(({ name, relationshipId, first }) => {
      const xml = `<sheet${namespace} name="${escapeXml(name)}" sheetId="${++id}" r:id="${relationshipId}"/>`;
      return { element: new Element(root.prefixed(xml)), name, first };
    });
    const all = [...fresh.filter(({ first }) => first), ...kept, ...fresh.filter(({ first }) => !first)];
    const order = all.map(({ name }) => name);
    list.children = all.map(({ element }) => element);
    this.#writeNames(
      order,
      old.map((sheet) => all.indexOf(sheet)),
    );
    const views = root.ensure("bookViews", ORDER);
    if (views.children.length === 0) views.insert("<workbookView/>");
    for (const view of views.children) view.set("activeTab", undefined).set("firstSheet", undefined);
    return order;
  }
}
