// The reader of XLS and XLSB drops fonts. These read just enough of the records again to tell what is raised or struck.
import { type Look, shownText } from "../raised.ts";

/** From which character on a font holds. */
type FontRun = readonly [from: number, font: number];

export interface CellLook {
  row: number;
  column: number;
  /** Its text, where that has fonts of its own. Without one, the whole cell is struck. */
  text?: string;
}

interface Styling {
  fonts: Look[];
  /** The font of each cell style. */
  styleFonts: number[];
  /** By their place among the shared strings. */
  rich: Map<number, { text: string; runs: FontRun[] }>;
}

const STRIKE_FLAG = 8;
const noStyling = (): Styling => ({ fonts: [], styleFonts: [], rich: new Map() });
const fontOf = (data: Buffer, scriptAt: number): Look => ({
  struck: (data.readUInt16LE(2) & STRIKE_FLAG) !== 0,
  raised: data.readUInt16LE(scriptAt) === 1,
});
const fontRuns = (data: Buffer): FontRun[] =>
  Array.from({ length: data.length >> 2 }, (_, i) => [data.readUInt16LE(4 * i), data.readUInt16LE(4 * i + 2)]);

function cellLook(
  { fonts, styleFonts, rich }: Styling,
  row: number,
  column: number,
  style: number,
  string = -1,
): CellLook[] {
  const own = styleFonts[style] ?? 0;
  const found = rich.get(string);
  if (!found) return fonts[own]?.struck ? [{ row, column }] : [];
  const runs: FontRun[] = [[0, own], ...found.runs];
  const text = shownText(
    runs.map(([from, font], i) => ({ ...fonts[font], text: found.text.slice(from, runs[i + 1]?.[0]) })),
  );
  return [{ row, column, text }];
}

/** MS-XLS 2.4.265. A string may go on in the next record, which then says anew how wide its characters are. */
function readSharedStrings(records: Buffer[], { rich }: Styling): void {
  const data = Buffer.concat(records);
  let total = 0;
  const ends = records.map(({ length }) => (total += length));
  for (let [index, at, record] = [0, 8, 0]; at + 3 <= data.length; index++) {
    const [length, flags] = [data.readUInt16LE(at), data.readUInt8(at + 2)];
    const runCount = flags & 8 ? data.readUInt16LE(at + 3) : 0;
    at += flags & 8 ? 5 : 3;
    const phoneticBytes = flags & 4 ? data.readUInt32LE(at) : 0;
    at += flags & 4 ? 4 : 0;
    let [text, width] = ["", (flags & 1) + 1];
    while ((ends[record] ?? at) < at) record++;
    while (text.length < length && record < ends.length) {
      const end = Math.min(ends[record] as number, at + width * (length - text.length));
      text += data.toString(width === 2 ? "utf16le" : "latin1", at, end);
      at = end;
      if (text.length < length && ++record < ends.length) width = (data.readUInt8(at++) & 1) + 1;
    }
    if (runCount > 0) rich.set(index, { text, runs: fontRuns(data.subarray(at, at + 4 * runCount)) });
    at += 4 * runCount + phoneticBytes;
  }
}

const XLS = { font: 0x31, style: 0xe0, strings: 0xfc, more: 0x3c, sheet: 0x85, end: 0x0a, label: 0xfd, numbers: 0xbd };
const XLS_START = 0x809;
/** Number, RK, Formula and Label. */
const XLS_CELLS = [0x203, 0x27e, 0x06, 0x204];

export function* xlsRecords(stream: Buffer, from: number): Iterable<[type: number, data: Buffer]> {
  // A chart has a start and an end of its own, within its sheet's.
  let depth = 0;
  for (let at = from; at + 4 <= stream.length; at += 4 + stream.readUInt16LE(at + 2)) {
    const type = stream.readUInt16LE(at);
    if (type === XLS_START) depth++;
    if (type === XLS.end && --depth <= 0) return;
    if (depth <= 1) yield [type, stream.subarray(at + 4, at + 4 + stream.readUInt16LE(at + 2))];
  }
}

