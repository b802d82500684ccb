// XLS, XLSB, ODS and Excel 2003's XML, through SheetJS.
import { type CellObject, CFB, read, type WorkBook, type WorkSheet } from "@e965/xlsx";
import { sheetName } from "../address.ts";
import { type Cell, type Extra, NO_RESULT, type Row, type Sheet, textOf } from "../book.ts";
import { refuseByPart } from "../foreign.ts";
import { enforce } from "../limits.ts";
import { underMerges, withoutOverlaps } from "../merges.ts";
import { codeShownBy, type Formatter, formatterOf } from "../number-format.ts";
import { STRUCK, settleStruck } from "../raised.ts";
import { type CellLook, xlsbLooks, xlsLooks } from "./binary-runs.ts";
import { containerOf } from "./container.ts";
import { commentsIn, floatingIn } from "./extras.ts";
import { markOpenDocument } from "./xml-runs.ts";

const BATCH_ROWS = 1000;

function sheetOf(
  name: string,
  sheet: WorkSheet,
  isOpenDocument: boolean,
  looks: readonly CellLook[],
  floating: Extra[],
): Sheet {
  const formatters = new Map<string, Formatter>();
  const cellOf = (cell: CellObject | undefined): Cell => {
    if (cell?.v === undefined || cell.t === "z") return cell?.f && cell.t !== "s" ? NO_RESULT : "";
    if (cell.t === "e") return cell.w ?? "#VALUE!";
    if (cell.t === "b") return cell.v ? "TRUE" : "FALSE";
    const own = typeof cell.z === "string" ? cell.z : "General";
    // An ODS stores each number as it is shown too. SheetJS misses scaling, and formats that come from the column.
    const code = isOpenDocument && typeof cell.v === "number" ? (codeShownBy(cell.w ?? "", cell.v) ?? own) : own;
    const formatter = formatters.get(code) ?? formatterOf(code);
    formatters.set(code, formatter);
    if (typeof cell.v === "string") return isOpenDocument ? cell.v : formatter.text(cell.v);
    return Number.isFinite(cell.v)
      ? formatter.number(cell.v as number, cell.f !== undefined)
      : (cell.w ?? String(cell.v));
  };
  const data: (CellObject[] | undefined)[] = sheet["!data"] ?? [];
  const extras = [...commentsIn(data), ...floating];
  for (const { row, column, text } of looks) {
    const cells = data[row];
    const shown = text ?? textOf(cellOf(cells?.[column]));
    if (cells?.[column] && shown) cells[column] = { t: "s", v: text ?? STRUCK + shown };
  }
  const merges = withoutOverlaps(
    (sheet["!merges"] ?? []).map(({ s, e }) => ({
      top: s.r + 1,
      left: s.c,
      bottom: e.r + 1,
      right: Math.min(e.c, 16_383),
    })),
  );
  return {
    name,
    merges: async () => merges,
    extras: async () => extras,
    async *rows() {
      const asShown = underMerges(merges);
      for (let from = 0; from < data.length; from += BATCH_ROWS) {
        yield data.slice(from, from + BATCH_ROWS).flatMap((source, i): Row[] => {
          const cells = Array.from(source ?? [], cellOf);
          while (cells.at(-1) === "") cells.pop();
          return cells.length > 0 ? [asShown(settleStruck({ number: from + i + 1, cells }))] : [];
        });
      }
    },
  };
}

function markedOds(bytes: Buffer): Buffer {
  const { container, partOf } = containerOf(bytes);
  const content = partOf("/content.xml").toString();
  const marked = markOpenDocument(content, partOf("/styles.xml").toString());
  if (marked === content) return bytes;
  CFB.utils.cfb_add(container, "/content.xml", Buffer.from(marked));
  return CFB.write(container, { type: "buffer", fileType: "zip" });
}

function looksOf(bytes: Buffer, format: string, workbook: WorkBook): CellLook[][] {
  if (format === "XLS") return xlsLooks(containerOf(bytes).partOf("/Workbook"));
  if (format !== "XLSB") return [];
  const { partOf } = containerOf(bytes);
  const links = partOf("/xl/_rels/workbook.bin.rels").toString().split("<");
  const sheets = (workbook.Workbook?.Sheets ?? []).map((sheet) => {
    const link = links.find((tag) => tag.includes(`Id="${(sheet as { strRelID?: string }).strRelID}"`));
    return partOf(`/xl/${/Target="(?:\/xl\/)?([^"]*)/.exec(link ?? "")?.[1]}`);
  });
  return xlsbLooks(partOf("/xl/styles.bin"), partOf("/xl/sharedStrings.bin"), sheets);
}

function quietly<Value>(action: () => Value): Value {
  // The reader complains of ordinary files on the console, and has no option against that. It runs without a pause.
  const { error: complain } = console;
  console.error = () => {};
  try {
    return action();
  } finally {
    console.error = complain;
  }
}

/** `source` is the file, or the text of one that is plain XML. */
export function readSheets(source: Buffer | string, format: string): Sheet[] {
  const isText = typeof source === "string";
  if (!isText && format === "XLS") for (const path of containerOf(source).paths) refuseByPart(path);
  const options = {
    type: isText ? "string" : "buffer",
    dense: true,
    raw: true,
    cellNF: true,
    cellHTML: false,
  } as const;
  const workbook = quietly(() => read(format === "ODS" && !isText ? markedOds(source) : source, options));
  enforce("sheets", workbook.SheetNames.length);
  const looks = isText ? [] : looksOf(source, format, workbook);
  const floating = floatingIn(source, format);
  const names: string[] = [];
  return workbook.SheetNames.map((name, i) => {
    names.push(sheetName(name, names));
    return sheetOf(
      names[i] as string,
      workbook.Sheets[name] ?? {},
      format === "ODS",
      looks[i] ?? [],
      floating[i] ?? [],
    );
  });
}
