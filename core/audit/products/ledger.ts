// Keeps, for every product, what its sums need. A million rows may be a million products, so it keeps them as numbers.

import { detached } from "../../documents/index.ts";
import { type Entry, type Kin, keyOf, kinOf, type Scope } from "../../intake/index.ts";
import { BAND_GAP } from "../../quantities/bands.ts";
import type { Exposure, Span } from "../../quantities/radio.ts";
import type { Edition, Verdict } from "../../rules/edition.ts";
import { type MemberPremises, Premises } from "../conditions/premises.ts";
import { type RelaxationSet, relaxationsOf } from "../conditions/relaxations.ts";
import { type AuditedRow, rankOf, VERDICTS } from "../result.ts";

/** What the rows of one member have in common. */
interface Kind {
  radio: string | undefined;
  technology: string | undefined;
  technologies: Scope["technologies"];
  kin: Kin;
  groups: readonly string[];
  conditions: readonly Exposure[];
  relaxations: RelaxationSet;
}

export interface Place {
  sheet: string;
  row: number;
}

/** A member under one rule. */
export interface Standing {
  verdict: Verdict;
  marginDb: number | undefined;
  worstAt: Place;
  term: number | undefined;
  leastTerm: number;
  firmTerm: number;
  termAt: Place;
  /** One of its rows has no term, or one that an unknown gain could raise. */
  lacksTerm: boolean;
  needsGain: boolean;
}

/** The rows of one product that share a radio or band, groups, exposure conditions and kinds of relaxing statement. */
export interface Member extends Kind {
  span: Span | undefined;
  rows: number;
  powerMw: number;
  standings: Standing[];
  premises: MemberPremises;
}

const [NEXT, KIND, LOW, HIGH, ROWS, POWER, PREMISES, HEAD] = [0, 1, 2, 3, 4, 5, 6, 7];
const [FLAGS, MARGIN, WORST_AT, TERM, LEAST, FIRM, TERM_AT, PER_RULE] = [0, 1, 2, 3, 4, 5, 6, 7];
const [RANK, LACKS_TERM, NEEDS_GAIN] = [3, 4, 8];
const ROWS_PER_SHEET = 2 ** 21;
const PAGE = 4096;
/** A product's members are found by walking them; beyond this many, by an index. */
const WALKED = 24;

export class Ledger {
  readonly #stride: number;
  readonly #pages: Float64Array[] = [];
  #size = 0;
  readonly #kinds: Kind[] = [];
  readonly #kindIds = new Map<string, number>();
  readonly #sheets: string[] = [];
  /** Each product's first member, by its key. */
  readonly #firsts = new Map<string, number>();
  readonly #names: (string | undefined)[] = [];
  readonly #index = new Map<string, number>();
  readonly #premises: Premises;
  #last: { entry: Entry; bucket: number; kin: Kin; relaxations: RelaxationSet; member: number } | undefined;

  constructor(editions: readonly Edition[]) {
    this.#stride = HEAD + editions.length * PER_RULE;
    this.#premises = new Premises(editions);
  }

  #page = (member: number) => this.#pages[Math.floor(member / PAGE)] as Float64Array;
  #offset = (member: number) => (member % PAGE) * this.#stride;
  #get = (member: number, field: number) => this.#page(member)[this.#offset(member) + field] as number;

  #create(kind: number, next: number): number {
    if (this.#size % PAGE === 0) this.#pages.push(new Float64Array(PAGE * this.#stride).fill(Number.NaN));
    this.#page(this.#size).set([next, kind, Number.POSITIVE_INFINITY, 0, 0, 0], this.#offset(this.#size));
    return this.#size++;
  }

