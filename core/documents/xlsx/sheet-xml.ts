// Cuts a worksheet's XML into its rows and the frame around them, and leaves the bytes of each as they were.
import { parseRange } from "../address.ts";
import type { Merge, Row } from "../book.ts";
import { enforce } from "../limits.ts";
import { unreadable } from "../refusal.ts";
import type { RowParser } from "./row-parser.ts";
import { attributesOf } from "./xml.ts";

export interface Frame {
  /** The worksheet with an empty `sheetData`. */
  xml: string;
  merges: Merge[];
  /** Some formula has a stored result other than 0 or an empty text, so its writer works formulas out. */
  hasResults?: boolean;
}

const DATA_START = /<((?:[\w.-]+:)?)sheetData(?:\s[^<>]*?)?(\/?)>/;
const ROW_START = /^\s*(?:<!--[\s\S]*?-->\s*)*(<((?:[\w.-]+:)?row)(?=[\s/>])[^<>]*>)/;
const DATA_END = /^\s*(?:<!--[\s\S]*?-->\s*)*<\/(?:[\w.-]+:)?sheetData\s*>/;
const RESULT = /f>\s*<(?:\w+:)?v>(?!0(?:\.0*)?<|<)/;
/** More than a tag of `sheetData` takes, which may lie across two chunks. */
const TAG_BYTES = 200;
/** Few enough that a batch is garbage before the collector has to move it. */
const BATCH_ROWS = 128;
const NOTHING: Buffer = Buffer.alloc(0);

/** The chunks of a part that is kept lie side by side, and are joined without a copy. */
function joined(rest: Buffer, chunk: Buffer): Buffer {
  if (rest.length === 0) return chunk;
  const isAdjacent = rest.buffer === chunk.buffer && rest.byteOffset + rest.length === chunk.byteOffset;
  return isAdjacent
    ? Buffer.from(rest.buffer, rest.byteOffset, rest.length + chunk.length)
    : Buffer.concat([rest, chunk]);
}

export async function readFrame(chunks: AsyncIterable<Buffer>, part: string): Promise<Frame> {
  // A character for each byte, until the whole can be decoded.
  let frame = "";
  let inside: { endTag: string; carried: Buffer } | undefined;
  let [seenData, hasResults] = [false, false];
  for await (let chunk of chunks) {
    if (!seenData) {
      const from = Math.max(0, frame.length - TAG_BYTES);
      const recent = frame.slice(from) + chunk.toString("latin1");
      const start = DATA_START.exec(recent);
      if (start) {
        seenData = true;
        frame = `${frame.slice(0, from)}${recent.slice(0, start.index)}<${start[1]}sheetData/>`;
        chunk = chunk.subarray(chunk.length - (recent.length - start.index - start[0].length));
        if (!start[2]) inside = { endTag: `</${start[1]}sheetData`, carried: NOTHING };
      }
    }
    if (inside) {
      const seam = joined(inside.carried, chunk.subarray(0, TAG_BYTES));
      hasResults ||= [seam, chunk].some((bytes) => bytes.includes("f>") && RESULT.test(bytes.toString("latin1")));
      // A rare letter is found far sooner than the bracket that begins every tag.
      const mayEnd = seam.includes("Data") || chunk.includes("Data");
      const bytes = mayEnd ? joined(inside.carried, chunk) : NOTHING;
      const tag = bytes.indexOf(inside.endTag);
      const end = tag < 0 ? -1 : bytes.indexOf(">", tag);
      inside.carried = (chunk.length > TAG_BYTES ? chunk : seam).subarray(-TAG_BYTES);
      if (end < 0) continue;
      chunk = bytes.subarray(end + 1);
      inside = undefined;
    }
    frame += chunk.toString("latin1");
    enforce("inflated size of other markup", frame.length, `Part ${part}`);
  }
  const xml = Buffer.from(frame, "latin1").toString();
  const merges = attributesOf(xml, part, "mergeCell").flatMap(({ ref = "" }) => parseRange(ref) ?? []);
  return { xml, merges, hasResults };
}

/** Where the element that is open at `from` ends, or -1 if the text ends first. */
function endOf(text: string, name: string, from: number): number {
  for (let at = from; ; ) {
    const close = text.indexOf(`</${name}`, at);
    if (close < 0) return -1;
    const inner = text.slice(at, close);
    const hidden = inner.includes("<!") ? /<!\[CDATA\[(?![\s\S]*?\]\]>)|<!--(?![\s\S]*?-->)/.exec(inner) : null;
    if (!hidden) return text.indexOf(">", close) + 1 || -1;
    at = text.indexOf(hidden[0] === "<!--" ? "-->" : "]]>", close);
    if (at < 0) return -1;
  }
}

/** Finds the row of any form that comes next. Undefined if the bytes end first. */
function nextElement(bytes: Buffer, at: number): { from: number; to: number } | "end" | undefined {
  for (let size = 2048; ; size *= 8) {
    const text = bytes.toString("latin1", at, at + size);
    if (DATA_END.test(text)) return "end";
    const [lead = "", tag = "", name = ""] = ROW_START.exec(text) ?? [];
    const end = !tag ? -1 : tag.endsWith("/>") ? lead.length : endOf(text, name, lead.length);
    if (end >= 0) return { from: at + lead.length - tag.length, to: at + end };
    if (at + size >= bytes.length) return undefined;
  }
}

function batchAt(bytes: Buffer, from: number, parser: RowParser): { rows: Row[]; end: number; isLast: boolean } {
  const rows: Row[] = [];
  let end = from;
  while (rows.length < BATCH_ROWS) {
    let row = parser.plain(bytes, end);
    if (!row) {
      const element = nextElement(bytes, end);
      if (typeof element !== "object") return { rows, end, isLast: element === "end" };
      row = parser.plain(bytes, element.from) ?? parser.general(bytes, element.from, element.to);
    }
    end = row.stored.to;
    rows.push(row);
  }
  return { rows, end, isLast: false };
}

/** The rows of a worksheet, in batches. */
export async function* rowsOf(chunks: AsyncIterable<Buffer>, part: string, parser: RowParser): AsyncIterable<Row[]> {
  let pending = NOTHING;
  let state: "before" | "inside" | "after" = "before";
  for await (const chunk of chunks) {
    if (state === "after") continue;
    const bytes = joined(pending, chunk);
    let at = 0;
    if (state === "before") {
      const start = DATA_START.exec(bytes.toString("latin1"));
      if (start) state = start[2] ? "after" : "inside";
      at = start ? start.index + start[0].length : Math.max(0, bytes.length - TAG_BYTES);
    }
    while (state === "inside") {
      const { rows, end, isLast } = batchAt(bytes, at, parser);
      at = end;
      if (isLast) state = "after";
      yield rows;
      if (rows.length < BATCH_ROWS) break;
    }
    pending = bytes.subarray(at);
    if (state === "inside") enforce("row size", pending.length, `Part ${part}`);
  }
  if (state === "inside") throw unreadable(`the rows of its part ${part} are damaged or cut short`);
}
