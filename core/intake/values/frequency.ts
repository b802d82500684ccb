import { textOf } from "../../documents/index.ts";
import { isCommonMHz } from "../../quantities/bands.ts";
import { amountsIn, type Figure, parseFigure } from "../../quantities/figure.ts";
import { fold } from "../../quantities/fold.ts";
import type { Span } from "../../quantities/radio.ts";
import { MHZ } from "../../quantities/units.ts";
import type { Column } from "../columns/column.ts";
import type { Cells } from "./cells.ts";

const HIGHEST_MHZ = 3_000_000;
/** Below this a bare number may as well be GHz or kHz. */
const SURELY_MHZ = 150;

/** The figures of a list such as `2402/2441/2480 MHz`, or of a label such as `CH6 (2437 MHz)`. */
function listed(text: string): Figure[] | undefined {
  const pieces = fold(text.replace(/[\r\n]+/g, ";"))
    .split(/[/;&、]|, | and |(?<=\d{4}),(?=\d{4})/)
    .filter((piece) => piece.trim());
  const figures = pieces.map((piece) => {
    const unlabelled = piece
      .replace(/^.*:|^ ?(?:low|mid(?:dle)?|high|ch(?:annel)?\.? ?\d+)\b ?/, "")
      .replace(/^ ?\((.*)\) ?$/, "$1");
    const bare = unlabelled.replace(/ ?\((?:ch[^)]*|[^)\d]*)\) ?$/, "").trim();
    return (
      parseFigure(unlabelled.trim()) ??
      parseFigure(bare) ??
      (amountsIn(piece).length === 1 && /^[\w .]{1,20}\(\d[^()~-]*\) ?$/.test(piece) ? amountsIn(piece)[0] : undefined)
    );
  });
  if (figures.length === 0 || !figures.every((figure) => figure !== undefined)) return undefined;
  const unit = figures.at(-1)?.unit;
  // "6/2437" is a channel and its frequency.
  const channelFirst =
    figures.length === 2 &&
    Number.isInteger(figures[0]?.value) &&
    (figures[0] as Figure).value <= 196 &&
    (figures[1] as Figure).value > 2000;
  return figures
    .slice(channelFirst && !figures[0]?.unit ? 1 : 0)
    .map((figure) => ({ ...figure, unit: figure.unit ?? unit }));
}

function widen(span: Span, cells: Cells, column: Column, amount: { value: number; unit: Figure["unit"] }): boolean {
  let unit = cells.unitOf(column, amount);
  if (
    !unit &&
    (amount.value >= SURELY_MHZ ? amount.value <= 100_000 : isCommonMHz(amount.value) && amount.value < 50)
  ) {
    unit = MHZ;
    if (!cells.findings.some(({ code }) => code === "assumed-unit"))
      cells.report("assumed-unit", "note", column, "The frequency has no unit, and was read as MHz.");
  }
  const frequencyMHz = unit?.toBase(amount.value) ?? amount.value;
  if (!(frequencyMHz > 0) || (unit && frequencyMHz > HIGHEST_MHZ))
    cells.fail("out-of-range", column, "is not a radio frequency. Check the figure and its unit.");
  else if (unit?.kind !== "frequency")
    cells.fail("missing-unit", column, "has no unit of frequency. Add kHz, MHz or GHz to the cell or its heading.");
  else {
    span.lowMHz = Math.min(span.lowMHz, frequencyMHz);
    span.highMHz = Math.max(span.highMHz, frequencyMHz);
    return true;
  }
  return false;
}

export function readFrequency(cells: Cells): Span | undefined {
  const sources = cells.sources("frequency");
  if (sources.length === 0)
    return cells.fail(
      "missing-value",
      cells.plan.columns.frequency[0] ?? cells.plan.anchor,
      "is missing. Enter the frequency.",
    );
  const span = { lowMHz: Number.POSITIVE_INFINITY, highMHz: 0 };
  for (const column of sources) {
    const single = cells.figure(column, true);
    const figures = single ? [single] : (listed(textOf(cells.at(column))) ?? [cells.figure(column)]);
    for (const figure of figures) {
      if (!figure) return undefined;
      if (figure.bound || figure.isTolerance)
        return cells.fail(
          "unreadable-value",
          column,
          "is only a bound. Give the frequency, or both ends of the range.",
        );
      if (!widen(span, cells, column, figure) || (figure.end && !widen(span, cells, column, figure.end)))
        return undefined;
    }
  }
  if (span.highMHz < 7 && !isCommonMHz(span.lowMHz) && isCommonMHz(span.lowMHz * 1000)) {
    const message = `${span.lowMHz} MHz may be a slip for ${span.lowMHz} GHz. Correct the unit, or write the frequency in kHz if it is meant.`;
    const note = cells.finding("two-readings", "warning", sources[0], message);
    const inKilohertz = /khz|㎑/i.test(`${sources[0]?.text} ${textOf(sources[0] && cells.at(sources[0]))}`);
    if (span.lowMHz > 2.3 && !inKilohertz)
      cells.alternatives.push({ note, shown: false, powerFactor: 1, eirpFactor: 1, frequencyFactor: 1000 });
  }
  return span;
}
