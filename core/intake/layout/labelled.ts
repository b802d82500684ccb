// Reads `label: value` out of a row, whether in one cell or in several: the lines of forms, and facts stated once.

import { address, type Cell, detached, isEmpty, type Row, textOf } from "../../documents/index.ts";
import { amountsIn } from "../../quantities/figure.ts";
import { fold } from "../../quantities/fold.ts";
import type { Span } from "../../quantities/radio.ts";
import {
  type Column,
  type Given,
  givenColumn,
  isBlank,
  isFigure,
  looseFigure,
  type Mappings,
} from "../columns/column.ts";
import { headingOf, isUnit } from "../columns/heading.ts";
import { holdsFigures, holdsPower, type Meaning, meaningOf } from "../columns/meaning.ts";
import { FOOTNOTE, PLACEHOLDER, technologyIn } from "../columns/phrases.ts";

/** A label with its value. `column.index` is where the value stands. */
export interface Labelled {
  row: number;
  column: Column;
}

const LONGEST_LABEL = 90;
const LEADING_CELLS = 3;
const INLINE = /^([^:：=]+?) ?[:：=]\s*(\S.*)$/s;
const KINDS: Partial<Record<Meaning, string>> = {
  gain: "gain",
  frequency: "frequency",
  power: "power",
  distance: "length",
};

/** The frequencies that a label names, as in "5 GHz antenna gain". */
function bandIn(text: string): Span | undefined {
  const spelled = text
    .replace(/(2\.4|\b5)G\b(?! ?NR)/g, "$1 GHz")
    .replace(/(\d) ?[-~/] ?(?=[\d.]+ ?([kMG]Hz))/gi, "$1 $2, ");
  const all = amountsIn(spelled).flatMap(({ value, unit }) => (unit.kind === "frequency" ? unit.toBase(value) : []));
  return all.length > 0 ? { lowMHz: Math.min(...all), highMHz: Math.max(...all) } : undefined;
}

