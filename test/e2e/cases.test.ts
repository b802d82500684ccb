import { expect, test } from "vitest";
import { audited, codesOf } from "../support/audit.ts";
import { CASES } from "../support/filings.ts";

const FIGURES = ["powerMw", "thresholdMw", "score", "powerDensityMwCm2"];

function checkRow(report, wanted) {
  const row = report.rows.find(({ sheet, row }) => row === (wanted.row ?? row) && sheet === (wanted.sheet ?? sheet));
  const result = row.results.find(({ rule }) => rule === wanted.rule);
  const place = `row ${wanted.row} under ${wanted.rule}`;
  for (const key of ["verdict", "method"].filter((one) => one in wanted)) expect(result[key], place).toBe(wanted[key]);
  for (const key of FIGURES.filter((one) => one in wanted)) {
    expect(Math.abs(result[key] - wanted[key]), `${key} of ${place}`).toBeLessThanOrEqual(
      wanted.within ?? wanted[key] / 1000,
    );
  }
  for (const key of ["distanceMm", "proof"].filter((one) => one in wanted)) expect(row[key], place).toBe(wanted[key]);
  expect(codesOf(row), place).toEqual(expect.arrayContaining(wanted.has ?? []));
  for (const code of wanted.lacks ?? []) expect(codesOf(row), place).not.toContain(code);
}

test.each(CASES)(
  "$name",
  async ({ content, options, exit, rowCount, refused, has = [], lacks = [], rows = [], products = [], conditions }) => {
    const report = await audited(content, options);
    expect(exit).toContain({ pass: 0, refused: 2 }[report.verdict] ?? 1);
    if (rowCount !== undefined) expect(report.rows).toHaveLength(rowCount);
    const codes = [report, ...report.rows, ...report.products].flatMap(codesOf);
    expect(codes).toEqual(expect.arrayContaining(has));
    for (const code of lacks) expect(codes).not.toContain(code);
    if (refused) expect(codesOf(report)).toEqual([refused]);
    if (conditions) {
      const listed = report.products.flatMap(({ results }) => results).flatMap((result) => result.conditions);
      expect([...new Set(listed.map(({ kind }) => kind))].sort()).toEqual(conditions);
    }
    for (const wanted of rows) checkRow(report, wanted);
    for (const { product, rule, verdict, group, ratio } of products) {
      const result = report.products.find((one) => one.product === product).results.find((one) => one.rule === rule);
      expect(result.verdict).toBe(verdict);
      if (ratio) expect(result.simultaneous.find((sum) => sum.group === group).ratio).toBeCloseTo(ratio, 4);
    }
  },
);
