// Cuts a row outside any table into statements: each value with the words that stand before and above it.
import { type Cell, detached, isEmpty, type Row, textOf } from "../../documents/index.ts";
import { isUnit } from "../../quantities/units.ts";
import { endsWithColon, holdsValue, isBlank, isFigure, looseFigure } from "./cells.ts";
import type { Merges } from "./merges.ts";
import type { Sense, Statement } from "./records.ts";

type Item = { cell: Cell; index: number; text: string };

const UNIT_AND_REMARK = /^(\S+) (\(.*\))$/s;
const MOST_CELLS = 400;
const LONGEST_LABEL = 120;

/** Whether an item only parts two units that a line offers, as in `(dBm) | / | 80 | (mW)`. */
const partsUnits = ({ text }: Item, at: number, items: Item[]) =>
  /^(?:\/|or)$/i.test(text) &&
  isUnit(items[at - 1]?.text ?? "") &&
  items.slice(at + 1, at + 3).some((next) => isUnit(next.text) && next.text !== items[at - 1]?.text);

const ENDS_IN_NUMBER = /[:：=] ?[-−+]?[\d.,]+$/;

function lacksUnit([item, next, last]: Item[]): boolean {
  if (!item || !next) return false;
  const mayLack =
    ENDS_IN_NUMBER.test(item.text) || (holdsValue(item.text) && /\d$/.test(item.text) && !isFigure(last?.cell));
  return mayLack && isUnit(next.text);
}

/** A gap may part `Conducted: 0` from its `dBm`. */
function withItsUnit(item: Item, at: number, items: Item[]): Item[] {
  if (at > 0 && lacksUnit(items.slice(at - 1, at + 2))) return [];
  const text = `${item.text} ${items[at + 1]?.text}`;
  return [lacksUnit(items.slice(at, at + 3)) ? { ...item, cell: text, text } : item];
}

const itemsOf = ({ cells }: Row): Item[] =>
  cells
    .slice(0, MOST_CELLS)
    .flatMap<Item>((cell, index) => {
      const text = detached(textOf(cell).trim());
      // A unit may share its cell with a remark, as in `20 | cm (separation)`.
      const [, unit = "", remark = ""] = (isFigure(cells[index - 1]) && UNIT_AND_REMARK.exec(text)) || [];
      if (isUnit(unit)) return [unit, remark].map((own) => ({ cell: own, index, text: own }));
      return isEmpty(cell) || /^[:：=]$/.test(text)
        ? []
        : [{ cell: typeof cell === "string" ? text : cell, index, text }];
    })
    .filter((item, at, items) => !partsUnits(item, at, items))
    .flatMap(withItsUnit);

export class StatementReader {
  readonly #sense: Sense;
  readonly #merges: Merges;
  /** The row of texts that heads the lines below it, and the last label in each column. */
  #heads: string[] = [];
  #labels: Item[] = [];
  #lastRow = 0;
  /** The running number of the last line, if it had one. */
  #count = 0;

  constructor(merges: Merges, sense: Sense) {
    this.#merges = merges;
    this.#sense = sense;
  }

  /** A sentence, which a CSV's commas may have cut into cells. */
  #isSentence([first, ...rest]: Item[]): boolean {
    const text = first?.text ?? "";
    if (rest.length === 0) return true;
    if (
      endsWithColon(text) ||
      rest.some(({ cell, text: own }) => (isFigure(cell) && !looseFigure(cell)?.unit) || isUnit(own))
    )
      return false;
    return (
      holdsValue(text) || text.length > LONGEST_LABEL || (!this.#sense.quantityOf(text) && text.split(" ").length > 5)
    );
  }

  #isValue = (item: Item | undefined): boolean =>
    !!item &&
    (isFigure(item.cell) ||
      isBlank(item.cell) ||
      this.#sense.isPlaceholder(item.text) ||
      this.#sense.isAnswer(item.text));

  #slotsAt(row: number, index: number): number[] {
    const { left = index, right = index } = this.#merges.at(row, index) ?? {};
    return Array.from({ length: Math.min(right - left + 1, MOST_CELLS) }, (_, i) => left + i);
  }

