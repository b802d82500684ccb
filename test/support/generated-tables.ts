// One table of transmitters, set at random and written in each format.
import { utils, write } from "@e965/xlsx";
import * as fc from "fast-check";
import { docxOf, paragraph, row, table } from "./docx.ts";
import { MARGIN, pdfOf } from "./pdf.ts";
import { xlsxOf } from "./xlsx.ts";

/** Each column's heading, in the lines of a narrow cell, and its cell in a row. */
const COLUMNS = {
  mode: [["Mode"], (i) => ["BLE 1M", "GFSK", "802.11n HT20"][i % 3]],
  frequency: [["Frequency", "(MHz)"], (i) => String(2412 + 5 * i)],
  power: [["Max. tune-up", "power (dBm)"], (_, dbm) => dbm.toFixed(1)],
  distance: [["Distance", "(mm)"], (i) => String(6 + i)],
  result: [["Result"], () => "Pass"],
};

const [TITLE, HEAD, END] = ["RF exposure results", "Example Lab", "No SAR test is required."];
const WIDTH = 84;

export const settings = fc.record({
  /** Every power passes, so a row that is lost leaves a pass. */
  powers: fc.array(
    fc.integer({ min: -90, max: 60 }).map((tenths) => tenths / 10),
    { minLength: 2, maxLength: 7 },
  ),
  leftOut: fc.subarray(["mode", "distance", "result"]),
  /** The empty lines below each row, the headings first. */
  gaps: fc.oneof(
    fc.nat(5).map((gap) => Array(8).fill(gap)),
    fc.array(fc.nat(5), { minLength: 8, maxLength: 8 }),
  ),
  /** The share of a cell's spare width that lies before its text. */
  align: fc.record({ headings: fc.constantFrom(0, 0.5, 1), figures: fc.constantFrom(0, 0.5, 1) }),
  wrapped: fc.boolean(),
  ruling: fc.constantFrom("none", "rows", "grid"),
  /** How many rows stand on the first page, whether the second repeats the headings, and how far it is shifted. */
  pageBreak: fc.option(fc.record({ after: fc.nat(5), repeats: fc.boolean(), shift: fc.nat(4), head: fc.boolean() }), {
    freq: 3,
  }),
});

export const writtenIn = ({ powers, leftOut }) =>
  powers.map((dbm, i) => ({ mhz: 2412 + 5 * i, dbm, mm: leftOut.includes("distance") ? undefined : 6 + i }));

/** The rows of each page. A cell is a list of lines. */
function pagesOf({ powers, leftOut, gaps, wrapped, pageBreak }) {
  const columns = Object.entries(COLUMNS).flatMap(([name, column]) => (leftOut.includes(name) ? [] : [column]));
  const headings = {
    cells: columns.map(([lines]) => (wrapped ? lines : [lines.join(" ")])),
    gap: gaps[0],
    heads: true,
  };
  const rows = powers.map((dbm, i) => ({ cells: columns.map(([, cell]) => [cell(i, dbm)]), gap: gaps[i + 1] }));
  if (!pageBreak || pageBreak.after >= rows.length) return [{ rows: [headings, ...rows], shift: 0 }];
  const { after, repeats, shift, head } = pageBreak;
  return [
    { rows: [headings, ...rows.slice(0, after)], shift: 0 },
    { rows: [...(repeats ? [headings] : []), ...rows.slice(after)], shift, head },
  ];
}

const textsOf = ({ cells }) => cells.map((lines) => lines.join(" "));
const shareOf = ({ align }, { heads }, text) => (heads ? align.headings : /^-?[\d.]+$/.test(text) ? align.figures : 0);

/** As a sheet has them: a gap is an empty row, and a page's head is a line. */
const sheetRows = (setting) =>
  pagesOf(setting).flatMap(({ rows, head }) => [
    ...(head ? [[HEAD]] : []),
    ...rows.flatMap((one) => [textsOf(one), ...Array(one.gap >> 1).fill([])]),
  ]);

const savedAs = (bookType) => (setting) =>
  write(utils.book_new(utils.aoa_to_sheet(sheetRows(setting))), { type: "buffer", bookType });

const htmlRow = (cells) => `<tr>${cells.map((text) => `<td>${text}</td>`).join("")}</tr>`;

