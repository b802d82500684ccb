// What the words of a heading, a label or a clause say, apart from their figure.
import { figuresIn, type Mention, plainly } from "../../quantities/mentions.ts";
import { NUMERIC_GAIN, UNIT_PATTERN, type Unit, unitOf } from "../../quantities/units.ts";
import { remembered } from "../remembered.ts";
import { words } from "./pattern.ts";
import { withoutScope } from "./scope.ts";
import { FILLERS, type Tag, tagsIn, withoutWords } from "./vocabulary.ts";

export interface Wording {
  text: string;
  /** Folded, and without its units and figures. */
  plain: string;
  tags: ReadonlySet<Tag>;
  unit: Unit | undefined;
  /** The two units of `Power (dBm / mW)`. */
  offered?: readonly Unit[];
  /** Figures among the words, as in `Power density at 20 cm`. */
  amounts: readonly Mention[];
}

const LONGEST = 240;
const UNIT = new RegExp(`(?<![a-z])${UNIT_PATTERN}(?!\\d\\d)`, "g");
const CAMEL =
  /(?<=[a-z]{3})(?=(?:MHz|Mhz|GHz|Ghz|kHz|dB[mid]?|Dbm|Dbi|mW|Mw|Mm|Cm)$)|(?<=[A-Z][a-z]|[a-z]{3})(?=[A-Z][a-z]{2})|_/g;
/** The digit of `Chain 0 dBm` is no figure. */
const NUMBERED = /(?<![a-z])(?:chain|ant|antenna|port|core|path|tx)[ .#-]*\d{1,2}(?= ?[([]?(?:db|mw))/g;
const EITHER = new RegExp(`(?<![a-z])${UNIT_PATTERN}[)\\]]? ?(?:/|or) ?[(\\[]?${UNIT_PATTERN}`);
const FILLER = words(FILLERS, "g");

/** Takes the units out of folded text. `in` and `m` are words too, so they count only in brackets or at the end. */
function withoutUnits(folded: string): { rest: string; units: Unit[] } {
  const units: Unit[] = [];
  const rest = folded.replace(UNIT, (spelling, at: number) => {
    const [before, after] = [folded.slice(0, at), folded.slice(at + spelling.length)];
    const bracketed = /[([] ?$/.test(before) && /^ ?[)\]]/.test(after);
    const isWord = /^(?:in|meter)$/.test(spelling)
      ? !before.endsWith(" in ")
      : /^(?:m|w|ft|num|lin)$/.test(spelling) && !/^[\s*:]*$/.test(after);
    const unit = (isWord && !bracketed) || /√ ?\(?f? ?\(?$/.test(before) ? undefined : unitOf(spelling);
    if (unit) units.push(unit);
    return unit ? " " : spelling;
  });
  return { rest, units };
}

function parse(text: string): Wording {
  const folded = plainly(text.slice(0, LONGEST).replace(/\s+/g, " ").replace(CAMEL, " "))
    .replace(/\*+ ?\d?|\(note ?\d?\)/g, " ")
    .replace(NUMBERED, "$&;");
  const amounts = figuresIn(folded).filter(
    ({ unit, end }) => (unit && /\D/.test(folded[end - 1] ?? "")) || unit?.kind === "density",
  );
  const { rest, units } = withoutUnits(
    amounts.reduceRight((all, { start, end }) => `${all.slice(0, start)} ${all.slice(end)}`, folded),
  );
  const plain = rest
    .replace(/[()[\]{},;:=@?]|\/ *$| in *$/g, " ")
    .replace(/\s+/g, " ")
    .trim();
  const tags = tagsIn(plain);
  if (/^(?:±|\+\/-)$/.test(plain)) tags.add("tolerance");
  // A heading may be the formula itself, as in (P/d)·√f.
  if (/\/.*(?:√|sqrt)|(?:√|sqrt).*\/ ?(?:d|mm)/.test(folded) && !tags.has("threshold") && !tags.has("limit"))
    return { text, plain: "", tags: new Set(["score"]), unit: undefined, amounts: [] };
  if (/^erp ?20 ?cm/.test(folded)) tags.add("threshold");
  if (tags.has("erp") && !/i\.? ?r\.? ?p|isotropic/.test(plain)) tags.delete("eirp");
  if (tags.has("density") && !/power(?! density)/.test(plain)) tags.delete("power");
  // A "numeric threshold" is no gain.
  const unit = units.findLast(
    (one) => one !== NUMERIC_GAIN || tags.has("gain") || tags.has("accessory") || tags.size === 0,
  );
  const [first, second] = units;
  const isEither = units.length === 2 && first !== second && first?.kind === second?.kind && EITHER.test(folded);
  if (!isEither) return { text, plain, tags, unit, amounts };
  // Without a unit a gain would be taken in dBi, which may be the lower reading.
  return { text, plain, tags, unit: unit?.kind === "gain" ? unit : undefined, offered: units, amounts };
}

export const wordingOf = remembered(parse);

/** Whether it has words that are not known. What they say can't be told, so nothing may relax a verdict through it. */
export const isStrange = remembered((plain) =>
  /\p{L}{3}|[\u3000-\ud7a3]/u.test(withoutWords(withoutScope(plain)).replace(FILLER, " ")),
);