  /** Whether a line begins with its running number, before its label and its value. */
  #isNumbered([first, label, value]: Item[]): boolean {
    const number = value && !this.#isValue(label) && !isUnit(label?.text ?? "") ? Number(first?.text) : 0;
    this.#count = number === 1 || number === this.#count + 1 ? number : 0;
    return this.#count > 0;
  }

  /** The figures that follow a label, each with the unit that stands behind or before it. Returns where they end. */
  #figures(items: Item[], from: number, words: Item[], row: number, found: Statement[]): number {
    const units = words.filter(({ text }) => isUnit(text));
    const texts = words.filter(({ text }) => !isUnit(text));
    // A symbol or a name may stand between a label and its value.
    const near = texts.findLastIndex(
      ({ text }) => text.length > 4 && this.#sense.isWording(text) && !this.#sense.namesGroup(text),
    );
    const at =
      near >= 0 && texts.slice(near + 1).every(({ text }) => text.length <= 20) ? near : Math.max(0, texts.length - 1);
    const [label, lead] = [texts.slice(at), texts.slice(0, at)].map((some) =>
      some.map(({ text }) => text).join(" "),
    ) as [string, string];
    const own: Statement[] = [];
    let [end, start] = [from, 0];
    for (; this.#isValue(items[end]) || (end > from && isUnit(items[end]?.text ?? "") && start < own.length); end++) {
      const { cell, index, text } = items[end] as Item;
      if (isUnit(text))
        for (; start < own.length; start++)
          (own[start] as Statement).label = `${label} (${text.replace(/^[([]|[)\]]$/g, "")})`;
      else
        own.push({
          label: units[0] ? `${label} (${units[0].text.replace(/^[([]|[)\]]$/g, "")})` : label,
          lead,
          above: this.#heads[index] ?? "",
          value: cell,
          index,
        });
    }
    const unitOf = (one: Statement) => `${one.label} ${looseFigure(one.value)?.unit?.symbol}`;
    // Two values are two transmitters', unless each has a unit of its own.
    const areRivals = (a: Statement, b: Statement) =>
      unitOf(a) === unitOf(b) ||
      ((isBlank(a.value) || isBlank(b.value)) && (a.label === b.label || [a.label, b.label].includes(label)));
    for (const one of own)
      if (own.some((other) => other !== one && areRivals(one, other))) one.slots = this.#slotsAt(row, one.index);
    found.push(...own);
    return end;
  }

  read(row: Row): Statement[] {
    if (row.number > this.#lastRow + 1) [this.#heads, this.#labels] = [[], []];
    this.#lastRow = row.number;
    const all = itemsOf(row);
    const own = this.#isNumbered(all) ? all.slice(1) : all;
    const [first] = own;
    if (!first) return [];
    // A value whose label's cell is empty goes on from the line above, as does one that stands below a lone label.
    const above = this.#labels.findLast(
      ({ index }) =>
        index < first.index ||
        (index === first.index && own.length === 1 && isFigure(first.cell) && this.#labels.length === 1),
    );
    const goesOn = above && (this.#isValue(first) || (own.length === 1 && !this.#sense.quantityOf(first.text)));
    const items = goesOn ? [above, ...own] : own;
    const loose = ({ cell, index }: Item, lead = ""): Statement => ({
      label: "",
      lead,
      above: this.#heads[index] ?? "",
      value: cell,
      index,
    });
    if (!goesOn && this.#isSentence(items)) {
      this.#labels =
        own.length === 1 &&
        first.text.length <= LONGEST_LABEL &&
        !holdsValue(first.text) &&
        this.#sense.quantityOf(first.text)
          ? own
          : [];
      return [
        { ...loose(first), above: "", value: own.length === 1 ? first.cell : items.map(({ text }) => text).join(", ") },
      ];
    }
    const found: Statement[] = [];
    const labels: Item[] = [];
    for (let at = 0; at < items.length; ) {
      let end = at;
      while (end < items.length && !this.#isValue(items[end])) end++;
      let words = items.slice(at, end);
      // Among the words before a figure, a label with a colon and the text behind it are a pair of their own.
      const last = end < items.length ? words.findLastIndex(({ text }) => !isUnit(text)) : words.length;
      for (let i = 0; i < last; i++) {
        const [label, value] = [words[i] as Item, words[i + 1]];
        const isLabel = (item: Item) =>
          endsWithColon(item.text) || (!holdsValue(item.text) && this.#sense.isWording(item.text));
        if (
          value &&
          i + 1 < last &&
          (isLabel(label) || i === 0) &&
          !endsWithColon(value.text) &&
          !holdsValue(label.text)
        ) {
          labels.push(label);
          do found.push({ ...loose(words[++i] as Item), label: label.text });
          while (
            i + 1 < last &&
            !endsWithColon(words[i + 1]?.text ?? "") &&
            !(i + 2 < last && this.#sense.quantityOf(words[i + 1]?.text ?? ""))
          );
        } else if (end === items.length || holdsValue(label.text)) found.push(loose(label));
      }
      if (end === items.length) break;
      words = words.filter(
        ({ text }, i) => i >= last || !found.some(({ value, label }) => value === text || label === text),
      );
      labels.push(...words.filter(({ text }) => !isUnit(text)).slice(-1));
      at = this.#figures(items, end, words, row.number, found);
    }
    this.#labels = labels;
    if (
      !own.some(({ cell }) => isFigure(cell) && looseFigure(cell)?.unit?.kind !== "frequency") &&
      (!own.some(({ cell }) => isFigure(cell)) || (own.length > 2 && !this.#sense.quantityOf(first.text))) &&
      (this.#heads.length === 0 || own.length > 2) &&
      !own.some(({ text }) => endsWithColon(text) || holdsValue(text))
    ) {
      this.#heads = [];
      for (const { index, text } of own)
        for (let i = index; i <= Math.min(MOST_CELLS, this.#merges.at(row.number, index)?.right ?? index); i++)
          this.#heads[i] = text;
    }
    return found;
  }
}
