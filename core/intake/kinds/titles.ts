// The lines in which a document may say what it is.
import { fold } from "../../quantities/fold.ts";
import type { TextLine } from "../text-lines.ts";

export interface Title {
  text: string;
  /** It is no mere subheading or line of the cover. */
  isMain: boolean;
  /** No sentence stands before it. */
  isOnCover: boolean;
}

const [OPENING_LINES, LONGEST] = [20, 120];
const NAMES_ITSELF = /^(?:(?:re|subject|title) ?:|(?:document|report) (?:type|title|name)\b)\W*(.+)/;
/** A sentence, a labelled value, a line of the contents, an item of a list or a numbered section. */
const NO_TITLE = /[a-z]{3}[.,;]$|\.{4}|^[-•*] |^\d{1,2}[.) ]|\d ?(?:dbm|mw)\b/;
const SENTENCE_END = / [a-z]+\.$/;

function titleIn({ cells, from, heading }: TextLine): { text: string; isSaid: boolean } | undefined {
  const filled = cells.filter((cell) => cell.trim());
  const whole = fold(filled.join(" ").slice(0, 2 * LONGEST));
  const said = NAMES_ITSELF.exec(whole)?.[1];
  if (said) return { text: said, isSaid: true };
  const standsAlone = !!heading || (!whole.includes(":") && (filled.length === 1 || from === "paragraph"));
  const isTitle = standsAlone && whole.length <= LONGEST && !NO_TITLE.test(whole);
  return isTitle ? { text: whole, isSaid: false } : undefined;
}

/** A title that is set in several lines is one. */
function joined(lines: readonly TextLine[]): TextLine[] {
  const all: TextLine[] = [];
  for (const line of lines) {
    const last = all.at(-1);
    const goesOn = line.heading && line.heading === last?.heading && [...last.cells, ...line.cells].join().length < 60;
    if (goesOn) all[all.length - 1] = { ...line, cells: [...last.cells, ...line.cells] };
    else all.push(line);
  }
  return all;
}

export function titlesIn(lines: readonly TextLine[]): Title[] {
  const opening = joined(lines.filter(({ from }) => from !== "picture").slice(0, OPENING_LINES));
  const top = Math.min(...opening.flatMap(({ heading }) => heading ?? []));
  const prose = opening.findIndex(({ cells }) => SENTENCE_END.test(cells.at(-1) ?? ""));
  return opening.flatMap((line, i) => {
    const title = titleIn(line);
    return title
      ? { text: title.text, isMain: title.isSaid || i === 0 || line.heading === top, isOnCover: prose < 0 || i < prose }
      : [];
  });
}
