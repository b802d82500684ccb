// What a sentence says without a figure.
import { isHedged, UNCHANGEABLE } from "./hedges.ts";
import { words } from "./pattern.ts";
import { namesRadio, type Scope, scopeIn } from "./scope.ts";

export interface Remark {
  says:
    | "together"
    | "apart"
    | "correlated"
    | "uncorrelated"
    | "duty-by-use"
    | "duty-in-db"
    | "of-workers"
    | "of-public"
    | "fails"
    | "lists"
    | "elsewhere";
  /** The radios that it names, each by itself. */
  parties: readonly Scope[];
  /** Between whom it holds: all radios, the bands of one, one and the others, or those that it names. */
  among: "all" | "bands" | "others" | "named";
  /** The folded sentence, in which a radio may be named as its rows name it. */
  words: string;
}

const AT_ONCE = words(
  "simultaneous(?:ly)?|concurrent(?:ly)?|at (?:the )?same time|at once|(?:never|not) both|together|in parallel|gleichzeitig|tegelijk\\w*|simultan[eé]ment|同时|同時|동시",
);
const IN_TURN = words(
  "(?:one|single|1) (?:\\w+ ){0,5}at (?:a|any|one) (?:\\w+ )?time|mutually exclusive|alternately|time[ -](?:shar|multiplex)\\w+",
);
const NOT = words("not|no|never|neither|nor|cannot|(?:can|don|doesn|won)'t|unable|non|nicht|niet|pas|不|无|ない");
/** Radios apart relax a verdict, so it takes one of the plain ways to say so. */
const DENIES = words([
  "(?:cannot|can't|not|n't|never|unable to) (?:(?:be|able|capable|of|to|both|ever|designed|all) ){0,4}(?:simultaneously )?(?:transmit|operat|work|emit|run|active|on|used|enabled|support|simultaneous|tx)\\w*",
  "no (?:simultaneous|concurrent) (?:transmi|operat|tx|mode)\\w*(?![a-z])(?! (?:\\w+ ){0,3}(?:is |are )?(?:requir|need|evaluat|test|assess|analys))",
  "(?:prevents?|blocks?|stops?) (?:\\w+ ){1,5}from (?:transmitting|operating|sending)|(?:prevents?|precludes?|rules? out) (?:simultaneous|concurrent)|(?:never|not) both",
  "(?:is|are) (?:not (?:supported|possible|allowed|permitted|available)|impossible|prevented|disabled)",
  "(?:simultaneous\\w*|concurrent\\w*)(?: \\w+)?[ :]+(?:no|none|not supported)$|nicht gleichzeitig|niet tegelijk\\w*|不[能会可]?(?:支持)?同时",
]);
/** A heading such as "Simultaneous transmission" declares nothing. */
const ACTS = words(
  "transmits?|transmitting|operat(?:es?|ing)|runs?|works?|active|can|may|support\\w*|possible|yes|senden|zenden|发射|工作",
);
/** A wish or a condition of the grant is no statement about this product's radios. */
const NOT_SAID = words(
  "(?:not|nothing|n't|no \\w+) (?:prevent|block|stop|preclud)\\w*|if|whether|when|unless|(?:any )?other (?:antenna|transmitter)s?|formula|requirements?|considerations?",
);
const BETWEEN_PARTIES = /,| (?:and|or|with|nor|und|en|et) |[+&和与]|\/(?![abgn]\b|a[cx]\b)/;

const ELSEWHERE = words(
  "(?:evaluated|assessed|addressed|covered|reported|tested|certified) (?:\\w+ )?(?:separately|elsewhere|in (?:a |the |its )?(?:separate|another|other|own|report))|separate (?:report|filing|evaluation)|(?:see|refer to) (?:the )?(?:\\w+ )?report|(?:receives?|rx)[ -]only|passive|disabled|not (?:fitted|used|supported|populated|enabled)",
);

