// Edits a workbook's list of sheets, and the defined names that go by their order.
import { columnLetters, type Merge, type Workbook } from "../../documents/index.ts";
import { Element, escapeXml } from "./markup.ts";
import { quotedSheet } from "./worksheet.ts";

// biome-ignore format: the schema's sequence
const ORDER = [
  "fileVersion", "fileSharing", "workbookPr", "AlternateContent", "revisionPtr", "workbookProtection", "bookViews",
  "sheets", "functionGroups", "externalReferences", "definedNames",
];

export interface NewSheet {
  name: string;
  relationshipId: string;
  /** It goes before the user's sheets. */
  first: boolean;
  headingRow: number | undefined;
}

export interface SheetChanges {
  added: NewSheet[];
  dropped: ReadonlySet<string>;
  /** The filters that were widened, by sheet. */
  filters: ReadonlyMap<string, Merge>;
  relationshipNamespace: string;
}

export function workbookXml(
  { xml, sheets }: Workbook,
  { added, dropped, filters, relationshipNamespace }: SheetChanges,
): Element {
  const root = new Element(xml);
  const list = root.ensure("sheets", ORDER);
  const old = list.children;
  let id = old.reduce((most, sheet) => Math.max(most, Number(sheet.get("sheetId")) || 0), 0);
  const fresh = added.map(
    ({ name, relationshipId }) =>
      new Element(
        root.prefixed(
          `<sheet xmlns:r="${relationshipNamespace}" name="${escapeXml(name)}" sheetId="${++id}" r:id="${relationshipId}"/>`,
        ),
      ),
  );
  if (root.get("xmlns:r") === relationshipNamespace) for (const sheet of fresh) sheet.set("xmlns:r", undefined);
  const kept = old.filter((_, i) => !dropped.has(sheets[i]?.name ?? ""));
  list.children = [...fresh.filter((_, i) => added[i]?.first), ...kept, ...fresh.filter((_, i) => !added[i]?.first)];

  const names = root.ensure("definedNames", ORDER);
  names.children = names.children.flatMap((name) => {
    const local = name.get("localSheetId");
    if (local === undefined) return name;
    const place = list.children.indexOf(old[Number(local)] as Element);
    const filter =
      name.get("name") === "_xlnm._FilterDatabase" ? filters.get(sheets[Number(local)]?.name ?? "") : undefined;
    const widened = filter
      ? name.withText(name.text.replace(/\$?[A-Z]+(?=\$?\d+$)/, () => `$${columnLetters(filter.right)}`))
      : name;
    return place < 0 ? [] : widened.set("localSheetId", place);
  });
  added.forEach(({ name, headingRow: row }, i) => {
    const place = list.children.indexOf(fresh[i] as Element);
    if (row)
      names.insert(
        `<definedName name="_xlnm.Print_Titles" localSheetId="${place}">${escapeXml(quotedSheet(name))}!$${row}:$${row}</definedName>`,
      );
  });
  if (names.children.length === 0) root.remove((child) => child === names);
  const views = root.ensure("bookViews", ORDER);
  if (views.children.length === 0) views.insert("<workbookView/>");
  for (const view of views.children) view.set("activeTab", undefined).set("firstSheet", undefined);
  return root;
}
