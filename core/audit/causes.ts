// Which findings of different rows have one cause.
import type { Finding } from "../intake/index.ts";
import { toDb } from "../quantities/numbers.ts";
import { isDismissible } from "./questions.ts";

/** Each of these is a fault of its whole column or table, whatever figure a row has. */
const OF_A_COLUMN = new Set([
  "missing-value",
  "missing-unit",
  "missing-frequency",
  "wrong-power-basis",
  "wrong-method",
  "assumed-gain",
  "conflicting-figures",
  "two-readings",
]);
const ASSUMPTIONS = /^(?:assumed-|no-tune-up|supplied-value)/;
/** Two slips are alike only if they differ by less than this share of their size, however coarse their figures. */
const ALIKE_WITHIN = 0.05;
const OUR_ROUNDING_DB = 0.005;

/** An assumption that changes no verdict. */
export const isIdleAssumption = ({ code, severity }: Finding): boolean => severity === "note" && ASSUMPTIONS.test(code);

/** How far a stated figure is from the right one, in dB, and how much of that its rounding could explain. */
interface Slip {
  db: number;
  rounding: number;
}

function slipOf({ code, stated = "", expected = "", mentions }: Finding): Slip | undefined {
  if (code !== "stated-mismatch" || mentions) return undefined;
  const [value, right] = [Number.parseFloat(stated), Number.parseFloat(expected)];
  const half = 0.5 * 10 ** -(/\.(\d+)/.exec(stated)?.[1]?.length ?? 0);
  const [db, rounding] = stated.includes("dB") ? [value - right, half] : [toDb(value / right), -toDb(1 - half / value)];
  return Number.isFinite(db) ? { db, rounding: rounding + OUR_ROUNDING_DB } : undefined;
}

const areAlike = (a: Slip, b: Slip) =>
  Math.abs(a.db - b.db) <= Math.min(a.rounding + b.rounding, ALIKE_WITHIN * Math.abs(a.db));

const withoutFigures = (text: string) => text.replace(/-?\d+(?:\.\d+)?/g, "#");

function keyOf(finding: Finding, hasSlip: boolean): string {
  const { code, rule, sheet, cell = "", heading, message, mentions } = finding;
  // One answer must settle all that a question stands for. What a figure would do differs from row to row.
  if (isDismissible(finding)) return `${rule} ${sheet} ${heading ?? `${cell} ${message.split(" keeps the row ")[0]}`}`;
  const isSwap = code === "stated-mismatch" && mentions;
  if (!hasSlip && !isSwap && !OF_A_COLUMN.has(code)) return `${rule} ${message}`;
  const isAtStatement = code === "conflicting-figures" || code === "two-readings";
  return `${rule} ${isAtStatement ? `${sheet} ${cell}` : cell.replace(/\d+/, "")} ${withoutFigures(message)}`;
}

/** Keeps an item for each cause, among findings of one code and severity. */
export class Causes<Item> {
  readonly #known = new Map<string, { slip?: Slip; item: Item }[]>();

  #look(finding: Finding): { key: string; slip?: Slip } {
    if (finding.severity === "note") return { key: finding.message };
    const slip = slipOf(finding);
    return { key: keyOf(finding, slip !== undefined), slip };
  }

  find(finding: Finding): Item | undefined {
    const { key, slip } = this.#look(finding);
    return this.#known.get(key)?.find((one) => !slip || !one.slip || areAlike(one.slip, slip))?.item;
  }

  add(finding: Finding, item: Item): void {
    const { key, slip } = this.#look(finding);
    const alike = this.#known.get(key) ?? [];
    alike.push({ slip, item });
    this.#known.set(key, alike);
  }
}
