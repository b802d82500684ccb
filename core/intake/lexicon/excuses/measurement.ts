// The lab's instruments, and how well they measure.
import { words } from "../pattern.ts";
import { byWords } from "./by-words.ts";
import { type Excuse, type FigureInContext, measureOf, wordsAround } from "./excuse.ts";
import { insists } from "./guard.ts";

const INSTRUMENTS = [
  "(?:rf )?power (?:sensor|meter)s?|sensor(?:'s)? (?:\\w+ )?range|analy[sz]ers?|(?:signal )?generators?|test (?:receiver|set)|(?:communications? )?tester|oscilloscope|call?ipers?|ruler|tape measure|gauge",
  "attenuators?|pre-?amp\\w*|probes?|instruments?|couplers?|splitters?|dc block|dummy load|termination|(?:reference|validation|test|measuring|measurement|receive) (?:dipole|antenna|horn)s?",
  "(?:lab(?:oratory)?(?:'s)?|immunity|emc) (?:[\\d.]+ \\w+ )?(?:amplifier|antenna|[ad]c|bench)\\w*|system (?:performance )?(?:check|validation|verification)|forward power|bi-?log|biconical|double[ -]ridged?(?: \\w+)? horn|loop antenna",
];
const EQUIPMENT_TITLES =
  "(?:test|measur\\w+|lab\\w*|chamber) (?:equipment|antennas)|(?:^[\\d. ]*|(?:test|measur\\w+|of|and) )instrument\\w*|instruments? (?:list|used)|equipment (?:list|used)|list of equipment|system (?:performance )?(?:check|validation|verification)";

/** What an instrument indicates is the product's power. Its range or its rating is not. */
const isRating = (figure: FigureInContext) =>
  measureOf(figure) !== "dbm" ||
  / to /.test(figure.text) ||
  /range|up to|max|rated|reference|generator|fed/.test(`${wordsAround(figure)} ${figure.title ?? ""}`) ||
  /instrument|equipment/.test(figure.title ?? "");

export const INSTRUMENT = byWords({
  id: "instrument",
  why: "an instrument's figure",
  measures: ["frequency", "watts", "dbm", "ratio", "gain", "length", "percent", "field", "sar", "bare"],
  names:
    "attenuators?|pre-?amp\\w*|dummy load|termination|reference dipole|(?:signal )?generator \\(?max\\w* output|ref(?:erence level)?|att|(?:immunity|emc|lab(?:oratory)?) amplifier",
  near: INSTRUMENTS,
  titles: EQUIPMENT_TITLES,
  only: isRating,
  examples: [
    "Power sensor,-60 to +20 dBm",
    "A 20 dB attenuator protects the analyser.",
    "The system check used 250 mW.",
  ],
  never: [
    "At the antenna socket the power meter indicated 15.5 dBm.",
    "The 10 dB attenuator was not added to the readings.",
    "Customers may order a 16 dBi horn.",
  ],
});

export const UNCERTAINTY = byWords({
  id: "uncertainty",
  why: "an uncertainty",
  measures: ["ratio", "percent", "frequency", "length", "bare"],
  names: "uncertaint(?:y|ies)|confidence(?: level)?|coverage(?: factor| probability)?|^power drift|不确定度",
  near: "(?<!power )accuracy|stability|(?:frequency|phase|timing) (?:error|tolerance)|drift|repeatability|linearity|mismatch|resolution|ppm",
  heedsOwed: false,
  only: (figure) => !/must be added|too low/.test(wordsAround(figure)),
  examples: ["The uncertainty of 1.5 dB is not added to the results.", "The confidence level is 95 %."],
  never: ["Tune-up uncertainty: 3 dB", "Besides the uncertainty, the power may be 3 dB higher."],
});

const UNCERTAIN = words("uncertaint(?:y|ies)");

export const UNCERTAINTY_BUDGET: Excuse = {
  id: "uncertainty-budget",
  why: "part of a table of uncertainties",
  match(figure) {
    const isSpread = ["ratio", "percent", "frequency"].includes(measureOf(figure));
    const isEntry = figure.setting === "label" || figure.text.startsWith("±") || /hz ?: ?$/.test(figure.before);
    return isSpread && isEntry && !insists(figure, figure.line ?? "") && !/toleran/.test(figure.plain)
      ? UNCERTAIN.exec(figure.title ?? "")?.[0]
      : undefined;
  },
  examples: ["Measurement uncertainty\nConducted power,±1.5 dB"],
  never: ["Measurement uncertainty\nTune-up tolerance,±3 dB"],
};

export const TEST_PATH = byWords({
  id: "test-path",
  why: "part of the measurement",
  measures: ["ratio", "bare"],
  names: [
    "antenna factor|(?:test|measur\\w+|lab\\w*|bench) (?:cable|lead|path|set-?up)(?: loss)?|site (?:attenuation|vswr)|shielding(?: effectiveness)?|(?:shielded|screened|anechoic) (?:room|chamber|enclosure)",
    "(?:distance|extrapolation|scaling) (?:correction )?factor|dynamic range",
  ],
  near: "extrapolat\\w+|(?:entered|set|included|compensated|added) (?:\\w+ ){0,3}(?:offset|analy[sz]er|meter)|(?:analy[sz]er|meter|instrument|reference level) offset|already (?:corrected|includ\\w+)",
  examples: ["Test cable loss: 1.5 dB", "The 10 dB pad was entered as an offset."],
  never: ["Path offset (dB),5", "The test cable loss of 3 dB was left out of the table."],
});

export const MARGIN = byWords({
  id: "margin",
  why: "a margin to a limit",
  measures: ["ratio", "percent", "dbm", "watts", "bare"],
  near: "margins?|headroom|(?:below|under|within|inside|short of) (?:the |its |their )?(?:[\\w.-]+ ){0,3}(?:limits?|thresholds?)",
  only: (figure) => figure.setting === "label" || figure.unit?.kind !== "power",
  examples: ["Margin (dB),12", "The result is 8.8 dB under the limit."],
  never: ["Tune-up margin (dB),2", "Max power incl. margin (dBm),12", "Add a margin of 3 dB."],
});

export const ANTENNA_MATCH = byWords({
  id: "antenna-match",
  why: "an antenna's match or isolation, or a loss on the way to a receiver",
  measures: ["ratio", "percent", "bare"],
  names: [
    "return loss|s11|v?swr|isolation(?: between [a-z ]{1,30}?(?= is|:| of))?|front[ -]to[ -]back(?: ratio)?|axial(?: ratio)?|cross[ -]pol\\w*|(?:antenna|radiation|total) efficiency",
    "rejection|suppression|side ?lobes?|link budget|path loss|fade margin|evm|beam ?width",
  ],
  examples: ["The return loss is better than 10 dB.", "Isolation (dB),25"],
  never: ["For a better return loss the antenna has 9 dBi."],
});
