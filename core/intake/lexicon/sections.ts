// What the heading of a document's section says that it holds.
import { plainly } from "../../quantities/mentions.ts";
import { words } from "./pattern.ts";

/** `test`: another test of a whole test report. `clerical`: about the lab or the report, and not the product. */
export type Topic = "clerical" | "exposure" | "description" | "test";

const TOPICS: [Topic, RegExp][] = [
  [
    "clerical",
    words(
      "uncertaint(?:y|ies)|facilit(?:y|ies)|accreditations?|laborator(?:y|ies)|test (?:site|firm|factory|location|instruments?|equipments?)|(?:^[\\d. ]*|(?:measur\\w+|of|and) )instruments?|instruments? (?:list|used)|equipments? (?:list|used)|measuring equipment|support(?:ing)? (?:units?|equipment|devices?)|peripherals?|contents|revision|release control|history|environmental conditions?|photo(?:s|graphs?)?|cabling|(?:client|customer|applicant) (?:information|details)",
    ),
  ],
  [
    "exposure",
    words("exposures?|mpe|sar|emf|(?<!spectral )power density|1\\.1310|2\\.109[13]|rss[ -]?102|62311|62479|50663|暴露"),
  ],
  [
    "test",
    words(
      "emissions?|bandwidths?|spectral|p?psd|band[ -]?edges?|spurious|hopping|dwell|frequency (?:stability|separation|error|tolerance)|(?:output|conducted|peak|transmit) power|(?:conducted|peak|rf) output|restricted bands?|peak-to-average|ccdf|mask|dfs|adaptivity|blocking|immunity|duty cycle|substitution|[ad]c line",
    ),
  ],
  [
    "description",
    words(
      "descriptions?|general information|(?:eut|product|device|equipment) (?:information|details|specifications?)|antennas?|technical (?:data|specifications?)",
    ),
  ],
];
const RULES = words(
  "limits?|requirements?|applicable standards?|standards? applicable|applied standards?|regulations?|definitions?|criteria",
);
const RESULTS = words("results?|calculations?|(?:test|measurement) data|(?<!routine )evaluation|assessment");
const METHODS = words("methods?|procedures?|formulae?|formulas|equations?|where|following table");
const OUTPUT = words("(?:output|conducted|peak|transmit|average) power|(?:conducted|peak|rf) output");

export const topicOf = (heading: string): Topic | undefined =>
  TOPICS.find(([, pattern]) => pattern.test(plainly(heading)))?.[0];

export const headsRules = (heading: string): boolean => RULES.test(plainly(heading)) && !RESULTS.test(plainly(heading));
export const headsResults = (heading: string): boolean =>
  RESULTS.test(plainly(heading)) && !RULES.test(plainly(heading)) && !speaksOfMethod(heading);
export const headsOutputPower = (heading: string): boolean => OUTPUT.test(plainly(heading));
/** Its section gives figures that an evaluation goes on from. */
export const headsInputs = (heading: string): boolean => headsOutputPower(heading) || /duty/i.test(heading);
export const speaksOfMethod = (text: string): boolean => METHODS.test(plainly(text));

const FOUND = words("measured|recorded|highest|was|were");
const NOT_FOUND = words("limits?|shall|exceed\\w*|attenuat\\w+|offset|cable|analy[sz]er|meter|sensor|set");

/** Whether a sentence of another test gives what was measured, and not its limit or its set-up. */
export const givesResult = (text: string): boolean => FOUND.test(plainly(text)) && !NOT_FOUND.test(plainly(text));
