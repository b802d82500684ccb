import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openBook, textOf } from "../../core/documents/index.ts";
import { folderWith } from "../support/files.ts";
import { rfaudit } from "../support/run.ts";
import { sheetOf } from "../support/world.ts";

const FILES = {
  "in/good.csv": sheetOf(0),
  "in/lab/strong.csv": sheetOf(30),
  "in/lab/cut.pdf": "%PDF-1.7\n1 0 obj",
  "in/lab/photo.jpg": "",
  "in/lab/~$open.xlsx": "",
  "in/.git/notes.txt": "",
};
const reportsIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.includes(".audit."))
    .sort();

async function textsOf(path) {
  const book = await openBook({ path, name: path });
  const texts = [];
  for await (const rows of book.sheets[0].rows()) texts.push(...rows.flatMap((row) => row.cells.map(textOf)));
  book.close();
  return texts;
}

test("audits all below a folder, past a bad file, and a second run skips the reports of the first", async () => {
  const folder = folderWith(FILES);
  const first = await rfaudit(folder, ["audit", "in"]);
  expect(first.exit).toBe(2);
  expect(first.stdout.split("\n")).toEqual([
    expect.stringMatching(/^File +Verdict +Rows +Least margin +Problems +Rules$/),
    expect.stringMatching(/^good.csv +Pass +1 +[\d.]+ dB +\d +fcc-d01$/),
    expect.stringMatching(/^lab\/strong.csv +Evaluation required +1 /),
    expect.stringMatching(/^lab\/cut.pdf +Refused +unreadable-file: .*cut short/),
    "",
    "3 files: 1 Pass, 1 Evaluation required, 1 Refused.",
    "Skipped 1 file of other kinds: lab/photo.jpg",
    "Wrote in/portfolio.audit.xlsx, and a workbook for each file.",
    "",
  ]);
  expect(await textsOf(join(folder, "in/portfolio.audit.xlsx"))).toEqual(
    expect.arrayContaining(["good.csv", "lab/strong.csv", "lab/cut.pdf"]),
  );
  expect(await rfaudit(folder, ["audit", "in"])).toEqual(first);
  expect(reportsIn(join(folder, "in"))).toEqual([
    "good.csv.audit.xlsx",
    "lab/cut.pdf.audit.xlsx",
    "lab/strong.csv.audit.xlsx",
    "portfolio.audit.xlsx",
  ]);
});

test("--out mirrors the folder, --json keeps its order, and a report that can't be written stops no other", async () => {
  const folder = folderWith({ "in/a.csv": sheetOf(0), "in/b.csv": sheetOf(0), "in/c/a.csv": sheetOf(30) });
  symlinkSync("..", join(folder, "in/c/loop"));
  mkdirSync(join(folder, "out/b.csv.audit.xlsx/taken"), { recursive: true });
  const { exit, stdout, stderr } = await rfaudit(folder, ["audit", "in", "--out", "out", "--json"]);
  const reports = stdout.split(/^(?=\{\s*"formatVersion")/m).map((text) => JSON.parse(text));
  expect([exit, ...reports.map(({ source, verdict }) => `${source.name} ${verdict}`)]).toEqual([
    2,
    "a.csv pass",
    "c/a.csv evaluation-required",
  ]);
  expect(stderr).toMatch(/^b.csv +Failed +EISDIR/m);
  expect(reportsIn(join(folder, "out"))).toEqual(
    expect.arrayContaining(["a.csv.audit.xlsx", "c/a.csv.audit.xlsx", "portfolio.audit.xlsx"]),
  );
});

test.each([
  [["in", "--out", "one.xlsx"], "takes a folder"],
  [["in", "--html", "out/", "--product", "X"], "not with a folder"],
  [["in/empty"], "holds no spreadsheet or report"],
])("wrong usage exits 2 and writes nothing: %j", async (args, message) => {
  const folder = folderWith({ ...FILES, "in/empty/photo.png": "" });
  expect(await rfaudit(folder, ["audit", ...args])).toEqual({
    exit: 2,
    stdout: "",
    stderr: expect.stringContaining(message),
  });
  expect(reportsIn(folder)).toEqual([]);
});
