// Makes an excuse of words that say that a figure is something else.
import { compiledOnce } from "../../../quantities/compiled.ts";
import { holdsFigures } from "../meaning.ts";
import { words } from "../pattern.ts";
import { type Excuse, type FigureInContext, type Measure, measureOf, wordsAround } from "./excuse.ts";
import { calls, insists, isOwed } from "./guard.ts";

interface Wordings extends Omit<Excuse, "match"> {
  /** What such a thing is measured in. `unknown` is a bare number under words that mean nothing else. */
  measures: (Measure | "unknown")[];
  /** Words that name the figure itself. They count as its label or where nothing but links part them from it, and else as near words within its clause. */
  names?: string | string[];
  /** Words that only tell the subject. They count in its clause, unless other words of its sentence call it the transmitter's. */
  near?: string | string[];
  /** Titles above it that count as near words do. */
  titles?: string;
  only?(figure: FigureInContext): boolean;
  /** False where it holds even in a line that says that something was not added. */
  heedsOwed?: boolean;
}

const LINKS = words(
  [
    "is|are|was|were|has|have|be|been|of|at|an?|the|its|to|up|and|or|for|with(?:in|out)?|than|not?|only|about|approx\\w*|around|roughly|some|under|below|over|above",
    "better|less|more|greater|least|most|max(?:imum)?|min(?:imum)?|typ\\w*|nominal\\w*|rated|rating|stays?|stayed|remain\\w*|exceed\\w*|value|total|overall|peak|average|set|damage|gain|loss",
    "[\\d.,]+ ?[a-z]{0,3}|[ad]c",
  ],
  "g",
);
const isLink = (text: string) => !/\p{L}/u.test(text.replace(/\(.*?\)/g, " ").replace(LINKS, " "));

/** "On battery" and "with the power meter" tell when and how, and not what. */
const CIRCUMSTANCE =
  /\b(?:on|when|while|under|using|via|with|from|into|through|after|by|except|than|near|despite) (?:(?:the|an?|its|this) (?:[a-z0-9-]+ ){0,2}|(?:external|full|fresh|low|[\d.]+ ?v\w*) )?$/;

/** The name that stands right behind the figure, as in "a 12 W adapter", or that it is the value of. */
function nameOf({ setting, plain, before, after }: FigureInContext, names: RegExp): string | undefined {
  if (setting === "label") return plain.match(names)?.[0];
  const behind = [...after.matchAll(names)][0];
  if (
    behind &&
    /^[ -]?(?:of )?(?:(?!(?:with|on|in|at|from|to|and|when|is|for|by|of) )[a-z]+[ -]){0,2}$/.test(
      after.slice(0, behind.index),
    )
  )
    return behind[0];
  const last = [...before.matchAll(names)].at(-1);
  const isBound = last && isLink(before.slice(last.index + last[0].length));
  return isBound && !CIRCUMSTANCE.test(before.slice(0, last.index)) ? last[0] : undefined;
}

/** A figure that has no words of its own, as in "Supply, 12 V, 24 W", goes by those of its sentence. */
const isListed = ({ before, after }: FigureInContext) =>
  isLink(`${before.split(CLAUSE_END).at(-1)} ${after.split(CLAUSE_END)[0]}`);

const INPUTS = ["distance", "loss", "feeder", "gain", "duty"] as const;
const CLAUSE_END = /[,;] | (?:while|whilst|but|whereas|so|because|although) /;

/** Whether a place in the words around a figure is in the figure's own clause. */
const isInClause = ({ setting, before, text, after }: FigureInContext, at: number) =>
  setting === "label" ||
  !CLAUSE_END.test(
    at < before.length ? before.slice(at) : after.slice(0, Math.max(0, at - before.length - text.length)),
  );

export function byWords({
  measures,
  names = [],
  near = [],
  titles,
  only,
  heedsOwed = true,
  ...excuse
}: Wordings): Excuse {
  const any = compiledOnce(words([names, near].flat(), "g"));
  const [named, titled] = [names.length > 0 && words(names, "g"), titles ? words(titles) : undefined];
  const tells = near.length > 0 ? words(near, "g") : undefined;
  const fits = (figure: FigureInContext) =>
    measures.includes(measureOf(figure)) ||
    (!figure.unit && !holdsFigures(figure.meaning) && measures.includes("unknown"));

  function nearWord(figure: FigureInContext): string | undefined {
    const around = wordsAround(figure);
    // A power or a named input is not told by its circumstances: "on battery, 1 W" is no battery's.
    const isInput = figure.unit?.kind === "power" || INPUTS.some((tag) => figure.tags.has(tag));
    const isSubject = ({ index }: RegExpExecArray) => !isInput || !CIRCUMSTANCE.test(around.slice(0, index));
    const isInReach = ({ index }: RegExpExecArray) => isInClause(figure, index);
    const word =
      [...around.matchAll(any())].find((found) => isSubject(found) && isInReach(found))?.[0] ??
      (tells && isListed(figure) ? [...around.matchAll(tells)].find(isSubject)?.[0] : undefined) ??
      titled?.exec(figure.title ?? "")?.[0];
    // A label's words may begin further left on its line.
    const line = figure.setting === "label" && figure.line?.match(/\d[\d.]*/g)?.length === 1 ? figure.line : around;
    return word !== undefined && !calls(figure, line.replace(any(), " ; ")) ? word : undefined;
  }

  return {
    ...excuse,
    match(figure) {
      if (figure.setting === "working" || !fits(figure)) return undefined;
      if (wordsAround(figure).search(any()) < 0 && !titled?.test(figure.title ?? "")) return undefined;
      const name = named ? nameOf(figure, named) : undefined;
      const found =
        name !== undefined && !insists(figure, figure.plain.replace(any(), " ; ")) ? name : nearWord(figure);
      return found !== undefined && !(heedsOwed && isOwed(figure)) && (only?.(figure) ?? true) ? found : undefined;
    },
  };
}
