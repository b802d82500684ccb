// Each figure of a table is in a row that is read, or the file does not pass.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { audited } from "../../support/audit.ts";
import { settings, WRITERS, writtenIn } from "../../support/generated-tables.ts";

const FORMATS = Object.keys(WRITERS);

async function outcomeOf(format, setting) {
  const { rows, verdict } = await audited(await WRITERS[format](setting), { name: `report.${format}` });
  const isRead = ({ mhz, dbm, mm }) =>
    rows.some(
      ({ frequencyMHz, distanceMm, results }) =>
        frequencyMHz === mhz &&
        distanceMm === (mm ?? distanceMm) &&
        Math.abs(10 * Math.log10(results[0].powerMw) - dbm) < 0.01,
    );
  return { passes: verdict === "pass", lost: writtenIn(setting).filter((one) => !isRead(one)) };
}

test.each(FORMATS)("a table in %s loses no figure silently, and is nearly always read whole", async (format) => {
  const numRuns = fc.readConfigureGlobal().numRuns / 2;
  let whole = 0;
  const losesNothing = async (setting) => {
    const { passes, lost } = await outcomeOf(format, setting);
    if (!passes) return;
    expect(lost).toEqual([]);
    whole++;
  };
  await fc.assert(fc.asyncProperty(settings, losesNothing), { numRuns });
  expect(whole / numRuns).toBeGreaterThan(0.85);
});

const PLAIN = {
  powers: [1, -2.5, 3, 4.5],
  leftOut: [],
  gaps: Array(8).fill(0),
  align: { headings: 0, figures: 0 },
  wrapped: true,
  ruling: "none",
  pageBreak: null,
};
const pageBreak = (more) => ({ pageBreak: { after: 1, repeats: false, shift: 0, head: false, ...more } });

test.each(
  Object.entries({
    "tall rows": { gaps: Array(8).fill(4) },
    "headings to the left of their figures": { align: { headings: 0, figures: 1 } },
    "headings to the right of their figures": { align: { headings: 1, figures: 0 } },
    "a page break after which the columns stand elsewhere": pageBreak({ shift: 4 }),
    "a page's head between its rows": { ...pageBreak({ head: true }), gaps: Array(8).fill(2) },
    "a page break before its last row": { ...pageBreak({ after: 3, shift: 3 }), ruling: "grid" },
    "a page break below its headings": { ...pageBreak({ after: 0 }), wrapped: false },
  }).flatMap(([name, setting]) => ["pdf", "txt", "docx", "md"].map((format) => [name, format, setting])),
)("a table with %s is read whole in %s", async (_, format, setting) => {
  expect(await outcomeOf(format, { ...PLAIN, ...setting })).toEqual({ passes: true, lost: [] });
});
