// A row with a label that names no technology, in the band of one that does.
import { expect, test } from "vitest";
import { audited, csv, problemsOf } from "../../support/audit.ts";

// At 20 cm, 35 dBm is 0.63 of the limit.
const sheetOf = (known, other, dbm = 30, ...notes) =>
  csv(
    "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)",
    `${known},2402,${dbm},5,20`,
    `${other},2440,${dbm},5,20`,
    ...notes,
  );

test.each([
  ["BT", "2.4G"],
  ["BT", "2.4 GHz"],
  ["BT", "OFDM"],
  ["802.11b", "GFSK"],
  ["802.11b", "Gazell"],
])("%s and %s may be two radios", async (known, other) => {
  const { verdict, products } = await audited(sheetOf(known, other));
  expect([verdict, ...problemsOf(products[0])]).toEqual(["review", "simultaneous-open A2"]);
  expect((await audited(sheetOf(known, other, 26))).verdict).toBe("pass");
});

test.each([
  ["BLE", "GFSK"],
  ["BLE", "π/4-DQPSK"],
  ["802.11b", "OFDM"],
  ["802.11b", "High channel"],
  ["802.11b", "CH 6 (2437 MHz)"],
  ["802.11b", "-"],
])("%s and %s are one radio", async (known, other) => {
  const { verdict, products } = await audited(sheetOf(known, other));
  expect([verdict, products[0].results[0].radios.length]).toEqual(["pass", 1]);
});

test("that all radios transmit together does not say that they are two", async () => {
  const verdictOf = async (other) =>
    (await audited(sheetOf("BT", other, 30, "", "All radios transmit simultaneously."))).verdict;
  expect([await verdictOf("2.4G"), await verdictOf("802.11b")]).toEqual(["review", "evaluation-required"]);
});

test("the exhibit shows each row under its own radio", async () => {
  const { html } = await audited(sheetOf("BT", "2.4G"), { make: ["html"] });
  expect(
    html
      .split("<h3>Radio: ")
      .slice(1)
      .map((part) => part.includes(">2.4G<")),
  ).toEqual([false, true]);
});
