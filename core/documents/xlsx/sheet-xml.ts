// Cuts a worksheet's XML into its rows and the frame around them, and leaves the text of each as it was.
import { parseRange } from "../address.ts";
import type { Merge } from "../book.ts";
import { enforce } from "../limits.ts";
import { unreadable } from "../refusal.ts";
import { textChunks, type Zip } from "./package.ts";
import { attributesOf } from "./xml.ts";

export interface Frame {
  /** The worksheet with an empty `sheetData`. */
  xml: string;
  merges: Merge[];
}

const DATA_START = /<((?:[\w.-]+:)?)sheetData(?:\s[^<>]*?)?(\/?)>/;
const ROW_START = /\s*(?:<!--[\s\S]*?-->\s*)*(<((?:[\w.-]+:)?row)(?=[\s/>])[^<>]*>)/y;
const DATA_END = /\s*(?:<!--[\s\S]*?-->\s*)*<\/(?:[\w.-]+:)?sheetData\s*>/y;
const MARKUP = "inflated size of other markup";

export async function readFrame(zip: Zip, part: string): Promise<Frame> {
  let xml = "";
  let inside: { prefix: string; carried: string } | undefined;
  let seenData = false;
  for await (let chunk of textChunks(zip, part)) {
    if (!seenData) {
      const from = Math.max(0, xml.length - 200);
      const recent = xml.slice(from) + chunk;
      const start = DATA_START.exec(recent);
      if (start) {
        seenData = true;
        xml = `${xml.slice(0, from)}${recent.slice(0, start.index)}<${start[1]}sheetData/>`;
        chunk = recent.slice(start.index + start[0].length);
        if (!start[2]) inside = { prefix: start[1] ?? "", carried: "" };
      }
    }
    if (inside) {
      const text = inside.carried + chunk;
      const end = new RegExp(`</${inside.prefix}sheetData\\s*>`).exec(text);
      inside.carried = text.slice(-100);
      if (!end) continue;
      chunk = text.slice(end.index + end[0].length);
      inside = undefined;
    }
    xml += chunk;
    enforce(MARKUP, xml.length, `Part ${part}`);
  }
  const merges = attributesOf(xml, part, "mergeCell").flatMap(({ ref = "" }) => parseRange(ref) ?? []);
  return { xml, merges };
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

/** The XML of each row, in batches. */
export async function* rowElements(zip: Zip, part: string): AsyncIterable<string[]> {
  let pending = "";
  let state: "before" | "inside" | "after" = "before";
  for await (const chunk of textChunks(zip, part)) {
    if (state === "after") continue;
    pending += chunk;
    if (state === "before") {
      const start = DATA_START.exec(pending);
      if (start) state = start[2] ? "after" : "inside";
      pending = start ? pending.slice(start.index + start[0].length) : pending.slice(-200);
      if (state !== "inside") continue;
    }
    const rows: string[] = [];
    let at = 0;
    const isSimple = !pending.includes("<!");
    for (;;) {
      // Nearly every row begins and ends just so.
      const close =
        isSimple && pending.startsWith("<row ", at) && pending.charAt(pending.indexOf(">", at) - 1) !== "/"
          ? pending.indexOf("</row", at)
          : -1;
      if (close > 0 && pending.charAt(close + 5) === ">") {
        rows.push(pending.slice(at, close + 6));
        at = close + 6;
        continue;
      }
      ROW_START.lastIndex = at;
      const start = ROW_START.exec(pending);
      if (!start) break;
      const [tag = "", name = ""] = [start[1], start[2]];
      const end = tag.endsWith("/>") ? ROW_START.lastIndex : endOf(pending, name, ROW_START.lastIndex);
      if (end < 0) break;
      rows.push(pending.slice(at + start[0].length - tag.length, end));
      at = end;
    }
    DATA_END.lastIndex = at;
    if (DATA_END.test(pending)) state = "after";
    pending = pending.slice(at);
    enforce("row size", pending.length, `Part ${part}`);
    yield rows;
  }
  if (state === "inside") throw unreadable(`the rows of its part ${part} are damaged or cut short`);
}
