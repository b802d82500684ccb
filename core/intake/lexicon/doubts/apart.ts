// What undoes the statement that radios never transmit at the same time.
import { remarksIn } from "../remarks.ts";
import { affirms, type DoubtRule, leavesWayOut, says, strays, unless } from "./rule.ts";

const about = "radios-apart";
const AT_ONCE =
  "simultaneous(?:ly)?|concurrent(?:ly)?|at (?:the )?same (?:time|moment|instant)|at once|together|in parallel|co-?locat\\w+|overlap\\w*|coincide\\w*";

/** It names the radios that transmit together, and so they are summed. */
const isSummed = (sentence: string) =>
  remarksIn(sentence, false).some(({ says: what, parties }) => what === "together" && parties.length > 1);
const isApart = (sentence: string) => remarksIn(sentence, false).some(({ says: what }) => what === "apart");
const isHeading = says(
  "^(?:[\\d.]+ |(?:for|of|and|rf|mpe|sar|exposure|results?|evaluation|assessment|analysis|calculations?|conditions?|considerations?|exclusion|test|multiple|transmi(?:ssion|tter)s?|operation|simultaneous|concurrent|co-?locat\\w+)[ :]*)+$",
);
const isOfSums = says(
  "(?:evaluation|assessment|analysis|sar) is not (?:required|needed)|groups?|sums?|summed|ratios?|added|worst[ -]case|one at a time|in turn|alternately",
);

export const APART: readonly DoubtRule[] = [
  {
    id: "at-once",
    about,
    match: unless(
      affirms([
        `${AT_ONCE}|both (?:\\w+ ){0,3}(?:active|on(?! )|transmit\\w*|send\\w*|keyed|running|up(?! to))|(?:uses?|keys?|runs?|on) both|dbdc|uncoordinated|rsdb|mlo|multi-link|full[ -]duplex|both (?:\\w+ ){1,2}(?:on the air|powered)|(?:its|their) own (?:antenna|controller)s? and|load balancing|always[ -]on`,
        "(?:while|during|whilst) (?:\\S+ ){0,5}(?:the other|transmi(?!tter is (?:off|idle))\\w+|upload\\w*|send\\w*|calls?|(?:up)?links?|being read)|(?:stays?|remains?|keeps?|continues?) (?:\\w+ ){0,2}(?:while|during)|(?:operate|transmit|work|run)s? independently",
        "gleichzeitig|tegelijk\\w*|simultan[eé]ment|en m[eê]me temps|simult[aá]neamente|a la vez|contemporaneamente|samtidigt|jednocześnie|одновременно|同时|同時|동시",
      ]),
      (sentence) =>
        isHeading(sentence) ||
        isSummed(sentence) ||
        ((isOfSums(sentence) || isApart(sentence)) && !leavesWayOut(sentence)),
    ),
    examples: [
      "The antennas may be co-located.",
      "As a bridge it forwards on one band during its own transmissions on the other.",
      "In hotspot mode both radios are active.",
      "Features: concurrent operation of all radios",
    ],
    never: [
      "The 2.4 GHz and 5 GHz radios cannot transmit simultaneously.",
      "Simultaneous transmission is not supported.",
      "Simultaneous transmission",
      "Co-location, The radios never transmit simultaneously",
      "Wi-Fi and Bluetooth can transmit simultaneously.",
      "This transmitter must not be co-located with any other antenna.",
    ],
  },
  {
    id: "interlock-unconfirmed",
    about,
    match: strays(
      "interlock\\w*|coordinat(?:ion|ed)|arbit(?:er|rat\\w+)|co-?existence|time[ -](?:shar|multiplex)\\w+|lock-?out|mutual(?:ly)? exclusi\\w+|(?:rf|antenna) switch|the switch|one at a time|in turn|take turns|(?:repeater|bridge|relay|mesh) mode|as a (?:repeater|bridge|relay)|backhaul",
      "prevents?|stops|blocks|ensures?|enforce[sd]|guarantees?|hardware|one|single|share[sd]?|time[ -]\\w+|exclusive|turns?",
    ),
    examples: ["The interlock can be turned off in the settings.", "The radios normally take turns."],
    never: ["A hardware interlock ensures that only one radio is on."],
  },
];
