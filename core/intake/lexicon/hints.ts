// Words near an open figure that suggest one more role for it.
import { keptFor } from "../remembered.ts";
import type { Claim } from "./claim.ts";
import { OWN_LIMIT } from "./excuses/rules.ts";
import { isHedged } from "./hedges.ts";
import { words } from "./pattern.ts";
import { AT_MOST } from "./quotation.ts";
import { PAUSES } from "./spelled.ts";

const OTHER_SOURCE =
  "(?:second|third|another|additional|extra|further|auxiliary|co-?located|concurrent|add-on|plug-in|companion|separate|host's) (?:\\S* ){0,5}(?:radio|reader|transmitter|module|card|modem|link|beacon|carrier|chain|port|channel)";

const HINTS = {
  otherSource: words(OTHER_SOURCE),
  atOnce: words("at the same time|at once|simultaneous\\w*|concurrent\\w*|together|alongside"),
  addition: words([
    OTHER_SOURCE,
    "contains fcc id|adds?|contributes|a further|an extra|an additional|on top|together with|alongside|as well|always on|at the same time|simultaneous\\w*|concurrent\\w*",
  ]),
  onTop: words("not (?:\\w+ )?includ\\w+|exclud\\w+|on top|to be added|additional|further|extra"),
  reduction: words("back(?:ed)?[ -]?off|reduc\\w+|lower\\w*|low|offset|correction|error|below|drift\\w*"),
  approach: words(
    "(?:reduc|short|decreas|cut|less|narrow)\\w*\\b.* by|closer|nearer|less|shorter|thinner|takes?|subtract\\w*",
  ),
  pause: PAUSES,
  time: words("of the time|air ?time|on[ -]time"),
  atAntenna: words("(?:at|to|into|reach\\w+) (?:the )?(?:antenna|aerial|far end)|after the (?:cable|feeder)"),
  rule: words("thresholds?|exclu\\w+|exempt\\w*|limits?|appendix|th(?:is|at) level|p ?th|p ?max (?:for|of)"),
  ownLimit: OWN_LIMIT,
  cable: words("loss\\w*|cables?|feed\\w*|coax\\w*|leads?|line|pigtail|attenuat\\w+|harness"),
  peak: words("peaks?|crest|papr"),
  crest: words("peak[ -]to[ -](?:average|mean)|crest|papr|par|(?:below|under) (?:\\S+ ){0,4}peak"),
  test: words(
    "tests?|tested|testing|measur\\w+|(?:sar|the|an?) (?:\\w+ )?scans?|scanned|phantom|samples?|readings?|reported",
  ),
};

const hinted = keptFor((_: Claim): Partial<Record<keyof typeof HINTS, boolean>> => ({}));

export function hints(claim: Claim, what: keyof typeof HINTS): boolean {
  const [{ figure, plain }, known] = [claim, hinted(claim)];
  known[what] ??= HINTS[what].test(figure?.setting === "sentence" ? `${figure.before} ${figure.after}` : plain);
  return known[what];
}

/** Whether its sentence says that something stays below it, or below the same in mW before it. */
export const isUpperBound = ({ figure }: Claim): boolean =>
  figure?.setting === "sentence" && AT_MOST.test(figure.before.replace(/[\d.]+ ?mw ?\($/, ""));

/** Whether its sentence only supposes it, or has it hold at times. A quoted rule does neither. */
export const isSupposed = ({ figure }: Claim): boolean =>
  figure?.setting === "sentence" && !figure.isQuoted && isHedged(`${figure.before}${figure.after}`);
