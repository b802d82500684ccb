// In a document, every finding names its place as a reader would, quotes its words, and in a PDF has their page and box.
import { address, columnIndex, type Row, type Sheet, type Spot, TEXT_SHEET, textOf } from "../documents/index.ts";
import { type Entry, excerpt, type Finding, quoted } from "../intake/index.ts";
import { type PlaceName, placeName, type Setting, spelt, tableSettings, textSettings } from "./place-names.ts";

const LONGEST_QUOTE = 240;

/** Where a row stands: the box around its cells on the page of the one at `index`, or of its last. */
export function spotOf({ spots = [] }: Row, index = -1): Spot | undefined {
  const page = (spots[index] ?? spots.findLast(Boolean))?.page;
  const boxes = spots.flatMap((spot) => (spot && spot.page === page ? [spot.box] : []));
  const side = (i: number, most: typeof Math.min) => most(...boxes.map((box) => box[i] as number));
  return page ? { page, box: [side(0, Math.min), side(1, Math.min), side(2, Math.max), side(3, Math.max)] } : undefined;
}

type Place = Pick<Finding, "sheet" | "cell">;

export const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const placeOfRow = ({ plan, source }: Entry): Place => ({
  sheet: plan.sheet,
  cell: address(Math.max(0, plan.anchor.index), source.number),
});

const rowNumberOf = (cell = ""): number => Number(cell.replace(/\D/g, ""));

export const isInRow = ({ sheet, cell }: Place, { plan, source }: Entry): boolean =>
  sheet === plan.sheet && rowNumberOf(cell) === source.number;

async function rowsOf(sheet: Sheet): Promise<Row[]> {
  const batches: Row[][] = [];
  for await (const rows of sheet.rows()) batches.push(rows);
  return batches.flat();
}

function quoteOf(row: Row, { sheet, cell = "" }: Place): Pick<Finding, "quote" | "page" | "box"> {
  const index = columnIndex(cell);
  const own = textOf(row.cells[index]);
  const words =
    sheet === TEXT_SHEET || own.length < LONGEST_QUOTE / 4 ? row.cells.map(textOf).filter(Boolean).join(" | ") : own;
  return { quote: excerpt(words, LONGEST_QUOTE), ...((own && row.spots?.[index]) || spotOf(row, index)) };
}

/** Within its own row, a cell is known by its column's heading. */
function columnName({ words, cell = "" }: Place & { words: string }, { plan }: Entry): string | undefined {
  if (words !== cell) return undefined;
  const column = plan.lane.find(({ index, given }) => !given && index === columnIndex(cell));
  return column?.text ? `column ${quoted(column.text)}` : undefined;
}

export class Places {
  readonly #settings = new Map<string, Setting>();

  /** The sheet of text comes first. */
  static async of(sheets: readonly Sheet[]): Promise<Places> {
    const places = new Places();
    let text: Setting[] | undefined;
    for (const sheet of sheets) {
      const rows = await rowsOf(sheet);
      const settings = text
        ? tableSettings(rows, await sheet.merges(), text[(sheet.follows ?? 0) - 1])
        : textSettings(rows);
      text ??= settings;
      for (const setting of settings) places.#settings.set(`${setting.row.number} ${sheet.name}`, setting);
    }
    return places;
  }

  /** How many lines and rows the document has. */
  get size(): number {
    return this.#settings.size;
  }

  #at({ sheet, cell }: Place): Setting | undefined {
    return this.#settings.get(`${rowNumberOf(cell)} ${sheet}`);
  }

  pageOf = (place: Place): number | undefined => {
    const row = this.#at(place)?.row;
    return row && spotOf(row, columnIndex(place.cell ?? ""))?.page;
  };

  partsOfName(place: Place): PlaceName | undefined {
    const setting = this.#at(place);
    return setting && placeName(setting, this.pageOf(place));
  }

  nameOf(place: Place): string | undefined {
    const name = this.partsOfName(place);
    return (name && spelt(name)) || undefined;
  }

  #reword(finding: Finding, entry: Entry | undefined): void {
    for (const mention of finding.mentions ?? []) {
      const name = (entry && isInRow(mention, entry) && columnName(mention, entry)) || this.nameOf(mention);
      // A file's own words stand in quotes, and may look like a cell.
      const words = new RegExp(`(?<![\\w"])${mention.words.replace(/\W/g, "\\$&")}(?!\\w)`);
      if (!name || name === mention.words) continue;
      finding.message = capitalized(finding.message.replace(words, () => name));
      mention.words = name;
    }
  }

  /** `entry` is the row whose findings they are. */
  locate(findings: readonly Finding[], entry?: Entry): void {
    for (const finding of findings) {
      const row = this.#at(finding)?.row;
      if (row) Object.assign(finding, quoteOf(row, finding), { place: this.nameOf(finding) });
      this.#reword(finding, entry);
    }
  }
}
