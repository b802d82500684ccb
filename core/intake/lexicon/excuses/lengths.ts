// Lengths that are no separation from the body.
import { words } from "../pattern.ts";
import { byWords } from "./by-words.ts";
import { type Excuse, sizeOf, wordsAround } from "./excuse.ts";
import { insists } from "./guard.ts";

const RADIOS = "other|another|adjacent|co-?located|wwan|wlan|wi-?fi|bt|lte|main|aux";
const THINGS =
  "access point|router|base station|gateway|floor|ground|ceiling|walls?|vents?|cabinet|lisn|(?:\\w+ )?(?:ground|reference|coupling) plane|(?:measuring|receiv\\w+|test) antenna|(?:open )?flames?|heat\\w*|metal\\w*";

export const OTHER_DISTANCE = byWords({
  id: "other-distance",
  why: "no separation from the body",
  measures: ["length", "bare"],
  names: [
    "(?:(?:distance|separation|spacing|gap) )?(?:between (?:the |two |both )*(?:antennas|transmitters|radios)(?! and| &)|ant(?:enna)?[ -]to[ -]ant(?:enna)?(?: distance| separation| spacing)?)|antennas are",
    `(?:away )?(?:to|from) (?:the |any |an )?(?:${RADIOS}) (?:antenna|transmitter)s?|(?:to|from|above|between) (?:the |an? |any )?(?:${THINGS})`,
    "(?:communication|read(?:ing)?|transmission|detection|link|sensing|radio|wireless) (?:distance|range)|wavelength|λ|lambda|(?:near|far)[ -]field (?:distance|boundary|region)",
    "db ?\\(?(?:a|spl)\\)? at",
  ],
  examples: [
    "The distance between the antennas is 30 mm.",
    "Read range: 4 cm",
    "It stood 10 cm from the ground plane.",
  ],
  never: ["The distance between the antennas and the user is 5 mm."],
});

export const DIMENSIONS: Excuse = {
  id: "dimensions",
  why: "a size",
  match: ({ unit, before, after }) =>
    unit?.kind === "length"
      ? (/\d ?(?:[cm]?m|in|")? ?(?:\(\w\) ?)?[x×*] ?\w?$/.exec(before) ??
          /^ ?(?:\(\w\) ?)?[x×*] ?\w?\d/.exec(after))?.[0]
      : undefined,
  examples: ["The hand-held unit is 90 x 60 x 18 mm."],
  never: ["Its clip leaves 4 mm to the body."],
};

const SIZES = [
  "length|long|width|wide|depth|deep|height|high|tall|size[sd]?|dimensions?|thick(?:ness)?|diameter|measures|radius|pitch|recess\\w*|cent(?:er|re)s|amplitude|尺寸|寸法",
  "cables?|leads?|cords?|wires?|table|turntable|mast|altitude|range|chamber|site|sensors?|(?:speaker|dynamic) driver|screen|display|jack|plug|connector|probe|traces?|boards?|pcb|copper",
  "holes?|screws?|bolts?|threads?|rails?|characters?|labels?|font|cartons?|packag\\w+|box|drops?|dropped|vibration|phantom shell|liquid|lens|wheels?|pipes?|paper",
];

export const SIZE = byWords({
  id: "size",
  why: "a size",
  measures: ["length", "unknown"],
  near: SIZES,
  titles:
    "size|dimensions?|mechanical|physical|packag\\w+|packing|labell?\\w*|cabl\\w+|support(?:ing)? (?:equipment|units?|devices?)|peripherals?|accessories|facilit\\w+|ventilation",
  examples: ["The whip is 12 cm long.", "Four 5 mm mounting holes are provided."],
  never: ["The pad is 12 mm thick.", "The table puts the antenna 10 cm from a customer."],
});

const OF_SAFETY = words(
  "expos\\w+|safe\\w*|separat\\w+|mpe|sar|compl(?:y|ies|iance|iant)|keep\\w*|kept|maintain\\w*|at least|min(?:imum)?|evaluat\\w+|density|cm2|exclusion|restrict\\w+|fenc\\w+|access\\w*|antennas?|^[dr]$",
);
const METRE_MM = 1000;

export const REACH: Excuse = {
  id: "reach",
  why: "a metre or more, and nothing speaks of people or safety",
  match(figure) {
    const { unit, setting, meaning, tags, text, values } = figure;
    const around = wordsAround(figure);
    const isOwnLine = setting === "label" && (values.length !== 1 || /^(?:test )?dist\w*\.?$/.test(around));
    if (unit?.kind !== "length" || isOwnLine || (meaning && meaning !== "distance") || tags.has("field"))
      return undefined;
    const isFar = (sizeOf(figure) ?? 0) >= METRE_MM && !/\bto [\d.]+ [cm]m/.test(text);
    return isFar && !insists(figure, around) && !OF_SAFETY.test(around) ? text || around : undefined;
  },
  examples: ["Working distance,40 m", "It works at 120 m outside."],
  never: ["People stay 2 m away.", "Separation distance: 2 m"],
};
