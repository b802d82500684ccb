// What the sheets of an XLS, XLSB or ODS show besides their cells: comments, text boxes, heads, feet and embedded objects.
import type { CellObject } from "@e965/xlsx";
import { address } from "../address.ts";
import type { Extra } from "../book.ts";
import { objectOnSheet } from "../embedded.ts";
import { headOrFoot, textBoxesIn } from "../xlsx/extras.ts";
import { xlsRecords } from "./binary-runs.ts";
import { containerOf } from "./container.ts";

export const commentsIn = (data: (CellObject[] | undefined)[]): Extra[] =>
  data.flatMap((cells = [], row) =>
    cells.flatMap((cell, column) =>
      (cell?.c ?? []).map(({ t = "" }) => ({
        what: "A comment",
        text: t,
        cell: address(column, row + 1),
        isPinned: true,
      })),
    ),
  );

const textBox = (text = ""): Extra => ({ what: "A text box", text, cell: "A1" });

const XLS = { sheet: 0x85, object: 0x5d, text: 0x1b6, more: 0x3c, head: 0x14, foot: 0x15 };
const COMMENT = 0x19;

/** Its first byte says how wide its characters are. */
const xlsText = (data: Buffer) => data.toString(data[0] ? "utf16le" : "latin1", 1);

/** MS-XLS 2.4.329: a shape's text follows its record, in pieces. */
function onXlsSheet(stream: Buffer, start: number): Extra[] {
  const printed: Extra[] = [];
  const boxes: { length: number; text: string }[] = [];
  let isComment = false;
  for (const [type, data] of xlsRecords(stream, start)) {
    const last = boxes.at(-1);
    if (type === XLS.head || type === XLS.foot) printed.push(headOrFoot(xlsText(data.subarray(2))));
    else if (type === XLS.object) isComment = data[4] === COMMENT;
    else if (type === XLS.text && !isComment && data.length >= 12)
      boxes.push({ length: data.readUInt16LE(10), text: "" });
    else if (type === XLS.more && last && last.text.length < last.length) last.text += xlsText(data);
  }
  return [...printed, ...boxes.map(({ text }) => textBox(text))];
}

const DESCRIPTION = "\x01CompObj";

/** MS-OLEDS 2.3.8: the last name in an object's description is its program's. */
const describedBy = (description: Buffer): Extra[] =>
  objectOnSheet(
    description
      .toString("latin1")
      .match(/[a-z][\w.]+(?=\0)/gi)
      ?.at(-1) ?? "",
  );

/** What belongs to no known sheet counts as the first one's. */
const withFirst = (extras: Extra[], [first = [], ...others]: Extra[][]) => [[...first, ...extras], ...others];

function inXls(bytes: Buffer): Extra[][] {
  const { partOf, paths } = containerOf(bytes);
  const stream = partOf("/Workbook");
  const starts = [...xlsRecords(stream, 0)].flatMap(([type, data]) => (type === XLS.sheet ? data.readUInt32LE(0) : []));
  const objects = paths.filter((path) => /^MBD[\dA-F]{8}\/$/.test(path));
  return withFirst(
    objects.flatMap((folder) => describedBy(partOf(`/${folder}${DESCRIPTION}`))),
    starts.map((start) => onXlsSheet(stream, start)),
  );
}

function inXlsb(bytes: Buffer): Extra[] {
  const { partOf, paths } = containerOf(bytes);
  return paths.flatMap((path) => {
    if (/^xl\/drawings\/[^/]+\.xml$/.test(path))
      return textBoxesIn(partOf(`/${path}`).toString(), path).map(({ text }) => textBox(text));
    if (!/^xl\/embeddings\/./.test(path)) return [];
    const object = partOf(`/${path}`);
    const isCompound = object.toString("hex", 0, 4) === "d0cf11e0";
    return isCompound ? describedBy(containerOf(object).partOf(`/${DESCRIPTION}`)) : objectOnSheet("");
  });
}

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };
const textIn = (xml: string) =>
  xml
    .replace(/<\/text:p>|<text:(?:s|tab|line-break)\b[^<>]*>/g, " ")
    .replace(/<[^<>]*>/g, "")
    .replace(/&(\w+);/g, (whole, name) => ENTITIES[name] ?? whole);

/** The text of each element whose name matches. */
const textsOf = (xml: string, name: string): string[] =>
  xml
    .split(new RegExp(`<${name}(?:\\s[^<>]*)?(?<!/)>`))
    .slice(1)
    .map((rest) => textIn(rest.split(new RegExp(`</${name}>`), 1)[0] ?? ""));

const printedIn = (styles: string): Extra[] =>
  textsOf(styles, "style:(?:header|footer)(?:-left|-first)?").map(headOrFoot);

const onOpenSheets = (content: string): Extra[][] =>
  content
    .split(/<table:table[\s>]/)
    .slice(1)
    .map((sheet) => [
      ...textsOf(sheet, "draw:(?:text-box|custom-shape|rect|caption)").map(textBox),
      ...(sheet.includes("<draw:object-ole") ? objectOnSheet("") : []),
    ]);

function inOds(bytes: Buffer): Extra[][] {
  const { partOf } = containerOf(bytes);
  const embedded = /<[^<>]*full-path="[^"]+\/"[^<>]*opendocument\.(?:text|spreadsheet|presentation)"/;
  const objects = embedded.test(partOf("/META-INF/manifest.xml").toString()) ? objectOnSheet("") : [];
  return withFirst(
    [...objects, ...printedIn(partOf("/styles.xml").toString())],
    onOpenSheets(partOf("/content.xml").toString()),
  );
}

/** By sheet, all but the comments. `source` is the file, or the text of one that is plain XML. */
export function floatingIn(source: Buffer | string, format: string): Extra[][] {
  if (typeof source === "string") return withFirst(printedIn(source), onOpenSheets(source));
  return format === "ODS" ? inOds(source) : format === "XLS" ? inXls(source) : [inXlsb(source)];
}
