import { expect, test } from "vitest";
import { audited, csv, problemsOf } from "../../support/audit.ts";

const FAR = "Mode,Frequency (MHz),Power (dBm),Gain (dBi),Distance (cm)";
const NEAR = "Radio,Frequency (MHz),Power (mW),Gain (dBi),Duty (%),Distance (mm),Exposure";
const placesOf = ({ conditions }) => conditions.map(({ kind, cell }) => `${kind} ${cell}`);
const resultOf = async (lines, options?) => (await audited(csv(...lines), options)).products[0].results[0];

// At 2450 MHz and 5 mm, fcc-d01 passes 9 mW at the body and 24 mW at a limb. At 20 cm it passes an EIRP of 5027 mW.
test.each([
  ["a faint source needs nothing", [NEAR, "A,2450,9,0,50,20,extremity"], []],
  ["a distance", [NEAR, "A,2450,30,0,100,20,body"], ["distance F2"]],
  ["a duty", [NEAR, "A,2450,90,0,10,5,body"], ["duty E2"]],
  ["a limb", [NEAR, "A,2450,20,0,100,5,extremity"], ["extremity G2"]],
  ["all three", [NEAR, "A,2450,180,0,50,20,extremity"], ["duty E2", "extremity G2", "distance F2"]],
  ["of a duty and a distance that each suffice, the distance", [NEAR, "A,2450,30,0,10,20,body"], ["distance F2"]],
  ["only the row that needs it", [NEAR, "A,2450,1,0,100,30,body", "B,915,30,0,100,20,body"], ["distance F3"]],
  ["a cable loss", [`${FAR},Cable loss (dB)`, "802.11a,5785,30,9,20,3"], ["cable-loss F2", "distance E2"]],
  ["a cable loss that is not needed", [`${FAR},Cable loss (dB)`, "802.11a,5785,30,6,20,3"], ["distance E2"]],
  ["workers", [`${FAR},Population`, "FM,450,37,3,40,occupational"], ["occupational F2", "distance E2"]],
  [
    "an average beside a peak",
    ["Frequency (MHz),Peak power (mW),Average power (mW),Distance (mm)", "2450,30,8,5"],
    ["average-power C2"],
  ],
  [
    "an average whose peak passes",
    ["Frequency (MHz),Peak power (mW),Average power (mW),Distance (mm)", "2450,9,4,5"],
    [],
  ],
  [
    "a measured SAR",
    ["Frequency (MHz),Power (mW),Distance (mm),Measured SAR (W/kg)", "2450,100,5,0.9"],
    ["measured-sar D2"],
  ],
  [
    "a sentence that keeps radios apart",
    [FAR, "802.11b,2437,29,6,20", "LoRa,915,28,6,20", "", "Wi-Fi and LoRa cannot transmit simultaneously."],
    ["radios-apart A5", "distance E2"],
  ],
  [
    "radios that would also pass together",
    [FAR, "802.11b,2437,20,6,20", "LoRa,915,20,6,20", "", "Wi-Fi and LoRa cannot transmit simultaneously."],
    ["distance E2"],
  ],
  [
    "groups that keep radios apart",
    [`${FAR},Simultaneous group`, "802.11b,2437,29,6,20,G1", "LoRa,915,28,6,20,G2"],
    ["radios-apart F2", "distance E2"],
  ],
  [
    "a distance that only an open figure needs",
    [FAR, "BLE,2440,0,0,20", "", "With the booster it reaches 20 dBm."],
    ["distance E2"],
  ],
  [
    "no duty where it was also judged at 100 %",
    [NEAR, "A,2450,8,0,10,5,body", "", "The duty cycle rests on typical use."],
    [],
  ],
])("conditions: %s", async (_, lines, expected) => {
  const result = await resultOf(lines);
  expect([result.verdict, ...placesOf(result)]).toEqual(["pass", ...expected]);
});