function drawRow(sheet, setting, one, left) {
  const width = setting.wrapped ? WIDTH : WIDTH + 14;
  const height = 6 + 11 * (one.gap + Math.max(...one.cells.map(({ length }) => length)));
  const style = { size: setting.wrapped ? 9 : 7.5, font: one.heads ? "bold" : "plain" };
  for (const [k, lines] of one.cells.entries())
    for (const [n, line] of lines.entries()) {
      const x = left + k * width + 3 + shareOf(setting, one, line) * (width - 6 - sheet.widthOf(line, style));
      sheet.text(line, x, sheet.y + 11 * (n + 1), style);
    }
  const [top, right] = [sheet.y, left + width * one.cells.length];
  sheet.y += height;
  if (setting.ruling !== "none") for (const y of [top, sheet.y]) sheet.rule(left, y, right, y);
  if (setting.ruling === "grid") for (let x = left; x <= right; x += width) sheet.rule(x, top, x, sheet.y);
}

function typedRow(setting, one, shift) {
  const width = (setting.wrapped ? 14 : 25) + shift;
  const bar = setting.ruling === "grid" ? "|" : " ";
  const lines = Array.from({ length: Math.max(...one.cells.map(({ length }) => length)) }, (_, n) => {
    const padded = one.cells.map(({ [n]: text = "" }) =>
      (" ".repeat(shareOf(setting, one, text) * (width - text.length)) + text).padEnd(width),
    );
    return `${bar} ${padded.join(` ${bar} `)} ${bar}`;
  });
  return [...lines, ...Array(one.gap).fill(""), ...(setting.ruling === "none" ? [] : ["-".repeat(lines[0].length)])];
}

/** By the file's extension. */
export const WRITERS = {
  csv: (setting) =>
    sheetRows(setting)
      .map((cells) => `${cells}\n`)
      .join(""),
  xlsx: (setting) => xlsxOf({ Results: sheetRows(setting) }),
  xls: savedAs("xls"),
  xlsb: savedAs("xlsb"),
  ods: savedAs("ods"),
  xml: savedAs("xlml"),
  html: (setting) =>
    `<html><h1>${TITLE}</h1>${pagesOf(setting)
      .map(
        ({ rows, head }) => `${head ? `<p>${HEAD}</p>` : ""}<table>${rows.map(textsOf).map(htmlRow).join("")}</table>`,
      )
      .join("<br>")}</html>`,
  docx: (setting) => {
    const rowsOf = (rows) =>
      setting.ruling === "none"
        ? rows.map((one) => paragraph(textsOf(one).join("\t")) + "<w:p/>".repeat(one.gap)).join("")
        : table(...rows.map((one) => row(textsOf(one), `<w:trHeight w:val="${240 * (one.gap + 1)}"/>`)));
    const pages = pagesOf(setting).map(({ rows, head }) => (head ? paragraph(HEAD) : "") + rowsOf(rows));
    return docxOf(paragraph(TITLE) + pages.join('<w:p><w:r><w:br w:type="page"/></w:r></w:p>') + paragraph(END));
  },
  md: (setting) => {
    const linesOf = (one) => [
      `| ${textsOf(one).join(" | ")} |`,
      ...(one.heads ? [`|${"---|".repeat(one.cells.length)}`] : Array(one.gap >> 2).fill("")),
    ];
    const pages = pagesOf(setting).map(({ rows, head }) => [...(head ? [HEAD, ""] : []), ...rows.flatMap(linesOf)]);
    return `# ${TITLE}\n\n${pages.map((lines) => lines.join("\n")).join("\n\n")}\n\n${END}\n`;
  },
  txt: (setting) => {
    const pages = pagesOf(setting).map(({ rows, head, shift }) => [
      ...(head ? [HEAD, ""] : []),
      ...rows.flatMap((one) => typedRow(setting, one, shift)),
    ]);
    return `${TITLE}\n\n${pages.map((lines) => lines.join("\n")).join("\n\f")}\n\n${END}\n`;
  },
  pdf: (setting) =>
    pdfOf(
      ...pagesOf(setting).map(({ rows, head, shift }, i, pages) => (sheet) => {
        if (i === 0) sheet.heading(TITLE);
        if (head) sheet.text(HEAD, MARGIN, 40);
        for (const one of rows) drawRow(sheet, setting, one, MARGIN + 6 * shift);
        if (i === pages.length - 1) sheet.text(END, MARGIN, sheet.y + 30);
      }),
    ),
};
