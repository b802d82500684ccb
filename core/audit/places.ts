// In a document, every finding quotes the words that it rests on, and in a PDF names their page and box.
import { columnIndex, type Row, type Sheet, type Spot, TEXT_SHEET, textOf } from "../documents/index.ts";
import { excerpt, type Finding } from "../intake/index.ts";

const LONGEST_QUOTE = 240;

/** Where a row stands: the box around its cells on the page of the one at `index`, or of its last. */
export function spotOf({ spots = [] }: Row, index = -1): Spot | undefined {
  const page = (spots[index] ?? spots.findLast(Boolean))?.page;
  const boxes = spots.flatMap((spot) => (spot && spot.page === page ? [spot.box] : []));
  const side = (i: number, most: typeof Math.min) => most(...boxes.map((box) => box[i] as number));
  return page ? { page, box: [side(0, Math.min), side(1, Math.min), side(2, Math.max), side(3, Math.max)] } : undefined;
}

export class Places {
  readonly #rows = new Map<string, Row>();

  static async of(sheets: readonly Sheet[]): Promise<Places> {
    const places = new Places();
    for (const sheet of sheets)
      for await (const rows of sheet.rows())
        for (const row of rows) places.#rows.set(`${row.number} ${sheet.name}`, row);
    return places;
  }

  #rowAt({ sheet, cell = "" }: Pick<Finding, "sheet" | "cell">): Row | undefined {
    return this.#rows.get(`${cell.replace(/\D/g, "")} ${sheet}`);
  }

  pageOf = (place: Pick<Finding, "sheet" | "cell">): number | undefined => {
    const row = this.#rowAt(place);
    return row && spotOf(row, columnIndex(place.cell ?? ""))?.page;
  };

  locate(findings: readonly Finding[]): void {
    for (const finding of findings) {
      const { sheet, cell = "" } = finding;
      const row = this.#rowAt(finding);
      if (!row) continue;
      const index = columnIndex(cell);
      const own = textOf(row.cells[index]);
      const words =
        sheet === TEXT_SHEET || own.length < LONGEST_QUOTE / 4
          ? row.cells.map(textOf).filter(Boolean).join(" | ")
          : own;
      Object.assign(
        finding,
        { quote: excerpt(words, LONGEST_QUOTE) },
        (own && row.spots?.[index]) || spotOf(row, index),
      );
    }
  }
}
