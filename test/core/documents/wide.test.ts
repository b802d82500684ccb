// A sheet that is too wide for its paper, printed on pages that lie side by side.
import { expect, test } from "vitest";
import { pdfOf } from "../../support/pdf.ts";
import { documentOf, read } from "../../support/pieces.ts";

const HEADINGS = ["Mode", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)", "Distance (cm)", "Limit", "Result"];
const rowsOf = (count) =>
  Array.from({ length: count }, (_, i) => [
    `Mode ${i}`,
    `${2402 + i}`,
    `${i % 7}.5`,
    `-${i % 3}.1`,
    "20",
    "1.0",
    "Pass",
  ]);
const STRIPS = [[0, 1, 2], [3, 4, 5], [6]];
const LABELLED = [
  [0, 1, 2],
  [0, 3, 4],
  [0, 5, 6],
];

/** A page with these columns of the rows. */
const part =
  (rows, columns, { ruled = true, title = "", y = 122 }) =>
  (sheet, page) => {
    if (title) sheet.heading(title);
    sheet.y = y;
    const own = rows.map((row) => columns.map((column) => row[column]));
    sheet.table(own, Array(columns.length).fill(150), { ruled, headed: rows[0] === HEADINGS });
    sheet.text(`Page ${page}`, 280, 810);
  };

test.each([
  ["ruled", { count: 5 }],
  ["of one row", { count: 1 }],
  ["without gridlines", { count: 5, ruled: false }],
  ["with its labels repeated", { count: 5, strips: LABELLED }],
  ["three pages long", { count: 80 }],
  ["long, unruled, with headings and labels repeated", { count: 80, ruled: false, strips: LABELLED, titles: true }],
  ["printed over and then down", { count: 50, over: true }],
])("a sheet %s is one table", async (_, { count, strips = STRIPS, ruled, titles, over }) => {
  const rows = rowsOf(count);
  const bands = [0, 30, 60].filter((from) => from < count);
  const pageAt = (from, columns) =>
    part([...(from === 0 || titles ? [HEADINGS] : []), ...rows.slice(from, from + 30)], columns, {
      ruled,
      title: from === 0 && columns === strips[0] ? "Results" : "",
      y: from === 0 ? 122 : 90,
    });
  const pages = over
    ? bands.flatMap((from) => strips.map((columns) => pageAt(from, columns)))
    : strips.flatMap((columns) => bands.map((from) => pageAt(from, columns)));
  expect(await read(await pdfOf(...pages))).toEqual(["# Results", [HEADINGS, ...rows]]);
});

test("each cell keeps its own page and box", async () => {
  const { pieces } = await documentOf(await pdfOf(...STRIPS.map((own) => part([HEADINGS, ...rowsOf(2)], own, {}))));
  const { spots } = pieces[0].rows[1];
  expect(spots.map(({ page }) => page)).toEqual([1, 1, 1, 2, 2, 2, 3]);
  expect(spots[4].box).toEqual(spots[1].box);
});

const [FIVE, LONG] = [5, 30].map((count) => [HEADINGS, ...rowsOf(count)]);

test.each([
  ["titles of their own", [part(FIVE, STRIPS[0], { title: "FCC" }), part(FIVE, STRIPS[1], { title: "Canada" })]],
  ["other rows", [part(LONG, STRIPS[0], {}), part(FIVE, STRIPS[1], {})]],
  [
    "titles, and repeated headings on their next pages",
    ["Power", "", "Gain", ""].map((title, i) => part(LONG, STRIPS[i >> 1], { title })),
  ],
])("tables at one height with %s stay apart", async (_, pages) => {
  const grids = (await read(await pdfOf(...pages))).filter(Array.isArray);
  expect(grids.map(([headings]) => headings.length)).toEqual([3, 3]);
});
