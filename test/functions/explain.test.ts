import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { explainFile } from "../../core/explain-file.ts";
import { ConfigError, rulebookOf } from "../../core/index.ts";
import { audited, csv } from "../support/audit.ts";
import { folderWith } from "../support/files.ts";
import { pdfOf } from "../support/pdf.ts";
import { rfaudit } from "../support/run.ts";
import { sheetsOf, xlsxOf } from "../support/xlsx.ts";

const LAB = csv(
  "Distance: 5 mm",
  "Supply: 24 W",
  "Wi-Fi antenna gain: 2 dBi",
  "Turbo: 15 dBm for Bluetooth",
  "Mode,Frequency (MHz),Power (dBm),Consumption (W),Remark",
  "802.11b,2437,8,2,A 12 W adapter is supplied",
  "BLE,2441,1,1,",
  "802.11g,2437,7,2,",
);
const SUPPLY = "It is a power supply's figure (excuse supply, by “supply”).";

/** Each figure as one object, with its facts by their labels. */
async function explained(content, place, rules) {
  const path = join(folderWith({ input: content }), "input");
  const { figures } = await explainFile({ path, name: "lab.csv" }, place, rulebookOf(rules));
  return figures.map(({ place, title, facts }) => ({ place, title, ...Object.fromEntries(facts) }));
}
const placesIn = async (content, place) => (await explained(content, place)).map((one) => one.place);

describe("a figure", () => {
  test.each([
    [
      "A1",
      { title: "5 mm", Meaning: "Separation distance", State: "Used.", Scope: "Any radio", Rows: "lab, rows 6–8" },
    ],
    ["A2", { Words: "Supply", State: `Explained. ${SUPPLY}`, Check: expect.stringContaining("row 6"), Rows: "None" }],
    ["A3", { Meaning: "Antenna gain", Scope: "Wi-Fi", Rows: "lab, rows 6, 8" }],
    ["A4", { State: expect.stringMatching(/^Open/), Scope: "Bluetooth", Rows: "Held against lab, row 7" }],
    ["C5", { title: "A column", Meaning: "Power, in dBm", Rows: "lab, rows 6–8" }],
    ["lab!c7", { title: "1 dBm", Words: "Power (dBm)", Scope: "Bluetooth, 2441 MHz", Rows: "lab, row 7" }],
    ["D8", { title: "2 W", State: expect.stringContaining("excuse consumption") }],
    ["E6", { title: "12 W", State: expect.stringContaining("by “adapter”") }],
  ])("at %s", async (place, facts) => {
    expect(await explained(LAB, place)).toMatchObject([facts]);
  });

  test("has the words that the sheet Reading has", async () => {
    const { Reading } = await sheetsOf((await audited(LAB, { name: "lab.csv", make: ["workbook"] })).workbook);
    const excused = (await explained(LAB)).filter(({ Check }) => Check);
    expect(excused.map(({ place, State, Check }) => `${place} ${State} ${Check}`)).toEqual(
      Reading.filter((row) => row[3] === "Explained").map(([cell, , , state, why]) => `lab!${cell} ${state}. ${why}`),
    );
    expect(excused).toHaveLength(3);
  });

  test("in a form reaches only that form's row", async () => {
    const form = (mhz, dbm) => [`Frequency,${mhz} MHz`, `Power,${dbm} dBm`, "Distance,5 mm", ""];
    expect(await explained(csv(...form(2437, 5), ...form(5200, 3)), "B7")).toMatchObject([{ Rows: "lab, row 6" }]);
  });

  test("in a column that was set aside has the user's reason", async () => {
    const sheet = csv("Frequency (MHz),Power (dBm),Distance (mm),Zork", "2437,5,5,30");
    const stateOf = async (rules) => (await explained(sheet, "D2", rules))[0].State;
    expect(await stateOf()).toMatch(/^Open/);
    expect(await stateOf({ dismiss: { D1: "a price" } })).toBe("Explained. It was set aside: a price");
  });

  test("that is open below a title within its table makes its column open", async () => {
    const sheet = csv(
      "Frequency (MHz),Power (dBm),Distance (mm),Zork (dBm)",
      "2437,5,5,1",
      "Upper band",
      "5200,5,5,30",
    );
    expect(await explained(sheet, "D1")).toMatchObject([
      { State: expect.stringMatching(/^Open/), Rows: "lab, rows 2, 4" },
    ]);
  });

  test("that reaches many rows names the first runs and counts the rest", async () => {
    const rows = Array(20).fill(["802.11b,2437,1,5", "BLE,2441,1,5"]).flat();
    const [{ Rows }] = await explained(
      csv("Wi-Fi antenna gain: 2 dBi", "Mode,Frequency (MHz),Power (dBm),Distance (mm)", ...rows),
      "A1",
    );
    expect(Rows).toBe("lab, rows 3, 5, 7, 9, 11, 13, 15, 17 and 12 more");
  });
});

