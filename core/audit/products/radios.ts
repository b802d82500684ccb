import { type Entry, keyOf, type Scope } from "../../intake/index.ts";
import { BAND_GAP, hullOf, inOneBand, overlap } from "../../quantities/bands.ts";
import { type Span, spanText } from "../../quantities/radio.ts";
import type { Member } from "./ledger.ts";

/** The members of one radio are alternatives: only one of them transmits at a time. */
export interface Radio {
  name: string;
  /** The band that stands for it, where the file names neither a radio nor a technology. */
  band?: Span;
  members: Member[];
}

export function scopeOf({ members }: Radio): Scope {
  const span = hullOf(members.flatMap((member) => member.span ?? []));
  return { technologies: members.flatMap(({ technologies }) => technologies), bands: span ? [span] : [] };
}

/** A product's radios: as named, else by technology, else one for each band. */
export function radiosOf(members: Member[]): Radio[] {
  const radios = new Map<string, Radio>();
  const join = (name: string, member: Member) => {
    if (!radios.has(keyOf(name))) radios.set(keyOf(name), { name, members: [] });
    radios.get(keyOf(name))?.members.push(member);
  };
  const known = (test: (other: Member) => unknown) =>
    [...radios.values()].find((radio) => radio.members.some(test))?.name;
  for (const member of members) if (member.radio !== undefined) join(member.radio, member);
  const unnamed = members.filter(({ radio }) => radio === undefined);
  for (const member of unnamed)
    if (member.technology)
      join(known(({ technology }) => technology === member.technology) ?? member.technology, member);
  const bands: (Radio & { band: Span })[] = [];
  for (const member of unnamed
    .filter(({ technology }) => !technology)
    .sort((a, b) => (a.span?.lowMHz ?? 0) - (b.span?.lowMHz ?? 0))) {
    const { span } = member;
    // A row without a name of its own, in the band of a known technology, is more of the same.
    const name = span
      ? !member.isNamed && known((other) => other.technology && other.span && inOneBand(other.span, span))
      : "unreadable rows";
    if (name || !span) {
      join(name || "", member);
      continue;
    }
    if (span.lowMHz > (bands.at(-1)?.band.highMHz ?? 0) * BAND_GAP)
      bands.push({ name: "", band: { ...span }, members: [] });
    const radio = bands.at(-1) as (typeof bands)[number];
    radio.band.highMHz = Math.max(radio.band.highMHz, span.highMHz);
    radio.members.push(member);
    radio.name = spanText(radio.band);
  }
  return [...radios.values(), ...bands];
}

/** Whether a row is one of a radio's. */
export function holdsRow({ members }: Radio, { transmitter, technology, scope, span }: Entry): boolean {
  return members.some((member) => {
    if (transmitter !== undefined || member.radio !== undefined) return keyOf(transmitter) === keyOf(member.radio);
    if (technology || member.technology) return technology === member.technology;
    return span && member.span ? member.isNamed === scope.isNamed && overlap(span, member.span) : span === member.span;
  });
}