  #kindOf(
    { transmitter: radio, technology, scope: { technologies }, groups, transmission }: Entry,
    bucket: number,
    kin: Kin,
    relaxations: RelaxationSet,
  ): number {
    const conditions = transmission?.conditions ?? [];
    const key = `${radio === undefined ? bucket : `:${keyOf(radio)}`}\n${technology}${kin}${relaxations.id}\n${conditions.join()}\n${groups.map(keyOf).join("\t")}${groups.length}`;
    if (!this.#kindIds.has(key))
      this.#kindIds.set(
        detached(key),
        this.#kinds.push({
          radio: radio && detached(radio),
          technology,
          technologies,
          kin,
          groups: groups.map(detached),
          conditions,
          relaxations,
        }) - 1,
      );
    return this.#kindIds.get(key) as number;
  }

  #memberOf(entry: Entry, relaxations: RelaxationSet): number {
    // Two frequencies in one bucket are less than a band's gap apart.
    const bucket =
      entry.transmitter === undefined && !entry.technology
        ? Math.floor(Math.log(entry.span?.lowMHz ?? 0) / Math.log(BAND_GAP))
        : 0;
    const [last, kin] = [this.#last, kinOf(entry)];
    const asBefore =
      last?.bucket === bucket &&
      last.relaxations === relaxations &&
      last.entry.product === entry.product &&
      last.entry.transmitter === entry.transmitter &&
      last.entry.technology === entry.technology &&
      last.kin === kin;
    if (
      asBefore &&
      last.entry.groups === entry.groups &&
      last.entry.transmission?.conditions === entry.transmission?.conditions
    )
      return last.member;
    const member = this.#find(entry.product, this.#kindOf(entry, bucket, kin, relaxations));
    this.#last = { entry, bucket, kin, relaxations, member };
    return member;
  }

  #find(product: string | undefined, kind: number): number {
    const key = keyOf(product);
    const first = this.#firsts.get(key);
    if (first === undefined) {
      const name = product && detached(product);
      this.#names.push(name);
      this.#firsts.set(name === key ? name : key, this.#size);
      return this.#create(kind, -1);
    }
    let [member, walked] = [first, 1];
    for (; this.#get(member, KIND) !== kind && this.#get(member, NEXT) >= 0 && walked < WALKED; walked++)
      member = this.#get(member, NEXT);
    const known = this.#get(member, KIND) === kind ? member : this.#index.get(`${first} ${kind}`);
    if (known !== undefined) return known;
    const created = this.#create(kind, this.#get(member, NEXT));
    this.#page(member)[this.#offset(member) + NEXT] = created;
    if (walked === WALKED) this.#index.set(`${first} ${kind}`, created);
    return created;
  }

  add(row: AuditedRow): void {
    const { entry, results } = row;
    const relaxations = relaxationsOf(entry);
    const member = this.#memberOf(entry, relaxations);
    const [page, base] = [this.#page(member), this.#offset(member)];
    if (this.#sheets.at(-1) !== entry.plan.sheet) this.#sheets.push(entry.plan.sheet);
    const place = (this.#sheets.length - 1) * ROWS_PER_SHEET + entry.source.number;
    const isFirst = page[base + ROWS] === 0;
    if (isFirst) page[base + PREMISES] = this.#premises.open(entry, relaxations);
    this.#premises.add(page[base + PREMISES] as number, row, relaxations);
    page[base + ROWS] = (page[base + ROWS] as number) + 1;
    page[base + LOW] = Math.min(page[base + LOW] as number, entry.span?.lowMHz ?? Number.POSITIVE_INFINITY);
    page[base + HIGH] = Math.max(page[base + HIGH] as number, entry.span?.highMHz ?? 0);
    page[base + POWER] = Math.max(
      page[base + POWER] as number,
      entry.transmission?.power.powerMw ?? Number.POSITIVE_INFINITY,
    );
    for (let rule = 0, at = base + HEAD; rule < results.length; rule++, at += PER_RULE) {
      const { verdict, marginDb = Number.POSITIVE_INFINITY, term } = results[rule] as AuditedRow["results"][number];
      const [flags, rank] = [isFirst ? 0 : (page[at + FLAGS] as number), rankOf(verdict)];
      const least = isFirst ? Number.POSITIVE_INFINITY : (page[at + MARGIN] as number);
      if (isFirst || rank > (flags & RANK) || (rank === (flags & RANK) && marginDb < least))
        page[at + WORST_AT] = place;
      page[at + MARGIN] = Math.min(least, marginDb);
      page[at + FLAGS] =
        (flags & ~RANK) |
        Math.max(flags & RANK, rank) |
        (term?.value === undefined ? LACKS_TERM : 0) |
        (term?.needsGain ? NEEDS_GAIN : 0);
      if (isFirst) page[at + TERM_AT] = place;
      if (term?.value === undefined) continue;
      if (!(term.value <= (page[at + TERM] as number))) [page[at + TERM], page[at + TERM_AT]] = [term.value, place];
      if (!(term.least <= (page[at + LEAST] as number))) page[at + LEAST] = term.least;
      if (!(term.firm <= (page[at + FIRM] as number))) page[at + FIRM] = term.firm;
    }
  }

  #read(member: number): Member {
    const get = (field: number) => this.#get(member, field);
    const place = (field: number) => ({
      sheet: this.#sheets[Math.floor(get(field) / ROWS_PER_SHEET)] as string,
      row: get(field) % ROWS_PER_SHEET,
    });
    const finite = (field: number) => (Number.isFinite(get(field)) ? get(field) : undefined);
    const standings: Standing[] = [];
    for (let at = HEAD; at < this.#stride; at += PER_RULE) {
      const flags = get(at + FLAGS);
      standings.push({
        verdict: VERDICTS[flags & RANK] as Verdict,
        marginDb: finite(at + MARGIN),
        worstAt: place(at + WORST_AT),
        term: finite(at + TERM),
        leastTerm: finite(at + LEAST) ?? 0,
        firmTerm: finite(at + FIRM) ?? 0,
        termAt: place(at + TERM_AT),
        lacksTerm: (flags & LACKS_TERM) > 0,
        needsGain: (flags & NEEDS_GAIN) > 0,
      });
    }
    const kind = this.#kinds[get(KIND)] as Kind;
    const span = get(HIGH) > 0 ? { lowMHz: get(LOW), highMHz: get(HIGH) } : undefined;
    const premises = this.#premises.read(get(PREMISES), kind.relaxations);
    return { ...kind, span, rows: get(ROWS), powerMw: get(POWER), standings, premises };
  }

  #members(first: number | undefined): Member[] {
    const members: Member[] = [];
    for (let member = first ?? -1; member >= 0; member = this.#get(member, NEXT)) members.push(this.#read(member));
    return members;
  }

  /** Rows that name no product belong to the file's product, where it has only one. */
  get #adopts(): boolean {
    return this.#firsts.size === 2 && this.#firsts.has("");
  }

  get productCount(): number {
    return this.#adopts ? 1 : this.#firsts.size;
  }

  /** Each product, in the order of its first row. */
  *products(): Iterable<{ name: string | undefined; members: Member[] }> {
    const unnamed = this.#adopts ? this.#members(this.#firsts.get("")) : [];
    let i = 0;
    for (const first of this.#firsts.values()) {
      const name = this.#names[i++];
      if (name !== undefined || !this.#adopts) yield { name, members: [...this.#members(first), ...unnamed] };
    }
  }
}
