// Stored audits become stale through these revisions. So a change of results without a new revision must not pass.
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { EDITIONS } from "../../../core/index.ts";
import { ENGINE_REVISION } from "../../../core/version.ts";
import { audited } from "../../support/audit.ts";
import { CASES, FILINGS } from "../../support/filings.ts";
import RECORDED from "./revisions.json" with { type: "json" };

const FREQUENCIES_MHZ = [
  0.05, 0.125, 1.34, 13.56, 27, 47, 99, 100, 300, 433, 835, 1500, 1900, 2450, 3500, 5800, 5925, 6000, 8000, 28_000,
  60_000, 200_000,
];
const DISTANCES_MM = [0, 5, 7.5, 10, 25, 49.6, 50, 51, 120, 199, 200, 201, 400, 1000];
const POWERS_MW = [0.5, 1, 3.3, 9.55, 60, 500, 4000, 1e5];
const ADVICE = "Raise the revision, and add its digest to revisions.json. Never change a digest that is there.";

const digestOf = (value) =>
  createHash("sha256")
    .update(JSON.stringify(value, (_, one) => (typeof one === "number" ? one.toPrecision(8) : one)))
    .digest("hex")
    .slice(0, 16);

function* gridOf(edition) {
  for (const frequencyMHz of FREQUENCIES_MHZ) {
    for (const distanceMm of DISTANCES_MM) {
      for (let i = 0; i < POWERS_MW.length * 4; i++) {
        const powerMw = POWERS_MW[i >> 2];
        const emission = {
          frequencyMHz,
          distanceMm,
          powerMw,
          eirpMw: powerMw * [0.5, 1, 4][i % 3],
          gainKnown: true,
          exposure: i & 1 ? "extremity" : "body",
          population: i & 2 ? "occupational" : "general",
        };
        const result = edition.assess(emission);
        yield [
          result.verdict,
          result.method?.id,
          result.powerMw,
          result.thresholdMw,
          result.score,
          result.notes.map(({ code }) => code),
          result.method && edition.sum.term(result, emission),
        ];
      }
    }
  }
}

test.each(EDITIONS)("$id has the figures and results of its revision", (edition) => {
  const figures = edition.figures.map(({ value, unit, provenance }) => [value, unit, provenance]);
  expect(digestOf([figures, [...gridOf(edition)]]), ADVICE).toBe(RECORDED[edition.id]?.[edition.revision]);
});

const resultsOf = ({ row, findings, results = [] }) => [
  row,
  findings.map(({ code, severity }) => [code, severity]),
  results.map(({ verdict, powerMw, marginDb, conditions }) => [
    verdict,
    powerMw,
    marginDb,
    conditions?.map(({ kind }) => kind),
  ]),
];

test("the reader and auditor give the results of their revision, on every filing and case", async () => {
  const results = [];
  for (const { content, options } of [...FILINGS, ...CASES]) {
    const report = await audited(content, options);
    results.push([report.verdict, ...[report, ...report.rows, ...report.products].map(resultsOf)]);
  }
  expect(digestOf(results), ADVICE).toBe(RECORDED.engine[ENGINE_REVISION]);
});
