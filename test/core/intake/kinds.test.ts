import { describe, expect, test } from "vitest";
import { ConfigError, rulebookOf, withAnswers } from "../../../core/index.ts";
import * as exposure from "../../../core/intake/kinds/exposure.ts";
import { OTHERS } from "../../../core/intake/kinds/others.ts";
import { fold } from "../../../core/quantities/fold.ts";
import { audited, codesOf } from "../../support/audit.ts";

const SIGNS = new Set(
  [...Object.values(exposure), ...OTHERS.map(([, signs]) => signs)].flatMap((one) =>
    "pattern" in one ? one : [...one.titles, ...one.contents],
  ),
);

test.each([...SIGNS].map((sign) => [sign.examples[0], sign]))("the sign of %j", (_, { pattern, examples, never }) => {
  expect([...examples, ...never].filter((line) => pattern.test(fold(line)))).toEqual(examples);
});

const text = (...paragraphs) => `${paragraphs.join("\n\n")}\n`;
const table = (heads, ...rows) =>
  [heads, heads.replace(/[^|]+/g, "---"), ...rows].map((row) => `| ${row} |`).join("\n");
const read = (content, options) => audited(content, { name: "exposure-report.md", ...options });

const POWERS = table("Mode | Frequency (MHz) | Conducted power (dBm)", "BLE | 2480 | 3");
const TESTS = [
  "## 1 Output power",
  POWERS,
  "## 2 Occupied bandwidth",
  "The requirement of 15.247 is met.",
  "## 3 Radiated emissions",
  table("Frequency (MHz) | Level (dBµV/m) | Limit (dBµV/m)", "4960 | 41.0 | 54"),
];
const WARNING = "This equipment complies with the RF exposure limits of 47 CFR 1.1310. Keep 20 cm from your body.";
const POINTING = text("# Test report", ...TESTS, "## 4 RF exposure", "Please refer to the separate report 24-118.");

describe("a document with no evaluation is refused as what it is", () => {
  test.each([
    ["test-report", "tests alone", text("# Test report", ...TESTS)],
    ["test-report", "a pointer to the exposure report", POINTING],
    [
      "test-report",
      "a pointer that names the method",
      text("# Radio test report", "## RF exposure", "The SAR test exclusion is given in report 24-118.", ...TESTS),
    ],
    [
      "test-report",
      "exposure in its summary",
      text(
        "# Test report",
        table("Test | Rule | Result", "RF exposure | 2.1091 | Pass", "Power | 15.247 | Pass"),
        ...TESTS,
      ),
    ],
    [
      "test-report",
      "safety",
      text(
        "# Test report",
        "EN 62368-1",
        table("Creepage distance (mm) | Supply (W)", "4 | 12"),
        "Ozone exposure: N/A",
      ),
    ],
    [
      "grant",
      "a grant with a note on exposure",
      text("# Grant of equipment authorization", table("Frequency (MHz) | Output (W)", "2402-2480 | 0.002"), WARNING),
    ],
    [
      "grant",
      "a certificate whose title is a logo",
      text("Certificate No.: 77-1", "Notified Body 9999", "This certificate covers EN 62311.", "Power: 9 dBm"),
    ],
    ["grant", "a declaration", text("# EU-Konformitätserklärung", "EN 62479:2010", "Sendeleistung: 4 dBm, 2450 MHz")],
    ["manual", "a warning beside a power", text("# Wren user guide", "## RF exposure", WARNING, POWERS)],
    [
      "manual",
      "no title",
      text("# Wren", "Thank you for choosing Wren.", "## Package contents", "A cable.", POWERS, WARNING),
    ],
    ["manual", "a chip's datasheet", text("# WR52", "## Features", "## Absolute maximum ratings", "## Pinout", POWERS)],
    ["antenna", "no title", text("# WX-24", "VSWR: 1.8", "Impedance: 50 Ω", "Polarization: linear", "Power: 10 W")],
    ["antenna", "a datasheet", text("# Antenna datasheet", "Peak gain: 2 dBi at 2450 MHz")],
    [
      "other",
      "a letter that lists the exhibits",
      text("Subject: Request for confidentiality", table("Exhibit | Withheld", "RF exposure | No", "Schematics | Yes")),
    ],
    ["other", "nothing of radio", text("# Minutes", "We meet again for lunch.")],
  ])("%s: %s", async (kind, _, content) => {
    const report = await read(content);
    expect([report.source.kind, report.verdict, codesOf(report)]).toEqual([
      kind,
      "refused",
      ["not-an-exposure-report"],
    ]);
    expect(report.findings[0].message).toMatch(/^This is an? (?!.*--)/);
  });
});

