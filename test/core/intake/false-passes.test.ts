// Sheets that would pass if one thing in them were missed or misread, and harmless ones that look like them.
import { describe, expect, test } from "vitest";
import { audited, csv, firstRow, problemsOf } from "../../support/audit.ts";
import { xlsxOf, zipOf } from "../../support/xlsx.ts";

const FAIL = "evaluation-required";
const NEAR = "Mode,Frequency (MHz),Distance (mm)";
const OPEN = "Mode,Frequency (MHz),Gain (dBi)";
const FAR = "Mode,Frequency (MHz),Distance (cm)";
const RADIOS = "Radio,Frequency (MHz),Distance (cm),EIRP (dBm)";

const CASES = {
  // 9 dBm passes at 5 mm, and 11 dBm does not.
  "a tolerance": [
    ["in a heading", FAIL, `${NEAR},Tune-up power (dBm ±2 dB)`, "a,2450,5,9"],
    ["in a column without a heading", FAIL, `${NEAR},Tune-up power (dBm),,Result`, "a,2450,5,9,±2,"],
    ["split over cells", FAIL, `${NEAR},Power (dBm),,,Result`, "a,2450,5,9,±,2,"],
    ["under a heading that is not known", FAIL, `${NEAR},Power (dBm),Spread`, "a,2450,5,9,±2"],
    ["in a sentence", FAIL, `${NEAR},Power (dBm)`, "a,2450,5,9", "Units vary by up to 2 dB."],
    ["in a remark", "review", `${NEAR},Power (dBm),Remark`, "a,2450,5,9,tolerance +2 dB"],
    ["as decibels that are not understood", "review", `${NEAR},Power (dBm),Booster (dB)`, "a,2450,5,9,2"],
    [
      "of a target that no row reaches",
      "review",
      "Target (dBm),9",
      "Tolerance (dB),2",
      "",
      `${NEAR},Power (dBm)`,
      "a,2450,5,9",
    ],
    ["as the maker's own figure", FAIL, `${NEAR},Power (dBm),Manufacturer declared (dBm)`, "a,2450,5,9,11"],
  ],
  // 20 dBm passes at 60 mm, and not at 5 mm.
  "a length that is no separation": [
    ["between antennas", "review", "Distance between antennas: 60 mm", `${OPEN},Power (dBm)`, "a,2450,0,20"],
    [
      "to another antenna",
      "review",
      `${OPEN},Power (dBm)`,
      "a,2450,0,20",
      "Keep a distance of 20 cm from any other antenna.",
    ],
    ["the radio's range", "review", `${OPEN},Power (dBm),Range (m)`, "a,2450,0,20,10"],
    ["of a radiated test", "review", `${OPEN},EIRP (dBm),Test distance (m)`, "a,2450,0,20,3"],
    [
      "of another table's field strength",
      "review",
      "Distance: 3 m",
      "Frequency (MHz),Field (dBuV/m)",
      "433,60",
      "",
      `${OPEN},Power (dBm)`,
      "a,2450,0,20",
    ],
    [
      "in the formula of an EIRP",
      "review",
      `${OPEN},EIRP (dBm)`,
      "a,2450,0,20",
      "Note: EIRP = E + 20log(d) - 104.8; d = 3 m",
    ],
    ["that is denied", "review", `${OPEN},Power (dBm)`, "a,2450,0,20", "A separation of 20 cm cannot be kept."],
    [
      "that the lab calculated, beside the real one",
      FAIL,
      "Distance: 20 cm",
      `${OPEN},Power (dBm),Safe distance (cm)`,
      "a,2450,0,38,22.4",
    ],
    ["bounded by its heading", "review", `${OPEN},Power (dBm),Distance ≤ (mm)`, "a,2450,0,20,60"],
  ],
  "a fact with two values": [
    ["distances", FAIL, "Distance: 60 mm (body), 5 mm (head)", `${OPEN},Power (dBm)`, "a,2450,0,20"],
    ["gains", FAIL, "Antenna gain: 2 dBi (low band), 9 dBi (high band)", `${FAR},Power (dBm)`, "a,5180,20,30"],
    ["frequencies", FAIL, "Frequency: 2412-2462 MHz, 5180-5825 MHz", "Power (dBm),Distance (mm)", "9,5"],
  ],
  // 12 dBm passes at 5 mm as an extremity only.
  "words that are no extremity": [
    ["a side of the device", FAIL, `${NEAR},Power (dBm),Position`, "a,2450,5,12,Left hand side"],
    ["a wrist that is raised to the mouth", FAIL, `${NEAR},Power (dBm),Exposure`, "a,2450,5,12,Wrist / next to mouth"],
    ["a weight", FAIL, "Weight: 10 g", `${NEAR},Power (dBm)`, "a,2450,5,12", "It weighs 10g."],
    [
      "a note on another radio",
      FAIL,
      `${NEAR},Power (dBm)`,
      "WLAN,2450,5,12",
      "Note: NFC is judged as 10-g extremity.",
    ],
    [
      "a body's SAR over 10 g",
      "review",
      `${NEAR},Power (dBm),Exposure,Measured SAR 10g (W/kg)`,
      "a,2450,5,20,body,1.2",
    ],
  ],
  // Each radio has 0.63 of the limit.
  "radios that transmit together": [
    ["in two groups at once", FAIL, `${RADIOS},Simultaneous group`, "A,2450,20,35,1 & 2", "B,5180,20,35,2"],
    ["in all groups", FAIL, `${RADIOS},Simultaneous group`, "A,2450,20,35,All", "B,5180,20,35,2"],
    ["each naming the other", FAIL, `${RADIOS},Simultaneous with`, "A,2450,20,35,B", "B,5180,20,35,A"],
    ["on antennas of two models", "review", `Antenna model,${RADIOS}`, "K1,A,2450,20,35", "K2,B,5180,20,35"],
    [
      "in one band, by a note",
      FAIL,
      `${FAR},EIRP (dBm)`,
      "Zigbee,2440,20,35",
      "WLAN,2437,20,35",
      "Note: both transmit simultaneously.",
    ],
  ],
  chains: [
    [
      "with a directional gain in a note",
      FAIL,
      "Directional gain: 11 dBi",
      `${FAR},Power (dBm),Gain (dBi)`,
      "MIMO,2450,20,30,5",
    ],
    [
      "uncorrelated in another mode only",
      "review",
      `${FAR},Ant 1 (dBm),Ant 2 (dBm),Gain (dBi)`,
      "CDD,2450,20,27,27,6",
      "Note: STBC is uncorrelated; CDD is correlated.",
    ],
    [
      "in one figure, with their array gain left open",
      "review",
      `${FAR},Power (dBm),Gain (dBi)`,
      "11n 2x2,2450,20,29,6",
    ],
    ["as a power for each", FAIL, `${NEAR},Power per chain (dBm),Number of chains`, "a,2450,5,8,2"],
    ["one in each row", FAIL, `${NEAR},Chain,Power (dBm)`, "MIMO,2450,5,0,8", "MIMO,2450,5,1,8"],
  ],
  "a duty factor": [
    ["beside an averaged power", FAIL, `${NEAR},Duty cycle,SBTA power (dBm)`, "a,2450,5,25%,13"],
    [
      "that a note defines in dB",
      FAIL,
      `${NEAR},Power (dBm),Duty factor`,
      "a,2450,5,13,0.22",
      "Note: duty factor = 10 log(1/x)",
    ],
  ],
  "a second table": [
    [
      "with channels across its top",
      "review",
      `${NEAR},Power (dBm)`,
      "a,2450,5,0",
      "",
      "Mode,5180 MHz,5200 MHz,5240 MHz",
      "b,20,20,0",
    ],
  ],
};

