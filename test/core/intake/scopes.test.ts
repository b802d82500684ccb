// Which rows a statement reaches, and which figures of a row belong together.
import { describe, expect, test } from "vitest";
import { audited, codesOf, csv, firstRow, problemsOf } from "../../support/audit.ts";

const NEAR = "Mode,Frequency (MHz),Power (dBm),Distance (mm)";
const FAR = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)";

test.each([
  ["the radio that it names", "BLE", "BLE", 10],
  ["a row without a name, in its band", "BLE", "", 10],
  ["no row with another name", "BLE", "Link X", 100],
  ["no other technology", "BLE", "Zigbee", 100],
  ["no other mode of its radio", "802.11b", "802.11g", 100],
  ["no other technology of its radio", "BLE", "EDR", 100],
])("a duty reaches %s", async (_, named, mode, powerMw) =>
  expect(await firstRow(csv(`${named} duty cycle: 10 %`, NEAR, `${mode},2440,20,5`))).toMatchObject({
    powerMw: expect.closeTo(powerMw),
  }),
);

test.each([
  [
    "a loss that is only bounded from above",
    { powerMw: expect.closeTo(1000) },
    `${FAR},Cable loss (dB)`,
    "a,2437,30,0,20,≤ 6",
  ],
  ["a duty of nothing", { verdict: "input-error" }, `${NEAR},Duty cycle (%)`, "a,2437,20,5,0"],
  ["a frequency that is only bounded", { verdict: "input-error" }, NEAR, "a,>2400,9,5"],
  [
    "the units in columns of their own",
    { powerMw: expect.closeTo(100), distanceMm: 5 },
    "Frequency (MHz),Power,Unit,Distance,Unit",
    "2437,20,dBm,5,mm",
  ],
  [
    "the row's measuring distance before its heading's",
    { powerMw: expect.closeTo(33.3, 0) },
    "Frequency (MHz),Field strength at 3 m (dBuV/m),Measuring distance (m),Distance (mm)",
    "2437,100,10,5",
  ],
  [
    "a tolerance beside a power that is called only tune-up",
    { verdict: "review" },
    "Tolerance: 2 dB",
    "Frequency (MHz),Tune-up power (dBm),Distance (mm)",
    "2437,9,5",
  ],
  [
    "two like powers in a MIMO row",
    { verdict: "review" },
    "Mode,Frequency (MHz),Power (dBm),Power (dBm),Distance (mm)",
    "11n MIMO,2437,8,8,5",
  ],
  [
    "a target beside the measured power of a MIMO row",
    { verdict: "pass" },
    "Mode,Frequency (MHz),Measured power (dBm),Target power (dBm),Distance (mm)",
    "11n MIMO,2437,8,8,5",
  ],
])("%s", async (_, wanted, ...lines) => expect(await firstRow(csv(...lines))).toMatchObject(wanted));

test.each([
  ["a distance with decimals", "review", FAR, "a,2437,20,2,20", "Cradle zorbit: 7.5 mm"],
  ["the row's own safe distance", "pass", FAR, "a,2437,20,2,20", "Zorbit: 3.55 cm"],
  ["a frequency of no common band", "review", NEAR, "a,433.92,13,5", "Zorbit: 3217 MHz"],
  ["a low frequency of no common band", "pass", FAR, "a,2437,33,2,20", "Zorbit: 32 MHz"],
])("an unknown line with %s gives %s", async (_, verdict, ...lines) =>
  expect((await audited(csv(...lines))).verdict).toBe(verdict),
);

test("the lab's own word that the product fails keeps it from passing", async () => {
  const { verdict, products } = await audited(csv(NEAR, "a,2437,0,5", "", "The product does not comply."));
  expect([verdict, ...codesOf(products[0])]).toEqual(["review", "verdict-mismatch"]);
});

describe("in a whole test report", () => {
  const tableOf = (mode, dbm) =>
    `| Mode | Frequency (MHz) | Power (dBm) | Distance (mm) |\n|---|---|---|---|\n| ${mode} | 2440 | ${dbm} | 5 |`;
  const OTHER_TESTS = ["## Spurious emissions", tableOf("Skipped", 1), "## Occupied bandwidth", "It complies."];
  const modesOf = async (...pieces) =>
    (await audited(["# Report", ...OTHER_TESTS, ...pieces].join("\n\n"), { name: "report.md" })).rows.map(
      ({ mode }) => mode,
    );

  test.each([
    ["the exposure section alone", "## RF exposure", tableOf("BLE", 2)],
    ["a part of it that is headed like a test", "## RF exposure", "### Output power", tableOf("BLE", 2)],
    ["an exposure section inside another test", "### RF exposure", tableOf("BLE", 2)],
    [
      "nothing of a later test, or of its parts",
      "## RF exposure",
      tableOf("BLE", 2),
      "## Band edge",
      "### Description",
      tableOf("Skipped", 1),
    ],
  ])("we audit %s", async (_, ...pieces) => expect(await modesOf(...pieces)).toEqual(["BLE"]));

  test("a higher power in another section is not the case that was evaluated", async () => {
    const pieces = [
      "# Report",
      ...OTHER_TESTS,
      "## Output power",
      tableOf("BLE", 15),
      "## RF exposure",
      tableOf("BLE", 2),
    ];
    const report = await audited(pieces.join("\n\n"), { name: "report.md" });
    expect([report, ...report.rows, ...report.products].flatMap(problemsOf).join()).toContain("not-worst-case");
    expect(report.verdict).not.toBe("pass");
  });
});
