// The claims that stand outside the tables of transmitters, and how near each is to a given table.
import { textOf } from "../../documents/index.ts";
import { type Claim, holdsFigures, namesRadio, type Scope } from "../lexicon/index.ts";
import type { Block, Note, Part } from "./outline.ts";

/** What the rows have shown of a claim. */
export interface Marks {
  /** A row is within its scope; one of a table is. */
  covered: boolean;
  inTable: boolean;
  /** One is in the very part of the band that it names. */
  met: boolean;
  /** The first such row, and whether another is of a different table, radio or band. */
  first: { block: Block; scope: Scope } | undefined;
  ofSeveral: boolean;
  /** Such a row has the same figure of its own; one has a higher power. */
  repeated: boolean;
  exceeded: boolean;
  /** It is a peak, beside a row's average. */
  besideAverage: boolean;
  /** The rows' own names that its words hold. */
  names: string[];
}

export const newMarks = (): Marks => ({
  covered: false,
  inTable: false,
  met: false,
  first: undefined,
  ofSeveral: false,
  repeated: false,
  exceeded: false,
  besideAverage: false,
  names: [],
});

export interface Placed {
  claim: Claim;
  note: Note;
  /** The table that it leads into or closes, or the part of one that it stands in. */
  owner: Block | Part | undefined;
  /** It stands before all tables, or apart after them, and so may concern them all. */
  isOuter: boolean;
  /** Its product's key; "" where it names none. */
  product: string;
  marks: Marks;
}

/** `own`: stated at this table. `wide`: stated for the product. `lent`: another table's, for want of one's own. */
export const Tier = { own: 1, wide: 2, lent: 3 } as const;

export interface Offer {
  claim: Claim;
  tier: (typeof Tier)[keyof typeof Tier];
  marks: Marks;
  /** Of a row of another table, its labels. */
  labels?: readonly string[];
  /** It comes from a row that is audited itself. */
  fromRow?: boolean;
}

/** More different claims than this about one product are not tried against every row. */
const MOST_WIDE = 500;
const NONE: readonly never[] = [];

function push<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = map.get(key);
  if (list) list.push(item);
  else map.set(key, [item]);
}

export class Pool {
  readonly #byOwner = new Map<Block | Part, Placed[]>();
  /** One of each different claim. */
  readonly #byProduct = new Map<string, Placed[]>();
  readonly #marks = new Map<string, Marks>();
  readonly #withdrawn = new Set<Placed>();
  /** The claims that are too many to try. */
  readonly overflow: Placed[] = [];

  get isEmpty(): boolean {
    return this.#byOwner.size + this.#byProduct.size === 0;
  }

  /** `isAlone`: it may yet be withdrawn, so it stands for no other. */
  add(placed: Placed, isAlone: boolean): void {
    const { claim, owner, product, isOuter, note } = placed;
    if (owner) push(this.#byOwner, owner, placed);
    const key = JSON.stringify([
      product,
      claim.meaning,
      claim.plain,
      claim.unit?.symbol,
      textOf(claim.given?.cell),
      claim.remark?.words,
      claim.scope,
      isOuter,
      note.labels,
    ]);
    const known = isAlone ? undefined : this.#marks.get(key);
    if (known) placed.marks = known;
    else if ((this.#byProduct.get(product)?.length ?? 0) < MOST_WIDE) {
      push(this.#byProduct, product, placed);
      if (!isAlone) this.#marks.set(key, placed.marks);
    } else if (!owner && !isAlone) this.overflow.push(placed);
  }

  withdraw(placed: Placed): void {
    this.#withdrawn.add(placed);
  }

  about(product: string): readonly Placed[] {
    const [all, own] = [this.#byProduct.get("") ?? NONE, product ? (this.#byProduct.get(product) ?? NONE) : NONE];
    return own.length === 0 ? all : [...all, ...own];
  }

  offersTo(part: Part, product: string): Offer[] {
    const isThere = (placed: Placed) => !this.#withdrawn.has(placed);
    const near = [part, part.block].map((owner) => (this.#byOwner.get(owner) ?? []).filter(isThere));
    const [ofPart = [], ofBlock = []] = near;
    const all = this.about(product).filter(isThere);
    const offer = ({ claim, marks, note }: Placed, tier: Offer["tier"]): Offer => ({
      claim,
      tier,
      marks,
      labels: note.labels,
    });
    const isRestated = ({ claim }: Placed) =>
      holdsFigures(claim.meaning) && ofPart.some((one) => one.claim.meaning === claim.meaning);
    const offers = [...ofPart, ...ofBlock.filter((one) => !isRestated(one))].map((one) => offer(one, Tier.own));
    const own = new Set(offers.map(({ marks }) => marks));
    for (const placed of all.filter(({ marks }) => !own.has(marks))) {
      const { claim, owner, isOuter, note } = placed;
      const isOfBlock = !!owner && "block" in owner && owner.block === part.block;
      const isValue = !!claim.meaning && claim.meaning !== "power" && claim.meaning !== "ignore";
      if (!owner || claim.remark || (!isValue && (isOuter || isOfBlock || namesRadio(claim.scope))))
        offers.push(offer(placed, Tier.wide));
      else if (isValue && claim.meaning !== "duty") {
        const isSole =
          note.kind !== "footnote" &&
          all.every((other) => other.claim.meaning !== claim.meaning || !other.owner || other.owner === owner);
        offers.push(
          offer(placed, isSole && (isOuter || !placed.marks.inTable || placed.marks.repeated) ? Tier.wide : Tier.lent),
        );
      }
    }
    return offers;
  }
}
