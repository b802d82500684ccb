// What Excel is reported to enforce beyond the schema, and so repairs. The Open XML validator sees none of it.
import { posix } from "node:path";
import { attributesOf, columnIndex, overlap, parseRange } from "../../core/documents/index.ts";
import { partsOf, sheetsOf } from "./xlsx.ts";

const every = (xml, name) => attributesOf(xml, "part", name);
const rangesIn = (xml, ...names) => names.flatMap((name) => every(xml, name)).map(({ ref }) => parseRange(ref));
const within = (a, b) => a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;
const pairsOf = (items) => items.flatMap((a, i) => items.slice(i + 1).map((b) => [a, b]));

function linksOf(parts, owner) {
  const xml = parts[posix.join(posix.dirname(owner), "_rels", `${posix.basename(owner)}.rels`)];
  return (xml ? every(xml, "Relationship") : []).map((link) => ({
    ...link,
    part: posix.join(posix.dirname(owner), link.Target),
  }));
}

function* tableFaults(xml, sheet, rows) {
  const [{ ref, headerRowCount }] = every(xml, "table");
  const [range, columns] = [parseRange(ref), every(xml, "tableColumn")];
  const names = columns.map(({ name }) => name);
  if (new Set(names.map((name) => name.toLowerCase())).size !== range.right - range.left + 1) yield `${ref}: names`;
  if (new Set(columns.map(({ id }) => id)).size < columns.length) yield `${ref}: ids`;
  if (headerRowCount !== "0" && names.some((name, i) => rows[range.top][range.left + i] !== name))
    yield `${ref}: headings`;
  if (rangesIn(sheet, "mergeCell", "autoFilter").some((other) => overlap(other, range))) yield `${ref}: overlaps`;
  if (!rangesIn(xml, "autoFilter", "sortState", "sortCondition").every((own) => within(own, range)))
    yield `${ref}: sorts outside`;
  if (rangesIn(xml, "autoFilter").some(({ right }) => right !== range.right)) yield `${ref}: filter`;
}

function* sheetFaults(xml, tables, rows) {
  const spans = every(xml, "col").map(({ min, max }) => ({ top: 0, bottom: 0, left: Number(min), right: Number(max) }));
  const tableRanges = tables.flatMap((table) => rangesIn(table, "table"));
  for (const [kind, ranges] of Object.entries({ merges: rangesIn(xml, "mergeCell"), spans, tableRanges }))
    if (pairsOf(ranges).some(([a, b]) => overlap(a, b))) yield `${kind} overlap`;
  const places = every(xml, "c").map(({ r }) => parseRange(r).top * 20_000 + columnIndex(r));
  if (places.some((place, i) => place <= places[i - 1])) yield "cells out of order";
  for (const table of tables) yield* tableFaults(table, xml, rows);
}

/** Everything in a workbook that Excel would repair, or that is out of date. */
export async function repairsOf(bytes) {
  const [parts, cells] = [await partsOf(bytes), await sheetsOf(bytes)];
  const [book, links] = [parts["xl/workbook.xml"], linksOf(parts, "xl/workbook.xml")];
  const sheets = every(book, "sheet").map((sheet) => ({
    ...sheet,
    part: links.find(({ Id }) => Id === sheet["r:id"]).part,
  }));
  const tablesOf = ({ part }) =>
    linksOf(parts, part).flatMap((link) => (link.Type.endsWith("/table") ? parts[link.part] : []));
  const faults = sheets.flatMap((sheet) => [...sheetFaults(parts[sheet.part], tablesOf(sheet), cells[sheet.name])]);
  const check = (holds, fault) => holds || faults.push(fault);

  check(sheets.filter(({ part }) => parts[part].includes('tabSelected="1"')).length === 1, "not one sheet is selected");
  for (const { part } of [...links, ...linksOf(parts, "")]) check(part in parts, `${part} is missing`);
  for (const { PartName } of every(parts["[Content_Types].xml"], "Override"))
    check(PartName.slice(1) in parts, `${PartName} is only listed`);
  for (const { r, i } of every(parts["xl/calcChain.xml"] ?? "<none/>", "c")) {
    const xml = parts[sheets.find(({ sheetId }) => sheetId === i)?.part] ?? "";
    check(new RegExp(`<c r="${r}"[^>]*><f`).test(xml), `the chain names ${r}`);
  }
  const defined = [...book.matchAll(/name="(_xlnm\.\w+)" localSheetId="(\d+)"[^>]*>([^<]*)/g)];
  check(new Set(defined.map(([, name, place]) => name + place)).size === defined.length, "a name is defined twice");
  for (const [, name, place, text] of defined) {
    const own = `'${sheets[place].name.replaceAll("'", "''").replaceAll("&", "&amp;")}'!`;
    check(/^[$A-Z\d:,]+$/.test(text.replaceAll(own, "")), `${name} is ${text}`);
  }
  const columns = sheets.flatMap(tablesOf).flatMap((table) => every(table, "tableColumn").map(({ name }) => name));
  for (const [, name] of Object.values(parts)
    .join()
    .matchAll(/<f>[^<]*\[([^\]]+)\]/g))
    check(columns.includes(name), `${name} is gone`);
  const titles = /<TitlesOfParts>.*<\/TitlesOfParts>/.exec(parts["docProps/app.xml"] ?? "")?.[0];
  if (titles)
    check(
      sheets.every(({ name }) => titles.includes(`>${name.replaceAll("&", "&amp;")}<`)),
      "app.xml is stale",
    );
  return faults;
}
