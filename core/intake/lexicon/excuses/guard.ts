// The words that call a figure the transmitter's, whatever else stands near it.
import { words } from "../pattern.ts";
import { scopeIn } from "../scope.ts";
import { type FigureInContext, type Measure, measureOf } from "./excuse.ts";

const RADIATES = "e\\.?i?\\.?r\\.?p|tune[ -]?up|fundamental|(?:to|into|at|on) (?:the |its |an? )?(?:antenna|aerial)";
const TRANSMITS = [
  RADIATES,
  "tx|rf|transmi\\w+|emits?|radiat\\w+|conducted|boost\\w*|amplif\\w+|pa|antennas?|aerial|carrier|radios?|puts? out|output|power|level",
  "reach\\w*|sen(?:ds?|t|ding)|measured|indicat(?:es|ed)|read(?:s|ings?)?|show(?:s|ed)|gave|record(?:s|ed)|runs? at|goes (?:up )?to|firmware|version|variant|edition|link|beacon|bursts?",
];
const RISES = [
  "tune[ -]?up|toleran\\w+|add(?:s|ed|ing|itional)?|rais\\w+|ris(?:e[sn]?|ing)|rose|increas\\w+|higher|hotter|stronger|extra|boost\\w*|lifts?|up by|on top|spread",
  "gains?|amplif\\w+|pa|beam-?form\\w+|backed off|back-?off|reduc\\w+|cut|low|under-?(?:stat|report|read)\\w+|steps?(?! \\d)|stepped|overshoot\\w*|peak power",
];
/** A correction that is still to be made, or word of a mistake. */
const OWED = words([
  "(?:not|never|n't) (?:(?:yet|been|be) )*(?:add|includ|correct|appl|compensat|enter|account|count|contain|allow|tak|factor|reflect|subtract)\\w*",
  "no (?:correction|compensation|allowance|offset)|without (?:any )?(?:correct|compensat)\\w+|(?:has|have) since|(?:later|since|subsequently) (?:found|advised|shown)|errat(?:um|a)|in fact|turn(?:s|ed) out|mistaken\\w*|wrongly",
  "(?:must|to|should|shall) (?:still )?be (?:add|appl|correct|increas|rais)\\w+|left out|omit\\w+|forg[oe]t\\w*|overlook\\w+|missing|excludes?|uncorrected|by mistake|in error|too low|reads? [\\w. ]{0,12}low",
]);
const PEOPLE = [
  "body(?! (?:of|diameter))|bodies|users?(?! (?:manual|guide))|persons?|people|humans?|bystanders?|operators?|wearers?|occupants?|patients?|child(?:ren)?|bab(?:y|ies)|infants?|sleepers?",
  "public|workers?|staff|technicians?|customers?|passengers?|drivers?|residents?|visitors?|anyone|someone|you|your",
  "heads?|skin|ears?|face|eyes?|chest|torso|trunk|neck|waist|hip|thigh|lap|scalp|skull|tissue|shoulder|abdomen|wrists?|hands?|fingers?|limbs?|legs?|arms?",
];
const APART = [
  "separat(?:ion|es?|ed)|distance|gap|spac(?:ers?|ing)|stand-?offs?|keep-?out|within|clearance|leaves|away|close(?:r|st)?|near(?:er|est)?(?![ -]field)|approach\\w*|contact|touch\\w*|behind|beneath",
  "holsters?|clips?|pouch|pockets?|belts?|straps?|pads?|padding|fabric|cloth\\w*|worn|wear\\w*|held|radome|guard|barrier|fence|seats?|beds?|pillow|desks?",
  "(?:from|to|of|between) (?:(?:the|its|an?) (?:[a-z]+ )?)?(?:antenna|aerial|radiator|whip|dish)s?|antennas? (?:to|sits?|lies|ends?|is (?:now|only|just))",
];

interface Guard {
  /** In its own words, these overrule any excuse. */
  insists?: RegExp;
  /** Anywhere in its sentence, these overrule a word that is only near. */
  calls: RegExp;
}

const OF_POWER: Guard = { insists: words(RADIATES), calls: words(TRANSMITS) };

const GUARDS: Partial<Record<Measure, Guard>> = {
  watts: OF_POWER,
  dbm: OF_POWER,
  bare: { calls: words([...TRANSMITS, "gain|duty|distance|separation"]) },
  field: { insists: words("fundamental"), calls: words("carrier|transmi\\w+|radiates|e\\.?i?\\.?r\\.?p|exposure") },
  ratio: { insists: words("tune[ -]?up|to the antenna"), calls: words(RISES) },
  percent: {
    insists: words("tune[ -]?up"),
    calls: words([
      ...RISES,
      "duty|(?:air|on)[ -]?time|of (?:the |each |every )?(?:time|frame)|transmi\\w+|tx|on air|keyed|power|output",
    ]),
  },
  gain: {
    calls: words(
      "tx|transmi\\w+|eut|dut|product|device|unit|fitted|suppl(?:y|ied)|ship\\w*|order\\w*|option\\w*|offer\\w+|sold|sale|approved|alternat\\w+|customers?|accessor\\w+|kit|shar\\w+|deliver\\w+",
    ),
  },
  length: { insists: words(PEOPLE), calls: words([...PEOPLE, ...APART]) },
  frequency: { calls: words("operating|operates?|tx|transmi\\w+|carrier|channels?|bands?") },
  sar: { calls: words("measured|reported|scaled|highest|gave|read|eut|dut|device") },
};

/** Whether these words, which are the figure's own, call it the transmitter's. */
export const insists = (figure: FigureInContext, own: string): boolean =>
  GUARDS[measureOf(figure)]?.insists?.test(own) === true;

/** Whether these words, which stand somewhere around the figure, may be calling it the transmitter's. */
export function calls(figure: FigureInContext, around: string): boolean {
  const measure = measureOf(figure);
  const isOfRadio = ["watts", "dbm", "gain", "frequency"].includes(measure) && scopeIn(around).technologies.length > 0;
  return isOfRadio || insists(figure, around) || GUARDS[measure]?.calls.test(around) === true;
}

/** Whether its line says that a correction is owed. */
export const isOwed = ({ line, before, after, plain }: FigureInContext): boolean =>
  OWED.test(line ?? `${before} ${plain} ${after}`);
