import { expect, test } from "vitest";
import { audited } from "../support/audit.ts";
import { FILINGS } from "../support/filings.ts";

test.each(FILINGS)("$name", async ({ verdict, codes, also, content, options }) => {
  const report = await audited(content, options);
  const problems = [report, ...report.rows, ...report.products]
    .flatMap(({ findings }) => findings)
    .filter(({ severity, code }) => severity !== "note" || (verdict === "pass" && codes.includes(code)));
  // A pass has each of its findings at one place only.
  const distinct = new Map(
    problems.map(({ sheet, cell, code }) => [verdict === "pass" ? `${sheet} ${cell} ${code}` : code, code]),
  );
  expect([report.verdict, ...[...distinct.values()].sort()]).toEqual([verdict, ...codes]);
  if (also.at) expect(problems.map(({ cell }) => cell)).toContain(also.at);
  if (also.mw) {
    const powers = report.rows.flatMap(({ results }) => results.map(({ powerMw = 0 }) => powerMw));
    expect(Math.max(...powers) / Number(also.mw)).toBeCloseTo(1, 2);
  }
  if (also.rows) expect(report.rows).toHaveLength(Number(also.rows));
  if (also.rules) expect(report.rules.map(({ id }) => id).sort()).toEqual(also.rules.split(",").sort());
});
