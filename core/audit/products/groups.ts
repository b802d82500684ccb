// Who transmits together: as a column says, as a sentence says, or else everyone.
import { EVERY, Fit, fitOf, keyOf, type Remark, type Scope, SOLO, scopeIn } from "../../intake/index.ts";
import type { Member } from "./ledger.ts";
import { type Radio, scopeOf } from "./radios.ts";

export interface Party {
  radio: Radio;
  members: Member[];
  /** Where the file puts it in this group, the name under which it does. Radios under one name may be alternatives. */
  declaredAs: unknown;
}

export interface Group {
  name: string;
  parties: Party[];
}

const MOST_GROUPS = 64;

const isCalled = ({ name }: Radio, words: string) =>
  ` ${words.replace(/[,:;.()]/g, " ")} `.includes(` ${keyOf(name)} `);

/** A band alone names the Wi-Fi in it, or a radio of no known technology. */
function isMeant(radio: Radio, party: Scope): boolean {
  const scope = scopeOf(radio);
  if (party.technologies.length === 0 && scope.technologies.some((one) => one.radio !== "Wi-Fi")) return false;
  return [Fit.yes, Fit.near].includes(fitOf(party, scope) as 1);
}

/** What a sentence calls a radio, if it names it. */
const nameIn = (radio: Radio, { parties, words }: Remark): unknown =>
  parties.find((party) => isMeant(radio, party)) ??
  (!radio.band && scopeOf(radio).technologies.length === 0 && isCalled(radio, words) ? radio : undefined);

function areApart(a: Radio, b: Radio, remark: Remark): boolean {
  const [one, other] = [nameIn(a, remark), nameIn(b, remark)];
  const kindOf = (radio: Radio) => scopeOf(radio).technologies[0]?.radio.replace("NR", "Cellular");
  if (remark.among === "bands") return kindOf(a) === kindOf(b) && (remark.parties.length === 0 || (!!one && !!other));
  return remark.among === "all" || (remark.among === "others" ? !one !== !other : !!one && !!other && one !== other);
}

/** A group without any two radios that are declared apart: one for each way to choose between them. */
function parted(group: Group, remarks: readonly Remark[]): Group[] {
  let sets = [group.parties];
  for (const party of remarks.length > 0 ? group.parties : []) {
    const own = remarks.filter((remark) => remark.among !== "named" || nameIn(party.radio, remark));
    const isApart = (other: Party) =>
      party !== other &&
      !(party.declaredAs && other.declaredAs && party.declaredAs !== other.declaredAs) &&
      own.some((remark) => areApart(party.radio, other.radio, remark));
    const next = sets.flatMap((set) =>
      set.includes(party) && set.some(isApart)
        ? [set.filter((other) => !isApart(other)), set.filter((other) => other !== party)]
        : [set],
    );
    sets = next.filter(
      (set, i) =>
        !next.some(
          (other, j) => j !== i && (other.length > set.length || j < i) && set.every((one) => other.includes(one)),
        ),
    );
    if (sets.length > MOST_GROUPS) return [group];
  }
  return sets.length === 1
    ? [group]
    : sets
        .filter((set) => set.length > 1)
        .map((parties) => ({ name: parties.map(({ radio }) => radio.name).join(" + "), parties }));
}

/** A radio without a group joins every group; without any groups, all run at once. */
export function groupsOf(radios: Radio[], remarks: readonly Remark[]): Group[] {
  const groups = new Map<string, Group>();
  const put = (name: string, party: Party) => {
    const group = groups.get(keyOf(name)) ?? { name, parties: [] };
    if (!group.parties.some(({ radio }) => radio === party.radio)) group.parties.push(party);
    groups.set(keyOf(name), group);
  };
  const together = remarks.filter(({ says }) => says === "together");
  const loose = new Map<Radio, Party>();
  for (const radio of radios) {
    const names = new Map(radio.members.flatMap(({ groups: own }) => own.map((name) => [keyOf(name), name] as const)));
    const withAll =
      names.has(EVERY) || together.some(({ among }) => among === "all" || (among === "bands" && names.size === 0));
    if (names.size === 0 || withAll)
      loose.set(radio, { radio, members: radio.members, declaredAs: withAll && (radio.twin ?? radio) });
    for (const [key, name] of withAll ? [] : names) {
      if (name !== SOLO)
        put(name, {
          radio,
          members: radio.members.filter(({ groups: own }) => own.length === 0 || own.some((one) => keyOf(one) === key)),
          declaredAs: radio.twin ?? radio,
        });
    }
  }
  // A group may be called by the radios that it has: "LTE" in the row of the WLAN is its partner.
  const sayings = [
    ...[...groups.values()].map(({ name }) => ({
      name,
      parties: name
        .split(/[+&]| and /i)
        .map((part) => scopeIn(part))
        .filter(({ technologies }) => technologies.length > 0),
      words: keyOf(name),
    })),
    ...together.map((remark) => ({ ...remark, name: undefined })),
  ];
  for (const saying of sayings) {
    const named = radios.flatMap((radio) => {
      const declaredAs = nameIn(radio, saying as Remark) ?? (keyOf(radio.name) === saying.words && radio);
      return declaredAs ? { radio, members: radio.members, declaredAs } : [];
    });
    if (!saying.name && new Set(named.map(({ declaredAs }) => declaredAs)).size < 2) continue;
    for (const party of named) put(saying.name ?? named.map(({ radio }) => radio.name).join(" + "), party);
  }
  const all = [...groups.values()].map(({ name, parties }) => ({
    name,
    parties: [
      ...parties,
      ...[...loose.values()].filter(({ radio }) => !parties.some((party) => party.radio === radio)),
    ],
  }));
  // What is said of "the two radios" is not said of three.
  const isOfTwo = ({ among, words }: Remark) => among === "all" && /\b(?:two|both)\b/.test(words);
  const apart = remarks.filter((remark) => remark.says === "apart" && !(radios.length > 2 && isOfTwo(remark)));
  return (all.length === 0 && loose.size > 1 ? [{ name: EVERY, parties: [...loose.values()] }] : all).flatMap((group) =>
    parted(group, apart),
  );
}
