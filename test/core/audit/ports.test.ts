import { expect, test } from "vitest";
import { audited, codesOf, csv } from "../../support/audit.ts";

// At 2437 MHz and 5 mm, fcc-d01 passes 9 mW.
const sheetOf = (labels, rows, ...notes) =>
  csv(`${labels},Power (mW),Frequency (MHz),Distance (mm)`, ...rows.map((row) => `${row},2437,5`), ...notes);
const FAIL = "evaluation-required";

test.each([
  ["numbered antennas", FAIL, "Mode,Antenna", ["11n MIMO,Ant 1,7", "11n MIMO,Ant 2,7"]],
  ["lettered antennas", FAIL, "Mode,Antenna", ["11n MIMO,ANT-A,7", "11n MIMO,ANT-B,7"]],
  ["main and aux", FAIL, "Mode,Antenna port", ["11n MIMO,Main antenna,7", ",Aux antenna,7"]],
  ["a column of chains", FAIL, "Mode,Tx chain", ["11n MIMO,A,7", ",B,7"]],
  ["ports in the mode", FAIL, "Mode", ["11n MIMO Chain 0,7", "11n MIMO Chain 1,7"]],
  ["ports named as radios", FAIL, "Radio,Mode", ["WLAN Ant 1,MIMO,7", "WLAN Ant 2,MIMO,7"]],
  ["four ports", FAIL, "Mode,Antenna", [1, 2, 3, 4].map((port) => `11n MIMO,${port},3`)],
  ["a strong port beside a weak one", "pass", "Mode,Antenna", ["11n MIMO,1,7", "11n MIMO,2,1"]],
  ["ports and their total", "pass", "Mode,Antenna", ["11n MIMO,1,4", "11n MIMO,2,4", "11n MIMO,1+2,8"]],
  ["a port listed twice", "pass", "Mode,Antenna", ["11n MIMO,1,4", "11n MIMO,2,4", "11n MIMO,1,3"]],
  ["two modes", "pass", "Mode,Antenna", ["11n MIMO,1,7", "11ax MIMO,1,1", "11n MIMO,2,1", "11ax MIMO,2,7"]],
  ["two products", "pass", "Product,Mode,Antenna", ["A,MIMO,1,7", "A,MIMO,2,1", "B,MIMO,1,1", "B,MIMO,2,7"]],
  ["a port that has no row", "review", "Mode,Antenna", ["11n 3x3,A,4", "11n 3x3,B,4"]],
  ["more antennas than chains", "review", "Mode,Antenna", ["11n 2x2,1,4", "11n 2x2,2,4", "11n 2x2,3,4"]],
  ["chains of a mode that is not called MIMO", "review", "Mode,Chain", ["11n,0,7", "11n,1,7"]],
  ["chains of a SISO mode", "pass", "Mode,Chain", ["11n SISO,0,7", "11n SISO,1,7"]],
  ["antennas that are alternatives", "pass", "Mode,Antenna", ["11b,1,7", "11b,2,7"]],
  ["the ports of a switch", "pass", "Mode,Port", ["Zigbee,1,7", "Zigbee,2,7"]],
])("%s: %s", async (_, verdict, labels, rows) => expect((await audited(sheetOf(labels, rows))).verdict).toBe(verdict));

test("each port's row shows the total, and its radio has it once in a sum", async () => {
  const rows = ["WLAN Ant 1,MIMO,6", "WLAN Ant 2,MIMO,2", "BT,GFSK,2"];
  const report = await audited(sheetOf("Radio,Mode", rows), { rules: ["fcc-d01"] });
  expect(report.rows.map(({ results }) => results[0].powerMw)).toEqual([8, 8, 2]);
  expect(codesOf(report.rows[0])).toContain("ports-added");
  expect(report.products[0].results[0].simultaneous[0].terms.map(({ radio }) => radio)).toEqual(["WLAN", "BT"]);
});

test("ports add up however far apart their rows stand, and the rows keep their order", async () => {
  const between = Array.from({ length: 5000 }, () => "11b,1,1");
  const { verdict, rows } = await audited(sheetOf("Mode,Antenna", ["11n MIMO,1,7", ...between, "11n MIMO,2,3"]));
  expect([verdict, rows.length, rows.every(({ row }, i) => row === i + 2)]).toEqual([FAIL, 5002, true]);
});

test("a duty of one half is a condition, though a second chain doubles the power too", async () => {
  const { products } = await audited(sheetOf("Mode,Antenna,Duty (%)", ["11n 2x2,1,50,8"]));
  expect(products[0].results[0].conditions.map(({ kind }) => kind)).toEqual(["duty"]);
});
