// The first screen: the verdict, what to correct, and what to answer.
import { expect, test } from "vitest";
import { agendaOf } from "../../../core/report/agenda.ts";
import { FindingGroups } from "../../../core/report/finding-groups.ts";
import { audited, csv } from "../../support/audit.ts";
import { sample } from "../../support/files.ts";
import { partsOf, sheetsOf } from "../../support/xlsx.ts";

const HEADINGS = "Frequency (MHz),Power (dBm),Distance (mm)";
const workbookOf = async (content, options) => (await audited(content, { make: ["workbook"], ...options })).workbook;
const summaryOf = async (content, options) =>
  (await sheetsOf(await workbookOf(content, options))).Summary.flatMap(
    (cells) => cells.filter(Boolean).join("|") || [],
  );

test("it opens with the verdict, then the lab's mistakes with links, then the questions", async () => {
  const lines = await summaryOf(sample("terminal-report.xlsx"));
  expect(lines[1]).toMatch(
    /^Review: 2 of 19 rows need review under fcc-d01; the file has 2 things to correct and 1 open question\.$/,
  );
  expect(lines.slice(3, 10).join("\n")).toMatch(
    /^What must be corrected\n.*\nCellular!D10\|.*675.*671\.4.*\nWiFi!B18\|.*\nOpen questions\n.*How to answer\n.*only at the extremities\?/,
  );
  expect((await partsOf(await workbookOf(sample("terminal-report.xlsx"))))["xl/worksheets/rfaudit1.xml"]).toContain(
    `location="'Cellular'!D10"`,
  );
});

test.each([
  [csv(HEADINGS, "2450,0,5"), ["fcc-d01"], "The one row passes under fcc-d01."],
  [
    csv(HEADINGS, "2450,0,5", "2450,tbd,5"),
    ["fcc-d01"],
    "Input error: 1 of 2 rows can't be read under fcc-d01; the file has 1 thing to correct.",
  ],
  [
    csv(HEADINGS, "2450,6,5", "2450,30,5"),
    ["fcc-d01", "fcc-2021"],
    /^Evaluation required: up to 2 of 2 rows need evaluation under fcc-d01 and fcc-2021[^.]*\.$/,
  ],
  [
    csv(`Radio,${HEADINGS}`, ...["A", "B", "C", "D", "E"].map((radio) => `${radio},2450,9.5,5`)),
    ["fcc-d01"],
    /^Review: each row passes alone, but the product as a whole needs review/,
  ],
])("the verdict is one sentence: %#", async (content, rules, sentence) =>
  expect((await summaryOf(content, { rules }))[1]).toMatch(sentence),
);

test("one answer that settles many rows is asked for once, with its flag", async () => {
  const lines = await summaryOf(csv("Frequency (MHz),Power (dBm)", "2450,20", "2460,20", "2470,20"));
  expect(lines.filter((line) => line.includes("How close"))).toEqual([
    expect.stringMatching(/ at B3 and B4\.\|.*--set distance=20cm/),
  ]);
});

test("a figure that may be set aside comes with its argument, quoted for a shell", () => {
  const groups = new FindingGroups(5, 1);
  groups.add([{ code: "unresolved-figure", severity: "warning", message: "Open.", sheet: "Bob's", cell: "A7" }]);
  expect(agendaOf(groups.groups).questions[0].answer).toContain(`--dismiss 'Bob'\\''s!A7=your reason'`);
});
