// Every form of report begins with what a Pass rests on.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { provisosIn } from "../../../core/report/json-reader.ts";
import { viewOfReport } from "../../../functions/web/views/report.ts";
import { audited, csv, validationErrors } from "../../support/audit.ts";
import { folderWith, inProject, sample } from "../../support/files.ts";
import { rfaudit } from "../../support/run.ts";
import { docxPartsOf, sheetsOf } from "../../support/xlsx.ts";

const HEADINGS = "Product,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)";
const at = (product, cm, dbm = 20) => `${product},2437,${dbm},2,${cm}`;
const MANY = csv(HEADINGS, ...Array.from({ length: 12 }, (_, i) => at(`P${i}`, 20 + i)));
const OF_TERMINAL = [
  "the duty of WWAN is at most 25 % (sheet!F2)",
  "it is used only at a limb: a hand, wrist, foot or ankle (sheet!J2)",
  "people stay 90 mm away from the antenna of WWAN (sheet!I2)",
];

const linesOf = (rows) => rows.flatMap((cells) => cells.filter(Boolean).join("|") || []).slice(1);
const textsIn = (html, selector) =>
  [...parseHTML(html).document.querySelectorAll(selector)].map(({ textContent }) => textContent);

test.each([
  [
    "one condition",
    csv(HEADINGS, at("A", 20)),
    {},
    ["Pass, provided that people stay 20 cm away (sheet!E2).", "The one row passes under fcc-d01."],
  ],
  ["several", sample("terminal.csv"), {}, ["Pass, provided that:", ...OF_TERMINAL, "All 15 rows pass under fcc-d01."]],
  [
    "a supplied value",
    csv("Frequency (MHz),Power (dBm),Gain (dBi)", "2437,20,2"),
    { defaults: { distance: "20cm" }, origin: "the policy" },
    ["Pass, provided that people stay 20 cm away (from the policy)."],
  ],
  [
    "one that a single rule needs",
    csv(HEADINGS, at("A", 1, 10.5)),
    { rules: ["fcc-d01", "eu-en62479"] },
    ["Pass, provided that people stay 10 mm away (sheet!E2; under fcc-d01)."],
  ],
  [
    "those of a few products",
    csv(HEADINGS, at("A", 20), at("B", 20), at("<b>=C", 30), at("D", 20, 0)),
    {},
    [
      "Pass, provided that:",
      "people stay 20 cm away (2 products, such as A: sheet!E2)",
      "people stay 30 cm away (<b>=C: sheet!E4)",
    ],
  ],
  [
    "those of many, by their kind",
    MANY,
    {},
    [
      "Pass, provided that people keep the stated distance (12 products, such as P0: sheet!E2).",
      "The workbook's sheet Conditions has each condition with its figure.",
    ],
  ],
  [
    "those of the part that passes",
    csv(HEADINGS, at("A", 20), at("B", 20, 40)),
    {},
    [
      "Evaluation required: 1 of 2 rows needs evaluation under fcc-d01.",
      "What passes does so provided that:",
      "people stay 20 cm away (A: sheet!E2)",
    ],
  ],
])("the Summary and the exhibit begin with %s", async (_, content, options, expected) => {
  const { workbook, html } = await audited(content, { make: ["workbook", "html"], ...options });
  expect(linesOf((await sheetsOf(workbook)).Summary).slice(0, expected.length)).toEqual(expected);
  expect(textsIn(html, "p, li").slice(0, expected.length)).toEqual(expected);
});

test("the sheet Conditions lists what the Summary can't hold, and is absent otherwise", async () => {
  const { workbook } = await audited(MANY, { make: ["workbook"] });
  const lines = linesOf((await sheetsOf(workbook)).Conditions);
  expect([lines.length, lines.at(-1)]).toEqual([13, "P11|fcc-d01|people stay 31 cm away|sheet!E13"]);
  expect(await validationErrors(workbook)).toEqual([]);
  const again = await audited(workbook, { make: ["workbook"], name: "again.xlsx" });
  expect(Object.keys(await sheetsOf(again.workbook))).toEqual(Object.keys(await sheetsOf(workbook)));
  const few = await audited(csv(HEADINGS, at("A", 20)), { make: ["workbook"] });
  expect(await sheetsOf(few.workbook)).not.toHaveProperty("Conditions");
});

test("the exhibit of one product among many has its own conditions, first and in its conclusion", async () => {
  const { html } = await audited(MANY, { make: ["html"], product: "P7" });
  expect(textsIn(html, ".banner")).toEqual(["Pass, provided that people stay 27 cm away (sheet!E9)."]);
  expect(textsIn(html, ".product li")).toEqual(["people stay 27 cm away (sheet!E9)"]);
});

test("the terminal and the Word exhibit begin with them, and a PDF's are on its pages", async () => {
  const gateway = readFileSync(inProject("events/sheets/gateway.pdf"));
  const folder = folderWith({ "in/sheet.csv": sample("terminal.csv"), "in/gateway.pdf": gateway });
  const { stdout } = await rfaudit(folder, ["audit", "in/sheet.csv", "in/gateway.pdf", "--docx", "out/"]);
  const bullets = OF_TERMINAL.map((line) => `  - ${line}\n`).join("");
  expect(stdout).toContain(`sheet.csv: Pass, provided that:\n${bullets}  All 15 rows pass`);
  expect(stdout).toMatch(/^gateway\.pdf: Pass, provided that people stay 20 cm away \(page \d\)\.$/m);
  const { xml } = await docxPartsOf(readFileSync(join(folder, "out/sheet.csv.audit.docx")));
  expect(xml.replace(/<[^>]*>/g, "")).toContain(`RF exposure evaluationPass, provided that:${OF_TERMINAL.join("")}`);
  expect((await rfaudit(folder, ["audit", "in"])).stdout).toContain(`fcc-d01\n  Pass, provided that:\n${bullets}`);
});

test("a stored report gives them again, and one that lacks the field still opens", async () => {
  const { stdout } = await rfaudit(folderWith({ "sheet.csv": sample("terminal.csv") }), [
    "audit",
    "sheet.csv",
    "--json",
  ]);
  const streamOf = (text) => Readable.from([Buffer.from(text)], { objectMode: false });
  const { head } = await viewOfReport(streamOf(stdout));
  expect(head.provisos.items.map(({ text }) => text)).toEqual(OF_TERMINAL);
  expect(await provisosIn(streamOf(stdout), "pass")).toEqual(head.provisos);

  const without = stdout.replace(/"conditions":\[.*?\],/, "");
  const view = await viewOfReport(streamOf(without));
  expect([view.head.verdict, view.head.provisos, view.products[0].results[0].conditions]).toEqual([
    "pass",
    undefined,
    [],
  ]);
  expect(await provisosIn(streamOf(without), "pass")).toBeUndefined();
});
