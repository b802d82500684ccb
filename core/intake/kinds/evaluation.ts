// Whether a document of another kind has a passage that evaluates exposure.
import { headsResults, headsRules } from "../lexicon/index.ts";
import type { TextLine } from "../text-lines.ts";
import { ELSEWHERE, METHOD, POWER } from "./exposure.ts";
import type { Sign } from "./sign.ts";

export interface FoldedLine extends TextLine {
  text: string;
}

/** How many lines may lie between a method and its power; and how many a section has, if no heading ends it. */
const [NEAR, LONGEST_SECTION] = [12, 60];
const LONGEST_HEADING = 80;

const statesPower = ({ text }: FoldedLine) => POWER.pattern.test(text);
const pointsElsewhere = (line: FoldedLine) => ELSEWHERE.pattern.test(line.text) && !statesPower(line);
const showsMethod = (line: FoldedLine) => METHOD.pattern.test(line.text) && !pointsElsewhere(line);

/** A method of evaluation stands near a power. */
export const worksExposureOut = (lines: readonly FoldedLine[]): boolean =>
  lines.some((line, i) => showsMethod(line) && lines.slice(Math.max(0, i - NEAR), i + NEAR).some(statesPower));

/** A heading may not be marked as one. A sentence ends in a stop, and a line of the contents in its page. */
const mayHead = ({ heading, from, cells, text }: FoldedLine) =>
  !!heading ||
  (from === "paragraph" && cells.length <= 2 && text.length <= LONGEST_HEADING && !/(?:[. ]\d{1,3}|\.)$/.test(text));

function sectionAt(lines: readonly FoldedLine[], at: number): FoldedLine[] {
  const depth = lines[at]?.heading ?? Number.POSITIVE_INFINITY;
  const below = lines.slice(at + 1, at + 1 + LONGEST_SECTION);
  const end = below.findIndex(
    ({ heading, text }) => heading && heading <= depth && !headsResults(text) && !headsRules(text),
  );
  return end < 0 ? below : below.slice(0, end);
}

/** Its figures may be in a picture, or in another section. */
function evaluates(section: readonly FoldedLine[], isHeaded: boolean): boolean {
  const pointer = section.findIndex(pointsElsewhere);
  if (pointer >= 0) return section.slice(0, pointer).some(statesPower);
  return section.some((line) => statesPower(line) || showsMethod(line) || (isHeaded && line.from === "picture"));
}

/** A sentence or a section that opens with one of the signs has figures. */
export const hasPassage = (lines: readonly FoldedLine[], signs: readonly Sign[]): boolean =>
  lines.some((line, i) => {
    if (!signs.some(({ pattern }) => pattern.test(line.text)) || pointsElsewhere(line)) return false;
    return statesPower(line) || (mayHead(line) && evaluates(sectionAt(lines, i), !!line.heading));
  });
