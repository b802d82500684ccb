// The words that cells hold.
import { fold } from "../../quantities/fold.ts";
import type { Exposure, Population } from "../../quantities/radio.ts";
import { remembered } from "../remembered.ts";
import { words } from "./pattern.ts";

const ONE_GRAM = words("(?<![\\d.])1[ -]?g(?:ram)?");
const TEN_GRAM = words("(?<![\\d.])10[ -]?g(?:ram)?");
const HEAD = words("head|face|mouth|eyes?|ears?|cheek|neck|kopf|t[eê]te|hoofd|头部?|頭部?|머리");
const BODY = words(
  "body|torso|chest|waist|hip|belt|pocket|lap|trunk|hotspot|k[oö]rper|corps|cuerpo|lichaam|身体|躯干|人体|胴体|몸통",
);
const LIMBS =
  "extremit(?:y|ies|[aä]t\\w*|[eé]s?)|limbs?|(?:wrist|ankle)[ -]worn|worn on (?:the )?(?:wrist|ankle)|四肢|肢体|사지";
const LIMB = words(LIMBS);
const LIMB_PARTS =
  "(?<!(?:left|right)[ -])hands?(?![ -]?(?:held|free|side|edge))|wrists?|fingers?|forearms?|foot|feet|ankles?";
const LIMB_PART = words(LIMB_PARTS);
/** What a cell may say beside a limb and still name nothing else. */
const ONLY_LIMBS = words(
  `${LIMBS}|${LIMB_PARTS}|(?:hand[ -]?)?held|g|gram|sar|only|worn|use|exposure|and|or|on|the|left|right|top|bottom|front|back|rear|side|edge|mm|cm|general|public|population|(?:un)?controlled|occupational|workers?|w/kg`,
  "g",
);
const LIMB_ONLY = words(`(?:${LIMBS})(?: exposure| use)? only$`);
const IMPLANT = words("implant(?:s|ed|able)?|in-body|植入");
const DENIED = words(
  "(?:not|no|non|never|except|excluding)[ -](?:[a-z0-9-]+ ){0,4}?(?:extremit\\w+|limbs?|hands?|wrists?|ankles?|implant\\w*|10[ -]?g)|(?:does|do|is|are) not appl\\w+|(?:no|false)$",
);

export interface ExposureWords {
  /** Every condition that is named, the strictest first. */
  conditions: readonly Exposure[];
  /** The words contradict each other, as "10-g body" does. */
  conflict: boolean;
}

/** The exposure that a text names. Of a `cell`, a limb counts alone only if no other word stands beside it. */
export function exposureIn(text: string, where: "cell" | "words" = "cell"): ExposureWords | undefined {
  const folded = fold(text);
  if (DENIED.test(folded)) return undefined;
  if (IMPLANT.test(folded)) return { conditions: ["implant"], conflict: false };
  const [oneGram, tenGram] = [ONE_GRAM.test(folded), TEN_GRAM.test(folded)];
  const limb = LIMB.test(folded) || (where === "cell" && LIMB_PART.test(folded));
  const trunk = (["body", "head"] as const).filter((part) => (part === "body" ? BODY : HEAD).test(folded));
  const saysMore =
    where === "cell" && (limb || tenGram) && !LIMB_ONLY.test(folded) && /\p{L}/u.test(folded.replace(ONLY_LIMBS, ""));
  const near: Exposure[] = trunk.length > 0 ? trunk : oneGram || saysMore ? ["body", "head"] : [];
  const conditions = limb || tenGram ? [...near, "extremity" as const] : near;
  const conflict =
    (tenGram && !oneGram && !limb && trunk.length > 0) || (oneGram && !tenGram && limb && trunk.length === 0);
  return conditions.length > 0 ? { conditions, conflict } : undefined;
}

const GENERAL = words(
  "general|public|un-?controlled|non-?occupational|not (?:\\w+ ){0,2}(?:occupational|controlled)|consumers?|公众|一般",
);
const OCCUPATIONAL = words("occupational|(?<![a-z][ -])controlled|workers?|^professional$|职业|職業");

export function populationIn(text: string): Population | undefined {
  const folded = fold(text);
  return GENERAL.test(folded) ? "general" : OCCUPATIONAL.test(folded) ? "occupational" : undefined;
}

const YES = /^(?:yes|y|true|ja|oui|included|applied|是)$/;
const NO = /^(?:no|n|false|nein|nee|non|not (?:included|applied)|否)$/;
const WAIVED = words("(?:not|no) (?:\\w+ ){0,3}(?:required|needed|necessary)|not exceed\\w*|no sar|不需要");
const FAILS = words(
  "fail\\w*|ng|nok|^(?:\\S+ ){0,2}not(?! appl| test| eval)(?: \\S+){0,3}$|not (?:compl|pass|exempt|exclu|meet|met|satisf|accept|qualif)\\w*|non-?compl\\w+|non conforme|required|needed|exceed\\w*|^measure$|^test$|nicht|niet|afgekeurd|[✗✘]|不合格|不通过|不符合|不適合|부적합",
);
const PASSES = words(
  "pass\\w*|ok|compl(?:y|ies|ied|iant|iance)|compiles?|exempt\\w*|exclu\\w+|meets?|bestanden|conforme|voldoet|合格|通过|符合|適合|적합|[✓✔√]|^p$",
);

