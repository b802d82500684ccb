// `node test/bench/documents.ts`: PDF reports of several lengths, each audited in a cold process. This tree must be built.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pdfOf } from "../support/pdf.ts";
import { seeded } from "../support/random.ts";
import { description, results, runningHead } from "../support/sample-pdf.ts";
import { measure, medians } from "./measure.ts";

const ROUNDS = 3;

/** A page of a test report's other sections: a heading, a paragraph and a ruled table of 30 rows. */
function emissions(sheet, page) {
  const { between } = seeded(page);
  const figure = (low, high) => between(low, high).toFixed(2);
  if (page === 3) sheet.heading("6 Radiated spurious emissions");
  if (page === 6) sheet.heading("7 Emissions at the band edges");
  sheet.heading(`${page < 6 ? 6 : 7}.${page % 100} Results of the scan`);
  sheet.paragraph(
    "The sample stood on a turntable in a semi-anechoic chamber. The receiving antenna was raised and turned until each emission was at its highest, and the readings were corrected for the cable and the amplifier.",
  );
  const rows = Array.from({ length: 30 }, () => [
    figure(30, 18000),
    figure(20, 50),
    figure(100, 400),
    "V",
    figure(0, 360),
    "54.00",
    figure(-30, -4),
    "Peak",
  ]);
  const headings = [
    "Frequency\n(MHz)",
    "Reading\n(dBµV/m)",
    "Height\n(cm)",
    "Polarity",
    "Azimuth\n(degrees)",
    "Limit\n(dBµV/m)",
    "Margin\n(dB)",
    "Detector",
  ];
  sheet.table([headings, ...rows], Array(8).fill(60));
}

/** The sample report, lengthened to a whole test report. */
export const reportOf = (pages) =>
  pdfOf(
    ...[description, results, ...Array(pages - 2).fill(emissions)].map((body) => (sheet, page) => {
      runningHead(sheet, page, pages);
      body(sheet, page);
    }),
  );

/** Prints the figures, and returns whether every target holds. */
export async function documents() {
  const folder = mkdtempSync(join(tmpdir(), "rfaudit-documents-"));
  const audit = (path) => () =>
    measure(["dist/functions/cli/main.js", "audit", path, "--out", join(folder, "out.xlsx")]);
  try {
    const lengths = [10, 80, 800];
    const paths = lengths.map((pages) => join(folder, `${pages}.pdf`));
    for (const [i, pages] of lengths.entries()) writeFileSync(paths[i], await reportOf(pages));
    const all = await medians(["events/sheets/terminal.csv", ...paths].map(audit), ROUNDS);
    for (const [i, label] of ["15 rows of CSV", ...lengths.map((pages) => `${pages} pages of PDF`)].entries()) {
      const { cpu, wall, mb, exit } = all[i];
      console.log(
        `${label.padEnd(46)} ${cpu.toFixed(2).padStart(7)} s CPU ${wall.toFixed(2).padStart(7)} s ${mb.toFixed(0).padStart(5)} MB  exit ${exit}`,
      );
    }
    const [, short, long, tenfold] = all;
    const targets = [
      [all.every(({ exit }) => exit === 0), "each passes"],
      [short.wall <= 1.5, "10 pages in at most 1.5 s"],
      [long.wall <= 4 && long.mb <= 300, "80 pages in at most 4 s and 300 MB"],
      [
        tenfold.cpu <= 11 * long.cpu,
        `ten times the pages in ${(tenfold.cpu / long.cpu).toFixed(1)} × the CPU (at most 11)`,
      ],
    ];
    for (const [holds, text] of targets) console.log(`${holds ? "holds " : "MISSED"}  ${text}`);
    return targets.every(([holds]) => holds);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

if (import.meta.main && !(await documents())) process.exitCode = 1;
