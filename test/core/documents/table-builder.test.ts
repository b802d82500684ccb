// Properties of the way from words and rules to pieces.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { contentsOfPages } from "../../../core/documents/pdf/pages.ts";
import { piecesOfText } from "../../../core/documents/text/plain.ts";
import { shown } from "../../support/pieces.ts";
import { seeded } from "../../support/random.ts";

const SIZE = 10;
const wordAt = (text, left, baseline, order, more = {}) => {
  const box = { left, right: left + 5 * text.length, top: baseline - 8, bottom: baseline + 2 };
  return { text, ...box, baseline, size: SIZE, bold: false, turn: 0, spaced: true, order, ...more };
};
const pageOf = (number, words, rules = []) => ({
  frame: { page: number, turn: 0, width: 800, height: 800 },
  words,
  rules,
  shades: [],
  pictures: [],
  extras: [],
});
const piecesOfPages = (pages) => contentsOfPages(pages.length, (number) => pages[number - 1]).pieces;
const sidesOf = ({ left, top, right, bottom }) => [
  { left, right, top, bottom: top },
  { left, right, top: bottom, bottom },
  { left, right: left, top, bottom },
  { left: right, right, top, bottom },
];
const integers = (min, max) => fc.integer({ min, max });

function expectWellFormed(pieces) {
  for (const { rows, merges } of pieces.filter(({ kind }) => kind === "grid")) {
    const taken = new Set();
    for (const { top, left, bottom, right } of merges) {
      expect(top >= 1 && bottom <= rows.length && left <= right).toBe(true);
      for (let row = top; row <= bottom; row++) {
        for (let column = left; column <= right; column++) {
          expect(taken.has(`${row} ${column}`)).toBe(false);
          taken.add(`${row} ${column}`);
          if (row > top || column > left) expect(rows[row - 1].cells[column] ?? "").toBe("");
        }
      }
    }
  }
}

test("a ruled table comes back with its merges, in any order of writing and with rules that miss a little", async () => {
  const merges = fc.array(fc.tuple(integers(1, 5), integers(1, 5), integers(1, 3), integers(1, 3)), { maxLength: 4 });
  await fc.assert(
    fc.property(integers(2, 6), integers(2, 6), merges, integers(1, 1000), (height, width, wanted, seed) => {
      const { between } = seeded(seed);
      const owners = Array.from({ length: height }, (_, row) =>
        Array.from({ length: width }, (_, column) => ({ row, column, rows: 1, columns: 1 })),
      );
      for (const [row, column, rows, columns] of wanted) {
        const within = owners.slice(row, row + rows).flatMap((cells) => cells.slice(column, column + columns));
        if (within.length < rows * columns || within.some((cell) => cell.rows * cell.columns > 1)) continue;
        for (const cell of within) Object.assign(cell, { row, column, rows, columns });
      }
      const cells = owners.flatMap((line, row) =>
        line.filter((cell, column) => cell.row === row && cell.column === column),
      );
      const boxOf = ({ row, column, rows, columns }) => ({
        left: 50 + 60 * column,
        top: 200 + 20 * row,
        right: 50 + 60 * (column + columns),
        bottom: 200 + 20 * (row + rows),
      });
      const shaken = (box) =>
        Object.fromEntries(Object.entries(box).map(([side, at]) => [side, at + between(-0.5, 0.5)]));
      const words = cells.map((cell) =>
        wordAt(`${cell.row}.${cell.column}`, boxOf(cell).left + 9, boxOf(cell).top + 14, between(0, 100)),
      );
      const pieces = piecesOfPages([pageOf(1, words, cells.map(boxOf).map(shaken).flatMap(sidesOf))]);
      expect(pieces).toHaveLength(1);
      for (const { row, column } of cells) expect(pieces[0].rows[row].cells[column]).toBe(`${row}.${column}`);
      expect(pieces[0].merges).toEqual(
        cells
          .filter((cell) => cell.rows * cell.columns > 1)
          .map(({ row, column, rows, columns }) => ({
            top: row + 1,
            left: column,
            bottom: row + rows,
            right: column + columns - 1,
          })),
      );
    }),
  );
});

