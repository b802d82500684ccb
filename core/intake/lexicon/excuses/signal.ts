import { byWords } from "./by-words.ts";
import { type Excuse, sizeOf } from "./excuse.ts";

export const SIGNAL = byWords({
  id: "signal",
  why: "no transmitting frequency",
  measures: ["frequency", "bare", "percent"],
  names: [
    "(?:channel |occupied |signal )?(?:bandwidths?|width|spacing|step|raster)|o?bw|[rv]bw|span|(?:channel|ch|frequency) separation|deviation",
    "crystals?|xtal|t?cxo|oscillators?|clock|cpu|processor|memory|sampl\\w+ rate|frequency offset",
  ],
  only: ({ unit, plain }) => unit?.kind !== "percent" || /bandwidth|obw/.test(plain),
  examples: ["Channel spacing: 2 MHz", "It has a 40 MHz crystal."],
  never: ["The upper deviation of the power is 30 %."],
});

const WIDTHS_MHZ = [1.4, 3, 5, 10, 15, 20, 40, 80, 160, 320];
/** In hertz, these are between channels. */
const SPACING = /^(?:(?:ch|chan|carrier|freq|hop\w*)\.? )?(?:separation|sep|gap|interval)\.?$/;

export const CHANNEL_WIDTH: Excuse = {
  id: "channel-width",
  why: "a channel's width or spacing",
  match(figure) {
    const { setting, unit, plain, before, after } = figure;
    if (setting === "label" && unit?.kind === "frequency" && SPACING.test(plain)) return plain;
    if (unit?.kind === "ratio") return /^ (?:bandwidth|bw|down)/.exec(after)?.[0].trim();
    const isWidth = unit?.symbol === "MHz" && WIDTHS_MHZ.includes(sizeOf(figure) ?? 0);
    return isWidth ? /802\.11\w*|\b11(?:n|a[cx]|be)\b|wi-?fi|wlan|lte|\b(?:v?ht|he)\b/.exec(before)?.[0] : undefined;
  },
  examples: ["Setting 2 (802.11n 40 MHz)", "The 6 dB bandwidth was wide enough.", "Separation (kHz),12.5"],
  never: ["802.11n, 2437 MHz"],
};
