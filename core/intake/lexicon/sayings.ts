// What a sentence says in words: of exposure, workers, chains, timing and copies of a source.
import { figuresIn } from "../../quantities/mentions.ts";
import { show, showDb, toDb } from "../../quantities/numbers.ts";
import { excerpt } from "../finding.ts";
import { type Claim, givenClaim } from "./claim.ts";
import { isHedged } from "./hedges.ts";
import type { Meaning } from "./meaning.ts";
import { words } from "./pattern.ts";
import { chainsIn, exposureIn, populationIn } from "./phrases.ts";
import { remarksIn } from "./remarks.ts";
import { namesRadio, type Scope, scopeIn } from "./scope.ts";
import type { Sentence } from "./sentence.ts";
import { airTimeIn, copiesIn } from "./spelled.ts";
import { wordingOf } from "./wording.ts";

const OF_EXPOSURE = words(
  "sar|worn|held|against|expos\\w+|thresh\\w+|limits?|exclu\\w+|averag\\w+|extremit\\w+|limbs?|implant\\w*|^\\W*(?:10?[ -]?g|body|head)\\W*$",
);
const AT_THE_BODY = words(
  "(?:against|touch\\w*|(?:rests?|sits?|lies|worn) on|in (?:direct )?contact with) (?:the )?(?:user's )?(?:skin|body|chest|head|ear|face)",
);
const OR_ELSEWHERE = words("or (?!(?:\\w+ ){0,2}(?:hand|wrist|ankle|f[oe]+t|limb|extremit|arm|leg|less|equal))[a-z]+");

const OTHERS_IMPLANT = words(
  "(?:interfer\\w+|pacemakers?|physician|doctor|(?:persons|people|users) with)\\b.*implant\\w*|implant\\w*\\b.*(?:interfer\\w+|pacemakers?|physician|doctor)",
);

