// What each cell style of a workbook does to the meaning of its cells.
import { builtInFormat, type Formatter, formatterOf } from "../number-format.ts";
import type { Workbook } from "./workbook.ts";
import { isOn, visitXml } from "./xml.ts";

export interface CellStyle extends Formatter {
  struck: boolean;
}

export function readCellStyles({ styles }: Workbook): CellStyle[] {
  if (!styles) return [];
  const codes = new Map<number, string>();
  const struckFonts: boolean[] = [];
  const cellStyles: { formatId: number; fontId: number }[] = [];
  const path: string[] = [];
  visitXml(styles.xml, styles.part, {
    // An item of a list may be an mc:AlternateContent, with several forms of itself inside. It counts once.
    open(name, { numFmtId, fontId, formatCode = "", val }) {
      const isItem = path.push(name) === 3;
      if (path[1] === "numFmts" && name === "numFmt") codes.set(Number(numFmtId), formatCode);
      else if (path[1] === "fonts" && isItem) struckFonts.push(false);
      else if (path[1] === "fonts" && name === "strike") struckFonts[struckFonts.length - 1] = isOn(val ?? "1");
      else if (path[1] === "cellXfs" && (isItem || name === "xf"))
        cellStyles[cellStyles.length - (isItem ? 0 : 1)] = {
          formatId: Number(numFmtId ?? 0),
          fontId: Number(fontId ?? 0),
        };
    },
    close: () => path.pop(),
  });
  const ids = new Set(cellStyles.map(({ formatId }) => formatId));
  const formatters = new Map([...ids].map((id) => [id, formatterOf(codes.get(id) ?? builtInFormat(id))]));
  return cellStyles.map(({ formatId, fontId }) => ({
    ...(formatters.get(formatId) as Formatter),
    struck: struckFonts[fontId] ?? false,
  }));
}
