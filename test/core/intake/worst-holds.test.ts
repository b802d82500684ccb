// Wherever there is a choice between figures, the one that can't give a false pass.
import { expect, test } from "vitest";
import { audited, csv } from "../../support/audit.ts";

const resultsOf = async (...lines) => (await audited(csv(...lines))).rows.map((row) => ({ ...row, ...row.results[0] }));
const NEAR = "Frequency (MHz),Distance (mm)";

test.each([
  [
    "the highest of several powers",
    { powerMw: expect.closeTo(10) },
    `${NEAR},Low power (dBm),Mid power (dBm),High power (dBm)`,
    "2450,5,3,10,6",
  ],
  [
    "the highest of several duties",
    { powerMw: expect.closeTo(50) },
    `${NEAR},Power (mW),Duty cycle A,Duty cycle B`,
    "2450,5,100,10%,50%",
  ],
  ["a distance less its tolerance", { distanceMm: 8 }, "Frequency (MHz),Power (dBm),Distance (mm)", "2450,0,10±2"],
  [
    "the public before workers",
    { thresholdMw: expect.closeTo(5026.5, 0) },
    "Frequency (MHz),EIRP (dBm),Distance (cm),Population,Exposure",
    "2450,30,20,occupational,general public",
  ],
  [
    "the least of several losses",
    { powerMw: expect.closeTo(794.3, 0) },
    "Frequency (MHz),Power (dBm),Gain (dBi),Cable loss (dB),Feeder loss (dB),Distance (cm)",
    "2450,30,0,3,1,20",
  ],
  [
    "the greatest of several measuring distances",
    { powerMw: expect.closeTo(11.1, 1) },
    "Measuring distance: 3 m",
    "Test site distance: 10 m",
    "Frequency (MHz),Field strength (dBuV/m)",
    "915,95.23",
  ],
])("%s", async (_, wanted, ...lines) => expect((await resultsOf(...lines))[0]).toMatchObject(wanted));

test("a distance is not borrowed from another radio", async () => {
  const lender = ["Radio,Frequency (MHz),Power (dBm),Distance (mm)", "Front,2450,0,60", ""];
  const distanceOf = async (radio) =>
    (await resultsOf(...lender, "Radio,Frequency (MHz),Power (dBm)", `${radio},2450,0`))[1].distanceMm;
  expect([await distanceOf("Front"), await distanceOf("Rear")]).toEqual([60, 5]);
});

test("a note's power is not accounted for by a row of another band", async () => {
  const table = ["Frequency (MHz),Power (dBm),Gain (dBi),Distance (mm)", "915,20,0,200", "2450,5,0,5"];
  const verdictWith = async (mhz) => (await audited(csv(...table, `Worst case: 20 dBm at ${mhz} MHz`))).verdict;
  expect([await verdictWith(915), await verdictWith(2450)]).toEqual(["pass", "review"]);
});

test("a sum does not pass while a member's term needs its gain", async () => {
  const verdictWith = async (gain) =>
    (
      await audited(
        csv("Radio,Frequency (MHz),Power (mW),Gain (dBi),Distance (mm)", `A,2450,0.9,${gain},10`, "B,915,2,0,10"),
        { rules: ["fcc-2021"] },
      )
    ).products[0].results[0].verdict;
  expect([await verdictWith(0), await verdictWith("")]).toEqual(["pass", "review"]);
});
