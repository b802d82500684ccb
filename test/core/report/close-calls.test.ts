// What the workbook says of excused figures.
import { describe, expect, test } from "vitest";
import { audited, codesOf, csv, validationErrors } from "../../support/audit.ts";
import { sheetsOf } from "../../support/xlsx.ts";

const HEADINGS = "Mode,Frequency (MHz),Power (dBm),Distance (mm)";
const TABLE = [HEADINGS, "802.11b,2437,8,5"];
const SUPPLY = "It is a power supply's figure (excuse supply, by “supply”).";

/** The report, with its sheet Reading and the Summary's section on excused figures as rows of filled cells. */
async function checked(...lines) {
  const report = await audited(csv(...lines), { make: ["workbook"] });
  const sheets = await sheetsOf(report.workbook);
  const [summary, reading] = [sheets.Summary, sheets.Reading].map((rows) =>
    rows.map((cells) => cells.filter(Boolean)).filter((cells) => cells.length > 0),
  );
  const at = (title) => summary.findIndex(([first]) => first === title);
  const start = at("Excused figures to check");
  const [, lead, , ...listed] = start < 0 ? [] : summary.slice(start, at("Rows by verdict"));
  return { ...report, reading, lead: lead?.[0], listed, places: listed.map(([place]) => place) };
}

describe("Summary", () => {
  test("lists an excused figure that a pass hangs on, and changes no result", async () => {
    const [report, without] = await Promise.all([checked("Supply: 24 W", ...TABLE), checked(...TABLE)]);
    expect(report.listed).toEqual([
      [
        "sheet!A1",
        "24 W",
        "Supply",
        SUPPLY,
        "Taken as the conducted power, it would keep row 3 of sheet from passing.",
      ],
    ]);
    expect([report.verdict, codesOf(report), codesOf(report.rows[0])]).toEqual([
      "pass",
      codesOf(without),
      codesOf(without.rows[0]),
    ]);
    expect(without.lead).toBeUndefined();
    expect(await validationErrors(report.workbook)).toEqual([]);
  });

  const TWO_RADIOS = ["Radio,Frequency (MHz),EIRP (mW),Distance (cm)", "Wi-Fi,2437,2000,20", "Bluetooth,2441,2000,20"];
  const TWO_PRODUCTS = ["Product: A", HEADINGS, "a,2437,8,5", "", "Product: B", "WORD: 50 mW", HEADINGS, "a,2437,8,50"];

  test.each([
    ["a line", ["WORD: 24 W", ...TABLE], "sheet!A1"],
    ["a harmless line", ["WORD: 7 mW", ...TABLE], undefined],
    ["a column", [`${HEADINGS},WORD (W)`, "a,2437,8,5,0.001", "a,2462,1,5,2"], "sheet!E3"],
    ["a remark", [`${HEADINGS},Remark`, "a,2437,8,5,WORD 12 W"], "sheet!E2"],
    ["a line that only a sum feels", ["WORD: 4 W", ...TWO_RADIOS], "sheet!A1"],
    ["a line about another product", TWO_PRODUCTS, undefined],
  ])("lists %s just if it stops the pass once its word is unknown", async (_, lines, place) => {
    const under = (word) => checked(...lines.map((line) => line.replace("WORD", word)));
    const [excused, open] = await Promise.all([under("Consumption"), under("Zork")]);
    expect([excused.verdict, excused.places]).toEqual(["pass", place ? [place] : []]);
    expect([open.verdict === "pass", open.places]).toEqual([!place, []]);
  });

  test("counts once a remark that many rows repeat", async () => {
    const { listed } = await checked(`${HEADINGS},Remark`, ...Array(3).fill("a,2437,8,5,Supply 12 W"));
    expect(listed.map(([, figure]) => figure)).toEqual(["12 W"]);
  });

  test("lists nothing against a row that does not pass anyway", async () => {
    expect(await checked("Supply: 24 W", HEADINGS, "a,2437,30,5")).toMatchObject({
      verdict: "evaluation-required",
      listed: [],
    });
  });

  test("has six lines, lets no excuse crowd out another, and counts the rest", async () => {
    const supplies = [..."abcdefgh"].map((name, i) => `Supply ${name}: ${20 + i} W`);
    const { listed, places } = await checked(...supplies, "Supply a: 40 W", "Return loss: 10 dB", ...TABLE);
    expect(listed[0][1]).toBe("20 W and 1 more");
    expect(places).toEqual([
      ...[1, 10, 2, 3, 4, 5].map((row) => `sheet!A${row}`),
      "3 more figures of this kind are not listed. See Reading.",
    ]);
  });

  test("tries a long file's tightest rows, and says so", async () => {
    const { listed, lead } = await checked("Supply: 24 W", HEADINGS, ...Array(300).fill("a,2437,8,50"), "a,2437,8,5");
    expect(listed[0][4]).toContain("row 303");
    expect(lead).toContain("200 passing rows with the least margin");
  });
});

describe("Reading", () => {
  test("names the excuse and its words, for a line, a column and a remark that a pass hangs on", async () => {
    const { reading } = await checked(
      "Supply: 0.001 W",
      `${HEADINGS},Supply (W),Remark`,
      "a,2437,8,5,0.001,Supply 12 W",
    );
    const whyAt = (cell) => reading.find(([place]) => place === cell).at(-1);
    expect(["A1", "E2", "F3"].map(whyAt)).toEqual([
      SUPPLY,
      SUPPLY,
      `${SUPPLY} Taken as the conducted power, it would keep row 3 of sheet from passing.`,
    ]);
  });
});
