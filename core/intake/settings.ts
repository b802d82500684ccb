// The user's own word on what a sheet lacks (`--set`, a policy's defaults) and on what a heading means (`--column`).
import { fold } from "../quantities/fold.ts";
import { ConfigError } from "../rules/config-error.ts";
import { didYouMean } from "../rules/suggest.ts";
import {
  Cells,
  NO_LABELS,
  planOf,
  readDistances,
  readDuty,
  readFrequency,
  readGain,
  readLevels,
  readLoss,
  readMeasuringDistance,
  type Supplied,
} from "./derive/index.ts";
import {
  claimOf,
  exposureIn,
  givenClaim,
  type Mappings,
  MEANINGS,
  type Meaning,
  populationIn,
  type Tag,
  wordingOf,
} from "./lexicon/index.ts";

/** For each name that can be set: an example, and the reader that tries a value. */
const SETTABLE = {
  distance: ["5mm", (cells) => readDistances(cells)[0]],
  gain: ["0dBi", (cells) => readGain(cells, cells.sources("gain"))],
  exposure: ["extremity", (_, value) => exposureIn(value)],
  frequency: ["2452MHz", readFrequency],
  "measuring-distance": ["3m", readMeasuringDistance],
  population: ["occupational", (_, value) => populationIn(value)],
  duty: ["25%", readDuty],
  "tune-up": ["1dB", (cells) => readLevels(cells).tolerance],
  "cable-loss": ["0.5dB", readLoss],
  product: ["X1", (_, value) => value.trim() || undefined],
} satisfies Partial<Record<Meaning, [string, (cells: Cells, value: string) => unknown]>>;

const SETTING_NAMES = Object.keys(SETTABLE);

/** A row that has nothing but a power. */
function probeOf(supplied: Supplied): Cells {
  const lane = [claimOf("Power (dBm)", 0, [])];
  const block = {
    isForm: false,
    lanes: [lane],
    top: 1,
    headingRow: 1,
    title: "",
    fields: undefined,
    text: "",
    headed: [],
    width: 1,
  };
  const part = { block, sheet: "", top: 1, from: 2, to: 2, bottom: 2, titles: [], names: [] };
  const join = {
    offersTo: () => [],
    supplied,
    editions: [],
    used: new Set<never>(),
    tables: 0,
    namesRadios: false,
  };
  return new Cells(planOf(lane, part, join, []), { number: 2, cells: ["0"] }, NO_LABELS);
}

/** Checks settings by reading them as a cell would be read. `origin` is how a note names their source. */
export function suppliedFrom(values: Readonly<Record<string, string>>, origin: string): Supplied {
  const supplied: Supplied = {};
  for (const [name, value] of Object.entries(values)) {
    if (!Object.hasOwn(SETTABLE, name))
      throw new ConfigError(
        `${origin}: "${name}" can't be set.${didYouMean(name, SETTING_NAMES)} Choose from ${SETTING_NAMES.join(", ")}`,
      );
    const meaning = name as keyof typeof SETTABLE;
    const [example, read] = SETTABLE[meaning];
    supplied[meaning] = givenClaim("", { cell: value, origin }, meaning);
    const cells = probeOf(supplied);
    if (read(cells, value) === undefined || cells.failed) {
      throw new ConfigError(`${origin}: ${name}: "${value}" can't be read. Write it as in ${name}=${example}`);
    }
  }
  return supplied;
}

const POWERS: Record<string, Tag[]> = {
  "conducted-power": ["conducted"],
  "peak-power": ["peak"],
  "tune-up-power": ["tuneUp", "max"],
  "time-averaged-power": ["timeAveraged"],
  "chain-power": ["chain"],
  eirp: ["eirp"],
  erp: ["erp"],
};

const COLUMN_MEANINGS = [...Object.keys(MEANINGS), ...Object.keys(POWERS)];

/** Each value is a meaning, with the unit where the heading has none: `conducted-power dBm`. */
export function mappingsFrom(columns: Readonly<Record<string, string>>, origin: string): Mappings {
  return new Map(
    Object.entries(columns).map(([heading, value]) => {
      const [, name = "", rest = ""] = /^([a-z-]*)(.*)$/s.exec(value.trim().toLowerCase()) ?? [];
      const unit = wordingOf(`(${rest.replace(/[()]/g, "").trim()})`).unit;
      if (!COLUMN_MEANINGS.includes(name))
        throw new ConfigError(
          `${origin}: "${value}" is no meaning.${didYouMean(name, COLUMN_MEANINGS)} Choose from ${COLUMN_MEANINGS.join(", ")}`,
        );
      if (rest.trim() && !unit)
        throw new ConfigError(`${origin}: "${rest.trim()}" is no unit. Write it as in "conducted-power dBm"`);
      const tags = POWERS[name];
      return [fold(heading), { meaning: tags ? "power" : (name as Meaning), tags: new Set(tags), unit }];
    }),
  );
}
