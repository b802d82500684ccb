// What undoes a duty, or an average power that is taken beside a higher peak.
import { figuresIn } from "../../../quantities/mentions.ts";
import { UNCHANGEABLE } from "../hedges.ts";
import { airTimeIn } from "../spelled.ts";
import { affirms, both, type DoubtRule, leavesWayOut, says, strays, unless } from "./rule.ts";

const SENDS =
  "transmi\\w+|tx|carrier|radio|rf|send\\w*|emit\\w*|on[ -](?:the )?air|keyed|modes?|link|operation|wave|stream\\w*|upload\\w*|funk\\w*|[eé]m[ei]\\w+";

const hasPower = (sentence: string) => figuresIn(sentence).some(({ unit }) => unit?.kind === "power");
/** Its times are tried as a duty. */
const givesShare = (sentence: string) => airTimeIn(sentence) > 0;

export const TIMING: readonly DoubtRule[] = [
  {
    id: "sends-longer",
    about: "duty",
    match: unless(
      affirms([
        `(?:continuous(?:ly)?|constant(?:ly)?|permanent(?:ly)?|uninterrupted|sustained)[ -](?:\\w+ )?(?:${SENDS})|(?<=(?:${SENDS}) (?:\\w+ ){0,3})(?:continuous(?:ly)?|constantly|permanently(?! \\w+ed))`,
        "non-?stop|back[ -]to[ -]back|all the time|always[ -]on|full[ -](?:time|duty|rate)|multi-?slot operation|latch(?:es|ed)?|stream(?:s|ed|ing)?|without (?:a |any )?(?:pause|break|gap|interruption|limit|stopping)s?|(?:whole|entire|full) frame|keeps? (?:it |on )?(?:transmitting|sending)|indefinitely|as long as (?:the|it|a) (?:\\w+ )?(?:lasts|is (?:held|pressed))",
        `more (?:often|frequently|slots)|(?:higher|greater|longer) (?:duty|bursts?|packets?|airtime)|(?:all|every|additional|extra) (?:\\w+ )?(?:time ?)?slots|(?:${SENDS}) (?:\\w+ )?(?:stays?|remains?|is (?:left|kept|held)) (?:on|keyed|open|active)|(?:keep|hold|leave)s? (?:the|its) (?:${SENDS}) (?:on|keyed|open|up)|always keyed|steady carrier|unbroken|carrier stays up`,
        "dauer(?:betrieb|send\\w+|strich)|ununterbrochen|kontinuierlich|en continu|continuamente|(?:modo|transmisi[oó]n|trasmissione) continu[oa]|continu zenden|непрерывн|连续|連續|持续发射|連続|연속",
      ]),
      says("as if|assum\\w+|conservative\\w*"),
    ),
    examples: [
      "Continuous mode can be enabled.",
      "Live listening keeps the carrier on for as long as the call lasts.",
      "During an update packets are sent back to back.",
    ],
    never: ["The radio cannot transmit continuously.", "Continuous transmission is not possible."],
  },
  {
    id: "duty-unconfirmed",
    about: "duty",
    match: unless(
      strays(
        [
          "\\d ?[mu]s|(?:packets|frames|pulses|messages) (?:per|an?|each|every)|on[/-]off ratio|duty|time[ -]averaging|timing|timers?|limiter|throttl\\w+|on[ -]time|air ?time|time on air|bursts?|(?:time ?)?slots?(?<!(?:card|sim|sd) slots?)|re-?transmi\\w+|retr(?:y|ies)|time-?out|(?:report|beacon|transmi|advertis|poll|repetition|packet|messag|updat|upl)\\w* (?:interval|rate|period|time|length|limit)s?",
          "tastgrad|tastverh[aä]ltnis|sendeintervall|rapport cyclique|ciclo de trabajo|占空比|佔空比|デューティ|듀티",
        ],
        [
          "source[ -]based|protocol|by design|hard-?(?:ware|coded|wired)|tdma|tdd|enforce[sd]|limit(?:s|ed)|cap(?:s|ped)|locked|max(?:imum)?|worst|highest|longest|at most|conservative\\w*|set (?:by|in)|property|one|single|once|ends?|prevent\\w+",
          "no (?:more|longer)|\\d ?%|appli(?:ed|es)|includ\\w+|averag\\w+|factor|correct\\w+|plots?|table|begrenzt|limit[eé]e?|limitado|最大|최대",
          UNCHANGEABLE,
        ],
      ),
      (sentence) => givesShare(sentence) && !leavesWayOut(sentence),
    ),
    examples: [
      "The reporting interval is configurable.",
      "The duty limit is lifted when an alarm is raised.",
      "Lost packets lead to retries.",
    ],
    never: [
      "The duty cycle is 8 %.",
      "The duty cycle is fixed in the firmware, and cannot be changed by the user.",
      "Duty cycle",
    ],
  },
  {
    id: "peak-sustained",
    about: "average-power",
    ofTest: true,
    match: both(
      says("peak|averag\\w+|mean|rms"),
      affirms([
        "(?<!(?:greatest|highest|most) .{0,24})sustain\\w*|unbroken|flat envelope|(?:holds?|keeps?) (?:the|its) carrier|(?:mean|average) and peak are (?:the same|equal)|(?:stays?|remains?|runs?|held|operates?|transmits?) (?:\\w+ )?at (?:the |its |full )?peak|constant[ -]envelope|unmodulated|(?:equals?|reach(?:es)?|approach(?:es)?|rises? to|close to) (?:the |its )?peak",
        "idle|standby|sleep\\w*|pauses|gaps|off[ -](?:time|period)s?|(?:light|low|little|reduced) (?:traffic|load|duty|data|throughput)|under-?(?:stat|estimat|read)\\w+",
      ]),
    ),
    examples: ["The average was taken with the link idle.", "Under load the radio stays at its peak power."],
    never: ["The average was taken over the burst, without the gaps."],
  },
  {
    id: "average-unconfirmed",
    about: "average-power",
    match: unless(
      strays(
        "(?:the|at|its) (?:peak|averages?)(?! detector)|(?:peak|average|mean) (?:power|level|output|figure|reading)s?|mittelwert|spitzen\\w+|moyenne|cr[eê]te|promedio|平均|峰值|평균",
        "crest|envelope|modulation|assessed|relevant|input|evaluat\\w+|caps?|belongs|reference|informati\\w+|source[ -]based|time[ -]averag\\w+|rms|used|uses|calculated|computed|worked|based|basis|max(?:imum)?|tune-?up|worst|highest|gain|detector|burst|table|rounded|scan|listed|reported",
      ),
      hasPower,
    ),
    examples: ["The average depends on the traffic.", "The average power is only an estimate."],
    never: ["The peak power is given for reference, and the average is used."],
  },
];
