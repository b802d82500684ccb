import { type Entry, keyOf, kinOf, type Scope } from "../../intake/index.ts";
import { BAND_GAP, hullOf, inOneBand, overlap } from "../../quantities/bands.ts";
import { type Span, spanText } from "../../quantities/radio.ts";
import type { Member } from "./ledger.ts";

/** The members of one radio are alternatives: only one of them transmits at a time. */
export interface Radio {
  name: string;
  /** The band that stands for it, where the file names neither a radio nor a technology. */
  band?: Span;
  /** A radio of a known technology in that band, of which it may be more rows. */
  twin?: Radio;
  members: Member[];
}

export function scopeOf({ members }: Radio): Scope {
  const span = hullOf(members.flatMap((member) => member.span ?? []));
  return { technologies: members.flatMap(({ technologies }) => technologies), bands: span ? [span] : [] };
}

const sharesBand = ({ technology, span }: Member, band: Span) => !!technology && !!span && inOneBand(span, band);

/** Whether a member with no technology is plainly more of one that has one. */
const isMoreOf = ({ kin, span }: Member, other: Member) =>
  !!span && sharesBand(other, span) && (kin === "any" || other.technologies.some(({ radio }) => kin.includes(radio)));

/** One radio for each band. The members have their spans, the lowest first. */
function byBand(members: readonly Member[]): (Radio & { band: Span })[] {
  const radios: (Radio & { band: Span })[] = [];
  for (const member of members) {
    const span = member.span as Span;
    if (span.lowMHz > (radios.at(-1)?.band.highMHz ?? 0) * BAND_GAP)
      radios.push({ name: "", band: { ...span }, members: [] });
    const radio = radios.at(-1) as (typeof radios)[number];
    radio.band.highMHz = Math.max(radio.band.highMHz, span.highMHz);
    radio.members.push(member);
    radio.name = spanText(radio.band);
  }
  return radios;
}

/** A product's radios: as named, else by technology, else one for each band. */
export function radiosOf(members: Member[]): Radio[] {
  const radios = new Map<string, Radio>();
  const join = (name: string, member: Member) => {
    if (!radios.has(keyOf(name))) radios.set(keyOf(name), { name, members: [] });
    radios.get(keyOf(name))?.members.push(member);
  };
  const known = (test: (other: Member) => boolean) => [...radios.values()].find((radio) => radio.members.some(test));
  for (const member of members) if (member.radio !== undefined) join(member.radio, member);
  const unnamed = members.filter(({ radio }) => radio === undefined);
  for (const member of unnamed)
    if (member.technology)
      join(known(({ technology }) => technology === member.technology)?.name ?? member.technology, member);
  const strangers: Member[] = [];
  const lowestFirst = (a: Member, b: Member) => (a.span?.lowMHz ?? 0) - (b.span?.lowMHz ?? 0);
  for (const member of unnamed.filter(({ technology }) => !technology).sort(lowestFirst)) {
    const name = member.span ? known((other) => isMoreOf(member, other))?.name : "unreadable rows";
    if (name) join(name, member);
    else strangers.push(member);
  }
  const bands = byBand(strangers);
  for (const radio of bands) radio.twin = known((other) => sharesBand(other, radio.band));
  return [...radios.values(), ...bands];
}

/** Whether a row is one of a radio's. */
export function holdsRow({ members }: Radio, entry: Entry): boolean {
  const { transmitter, technology, span } = entry;
  return members.some((member) => {
    if (transmitter !== undefined || member.radio !== undefined) return keyOf(transmitter) === keyOf(member.radio);
    if (technology || member.technology) return technology === member.technology;
    return span && member.span ? member.kin === kinOf(entry) && overlap(span, member.span) : span === member.span;
  });
}
