// What a worksheet shows besides its cells: comments, text boxes, its printed head and foot, and embedded objects.
import { address } from "../address.ts";
import type { Extra } from "../book.ts";
import { objectOnSheet } from "../embedded.ts";
import { Refusal } from "../refusal.ts";
import { readText, relationshipsOf } from "./package.ts";
import type { Workbook } from "./workbook.ts";
import { type Attributes, attributesOf, unescapeText, visitXml } from "./xml.ts";

/** What Excel puts before its copy of a threaded comment for older programs. */
const THREAD_NOTICE = /^\[[^\]]+\].*?linkid=870924/s;
/** The fonts, sizes, colours, fields and sections of a head or foot. */
const PRINT_CODES = /&(?:"[^"]*"|K[\da-f+-]{6}|\d+|[a-z])/gi;

function commentsIn(xml: string, part: string): Extra[] {
  const comments: { cell: string | undefined; text: string }[] = [];
  visitXml(xml, part, {
    open: (name, { ref }) => void (name === "comment" && comments.push({ cell: ref?.split(":")[0], text: "" })),
    text(text, name) {
      const comment = comments.at(-1);
      if (comment && name === "t") comment.text += text;
    },
  });
  return comments.map(({ cell, text }) => ({
    what: "A comment",
    text: unescapeText(text).replace(THREAD_NOTICE, ""),
    cell,
    isPinned: true,
  }));
}

export function textBoxesIn(xml: string, part: string): Extra[] {
  const boxes: Extra[] = [];
  const corner = { col: 0, row: 0 };
  let [text, inCorner] = ["", false];
  visitXml(xml, part, {
    open(name) {
      inCorner ||= name === "from";
      if (name === "p" || name === "br") text += "\n";
    },
    text(own, name) {
      if (name === "t") text += own;
      else if (inCorner && (name === "col" || name === "row")) corner[name] = Math.abs(Number.parseInt(own, 10)) || 0;
    },
    close(name) {
      inCorner &&= name !== "from";
      if (name !== "txBody") return;
      boxes.push({ what: "A text box", text, cell: address(corner.col, corner.row + 1) });
      text = "";
    },
  });
  return boxes;
}

export const headOrFoot = (coded: string): Extra => ({
  what: "A page's head or foot",
  text: coded.replace(PRINT_CODES, " "),
  cell: "A1",
});

function printedIn(xml: string, part: string): Extra[] {
  const printed: Extra[] = [];
  visitXml(xml, part, {
    text(text, name = "") {
      if (/^(?:odd|even|first)(?:Header|Footer)$/.test(name)) printed.push(headOrFoot(text));
    },
  });
  return printed;
}

/** Each is listed twice, the second time for older programs. */
function objectsIn(xml: string, part: string): Extra[] {
  const byShape = new Map<unknown, Attributes>(attributesOf(xml, part, "oleObject").map((one) => [one.shapeId, one]));
  return [...byShape.values()].flatMap(({ progId = "" }) => objectOnSheet(progId));
}

const READERS = new Map([
  ["comments", commentsIn],
  ["drawing", textBoxesIn],
]);

export async function extrasOf({ zip, frameOf }: Workbook, sheetPart: string): Promise<Extra[]> {
  const { xml } = await frameOf(sheetPart);
  const found = /headerFooter|oleObject/.test(xml) ? [printedIn(xml, sheetPart), objectsIn(xml, sheetPart)] : [];
  for (const { kind, part } of await relationshipsOf(zip, sheetPart)) {
    const read = READERS.get(kind);
    try {
      if (read && part) found.push(read(await readText(zip, part), part));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      found.push([{ what: `A damaged or oversized part (${part})`, cell: "A1" }]);
    }
  }
  return found.flat();
}