describe("a place", () => {
  const TABLE = [
    ["Frequency (MHz)", "Power (dBm)"],
    ["2437", "5"],
  ];
  const book = () => xlsxOf({ Tab1: TABLE, "Bob's notes": [["Distance: 5 mm"], ["Looks fine"]] });
  const report = () =>
    pdfOf(
      (page) => page.paragraph("The separation distance from the body is 5 mm."),
      (page) => page.table(TABLE, [120, 120]),
    );

  test.each([
    [undefined, ["Tab1!A1", "Tab1!B1", "Bob's notes!A1"]],
    ["tab1", ["Tab1!A1", "Tab1!B1"]],
    ["'Bob''s notes'!A1", ["Bob's notes!A1"]],
    ["Bob's notes!A2", ["Bob's notes, row 2"]],
  ])("%s of a workbook", async (place, places) => {
    expect(await placesIn(await book(), place)).toEqual(places);
  });

  test("may be a page or a table of a PDF", async () => {
    const pdf = await report();
    expect(await placesIn(pdf, "page 1")).toEqual(["Page 1 (Text!A1)"]);
    expect(await placesIn(pdf, "Table 1")).toEqual(["Page 2 (Table 1!A1)", "Page 2 (Table 1!B1)"]);
    await expect(placesIn(pdf, "page 3")).rejects.toThrow("the file has no page 3: its last is 2");
  });

  test.each([
    ["B2", 'say where B2 is, as in "Tab1!B2"'],
    ["Other!A1", `no sheet or table "Other". It has "Tab1" and "Bob's notes"`],
    ["Tab1!C1", '"Tab1" has no cell C1: it ends at B2'],
    ["Tab1!A0", "has no cell A0"],
    ["page 1", "only a PDF has pages"],
    ["somewhere", 'no place "somewhere". Name a cell such as B7, or one of "Tab1"'],
  ])("%s is unknown", async (place, message) => {
    const error = await placesIn(await book(), place).catch((thrown) => thrown);
    expect([error instanceof ConfigError, error.message]).toEqual([true, expect.stringContaining(message)]);
  });
});

describe("the command", () => {
  test("prints a paragraph for each figure, writes nothing, and exits 0 whatever the verdict", async () => {
    const folder = folderWith({ "lab.csv": LAB });
    const { exit, stdout } = await rfaudit(folder, ["explain", "lab.csv", "A3"]);
    expect([exit, readdirSync(folder)]).toEqual([0, ["lab.csv"]]);
    expect(stdout).toMatch(
      /^lab.csv: Review\n.*\n\nlab!A3: 2 dBi\n {2}Words {4}Wi-Fi antenna gain\n(?:.*\n){3} {2}Rows {5}lab, rows 6, 8\n$/,
    );
  });

  test("takes the flags of audit, and keeps control characters from the terminal", async () => {
    const folder = folderWith({
      "a\u001b[2J.csv": csv("Supply \u001b[31m\u009b\u202e: 24 W", "Frequency (MHz),Lvl", "2450,0"),
    });
    const flags = ["--column", "Lvl=eirp dBm", "--set", "distance=1cm", "--rules", "fcc-2021"];
    const { stdout } = await rfaudit(folder, ["explain", "a\u001b[2J.csv", ...flags]);
    expect(stdout).toMatch(/passes under fcc-2021.*Supply.*EIRP \(mapped by you\)/s);
    expect(stdout.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
  });

  test.each([
    [["lab.csv", "Z9"], 'rfaudit: "lab" has no cell Z9: it ends at E8\n'],
    [["parts.csv"], expect.stringContaining("no-table")],
    [["."], "rfaudit: . is not a file\n"],
  ])("exits 2 for %j", async (args, stderr) => {
    const folder = folderWith({ "lab.csv": LAB, "parts.csv": "Part,Price\n" });
    expect(await rfaudit(folder, ["explain", ...args])).toEqual({ exit: 2, stdout: "", stderr });
  });
});
