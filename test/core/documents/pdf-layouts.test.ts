// The same tables, printed by Chromium in many styles, give the same grids.
import { type Browser, chromium } from "playwright-core";
import { afterAll, test as always, beforeAll, expect } from "vitest";
import { rangeText } from "../../../core/documents/index.ts";
import { documentOf, shown } from "../../support/pieces.ts";
import { browserPath } from "../../web/browser.ts";

const PROSE =
  "The device was evaluated at a separation of at least 20 cm from the body of the user, and the highest conducted power of each mode was taken from the test report of the module.";
const HEAD = `<thead><tr><th rowspan=2>Mode<th rowspan=2>Frequency (MHz)<th colspan=2>Maximum conducted power<th rowspan=2>Antenna gain (dBi)<th rowspan=2>Power density at 20 cm (mW/cm<sup>2</sup>)<th rowspan=2>Result<tr><th>(dBm)<th>(mW)</thead>`;
const HEADINGS = [
  [
    "Mode",
    "Frequency (MHz)",
    "Maximum conducted power",
    "",
    "Antenna gain (dBi)",
    "Power density at 20 cm (mW/cm²)",
    "Result",
  ],
  ["", "", "(dBm)", "(mW)"],
];
const CHANNELS = ["2412", "2437", "2462"];
const groupHtml = (mode) =>
  CHANNELS.map(
    (channel, i) =>
      `<tr>${i ? "" : `<td rowspan=3>${mode}`}<td>${channel}<td>19<sup>1</sup><td>79.43<td>-1.5<td>1.2×10<sup>-3</sup><td>Pass`,
  ).join("");
const groupRows = (mode) =>
  CHANNELS.map((channel, i) => [i ? "" : mode, channel, "19¹", "79.43", "-1.5", "1.2×10⁻³", "Pass"]);
const groupsHtml = (modes) => `<table>${HEAD}${modes.map(groupHtml).join("")}</table>`;
const SECTIONS = [
  [
    "Mode",
    "Frequency (MHz)",
    "Max. tune-up power (dBm)",
    "Power (mW)",
    "Antenna gain (dBi)",
    "Power density at 20 cm (mW/cm²)",
    "Result",
  ],
  ["Wi-Fi 2.4 GHz"],
  ["802.11n HT20 with two chains", "2412", "19.0", "79.43", "2", "0.025", "Pass"],
  ["802.11b", "2437", "9.0", "7.94", "", "0.002", "Pass"],
  ["Bluetooth"],
  ["BLE", "2402 - 2480", "4 ± 1", "3.16", "2", "N/A", "Pass"],
];
const tableHtml = (rows, headed = true) =>
  `<table>${rows.map((cells, i) => `<tr>${cells.map((text) => `<${headed && i === 0 ? "th" : "td"} colspan=${cells.length === 1 ? 7 : 1}>${text.replaceAll("\n", "<br>")}`).join("")}`).join("")}</table>`;
const RULED = "td,th{border:1px solid}";

const test = always.runIf(browserPath);
let browser: Browser;
beforeAll(async () => {
  if (browserPath)
    browser = await chromium.launch({ executablePath: browserPath, args: ["--disable-background-networking"] });
});
afterAll(() => browser?.close());

async function printed(style, body, options = {}) {
  const page = await browser.newPage();
  await page.setContent(
    `<style>body{font:10pt "Liberation Sans",sans-serif} table{border-collapse:collapse;width:100%;margin:8pt 0} td,th{padding:3pt 6pt;text-align:center} ${style}</style>${body}`,
  );
  const margin = { top: "2cm", bottom: "2cm", left: "2cm", right: "2cm" };
  const bytes = await page.pdf({ format: "A4", printBackground: true, margin, ...options });
  await page.close();
  return (await documentOf(bytes)).pieces;
}

test.each([
  ["ruled", RULED],
  ["dotted", "td,th{border:1px dotted}"],
  ["a box for each cell", `${RULED} table{border-collapse:separate;border-spacing:2px;border:1px solid}`],
  ["in a frame", `${RULED} body{border:1px solid;padding:8pt}`],
  ["borderless", ""],
  ["level rules only", "tr{border-bottom:1px solid #999}"],
  [
    "three rules, set to the right",
    "table{border-block:2px solid} thead{border-bottom:1px solid} td,th{text-align:right;vertical-align:top;padding:1pt 6pt}",
  ],
  ["set to the left", "td,th{text-align:left;vertical-align:top}"],
  ["headings left and figures right", "th{text-align:left} td{text-align:right}"],
  ["shaded", "th{background:#246;color:#fff} tr:nth-child(even) td{background:#eee}"],
  ["white on a gradient", `${RULED} th{background:linear-gradient(#246,#468);color:#fff}`],
  ["landscape", "", { landscape: true }],
])("%s", async (_, style, options = {}) => {
  const modes = ["802.11b", "802.11g"];
  const pieces = await printed(
    style,
    `<h2>1 Results</h2><p>${PROSE}</p>${groupsHtml(modes)}<p>Note: the highest.</p>${tableHtml(SECTIONS)}`,
    options,
  );
  expect(shown(pieces)).toEqual([
    "# 1 Results",
    PROSE,
    [...HEADINGS, ...modes.flatMap(groupRows)],
    "Note: the highest.",
    SECTIONS,
  ]);
  expect(pieces[2].merges.map(rangeText)).toEqual(expect.arrayContaining(["A1:A2", "C1:D1"]));
  expect(pieces[4].merges.map(rangeText)).toEqual(["A2:G2", "A5:G5"]);
});