/** For each sheet of an Excel 97 workbook's stream, the cells that do not read as they are stored. */
export function xlsLooks(stream: Buffer): CellLook[][] {
  const styling = noStyling();
  const [starts, strings]: [number[], Buffer[]] = [[], []];
  let inStrings = false;
  for (const [type, data] of xlsRecords(stream, 0)) {
    inStrings = type === XLS.strings || (inStrings && type === XLS.more);
    if (inStrings) strings.push(data);
    // No font has the number 4.
    else if (type === XLS.font) styling.fonts.push(...(styling.fonts.length === 4 ? [{}] : []), fontOf(data, 8));
    else if (type === XLS.style) styling.styleFonts.push(data.readUInt16LE(0));
    else if (type === XLS.sheet) starts.push(data.readUInt32LE(0));
  }
  if (!styling.fonts.some(({ raised, struck }) => raised || struck)) return [];
  readSharedStrings(strings, styling);
  return starts.map((start) => {
    const looks: CellLook[] = [];
    for (const [type, data] of xlsRecords(stream, start)) {
      const count = type === XLS.numbers ? data.length / 6 - 1 : type === XLS.label || XLS_CELLS.includes(type) ? 1 : 0;
      for (let i = 0; i < count; i++) {
        const string = type === XLS.label ? data.readUInt32LE(6) : undefined;
        looks.push(
          ...cellLook(styling, data.readUInt16LE(0), data.readUInt16LE(2) + i, data.readUInt16LE(4 + 6 * i), string),
        );
      }
    }
    return looks;
  });
}

const XLSB = { row: 0, firstCell: 2, sharedText: 7, lastCell: 11, string: 19, font: 43, style: 47, cellStyles: 617 };

/** MS-XLSB 2.1.4: a record's type and size each take seven bits a byte. */
function* xlsbRecords(part: Buffer): Iterable<[type: number, data: Buffer]> {
  let at = 0;
  const next = (): number => {
    const byte = part.readUInt8(at++);
    return byte < 128 ? byte : byte - 128 + 128 * next();
  };
  while (at < part.length) {
    const [type, size] = [next(), next()];
    yield [type, part.subarray(at, at + size)];
    at += size;
  }
}

/** The same for an XLSB, from its parts. */
export function xlsbLooks(styles: Buffer, strings: Buffer, sheets: Buffer[]): CellLook[][] {
  const styling = noStyling();
  let index = 0;
  for (const [type, data] of xlsbRecords(styles)) {
    if (type === XLSB.font) styling.fonts.push(fontOf(data, 6));
    // Those before it are the named styles.
    else if (type === XLSB.cellStyles) styling.styleFonts = [];
    else if (type === XLSB.style) styling.styleFonts.push(data.readUInt16LE(4));
  }
  if (!styling.fonts.some(({ raised, struck }) => raised || struck)) return [];
  for (const [type, data] of xlsbRecords(strings)) {
    if (type !== XLSB.string) continue;
    const end = 5 + 2 * data.readUInt32LE(1);
    const runs = data.readUInt8(0) & 1 ? data.subarray(end + 4, end + 4 + 4 * data.readUInt32LE(end)) : undefined;
    if (runs) styling.rich.set(index, { text: data.toString("utf16le", 5, end), runs: fontRuns(runs) });
    index++;
  }
  return sheets.map((part) => {
    const looks: CellLook[] = [];
    let row = 0;
    for (const [type, data] of xlsbRecords(part)) {
      if (type === XLSB.row) row = data.readUInt32LE(0);
      if (type < XLSB.firstCell || type > XLSB.lastCell) continue;
      const string = type === XLSB.sharedText ? data.readUInt32LE(8) : undefined;
      looks.push(...cellLook(styling, row, data.readUInt32LE(0), data.readUIntLE(4, 3), string));
    }
    return looks;
  });
}
