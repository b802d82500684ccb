// exceljs authors our sheets and their styles. It never sees an upload.
import type { Workbook as ExcelWorkbook, Worksheet } from "exceljs";
import { columnLetters, readText, readWorkbook, type Workbook, type Zip } from "../../documents/index.ts";
import { Builder } from "./library.ts";
import { escapeControls, fitted } from "./markup.ts";
import { type Box, boxOf, type Item, type Page, rowHeightOf } from "./page.ts";
import { PALETTE, STYLE_NAMES } from "./palette.ts";
import { printableWidths } from "./print.ts";
import { renderedParts } from "./rendered-parts.ts";
import { LINE_POINTS } from "./row-height.ts";
import { mendFonts } from "./styles.ts";

/** exceljs holds every cell in memory, so the rows of a page beyond these go through the row writer. */
const AUTHORED_ROWS = 300;
const NO_DATE = new Date(Date.UTC(2000, 0, 1));

export interface AuthoredPage {
  page: Page;
  xml: string;
  rowCount: number;
  links: { cell: string; link: NonNullable<Box["link"]> }[];
  /** The rows that are still to be written. */
  rest: Iterator<Item[]>;
}

/** exceljs puts this on every row and sheet, and it keeps rows from growing to fit their text. */
const withFittingRows = (xml: string) => xml.replace(/ x14ac:dyDescent="[^"]*"/g, "");

/** A4, with narrow margins. How it is scaled is for print.ts to say. */
export const PRINTED = {
  pageSetup: { paperSize: 9, margins: { left: 0.4, right: 0.4, top: 0.5, bottom: 0.7, header: 0.3, footer: 0.3 } },
  headerFooter: { oddFooter: "&L&11&A&R&11Page &P of &N" },
} as const;

function authored(build: (workbook: ExcelWorkbook) => void): Promise<Zip> {
  const workbook = new Builder();
  Object.assign(workbook, { creator: "rfaudit", lastModifiedBy: "rfaudit", created: NO_DATE, modified: NO_DATE });
  build(workbook);
  return renderedParts(workbook);
}

/** A workbook by exceljs with empty sheets, to be patched like an upload. */
export async function authorHost(build: (workbook: ExcelWorkbook) => void): Promise<Workbook> {
  const host = await readWorkbook(await authored(build));
  const frameOf = async (part: string) => ({ xml: withFittingRows((await host.frameOf(part)).xml), merges: [] });
  return { ...host, frameOf, styles: host.styles && { ...host.styles, xml: mendFonts(host.styles.xml).toString() } };
}

function addRow(sheet: Worksheet, result: AuthoredPage, items: Item[]): void {
  const row = sheet.getRow(++result.rowCount);
  let column = 0;
  const boxes = items.map(boxOf);
  for (const one of boxes) {
    const { value, style, span = 1, link } = one;
    for (let i = 1; i <= span; i++) row.getCell(column + i).style = PALETTE[style];
    const cell = row.getCell(column + 1);
    cell.value =
      typeof value === "string" ? escapeControls(fitted(value)) || null : Number.isFinite(value) ? value : null;
    if (link) result.links.push({ cell: cell.address, link });
    if (span > 1) sheet.mergeCellsWithoutStyle(row.number, column + 1, row.number, column + span);
    column += span;
  }
  const height = rowHeightOf(boxes, result.page.widths);
  if (height > LINE_POINTS) row.height = height;
}

function addPage(workbook: ExcelWorkbook, wanted: Page): AuthoredPage {
  const page = { ...wanted, widths: printableWidths(wanted.widths) };
  const frozen = page.headingRow ? ({ state: "frozen", ySplit: page.headingRow } as const) : {};
  const sheet = workbook.addWorksheet(page.name, {
    views: [{ showGridLines: false, ...frozen }],
    ...PRINTED,
  });
  sheet.columns = page.widths.map((width) => ({ width }));
  const result: AuthoredPage = {
    page,
    xml: "",
    rowCount: 0,
    links: [],
    rest: page.rows[Symbol.iterator](),
  };
  while (result.rowCount < AUTHORED_ROWS) {
    const next = result.rest.next();
    if (next.done) break;
    addRow(sheet, result, next.value);
  }
  if (page.headingRow)
    sheet.autoFilter = `A${page.headingRow}:${columnLetters(page.widths.length - 1)}${page.headingRow}`;
  page.adjust?.(sheet);
  return result;
}

/** A first sheet that uses each style of the palette once, and so fixes their order. */
function addSwatches(workbook: ExcelWorkbook): void {
  const swatches = workbook.addWorksheet("palette");
  for (const [i, name] of STYLE_NAMES.entries()) swatches.getCell(1, i + 1).style = PALETTE[name];
}

let palette: Promise<string> | undefined;

/** A stylesheet with the palette's styles, after the usual one. */
export function authorPalette(): Promise<string> {
  palette ??= authored(addSwatches).then((zip) => readText(zip, "xl/styles.xml"));
  return palette;
}

/** Their cells' styles are numbered as in that stylesheet. */
export async function authorPages(pages: readonly Page[]): Promise<AuthoredPage[]> {
  let added: AuthoredPage[] = [];
  const zip = await authored((workbook) => {
    addSwatches(workbook);
    added = pages.map((page) => addPage(workbook, page));
  });
  // The host has shared strings of its own, so ours go inline.
  const strings = (await readText(zip, "xl/sharedStrings.xml"))
    .split("<si>")
    .slice(1)
    .map((item) => item.slice(0, item.indexOf("</si>")));
  for (const [i, page] of added.entries()) {
    const xml = withFittingRows(await readText(zip, `xl/worksheets/sheet${i + 2}.xml`));
    page.xml = xml.replace(/ t="s"><v>(\d+)<\/v>/g, (_, id) => ` t="inlineStr"><is>${strings[Number(id)]}</is>`);
  }
  return added;
}
