import type { Outcome } from "../../audit/audit.ts";
import { UNNAMED } from "../words.ts";
import { box, headingRow, type Item, type Page, placeBox, titleRow, verdictBox } from "../xlsx/page.ts";

const NAME = "Simultaneous";
const REMARK =
  "Radios that transmit together add up, each with its largest term. A sum passes at 1 or less. The sheet Rules says how each rule makes a term.";

function* sumRows(outcome: Outcome): Iterable<Item[]> {
  for (const { product = UNNAMED, results } of outcome.products()) {
    for (const { rule, simultaneous } of results) {
      for (const { group, exposure, ratio, verdict, reason, terms, assumedTogether } of simultaneous) {
        const start = [product, rule, group, exposure];
        for (const { radio, sheet, row, term } of terms) {
          yield [
            ...start,
            radio,
            placeBox(sheet, `A${row}`, `${sheet}, row ${row}`),
            box(term, "fine"),
            undefined,
            term === undefined ? "It has no term." : undefined,
          ];
        }
        const remarks = [
          assumedTogether && "Taken to transmit together.",
          reason && `${reason.charAt(0).toUpperCase()}${reason.slice(1)}.`,
        ];
        yield [
          ...start,
          box("Sum", "label"),
          undefined,
          box(ratio, "fine"),
          verdictBox(verdict),
          remarks.filter(Boolean).join(" "),
        ];
      }
    }
  }
}

/** No page where no product has radios to add up. */
export function simultaneousPage(outcome: Outcome): Page[] {
  function* rows() {
    yield titleRow(NAME);
    yield [box(REMARK, "remark", 9)];
    yield headingRow("Product", "Rule", "Group", "Exposure", "Radio", "From", "Term#", "Verdict", "Remark");
    yield* sumRows(outcome);
  }
  const isEmpty = sumRows(outcome)[Symbol.iterator]().next().done;
  return isEmpty ? [] : [{ name: NAME, widths: [18, 14, 8, 11, 16, 20, 9, 19, 35], headingRow: 3, rows: rows() }];
}
