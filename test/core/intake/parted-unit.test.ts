import { expect, test } from "vitest";
import { csv, firstRow } from "../../support/audit.ts";

test("a unit in the next cell belongs to a figure that has a label of its own", async () => {
  const row = await firstRow(csv("Frequency:,2402 MHz", "Power (ch 0):,Conducted: 0,dBm"));
  expect([row.verdict, row.powerMw]).toEqual(["pass", 1]);
});
