import { describe, expect, test } from "vitest";
import { audited, codesOf, csv, firstRow, problemsOf, verdictsOf } from "../../support/audit.ts";
import { mergesXml, sheetXml, xlsxOf } from "../../support/xlsx.ts";

const HEAD = "Mode,Frequency (MHz),Power (dBm)";
const fieldOf = async (field, ...lines) =>
  (await audited(csv(...lines))).rows.map((row) => ({ ...row, ...row.results[0] })[field]);

describe("headings", () => {
  test.each([
    "Freq. [MHz],Tx Pwr [dBm],Sep. dist. [mm]",
    "frequency_mhz,power_dbm,distance_mm",
    "FrequencyMHz,TxPowerDbm,DistanceMm",
    "f / MHz,P / dBm,d / mm",
    "Channel (MHz),Max. output power in dBm,Min. test separation (mm)",
    "Frequenz (MHz),Sendeleistung (dBm),Abstand (mm)",
    "频率(MHz),输出功率(dBm),距离(mm)",
    "周波数 (MHz),出力 (dBm),距離 (mm)",
    "Frequency,Power,Distance\nMHz,dBm,mm",
    "Test,Maximum,Minimum\nFrequency,Output Power,Separation\n(MHz),(dBm),(mm)",
  ])("%j", async (headings) =>
    expect(await firstRow(csv(headings, "2450,10,15"))).toMatchObject({
      frequencyMHz: 2450,
      powerMw: expect.closeTo(10),
      distanceMm: 15,
    }),
  );

  test("a bare Channel is a label", async () =>
    expect((await audited("Channel,Power (dBm)\n6,10")).findings).toMatchObject([
      { code: "no-table", message: expect.stringContaining("lacks a frequency") },
    ]));

  test("a frequency without a unit is MHz only where nothing else is plausible", async () => {
    const { rows } = await audited(csv("Frequency,Power (dBm)", "2450,0", "13.56,0", "2.45,0", "125,0"));
    expect(rows.map((row) => codesOf(row).find((code) => code.endsWith("unit")))).toEqual([
      "assumed-unit",
      "assumed-unit",
      "missing-unit",
      "missing-unit",
    ]);
  });

  test("gigahertz under a heading in MHz do not pass as 2.4 MHz", async () =>
    expect(await fieldOf("verdict", HEAD, "11b,2.437,20")).toEqual(["review"]));

  test("a heading can be mapped to a meaning", async () => {
    const columns = { qrg: "frequency MHz", Lvl: "eirp dBm", "Power (W)": "ignore" };
    expect(await firstRow(csv("QRG,Lvl,Power (W)", "2450,3,12"), { columns })).toMatchObject({
      verdict: "pass",
      powerMw: expect.closeTo(1.995),
    });
  });

  test("merged headings and merged cells", async () => {
    const rows = [
      ["Mode", "Frequency (MHz)", "Conducted power (dBm)", null, "Distance (mm)"],
      [null, null, "Ant 1", "Ant 2"],
      ["11n", 2412, 10, 10, 25],
      [null, 2462, 7, 7],
    ];
    const report = await audited(
      await xlsxOf({ Data: sheetXml(rows, mergesXml("A1:A2", "B1:B2", "C1:D1", "E1:E2", "A3:A4", "E3:E4")) }),
    );
    expect(report.rows).toMatchObject([
      { results: [{ powerMw: expect.closeTo(20) }] },
      { mode: "11n", distanceMm: 25 },
    ]);
  });
});

