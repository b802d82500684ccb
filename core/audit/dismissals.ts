// The user's reasons for setting open figures and unread blocks aside.
import { type Finding, keyOf, quoted } from "../intake/index.ts";

interface Dismissal {
  place: string;
  sheet: string | undefined;
  cell: string;
  reason: string;
  /** Where it took effect. */
  found?: Pick<Finding, "sheet" | "cell">;
}

export const PLACE = /^(?:'?(.*?)'?!)?\$?([a-z]{1,3})\$?(\d{1,7})$/is;

export class Dismissals {
  readonly #all: Dismissal[];

  /** In a file of one sheet, whose name may be the file's, the cell is enough. */
  constructor(reasons: Readonly<Record<string, string>>, isOneSheet: boolean) {
    this.#all = Object.entries(reasons).map(([place, reason]) => {
      const [, sheet, column = "", row] = PLACE.exec(place.trim()) ?? [];
      return {
        place,
        sheet: isOneSheet ? undefined : keyOf(sheet?.replaceAll("''", "'")),
        cell: `${column.toUpperCase()}${row}`,
        reason,
      };
    });
  }

  /** Whether the user has set this place aside, or its column by the `heading`'s cell. */
  covers({ sheet, cell }: Pick<Finding, "sheet" | "cell">, heading?: string): boolean {
    const found = this.#all.find(
      (one) => (one.sheet ?? keyOf(sheet)) === keyOf(sheet) && (one.cell === cell || one.cell === heading),
    );
    if (found) found.found = { sheet, cell: found.cell };
    return found !== undefined;
  }

  get isEmpty(): boolean {
    return this.#all.length === 0;
  }

  reasons(): Map<string, string> {
    return new Map(this.#all.flatMap(({ found, reason }) => (found ? [[`${found.sheet}!${found.cell}`, reason]] : [])));
  }

  findings(): Finding[] {
    return this.#all.map(({ place, reason, found }) =>
      found
        ? {
            code: "dismissed",
            severity: "note",
            ...found,
            message: `This was set aside, and not judged. The reason given: ${reason}`,
          }
        : {
            code: "dismissal-unused",
            severity: "note",
            message: `Nothing is open at ${quoted(place)}, so nothing was set aside. A figure that was used can't be.`,
          },
    );
  }
}