test.each([RULED, ""])("a table over pages is one grid, with its labels merged: %s", async (style) => {
  const modes = Array.from({ length: 16 }, (_, i) => `Mode ${String.fromCharCode(65 + i)}`);
  const pieces = await printed(style, groupsHtml(modes));
  expect(shown(pieces)).toEqual([[...HEADINGS, ...modes.flatMap(groupRows)]]);
  expect([pieces[0].rows.at(-1).spots[1].page, rangeText(pieces[0].merges.at(-1))]).toEqual([2, "A48:A50"]);
});

test.each([`${RULED} table{rotate:-90deg}`, "table{rotate:90deg}"])("a turned table: %s", async (style) =>
  expect(shown(await printed(`${style} table{margin-top:9cm}`, `<h2>1 Results</h2>${groupsHtml(["BLE"])}`))).toEqual([
    "# 1 Results",
    [...HEADINGS, ...groupRows("BLE")],
  ]),
);

test("turned headings", async () =>
  expect(shown(await printed(`${RULED} th{writing-mode:vertical-rl;height:3cm}`, tableHtml(SECTIONS)))).toEqual([
    SECTIONS,
  ]));

test("two columns are read one after the other", async () => {
  const lines = ["# 1 Scope", PROSE, PROSE, "# 2 Method", PROSE, "P = 4 dBm = 2.5 mW", "(2.5 / 5) × √2.48 = 0.79"];
  const html = lines.map((line) => (line.startsWith("#") ? `<h3>${line.slice(2)}</h3>` : `<p>${line}</p>`)).join("");
  expect(shown(await printed("body{columns:2;text-align:justify}", html))).toEqual(lines);
});

test("a label beside the middle of its values gets all of them", async () => {
  const rows = [
    ["Product", "Gateway"],
    ["Frequency", "2412-2462 MHz\n5180-5240 MHz\n5745-5825 MHz"],
    ["Gain", "2 dBi\n3 dBi"],
  ];
  expect(shown(await printed("td{text-align:left}", tableHtml(rows, false)))).toEqual(
    rows.map((cells) => cells.join("\t")),
  );
});

const TRANSPOSED = [
  ["Parameter", "Wi-Fi", "BLE", "Unit"],
  ["Modulation", "OFDM", "GFSK", "-"],
  ["Frequency", "2412", "2402", "MHz"],
  ["Antenna type", "PIFA", "Chip", "-"],
  ["Antenna gain", "2.0", "1.0", "dBi"],
  ["Result", "Pass", "Pass", "-"],
];

test.each([
  ["borderless", ""],
  ["with only its columns ruled", "table,th{border:1px solid} td{border-inline:1px solid}"],
])("rows of words stay in a table that is %s", async (_, style) =>
  expect(shown(await printed(style, tableHtml(TRANSPOSED)))).toEqual([TRANSPOSED]),
);

test("a borderless row may have two values in a cell", async () => {
  const rows = [
    ["Band", "Frequency (MHz)", "Power (dBm)", "Gain (dBi)"],
    ["BLE", "2402", "4.0", "1.0"],
    ["WLAN", "5180\n5745", "16.0\n17.0", "3.0"],
  ];
  expect(shown(await printed("", tableHtml(rows)))).toEqual([rows]);
});

test("a figure in the middle of borderless rows is merged over them", async () => {
  const rows = [4, 3, 2, 1].map((power, i) => `<tr><td>240${i}<td>${power}.0${i ? "" : "<td rowspan=4>5"}<td>Pass`);
  const [grid] = await printed("", `<table><tr><th>MHz<th>Power<th>Distance<th>Result${rows.join("")}</table>`);
  expect(grid.merges.map(rangeText)).toEqual(["C2:C5"]);
});

test("a printed sheet's column letters and row numbers are no cells", async () => {
  const rows = [
    ["", "A", "B", "C"],
    ["1", "Radio", "Freq", "Pout"],
    ["2", "", "MHz", "dBm"],
    ["3", "BLE", "2480", "4"],
  ];
  const [grid] = shown(await printed(RULED, tableHtml(rows, false)));
  expect(grid.map((cells) => cells.join())).toEqual(["", ",Radio,Freq,Pout", ",,MHz,dBm", ",BLE,2480,4"]);
});