describe("facts stated once", () => {
  test("hold for the tables that lack the column, and of two the nearer", async () => {
    expect(
      await fieldOf(
        "distanceMm",
        "Distance: 5 mm",
        "Some title",
        "More title",
        HEAD,
        "a,2450,0",
        "",
        "Distance:,20,cm",
        HEAD,
        "b,2450,0",
        "",
        `${HEAD},Distance (mm)`,
        "c,2450,0,10",
        "d,2450,0,",
      ),
    ).toEqual([5, 200, 10, 5]);
  });

  test("a duty note holds for its own table, and for its own technology", async () => {
    expect(
      await fieldOf(
        "powerMw",
        HEAD,
        "GPRS,850,20",
        "11b,2450,20",
        "Note: GPRS uses 2 slots.",
        "",
        HEAD,
        "GPRS,1900,20",
      ),
    ).toEqual([25, 100, 100].map((mw) => expect.closeTo(mw)));
  });

  test("a heading states one for its own table", async () => {
    expect(
      await fieldOf("distanceMm", `${HEAD},Power density at 20 cm (mW/cm2)`, "a,2450,0,", "", HEAD, "b,900,0"),
    ).toEqual([200, 5]);
  });

  test("a sentence that quotes the rule states none", async () => {
    const quoted = [
      '"For test separation distances > 50 mm, the thresholds are determined by the formula"',
      "3.0 for 1-g SAR and",
      "7.5 for 10-g extremity SAR",
    ];
    expect(await firstRow(csv(...quoted, HEAD, "a,2450,13"))).toMatchObject({
      verdict: "review",
      distanceMm: 5,
      thresholdMw: expect.closeTo(9.58),
    });
  });

  test("of two antennas' gains, the higher", async () => {
    expect(
      await fieldOf("powerMw", "Antenna 1 gain: 10 dBi", "Antenna 2 gain: 0 dBi", "Distance: 20 cm", HEAD, "a,2450,10"),
    ).toEqual([expect.closeTo(100)]);
  });

  test("a model's name holds for the rows below it", async () => {
    expect(await fieldOf("product", "Model: X1", HEAD, "a,2450,0", "Model: X2", "b,2450,0", "c,2450,0")).toEqual([
      "X1",
      "X2",
      "X2",
    ]);
  });

  test("a distance is borrowed only for the same radio and band, and of several the least", async () => {
    const lenders = [`${HEAD},Distance (mm)`, "11b,2412,0,20", "GSM,850,0,20", "GSM,880,0,30"];
    expect(
      (await fieldOf("distanceMm", HEAD, "11g,2462,0", "BLE,2402,0", "11a,5180,0", "GSM,836,0", "", ...lenders)).slice(
        0,
        4,
      ),
    ).toEqual([20, 5, 5, 20]);
  });

  test("blank labels take the value above within one product, and other blanks never do", async () => {
    const { rows } = await audited(
      csv(`Product,Radio,${HEAD},Distance (mm)`, "X,WLAN,11b,2412,0,20", ",,,2462,0,", "Y,,,2412,0,20"),
    );
    expect(rows.slice(1)).toMatchObject([
      { product: "X", radio: "WLAN", mode: "11b", distanceMm: 5 },
      { product: "Y", radio: null, mode: null },
    ]);
  });
});

describe("forms and lanes", () => {
  test("several forms on a sheet keep their own values", async () => {
    const form = (name, mhz, ...more) => [
      name,
      `Frequency,${mhz},MHz`,
      "Output power,10,dBm",
      ...more,
      "Distance,20,cm",
      "",
    ];
    const report = await audited(csv(...form("First", 2450, "Antenna gain,3,dBi"), ...form("Second", 915)));
    expect(report.rows).toMatchObject([
      { row: 3, frequencyMHz: 2450 },
      { row: 9, frequencyMHz: 915 },
    ]);
    expect(verdictsOf(report)).toEqual(["pass", "review"]);
  });

  test("a form with a column for each transmitter", async () => {
    expect(
      await fieldOf(
        "verdict",
        "Parameter,BT,WLAN",
        "Frequency (MHz),2402,2437",
        "Power (dBm),0,20",
        "Distance (mm),5,5",
      ),
    ).toEqual(["pass", "evaluation-required"]);
  });

  test("tables side by side", async () => {
    expect(await fieldOf("frequencyMHz", `${HEAD},,${HEAD}`, "a,2402,0,,b,915,20", "c,2480,0,,,,")).toEqual([
      2402, 915, 2480,
    ]);
  });

  test("channels across the top", async () => {
    expect(await fieldOf("frequencyMHz", "Mode,Power (dBm),,", ",2412 MHz,2437 MHz,2462 MHz", "11b,1,2,3")).toEqual([
      2412, 2437, 2462,
    ]);
  });
});

