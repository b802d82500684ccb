import { describe, expect, test } from "vitest";
import { kindOfText } from "../../../core/documents/text/kind.ts";
import { read } from "../../support/pieces.ts";

const SENTENCES =
  "The power is 4 dBm, or 2.5 mW, at the antenna of the tracker.\nIt is worn on the body, at 5 mm, by day and by night.\n";
const CSV = "Frequency (MHz),Power (dBm)\n2402,4\n2480,5\n";

test.each([
  [CSV, "a.txt", "delimited"],
  [CSV.replaceAll(",", ", "), "a", "delimited"],
  [CSV.replaceAll(",", "|"), "a.md", "delimited"],
  [`# Exported today\n${CSV}`, "a.txt", "delimited"],
  [`${SENTENCES.repeat(8)}${CSV.replaceAll(",", "\t")}`, "a.txt", "delimited"],
  ["Frequency,2402 MHz\nPower,4 dBm\n", "a", "delimited"],
  [SENTENCES, "a.csv", "delimited"],
  [SENTENCES, "a.txt", "text"],
  ["Leistung: 2,5 mW\nAbstand: 0,5 cm\n", "a.txt", "text"],
  [`# Report\n${SENTENCES}`, "a.txt", "Markdown"],
  ["| MHz | dBm |\n| --- | --: |\n| 2402 | 4 |\n", "a.csv", "Markdown"],
])("%j in %s is %s", (text, name, kind) => expect(kindOfText(text, name)).toBe(kind));

describe("Markdown", () => {
  const markdown = async (text) => (await read(`# Report\n\n${text}`, "a.md")).slice(1);

  test("wrapped lines are joined, and labels and formulas are not", async () =>
    expect(
      await markdown(
        "It is worn\non the body.\n\n**Power:** 4 dBm\n**Gain:** 2 dBi\nS = 4*3.14*20<sup>2</sup>\n\n- ~~4~~ 5 mm\n\n![](a.png)",
      ),
    ).toEqual(["It is worn on the body.", "Power: 4 dBm", "Gain: 2 dBi", "S = 4*3.14*20²", "• 5 mm", "[picture]"]));

  test("TeX is written out, and prices are not TeX", async () =>
    expect(
      await markdown(String.raw`$\frac{P_{max}}{4\pi R^2} \leq 10^{-3}\,\text{W}$, $\sqrt{2.48}$, from $5 to $6`),
    ).toEqual(["Pmax/(4π R²) ≤ 10⁻³ W, √2.48, from $5 to $6"]));

  test("a table loses no cell beyond its headings, and one in HTML keeps its merges", async () => {
    const html = "<table><tr><td rowspan=2>BLE<td>4<br>5<tr><td>6</table>";
    expect(await markdown(`| MHz | dBm |\n|-|-|\n| 2402 | 4 | 9 |\nNote: low.\n\n${html}`)).toEqual([
      [
        ["MHz", "dBm"],
        ["2402", "4", "9"],
      ],
      "Note: low.",
      [
        ["BLE", "4\n5"],
        ["", "6"],
      ],
    ]);
  });
});

describe("plain text", () => {
  const PROSE =
    "The tracker is worn on the body, at least 5 mm from the skin, and its\nonly radio is Bluetooth LE.  It is evaluated as follows.";
  const ROWS = [
    ["Mode", "Freq (MHz)", "Power (dBm)"],
    ["BLE 1M coded", "2402", "4"],
    ["BLE", "2480", "-3.5"],
  ];

  test.each([
    [
      "spaces",
      "Mode          Freq   Power\n              (MHz)  (dBm)\n------------  -----  -----\nBLE 1M coded   2402      4\nBLE            2480   -3.5",
    ],
    ["tabs", "Mode\t\tFreq (MHz)\tPower (dBm)\nBLE 1M coded\t2402\t\t4\nBLE\t\t2480\t\t\t-3.5"],
    ["a box", `+----+\n${ROWS.map((cells) => `| ${cells.join(" | ")} |\n+----+`).join("\n")}`],
  ])("with a table set with %s", async (_, table) =>
    expect(await read(`Exposure\n--------\n\n${PROSE}\n\nPower:    4 dBm\nP = 2.5 mW\n\n${table}\n`, "a.txt")).toEqual([
      "# Exposure",
      PROSE.replace(/\s+/g, " "),
      "Power:\t4 dBm",
      "P = 2.5 mW",
      ROWS,
    ]),
  );

  test("in UTF-16", async () =>
    expect(await read(Buffer.from("\ufeff功率为 4 dBm。", "utf16le"), "a.txt")).toEqual(["功率为 4 dBm。"]));
});
