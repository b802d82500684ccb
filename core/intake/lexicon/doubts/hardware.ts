// What undoes a cable's loss, or a measured SAR.
import { affirms, both, type DoubtRule, says, strays } from "./rule.ts";

const CABLE =
  "cabl(?:es?|ing)|coax\\w*|feed(?:er|[ -]?line)s?|jumpers?|pigtails?|(?:antenna|extension|patch|test|long|the|whatever|any) leads?|attenuat(?:ors?|ion)|the loss|\\w*kabel\\w*|câbles?|cavo|cabo|кабел|电缆|電纜|线缆|馈线|ケーブル|케이블";
const SCAN = "sar|report|phantom|scan(?:s|ned)?|tested|measured|measurements?|results?|samples?|values";

export const HARDWARE: readonly DoubtRule[] = [
  {
    id: "less-cable",
    about: "cable-loss",
    match: affirms([
      `(?:shorter|short|other|another|different|any|own|alternative|better|thicker|low(?:er)?[ -]loss|without(?: the| an?y?)?) (?:\\S+ ){0,2}(?:${CABLE})|(?:lower|less|smaller) loss`,
      `(?:${CABLE}) (?:\\S+ ){0,6}(?:shorter|shortened|cut|trimmed|omitted|left out|also|separately|any length)|(?:cuts?|shortens?|trims?|omits?|discards?) (?:\\w+ ){0,2}(?:${CABLE})`,
      "antenna (?:\\w+ ){0,5}(?:directly|straight) (?:on|onto|to|into|at)|antenna (?:\\w+ ){0,3}(?:connected|attached|mounted) directly|direct[ -]mount\\w*|(?:directly|straight) (?:\\w+ )?(?:on|onto|into|to|with) the (?:\\S+ )?(?:radio|unit|connector|port|housing|antenna)|soldered to the antenna|(?:leaves?|left) out|(?:compensat\\w+|makes? up) for|k[uü]rzer\\w*|plus court|m[aá]s corto|pi[uù] corto|korter\\w*|короче|更短|较短|短い|짧은",
    ]),
    examples: [
      "A shorter cable may be used.",
      "The 30 cm jumper that is also approved drops just 0.4 dB.",
      "The antenna can be screwed straight onto the radio.",
    ],
    never: ["A shorter cable must not be used.", "No other cable is approved."],
  },
  {
    id: "cable-missing",
    about: "cable-loss",
    match: says([
      `(?:${CABLE}) (?:\\w+ ){0,2}(?:not|no longer) (?:supplied|included|provided|shipped|part of|specified|needed|required|fitted)`,
      `(?:${CABLE}) (?:\\S+ ){0,4}(?:belongs to|part of the (?:lab|test)\\w*|(?:is|was) the lab|(?:does not|doesn't) exist)`,
      `no (?:antenna |rf )?(?:${CABLE})(?! (?:loss|other|shorter))|(?:${CABLE}) (?:\\w+ ){0,3}by the (?:installer|customer|user)`,
    ]),
    examples: ["The cable is not supplied.", "The indoor kit has no feeder."],
    never: ["The cable is supplied with the antenna."],
  },
  {
    id: "cable-unconfirmed",
    about: "cable-loss",
    match: strays(CABLE, [
      "captive|built|crimped|moulded|molded|integral|soldered|bonded|sealed|supplied|ships?|shipped|comes|factory|minimum|at least|shortest|lowest|required|mandatory|no",
      "\\d ?db(?! ?/| per)|fed|connect\\w+|includ\\w+|subtract\\w+|deduct\\w+|account\\w*",
    ]),
    examples: ["The installer chooses the feeder.", "The cable loss is a typical figure."],
    never: ["The cable is permanently attached.", "Cable loss: 3 dB", "A USB cable can be ordered."],
  },
  {
    id: "other-sample",
    about: "measured-sar",
    ofTest: true,
    match: affirms([
      "(?<!identical )prototyp\\w*|prototipo|mock-?up|(?:(?:an|on) engineering|early|pre-?production) (?:sample|unit|build|board)s?|predecessor|sister|прототип|样机|試作|시제품",
      "(?:earlier|previous|older|old|former|different|another|similar|new|revised|thinner) (?:\\w+ )?(?:model|version|revision|design|antenna|housing|enclosure|firmware|hardware|board|product|variant|generation|layout)s?",
      "(?:antenna|housing|enclosure|layout|amplifier|firmware|design|power) (?:was|were|has|have|is now) (?:\\w+ ){0,3}(?:moved|relocated|redesigned|changed|replaced|raised|increased|retuned|modified|thinner)(?! and lowered| by the user)|since (?:then|the (?:\\w+ )?(?:test|scan|measurement))",
    ]),
    examples: [
      "The SAR was measured on a prototype.",
      "The antenna has since been relocated.",
      "The values are those of the previous model.",
    ],
    never: ["The SAR was measured on a production unit.", "EUT stage: identical prototype"],
  },
  {
    id: "other-use",
    about: "measured-sar",
    ofTest: true,
    match: both(
      says(SCAN),
      says([
        "(?:at|with|in) (?:an? |the )?(?:reduced|lower|low|half|minimum)[ -](?:\\w+ )?(?:power|output|setting)|(?:back-?off|power reduction) (?:\\w+ ){0,2}(?:active|on|enabled|engaged)|backed off|(?:flat|low|depleted|weak) battery",
        "(?:not|never) (?:been )?(?:tested|measured|scanned)(?!.*(?:because|since|as|per|kdb))|only (?:the )?(?:front|one|top) (?:\\w+ )?(?:was|were)|simulated|rather than measured|out of tolerance|preliminary|provisional|withdrawn|retracted|retest\\w*|expired|out of calibration|overdue|not (?:been |yet )?(?:scaled|repeated|representative)",
      ]),
    ),
    examples: ["The SAR was measured at reduced power.", "The back, which faces the body, was not scanned."],
    never: [
      "The SAR was measured at the highest power.",
      "The top edge was not tested, because it is far from the antenna.",
    ],
  },
  {
    id: "sar-unconfirmed",
    about: "measured-sar",
    match: strays(
      "(?:^|(?:the|these|this|its) )(?:measured |reported )?sar",
      "absor\\w+|measurements?|tested|tests?|scaled|reported|highest|max(?:imum)?|worst|below|within|compl\\w+|limits?|report|system|averaged|interpolat\\w+|calculated|distribution|evaluat\\w+|w/kg",
    ),
    examples: ["The SAR comes from a computer model.", "The SAR may be higher in use."],
    never: ["The SAR is scaled to the tune-up limit.", "The SAR probe can be moved in steps of 1 mm."],
  },
];
