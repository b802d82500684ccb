// Each line: what it shows, MHz, mm, mW (also as EIRP), then the verdict, method and threshold in mW.
import { describe, expect, test } from "vitest";
import { findEdition } from "../../../core/index.ts";

const [PASS, FAIL, REVIEW] = ["pass", "evaluation-required", "review"];
const LIMB = { exposure: "extremity" };
const IMPLANT = { exposure: "implant" };
const WORKER = { population: "occupational" };

const CASES = {
  "fcc-d01": [
    ["a score of 3.0 passes", 1000, 20, 60, PASS, "d01-1", 60],
    ["a score of 3.05 rounds up, and fails", 1000, 20, 61, FAIL, "d01-1", 60],
    ["an extremity may score 7.5", 1000, 20, 150, PASS, "d01-1", 150, LIMB],
    ["a worker may score no more", 1000, 20, 61, FAIL, "d01-1", 60, WORKER],
    ["touching counts as 5 mm", 1000, 0, 15, PASS, "d01-1", 15],
    ["50 mm is still step 1", 1000, 50, 150, PASS, "d01-1", 150],
    ["50.3 mm is step 2, unrounded", 1000, 50.3, 152, PASS, "d01-2a", 152],
    ["1500 MHz is still step 2a", 1500, 60, 223, FAIL, "d01-2a", 222.47],
    ["above 1500 MHz is step 2b", 4000, 60, 175, PASS, "d01-2b", 175],
    ["6000 MHz is covered", 6000, 5, 6, PASS, "d01-1", 6.124],
    ["above 6000 MHz is not", 6001, 199, 0.1, REVIEW],
    ["below 100 MHz, half of T50", 10, 50, 237, PASS, "d01-3b", 237.17],
    ["between the two readings of 3b", 10, 50, 474, REVIEW, "d01-3b", 237.17],
    ["above both", 10, 50, 475, FAIL, "d01-3b", 237.17],
    ["step 3a beyond 50 mm", 10, 80, 988, PASS, "d01-3a", 988.68],
    ["below 100 kHz is not covered", 0.099, 5, 0.1, REVIEW],
    ["from 200 mm, power density", 2450, 200, 5026, PASS, "power-density", 5026.5],
    ["just over 1 mW/cm²", 2450, 200, 5027, FAIL, "power-density", 5026.5],
    ["a worker has 5 mW/cm²", 2450, 200, 25_000, PASS, "power-density", 25_133, WORKER],
    ["inside λ/2π a pass is in doubt", 200, 200, 2, REVIEW, "power-density", 1005.3],
    ["but not at 1 mW", 200, 200, 1, PASS, "power-density", 1005.3],
    ["ground reflection lowers the threshold", 2450, 200, 2000, FAIL, "power-density", 1963.5, { reflection: 2.56 }],
    ["an implant of 1 mW", 403, 5, 1, PASS, "implant", 1, IMPLANT],
    ["a stronger one is open", 403, 5, 1.01, REVIEW, "implant", 1, IMPLANT],
  ],
  "fcc-2021": [
    ["1 mW passes anywhere", 13.56, 0, 1, PASS, "1-mw", 1],
    ["an implant has no other route", 403, 5, 1.01, FAIL, "implant", 1, IMPLANT],
    ["more has no route there", 13.56, 0, 1.01, FAIL, "1-mw", 1],
    ["the SAR-based threshold at 5 mm", 2450, 5, 2.7, PASS, "sar-based", 2.744],
    ["above it", 2450, 5, 2.8, FAIL, "sar-based", 2.744],
    ["an extremity has 2.5 times that", 2450, 5, 6.8, PASS, "sar-based", 6.86, LIMB],
    ["but not from 200 mm", 2450, 200, 3060, PASS, "sar-based", 3060, LIMB],
    ["beyond 400 mm, the MPE-based ERP", 2450, 500, 7800, PASS, "mpe-based", 4800],
    ["failing that, power density", 2450, 500, 8000, PASS, "power-density", 31_416],
  ],
  "ised-rss102-5": [
    ["a cell of the table", 2450, 5, 4, PASS, "sar-table", 4],
    ["between two frequencies", 2175, 5, 5.6, FAIL, "sar-table", 5.5],
    ["a pass only between two distances", 2450, 7.5, 5.4, REVIEW, "sar-table", 4],
    ["a worker's hand has 5 times, not 12.5", 2450, 5, 21, FAIL, "sar-table", 20, { ...LIMB, ...WORKER }],
  ],
  "ised-rss102-6": [
    ["a cell of the table", 2450, 5, 3.01, FAIL, "sar-table", 3],
    ["200 mm is still the table", 2450, 200, 245, PASS, "sar-table", 245],
    ["but what fails it there is judged as beyond", 2450, 200, 246, PASS, "eirp-exemption", 2713],
    ["and not just inside", 2450, 199.9, 246, FAIL, "sar-table", 245],
    ["an implant above 1 mW", 403, 5, 1.01, FAIL, "implant", 1, IMPLANT],
    ["beyond it, the EIRP exemption", 2450, 201, 2700, PASS, "eirp-exemption", 2713],
    ["failing that, power density", 2450, 201, 2750, PASS, "power-density", 2753.5],
    ["1 mW above 6 GHz", 7000, 5, 1, PASS, "1-mw", 1],
    ["more is open", 7000, 5, 1.1, REVIEW, "1-mw", 1],
    ["below 10 MHz is open", 9.9, 5, 0.01, REVIEW],
  ],
  "eu-en62479": [
    ["20 mW", 2450, 5, 20, PASS, "low-power", 20],
    ["more", 2450, 199, 20.1, FAIL, "low-power", 20],
    ["a worker's hand", 2450, 5, 200, PASS, "low-power", 200, { ...LIMB, ...WORKER }],
    ["a hand above 10 GHz has no more", 10_001, 5, 21, FAIL, "low-power", 20, LIMB],
    ["from 200 mm, power density", 900, 200, 2261, PASS, "power-density", 2261.9],
    ["below 10 MHz is open", 9.9, 5, 0.01, REVIEW],
  ],
  "au-rps-s1": [
    ["30 MHz is not covered", 30, 5, 0.01, REVIEW],
    ["20 mW up to and including 6 GHz", 6000, 5, 20, PASS, "low-power", 20],
    ["8 mW above", 6001, 5, 8.1, FAIL, "low-power", 8],
    ["and at 30 GHz", 30_000, 5, 8, PASS, "low-power", 8],
    ["4 mW above that", 30_001, 5, 4.1, FAIL, "low-power", 4],
    ["a hand has no more", 2450, 5, 21, FAIL, "low-power", 20, LIMB],
    ["a worker has 5 times", 2450, 5, 100, PASS, "low-power", 100, WORKER],
    ["from 200 mm, power density", 900, 200, 2261, PASS, "power-density", 2261.9],
    ["of which a worker has 5 times too", 900, 200, 11_300, PASS, "power-density", 11_310, WORKER],
  ],
};

describe.each(Object.entries(CASES))("%s", (id, cases) => {
  test.each(cases)(
    "%s",
    (_, frequencyMHz, distanceMm, powerMw, verdict, method = undefined, thresholdMw = undefined, more = {}) => {
      const result = findEdition(id).assess({
        frequencyMHz,
        distanceMm,
        powerMw,
        eirpMw: powerMw,
        gainKnown: true,
        exposure: "body",
        population: "general",
        ...more,
      });
      expect([result.verdict, result.method?.id]).toEqual([verdict, method]);
      if (thresholdMw) expect(result.thresholdMw / thresholdMw).toBeCloseTo(1, 3);
    },
  );
});
