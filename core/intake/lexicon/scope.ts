// What a text is about: which radio, band and position.
import { isCommonMHz, SIX_GHZ_MHZ } from "../../quantities/bands.ts";
import { parseFigure } from "../../quantities/figure.ts";
import { figuresIn, type Mention, plainly } from "../../quantities/mentions.ts";
import type { Span } from "../../quantities/radio.ts";
import { remembered } from "../remembered.ts";
import { BAND_NAMES, CELLULAR_BANDS, channelMHz, spansOf, TECHNOLOGY_TABLE, WHOLE_BANDS } from "./bands.ts";
import { words } from "./pattern.ts";

export interface Technology {
  id: string;
  /** The technologies of one radio are alternatives. */
  radio: string;
  bands: readonly Span[];
}

/** An empty list leaves that part open. */
export interface Scope {
  technologies: readonly Technology[];
  bands: readonly Span[];
  /** A side of the device, or a part of the body. */
  position?: string;
}

const ANYWHERE: Scope = { technologies: [], bands: [] };

const TECHNOLOGIES = TECHNOLOGY_TABLE.map(([id, radio, spellings, bands]) => ({
  technology: { id, radio, bands: spansOf(bands) },
  pattern: words(spellings, "g"),
}));
const BANDS = BAND_NAMES.map(([spellings, bands]) => ({ bands: spansOf(bands), pattern: words(spellings, "g") }));
const WHOLE = WHOLE_BANDS.map(([spellings, bands]) => ({
  bands: spansOf(bands),
  pattern: new RegExp(`^(?:${spellings})(?: band)?$`),
}));
const POSITION = words(
  "(?:edge|side|position) ?[1-6a-d](?![\\d.])|top|bottom|left|right|front|back|rear|side|tip|head|body|hand|limb|extremity",
);
const NUMBERED_BAND =
  /(?<![a-z])(?:bands?|b|n|fdd|tdd)[ -]?((?:\d{1,2}(?![\d.])|[iv]+\b)(?: ?[/,&] ?[bn]?\d{1,2}(?![\d.]))*)|(?<![\d.-])(850|900|1[789]00|2100)(?![\d.]| ?[-~] ?\d)/g;
const CHANNEL = /(?<![a-z])ch(?:annel)?[ .#]*(\d{1,3})(?![\d.])/;
/** `802.11b/g/n` names three. */
const VARIANTS = /(?<=802\.11 ?(?:[a-z]{1,2} ?[/,] ?)+)(?=(?:[abgn]|a[cx]|be)(?![a-z]))/g;

export const spanOf = ({ text, unit }: Pick<Mention, "text" | "unit">): Span | undefined => {
  const figure = unit?.kind === "frequency" ? parseFigure(text) : undefined;
  const ends = figure ? [figure, figure.end ?? figure].map((end) => (end.unit ?? unit)?.toBase(end.value) ?? 0) : [];
  return figure && { lowMHz: Math.min(...ends), highMHz: Math.max(...ends) };
};

/** "4.9 GHz" names all that begins so. */
function bandOf(mention: Mention): Span | undefined {
  const span = spanOf(mention);
  const isRound = mention.unit?.symbol === "GHz" && mention.step === 0.1;
  return span && isRound ? { lowMHz: span.lowMHz, highMHz: span.highMHz + 99 } : span;
}

/** Takes what the patterns match out of the text, so that a longer name hides the shorter ones in it. */
function taken<Entry extends { pattern: RegExp }>(text: string, entries: Entry[]): [Entry[], string] {
  const found: Entry[] = [];
  for (const entry of entries) {
    const rest = text.replace(entry.pattern, " ; ");
    if (rest !== text) found.push(entry);
    text = rest;
  }
  return [found, text];
}

function read(text: string): Scope & { rest: string } {
  const plain = plainly(text)
    .replace(VARIANTS, "802.11")
    .replace(/(?<=802\.11) /g, "");
  const [named, unbanded] = taken(plain, BANDS);
  const [found] = taken(plain, TECHNOLOGIES);
  const technologies = found.map(({ technology }) => technology);
  const radios = new Set(technologies.map(({ radio }) => radio));
  let bands = named.flatMap((one) => one.bands);
  const ranges = figuresIn(unbanded).flatMap((mention) => bandOf(mention) ?? []);
  bands.push(...ranges.filter(({ lowMHz, highMHz }) => isCommonMHz(lowMHz) || isCommonMHz(highMHz)));
  if (radios.has("Cellular") || radios.has("NR")) {
    const numbers = [...unbanded.matchAll(NUMBERED_BAND)].flatMap(([, list, name]) =>
      (list ?? name ?? "").split(/[/,& bn]+/),
    );
    const uplinks = numbers.flatMap((number) => CELLULAR_BANDS.get(number) ?? []);
    // Beside these alone, "5G" is a generation.
    if (uplinks.length > 0 || (radios.size === 1 && ranges.length === 0)) bands = uplinks;
  }
  const channel = radios.has("Wi-Fi") && ranges.length === 0 && CHANNEL.exec(plain)?.[1];
  const centreMHz =
    channel &&
    channelMHz(
      Number(channel),
      bands.some(({ lowMHz }) => lowMHz >= SIX_GHZ_MHZ),
    );
  if (centreMHz) bands = [{ lowMHz: centreMHz, highMHz: centreMHz }];
  const position = POSITION.exec(plain)?.[0];
  const rest = taken(unbanded, TECHNOLOGIES)[1].split(POSITION).join(" ");
  return { technologies, bands, position, rest };
}

const readings = remembered(read);

export const scopeIn = (text: string): Scope => (text ? readings(text.slice(0, 300)) : ANYWHERE);

/** Folded text without the names of technologies, bands and positions. */
export const withoutScope = (text: string): string => readings(text.slice(0, 300)).rest;

export const namesRadio = ({ technologies, bands }: Scope): boolean => technologies.length + bands.length > 0;

/** The band of which a cell holds the name, as `5 GHz`. */
export const wholeBandIn = (text: string): readonly Span[] | undefined =>
  WHOLE.find(({ pattern }) => pattern.test(plainly(text)))?.bands;

/** Where a scope may transmit: its own bands, or else those of its technologies. A variant narrows plain "Wi-Fi". */
export function bandsOf({ technologies, bands }: Scope): readonly Span[] {
  if (bands.length > 0) return bands;
  const isVague = ({ id, radio }: Technology) =>
    (id === "wlan" || id === "cellular") && technologies.some((other) => other.radio === radio && other.id !== id);
  return technologies.filter((one) => !isVague(one)).flatMap((one) => one.bands);
}
