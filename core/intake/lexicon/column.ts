// What a column is, by its heading and its first cells together.
import { type Cell, textOf } from "../../documents/index.ts";
import type { Figure } from "../../quantities/figure.ts";
import { mentionsIn } from "../../quantities/mentions.ts";
import type { Unit } from "../../quantities/units.ts";
import { isBlank, isFigure, looseFigure } from "../structure/index.ts";
import { type Fate, fateUnder } from "./fate.ts";
import { holdsFigures, isStated, type Meaning } from "./meaning.ts";
import { claimsPass, exposureIn } from "./phrases.ts";
import { namesRadio, scopeIn } from "./scope.ts";
import type { Wording } from "./wording.ts";

interface Column extends Fate {
  wording: Wording;
  unit: Unit | undefined;
  /** Its cells that hold something, those of them that are no figure, and their units. */
  cells: Cell[];
  texts: string[];
  units: Unit[];
}

const isMost = ({ cells }: Column, count: number) => count > 0 && count * 2 >= cells.length;
const isAllText = ({ cells, texts }: Column) => texts.length > 0 && texts.length === cells.length;
/** Its words give it no meaning, or one of these. */
const isFree = ({ meaning, excuse }: Column, ...some: Meaning[]) => !excuse && (!meaning || some.includes(meaning));
const holdsNames = (column: Column) =>
  isAllText(column) && !column.texts.some((text) => /\d/.test(text) && !namesRadio(scopeIn(text)));

function verdicts(column: Column): Meaning | false {
  const { meaning, wording, texts } = column;
  const isVerdict = (text: string) =>
    claimsPass(text, false) !== undefined &&
    (meaning || (text.length > 3 && text.length < 20 && !/^(?:test|measure)$/i.test(text)));
  const mayBe = isStated(meaning) || wording.tags.has("sar") || isFree(column, "ignore", "exposure");
  return mayBe && isMost(column, texts.filter(isVerdict).length) && "stated-verdict";
}

/** A name with a limb in it, such as "Ankle monitor", is none. */
const namesExposure = (text: string) =>
  text.length < 25 && (exposureIn(text, "words") || exposureIn(text)?.conditions.length === 1);

const exposures = (column: Column): Meaning | false =>
  isFree(column, "label", "mode", "stated-verdict", "stated-threshold", "ignore") &&
  isAllText(column) &&
  column.texts.every(namesExposure) &&
  "exposure";

function tolerances(column: Column): Meaning | false {
  const { cells, unit, wording } = column;
  // Under "Power (dBm)" a column "Tolerance" has the words and the unit of both.
  const isNamed =
    /tol\w*$/.test(wording.plain) &&
    !["including", "added", "max", "tuneUp"].some((tag) => wording.tags.has(tag as "max"));
  const isTolerance = (figure: Figure | undefined) =>
    figure?.isTolerance || (isNamed && figure && !figure.tolerance && figure.value >= 0 && figure.value <= 3);
  const areTolerances = cells.length > 0 && cells.map((cell) => looseFigure(cell)).every(isTolerance);
  return (
    areTolerances &&
    isFree(column, "power", "stated-power") &&
    (!unit || unit.decibel || unit.kind === "percent") &&
    "tune-up"
  );
}

const scores = (column: Column): Meaning | false =>
  column.meaning === "stated-verdict" && isMost(column, column.cells.length - column.texts.length) && "stated-score";

function names(column: Column): Meaning | false {
  const {
    meaning,
    wording: { tags, unit },
    units,
  } = column;
  const mayName = !unit && units.length === 0 && (tags.has("mode") || tags.has("category") || tags.has("band"));
  if (!holdsFigures(meaning) || !holdsNames(column)) return false;
  return mayName ? (tags.has("band") ? "mode" : "label") : meaning === "stated-sum" && "group";
}

const sums = ({ meaning, cells }: Column): Meaning | false =>
  meaning === "group" && cells.some((cell) => !Number.isInteger(looseFigure(cell)?.value ?? 0)) && "stated-sum";

/** What the cells say where the words above them say little. The first that fits decides. */
const BY_CELLS = [verdicts, exposures, tolerances, scores, names, sums];

function unitOfCell(cell: Cell): Unit | undefined {
  const figure = looseFigure(cell);
  return figure ? (figure.unit ?? figure.alias?.unit) : mentionsIn(textOf(cell)).find(({ unit }) => unit)?.unit;
}

export function understand(wording: Wording, sample: readonly Cell[]): Fate {
  const cells = sample.filter((cell) => !isBlank(cell));
  const values = cells.flatMap((cell) => looseFigure(cell)?.value ?? []);
  const byWords = fateUnder(wording, wording.unit, { values });
  // A label's own figures are about its radio, and a remark's are read one by one.
  const units = (holdsFigures(byWords.meaning) || byWords.excuse ? cells : cells.filter(isFigure)).flatMap(
    (cell) => unitOfCell(cell) ?? [],
  );
  const headsNames = byWords.meaning && !holdsFigures(byWords.meaning) && !byWords.excuse;
  const mayLend = !wording.tags.has("remark") && byWords.meaning !== "product" && !(headsNames && !isFigure(cells[0]));
  const lendsUnit = mayLend && units.length * 2 >= cells.length;
  const unit = wording.unit ?? (lendsUnit ? units[0] : undefined);
  const fate = unit === wording.unit ? byWords : fateUnder(wording, unit, { values });
  const column = { ...fate, wording, unit, cells, units, texts: cells.filter((cell) => !isFigure(cell)).map(textOf) };
  for (const byCells of BY_CELLS) {
    const meaning = byCells(column);
    if (meaning) return { meaning };
  }
  return !fate.meaning && values.length === cells.length && cells.length > 1
    ? fateUnder(wording, unit, { beside: "nothing", meaning: undefined, values })
    : fate;
}
