// Words that say that a figure is something else. Each explains only the units that such a thing has.
import { holdsFigures } from "../meaning.ts";
import { words } from "../pattern.ts";
import { scopeIn } from "../scope.ts";
import type { Tag } from "../vocabulary.ts";
import { type Excuse, type FigureInContext, measureOf } from "./excuse.ts";

const ANY = "frequency watts dbm ratio gain length percent field density sar bare";

const [OF_RECEIVER, AT_RECEIVER] = ["a receiver's figure", "a receiver's level"];

/** What it is, the measures that it has, its words, and whether it yields to a word that speaks of transmitting. */
const TABLE: [what: string, measures: string, spellings: string, yields?: true][] = [
  [OF_RECEIVER, ANY, "receivers?|receive|receiving|rx|gps|gnss|glonass|galileo|beidou|lna|接收", true],
  [AT_RECEIVER, "dbm watts ratio bare field", "sensitivity|rssi|rsrp|noise|snr|灵敏度"],
  ["what a receiver withstands", "dbm watts ratio bare field", "input level|max\\w*\\.? input|blocking"],
  ["a power supply's figure", "watts frequency percent bare", "consum\\w+|draws?|dissipat\\w+|efficiency|功耗|消費"],
  [
    "a power supply's figure",
    "watts frequency percent bare",
    "suppl(?:y|ies)|psu|adapt[eo]rs?|batter(?:y|ies)|charg(?:er|ing|e)|powered|mains|poe|usb|solar|input power|power input|rating|[0-9.]+ ?v(?: ?[ad]c)?(?!/)|[ad]c ?[0-9.]+ ?v|voltage|netzteil|voeding|alimentation|电源|電源",
    true,
  ],
  [
    "no radio's power",
    "watts frequency ratio percent bare",
    "(?:loud)?speakers?|audio|sound|buzzer|volume|motor|heater|lamp|leds?|laser|display|load|fan",
    true,
  ],
  [
    "an instrument's figure",
    ANY,
    "power (?:sensor|meter)|sensor(?:'s)? (?:\\w+ )?range|analy[sz]er|generator|attenuator|pre-?amp\\w*|probe|instrument|calibrat\\w+|horn|bi-?log|log-periodic|loop antenna|coupler",
    true,
  ],
  [
    "an uncertainty",
    "ratio percent frequency length bare",
    "uncertaint(?:y|ies)|(?<!power )accuracy|confidence|coverage|stability|error|drift|不确定度",
  ],
  [
    "an antenna's match or isolation",
    "ratio percent bare gain",
    "return loss|s11|s21|v?swr|isolation|front[ -]to[ -]back|axial|rejection|suppression|side ?lobe|dynamic range|link budget|path loss",
  ],
  [
    "part of the measurement",
    "ratio bare",
    "antenna factor|(?:test|measur\\w+) (?:cable|set-?up)|corr(?:ection|\\.)? factor|(?<!power )offset|scaling|(?<!add (?:\\w+ ){0,2})margin|headroom|down|bandwidth|bw",
  ],
  [
    "an unwanted emission",
    ANY,
    "spurious|harmonics?|band[ -]?edge|out[ -]of[ -]band|spectral|p?psd|immunity|line conducted",
  ],
  ["a margin", "dbm watts", "margin"],
  [
    "no transmitting frequency",
    "frequency bare percent",
    "bandwidths?|o?bw|[rv]bw|span|spacing|step|(?:channel|ch|frequency) separation|deviation|crystal|xtal|oscillator|clock|cpu|processor|sampl\\w+ rate|offset|width",
  ],
  [
    "no separation from the body",
    "length bare",
    "between (?:the |two |both )*(?:antennas|transmitters|radios)(?! and| &)|ant(?:enna)?[ -]to[ -]ant(?:enna)?|(?:to|from) (?:the |any |an )?(?:other|another|adjacent|co-?located|wwan|wlan|wi-?fi|bt|lte|main|aux) (?:antenna|transmitter)s?|antennas are|(?:to|from|above) (?:the |an? )?(?:access point|router|base station|gateway|floor|ceiling|walls?)|(?:communication|read(?:ing)?|transmission|detection|link|sensing|radio|wireless) (?:distance|range)|wavelength|λ|lambda|(?:near|far)[ -]field (?:distance|boundary|region)",
  ],
  [
    "a size",
    "length unknown",
    "length|long|width|wide|depth|height|size[sd]?|dimensions?|thick(?:ness)?|diameter|measures|cables?|table|turntable|mast|altitude|range|chamber|site|sensors?|driver|screen|display|jack|尺寸|寸法",
    true,
  ],
  [
    "a condition of the test",
    "percent unknown",
    "humidity|rh|temp(?:erature)?|pressure|weight|weighs|angle|azimuth|湿度|温度",
  ],
  [
    "a counter or a date",
    "unknown",
    "^no\\.?$|^nr\\.?$|^#$|^item$|^id$|^row$|^s/n$|serial|date|year|time|price|cost|qty|quantity|revision|rev|version|page|number|rate|[km]bps|mcs|sf|rb|current|tel|fax|phone|序号",
  ],
];

const CIRCUMSTANCE = words(
  "(?:on|when|while|under|using|via|with|after|except|than|near) (?:[a-z0-9-]+ ){0,2}[a-z0-9-]+",
  "g",
);
const WEAK = words("usb|powered|rating|display|load", "g");
const OURS: Record<string, Tag[]> = {
  length: ["people", "distance"],
  other: ["transmits", "eirp", "erp", "conducted", "tuneUp", "measured", "reading"],
};

const isOurs = ({ unit, tags, plain }: FigureInContext) =>
  (OURS[unit?.kind ?? ""] ?? OURS.other)?.some((tag) => tags.has(tag)) === true ||
  (unit?.symbol === "dBm" && plain.includes("output")) ||
  (unit?.kind === "gain" && scopeIn(plain).technologies.length > 0);

export const BY_WORDS = TABLE.map(([why, measures, spellings, yields]): Excuse => {
  const pattern = words(spellings);
  return {
    id: why.replace(/^an? |'s/g, "").replaceAll(" ", "-"),
    why,
    match(figure) {
      const { unit, plain, meaning, setting } = figure;
      const fits =
        measures.includes(measureOf(figure)) || (!unit && !holdsFigures(meaning) && measures.includes("unknown"));
      if (!fits || (yields && isOurs(figure)) || setting === "record" || setting === "working") return undefined;
      const subject = plain.replace(CIRCUMSTANCE, " ").replace(WEAK, unit?.symbol === "mW" ? " " : "$&");
      return pattern.exec(yields ? subject : plain)?.[0];
    },
    examples: [],
    never: [],
  };
});

/** No receiver takes in a milliwatt, so a power of that size near the word is something else. */
export const isBelied = ({ why }: Excuse, { unit, values }: FigureInContext): boolean =>
  (why === OF_RECEIVER || why === AT_RECEIVER) &&
  unit?.kind === "power" &&
  values.length === 1 &&
  unit.toBase(values[0] ?? 0) >= 1;

const RECEIVER = words(TABLE[0]?.[2] ?? "");
export const namesReceiver = (folded: string): boolean => RECEIVER.test(folded);