describe.each(Object.entries(CASES))("%s", (_, cases) => {
  test.each(cases.map(([name, verdict, ...lines]) => [name, verdict, lines]))("%s", async (_name, verdict, lines) =>
    expect((await audited(csv(...lines))).verdict).toBe(verdict),
  );
});

test("a tolerance on a cover sheet keeps a row from passing without it", async () => {
  const verdictAt = async (dbm) =>
    (
      await audited(
        await xlsxOf({
          Cover: [["Tune-up tolerance:", "2 dB"]],
          Data: [
            ["Frequency (MHz)", "Power (dBm)", "Distance (mm)"],
            [2450, dbm, 5],
          ],
        }),
      )
    ).verdict;
  expect([await verdictAt(7), await verdictAt(9)]).toEqual(["pass", FAIL]);
});

test("an ODS percentage whose format comes from its column is a percentage", async () => {
  const cell = (value, shown = value, type = "float") =>
    `<table:table-cell office:value-type="${type}" office:value="${value}"><text:p>${shown}</text:p></table:table-cell>`;
  const rows = [
    ["Frequency (MHz)", "Power (mW)", "Duty (%)"].map((text) => cell(text, text, "string")),
    [cell(2450), cell(100), cell(0.25, "25%", "percentage")],
  ];
  const table = `<table:table table:name="Data">${rows.map((cells) => `<table:table-row>${cells.join("")}</table:table-row>`).join("")}</table:table>`;
  const content = `<office:document-content xmlns:office="o" xmlns:table="t" xmlns:text="x"><office:body><office:spreadsheet>${table}</office:spreadsheet></office:body></office:document-content>`;
  const row = await firstRow(
    await zipOf({ "content.xml": content, "styles.xml": "<styles/>", "META-INF/manifest.xml": "<manifest:manifest/>" }),
  );
  expect(row.powerMw).toBe(25);
});

