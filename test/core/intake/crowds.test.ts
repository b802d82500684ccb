// However many statements reach a row, the worst of them decides it, and the row's report stays short.
import { describe, expect, test } from "vitest";
import { audited, csv, firstRow } from "../../support/audit.ts";

const NEAR = "Mode,Frequency (MHz),Power (dBm),Distance (mm)";
const OPEN = "Mode,Frequency (MHz),Power (dBm)";

/** Sixty notes with mild figures; the worst stands among them, in row 34. */
const crowd = (note, mild, worst) => Array.from({ length: 60 }, (_, i) => note(i === 30 ? worst : mild(i).toFixed(2)));
const below = (headings, row, notes) => csv(headings, row, "", ...notes);

describe("a row takes the worst of a crowd", () => {
  test("of duties", async () => {
    const notes = crowd(
      (percent) => `Note: the duty cycle is ${percent} %.`,
      (i) => 10 + i / 10,
      50,
    );
    const { powerMw, inputs } = await firstRow(below(NEAR, "BLE,2440,10,5", notes));
    expect(powerMw).toBeCloseTo(5);
    expect(inputs.filter(({ meaning }) => meaning === "duty").map(({ value }) => value)).toEqual([10, 50]);
  });

  test("of distances", async () => {
    const notes = crowd(
      (mm) => `Note: the separation distance is ${mm} mm.`,
      (i) => 30 + i / 10,
      6,
    );
    const { verdict, inputs } = await firstRow(below(OPEN, "BLE,2440,15", notes));
    expect(verdict).not.toBe("pass");
    expect(inputs).toContainEqual(expect.objectContaining({ meaning: "distance", value: 6, cell: "A34" }));
  });

  test("of distances that contradict its own", async () => {
    const notes = crowd(
      (mm) => `Note: the separation distance is ${mm} mm.`,
      (i) => 30 + i / 10,
      6,
    );
    const { verdict, problems } = await firstRow(below(NEAR, "BLE,2440,15,40", notes));
    expect([verdict, problems]).toEqual(["review", ["conflicting-figures A34"]]);
  });
});

describe("a crowd of open figures", () => {
  const rises = (worst) =>
    crowd(
      (db) => `Note: the widget adds ${db} dB.`,
      (i) => 0.1 + i / 100,
      worst,
    );

  test("stops no row that passes with each", async () =>
    expect((await audited(below(NEAR, "BLE,2440,0,5", rises(1)))).verdict).toBe("pass"));

  test("hides none that would stop it", async () =>
    expect((await firstRow(below(NEAR, "BLE,2440,0,5", rises(15)))).problems).toEqual(["unresolved-figure A34"]));

  test("of powers stops a row at the greatest", async () => {
    const notes = crowd(
      (dbm) => `Note: the widget gives ${dbm} dBm.`,
      (i) => 1 + i / 100,
      20,
    );
    expect((await firstRow(below(NEAR, "BLE,2440,0,5", notes))).problems).toEqual(["unresolved-figure A34"]);
  });

  test("still has its second worst once the worst is set aside", async () => {
    const content = below(NEAR, "BLE,2440,0,5", [...rises(15), "Note: the widget adds 14.00 dB."]);
    const { problems } = await firstRow(content, { dismiss: { A34: "It is not fitted." } });
    expect(problems).toEqual(["unresolved-figure A64"]);
  });
});
