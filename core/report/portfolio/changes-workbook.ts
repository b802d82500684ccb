import type { Writable } from "node:stream";
import type { Change } from "../../audit/changes.ts";
import { remedyOf, transmitterOf, UNNAMED } from "../words.ts";
import { box, headingRow, type Item, type Page, titleRow, verdictBox } from "../xlsx/page.ts";
import { writePages } from "../xlsx/patcher.ts";
import { countsSentence, type Recheck, recheckSentence } from "./recheck.ts";

const MOVE = ["Market", "Was", "Is", "Rule before", "Rule after", "Margin before (dB)#", "Margin after (dB)#"];
const MOVE_WIDTHS = [10, 20, 20, 14, 14, 12, 12];

const moveOf = (change: Change): Item[] => [
  change.market,
  verdictBox(change.from),
  verdictBox(change.to),
  change.ruleBefore,
  change.ruleAfter,
  box(change.marginBeforeDb, "hundredths"),
  box(change.marginAfterDb, "hundredths"),
];

/** For a product: the remedy of its worst row that moved. */
function adviceOf(row: Change | undefined): string {
  if (!row) return "No row of it moved. See Findings and Simultaneous in its report.";
  return `${row.sheet}, row ${row.row}: ${remedyOf(row) || "see its notes"}`;
}

function productsPage(recheck: Recheck): Page {
  const { productChanges, changes, failed } = recheck;
  const keyOf = ({ source, product, market }: Change) => `${source}\n${product?.toLowerCase()}\n${market}`;
  const worstRows = new Map(changes.toReversed().map((change) => [keyOf(change), change]));
  const tone = productChanges.some(({ from }) => from === "pass")
    ? "evaluation-required"
    : failed.length > 0 || changes.some(({ to }) => to !== "pass")
      ? "review"
      : "pass";
  function* rows(): Iterable<Item[]> {
    yield titleRow("Changes");
    yield [box(recheckSentence(recheck), `banner ${tone}`, 10)];
    yield [box(`Re-check ${recheck.id}. ${countsSentence(recheck)}`, "remark", 10)];
    yield headingRow("Product", "File", ...MOVE, "Remedy");
    for (const change of productChanges) {
      const row = worstRows.get(keyOf(change));
      yield [
        box(change.product ?? UNNAMED, "label"),
        change.source,
        ...moveOf(change),
        change.to === "pass" ? undefined : adviceOf(row),
      ];
    }
  }
  return { name: "Products", widths: [22, 28, ...MOVE_WIDTHS, 50], headingRow: 4, rows: rows() };
}

function rowsPage({ changes }: Recheck): Page {
  function* rows(): Iterable<Item[]> {
    yield titleRow("Rows that moved");
    yield headingRow("File", "Sheet", "Row#", "Product", "Transmitter", "MHz#", ...MOVE, "Remedy");
    for (const change of changes) {
      const transmitter = transmitterOf({ radio: change.radio ?? undefined, mode: change.mode ?? undefined });
      yield [
        change.source,
        change.sheet,
        change.row,
        change.product ?? undefined,
        transmitter,
        change.frequencyMHz ?? undefined,
        ...moveOf(change),
        change.to === "pass" ? undefined : remedyOf(change),
      ];
    }
  }
  return { name: "Rows", widths: [20, 12, 8, 14, 16, 10, ...MOVE_WIDTHS, 33], headingRow: 2, rows: rows() };
}

export function writeChanges(recheck: Recheck, destination: Writable): Promise<void> {
  const failed: Page = {
    name: "Failed",
    widths: [100],
    headingRow: 2,
    rows: [titleRow("Files that could not be audited"), headingRow("File"), ...recheck.failed.map((path) => [path])],
  };
  return writePages(
    [productsPage(recheck), rowsPage(recheck), ...(recheck.failed.length > 0 ? [failed] : [])],
    destination,
  );
}
