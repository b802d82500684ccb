// What a file says of each of its products, and the name that a document's product is shown by.
import { textOf } from "../../documents/index.ts";
import type { Entry } from "../derive/index.ts";
import { keyOf } from "../finding.ts";
import type { Claim } from "../lexicon/index.ts";
import type { Lane, Placed } from "../link/index.ts";
import { type Identity, identityFrom, namesField } from "./fields.ts";

const labelsIdentity = ({ text }: Claim) => namesField(text);

/** A sheet's labelled lines, by the key of the product that they stand with. */
function identitiesIn(placed: readonly Placed[]): Map<string, Identity> {
  const found = new Map<string, Identity>();
  for (const { claim, note, product } of placed) {
    const isName = claim.meaning === "product" || claim.meaning === "label" || claim.tags.has("identity");
    if (!isName || note.kind === "list" || !labelsIdentity(claim)) continue;
    found.set(product, { ...identityFrom([[claim.text, textOf(claim.given?.cell)]]), ...found.get(product) });
  }
  return found;
}

export class Identities {
  readonly #ofFile: Identity;
  readonly #ofLines: Map<string, Identity>;
  readonly #ofRows = new Map<string, Identity>();
  #last: { lane?: Lane; columns: Claim[]; product?: string } = { columns: [] };

  /** A spreadsheet has no `ofDocument`, and its labelled lines are read. */
  constructor(ofDocument: Identity | undefined, placed: readonly Placed[]) {
    this.#ofLines = identitiesIn(ofDocument ? [] : placed);
    this.#ofFile = ofDocument ?? this.#ofLines.get("") ?? {};
  }

  /** A product's first row may have columns such as "FCC ID". */
  see({ plan: { lane }, product, source }: Entry): void {
    const last = this.#last;
    if (lane === last.lane && product === last.product) return;
    const columns = lane === last.lane ? last.columns : lane.filter((one) => !one.given && labelsIdentity(one));
    this.#last = { lane, columns, product };
    if (columns.length > 0 && !this.#ofRows.has(keyOf(product)))
      this.#ofRows.set(
        keyOf(product),
        identityFrom(columns.map(({ text, index }) => [text, textOf(source.cells[index])])),
      );
  }

  /** Several products share only the report's number. */
  of(key: string, isOnly: boolean): Identity {
    const { reportNumber } = this.#ofFile;
    const shared = isOnly ? this.#ofFile : reportNumber && { reportNumber };
    return { ...this.#ofRows.get(key), ...shared, ...(key && this.#ofLines.get(key)) };
  }
}