function labelled(label: string, value: Cell, row: number, index: number, mappings: Mappings): Labelled[] {
  const cell: Cell = typeof value === "string" ? detached(value.trim()) : value;
  const given: Given = { cell, address: address(index, row), technology: technologyIn(label) };
  const column = givenColumn(detached(label.replace(/\s*[:：=]\s*(?=$| \()/, "").trim()), given, undefined, mappings);
  column.index = index;
  if (!column.meaning) return [];
  const isScoped = holdsFigures(column.meaning) && column.meaning !== "frequency" && !holdsPower(column.meaning);
  if (isScoped) given.band = bandIn(label);
  const isBounded = column.meaning === "distance" && /[<≤]|less|up to|within|not/i.test(textOf(cell));
  if (typeof cell !== "string" || isFigure(cell) || column.meaning === "frequency" || isBounded)
    return [{ row, column }];
  // "PCB antenna, 2 dBi" and "2 dBi (2.4 GHz), 3 dBi (5 GHz)" say their figures among words.
  const lines = cell.split(/[;\n]|, | and /).flatMap((piece) => {
    const amounts = amountsIn(piece).filter(({ unit }) => unit.kind === KINDS[column.meaning as Meaning]);
    const scope =
      isScoped && amounts.length === 1
        ? { band: bandIn(piece) ?? given.band, technology: technologyIn(piece) ?? given.technology }
        : {};
    return amounts.map(({ value, unit }) => ({
      row,
      column: { ...column, given: { ...given, ...scope, cell: `${value} ${unit.symbol}` } },
    }));
  });
  return lines.length > 0 ? lines : [{ row, column }];
}

const isLabel = (text: string, mappings: Mappings) =>
  text.length <= LONGEST_LABEL &&
  (mappings.has(fold(text).replace(/ ?:$/, "")) || meaningOf(headingOf(text)) !== undefined);

/** The pairs that one cell holds: `Model: X1; Distance: 20 cm`. */
function inline(text: string, mappings: Mappings): [label: string, value: string][] {
  const body = FOOTNOTE.test(fold(text))
    ? text.replace(/^\s*(?:[*†※•]+\d?|\(?\d[).]|(?:foot)?notes? ?\d?[:：.]|remarks? ?\d?[:：])\s*/i, "")
    : text;
  return body.split(/(?:[;\n]|, | {2,})(?=\s*\p{L}[^:：=;,\n]{0,60}[:：=])/u).flatMap((piece) => {
    const [, written = "", value = ""] = INLINE.exec(piece.trim()) ?? [];
    // "Where R = 20 cm": a symbol takes its meaning from the unit of its value.
    const symbol = /^(?:where:? |with )?([a-z])$/i.exec(written.trim())?.[1];
    const label = symbol ? `${symbol} (${looseFigure(value.replace(/[.;]$/, ""))?.unit?.symbol})` : written;
    return label && isLabel(label, mappings) && !headingOf(label).amounts.some(({ unit }) => unit.kind === "power")
      ? [
          [label, value.replace(/(?<=[\p{L}%])[.;]$/u, (end) => (isFigure(value.slice(0, -1)) ? "" : end))] as [
            string,
            string,
          ],
        ]
      : [];
  });
}

export function labelledIn(row: Row, mappings: Mappings): Labelled[] {
  const cells = row.cells.flatMap<{ cell: Cell; index: number; text: string }>((cell, index) =>
    isEmpty(cell) ? [] : [{ cell, index, text: textOf(cell).trim() }],
  );
  const found: Labelled[] = [];
  const figureAt = (at: number) => isFigure(cells[at]?.cell);
  const unitAt = (at: number) => at < cells.length && isUnit(cells[at]?.text ?? "");
  const bracketed = (at: number) => ` (${cells[at]?.text.replace(/^[([]|[)\]]$/g, "")})`;
  for (let at = 0; at < cells.length && found.length < 200; ) {
    const { cell, index, text } = cells[at++] as (typeof cells)[number];
    if (isFigure(cell)) continue;
    const pairs = inline(text, mappings);
    if (pairs.length > 0) {
      const unit = unitAt(at) ? bracketed(at++) : "";
      // In a CSV, a comma between two values has cut them into cells.
      const last = pairs.at(-1) as [string, string];
      while (holdsFigures(meaningOf(headingOf(last[0]))) && /^[-\d][^:：]*[a-z]/i.test(cells[at]?.text ?? ""))
        last[1] += `, ${cells[at++]?.text}`;
      found.push(...pairs.flatMap(([label, value]) => labelled(label + unit, value, row.number, index, mappings)));
      continue;
    }
    // Far along a row of data, a word of ours is a coincidence.
    const leads = found.length > 0 || at <= LEADING_CELLS || /[:：]$/.test(text);
    // A symbol is a label only with its unit.
    const named = text.length <= 3 && unitAt(at + 1) ? text + bracketed(at + 1) : text;
    if (!leads || !isLabel(named, mappings) || isUnit(text) || cells.length === 1) continue;
    const meaning = mappings.get(fold(text))?.meaning ?? meaningOf(headingOf(named));
    if (!holdsFigures(meaning) && !(meaning === "stated-verdict" && figureAt(at))) {
      const startsAnother = (next: number) =>
        /[:：]$/.test(cells[next]?.text ?? "") ||
        (holdsFigures(meaningOf(headingOf(cells[next]?.text ?? ""))) && !figureAt(next) && figureAt(next + 1));
      for (; at < cells.length && !startsAnother(at); at++)
        found.push(...labelled(text, cells[at]?.cell ?? "", row.number, cells[at]?.index ?? 0, mappings));
      continue;
    }
    // A symbol, an equals sign or the unit may stand before the value.
    let label = text;
    const isSymbol = (next: number) =>
      !figureAt(next) &&
      !isBlank(cells[next]?.cell) &&
      (cells[next]?.text.length ?? 99) <= 10 &&
      !PLACEHOLDER.test(fold(cells[next]?.text ?? "")) &&
      (figureAt(next + 1) || (figureAt(next + 2) && !unitAt(next + 1)) || (unitAt(next + 1) && figureAt(next + 2)));
    for (; unitAt(at) || isSymbol(at); at++) if (unitAt(at)) label += bracketed(at);
    do {
      const from = at;
      while (
        at < cells.length &&
        !unitAt(at) &&
        (at === from || figureAt(at) || isBlank(cells[at]?.cell) || PLACEHOLDER.test(fold(cells[at]?.text ?? "")))
      )
        at++;
      const values = from === at ? [{ cell: "", index: index + 1 }] : cells.slice(from, at);
      const unit = unitAt(at) ? bracketed(at++) : "";
      found.push(...values.flatMap((value) => labelled(label + unit, value.cell, row.number, value.index, mappings)));
    } while (figureAt(at) && unitAt(at + 1));
  }
  return found;
}
