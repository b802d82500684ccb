// Documents that are no exposure reports, in a folder and in a store.
import { createHash } from "node:crypto";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openBook, textOf } from "../../core/documents/index.ts";
import { saveAnswers } from "../../functions/jobs/index.ts";
import { folderWith } from "../support/files.ts";
import { rfaudit } from "../support/run.ts";
import { sheetOf, startWorld } from "../support/world.ts";

const MANUAL = "# Wren user manual\n\nFrequency: 2450 MHz\n\nOutput power: 1 dBm\n";
const OTHERS = { "in/a.md": MANUAL, "in/b.md": "# Grant of equipment authorization\n", "in/c.md": MANUAL };
const FILES = { ...OTHERS, "in/good.csv": sheetOf(0) };

test("a folder counts the kinds apart, and they are no failure", async () => {
  const folder = folderWith(FILES);
  const { exit, stdout } = await rfaudit(folder, ["audit", "in"]);
  expect(exit).toBe(0);
  expect(stdout).toMatch(/1 file: 1 Pass\.\n3 documents with no .*\n {2}1 grant: b\.md\n {2}2 manual: a\.md, c\.md\n/);
  const book = await openBook({ path: join(folder, "in/portfolio.audit.xlsx"), name: "portfolio" });
  const rows = (await Array.fromAsync(book.sheets[0].rows())).flat().map(({ cells }) => textOf(cells[0]));
  book.close();
  expect(rows.slice(1, 5)).toEqual([
    "1 of 1 product pass in every market. 3 other documents had no evaluation of exposure to audit.",
    "Product",
    "X",
    "(no exposure report)",
  ]);
});

test.each([
  ["no report", OTHERS],
  ["a report in a format that can't be read", { ...FILES, "in/report.rtf": "{\\rtf1 RF exposure}" }],
  ["a damaged PDF without an extension", { ...FILES, "in/report": "%PDF-1.7\n1 0 obj" }],
])("a folder with %s does not pass", async (_, files) => {
  expect((await rfaudit(folderWith(files), ["audit", "in"])).exit).toBe(2);
});

test("a file by itself is refused with a hint, and --kind audits it", async () => {
  const folder = folderWith(OTHERS);
  const refused = await rfaudit(folder, ["audit", "in/a.md"]);
  expect(refused).toMatchObject({ exit: 2, stderr: expect.stringContaining("add --kind exposure-report") });
  expect((await rfaudit(folder, ["audit", "in/a.md", "--kind", "exposure-report"])).exit).toBe(0);
});

test("a re-check of a store passes over them", async () => {
  const folder = folderWith({ "store/uploads/a.md": MANUAL, "store/uploads/good.csv": sheetOf(0) });
  for (const flags of [["--dry-run"], []])
    expect((await rfaudit(folder, ["recheck", "--store", "store", ...flags])).exit).toBe(0);
});

test("the stack alerts nobody, and takes the kind from an upload's answers", async () => {
  const world = await startWorld();
  const told = async () => {
    await world.drain();
    const { source, verdict } = await world.json("reports/a.md.audit.json");
    return [source.kind, verdict];
  };
  try {
    await world.store.put("uploads/a.md", MANUAL);
    expect(await told()).toEqual(["manual", "refused"]);
    await world.recheck();
    expect(await world.messages()).toEqual([]);
    const sha256 = createHash("sha256").update(MANUAL).digest("hex");
    await saveAnswers(world.store, "a.md", { sha256, kind: "exposure-report" });
    expect(await told()).toEqual(["exposure-report", "pass"]);
  } finally {
    await world.close();
  }
});
