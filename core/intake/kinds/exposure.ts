// The signs of exposure reports and SAR reports, and of the passages in which exposure is evaluated.
import { ENOUGH, type Signs, sign } from "./sign.ts";

export const SUBJECT = sign(
  2,
  [
    "(?:rf|radio[ -]?frequency\\)?|radiation|human|permissible|field|emf?|em field) (?:\\(rf\\) )?(?:exposures?|hazards?)|rf safety",
    "^[\\d. ]*exposure(?! to|-based)|exposure (?:to (?:rf|radio|em|electromag)\\w*|evaluation|assessment|calculations?|analysis|report|exhibit|limits?|compliance)",
    "mpe|emf|sar(?! adc)|specific absorption|health (?:test |assessment )?report",
    "exposition|exposici[oó]n|exposi[cç][aã]o|esposizione|blootstelling|exponering|ekspozycj\\w*|personenschutz|облучени|воздействи[ея] (?:рч|радио|электромаг)",
    "暴露|曝露|ばく露|电磁辐射|電磁輻射|電波防護|比吸收|比吸収|노출|인체 ?보호",
  ],
  [
    "RF Exposure Evaluation",
    "5.2 Exposure",
    "HEALTH TEST REPORT",
    "MPE calculation",
    "Bewertung der HF-Exposition",
    "射频暴露评估报告",
  ],
  ["Two 12-bit SAR ADCs", "Ozone exposure", "Exposure to excessive sound pressure"],
);

export const RULE = sign(
  2,
  "1\\.13(?:07|10)|2\\.109[13]|447498|rss[ -]?102|62311|62479|5066[345]|50385|50364|50566|1999/519|safety code 6|rps s-1|c95\\.1|oet (?:bulletin )?65",
  ["47 CFR 2.1091", "EN62479:2010", "RSS-102 Issue 6"],
  ["EN 62368-1", "47 CFR 15.247"],
);

/** Only one who works exposure out writes these. A manual's warning and a grant's note have none. */
export const METHOD = sign(
  ENOUGH,
  [
    "[mu]?w ?/ ?c?m ?\\^?2|4 ?[*·×x]? ?(?:π|pi) ?[*·×x]? ?[rd]|√ ?[(\\[]?f|sqrt ?\\(f",
    "(?:sar|test|power) exclusion|(?:exclusion|exemption) (?:power )?(?:thresholds?|limits?|levels?)|(?:sar|mpe)[ -]based|p ?_?th",
    "(?:exempt\\w*|excluded) from (?:\\w+ ){0,3}(?:sar|evaluation)|sar (?:\\w+ ){0,2}(?:is )?not (?:required|necessary)",
    "(?:(?<!creepage |clearance )distance|separation|sar)[\\w .-]{0,12}[(\\[](?:[cm]m|w/kg)[)\\]]",
  ],
  [
    "Power density (mW/cm²)",
    "S = PG / 4πR²",
    "The SAR test exclusion threshold is 3.0",
    "So a SAR test is not required",
    "It is exempt from routine evaluation",
    "Separation distance (mm)",
  ],
  [
    "Power spectral density (dBm/3kHz)",
    "Keep a separation distance of 20 cm from your body.",
    "This device complies with licence-exempt RSS standards.",
    "The highest reported SAR is 1.1 W/kg.",
    "Antenna height (cm)",
    "Creepage distance (mm)",
  ],
);

/** It says that exposure was evaluated, or holds a power against another. */
export const EVALUATION = sign(
  0,
  "(?:exposure|mpe|emf|sar) (?:evaluation|assessment|calculations?|analysis)$|(?:mw|dbm)\\b.{0,60}(?:below|less than|under|<|≤).{0,40}\\d ?mw",
  ["RF exposure assessment", "Its 4 mW is below the 20 mW of EN 62479."],
  ["RF exposure statement", "The host needs an exposure evaluation of its own.", "Output power: < 100 mW"],
);

export const ELSEWHERE = sign(
  0,
  [
    "(?:see|refers? to|referred to|(?:given|found|covered|addressed|reported|documented|provided|presented|evaluated|assessed) (?:in|by|under))[^.\\n]{0,60} (?<!this (?:test )?)(?:report|exhibit|document|filing)",
    "separate (?:[\\w-]+ ){0,4}(?:report|exhibit|document)|(?:reported|evaluated|assessed|filed|issued|submitted) separately|not (?:part of|covered (?:by|in)|within the scope)",
  ],
  [
    "Please refer to the RF exposure report no. 24-118.",
    "The MPE calculation is given in a separate exhibit.",
    "Exposure is not part of this report.",
  ],
  ["The results are given in this report.", "See the table below."],
);

/** A power or a field, or the unit of a column of them. */
export const POWER = sign(
  0,
  "dbm|dbw|[mu]w(?! ?/ ?[a-z])|milliwatts?|дбм|мвт|毫瓦|\\d ?(?:w|watts?)(?! ?/)|[(\\[](?:w|watts?)[)\\]]|dbuv ?/ ?m|[va]/m",
  ["Tune-up power (dBm)", "It sends 2.5mW.", "Output: 0.1 W", "(2 mW / 5 mm)", "92 dBµV/m at 3 m"],
  ["1.6 W/kg", "1 mW/cm²", "Antenna gain: 2 dBi"],
);

/** Something that a reader could take for a radio's figure, once told what it means. */
export const RADIO = sign(
  0,
  "[mg]hz|[мг]гц|db[mi]?|frequency|(?:output|tx|transmit|conducted|rf) power|e\\.?i?\\.?r\\.?p",
  ["2402 MHz", "Output power"],
  ["Power of attorney"],
);

/** Words that show a text to be legible. A PDF's fonts may turn a report into nonsense. */
export const LEGIBLE = sign(
  0,
  "the|and|for|with|this|that|our|you|are|und|les|pour|para|的|の",
  ["Thanks for the samples."],
  ["5) ([SRVXUH (YDOXDWLRQ"],
);

export const EXPOSURE_REPORT: Signs = {
  titles: [SUBJECT, RULE, METHOD].map((one) => ({ ...one, weight: ENOUGH })),
  contents: [SUBJECT, RULE],
};

export const SAR_REPORT: Signs = {
  titles: [
    sign(
      2,
      "(?:sar|specific absorption rate)\\)?(?: (?:test|measurement|evaluation|compliance))* report|sar measurements?",
      ["SAR Test Report", "Specific Absorption Rate (SAR) evaluation report"],
      ["SAR test exclusion report"],
    ),
  ],
  contents: [
    sign(
      2,
      "(?:measured|reported|scaled|highest|max(?:imum|\\.)?) (?:\\(?10? ?-?g\\)? )?sar[^\\n]{0,60}w/kg|sar[^\\n|]{0,12}[(\\[]w/kg",
      ["Measured SAR (W/kg)", "The highest reported 1-g SAR is 0.92 W/kg"],
      ["The SAR limit is 1.6 W/kg"],
    ),
    sign(1, "phantoms?", ["SAM twin phantom"]),
    sign(1, "(?:tissue|head|body)[ -](?:simulat\\w+|equivalent)|permittivity", ["Tissue simulating liquid"]),
    sign(1, "(?:zoom|area) scans?|dasy\\d*|e-field probe", ["Zoom scan 5x5x7"]),
    sign(1, "power drift|scaling factor|system (?:check|validation|verification)", ["Power drift (dB)"]),
  ],
};
