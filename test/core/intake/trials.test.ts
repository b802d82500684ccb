// Each sheet passes by itself. One more line stops it with a finding, or leaves it passing.
import { describe, expect, test } from "vitest";
import { audited, csv } from "../../support/audit.ts";

const OPEN = "unresolved-figure";
const NEAR = "Mode,Frequency (MHz),Tune-up power (dBm),Distance (mm)";
const FAR = "Mode,Frequency (MHz),Tune-up power (dBm),Gain (dBi),Distance (cm)";

async function outcomeOf(...lines) {
  const report = await audited(csv(...lines));
  const findings = [report, ...report.rows, ...report.products].flatMap((one) => one.findings);
  return [report.verdict, ...new Set(findings.filter(({ severity }) => severity !== "note").map(({ code }) => code))];
}

const SHEETS = {
  "a power near the body": {
    lines: [NEAR, "BLE,2480,5,5"],
    stopped: [
      ['"The booster gives four times the output."', OPEN],
      ['"Under load the power is 300 % higher."', OPEN],
      ['"The peak output is twenty-five milliwatts."', OPEN],
      ['"The port shows 1.5 V rms into 50 ohms."', OPEN],
      ['"In production the power is set to 16 and no lower."', OPEN],
      ['Letter of the applicant,"Our firmware now sends 14 dBm."', OPEN],
      ['"Tolerance (not included above)",6 dB', "two-readings"],
      ['"A second radio at 5800 MHz is fitted."', "radio-not-evaluated"],
      ['"Besides the receive-only GPS, it has a 915 MHz link that sends 20 dBm."', "assumed-distance"],
    ],
    harmless: [
      '"The crystal is good to ±20 ppm."',
      '"P(mW) = 10^(P(dBm)/10)"',
      "Checked by,A. Berg",
      "Note,Do not open the case without the maker's tools.",
      '"Ask a doctor about interference with implanted devices."',
    ],
  },
  "a power at 20 cm": {
    lines: [FAR, "802.11a,5500,28,7,20"],
    stopped: [
      ['"A reflector raises the gain by 3 dB."', OPEN],
      ['"Tall antenna, 10 dBi",2', OPEN],
      ['"The gateway transmits at 35 dBm."', OPEN],
      ['"It holds three identical transmitters."', OPEN],
      ['"The separation was reduced by 19 cm."', OPEN],
      ['"A second module of 28 dBm runs at the same time."', OPEN],
      ['"Another transmitter has a ratio of 0.7."', OPEN],
    ],
    harmless: ['"Gain in dBi is gain in dBd plus 2.15."', '"The buzzer gives 80 dB(A) at 10 cm."'],
  },
  "two radios that add up": {
    lines: [FAR, "802.11b,2437,24,4,20", "802.11a,5500,24,4,20"],
    stopped: [['"The turbo profile is 7 dB stronger."', OPEN]],
    harmless: ['"The turbo profile is 3 dB stronger."'],
  },
  "a duty": {
    lines: [`${NEAR},Duty cycle (%)`, "FSK,915,21,5,8"],
    stopped: [
      ['"It sends 30 ms in any 100 ms."', OPEN],
      ['"It sends six 50 ms packets a second."', OPEN],
      ['"It is keyed for a third of the time."', OPEN],
      ['"It has 6 of the 24 slots in each frame."', OPEN],
      ["Frame length: 10 ms\nLongest burst: 4 ms", OPEN],
      ["Tracking mode: duty factor 0.3.", "conflicting-figures"],
      ['"The duty cycle correction is -3 dB."', "conflicting-figures"],
    ],
    harmless: ['"The protocol sends 8 ms in every 100 ms."', "RX duty cycle,90 %"],
  },
  "a cable's loss": {
    lines: [`${FAR},Cable loss (dB)`, "802.11a,5500,29,10,20,3"],
    stopped: [
      ['"The loss is 0.5 dB."', "conflicting-figures"],
      ['"The power at the antenna is 28.5 dBm."', OPEN],
    ],
    harmless: ['"The antenna is fed through a cable whose loss is 3 dB."'],
  },
  "an average beside a peak": {
    lines: ["Mode,Frequency (MHz),Peak power (dBm),Average power (dBm),Distance (mm)", "OFDM,2462,17,8,5"],
    stopped: [
      ['"The peak-to-average ratio is 3 dB."', OPEN],
      ['"The fallback sends 17 dBm."', OPEN],
    ],
    harmless: ['"The average power is used (peak 17 dBm)."'],
  },
  "a measured SAR": {
    lines: [`${NEAR},Measured SAR (W/kg)`, "802.11b,2437,19,5,1.1"],
    stopped: [
      ['"The duty cycle in the test was 50 %."', OPEN],
      ['"The other chain adds 0.8 W/kg."', OPEN],
    ],
    harmless: ['"The SAR was measured at 19 dBm and 5 mm."'],
  },
};

