import type { Writable } from "node:stream";
import { worseOf, worstFirst } from "../../audit/result.ts";
import { type FileSummary, worstStanding } from "../../audit/summary.ts";
import { LIMITS } from "../../documents/index.ts";
import { excerpt } from "../../intake/index.ts";
import { count, NO_ROWS, UNNAMED } from "../words.ts";
import { box, headingRow, type Item, type Page, titleRow, verdictBox } from "../xlsx/page.ts";
import { writePages } from "../xlsx/patcher.ts";

export interface PortfolioFile extends FileSummary {
  path: string;
}

const HEADING_ROW = 3;
/** The last row of a sheet that is full says only that. */
const MOST_ROWS = LIMITS.rows.most - HEADING_ROW - 1;

/** Every product in every market, the worst first. A file that was not audited has a row too. */
export function writePortfolio(
  files: readonly PortfolioFile[],
  destination: Writable,
  mostRows = MOST_ROWS,
): Promise<void> {
  const markets = [...new Set(files.flatMap((file) => Object.keys(file.markets)))];
  const others = files.filter(({ otherKind }) => otherKind);
  const unaudited = files.filter(({ products, unlisted, otherKind }) => products.length + unlisted === 0 && !otherKind);
  const products = files
    .flatMap((file) => file.products.map((product) => ({ file, product, worst: worstStanding(product) })))
    .sort((a, b) => worstFirst(a.worst, b.worst));
  const passing = products.filter(({ worst }) => worst.verdict === "pass").length;
  const unlisted = files.reduce((sum, file) => sum + file.unlisted, 0);
  const shown = products.slice(0, Math.max(0, mostRows - unaudited.length - others.length));
  const sentence = [
    `${passing.toLocaleString("en")} of ${count(products.length, "product")} pass in every market.`,
    unaudited.length > 0 && `${count(unaudited.length, "file")} could not be audited.`,
    others.length > 0 && `${count(others.length, "other document")} had no evaluation of exposure to audit.`,
    unlisted > 0 &&
      `${count(unlisted, "further product")} of very large files, none worse, are only in their files' reports.`,
    shown.length < products.length &&
      `The sheet is full: ${count(products.length - shown.length, "further product")}, none worse, are only in their files' reports.`,
  ];
  const widths = [26, ...markets.flatMap(() => [20, 14]), 34, 12, 44];
  const origin = (file: PortfolioFile, remark: string | undefined) => [file.path, file.auditedAt.slice(0, 10), remark];
  function* rows(): Iterable<Item[]> {
    yield titleRow("Portfolio");
    yield [
      box(
        sentence.filter(Boolean).join(" "),
        `banner ${worseOf(products[0]?.worst.verdict ?? "pass", unaudited.length > 0 ? "input-error" : "pass")}`,
        widths.length,
      ),
    ];
    yield headingRow(
      "Product",
      ...markets.flatMap((market) => [market, `${market} least margin (dB)#`]),
      "Source file",
      "Audited",
      "Rules, or why not",
    );
    for (const file of unaudited) {
      yield [
        box("(not read)", "label"),
        ...markets.flatMap(() => [
          box(file.status === "refused" ? "Refused" : file.status === "failed" ? "Failed" : "No rows", "input-error"),
          undefined,
        ]),
        ...origin(file, excerpt(file.message ?? NO_ROWS, 90)),
      ];
    }
    for (const { file, product } of shown) {
      const standings = markets.flatMap((market) => {
        const standing = Object.hasOwn(product.markets, market) ? product.markets[market] : undefined;
        return [standing ? verdictBox(standing.verdict) : "Not yet audited", box(standing?.marginDb, "hundredths")];
      });
      yield [
        box(product.product ?? UNNAMED, "label"),
        ...standings,
        ...origin(
          file,
          Object.entries(file.markets)
            .map(([market, rule]) => `${market}: ${rule}`)
            .join("; "),
        ),
      ];
    }
    for (const file of others)
      yield [
        box("(no exposure report)", "label"),
        ...markets.flatMap(() => [undefined, undefined]),
        ...origin(file, file.message?.split(". ")[0]),
      ];
  }
  const page: Page = { name: "Portfolio", widths, headingRow: HEADING_ROW, rows: rows() };
  return writePages([page], destination);
}
