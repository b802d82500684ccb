// Words and a unit → a meaning. The unit chooses the short list, since headings mislead.
import type { Kind, Unit } from "../../quantities/units.ts";
import { isWithheld } from "./hedges.ts";
import type { Tag } from "./vocabulary.ts";
import { isStrange, type Wording } from "./wording.ts";

/** What a claim may be, with the words in which a report says so. */
export const MEANINGS = {
  product: "Product",
  radio: "Radio",
  mode: "Mode",
  label: "Label",
  group: "Simultaneous group",
  exposure: "Exposure",
  population: "Population",
  unit: "Unit of the column before",
  frequency: "Frequency",
  power: "Power",
  "field-strength": "Field strength",
  "measuring-distance": "Measuring distance",
  "tune-up": "Tune-up tolerance",
  "chain-count": "Number of chains",
  duty: "Duty factor",
  gain: "Antenna gain",
  "cable-loss": "Cable loss",
  reflection: "Ground reflection",
  distance: "Separation distance",
  sar: "Measured SAR",
  "stated-power": "The lab's compared power",
  "stated-score": "The lab's result",
  "stated-threshold": "The lab's threshold or limit",
  "stated-density": "The lab's power density",
  "stated-field": "The lab's field strength",
  "stated-sar": "The lab's estimated SAR",
  "stated-distance": "The lab's safe distance",
  "stated-ratio": "The lab's ratio",
  "stated-sum": "The lab's sum",
  "stated-verdict": "The lab's verdict",
  ignore: "Not needed",
} as const;

export type Meaning = keyof typeof MEANINGS;

/** A meaning, the tags of which it needs one from each list, and after `!` those that rule it out. */
type Sense = `${Meaning | "open"}: ${string}`;

const POWER = "power|eirp|erp";
const JUDGES = "threshold|limit";

/** The first that fits decides. `known`: no word of it is strange. `open` leaves the figure open. */
const BY_UNIT: Record<Kind | "none", Sense[]> = {
  power: [
    "open: spectral",
    `tune-up: tolerance !${POWER}|target|including|added|excluding`,
    "stated-power: evaluated !average",
    "power: tuneUp",
    `stated-threshold: ${JUDGES}|exclusion|permissible !setting`,
    `open: reading|amplifier|setting|loss|gain !${POWER}`,
    `power: ${POWER}|conducted|transmits|measured|target|peak|average|timeAveraged|burst|max|chain|total|tolerance`,
    "stated-power: result|score",
    "power: known",
  ],
  ratio: [
    "tune-up: tolerance|tuneUp !including|gain",
    `tune-up: tolerance known !${POWER}|gain`,
    "duty: duty",
    "open: amplifier",
    "cable-loss: loss known !reading|measured|people",
    "gain: gain|array|directional",
    "tune-up: added known",
    `power: ${POWER} known`,
    "field-strength: field",
  ],
  gain: ["open: limit|permissible !tuneUp", "open: amplifier|added !gain|accessory", "gain: "],
  length: [
    "measuring-distance: measuring !people",
    "stated-distance: safeDistance",
    "distance: distance|exposure|people",
    "distance: known !mode|product|result",
  ],
  frequency: ["frequency: frequency|channel", "mode: band|mode", "radio: radio|technology", "frequency: known !score"],
  percent: [
    "duty: duty",
    "tune-up: tolerance|tuneUp|added",
    `stated-threshold: ${JUDGES} !ratio|result|density`,
    "stated-sum: total",
    `stated-ratio: ratio|result|density|${JUDGES}|exposure`,
  ],
  field: [`stated-threshold: ${JUDGES}|permissible`, "field-strength: "],
  density: [`stated-threshold: ${JUDGES}`, "stated-sum: total|group !chain", "stated-density: "],
  sar: [
    `stated-threshold: ${JUDGES}`,
    "stated-sum: total|group",
    "stated-sar: estimated|score",
    "sar: measured|scaled|known",
  ],
  none: [
    "unit: unit",
    "ignore: remark|identity",
    "open: spectral",
    "chain-count: chainCount",
    "reflection: reflection",
    "stated-sum: total ratio",
    `stated-sum: total ratio|density|result|score|group|sar|exposure !${POWER}|gain|limit|threshold`,
    "stated-ratio: ratio !limit",
    "stated-ratio: ratio density|result|score|field|sar|power|eirp|erp",
    "measuring-distance: measuring",
    "stated-distance: safeDistance",
    `stated-score: ${JUDGES} score|result !limit|density`,
    `stated-threshold: ${JUDGES} !tuneUp|gain|accessory`,
    "stated-density: density !distance|frequency|result",
    "stated-sar: sar estimated",
    "sar: sar measured|scaled",
    "field-strength: field",
    "tune-up: tolerance !including|excluding|frequency|gain|distance",
    `tune-up: tuneUp !${POWER}|max|limit`,
    `cable-loss: loss known !${POWER}|gain`,
    "open: gain amplifier",
    "gain: gain !eirp|erp",
    `duty: duty !${POWER}`,
    "label: power setting",
    "distance: distance",
    `power: ${POWER}|tuneUp`,
    "frequency: frequency",
    "group: group",
    "population: population",
    "stated-score: score",
    "stated-verdict: result|exclusion|required",
    "exposure: exposure",
    "mode: mode|band",
    "radio: radio|technology",
    "product: model !accessory",
    "label: channel|antenna|category|accessory|chain",
    "product: product",
  ],
};

const SENSES = Object.fromEntries(
  Object.entries(BY_UNIT).map(([kind, senses]) => [
    kind,
    senses.map((sense) => {
      const [meaning = "", ...lists] = sense.split(/:? /).filter(Boolean);
      return {
        meaning,
        lists: lists.map((list) => ({ wanted: list[0] !== "!", tags: list.replace("!", "").split("|") })),
      };
    }),
  ]),
);

/** What these words make of a figure, if nothing excuses it. Undefined leaves it open. */
export function meaningOf(
  { plain, tags }: Pick<Wording, "plain" | "tags">,
  unit: Unit | undefined,
): Meaning | undefined {
  const has = (tag: string) => (tag === "known" ? !isStrange(plain) : tags.has(tag as Tag));
  const sense = SENSES[unit?.kind ?? "none"]?.find(({ lists }) =>
    lists.every((list) => list.tags.some(has) === list.wanted),
  );
  return sense && sense.meaning !== "open" && !isWithheld(sense.meaning, plain)
    ? (sense.meaning as Meaning)
    : undefined;
}

const WORDY = new Set<Meaning | undefined>([
  undefined,
  "product",
  "radio",
  "mode",
  "label",
  "group",
  "exposure",
  "population",
  "unit",
  "reflection",
  "stated-verdict",
  "ignore",
]);

export const holdsFigures = (meaning: Meaning | undefined): boolean => !WORDY.has(meaning);
export const holdsPower = (meaning: Meaning | undefined): boolean =>
  meaning === "power" || meaning === "field-strength";
export const isStated = (meaning: Meaning | undefined): boolean => meaning?.startsWith("stated-") === true;