describe("what may be an exposure report is audited", () => {
  test.each([
    ["a section of a test report", text("# Radio test report", ...TESTS, "## 4 RF exposure", "### Result", POWERS)],
    [
      "a calculation under no heading of its own",
      text(
        "# Radio test report",
        ...TESTS,
        "## 4 Remarks",
        "2 mW at 2480 MHz is under the SAR test exclusion threshold.",
      ),
    ],
    [
      "one radio evaluated and one elsewhere",
      text("# Radio test report", ...TESTS, "## 4 RF exposure", POWERS, "For LTE, see the SAR report."),
    ],
    ["a calculation in a manual", text("# Integration guide", POWERS, "At 20 cm this gives 0.0004 mW/cm².")],
    ["a title that is no more than a test report's", text("# Test report", "Tested to 47 CFR 15.247.", POWERS)],
    [
      "a letter",
      text("Dear Sir,", "We act as our agent asks. It sends 2 mW at 2480 MHz; see the internal photos.", "Sincerely"),
    ],
    ["a certificate of exposure", text("# Certificate of RF exposure compliance", POWERS)],
    [
      "a declaration that evaluates",
      text("# Declaration of conformity", "We declare this.", "## EMF assessment", POWERS),
    ],
    ["a product's name above the title", text("# Scanner for photos", "Model: W2", "# RF exposure report", POWERS)],
    ["another language", text("# Prüfbericht", "Bewertung nach EN 62479, Messwerte aus EN 300 328.", POWERS)],
    ["an unknown language", text("# Altistumisen arviointi", POWERS)],
    ["a power alone", text("The radio sends 3 dBm at 2480 MHz.")],
    ["a figure from a datasheet", text("Source: datasheet", "According to the user manual:", POWERS)],
    ["a section on the antenna", text("# Wren W2", "## Antenna specification", "Gain: 2 dBi", "## Radio", POWERS)],
  ])("%s", async (_, content) => {
    const { source, rows } = await read(content, { name: "user-manual.md" });
    expect([source.kind, rows.length > 0]).toEqual(["exposure-report", true]);
  });

  test("a SAR report is told as one", async () => {
    const sar = table("Frequency (MHz) | Power (dBm) | Measured SAR (W/kg)", "2450 | 18 | 0.4");
    const { source, rows } = await read(text("# SAR test report", sar));
    expect([source.kind, rows.length]).toEqual(["sar-report", 1]);
  });

  test.each([
    ["an exposure report without figures", text("# RF exposure report", "The results follow.")],
    ["a text that is not legible", text("# 5) (YDOXDWLRQ", "7KH SRZHU LV ORZ")],
  ])("%s keeps the refusal that fails a folder", async (_, content) => {
    expect(codesOf(await read(content))).toEqual(["no-table"]);
  });
});

describe("a kind that is given", () => {
  test("audits the powers of a test report", async () => {
    const { source, rows } = await read(POINTING, { kind: "exposure-report" });
    expect([source.kind, rows.map(({ frequencyMHz }) => frequencyMHz)]).toEqual(["exposure-report", [2480]]);
  });

  test("refuses a document, and never a spreadsheet", async () => {
    const document = await read(POWERS, { kind: "manual" });
    expect(document.findings[0].message).toMatch(/^This was said to be a manual/);
    const sheet = await audited("User manual\nFrequency (MHz),Power (dBm)\n2450,0\n", { kind: "manual" });
    expect([sheet.source.kind, sheet.verdict]).toEqual(["spreadsheet", "pass"]);
  });

  test("is checked, and is part of the fingerprint", () => {
    expect(() => rulebookOf({ kind: "exposure" })).toThrow(ConfigError);
    const kinds = [undefined, "manual", "exposure-report"];
    const rulebooks = kinds.flatMap((kind) => [rulebookOf({ kind }), withAnswers(rulebookOf(), { kind })]);
    expect(new Set(rulebooks.map(({ fingerprint }) => fingerprint)).size).toBe(6);
  });
});
