import { expect, test } from "vitest";
import { proofSentence } from "../../../core/report/proof.ts";
import { audited, csv } from "../../support/audit.ts";
import { sheetsOf } from "../../support/xlsx.ts";

test.each([
  [3, 0, 0, "The lab's results follow from these figures."],
  [0, 2, 0, "The lab's results do not follow from these figures."],
  [0, 0, 2, "No result of the lab confirms these figures."],
  [2, 1, 0, "The lab's results follow from these figures on 2 of 3 rows; they differ on 1."],
  [0, 1, 2, "The lab's results do not follow from these figures on 1 of 3 rows; none could be checked on 2."],
  [0, 0, 0, undefined],
])("%i rows that follow, %i that differ and %i with no result", (reproduced, differs, none, sentence) => {
  expect(proofSentence({ reproduced, differs, none })).toBe(sentence);
});

test("the workbook and the exhibit give the proof of the file and of each row, and an assumption once", async () => {
  const content = csv(
    "Mode,Frequency (MHz),Conducted power (mW),Distance (mm),Calculated result",
    "BLE,2402,4,5,1.24",
    "BLE,2440,4,5,1.71",
    "BLE,2480,4,5,",
  );
  const { workbook, html } = await audited(content, { make: ["workbook", "html"] });
  const { Summary: summary, sheet } = await sheetsOf(workbook);
  const notes = [2, 3, 4].map((row) => sheet[row][14] ?? "");
  const sentence = "results follow from these figures on 1 of 3 rows; they differ on 1 and none could be checked on 1.";
  expect(summary[3][0]).toContain(sentence);
  expect(html).toContain(sentence);
  expect(html).toMatch(/>Follow<.*>Differ<.*>None checked</s);
  expect(notes[0]).toMatch(/No exposure is stated.*The lab's results follow from these figures\.$/s);
  expect(notes[1]).toMatch(/^Warning at E3: .*\nThe lab's results do not follow from these figures\.$/);
  expect(notes[2]).toBe("");
});
