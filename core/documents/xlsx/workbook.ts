import { enforce } from "../limits.ts";
import { unreadable } from "../refusal.ts";
import { keptParts, type Relationship, readText, relationshipsOf, type Zip } from "./package.ts";
import { type Frame, readFrame } from "./sheet-xml.ts";
import { attributesOf, isOn, unescapeText, visitXml } from "./xml.ts";

export interface SheetEntry {
  name: string;
  relationship: Relationship | undefined;
  /** The part with its cells. A chart sheet has none. */
  part: string | undefined;
}

/** Where everything lies in an XLSX package. */
export interface Workbook {
  zip: Zip;
  part: string;
  xml: string;
  relationships: Relationship[];
  sheets: SheetEntry[];
  contentTypes: { part: string; xml: string };
  styles: { part: string; xml: string } | undefined;
  hasMacros: boolean;
  /** The Excel tables of each worksheet, by its part. */
  tables: Map<string, { part: string; xml: string }[]>;
  /** Its writer asks for every formula to be worked out on opening, so their stored results may be placeholders. */
  awaitsCalculation: boolean;
  /** A worksheet's XML in UTF-8. Every call reads it anew. */
  bytesOf(part: string): AsyncIterable<Buffer>;
  frameOf(part: string): Promise<Frame>;
}

export const partOfKind = (relationships: Relationship[], kind: string): string | undefined =>
  relationships.find((relationship) => relationship.kind === kind)?.part;

/** They are read on opening, so that a damaged one refuses the file before any report is begun. */
async function readTables(zip: Zip, sheetParts: string[]): Promise<Workbook["tables"]> {
  const tables: Workbook["tables"] = new Map(sheetParts.map((part) => [part, []]));
  const seen = new Set<string>();
  let bytes = 0;
  for (const [sheetPart, own] of tables) {
    for (const { kind, part } of await relationshipsOf(zip, sheetPart)) {
      if (kind !== "table" || !part || seen.has(part)) continue;
      seen.add(part);
      bytes += zip.sizeOf(part);
      enforce("inflated size of other markup", bytes);
      const xml = await readText(zip, part);
      visitXml(xml, part, {});
      own.push({ part, xml });
    }
  }
  return tables;
}

export async function readWorkbook(zip: Zip): Promise<Workbook> {
  const part = partOfKind(await relationshipsOf(zip, ""), "officeDocument") ?? zip.find("xl/workbook.xml");
  const typesPart = zip.find("[Content_Types].xml");
  if (!part || !typesPart) throw unreadable("it is a zip archive, but not a workbook");
  const xml = await readText(zip, part);
  const relationships = await relationshipsOf(zip, part);
  const entries = attributesOf(xml, part, "sheet");
  if (entries.length === 0) throw unreadable("it is an Office file with no worksheets");
  enforce("sheets", entries.length);
  const sheets = entries.map((attributes): SheetEntry => {
    const name = unescapeText(attributes.name ?? "");
    const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
    const relationship = relationships.find((candidate) => candidate.id === id);
    // Excel lists a VBA module as a sheet without a relationship; any other sheet must be there.
    if (id && !relationship?.part) throw unreadable(`its sheet "${name}" is missing`);
    return { name, relationship, part: relationship?.kind === "worksheet" ? relationship.part : undefined };
  });
  const parts = sheets.flatMap((sheet) => sheet.part ?? []);
  if (new Set(parts).size < parts.length) throw unreadable("two of its sheets share one part");
  const contentTypes = { part: typesPart, xml: await readText(zip, typesPart) };
  const overrides = attributesOf(contentTypes.xml, typesPart, "Override");
  const type = overrides.find(({ PartName }) => PartName?.toLowerCase() === `/${part.toLowerCase()}`)?.ContentType;
  const stylesPart = partOfKind(relationships, "styles");
  const frames = new Map<string, Promise<Frame>>();
  const bytesOf = keptParts(zip);
  return {
    zip,
    part,
    xml,
    relationships,
    sheets,
    contentTypes,
    styles: stylesPart ? { part: stylesPart, xml: await readText(zip, stylesPart) } : undefined,
    tables: await readTables(zip, parts),
    hasMacros: /macroEnabled(?:Template)?\.main/i.test(type ?? contentTypes.xml),
    awaitsCalculation: attributesOf(xml, part, "calcPr").some(({ fullCalcOnLoad }) => isOn(fullCalcOnLoad)),
    bytesOf,
    frameOf(sheetPart) {
      if (!frames.has(sheetPart)) frames.set(sheetPart, readFrame(bytesOf(sheetPart), sheetPart));
      return frames.get(sheetPart) as Promise<Frame>;
    },
  };
}
