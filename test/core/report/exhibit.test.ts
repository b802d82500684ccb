import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { parseHTML } from "linkedom";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { audited, csv } from "../../support/audit.ts";
import { sample } from "../../support/files.ts";
import { sheetsOf } from "../../support/xlsx.ts";

const exhibitOf = async (content, options) => (await audited(content, { make: ["html"], ...options })).html;
const textsOf = (page, selector) =>
  [...parseHTML(page).document.querySelectorAll(selector)].map((node) => node.textContent);

const MARKUP = '<img src=x onerror="document.title=1"></svg></title><script>document.title=1</script>';
const quote = (text) => `"${text.replaceAll('"', '""')}"`;
const HOSTILE = csv(
  quote(`Applicant: ${MARKUP}`),
  `Product,Radio,Mode,Frequency (MHz),Power (dBm),${quote(MARKUP)}`,
  [quote("Long".repeat(70)), quote(MARKUP), quote(MARKUP), 2450, 0, quote(MARKUP)].join(),
  `,B,,915,${quote(MARKUP)}`,
);

test("it shows every figure of the real report, our conversions and our findings", async () => {
  const page = await exhibitOf(sample("terminal-report.xlsx"));
  const figures = Object.values(await sheetsOf(sample("terminal-report.xlsx")))
    .flat(2)
    .filter((text) => /^-?[\d.]+$/.test(text));
  expect(figures.length).toBeGreaterThan(60);
  expect(textsOf(page, "td")).toEqual(expect.arrayContaining([...figures, "exposure-conflict"]));
  expect(textsOf(page, "td mark")).toEqual(["675", "21.33"]);
  expect(page).toMatch(/What must be corrected.*stated-mismatch.*not-worst-case.*Radio: /s);
  for (const text of [
    "671.4 mW",
    "20·log10(10 m) − 104.77 = -23.63 dBm EIRP",
    "× 25 % duty = 424.6 mW",
    "no conclusion can be drawn",
  ])
    expect(page).toContain(text);
  expect(textsOf(page, "figure svg")).toHaveLength(4);
});

test("it takes each product's identity from its own lines", async () => {
  const table = ["Frequency (MHz),Power (dBm)", "2450,0"];
  const page = await exhibitOf(
    csv(
      "Applicant: ACME",
      "Report No.: R-7",
      "Model: X1",
      "FCC ID: 2AX1",
      ...table,
      "",
      "Model: X2",
      "FCC ID: 2AX2",
      ...table,
    ),
  );
  expect(textsOf(page, ".product > dl dd")).toEqual(["X1", "2AX1", "ACME", "R-7", "X2", "2AX2", "ACME", "R-7"]);
});

test("of a portfolio it shows the worst products and says what it left out, or the one that is asked for", async () => {
  const portfolio = csv(
    "Product,Frequency (MHz),Power (dBm),Distance (mm)",
    ...Array.from({ length: 80 }, (_, i) => `P${i},2450,${i / 4},5`),
  );
  const page = await exhibitOf(portfolio);
  expect(textsOf(page, ".product h2")).toEqual(["P79", "P78", "P77", "P76", "P75"]);
  expect(page).toMatch(/Only the worst 5 of 80 products.*30 products, none worse.*>19\.75</s);
  expect(textsOf(await exhibitOf(portfolio, { product: "p8" }), ".product h2")).toEqual(["P8"]);
});

const browserPath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
    .find(existsSync);

/** Runs in the page: the ordinary words in tables that lie on more than one line. */
const brokenWords = () =>
  [...document.querySelectorAll("th, td, td > *")]
    .flatMap((cell) => (cell.closest(".long") ? [] : [...cell.childNodes].filter(({ nodeType }) => nodeType === 3)))
    .flatMap((node) =>
      [...node.data.matchAll(/[a-z]{2,}/gi)].flatMap(({ 0: word, index }) => {
        const range = new Range();
        range.setStart(node, index);
        range.setEnd(node, index + word.length);
        return range.getClientRects().length > 1 ? word : [];
      }),
    );

// .ci/run installs Chromium. A bare clone passes without it.
describe.runIf(browserPath)("in Chromium", () => {
  let browser: Awaited<ReturnType<typeof chromium.launch>>;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: browserPath,
      args: ["--disable-background-networking", "--disable-component-update"],
    });
  });
  afterAll(() => browser.close());

  test.each([
    [
      "the real report",
      () => exhibitOf(sample("terminal-report.xlsx"), { rules: ["fcc-d01", "fcc-2021", "ised-rss102-6"] }),
    ],
    ["markup in cells and a long name", () => exhibitOf(HOSTILE)],
  ])("%s loads nothing, runs nothing, and fits A4 and Letter", async (_, make) => {
    const page = await browser.newPage({ viewport: { width: 680, height: 960 } });
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.setContent(await make());
    await page.emulateMedia({ media: "print" });
    expect([requests, await page.locator("script, img").count(), await page.title()]).toEqual([
      [],
      0,
      expect.stringMatching(/^RF exposure/),
    ]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(680);
    expect(await page.evaluate(brokenWords)).toEqual([]);
    expect((await page.locator("figure svg").first().boundingBox()).height).toBeGreaterThan(50);
    for (const format of ["A4", "Letter"])
      expect((await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g).length).toBeGreaterThan(1);
  });
});
