import { describe, expect, test } from "vitest";
import { ConfigError, rulebookOf } from "../../../core/index.ts";
import { audited, codesOf, csv, firstRow, problemsOf, verdictsOf } from "../../support/audit.ts";
import { sheetsOf, xlsxOf } from "../../support/xlsx.ts";

const NEAR = "Mode,Frequency (MHz),Power (dBm),Distance (mm)";
const FAR = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)";
const BOOSTED = csv(NEAR, "11b,2437,8,5", "With the booster it reaches 15 dBm.");

test("an open figure is named at its cell, with what it would do", async () => {
  const row = await firstRow(BOOSTED);
  expect(row).toMatchObject({ verdict: "review", powerMw: expect.closeTo(6.31), problems: ["unresolved-figure A3"] });
  expect(row.findings.at(-1).message).toMatch(/"15 dBm".*As the conducted power.*\(32 mW \/ 5 mm\)/);
});

test.each([
  ["its own row", [`${NEAR},Remark`, "a,2437,8,5,15 dBm in turbo", "b,2437,8,5,"], ["review", "pass"]],
  ["its own table", [NEAR, "a,2437,8,5", "Note: 15 dBm in turbo", "", NEAR, "b,2437,8,5"], ["review", "pass"]],
  ["the radio that it names", ["Wi-Fi turbo: 15 dBm", NEAR, "11b,2437,8,5", "BLE,2440,0,5"], ["review", "pass"]],
  [
    "its product",
    ["Model: X1", "Turbo: 15 dBm", NEAR, "a,2437,8,5", "", "Model: X2", NEAR, "b,2437,8,5"],
    ["review", "pass"],
  ],
])("it concerns %s", async (_, lines, verdicts) => expect(verdictsOf(await audited(csv(...lines)))).toEqual(verdicts));

test("two figures that are harmless alone are tried together", async () => {
  const verdictWith = async (...notes) => (await audited(csv(FAR, "a,2437,30,3,20", ...notes))).verdict;
  const [power, gain] = ["Turbo: 32 dBm", "Some use 6 dBi"];
  expect([await verdictWith(power), await verdictWith(gain), await verdictWith(power, gain)]).toEqual([
    "pass",
    "pass",
    "review",
  ]);
});

test("a figure that takes only the sum over its limit is open too", async () => {
  const { products } = await audited(csv(FAR, "WLAN,2437,33,0,20", "LTE,1880,33,0,20", "WLAN turbo: 36 dBm"));
  expect([products[0].results[0].verdict, ...problemsOf(products[0])]).toEqual(["review", "unresolved-figure A4"]);
});

test("Reading gives every figure its state", async () => {
  const lines = [
    "Distance: 5 mm",
    "Supply: 24 W",
    "The lowest setting is 2 dBm",
    "Worst case: 8 dBm",
    "Turbo: 15 dBm",
    "Mode,Frequency (MHz),Power (dBm)",
    "a,2437,8",
  ];
  const { Reading } = await sheetsOf((await audited(csv(...lines), { make: ["workbook"] })).workbook);
  const stateAt = (cell) =>
    Reading.find((row) => row?.includes(cell)).find((text) =>
      /^(?:Used|Recomputed|Explained|No worse|Open)$/.test(text),
    );
  expect(["A1", "A2", "A3", "A4", "A5", "C6"].map(stateAt)).toEqual([
    "Used",
    "Explained",
    "No worse",
    "Recomputed",
    "Open",
    "Used",
  ]);
});

describe("two statements of one figure", () => {
  test.each([
    ["a gain", ["Antenna gain: 9 dBi", FAR, "a,2437,30,2,20"]],
    ["a distance", ["Distance: 5 mm", FAR, "a,2437,20,2,20"]],
    ["two lines", ["Distance: 5 mm", "Distance: 20 cm", "Frequency (MHz),EIRP (dBm)", "2437,20"]],
    ["a tolerance", ["Tolerance: 3 dB", `${NEAR},Tolerance (dB)`, "a,2437,8,5,1"]],
    ["a duty", ["Duty cycle: 80 %", `${NEAR},Duty cycle`, "a,2437,15,5,10%"]],
  ])("%s", async (_, lines) => {
    const row = await firstRow(csv(...lines));
    expect([row.verdict, row.codes.includes("conflicting-figures")]).toEqual(["review", true]);
  });

  test("of antennas that the file lists, the worst holds", async () =>
    expect(await firstRow(csv("Antenna gain: 2 dBi (chip), 9 dBi (panel)", FAR, "a,2437,30,2,20"))).toMatchObject({
      verdict: "evaluation-required",
      powerMw: expect.closeTo(7943, 0),
    }));
});

describe("--dismiss", () => {
  test("sets an open figure aside, and every report gives the reason", async () => {
    const report = await audited(BOOSTED, { dismiss: { "sheet!A3": "not sold with it" }, make: ["workbook", "html"] });
    expect([report.verdict, ...codesOf(report)]).toEqual(["pass", "dismissed"]);
    for (const text of [JSON.stringify(report.findings), report.html, JSON.stringify(await sheetsOf(report.workbook))])
      expect(text).toContain("not sold with it");
  });

  test("takes a column by its heading, and a block that was not audited", async () => {
    const sheet = csv(`${NEAR},Xyz (dBm)`, "a,2437,8,5,15", "b,2437,8,5,16", "", "Betrieb,QRG,Pegel", "b,2450,30");
    const verdictWith = async (...cells) =>
      (await audited(sheet, { dismiss: Object.fromEntries(cells.map((cell) => [cell, "why"])) })).verdict;
    expect([await verdictWith("E1"), await verdictWith("A6"), await verdictWith("E1", "A6")]).toEqual([
      "review",
      "review",
      "pass",
    ]);
  });

  test("removes no figure that was used, and none of another sheet", async () => {
    const book = await xlsxOf({ Data: [NEAR.split(","), ["a", 2437, 20, 5]], "Bob's": [["Turbo: 25 dBm"]] });
    const report = await audited(book, { dismiss: { "Data!C2": "why", "Data!A1": "why" } });
    expect([report.verdict, codesOf(report).filter((code) => code === "dismissal-unused").length]).toEqual([
      "evaluation-required",
      2,
    ]);
  });

  test.each([[{ "the note": "why" }], [{ A3: " " }]])("refuses %j", (dismiss) =>
    expect(() => rulebookOf({ dismiss })).toThrow(ConfigError),
  );
});
