// Tables that were copied out of a PDF, with single spaces between their cells.
import { expect, test } from "vitest";
import { audited, codesOf } from "../../support/audit.ts";
import { read } from "../../support/pieces.ts";

const INTRO = "RF exposure evaluation\nThe hub is a mobile device under 47 CFR 2.1091.\nTest results\n";
const gridsOf = async (text) => (await read(`${INTRO}${text}\nIt complies.`, "a.txt")).filter(Array.isArray);
const table = (...rows) => [rows.map((row) => row.split("|"))];

const HEAD = "Mode|Frequency (MHz)|Max. tune-up power (dBm)|Antenna Gain (dBi)|Distance (cm)|Limit|Result";
const ROWS = ["802.11n HT20|2412|17.0|-1.5|20|1.0|Pass", "LTE Band 2|1850 - 1910|23 ± 1|N/A|20|1.0|Pass"];
const pasted = (...rows) => rows.join("\n").replaceAll("|", " ");

test.each([
  ["on one line", pasted(HEAD)],
  ["a word a line", pasted(HEAD).replaceAll(" ", "\n")],
  [
    "cell by cell",
    "Mode Frequency\n(MHz)\nMax. tune-\nup power\n(dBm)\nAntenna\nGain (dBi)\nDistance\n(cm)\nLimit Result",
  ],
])("headings %s", async (_, headings) =>
  expect(await gridsOf(`${headings}\n${pasted(...ROWS)}`)).toEqual(table(HEAD, ...ROWS)),
);

test.each([
  [["Band|Channel|Frequency [MHz]|Output Power [dBm]|Power Density [mW/cm2]", "Wi-Fi 5 GHz|36|5180|14|1.2E-02"]],
  [["Modulation|Channel Freq. (GHz)|Power (dBm)|Result calculation|1-g SAR", "GFSK|2.402|3|0.618|3.0"]],
  [["Frequency|Power|Distance|Result", "2402 MHz|4 dBm|5 mm|No SAR test", "2480 MHz|<3 dBm|5 mm|No SAR test"]],
  [["Mode|Frequency MHz|Power dBm|Antenna|Gain dBi", "BLE 1M|2402|4,5|PCB trace|2", "|2480|5,0|PCB trace|2"]],
])("%j", async (rows) => expect(await gridsOf(pasted(...rows))).toEqual(table(...rows)));

test("units on a line of their own, and two under one name", async () => {
  expect(await gridsOf("Mode Frequency Output Power Gain\n(MHz) (dBm) (dBi)\nBLE 2402 4 2")).toEqual(
    table("Mode|Frequency (MHz)|Output Power (dBm)|Gain (dBi)", "BLE|2402|4|2"),
  );
  expect(await gridsOf("Frequency (MHz) Power (dBm) (mW) Gain (dBi)\n2402 4 2.5 2")).toEqual(
    table("Frequency (MHz)|Power (dBm)|Power (mW)|Gain (dBi)", "2402|4|2.5|2"),
  );
});

test("a label on lines of its own belongs to the row below", async () => {
  const rows = "WLAN\n2.4GHz\n2 412 17 2\nU-NII-\n1\n5180 14 3\n5240 15 3";
  expect(await gridsOf(`Mode Frequency (MHz) Power (dBm) Gain\n(dBi)\n${rows}`)).toEqual(
    table("Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)", "WLAN 2.4GHz|2 412|17|2", "U-NII-1|5180|14|3", "|5240|15|3"),
  );
});

test("rows go on past a page's foot", async () => {
  const [rows] = await gridsOf(pasted(HEAD, ROWS[0], "Page 1 of 2", "\fInvented Lab", ROWS[1]));
  expect(rows.filter((cells) => cells.length > 1)).toEqual(table(HEAD, ...ROWS)[0]);
});

test.each([
  ["a second row of headings", "Mode Frequency (MHz) Power Gain (dBi) Limit (dBm) (mW)\nBLE 2402 4 2.5 2 1"],
  ["units in a row of their own", "Mode Power Gain Distance (cm) Limit (mW)\ndBm mW dBi\nBLE 4 2.5 2 20 1"],
  ["a column that is empty", "Mode Frequency (MHz) Loss (dB) Power (dBm) Gain (dBi)\nBLE 2402 4 2"],
  ["a figure too many", "Mode Frequency (MHz) Output power (dBm) Gain (dBi)\nBLE 2402 4 2.5 2"],
])("with %s, nothing is guessed, and the refusal says why", async (_, text) => {
  const { findings } = await audited(INTRO + text, { name: "a.txt" });
  expect(findings).toMatchObject([{ code: "no-table", message: expect.stringContaining("parted only by spaces") }]);
  expect(findings[0].message).not.toMatch(/--|Head the columns/);
});

test("a row that lacks a figure keeps the file from passing", async () => {
  const text = pasted(HEAD, ROWS[0], "802.11g|2437|37.0|20|1.0|Pass", ROWS[0].replace("2412", "2462"));
  expect(codesOf(await audited(INTRO + text, { name: "a.txt" }))).toContain("not-audited");
});
