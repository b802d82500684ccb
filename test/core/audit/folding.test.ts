// One cause is one finding, and a document's places are named in its own words.
import { describe, expect, test } from "vitest";
import { questionOf } from "../../../core/audit/questions.ts";
import { FindingGroups } from "../../../core/report/finding-groups.ts";
import { audited, codesOf, csv, verdictsOf } from "../../support/audit.ts";

const table = (headings, ...rows) =>
  [headings, headings.replace(/[^,]+/g, "---"), ...rows].map((line) => `| ${line.replaceAll(",", " | ")} |`).join("\n");
const report = (...pieces) => ["# RF exposure evaluation", ...pieces].join("\n\n");
const read = (text, options = {}) => audited(text, { name: "report.md", ...options });
const withCode = (audit, code) => audit.rows.flatMap(({ findings }) => findings).filter((one) => one.code === code);

// 20 dBm at 20 cm gives 0.01989 mW/cm².
const MPE = "Mode,Frequency (MHz),EIRP (dBm),Distance (cm),Power density (mW/cm²),Limit (mW/cm²)";
const mpeRows = (...results) => results.map((result, i) => `802.11b,${2412 + 25 * i},${20 + i},20,${result}`);
const SWAPPED = mpeRows("1.0,0.01989", "1.0,0.02505", "1.0,0.03153");

describe("in a document", () => {
  test("a swapped heading stays on its first row, and names the others", async () => {
    const audit = await read(
      report("Internal antenna:", table(MPE, ...SWAPPED), "External antenna:", table(MPE, SWAPPED[0])),
    );
    const [swap, ...more] = withCode(audit, "stated-mismatch");
    expect(more).toEqual([]);
    expect(audit.rows[0].findings).toContain(swap);
    expect(swap.place).toBe('table "Internal antenna", row "802.11b | 2412"');
    expect(swap.message).toContain('column "Power density (mW/cm²)" are swapped');
    expect(swap.message).toContain(
      '3 more rows: row "802.11b | 2437"; row "802.11b | 2462"; table "External antenna", row',
    );
    expect(swap.others.map(({ sheet, row, expected }) => [sheet, row, expected])).toEqual([
      ["Table 1", 3, "0.02505"],
      ["Table 1", 4, "0.03153"],
      ["Table 2", 2, "0.01989"],
    ]);
  });

  test("results that are all off by one factor are one finding, which keeps each correction", async () => {
    const found = withCode(
      await read(report(table(MPE, ...mpeRows("0.1989,1", "0.2505,1", "0.3153,1")))),
      "stated-mismatch",
    );
    expect(found).toHaveLength(1);
    expect(found[0].others.map(({ expected }) => expected)).toEqual(["0.02505 mW/cm²", "0.03153 mW/cm²"]);
  });

  test.each([
    ["by other factors", mpeRows("0.0239,1", "0.0351,1")],
    ["by nearly one factor", mpeRows("0.03978,1", "0.05061,1")],
    ["in two columns", mpeRows("0.03978,1", "0.02505,2")],
  ])("two slips %s stay two findings", async (_, rows) => {
    const found = withCode(await read(report(table(MPE, ...rows))), "stated-mismatch");
    expect(found.map(({ others }) => others)).toEqual([undefined, undefined]);
  });

  test("an assumption is said once, and a question once, with the verdicts of a spreadsheet", async () => {
    const lines = ["Mode,Frequency (MHz),Conducted power (dBm)", "BLE,2402,0", "BLE,2440,20", "BLE,2480,21"];
    const [audit, sheet] = [await read(report(table(...lines))), await audited(csv(...lines))];
    expect(verdictsOf(audit)).toEqual(verdictsOf(sheet));
    expect(audit.rows.map(codesOf)).toEqual([
      expect.arrayContaining(["no-tune-up", "assumed-exposure"]),
      ["assumed-distance"],
      [],
    ]);
    expect(questionOf(audit.rows[1].findings[0]).set.name).toBe("distance");
    expect(sheet.rows.map((row) => codesOf(row).includes("assumed-distance"))).toEqual([true, true, true]);
  });

  test("each product keeps its own finding", async () => {
    const rows = SWAPPED.map((row, i) => `${i ? "Beta" : "Alpha"},${row}`);
    const audit = await read(report(table(`Product,${MPE}`, ...rows)));
    expect(audit.rows.map((row) => codesOf(row).includes("stated-mismatch"))).toEqual([true, true, false]);
  });

  describe("open figures", () => {
    const HEADINGS = "Mode,Frequency (MHz),Conducted power (dBm),Distance (mm)";
    const column = report(table(`${HEADINGS},Zork (dBm)`, "BLE,2402,0,5,25", "BLE,2480,0,5,26"));
    const lines = report(
      table(HEADINGS, "BLE,2402,0,5", "BLE,2480,1,5"),
      "Zork: 25 dBm",
      "Then comes a blip of 27 dBm.",
    );

    test.each([
      ["of a column are one question", column, 1],
      ["of two lines are two questions", lines, 2],
    ])("%s, and the answers settle every row", async (_, text, count) => {
      const audit = await read(text);
      const open = withCode(audit, "unresolved-figure");
      expect([verdictsOf(audit), open.length]).toEqual([["review", "review"], count]);
      expect(open.map(({ message }) => message).join()).not.toContain("--");
      const dismiss = Object.fromEntries(open.map((finding) => [questionOf(finding).dismiss, "Not a power"]));
      expect((await read(text, { dismiss })).verdict).toBe("pass");
    });

    test("one cell of a column can still be set aside alone", async () => {
      const audit = await read(column, { dismiss: { "Table 1!E2": "Not a power" } });
      expect(verdictsOf(audit)).toEqual(["pass", "review"]);
      expect(questionOf(withCode(audit, "unresolved-figure")[0]).dismiss).toBe("Table 1!E3");
    });
  });

  test("a message names another table by its caption and its row", async () => {
    const measured = table("Mode,Frequency (MHz),Conducted power (dBm)", "802.11b,2412,8", "802.11g,2437,9");
    const judged = table("Mode,Frequency (MHz),Max power (dBm),Distance (mm),Result", "Wi-Fi,2412,8,5,Pass");
    const [{ message }] = withCode(
      await read(report("Measured powers", measured, "Exclusion", judged)),
      "not-worst-case",
    );
    expect(message).toContain('but table "Measured powers", row "802.11g | 2437" has 9 dBm');
  });

  test("the exhibit marks every cell of a folded finding", async () => {
    const { html } = await read(report(table(MPE, ...SWAPPED)), { make: ["html"] });
    expect(html.match(/<mark>1\.0<\/mark>/g)).toHaveLength(3);
    expect(html.match(/are swapped/g)).toHaveLength(1);
  });
});

test("a spreadsheet's JSON keeps each row's finding, and its lists have one for the cause", async () => {
  const audit = await audited(csv(MPE, ...SWAPPED));
  const groups = new FindingGroups(10, 0);
  groups.add(withCode(audit, "stated-mismatch"));
  expect(withCode(audit, "stated-mismatch").map(({ cell }) => cell)).toEqual(["E2", "E3", "E4"]);
  expect(groups.groups[0].listed).toMatchObject([
    { places: 3, finding: { message: expect.stringContaining("at E3 and E4.") } },
  ]);
});