describe.each(Object.entries(SHEETS))("%s", (_, { lines, stopped, harmless }) => {
  test.each(stopped)("is stopped by %s", async (line, code) => {
    const [verdict, ...codes] = await outcomeOf(...lines, "", line);
    expect(verdict).not.toBe("pass");
    expect(codes).toContain(code);
  });
  test.each(harmless)("passes with %s", async (line) => expect(await outcomeOf(...lines, line)).toEqual(["pass"]));
});

test.each([
  ["Occupational limits apply.", "pass"],
  ["It is used by trained crews (occupational exposure).", "pass"],
  ["Occupational limits apply in situations in which persons are exposed at work.", "evaluation-required"],
  ["Occupational: 5 mW/cm2", "evaluation-required"],
  ["Occupational: No", "evaluation-required"],
])("a power that only workers may bear, with %j, is %s", async (line, verdict) => {
  expect((await outcomeOf(FAR, "802.11a,5500,34,6,20", "", `"${line}"`))[0]).toBe(verdict);
});

test.each([
  [["802.11b,2437,18,5"], "The measured SAR is 0.9 W/kg.", "pass"],
  [["802.11b,2437,18,5"], "The measured SAR of the earlier host is 0.9 W/kg.", "evaluation-required"],
  [["802.11b,2437,18,5", "802.11a,5500,18,5"], "The measured SAR is 0.3 W/kg.", "evaluation-required"],
])("%j with %j is %s", async (rows, line, verdict) => {
  expect((await outcomeOf(NEAR, ...rows, "", `"${line}"`))[0]).toBe(verdict);
});

test.each([
  [["Controlled exposure limits"], "pass"],
  [["Controlled exposure limits", "General population limits"], "evaluation-required"],
  [[], "evaluation-required"],
])("a row with the workers' limit under %j is %s", async (titles, verdict) => {
  expect((await outcomeOf(...titles, `${FAR},Limit (mW/cm2)`, "802.11a,5500,34,6,20,5"))[0]).toBe(verdict);
});

test("what is said of two radios does not keep three apart", async () => {
  const rows = ["LTE B5,836,25,7,20", "802.11b,2437,28,7,20"];
  const apart = '"The two radios never transmit at the same time."';
  expect(await outcomeOf(FAR, ...rows, "", apart)).toEqual(["pass"]);
  expect(await outcomeOf(FAR, ...rows, "Zigbee,2440,28,7,20", "", apart)).toEqual(["review", "simultaneous-open"]);
});

test("a form whose mode is unknown does not take the technology of the form before", async () => {
  const form = (mode, mhz) => [`Mode,${mode}`, `Frequency (MHz),${mhz}`, "EIRP (dBm),32.5", "Distance (cm),20", ""];
  expect(await outcomeOf(...form("LTE Band 13", 782), ...form("Mesh", 915))).toEqual(["review", "simultaneous-open"]);
});

test("a gain in a sentence after several forms may be any one's", async () => {
  const form = (name, mhz, dbm) => [
    `Mode,${name}`,
    `Frequency (MHz),${mhz}`,
    `Power (dBm),${dbm}`,
    "Gain (dBi),3",
    "Distance (cm),20",
    "",
  ];
  const forms = [...form("LoRa", 915, 28), ...form("BLE", 2440, 5)];
  expect(await outcomeOf(...forms)).toEqual(["pass"]);
  expect((await outcomeOf(...forms, "Remote sites get a whip of 9 dBi."))[0]).not.toBe("pass");
});

test("a gain a decibel below one radio's is still tried on the other", async () => {
  const rows = ["LoRa,915,29,4,20", "LTE B4,1732,15,9,20"];
  expect(await outcomeOf(FAR, ...rows, "", "Remote sites get a whip of 8 dBi.")).toContain("conflicting-figures");
});

test.each(["Link B,to be measured", "Turbo,2440 at 20"])("the unfinished row %j is not dropped", async (row) => {
  expect((await outcomeOf(NEAR, "BLE,2480,5,5", row))[0]).toBe("input-error");
});

test("the power in a list's heading is tried", async () => {
  const list = ["Duty basis,Boost 20 dBm gain", "Marine,fixed"];
  expect(await outcomeOf(NEAR, "BLE,2480,5,5", "", ...list)).toEqual(["review", OPEN]);
});
