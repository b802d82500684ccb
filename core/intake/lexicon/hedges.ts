// Whatever relaxes a verdict needs plain words. These tell a plain statement from one that holds only at times, or of something else.
import { words } from "./pattern.ts";
import { isStrange } from "./wording.ts";

const HEDGED = words([
  "if|would|could|might|should|normally|usually|typically|generally|mostly|rarely|seldom|by default|optional(?:ly)?|sold separately",
  "not (?:true|the case|ensured|guaranteed)|for example|during (?:the )?(?:test|measure)\\w*|standby|idle|sleep|later|future|^(?:only )?in (?!addition|this|all|any|use|no |the (?:device|product|eut))[a-z]+",
]);

/** Whether a folded sentence only asks, supposes or holds at times. */
export const isHedged = (sentence: string): boolean => HEDGED.test(sentence) || sentence.endsWith("?");

const ANOTHER_PRODUCT = words("previous(?:ly)?|former(?:ly)?|predecessor|obsolete|superseded");
const OTHER_SAMPLE = words(
  "hosts?|modular|similar|comparable|another|earlier|original|prototype|expected|would|dipole|target",
);
const OTHER_PART = words("rx|receiv\\w+|listen\\w*|leds?|pwm|backlight|motor|buzzer|heater");
const DENIAL = words("not(?! includ)|no|never|cannot");
const FROM_BELOW = words("min(?:imum)?|lowest|at least|exceeds?|(?:more|greater|higher) than|above");

/** Whether the words withhold a figure that would relax a verdict. A duty counts only as a bound from above. */
export const isWithheld = (meaning: string, plain: string): boolean =>
  (["duty", "cable-loss", "distance", "sar"].includes(meaning) && ANOTHER_PRODUCT.test(plain)) ||
  (meaning === "sar" && OTHER_SAMPLE.test(plain)) ||
  (["duty", "cable-loss"].includes(meaning) && OTHER_PART.test(plain)) ||
  (meaning === "duty" && DENIAL.test(plain) !== FROM_BELOW.test(plain));

/** Words that deny to someone the means to change a thing. */
export const UNCHANGEABLE =
  "(?:no (?:means|way|setting|option)|unable|not able) (?:\\w+ ){1,5}(?:alter|chang|adjust|modif|rais|increas)\\w*";

const INHERENT = words([
  "inherent\\w*|source[ -]based|protocol|by design|fixed|hardware|firmware (?:holds|caps|enforces)|tdma|tdd|gsm|division factor|slots?|frames?|[mu]s|declar\\w+",
  "max(?:imum)?|worst|highest|never|not exceed|at most|(?:no|not) more than|limit(?:s|ed)",
]);

const NEUTRAL = words(
  "operat\\w+|appl\\w+|all|every|uses?|ha(?:ve|d)|equals?|so|thus|therefore|only|it|signal|overall|effective|result\\w*|correspond\\w*|giv(?:es|en|ing)|yields|hence|which|that|on|as|by|from|we|taken|considered|stated|specified|correction",
  "g",
);

/** Whether the folded words about a duty leave open that it is the most the source can send. */
export const doubtsDuty = (sentence: string, plain: string): boolean =>
  !INHERENT.test(sentence) && (isHedged(sentence) || isStrange(plain.replace(NEUTRAL, " ")));

const OF_TEST = words("test (?:signal|mode)|during (?:the )?(?:test|measure)\\w*|not (?:been )?corrected|uncorrected");
const CORRECTED = words("(?<!not |not been )(?:corrected|compensated|added|includ\\w+)");

/** Whether a folded sentence gives the duty at which a power was read, and not that the reading allows for it. */
export const isDutyOfTest = (sentence: string): boolean => OF_TEST.test(sentence) && !CORRECTED.test(sentence);