test("an unruled table of figures comes back, however its columns are set", async () => {
  const figure = integers(-999, 99999).map((tenths) => String(tenths / 10));
  const table = integers(3, 7).chain((width) =>
    fc.tuple(
      fc.array(fc.constantFrom(0, 0.5, 1), { minLength: width, maxLength: width }),
      fc.array(fc.array(figure, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 8 }),
    ),
  );
  await fc.assert(
    fc.property(table, integers(12, 30), ([settings, body], pitch) => {
      const rows = [settings.map((_, i) => `Head${"abcdefg"[i]}`), ...body];
      const words = rows.flatMap((cells, row) =>
        cells.map((text, i) =>
          wordAt(text, 50 + 70 * i + settings[i] * (50 - 5 * text.length), 200 + pitch * row, row * 10 + i),
        ),
      );
      expect(shown(piecesOfPages([pageOf(1, words)]))).toEqual([rows]);
    }),
  );
});

/** Each word has a digit that is nowhere else, so that a lost or doubled word shows. */
const TEXTS = ["#", "#.5", "Mode#", "(#)", "Label#:", "wrapped#", "#dBm"];
const digitsIn = (text) => text.normalize("NFKC").match(/7/g)?.length ?? 0;

test("whatever stands on two pages, no word is lost or doubled, and each has its spot", async () => {
  const word = fc.tuple(
    fc.constantFrom(...TEXTS),
    integers(0, 9),
    integers(0, 3),
    integers(0, 30),
    fc.constantFrom({}, {}, {}, { bold: true }, { size: 6 }, { turn: 1 }),
  );
  const box = fc.tuple(integers(0, 9), integers(0, 15), integers(0, 5), integers(0, 8));
  const page = fc.tuple(fc.array(word, { maxLength: 60, size: "max" }), fc.array(box, { maxLength: 8 }), fc.boolean());
  await fc.assert(
    fc.property(fc.tuple(page, page), (pages) => {
      const made = pages.map(([places, boxes, inOrder], i) => {
        const apart = [...new Map(places.map((place) => [`${place[1]} ${place[3] >> 1}`, place])).values()];
        if (inOrder) apart.sort((a, b) => a[3] - b[3] || a[1] - b[1]);
        const words = apart.map(([text, column, shift, line, look], order) =>
          wordAt(
            text.replace("#", "7"),
            200 + 45 * column + 7 * shift,
            220 + 6 * line + (line % 2 ? -2 : 0),
            order,
            look,
          ),
        );
        const rules = boxes.flatMap(([x, y, across, down]) =>
          sidesOf({
            left: 195 + 45 * x,
            top: 210 + 12 * y,
            right: 195 + 45 * (x + across),
            bottom: 210 + 12 * (y + down),
          }),
        );
        return pageOf(i + 1, words, rules);
      });
      const pieces = piecesOfPages(made);
      const rows = pieces.flatMap((piece) => piece.rows ?? (piece.cells ? [piece] : []));
      expectWellFormed(pieces);
      expect(digitsIn(rows.flatMap((row) => row.cells).join())).toBe(made.flatMap(({ words }) => words).length);
      for (const { cells, spots } of rows)
        for (const [i, text] of cells.entries())
          expect(text === "" || spots[i].box.every((share) => share >= 0 && share <= 1)).toBe(true);
    }),
  );
});

test("whatever a text holds, no word is lost or doubled", async () => {
  const part = fc.constantFrom(
    ...TEXTS.map((text) => text.replace("#", "7")),
    " ",
    "   ",
    "      ",
    "\t",
    "\n",
    "\n",
    "|",
    "-----",
    "Word ",
  );
  await fc.assert(
    fc.property(fc.array(part, { maxLength: 150, size: "max" }), (parts) => {
      const pieces = piecesOfText(parts.join(""));
      expectWellFormed(pieces);
      expect(digitsIn(shown(pieces).join())).toBe(digitsIn(parts.join("")));
    }),
  );
});
