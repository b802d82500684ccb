// Which statements a product's pass needs. They are taken away one by one, and each that is not missed stays away.
import type { Citation, Remark } from "../../intake/index.ts";
import type { Edition } from "../../rules/edition.ts";
import { type Group, groupsOf } from "../products/groups.ts";
import type { Member, Standing } from "../products/ledger.ts";
import type { Radio } from "../products/radios.ts";
import { sumsOf } from "../products/sums.ts";
import type { MemberPremises, Premise } from "./premises.ts";
import { APART, RELAXATIONS } from "./relaxations.ts";

/** What a sentence says of the radios' timing, and where. */
export interface CitedRemark {
  remark: Remark;
  citation: Citation;
}

/** A premise of one member of a radio, or a sentence about several radios. */
export interface Statement extends Premise {
  radio?: Radio;
  member?: Member;
  remark?: Remark;
}

/** Beyond this many of one kind that only a sum needs, they are not told apart. */
const MOST_TRIED = 32;

export function statementsOf(radios: readonly Radio[], remarks: readonly CitedRemark[]): Statement[] {
  const statements: Statement[] = [];
  for (const radio of radios)
    for (const member of radio.members)
      for (const { relaxation, least, most, citation } of member.premises.all)
        statements.push({ relaxation, least, most, citation, radio, member });
  for (const { remark, citation } of remarks)
    if (remark.says === "apart")
      statements.push({ relaxation: APART, least: 1, most: 1, citation: () => citation, remark });
  return statements;
}

const bitOf = ({ set }: MemberPremises, { relaxation }: Statement) => {
  const index = (set.ofRow as readonly unknown[]).indexOf(relaxation);
  return index < 0 ? 0 : 1 << index;
};

/** A passing product under one rule, less the statements that have been taken away. */
class Weakened {
  readonly #edition: Edition;
  readonly #rule: number;
  readonly #radios: Radio[];
  readonly #remarks: readonly Remark[];
  /** Each member's copy, and the subset that it lacks. */
  readonly #copies = new Map<Member, { copy: Member; subset: number }>();
  readonly #unsaid = new Set<Remark>();
  #groups: Group[] | undefined;

  constructor(edition: Edition, rule: number, radios: readonly Radio[], remarks: readonly Remark[]) {
    this.#edition = edition;
    this.#rule = rule;
    this.#remarks = remarks;
    const copyOf = (member: Member) => {
      const copy = { ...member, standings: [...member.standings] };
      this.#copies.set(member, { copy, subset: 0 });
      return copy;
    };
    this.#radios = radios.map((radio) => ({ ...radio, members: radio.members.map(copyOf) }));
    for (const radio of this.#radios) radio.twin &&= this.#radios[radios.indexOf(radio.twin)];
  }

  /** Whether the rows of its member pass without it. */
  rowsPassWithout(statement: Statement): boolean {
    const { member } = statement;
    const bit = member ? bitOf(member.premises, statement) : 0;
    const subset = (member && this.#copies.get(member)?.subset) ?? 0;
    return !member || bit === 0 || Number.isFinite(member.premises.termWithout(this.#rule, subset | bit));
  }

  #set(statement: Statement, isStated: boolean): void {
    const { member, remark, relaxation } = statement;
    if (relaxation === APART) this.#groups = undefined;
    if (remark) this.#unsaid[isStated ? "delete" : "add"](remark);
    const state = member && this.#copies.get(member);
    if (!member || !state) return;
    const { copy } = state;
    if (relaxation === APART) copy.groups = isStated ? member.groups : [];
    if (relaxation.kind === "extremity") copy.conditions = isStated ? member.conditions : [];
    const [bit, own] = [bitOf(member.premises, statement), member.standings[this.#rule] as Standing];
    state.subset = isStated ? state.subset & ~bit : state.subset | bit;
    const term = state.subset === 0 ? undefined : member.premises.termWithout(this.#rule, state.subset);
    copy.standings[this.#rule] =
      term === undefined ? own : { ...own, term, leastTerm: term, firmTerm: 0, lacksTerm: false, needsGain: false };
    copy.powerMw = state.subset & member.premises.set.lowersPower ? member.premises.fullPowerMw : member.powerMw;
  }

  #sumsPass(): boolean {
    if (this.#radios.length < 2) return true;
    this.#groups ??= groupsOf(
      this.#radios,
      this.#remarks.filter((remark) => !this.#unsaid.has(remark)),
    );
    return sumsOf(this.#edition, this.#rule, this.#groups).every(({ verdict }) => verdict === "pass");
  }

  /** Takes them away, unless a sum then fails. Returns whether it did. */
  spare(statements: readonly Statement[]): boolean {
    for (const statement of statements) this.#set(statement, false);
    const passes = statements.length === 0 || this.#sumsPass();
    if (!passes) for (const statement of statements) this.#set(statement, true);
    return passes;
  }

  /** Takes away those of one relaxation that it can spare. Returns the others. */
  needed(statements: readonly Statement[]): Statement[] {
    const free = new Set(statements.filter((one) => this.rowsPassWithout(one)));
    if (this.spare([...free])) return statements.filter((one) => !free.has(one));
    return free.size > 1 && free.size <= MOST_TRIED
      ? statements.filter((one) => !free.has(one) || !this.spare([one]))
      : [...statements];
  }
}

/** The statements that carry the pass. `rounds` holds them all; those of an earlier round are taken away sooner. */
export function neededAmong(
  rounds: readonly (readonly Statement[])[],
  edition: Edition,
  rule: number,
  radios: readonly Radio[],
  remarks: readonly Remark[],
): Statement[] {
  const product = new Weakened(edition, rule, radios, remarks);
  return rounds.flatMap((round) =>
    RELAXATIONS.flatMap((relaxation) => {
      const alike = round.filter((one) => one.relaxation === relaxation);
      return alike.length > 0 ? product.needed(alike) : [];
    }),
  );
}
