import { expect, test } from "vitest";
import { changesBetween } from "../../../core/audit/changes.ts";
import { audited, csv } from "../../support/audit.ts";

const ROWS = "| Frequency (MHz) | Power (dBm) | Distance (mm) |\n| --- | --- | --- |\n| 2480 | 3 | 5 |\n";
const read = (cover, options) => audited(`${cover.join("\n\n")}\n\n${ROWS}`, { name: "report.md", ...options });
const TITLE = "# RF exposure evaluation";

test.each([
  [
    "labelled lines",
    [TITLE, "Product name: Doorbell", "Model No.: WD-2", "FCC ID: 2ZZQQ-WD2", "IC: 99999-WD2", "Report No.: 24-118"],
    "WD-2",
    { name: "Doorbell", model: "WD-2", fccId: "2ZZQQ-WD2", ic: "99999-WD2", reportNumber: "24-118" },
  ],
  ["a model that is a version", [TITLE, "EUT: Wren", "Model: v1.1"], "Wren v1.1", { name: "Wren", model: "v1.1" }],
  ["a number alone", ["FCC ID: 2ZZQQ-NANO", TITLE], "FCC ID 2ZZQQ-NANO", { fccId: "2ZZQQ-NANO" }],
  [
    "a form with two labels in one, and in two languages",
    [TITLE, "| 1. Product / Model | Doorbell / WD-2 |\n| --- | --- |\n| Prüfbericht-Nr. Test report no. | 24-118 |"],
    "WD-2",
    { name: "Doorbell", model: "WD-2", reportNumber: "24-118" },
  ],
  [
    "labels side by side",
    [TITLE, "| Manufacturer | Model | FCC ID |\n| --- | --- | --- |\n| Wren Ltd | WD-2 | 2ZZQQ-BELL |"],
    "WD-2",
    { model: "WD-2", fccId: "2ZZQQ-BELL" },
  ],
  [
    "several labels on a line",
    [TITLE, "Applicant: Wren Ltd / Equipment: Radio module M/N: WD-2 FCC ID: 2ZZQQ-BELL"],
    "WD-2",
    { name: "Radio module", model: "WD-2", fccId: "2ZZQQ-BELL" },
  ],
  [
    "a title",
    ["# RF exposure report for the Wren doorbell", "FCC ID: 2ZZQQ-BELL"],
    "Wren doorbell",
    { name: "Wren doorbell", fccId: "2ZZQQ-BELL" },
  ],
  [
    "a sentence",
    [TITLE, "We evaluated the WD-2 doorbell (FCC ID: 2ZZQQ-WD2), which contains a module with IC: 88888-M1."],
    "WD-2",
    { model: "WD-2", fccId: "2ZZQQ-WD2" },
  ],
  [
    "the numbers of a module, an antenna and the lab",
    [
      TITLE,
      "Product: Doorbell",
      "FCC ID: N/A",
      "Contains FCC ID: 2YYPP-M1, IC: 88888-M1",
      "Wi-Fi module FCC ID: 2YYPP-M1",
      "The laboratory is filed as IC 7777A-1.",
      "## Radio module",
      "FCC ID: 2YYPP-M1",
      "## Results",
    ],
    "Doorbell",
    { name: "Doorbell" },
  ],
  ["nothing", ["# RF exposure statement for Canada"], null, {}],
])("a document's product is read from %s", async (_, cover, product, identity) => {
  const { products, rows } = await read(cover);
  expect(products.map((one) => [one.product, one.identity])).toEqual([[product, identity]]);
  expect(rows.map((row) => row.product)).toEqual([product]);
});

test("a supplied name goes before a number", async () => {
  const { products } = await read(["FCC ID: 2ZZQQ-NANO", TITLE], { defaults: { product: "Nano" } });
  expect(products).toMatchObject([{ product: "Nano", identity: { fccId: "2ZZQQ-NANO" } }]);
});

test("what is said of a renamed product still holds for it", async () => {
  const { verdict } = await read([TITLE, "Product: Wren", "Model: v2", "With the booster it reaches 25 dBm."]);
  expect(verdict).toBe("review");
});

test("a sheet's products have their own numbers, from lines or columns, and share the report's", async () => {
  const heads = "Frequency (MHz),Power (dBm)";
  const block = (model) => [`Model:,${model}`, `FCC ID:,2ZZQQ-${model}`, heads, "2480,0", ""];
  const sheets = [
    csv("Report No.:,24-118", "", ...block("A1"), ...block("B2")),
    csv("Report No.:,24-118", "", `Model,FCC ID,${heads}`, "A1,2ZZQQ-A1,2480,0", "B2,2ZZQQ-B2,2480,0"),
  ];
  for (const sheet of sheets)
    expect((await audited(sheet)).products.map(({ identity }) => identity)).toEqual(
      ["A1", "B2"].map((model) => ({ model, fccId: `2ZZQQ-${model}`, reportNumber: "24-118" })),
    );
});

test.each([
  ["the same bytes", "a", "v1.1", "pass", []],
  ["the same bytes", "a", "Antenna 7", "review", ["Wren v1.1"]],
  ["other bytes", "b", "v1.1", "review", ["Wren v1.1"]],
  ["other bytes", "b", null, "review", ["Wren v1.1"]],
  ["other bytes", "b", "Lark", "review", []],
])("in %s (%s), a product that was called %j and is now %s moves %j", async (_, sha256, earlier, verdict, moved) => {
  const stored = (hash, product, its, identity) => ({
    sha256: hash,
    markets: { US: "fcc-d01" },
    items: [{ product, identity, results: [{ rule: "fcc-d01", verdict: its }] }],
  });
  const after = stored(sha256, "Wren v1.1", verdict, { name: "Wren", model: "v1.1" });
  const changes = await Array.fromAsync(changesBetween("a.pdf", stored("a", earlier, "pass"), after));
  expect(changes.map(({ product }) => product)).toEqual(moved);
});