function exposureSaidIn(text: string): string | undefined {
  const namesBoth = /(?<![\d.])1[ -]?g\b/.test(text) && /10[ -]?g\b/.test(text);
  if (!OF_EXPOSURE.test(text) || namesBoth || OTHERS_IMPLANT.test(text)) return undefined;
  const apart = /(?:from|to|and) (?:the |a |all )?(?:human |user'?s? )?body(?![ -](?:sar|worn))/;
  const denied = /\b(?:no|not|never) (?:[a-z]+ ){0,5}(?:body|head|face)\b.*|\bno belt[ -]clip/;
  const exposure = exposureIn(text.replace(apart, "").replace(denied, ""), "words");
  const mayBeElsewhere = exposure?.conditions[0] === "extremity" && (isHedged(text) || OR_ELSEWHERE.test(text));
  return !exposure || mayBeElsewhere ? undefined : exposure.conflict ? "10-g body" : exposure.conditions.join(", ");
}

const FOR_WORKERS = words("(?:is|are|for|as|to|in) (?:\\w+ ){0,3}(?:occupational|controlled)");
const LIMITS_APPLY = words([
  "(?:limits?|tier|category)(?:, [^,]+,)? (?:(?:of|in|for) [^,]{1,40}? )?(?:therefore )?(?:appl(?:y|ies)|(?:is|are|was|were|ha\\w+ been) (?:therefore )?(?:used|applied|taken))",
  "(?:evaluated|assessed|compared) (?:against|with|to|under|using) the|under (?:the )?occupational|^(?:conditions? )?occupational(?: ?/ ?controlled)? limits$",
]);
/** 47 CFR 1.1310 and its like say to whom each tier applies. */
const DEFINES_TIER = words("situations?|consequence|provided|when|where|if|whose|who are|those|also|appl\\w+ only");

const TIER =
  "(?:occupational|general population|(?:un)?controlled (?=exposure|environment|use)|uncontrolled)(?: ?/ ?\\w+)? ?(?:exposure|environment|use)?";
/** A tier that is named as a title, in brackets or as the opening of a line. */
const TIER_NAMED = new RegExp(
  `(?:^|[,:] |\\(| - )${TIER}(?:\\)|$)|^${TIER}(?<=exposure|environment|use):? (?!is|means|refers|appl|no)`,
);
const OF_LIMIT = /limit|\d ?(?:m?w\/|v\/m)/;

/** Whose limits a sentence says to hold for this product. */
function populationSaidIn(text: string): string | undefined {
  const [namesWorkers, namesPublic] = [
    /occupational|\bcontrolled/.test(text),
    /general|public|uncontrolled/.test(text),
  ];
  if (/\bnot |[☐□]/.test(text) || namesWorkers === namesPublic) return undefined;
  const isDefined = DEFINES_TIER.test(text.split(":")[0] ?? "");
  const isSaid = !isDefined && (LIMITS_APPLY.test(text) || (TIER_NAMED.test(text) && !OF_LIMIT.test(text)));
  if (namesPublic) return isSaid && /population|uncontrolled/.test(text) ? "general" : undefined;
  const forWorkers = populationIn(text.replace(/.*?(?=occupational|controlled)/, "")) === "occupational";
  return forWorkers && (isSaid || (FOR_WORKERS.test(text) && !text.includes("limit"))) ? "occupational" : undefined;
}

const TWINS = words(
  "(?:two|2\\)?|both|pair of) (?:identical|equal|such|of these)|(?:second|another),? (?:equal|identical)",
);

const chainsSaidIn = (text: string) =>
  TWINS.test(text) ? "2" : /mimo|chains|transmit/.test(text) ? chainsIn(text)?.toString() : undefined;

function reflectionSaidIn(text: string): string | undefined {
  if (!wordingOf(text).tags.has("reflection") || /\b(?:not|no|without|ignor\w+|neglect\w+|exclud\w+|if)\b/.test(text))
    return undefined;
  return String(figuresIn(text).find(({ unit, value }) => !unit && value >= 1 && value <= 4)?.value ?? "yes");
}

/** Each reads a folded sentence, and returns what a cell of that meaning would hold. */
const SAYINGS: [Meaning | undefined, (text: string) => string | undefined][] = [
  ["exposure", exposureSaidIn],
  ["population", populationSaidIn],
  [undefined, (text) => (AT_THE_BODY.test(text) && !/\b(?:not|no|never|avoid\w*)\b/.test(text) ? "0 mm" : undefined)],
  ["chain-count", chainsSaidIn],
  ["reflection", reflectionSaidIn],
];

/** The open duty that the times or shares of a folded text give. */
export function timingIn(text: string): Claim[] {
  const share = airTimeIn(text);
  const given = { cell: `${show(share * 100, 3)} %` };
  return share > 0 ? [givenClaim("duty", given, undefined, { text: excerpt(text, 120), scope: scopeIn(text) })] : [];
}

/** What a sentence says without a figure that has a unit. */
export function saidIn({ text, label, around, isQuoted }: Sentence): Claim[] {
  const all = `${label} ${text}`.trim();
  const scope: Scope = { ...scopeIn(namesRadio(scopeIn(all)) ? all : around), position: undefined };
  const claim = (cell: string, meaning: Meaning | undefined, more?: Partial<Claim>) =>
    givenClaim("", { cell, inProse: true }, meaning, { text: excerpt(all, 120), scope, ...more });
  const remarks = remarksIn(all, isQuoted).map((remark) => claim(remark.says, "ignore", { remark }));
  if (isQuoted) return remarks;
  const sayings = SAYINGS.flatMap(([meaning, read]) => {
    const cell = read(all);
    return cell === undefined ? [] : claim(cell, meaning);
  });
  const copies =
    copiesIn(all) > 1 ? claim(`${showDb(toDb(copiesIn(all)))} dB`, undefined, { tags: new Set(["added"]) }) : [];
  return [remarks, sayings, copies, timingIn(all)].flat();
}
