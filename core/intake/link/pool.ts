// The claims that stand outside the tables of transmitters, and how near each is to a given table.

import { textOf } from "../../documents/index.ts";
import { addTo } from "../grouped.ts";
import { type Claim, holdsFigures, namesRadio, type Scope } from "../lexicon/index.ts";
import { keptFor } from "../remembered.ts";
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

const offersOf = keptFor(({ claim, marks, note: { labels } }: Placed) => {
  const at = (tier: Offer["tier"]): Offer => ({ claim, tier, marks, labels });
  return { own: at(Tier.own), wide: at(Tier.wide), lent: at(Tier.lent) };
});

/** The meanings that more than one table states. */
function sharedAmong(all: readonly Placed[]): Set<Claim["meaning"]> {
  const [owners, shared] = [new Map<Claim["meaning"], Placed["owner"]>(), new Set<Claim["meaning"]>()];
  for (const { claim, owner } of all) {
    if (!owner) continue;
    const first = owners.get(claim.meaning);
    if (!first) owners.set(claim.meaning, owner);
    else if (first !== owner) shared.add(claim.meaning);
  }
  return shared;
}

/** The claims about one product that are not withdrawn. `isSole`: no other table states its meaning. */
interface View {
  product: string;
  all: { placed: Placed; at: ReturnType<typeof offersOf>; isSole: boolean }[];
}

interface Near {
  part: Part;
  offers: readonly Offer[];
  marks: ReadonlySet<Marks>;
}

export class Pool {
  readonly #byOwner = new Map<Block | Part, Placed[]>();
  /** One of each different claim. */
  readonly #byProduct = new Map<string, Placed[]>();
  readonly #marks = new Map<string, Marks>();
  readonly #withdrawn = new Set<Placed>();
  #view: View | undefined;
  #near: Near | undefined;
  /** The claims that are too many to try. */
  readonly overflow = new Set<Placed>();

  get isEmpty(): boolean {
    return this.#byOwner.size + this.#byProduct.size === 0;
  }

  /** `isAlone`: it may yet be withdrawn, so it stands for no other. */
  add(placed: Placed, isAlone: boolean): void {
    const { claim, owner, product, isOuter, note } = placed;
    if (owner) addTo(this.#byOwner, owner, placed);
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
      addTo(this.#byProduct, product, placed);
      if (!isAlone) this.#marks.set(key, placed.marks);
    } else if (!owner && !isAlone) this.overflow.add(placed);
  }

  withdraw(placed: Placed): void {
    this.#withdrawn.add(placed);
    [this.#view, this.#near] = [undefined, undefined];
  }

  about(product: string): readonly Placed[] {
    const [all, own] = [this.#byProduct.get("") ?? NONE, product ? (this.#byProduct.get(product) ?? NONE) : NONE];
    return own.length === 0 ? all : [...all, ...own];
  }

  #left(all: readonly Placed[] = NONE): Placed[] {
    return all.filter((placed) => !this.#withdrawn.has(placed));
  }

  #viewOf(key: string): View {
    const product = this.#byProduct.has(key) ? key : "";
    if (this.#view?.product !== product) {
      const all = this.#left(this.about(product));
      const shared = sharedAmong(all);
      const isSole = ({ claim, note }: Placed) => note.kind !== "footnote" && !shared.has(claim.meaning);
      this.#view = { product, all: all.map((placed) => ({ placed, at: offersOf(placed), isSole: isSole(placed) })) };
    }
    return this.#view;
  }

  #nearOf(part: Part): Near {
    if (this.#near?.part !== part) {
      const [ofPart, ofBlock] = [this.#left(this.#byOwner.get(part)), this.#left(this.#byOwner.get(part.block))];
      const restated = new Set(ofPart.map(({ claim }) => claim.meaning).filter(holdsFigures));
      const near = [...ofPart, ...ofBlock.filter(({ claim }) => !restated.has(claim.meaning))];
      const offers = near.map((placed) => offersOf(placed).own);
      this.#near = { part, offers, marks: new Set(near.map(({ marks }) => marks)) };
    }
    return this.#near;
  }

  /** What is stated at this part of a table. */
  ownTo(part: Part): readonly Offer[] {
    return this.#nearOf(part).offers;
  }

  /** What is stated elsewhere. */
  othersTo(part: Part, product: string): Offer[] {
    const own = this.#nearOf(part).marks;
    const offers: Offer[] = [];
    for (const { placed, at, isSole } of this.#viewOf(product).all) {
      const { claim, owner, isOuter, marks } = placed;
      if (own.has(marks)) continue;
      const isOfBlock = !!owner && "block" in owner && owner.block === part.block;
      const isValue = !!claim.meaning && claim.meaning !== "power" && claim.meaning !== "ignore";
      if (!owner || claim.remark || (!isValue && (isOuter || isOfBlock || namesRadio(claim.scope))))
        offers.push(at.wide);
      else if (isValue && claim.meaning !== "duty")
        offers.push(isSole && (isOuter || !marks.inTable || marks.repeated) ? at.wide : at.lent);
    }
    return offers;
  }
}
