import { COLOURS } from "../../xlsx/palette.ts";
import { longestWordIn, type Table as Model, type Span, strong } from "../model.ts";
import { BorderStyle, Paragraph, Table, TableCell, TableLayoutType, TableRow, WidthType } from "./library.ts";
import { runsOf, shaded, TEXT_WIDTH } from "./text.ts";

/** In twentieths of a point: a cell's margin, and the size of its text. */
const [MARGIN, EM] = [70, 170];
const LONGEST_LINE = 70;
const NONE = { style: BorderStyle.NONE, size: 0, color: "auto" };
const RULE = { style: BorderStyle.SINGLE, size: 4, color: COLOURS.rule };
const NO_BORDERS = { top: NONE, bottom: NONE, left: NONE, right: NONE, insideHorizontal: NONE, insideVertical: NONE };

const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);
/** About the width of a text in bold Arial. */
const widthOf = (text: string) =>
  EM *
  sum(
    [...text].map((letter) =>
      /[ iljtf.,:()/-]/.test(letter)
        ? 0.34
        : /[mwMW]|[^ -\u2e7f]/.test(letter)
          ? 0.96
          : /[A-Z]/.test(letter)
            ? 0.74
            : 0.6,
    ),
  );
const widest = (texts: string[], most: number) =>
  texts.reduce((width, text) => Math.max(width, widthOf(text.slice(0, most))), 0) + 2 * MARGIN;

/** Each column gets room for its longest word, and the rest goes to those whose lines would wrap. */
function widthsOf(table: Model): number[] {
  const textsOf = (column: number) => table.rows.map((row) => row[column]?.text ?? "");
  const least = table.columns.map(({ text, numeric }, i) => {
    const words = [
      ...text.split(/[\s-]/),
      ...textsOf(i).flatMap((own) => (numeric || own.length < 10 ? own : own.split(/\s/))),
    ];
    return widest(words, longestWordIn(table));
  });
  const wants = least.map((width, i) => Math.max(EM / 4, widest(textsOf(i), LONGEST_LINE) - width));
  const spare = TEXT_WIDTH - sum(least);
  return least.map((width, i) =>
    Math.floor(spare < 0 ? (width * TEXT_WIDTH) / sum(least) : width + (spare * (wants[i] as number)) / sum(wants)),
  );
}

type CellOptions = Omit<ConstructorParameters<typeof TableCell>[0], "children">;
type LineOptions = Exclude<ConstructorParameters<typeof Paragraph>[0], string>;

const cellOf = (span: Span, width: number | undefined, line: LineOptions, more: CellOptions = {}) =>
  new TableCell({
    width: { size: width ?? 0, type: WidthType.DXA },
    children: [new Paragraph({ ...line, children: runsOf(span) })],
    ...more,
  });

const tableOf = (columnWidths: number[], rows: TableRow[], isRuled: boolean) =>
  new Table({
    rows,
    columnWidths,
    width: { size: sum(columnWidths), type: WidthType.DXA },
    layout: TableLayoutType.FIXED,
    margins: { left: MARGIN, right: MARGIN },
    borders: isRuled ? { ...NO_BORDERS, top: RULE, bottom: RULE, insideHorizontal: RULE } : NO_BORDERS,
  });

export function dataTable(table: Model): Table {
  const widths = widthsOf(table);
  const line = (column: number, keepNext?: boolean): LineOptions => ({
    style: "TableText",
    keepNext,
    alignment: table.columns[column]?.numeric ? "right" : undefined,
  });
  const headings = table.columns.map(({ text }, i) =>
    cellOf(strong(text), widths[i], line(i, true), { shading: shaded("EEF1F5"), verticalAlign: "bottom" }),
  );
  const rows = table.rows.map(
    (row) => new TableRow({ cantSplit: true, children: row.map((span, i) => cellOf(span, widths[i], line(i))) }),
  );
  return tableOf(widths, [new TableRow({ tableHeader: true, cantSplit: true, children: headings }), ...rows], true);
}

export function factTable(lines: readonly (readonly [string, string])[]): Table {
  const widths = [2100, TEXT_WIDTH - 2100];
  const line = { spacing: { after: 30 } };
  const rows = lines.map(([label, text]) => [strong(label), { text }].map((span, i) => cellOf(span, widths[i], line)));
  return tableOf(
    widths,
    rows.map((children) => new TableRow({ cantSplit: true, children })),
    false,
  );
}

/** Each label has a line above it to write on. */
export function signOffTable(lines: string[][]): Table {
  const widths = [0.4, 0.4, 0.2].map((share) => Math.floor(share * TEXT_WIDTH));
  const border = { top: { ...RULE, color: COLOURS.ink, space: 1 } };
  const line = (keepNext: boolean) => ({
    style: "TableText",
    keepNext,
    border,
    spacing: { before: 640 },
    indent: { right: 240 },
  });
  const rows = lines.map((labels, row) =>
    labels.map((text, i) => cellOf({ text }, widths[i], line(row < lines.length - 1))),
  );
  return tableOf(
    widths,
    rows.map((children) => new TableRow({ cantSplit: true, children })),
    false,
  );
}