const TESTS: [Remark["says"], RegExp, unless?: RegExp][] = [
  ["uncorrelated", words("(?<!not )(?:un|non-?|not )correlated"), words("(?<!not )correlated")],
  ["correlated", words("(?<!not )correlated|not uncorrelated"), words("uncorrelated|if")],
  [
    "duty-by-use",
    words(
      "(?:typical|normal|expected|average|estimated|assumed|intended|everyday|daily) (?:\\w+ )?(?:us(?:e|age|er)|operat\\w+)|usage|use case|assum\\w+|users?|owner|operator|presse[sd]|user behaviou?r|per day|a day|push[ -]to[ -]talk",
    ),
    words([
      "inherent\\w*|source[ -]based|not (?:based|depend\\w*|rest\\w*)|regardless|independent|cannot be (?:changed|altered)",
      `(?:users?|owner|operator) cannot|${UNCHANGEABLE}`,
    ]),
  ],
  [
    "of-workers",
    words(
      "occupational|controlled (?:exposure|environment|limits?)|worker limits|(?:rf|exposure)[ -](?:safety )?train\\w+",
    ),
    words("not"),
  ],
  ["of-public", words("general (?:population|public)|uncontrolled")],
  ["duty-in-db", /duty.{0,20}= ?10 ?[*x×·]? ?log/],
  [
    "fails",
    words(
      "(?:does not|doesn't|fails to) (?:comply|meet|pass)|(?:is|are) not (?:compliant|exempt|excluded)|non-?compliant|(?<!not )exceeds the (?:\\w+ ){0,3}(?:limit|threshold)|^(?:\\w+ ){0,3}fail(?:s|ed)?$|^(?:(?:so|therefore|thus|hence|conclusion)[,:]? )?(?:a )?sar (?:test\\w*|evaluation|measurement) is (?:therefore )?(?:required|needed)$",
    ),
    words(
      "if|when|unless|where|shall|would|may|no|that|which|pass|sar (?:was|is|has been) (?:tested|measured)\\b.*thresholds?|(?:thresholds?|excluded|exempt)\\b.* (?:tested|measured|measurements?)",
    ),
  ],
  ["elsewhere", ELSEWHERE],
];
const LISTS = words(
  "contains?|supports?|includes?|ha(?:s|ve)(?! been)|equipped|features|incorporates?|uses|transmits|also",
);

const partiesIn = (sentence: string): Scope[] =>
  sentence
    .split(BETWEEN_PARTIES)
    .map((part) => scopeIn(part))
    .filter(namesRadio);

function amongIn(sentence: string): Remark["among"] {
  const count = partiesIn(sentence).length;
  if (count < 2 && /\bone (?:radio|transmitter|modem|signal|of the (?:\w+ )?(?:radios|transmitters))/.test(sentence))
    return "all";
  if (count > 1 || /antenna|ant ?\d|chain/.test(sentence)) return "named";
  if (count === 1 && /other|with any/.test(sentence)) return "others";
  if (/band|frequenc|channel|mode\b/.test(sentence)) return "bands";
  if (count === 0 && /^(?:the|both|all|its) (?:two )?(?:radios|transmitters)/.test(sentence)) return "all";
  return count === 1 || / and /.test(sentence.split(/transmit|operate/)[0] ?? "") ? "named" : "all";
}

/** A sentence as far as the end of the clause that has these words. */
function upToClause(sentence: string, pattern: RegExp): string {
  const at = sentence.search(pattern);
  return sentence.slice(0, at) + sentence.slice(at).split(/, (?:the|it|an?|this) | but | while /)[0];
}

/** `sentence` is folded. A quoted rule says nothing of the product. */
export function remarksIn(sentence: string, isQuoted: boolean): Remark[] {
  // Of "a switch picks one, so they never send together", the conclusion counts.
  const [, conclusion = ""] = isHedged(sentence) ? [] : sentence.split(/, (?:so|therefore|hence|thus) /);
  const concluded = conclusion ? remarksIn(conclusion, isQuoted).filter(({ says }) => says === "apart") : [];
  if (concluded.length > 0 && partiesIn(sentence).length < 2) return concluded;
  const says = TESTS.filter(([, pattern, unless]) => pattern.test(sentence) && !unless?.test(sentence)).map(
    ([what]) => what,
  );
  const isAtOnce = AT_ONCE.test(sentence);
  if (!NOT_SAID.test(sentence) && (isAtOnce || IN_TURN.test(sentence))) {
    // Of a sentence that says both, only what tightens is believed.
    const clauses = sentence.split(/ but | except | while | although /);
    const isApart =
      !isHedged(sentence) &&
      clauses.every(
        (clause) =>
          (IN_TURN.test(clause) && !NOT.test(clause.split(/, (?:so|and) /)[0] ?? "")) ||
          (AT_ONCE.test(clause) && DENIES.test(clause)),
      );
    if (
      isApart ||
      (clauses.length === 1 &&
        !IN_TURN.test(sentence) &&
        (ACTS.test(sentence) || partiesIn(sentence).length > 1) &&
        !NOT.test(sentence) &&
        !/disabl|prevent|block|prohibit|impossible/.test(sentence))
    )
      says.push(isApart ? "apart" : "together");
  }
  if (
    says.every((what) => what.startsWith("of-")) &&
    LISTS.test(sentence) &&
    !NOT.test(sentence) &&
    scopeIn(sentence).technologies.length > 0
  )
    says.push("lists");
  return says
    .filter(
      (what) =>
        (what !== "duty-by-use" || /duty|time(?![ -]averaged power)|transmi/.test(sentence)) &&
        (!isQuoted || ["duty-in-db", "of-public"].includes(what)),
    )
    .map((what) => ({
      says: what,
      parties: partiesIn(what === "elsewhere" ? upToClause(sentence, ELSEWHERE) : sentence),
      among: amongIn(sentence),
      words: sentence,
    }));
}