export const answerIn = (text: string): boolean | undefined =>
  YES.test(fold(text)) ? true : NO.test(fold(text)) ? false : undefined;

/** Whether a lab's verdict claims a pass. `asksForTest`: the heading is a question such as "SAR required?". */
export function claimsPass(text: string, asksForTest: boolean): boolean | undefined {
  // An empty box is a choice that was not taken.
  const folded = fold(text).replace(/[☐□] ?[a-z/]+/g, "");
  const answer = answerIn(folded);
  if (folded.length > 60 || answer !== undefined) return answer === undefined ? undefined : answer !== asksForTest;
  if (WAIVED.test(folded)) return true;
  if (/pass ?(?:\/|or| ) ?fail/.test(folded)) return undefined;
  return FAILS.test(folded) ? false : PASSES.test(folded) ? true : undefined;
}

/** The group of a radio that transmits alone, and that of one which transmits with every other. */
export const [SOLO, EVERY] = ["", "all"];
const SHORT_NAME = /^(?:(?:group|set|case|config\w*) ?)?(?:[a-z]?\d+|[a-z])$/i;

export const groupsIn = remembered((text): readonly string[] => {
  if (answerIn(text) === false || /^(?:stand-?alone|alone|single|none(?: [-(].*)?)$/.test(fold(text))) return [SOLO];
  if (/^(?:all|any|always|yes|y|true|是)(?![a-z])/.test(fold(text))) return [EVERY];
  return text.split(/[,;/、\n]/).flatMap((name) => {
    // "1 & 2" is two groups, and "WLAN + BT" the name of one.
    const parts = name.split(/[+&]| and /i).map((part) => part.trim());
    return (parts.every((part) => SHORT_NAME.test(part)) ? parts : [name.trim()]).filter(Boolean);
  });
});

const MIMO =
  /mimo|cdd|(?<![a-z\d.])(?:([2-8]) ?(?:tx(?! ?slot)|t[1-8]r|[x×] ?[1-8](?![\d.]| ?[cm]m)|(?:tx |transmit\w* )?(?:chains|antennas)))/g;

/** How many chains a text names, as `2x2` or `MIMO` does. */
export const chainsIn = remembered((text) => {
  const counts = [...fold(text).matchAll(MIMO)].map(([, count]) => Number(count ?? 2));
  return counts.length > 0 && !/gsm|gprs|slot|siso/i.test(text) ? Math.max(...counts) : undefined;
});

export const FOOTNOTE =
  /^(?:[*†※•]|\(?\d\)|\d\.? (?![km]bps|[kmg]hz)[a-z]{3}|(?:foot)?notes?(?![a-z])|remarks?(?![a-z])|nb(?![a-z-])|注|备注|備考)/;
export const SUMMARY =
  /^(?:(?:[\w-]+ ){0,3}(?:total|sum|summation|σ|∑)(?: .{0,40})?|combined|(?:max(?:imum)?|min(?:imum)?|average|mean|worst[ -]?case|highest|合计|最大值?)(?: (?:power|value|ratio))?)\.?:?$/;
export const PLACEHOLDER =
  /^(?:tb[dac]|t\.b\.[dac]\.?|\?+|x+|pending|todo|unknown|missing|error|#.*|see .{0,30}|not (?:yet )?\w+ed|n\.?[mt]\.?)$/;
export const TOUCHING = /^\s*(?:touch(?:ing)?|(?:direct )?contact)\s*$/i;
/** A label that tells one row of a radio from another, and names no other radio. */
export const NO_NAME = words(
  "low(?:est)?|mid(?:dle)?|high(?:est)?|[lmh]|ch(?:annel)?|[a-z]{0,3}[fp]sk|qam|ofdma?|dsss|cck|fhss|pi|π|mode|[km]bps|[km]hz|tx|max|worst|case|ant(?:enna)?|sf|mcs|[sm]i[sm]o|band",
  "g",
);

const UNIT_NAME = words("(?:module|radio|transmitter|link) ?#?(?:\\d|[a-d])(?![\\d.])");

/** Whether a title names one of several radios, as "Module 2" does. */
export const namesUnit = (text: string): boolean => UNIT_NAME.test(fold(text));

const CERTIFIES = words("certificat(?:e|ion)s?|attestation|declaration|verification");
const SIGNER = words(
  "(?:prepar|test|check|review|approv|authori[sz]|issu|sign|compil|supervis)ed by|sign(?:ature|atory|er)s?|reviewer|engineer|manager",
);

/** Whether a heading is that of the page on which a lab signs its report; and whether a text names one who signs. */
export const certifies = (heading: string): boolean => CERTIFIES.test(fold(heading));
export const speaksOfSigner = (text: string): boolean => SIGNER.test(fold(text));

export const headsLimits = (title: string): boolean =>
  /^[\d. ]*(?:(?:test|applicable|fcc) )?limits?[:.]?$/.test(fold(title));
