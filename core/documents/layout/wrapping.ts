// Tells a line that was wrapped from one that was ended, and joins accordingly.
import { type Phrase, type Word, widthOf } from "./page.ts";
import { isBlankMark, isFigure, startsItem, startsLabel, UNSPACED } from "./wording.ts";

/** The words that a document uses in the middle of its lines, where none is broken. In lower case. */
export type Vocabulary = ReadonlySet<string>;

export function vocabularyOf(lines: Iterable<Phrase>): Vocabulary {
  const known = new Set<string>();
  for (const { text } of lines)
    for (const [word] of text.toLowerCase().matchAll(/(?<=[ (])\p{L}{2,}|\p{L}{2,}(?=[ (:]..)/gu)) known.add(word);
  return known;
}

const SHORT_WORDS =
  /^(?:a|an|as|at|by|in|is|no|of|on|or|to|up|and|for|per|the|max|min|avg|low|mid|top|use|off|out|sum|de|la|[cmk]?m|[mµk]?W|dB.*|[kMG]?Hz)$/;
const ENDINGS = /^(?:.?tions?|ions?|[ae]?nc[ey]|ents?|ments?|ing|ity|[ct]?ted|ance|ure|[ai]?mum|hold|ated)$/;

/** Whether the first word of `next` would have found no room at the end of `line`. */
export function wasWrapped(line: Phrase, next: Phrase, spare: number): boolean {
  const [first] = next.words as [Word];
  const unbroken = next.words.findIndex((word, i) => i > 0 && word.spaced);
  const last = next.words.at(unbroken < 0 ? -1 : unbroken - 1) as Word;
  const needed =
    UNSPACED.test(first.text.charAt(0)) || UNSPACED.test(line.text.slice(-1))
      ? first.size * 2
      : last.right - first.left;
  return spare < needed + first.size * 0.5;
}

/** A word too long for its cell is cut where the room ends, with no hyphen. */
function isCutWord(line: Phrase, next: Phrase, room: number, known: Vocabulary): boolean {
  const [{ size }] = next.words as [Word];
  if (line.text.includes(" ") || room - widthOf(line) > size) return false;
  if (/^[-−]?[\d.]+$/.test(line.text) && /^[\d.]+$/.test(next.text)) {
    const whole = line.text + next.text;
    return /^[-−]?\d+(?:\.\d+)?$/.test(whole) && next.text.length <= 2 && line.text.length > 3;
  }
  const head = /\p{L}+$/u.exec(line.text.slice(-40))?.[0] ?? "";
  const tail = /^\p{L}*/u.exec(next.text)?.[0] ?? "";
  if (/^[)\]]/.test(next.text)) return true;
  if (!head || !tail) return false;
  if (known.has((head + tail).toLowerCase())) return true;
  if (/\([^)]*$/.test(line.text) && /^[^\s(]{1,3}\)/.test(next.text) && tail.length < 3) return true;
  const sameCase = /^\p{Ll}+$/u.test(tail)
    ? /\p{Ll}$/u.test(head)
    : /^\p{Lu}{7,}$/u.test(head) && /^[YENRD]$/.test(tail);
  if (!sameCase || known.has(head.toLowerCase()) || SHORT_WORDS.test(tail)) return false;
  return tail.length <= 2 || ENDINGS.test(tail) || (tail.length === 3 && !known.has(tail));
}

/** Joins the two sides of a wrap. */
export function unwrapped(text: string, next: string, known: Vocabulary): string {
  const end = text.slice(-40);
  const [, head] = /(\p{L}+)-$/u.exec(end) ?? [];
  const tail = /^\p{Ll}+/u.exec(next)?.[0];
  if (head && tail && (known.has((head + tail).toLowerCase()) || ENDINGS.test(tail))) return text.slice(0, -1) + next;
  const tight = /\S[-–~/]$/.test(end) || (UNSPACED.test(end.slice(-1)) && UNSPACED.test(next.charAt(0)));
  return tight ? text + next : `${text} ${next}`;
}

/** Whether two lines of a cell are two values, and not one text. */
export function areSeparate(line: string, next: string, wrapped: boolean): boolean {
  if (/[-–~～±+/×=&(]$|\b(?:to|and|or)$/.test(line.slice(-5)) && /[\p{L}\d]/u.test(line)) return false;
  if (/^[(（[~～±/=]|^[-–+] |^to /.test(next) && !startsItem(next)) return false;
  const isValue = (text: string) => isFigure(text) || isBlankMark(text);
  if (startsItem(next) || (isValue(line) && isValue(next)) || isBlankMark(line)) return true;
  if (startsLabel(next) && /[:：]/.test(line)) return true;
  const [here, there] = [/\d/.test(line), /\d/.test(next)];
  if (/^\p{Ll}{2}/u.test(next) && !/[:：=]/.test(next)) return false;
  if (!wrapped)
    return (
      (here && there) ||
      (/\p{L}{5}\.$|[;:：。]$/u.test(line.slice(-6)) && !/^\p{Ll}/u.test(next)) ||
      (there && /[:：=]/.test(next))
    );
  const shape = (text: string) => text.replace(/[-−]?[\d.]+/g, "0").slice(-4);
  return here && there && shape(line) === shape(next);
}

export function textOfCell(lines: readonly Phrase[], room: number | undefined, known: Vocabulary): string {
  let text = "";
  let line: Phrase | undefined;
  const widest = room ?? lines.reduce((most, one) => Math.max(most, widthOf(one)), 0);
  for (const next of lines) {
    if (!line) text = next.text;
    else if (room !== undefined && isCutWord(line, next, room, known)) text += next.text;
    else if (areSeparate(line.text, next.text, wasWrapped(line, next, widest - widthOf(line))))
      text += `\n${next.text}`;
    else text = unwrapped(text, next.text, known);
    line = next;
  }
  return text;
}
