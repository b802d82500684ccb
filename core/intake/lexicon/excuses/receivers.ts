// What is received, and what is sent without being wanted.
import { words } from "../pattern.ts";
import { byWords } from "./by-words.ts";
import { type FigureInContext, sizeOf } from "./excuse.ts";

const RECEIVERS = "receivers?|receive|receiving|rx|gps|gnss|glonass|galileo|beidou|lna|接收";
const NAMES_RECEIVER = words(RECEIVERS);
export const namesReceiver = (folded: string): boolean => NAMES_RECEIVER.test(folded);

/** No receiver is sensitive to a milliwatt, and no unwanted emission comes near one. */
const isFaint = (figure: FigureInContext) => figure.unit?.kind !== "power" || (sizeOf(figure) ?? 0) < 1;

export const RECEIVER = byWords({
  id: "receiver",
  why: "a receiver's figure",
  measures: ["frequency", "watts", "dbm", "ratio", "gain", "percent", "field", "bare"],
  names: [
    "sensitivity|rssi|rsrp|snr|noise(?: figure| floor)?|selectivity|灵敏度|(?:packet|bit|frame) error rate",
    "(?:lna|rx|receiver?|receiving|gps|gnss)(?: (?:active|patch|antenna))*(?: has [\\d.]+ db of)? gain",
    "(?:rx|receiver?|receiving) duty(?: cycle| factor)?",
  ],
  near: RECEIVERS,
  titles: RECEIVERS,
  only: isFaint,
  examples: ["Sensitivity: -96 dBm", "GPS antenna gain: 16 dBi", "The receive LNA has 18 dB of gain."],
  never: ["Rx: 14 dBm", "The receiver and the transmitter share a patch of 11 dBi."],
});

export const RECEIVER_INPUT = byWords({
  id: "receiver-input",
  why: "what a receiver withstands",
  measures: ["dbm", "watts", "ratio", "field", "bare"],
  names: [
    "(?:max\\w*\\.? )?(?:rf )?input (?:signal )?level|(?:rx|receiver?) (?:rf )?input(?: power)?|max\\w*\\.? (?:rf )?input(?! power)",
    "(?:survives|withstands|tolerates)(?: an input)?|damage level|blocking(?: level)?|interferer|iip3",
  ],
  examples: ["The maximum input level without damage is +10 dBm."],
  never: ["Max input power to antenna (dBm),20", "The input level at the antenna is 20 dBm."],
});

export const UNWANTED_EMISSION = byWords({
  id: "unwanted-emission",
  why: "an unwanted emission",
  measures: ["frequency", "watts", "dbm", "ratio", "field", "length", "percent", "bare"],
  names:
    "spurious(?: emissions?)?|harmonics?|band[ -]?edges?|out[ -]of[ -]band|line conducted|intermodulation|aclr|acpr?",
  near: "(?:radiated |conducted )?emissions?(?! (?:class|designator|type))|quasi-?peak|qp|lisn|unwanted|dbc|dbuv(?! ?/)",
  only: isFaint,
  examples: ["The strongest harmonic was -48 dBm.", "Spurious emissions were 15 dB under the limit."],
  never: ["Band edge: 14 dBm", "To use the band-edge margin the power was raised by 6 dB."],
});

export const IMMUNITY = byWords({
  id: "immunity",
  why: "what the product is made to withstand",
  measures: ["frequency", "watts", "field", "length", "percent", "ratio", "bare"],
  near: "(?:radiated |conducted |rf )?immunity|susceptibility|withst(?:ood|ands?)|esd|61000-4\\S*|\\d+ ?% am",
  titles: "immunity",
  examples: ["Immunity was tested at 10 V/m."],
  never: ["For immunity the link was raised to 1 W."],
});