test.each(
  [
    [
      "a cover's other watts",
      "Adapter: 100-240 V 50/60 Hz 18 W",
      "Speaker output: 5 W",
      `${NEAR},Power (dBm)`,
      "a,2450,5,0",
      "",
      "Instrument,Maker,Serial No.",
      "Power meter,ACME,1204003",
    ],
    ["a calculated field", `${FAR},Power (dBm),Gain (dBi),E-field (V/m),Limit (V/m)`, "a,2412,20,17,2,7.72,61"],
    [
      "each rule's and population's own limit",
      `${FAR},EIRP (dBm),Power density (W/m²),FCC limit (W/m²),ISED limit (W/m²),Occupational limit (W/m²)`,
      "a,2402,20,20,0.199,10,5.35,50",
    ],
    ["a ratio", `${FAR},EIRP (dBm),Power density (mW/cm²),Power density / Limit`, "a,1850,20,27,0.100,0.100"],
    ["the Pmax of EN 62479", `${NEAR},EIRP (mW),Pmax (mW)`, "a,2440,5,3.16,20"],
    ["slots in the mode", `${FAR},Gain (dBi),Max power (dBm),Average EIRP (mW)`, "GPRS (1 slot),824.2,20,2,33,395.3"],
    ["a frequency in a channel's name", "Channel,Power (dBm),Distance (mm)", "Lowest (2402MHz),0,5"],
    ["a time-averaged maximum", `${NEAR},Target (dBm),Tolerance (dB),Max. time-averaged power (dBm)`, "a,2450,5,8,1,9"],
    ["a declared safety distance", `${OPEN},Power (dBm),Safety distance (cm)`, "a,2450,0,30,20"],
    ["a distance by its symbol", `${OPEN},Power (dBm)`, "a,2450,0,30", "Where R = 20 cm"],
    ["a gain for each band", "Antenna gain: 2.4GHz: 2 dBi; 5GHz: 9 dBi", `${FAR},Power (dBm)`, "a,2412,20,30"],
    [
      "a score for each edge",
      "Frequency (MHz),Power (mW),Top distance (mm),Top score,Side distance (mm),Side score",
      "2450,5,5,1.57,20,0.39",
    ],
    [
      "targets by channel",
      "Channel,Low,High",
      "Target (dBm),2,2",
      "Tolerance (dB),1,1",
      "",
      `${NEAR},Max power (dBm),Result`,
      "a,2480,5,3,0.63",
    ],
    ["a form in symbols", "f =,2480,MHz", "P =,2.5,mW", "d =,5,mm"],
  ].map(([name, ...lines]) => [name, lines]),
)("no alarm at %s", async (_, lines) => {
  const report = await audited(csv(...lines));
  expect([report.verdict, ...[report, ...report.rows].flatMap(problemsOf)]).toEqual(["pass"]);
});
