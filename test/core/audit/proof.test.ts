import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { audited, codesOf, csv, firstRow } from "../../support/audit.ts";
import { columnsOf, sheetOf, tables } from "../../support/worked-tables.ts";

const ACCUSATIONS = ["stated-mismatch", "wrong-power-basis", "wrong-method", "exceeds-tune-up", "verdict-mismatch"];
const allCodes = (report) => [report, ...report.rows, ...report.products].flatMap(codesOf);

const isSame = (a, b) =>
  a.distanceMm === b.distanceMm &&
  a.results[0].verdict === b.results[0].verdict &&
  Math.abs(a.results[0].powerMw / b.results[0].powerMw - 1) < 0.012;

test("a nonsense heading or a lost unit gives the same rows or Review, and never an accusation", async () => {
  await fc.assert(
    fc.asyncProperty(tables, fc.nat(), fc.boolean(), async (table, at, losesUnit) => {
      const columns = columnsOf(table);
      const [name, unit, cell] = columns[at % columns.length];
      const spoiled = columns.with(at % columns.length, losesUnit ? [name, "", cell] : ["Blorvent", unit, cell]);
      const options = { rules: [table.method === "field" ? "eu-en62479" : "fcc-d01"] };
      const [plain, read] = [
        await audited(sheetOf(columns, table.rows), options),
        await audited(sheetOf(spoiled, table.rows), options),
      ];
      const shown = sheetOf(spoiled, table.rows);
      expect(
        plain.rows.map(({ proof }) => proof),
        sheetOf(columns, table.rows),
      ).toEqual(table.rows.map(() => "reproduced"));
      expect(
        allCodes(read).filter((code) => ACCUSATIONS.includes(code)),
        shown,
      ).toEqual([]);
      expect(
        read.rows.map((row, i) => isSame(row, plain.rows[i]) || row.results[0].verdict === "review"),
        shown,
      ).toEqual(table.rows.map(() => true));
    }),
  );
});

const HEADINGS = "Frequency (MHz),Power (dBm),GAIN,Distance (cm),Power density (mW/cm²)";
const withGain = (heading, ...rows) => csv(HEADINGS.replace("GAIN", heading), ...rows);

describe("proof", () => {
  test.each([
    ["reproduced", withGain("Gain (dBi)", "2437,20,3,20,0.0397")],
    ["differs", withGain("Gain (dBi)", "2437,20,3,20,0.0297")],
    ["reproduced", csv("Frequency (MHz),Power (dBm),Power (mW)", "2437,5,3.16")],
    ["none", csv("Frequency (MHz),Power (dBm),Distance (mm),Limit (mW)", "2450,5,5,10")],
    ["none", csv("Frequency (MHz),Power (dBm),Distance (cm),Power density (mW/cm²)", "2437,20,20,0.0397")],
  ])("is %s for %j", async (proof, sheet) => {
    expect((await firstRow(sheet)).proof).toBe(proof);
  });
});

describe("candidates", () => {
  test("plain words are no doubt, so a gain in dBi that was used as a factor is the lab's slip", async () => {
    const row = await firstRow(withGain("Gain (dBi)", "2437,20,0.5,20,0.00995"));
    expect(row.powerMw).toBeCloseTo(112.2, 1);
    expect(row.problems).toEqual(["stated-mismatch E2"]);
  });

  test("a slip in one row is still found where the others settle the reading", async () => {
    const report = await audited(withGain("Gain", "2437,20,3,20,0.0597", "2437,17,3,20,0.0299", "2437,14,3,20,0.019"));
    expect(report.rows.map(({ proof }) => proof)).toEqual(["reproduced", "reproduced", "differs"]);
    expect(report.rows[0].results[0].powerMw).toBeCloseTo(300);
  });

  test("a result of one digit proves nothing, and the stricter reading is shown", async () => {
    const row = await firstRow(withGain("Gain", "2437,27,0.5,20,0.05"));
    expect(row.powerMw).toBeCloseTo(562.3, 0);
    expect(row.problems).toEqual([]);
  });

  test("where nothing follows from any candidate, that is said once and no one is accused", async () => {
    const report = await audited(withGain("Gain", "2437,20,3,20,0.11", "2437,17,3,20,0.073"));
    expect(allCodes(report).filter((code) => code === "reading-in-doubt" || ACCUSATIONS.includes(code))).toEqual([
      "reading-in-doubt",
    ]);
    expect(report.verdict).toBe("pass");
  });

  test("a row in doubt passes only if the lab's own result does", async () => {
    expect((await firstRow(withGain("Gain", "2437,20,3,20,1.27"))).verdict).toBe("review");
  });

  test("a length that no word calls the separation is that where the results follow from it", async () => {
    const sheet = (density) =>
      csv(
        "All is worked out for 0.3 m.",
        "",
        "Frequency (MHz),EIRP (dBm),Power density (mW/cm²)",
        `2437,30,${density}`,
      );
    expect(await firstRow(sheet("0.0884"))).toMatchObject({ verdict: "pass", distanceMm: 300 });
    expect(await firstRow(sheet("0.1989"))).toMatchObject({ verdict: "review", distanceMm: 5 });
  });

  test("the first 200 rows of a long table settle all of them", async () => {
    const rows = Array.from({ length: 300 }, () => "2437,20,3,20,0.0597");
    expect((await audited(withGain("Gain", ...rows))).rows.at(-1).results[0].powerMw).toBeCloseTo(300);
  });
});

describe("inputs", () => {
  test("give each figure with its place, or say that it was assumed or supplied", async () => {
    const sheet = csv("Antenna gain,3 dBi", "", "Frequency (MHz),Target power (dBm),Tolerance (dB)", "2437,20,1.5");
    const { inputs } = await firstRow(sheet, { defaults: { distance: "20cm" } });
    expect(inputs).toEqual([
      { meaning: "frequency", value: 2437, unit: "MHz", text: "2437", sheet: "sheet", cell: "A4" },
      { meaning: "power", value: 20, unit: "dBm", text: "20", sheet: "sheet", cell: "B4" },
      { meaning: "tune-up", value: 1.5, unit: "dB", text: "1.5", sheet: "sheet", cell: "C4" },
      { meaning: "duty", value: 100, unit: "%", assumed: true },
      { meaning: "gain", value: 3, unit: "dBi", text: "3 dBi", sheet: "sheet", cell: "B1" },
      { meaning: "distance", value: 20, unit: "cm", text: "20cm", supplied: "the settings" },
    ]);
  });

  test("have the unit that the arithmetic chose", async () => {
    const { inputs } = await firstRow(withGain("Gain", "2437,20,3,20,0.0597"));
    expect(inputs).toContainEqual(expect.objectContaining({ meaning: "gain", value: 3, unit: "numeric" }));
  });

  test("are left out beyond 10,000 rows", async () => {
    const { rows } = await audited(csv("Frequency (MHz),Power (dBm)", ...Array(10_001).fill("2437,0")));
    expect(rows[0].inputs).toBeUndefined();
  });
});
