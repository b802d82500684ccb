import { expect, test } from "vitest";
import { writePortfolio } from "../../../core/report/portfolio/portfolio-workbook.ts";
import { audited, csv, problemsOf, validationErrors, written } from "../../support/audit.ts";
import { folderWith } from "../../support/files.ts";
import { rfaudit } from "../../support/run.ts";
import { sheetsOf } from "../../support/xlsx.ts";

const EMPTY = csv("Rule part,Frequency (MHz),Output power (W),Remarks", "15B,-,,");

test("a file with no row is Review in every report, even if its place is set aside", async () => {
  const report = await audited(EMPTY, { make: ["workbook", "html"], dismiss: { A1: "It is a receiver" } });
  expect([report.verdict, report.rows, ...problemsOf(report)]).toEqual(["review", [], "no-rows A1"]);
  expect((await sheetsOf(report.workbook)).Summary[2][0]).toBe("Review: no transmitter was found to judge.");
  expect(report.html).toContain("Review: no transmitter was found to judge.");
  expect(await validationErrors(report.workbook)).toEqual([]);
  const { exit, stdout } = await rfaudit(folderWith({ "grant.csv": EMPTY }), ["audit", "grant.csv"]);
  expect([exit, stdout]).toEqual([1, expect.stringMatching(/^grant.csv: Review\n {2}Nothing passes: no transmitter/)]);
});

test("it has a line in the portfolio", async () => {
  const file = {
    path: "grant.csv",
    status: "review",
    auditedAt: "",
    markets: { US: "fcc-d01" },
    products: [],
    unlisted: 0,
  };
  const { Portfolio } = await sheetsOf(await written((stream) => writePortfolio([file], stream)));
  expect(Portfolio.at(-1).filter(Boolean)).toEqual([
    "(not read)",
    "No rows",
    "grant.csv",
    "no transmitter was found to judge",
  ]);
});
