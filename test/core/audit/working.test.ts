import { expect, test } from "vitest";
import { csv, firstRow } from "../../support/audit.ts";

const HEADINGS = "Frequency (MHz),Power (mW),Duty (%),Gain (dBi),Cable loss (dB),Distance (mm)";

test.each([
  ["a duty", ["2250,100,10,0,0,5"], "100 mW × 10 % duty = 10 mW; (10 mW / 5 mm) × √2.25 = 3.0 ≤ 3.0"],
  ["a loss", ["2450,100,100,13,3,200"], "100 mW + 13 dBi − 3 dB loss = 1000 mW EIRP; 1000 mW / (4π"],
  ["both", ["2450,200,50,-7,3,200"], "200 mW × 50 % duty = 100 mW; 100 mW − 7 dBi − 3 dB loss = 10 mW EIRP; 10 mW /"],
  ["no loss where the method takes no gain", ["2450,9,100,2,3,5"], "(9 mW / 5 mm)"],
  [
    "no duty where the row is shown at 100 %",
    ["2450,8,10,0,0,5", "", "The duty cycle rests on typical use."],
    "(8 mW / 5 mm)",
  ],
])("the working shows %s", async (_, lines, start) => {
  const { working } = await firstRow(csv(HEADINGS, ...lines));
  expect(working.slice(0, start.length)).toBe(start);
});
