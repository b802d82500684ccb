import { keyOf } from "../../intake/index.ts";
import { BAND_GAP } from "../../quantities/bands.ts";
import { show } from "../../quantities/numbers.ts";
import type { Span } from "../../quantities/radio.ts";
import type { Member } from "./ledger.ts";

/** The members of one radio are alternatives: only one of them transmits at a time. */
export interface Radio {
  name: string;
  /** The band that stands for it, where the sheet names no radio. */
  band?: Span;
  members: Member[];
}

export const spanText = ({ lowMHz, highMHz }: Span): string =>
  `${show(lowMHz, 6)}${highMHz > lowMHz ? `–${show(highMHz, 6)}` : ""} MHz`;

/** A product's radios: as named, and for rows that name none, one for each band. */
export function radiosOf(members: Member[]): Radio[] {
  const radios = new Map<string, Radio>();
  const bands: (Radio & { band: Span })[] = [];
  const unnamed = (member: Member): member is Member & { span: Span } =>
    member.radio === undefined && member.span !== undefined;
  for (const member of members.filter((one) => !unnamed(one))) {
    const key = keyOf(member.radio);
    if (!radios.has(key)) radios.set(key, { name: member.radio ?? "unreadable rows", members: [] });
    radios.get(key)?.members.push(member);
  }
  for (const member of members.filter(unnamed).sort((a, b) => a.span.lowMHz - b.span.lowMHz)) {
    if (member.span.lowMHz > (bands.at(-1)?.band.highMHz ?? 0) * BAND_GAP)
      bands.push({ name: "", band: { ...member.span }, members: [] });
    const radio = bands.at(-1) as (typeof bands)[number];
    radio.band.highMHz = Math.max(radio.band.highMHz, member.span.highMHz);
    radio.members.push(member);
    radio.name = spanText(radio.band);
  }
  return [...radios.values(), ...bands];
}