// Under eu-en62479 a term is the power ÷ 20 mW.
test.each([
  ["a duty", ["A,2450,14,0,100,5,body", "B,915,12,0,50,5,body"], ["duty E3"]],
  ["one of two duties", ["A,2450,12,0,50,5,body", "B,915,12,0,50,5,body"], ["duty E3"]],
  ["a distance", ["A,2450,14,0,100,5,body", "B,915,12,0,100,200,body"], ["distance F3"]],
  ["a limb", ["A,2450,14,0,100,5,body", "B,915,12,0,100,5,extremity"], ["extremity G3"]],
  ["nothing, at a sum of exactly 1", ["A,2450,14,0,100,10,body", "B,915,6,0,100,10,body"], []],
])("only a sum needs %s", async (_, rows, expected) => {
  const result = await resultOf([NEAR, ...rows], { rules: ["eu-en62479"] });
  expect([result.verdict, ...placesOf(result)]).toEqual(["pass", ...expected]);
});

test("each rule has its own conditions, and any other verdict has none", async () => {
  const { products } = await audited(csv(NEAR, "A,2450,15,0,100,10,body"), {
    rules: ["fcc-d01", "eu-en62479", "ised-rss102-5"],
  });
  expect(products[0].results.map((result) => [result.verdict, ...placesOf(result)])).toEqual([
    ["pass", "distance F2"],
    ["pass"],
    ["evaluation-required"],
  ]);
});

test("a condition names its radio and its figures", async () => {
  const rows = ["GSM,850,1700,0,25,90,extremity", "GSM,850,2000,0,12.5,90,extremity", "BT,2450,1,0,100,5,extremity"];
  expect((await resultOf([NEAR, ...rows])).conditions.map(({ text }) => text)).toEqual([
    "the duty of GSM is at most 12.5 to 25 %, as each row states",
    "it is used only at a limb: a hand, wrist, foot or ankle",
    "people stay 90 mm away from the antenna of GSM",
  ]);
});

test("a supplied value is a condition, with its origin", async () => {
  const options = { defaults: { distance: "20cm" }, origin: "the policy" };
  const { conditions } = await resultOf(["Frequency (MHz),Power (dBm),Gain (dBi)", "2437,20,2"], options);
  expect(conditions).toEqual([{ kind: "distance", text: "people stay 20 cm away", origin: "the policy" }]);
});

const WORN = "The unit is worn on a belt.";

test("a doubted condition is Review, at the doubting sentence, with both places quoted", async () => {
  const { verdict, products } = await audited(csv(FAR, "802.11b,2437,20,2,20", "", WORN), {
    rules: ["fcc-d01", "fcc-2021"],
  });
  const [{ findings, results }] = products;
  expect([verdict, ...problemsOf(products[0])]).toEqual(["review", "condition-in-doubt A4"]);
  expect(findings[0].message).toContain(
    `people stay 20 cm away ("Distance (cm)", sheet!E2), but this says: "${WORN.slice(0, -1)}".`,
  );
  expect(findings[0].rule).toBeUndefined();
  expect(results.map(placesOf)).toEqual([[], []]);
});

test("dismissing the sentence settles the doubt", async () => {
  const report = await audited(csv(FAR, "802.11b,2437,20,2,20", "", WORN), { dismiss: { A4: "Another model" } });
  expect([report.verdict, ...placesOf(report.products[0].results[0])]).toEqual(["pass", "distance E2"]);
  expect(report.findings.map(({ code }) => code)).toEqual(["dismissed"]);
});

test.each([
  ["the pass needs no distance", [FAR, "BLE,2440,0,2,20", "", WORN], "pass", []],
  ["the distance is a lesser one", [FAR, "802.11b,2437,15,2,2", "", WORN], "pass", ["distance E2"]],
  ["the product fails anyway", [FAR, "802.11b,2437,40,2,20", "", WORN], "evaluation-required", []],
  ["the duty would do as well", [`${FAR},Duty (%)`, "802.11b,2437,20,2,20,5", "", WORN], "pass", ["duty F2"]],
  [
    "it is about a radio that needs no distance",
    [FAR, "802.11a,5785,20,2,20", "BLE,2440,0,2,20", "", "The BLE tag is worn on a belt."],
    "pass",
    ["distance E2"],
  ],
])("no doubt where %s", async (_, lines, verdict, expected) => {
  const [product] = (await audited(csv(...lines))).products;
  expect([product.results[0].verdict, ...placesOf(product.results[0])]).toEqual([verdict, ...expected]);
  expect(problemsOf(product)).toEqual([]);
});

