// Watts that are no radio's.
import { byWords } from "./by-words.ts";
import { sizeOf, wordsAround } from "./excuse.ts";

const VOLTS = "[\\d.,]+ ?v(?: ?[ad]c)?(?![/a-z])";

const BEHIND_VOLTS = new RegExp(`(?:powered|suppl|rating).*${VOLTS}[ ,/]+$`);

export const CONSUMPTION = byWords({
  id: "consumption",
  why: "what the product draws from its supply",
  measures: ["watts", "percent", "bare"],
  names: [
    "(?:power )?(?:consum(?:ption|es?|ed)|dissipat\\w+)(?: (?:in|during|when|while|at) [a-z ]{1,24}?(?= is|:| of))?|draws?(?: from (?:the )?\\w+)?|drawn",
    "(?:[ad]c|mains|supply|poe|usb|charging|heater|motor) (?:input )?(?:power|input|rating)|leistungsaufnahme|功耗|消費",
  ],
  examples: ["Power consumption when transmitting: 3.5 W", "The board draws 900 mW."],
  never: ["Consumption rises because the radio then puts out 2 W."],
});

export const SUPPLY = byWords({
  id: "supply",
  why: "a power supply's figure",
  measures: ["watts", "frequency", "percent", "bare"],
  names: `(?:power )?(?:suppl(?:y|ies)(?: unit| input| output)?|adapt[eo]rs?)|psu|chargers?|injector|(?:solar|pv) panel|${VOLTS}[ ,/]+[\\d.,]+ ?m?a`,
  near: [
    `power(?: source| rating| input)?[ :,]+(?=[ad]c|poe|usb|${VOLTS})|input power|power (?:input|source|over ethernet)|(?:[ad]c|usb|adapt[eo]r|charger|supply) output`,
    `batter(?:y|ies)|cells?|charg(?:ing|e)|powered|mains|poe|usb|solar|ups|inverter|regulator|converter|transformer|fused?|surge|standby|idle|sleep|rating|voltage|efficien\\w+|${VOLTS}|[ad]c ?[\\d.]+ ?v`,
    "netzteil|voeding|alimentation|电源|電源",
  ],
  titles:
    "suppl(?:y|ies)|electrical|batter(?:y|ies)|mains|support(?:ing)? (?:equipment|units?|devices?)|peripherals?|auxiliary",
  // Few supplies are rated in milliwatts, and most small radios are.
  only: (figure) => figure.unit?.symbol !== "mW" || (sizeOf(figure) ?? 0) < 1 || BEHIND_VOLTS.test(figure.before),
  examples: [
    "The transmitter is powered by a 12 W adapter.",
    'Rating,"12 V, 2 A, 24 W"',
    "The battery was at 85 % of its voltage.",
  ],
  never: ["On the mains adapter it is allowed 2 W.", "Battery version: maximum power 1 W", "USB: 200 mW"],
});

export const OTHER_LOAD = byWords({
  id: "other-load",
  why: "no radio's power",
  measures: ["watts", "frequency", "ratio", "percent", "bare"],
  names: [
    "(?:audio|sound|headphone|(?:loud)?speaker|optical|laser|light|acoustic)(?: (?:output|power|amplifier|pressure|level))+",
    "(?:leds?|pwm|backlight|buzzer)(?: [a-z]+){0,4} duty(?: cycle)?|(?:loud)?speakers?|buzzer|siren|motor|heater|lamp|leds?|laser|fan|pump|backlight|resistor|(?:max(?:imum|\\.)?|rated|resistive|total) load",
  ],
  near: "audio|sound|noise level|volume|microphone|headphones?|display|brightness|lighting|heating|db ?\\(?a|spl|(?:4|8|16|32) ?(?:ohms?|ω)",
  // The product itself may be a speaker or a microphone, and its radio has milliwatts.
  only: (figure) =>
    figure.unit?.symbol !== "mW" ||
    figure.setting === "label" ||
    /ohm|ω|audio|headphone|optical|laser|\bleds?\b/.test(wordsAround(figure)),
  examples: ["Speaker: 3 W", "The audio amplifier delivers 30 mW into 32 ohms."],
  never: ["When the speaker plays, the radio sends 100 mW.", "The microphone averages 18 mW."],
});