describe("no row is dropped", () => {
  test.each([
    ["after empty rows and a note", ["", "Measured again:", "", "b,2450,30"], "review"],
    ["with a mode that reads like a label", ["Max power,2450,30"], "review"],
    ["after an empty row, with a mode that reads like a fact", ["", "Duty: 50%,2450,30"], "review"],
    ["with no figures yet", ["11ac,tbd,tbd"], "input-error"],
    ["with a mode alone", ["802.11ac,,"], "input-error"],
    ["in a table whose frequency another gives", ["", "Mode,Channel,Power (dBm)", "b,6,30"], "review"],
    ["in a sentence", ["The LoRa radio also transmits 20 dBm at 915 MHz."], "review"],
    ["with no frequency", [",,30"], "input-error"],
    ["in a table of another radio with no frequency", ["", "Mode,Power (dBm)", "RFID,30"], "input-error"],
  ])("a row %s", async (_, lines, verdict) =>
    expect(await fieldOf("verdict", HEAD, "a,2450,0", ...lines)).toEqual(["pass", verdict]),
  );

  test.each([
    ["a block under unknown headings", ["", "Betrieb,QRG,Pegel", "b,2450,30"]],
    ["a table whose power is not understood", ["", "Mode,Frequency (MHz),Pegel", "b,2450,30"]],
    ["cells beside the table", ["b,2450,0,,915,30"]],
  ])("%s keeps the file from being all clear", async (_, lines) => {
    const report = await audited(csv(HEAD, "a,2450,0", ...lines));
    expect([report.verdict, report.products[0].results[0].verdict]).toEqual(["review", "review"]);
    expect(codesOf(report)).toContain("not-audited");
  });

  test.each([
    ["a row that sums up", ["Max,,0"]],
    ["a sentence that repeats a row", ["Worst case: 0 dBm at 2450 MHz"]],
    [
      "a table of limits",
      [
        "",
        "Frequency range (MHz),Electric field strength (V/m),Magnetic field strength (A/m),Power density (mW/cm2)",
        "30-300,27.5,0.073,0.2",
      ],
    ],
    ["a table of thresholds", ["", "MHz,5,10,15,20,25", "2450,10,19,29,38,48"]],
    ["a table of antennas", ["", "Antenna,Frequency (MHz),Gain (dBi)", "PCB,2450,2"]],
  ])("%s does not", async (_, lines) => {
    const report = await audited(csv(HEAD, "a,2450,0", ...lines));
    expect([report.verdict, report.rows.length, ...problemsOf(report)]).toEqual(["pass", 1]);
  });

  test("a table is found below a long list of something else, and so is a stray row within it", async () => {
    const list = Array.from({ length: 700 }, (_, i) => (i === 650 ? "x,2450,30" : `part ${i},bin A,7`));
    const report = await audited(csv(...list, HEAD, "a,2450,0"));
    expect([report.rows[0].row, ...problemsOf(report)]).toEqual([702, "not-audited A651"]);
  });

  test("a sheet without a table is listed, and counts against the file only if it looks like data", async () => {
    const verdictWith = async (rows) => {
      const report = await audited(await xlsxOf({ Data: [HEAD.split(","), ["a", 2450, 0]], Other: rows }));
      expect(codesOf(report)).toContain("no-table-on-sheet");
      return report.verdict;
    };
    expect([
      await verdictWith([
        ["Revision", "Year"],
        [1, 2026],
      ]),
      await verdictWith([[2412, 20]]),
    ]).toEqual(["pass", "review"]);
  });
});