test("the sentence that states a condition may doubt it too", async () => {
  const lines = ["Mode,Frequency (MHz),Power (dBm),Gain (dBi)", "802.11b,2437,20,2", ""];
  const content = csv(...lines, "The separation distance of this portable unit is 20 cm.");
  const [product] = (await audited(content)).products;
  expect(problemsOf(product)).toEqual(["condition-in-doubt A4"]);
  expect(product.findings[0].message).toContain("people stay 20 cm away, but the words that say so");
  expect((await audited(content, { dismiss: { A4: "It stands on a desk" } })).verdict).toBe("pass");
});

test("only a few doubts are raised at a time", async () => {
  const sentences = [..."abcdefgh"].map((letter) => `The unit is worn on belt ${letter}.`);
  const { products } = await audited(csv(FAR, "802.11b,2437,20,2,20", "", ...sentences));
  expect(problemsOf(products[0])).toHaveLength(5);
});

const problemsIn = async (...lines) => (await audited(csv(...lines))).products.map(problemsOf);
const ROW = "802.11b,2437,20,2,20";

test.each([
  ["a remark cell", [`${FAR},Remarks`, `${ROW},Lanyard supplied`], "F2"],
  ["the cell of an unknown heading", [`${FAR},Wearable`, `${ROW},Yes`], "F2"],
  ["a cell beyond the headings", [FAR, `${ROW},kept in a pocket`], "F2"],
  ["a form's line", ["Accessories,Belt clip", "", FAR, ROW], "A1"],
  ["a sentence that commas have cut", [FAR, ROW, "", "It is not fixed, and is carried about."], "A4"],
  ["the end of a long line", [FAR, ROW, "", `${"The sample arrived in good order. ".repeat(9)}${WORN}`], "A4"],
])("a doubt is found in %s", async (_, lines, cell) => {
  expect(await problemsIn(...lines)).toEqual([[`condition-in-doubt ${cell}`]]);
});

test.each([
  ["a denial under its heading", [`${FAR},Wearable`, `${ROW},No`]],
  ["a denial that commas have cut", [FAR, ROW, "", "It is never worn, held or carried."]],
  ["the remark of a row at a lesser distance", [`${FAR},Remarks`, ROW, "802.11b,2437,0,2,0.5,Body-worn"]],
])("%s raises none", async (_, lines) => expect(await problemsIn(...lines)).toEqual([[]]));

test("a doubt belongs to its own product", async () => {
  expect(await problemsIn(`Product,${FAR},Remarks`, `Hub,${ROW},`, `Tag,${ROW},Lanyard supplied`)).toEqual([
    [],
    ["condition-in-doubt G3"],
  ]);
  const block = (name, ...notes) => [`Product:,${name}`, ...notes, FAR, ROW, ""];
  expect(await problemsIn(...block("Hub"), ...block("Tag", WORN))).toEqual([[], ["condition-in-doubt A6"]]);
});

test.each([
  [8, "have not been corrected for it", "review"],
  [4, "have not been corrected for it", "pass"],
  [8, "have been corrected for it", "pass"],
])("an average of %d dBm at a test's duty, whose readings %s, is a %s", async (dbm, words, expected) => {
  const note = `The test signal had a duty cycle of 30 % and the readings ${words}.`;
  const { verdict } = await audited(
    csv("Frequency (MHz),Average power (dBm),Distance (mm)", `2437,${dbm},5`, "", note),
  );
  expect(verdict).toBe(expected);
});
