// Tells the options of a form that were not ticked from the rest of a row.
import { type Row, textOf } from "../../documents/index.ts";
import { endsWithColon, holdsValue, isFigure, looseFigure } from "./cells.ts";
import type { Sense, Ticking } from "./records.ts";

const EMPTY = "[☐□◻❏⬜]|\\[ ?\\]";
const CROSSED = "[☒☑⊠]|\\[[xX✓✔]\\]";
/** A full square may also be a bullet, so it counts only beside an empty one. */
const TICKED = `${CROSSED}|[■▣◼]`;
const BOX = `${EMPTY}|${TICKED}`;

const [HAS_BOX, HAS_TICK, HAS_CROSS] = [new RegExp(BOX), new RegExp(TICKED), new RegExp(CROSSED)];
const BOXES = new RegExp(` ?(?:${BOX}) ?`, "g");
const ENDS_IN_BOX = new RegExp(`(?:${BOX})\\s*$`);
const BEGINS_EMPTY = new RegExp(`^\\s*(?:${EMPTY})`);
/** An option ends at the next box or tick, or with its line or sentence. */
const UNTICKED = new RegExp(`(?:${EMPTY})(.*?)(?=${BOX}|[✓✔√]|\\n|; |\\. \\p{Lu}|$)`, "gu");

/** How many rows above or below an empty box the tick may stand. */
export const TICK_REACH = 12;

const textIn = ({ cells }: Row) => cells.map(textOf).join("\t");

/** Whether a row of the same run of boxes has a tick. Without one, the boxes may be bullets. */
function isTickedNear(rows: readonly Row[], at: number): boolean {
  const isTickedAmong = (some: Row[]) => {
    const end = some.findIndex((row) => !HAS_BOX.test(textIn(row)));
    return some.slice(0, end < 0 ? undefined : end).some((row) => HAS_CROSS.test(textIn(row)));
  };
  const above = rows.slice(Math.max(0, at - TICK_REACH), at).reverse();
  return isTickedAmong(above) || isTickedAmong(rows.slice(at + 1, at + 1 + TICK_REACH));
}

const isLabel = (text: string, sense: Sense) => endsWithColon(text) || holdsValue(text) || !!sense.quantityOf(text);

/** A row of a checklist: a name, perhaps its figures with their units, and then its box. */
function checked(row: Row, sense: Sense): Ticking | undefined {
  const texts = row.cells.map((cell) => textOf(cell).replace(BOXES, ""));
  if (texts.some((text) => isLabel(text, sense) || (isFigure(text) && !looseFigure(text)?.unit))) return undefined;
  return {
    taken: { ...row, cells: [] },
    unticked: [{ index: texts.findIndex(Boolean), text: texts.join(" ").trim() }],
  };
}

/** A row's only box serves the cells behind it too, up to the next label. */
function wholeOption(row: Row, index: number, sense: Sense): Ticking {
  const texts = row.cells.map(textOf);
  const next = texts.findIndex((text, i) => i > index && isLabel(text, sense));
  const end = next < 0 ? texts.length : next;
  const { taken, unticked } = eachOption(row);
  return {
    taken: { ...taken, cells: taken.cells.map((cell, i) => (i > index && i < end ? "" : cell)) },
    unticked: [{ index, text: [unticked[0]?.text, ...texts.slice(index + 1, end)].join(" ").trim() }],
  };
}

function eachOption(row: Row): Ticking {
  const unticked = row.cells.flatMap((cell, index) =>
    [...textOf(cell).matchAll(UNTICKED)].map(([, text = ""]) => ({ index, text: text.trim() })),
  );
  const ticked = (text: string) =>
    text
      .replace(UNTICKED, "")
      .replace(BOXES, " ")
      .replace(/\s*\n\s*/g, "\n")
      .trim();
  const cells = row.cells.map((cell) => (HAS_BOX.test(textOf(cell)) ? ticked(textOf(cell)) : cell));
  return { taken: { ...row, cells }, unticked };
}

/** What was chosen in `row`, which stands at `rows[at]`. Undefined where that can't be told. */
export function choiceIn(row: Row, rows: readonly Row[], at: number, sense: Sense): Ticking | undefined {
  const text = textIn(row);
  if (row.heading || !HAS_BOX.test(text) || !/\p{L}/u.test(text)) return undefined;
  if (HAS_TICK.test(text)) return ENDS_IN_BOX.test(text) ? undefined : eachOption(row);
  if (!isTickedNear(rows, at)) return undefined;
  const isOnlyBox = text.match(BOXES)?.length === 1;
  if (ENDS_IN_BOX.test(text)) return isOnlyBox ? checked(row, sense) : undefined;
  const index = row.cells.findIndex((cell) => BEGINS_EMPTY.test(textOf(cell)));
  return isOnlyBox && index >= 0 ? wholeOption(row, index, sense) : eachOption(row);
}
