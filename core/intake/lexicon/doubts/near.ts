// What undoes a lesser distance: the gap is optional, smaller, or measured from elsewhere. Being worn is no doubt.
import { affirms, both, type DoubtRule, says, unless } from "./rule.ts";

const about = "near-distance";
const SPACER = [
  "spacers?|stand-?offs?|holsters?|clips?|cradles?|(?<!wall )brackets?|bumpers?|sleeves?|pads?|padding|foam|cushion|shrouds?|guards?|radome|(?<!worst[ -]|this |any |each |in )cases?|casing|(?<!battery )covers?|shell|housing|enclosure|holders?|pouch|boot|mount|caps?|feet",
  "abstandshalter|halterung|entretoise|[eé]tui|(?:espaci|separ)ador|distanziatore|afstandhouder|проставк|垫片|隔离垫|支架|皮套|スペーサ|스페이서",
].join("|");
const GAP =
  "gaps?|distances?|separation|spacing|clearance|\\w*abstand|distancia|distanza|afstand|зазор|расстояни|距离|距離|间距|거리";

export const NEAR: readonly DoubtRule[] = [
  {
    id: "spacer-optional",
    about,
    ofTest: true,
    match: both(
      says(`${SPACER}|${GAP}`),
      affirms([
        "optional(?:ly)?|(?<!non-)(?:remov|detach)able|(?:sold|ordered|bought|available) separately|extra cost|(?:be|is|are|been|often|get|gets) (?:\\w+ )?(?:removed|deleted|withdrawn|detached|omitted|discarded|dropped|discontinued|unclipped|lost)",
        "(?:leaves?|left|takes?|taken|comes?|slides?|snaps?|pulls?|peels?|pulled|peeled|slips?|slid|falls?|wears?) (?:\\w+ ){0,2}(?:off|out|away)|(?:remove|discard|omit|skip)s?|discontinued|test (?:fixture|jig|aid)|leaves? (?:\\w+ ){0,2}(?:at home|behind)|is (?:only )?an (?:accessory|option|extra)|only (?:when|while|if|for the test)|for (?:the )?test(?:ing)? only",
        `(?:without|instead of|out of|outside) (?:the|its|an?|any|this) (?:\\w+ )?(?:${SPACER})|without (?:it|one)`,
        "abnehmbar|entfernt werden|amovible|facultati[fv]e?|en option|opcional|extra[ií]ble|desmontable|opzionale|rimovibile|optioneel|afneembaar|съ[её]мн|可选|可選|可拆|取り外し|オプション|탈착|분리",
      ]),
    ),
    examples: [
      "The spacer is optional.",
      "The stand-off that sets this distance is detachable and many customers leave it off.",
      "It also works without the holster.",
    ],
    never: [
      "The spacer is moulded in and cannot be removed.",
      "It is worn on the belt, in its holster.",
      "Do not use it without the holster.",
    ],
  },
  {
    id: "spacer-missing",
    about,
    match: says([
      `(?:${SPACER}) (?:\\S+ ){0,8}?(?:not|no longer) (?:\\w+ )?(?:supplied|included|fitted|shipped|sold|provided|part of|required|mandatory)`,
      "(?:no|lack(?:s|ing)? (?:the|an?)) (?:spacer|stand-?off|gap|holster|bumper)s?",
      `(?:${GAP}) (?:\\S+ ){0,4}?(?:not|cannot|no longer) (?:\\w+ ){0,2}(?:ensured|guaranteed|maintained|kept|enforced|relied|apply)|(?:not|cannot) confirm .*(?:${GAP})|no (?:${GAP})|nothing (?:\\w+ ){0,6}(?:ensures|keeps|guarantees|maintains)`,
    ]),
    examples: ["The holster is not included with the product.", "Production units have no spacer."],
    never: ["The holster is supplied with every unit."],
  },
  {
    id: "gap-smaller",
    about,
    match: unless(
      affirms([
        "closer|nearer|thinner|slimmer|slim (?:version|variant|model|case)|low-profile|compress(?:es|ed|ible)|collaps\\w+|flattens?|squash\\w*|flush (?:with|against)",
        `(?:smaller|shorter|narrower|reduc\\w+|less|clos(?:es|ing)|halv\\w+) (?:the |this |that )?(?:${GAP})|(?:${GAP}) (?:\\w+ ){0,6}(?:smaller|shorter|narrower|less(?! than)|reduced|shrinks|closes|disappears|vanishes|varies)`,
        "antenna (?!to )(?:\\w+ ){0,4}(?:fold|swivel|bend|bent|moved|relocat|touch)\\w*|(?:directly|straight|loose) (?:on|to|against|onto|in|into) (?:the |an? )?(?:\\w+ )?(?:skin|body|pocket)|tucks?|tucked|(?:folds?|unclipped|picked up)\\b.* (?:rests?|held|lies)|antenna (?:\\w+ ){0,3}rests|(?:lean|rest)\\w* on the antenna|(?:either|any|other|wrong) (?:way|side) (?:round|up|around)|reversed|facing inwards?|third-party (?:case|holster|clip|accessor)\\w*|bare (?:unit|device|module|skin)|on its own|antenna (?:\\w+ ){0,2}against",
        "d[uü]nner|n[aä]her|plus (?:mince|pr[eè]s)|m[aá]s (?:delgad[oa]|cerca)|тоньше|更薄|更近",
      ]),
      says("than (?:this|that) (?:is|are) not|conservative\\w*|worst[ -]case"),
    ),
    examples: [
      "The foam compresses when the strap is tightened.",
      "On the slim model the gap is smaller.",
      "The antenna folds flat against the back.",
    ],
    never: [
      "The housing keeps the body from the antenna, and nobody can come closer.",
      "From the antenna to the surface touched by the user it is 25 mm.",
    ],
  },
  {
    id: "measured-elsewhere",
    about,
    match: says(`${GAP}|\\d ?mm`, [
      "(?:measured|taken|counted|quoted|given|refers?|referenced|is(?! at)) (?:from|to|at) (?:the )?(?:\\w+ )?(?:cent(?:re|er)|middle|far|opposite|other|furthest|farthest|board|pcb|chip|display|screen|front|top|base|battery|connector)(?! of the antenna)",
      "(?:includes|counts|assumes|relies on) (?:\\w+ ){0,5}(?:clothing|coat|jacket|packaging)",
      "(?:not|rather than|instead of) (?:from |to )?(?:the )?(?:antenna|radiat\\w+|skin|body|nearest|closest)(?!-)",
    ]),
    examples: [
      "The distance was measured from the centre of the board.",
      "The gap is to the housing, not to the antenna.",
    ],
    never: ["The distance is measured from the antenna to the outer surface of the housing."],
  },
];
