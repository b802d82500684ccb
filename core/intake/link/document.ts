// Chooses the pieces of a document that bear on exposure. Of a whole test report, those are a few sections.
import { type Document, type Grid, type Piece, textOf } from "../../documents/index.ts";
import { mentionsIn } from "../../quantities/mentions.ts";
import { excerpt } from "../finding.ts";
import {
  givesResult,
  headsOutputPower,
  headsResults,
  speaksOfMethod,
  type Topic,
  topicOf,
  wordingOf,
} from "../lexicon/index.ts";

export interface Choice {
  pieces: Piece[];
  /** Tables of output power in the sections of other tests. They are compared, and not judged. */
  asides: Set<Piece>;
  /** What was not read, and why. */
  passedOver: { what: string; page: number | undefined; why: string }[];
  /** Each heading of results that has a picture below it, with all that stands there. */
  pictured: Piece[][];
}

export const textsOf = (piece: Piece): string[] =>
  piece.kind === "paragraph"
    ? [piece.cells.join(" ")]
    : piece.kind === "grid"
      ? piece.rows.flatMap(({ cells }) => cells.map(textOf))
      : [];
const pageOf = (piece: Piece) =>
  piece.kind === "picture" ? piece.spot?.page : piece.kind === "paragraph" ? piece.spots?.[0]?.page : undefined;
const headingOf = (piece: Piece) =>
  piece.kind === "paragraph" && piece.heading ? { depth: piece.heading, text: piece.cells.join(" ") } : undefined;

function namesPower(text: string): boolean {
  const { tags, unit } = wordingOf(text);
  return (
    ["power", "eirp", "erp"].some((tag) => tags.has(tag as "power")) &&
    [unit, ...mentionsIn(text).map((one) => one.unit)].some((one) => one?.symbol === "dBm" || one?.symbol === "mW")
  );
}

const headsPower = ({ rows }: Grid) =>
  rows.slice(0, 4).some(({ cells }) => cells.some((cell) => namesPower(textOf(cell))));

export function chooseSections({ pieces }: Document): Choice {
  const topics = pieces.flatMap((piece) => topicOf(headingOf(piece)?.text ?? "") ?? []);
  const isWholeReport =
    topics.includes("exposure") &&
    pieces.filter(
      (piece) => topicOf(headingOf(piece)?.text ?? "") === "test" && !headsOutputPower(headingOf(piece)?.text ?? ""),
    ).length >= 2;
  const choice: Choice = { pieces: [], asides: new Set(), passedOver: [], pictured: [] };
  let open: { topic: Topic; depth: number; text: string } | undefined;
  let clerical: number | undefined;
  let section: Piece[] = [];
  for (const piece of pieces) {
    const heading = headingOf(piece);
    if (heading) {
      const topic = topicOf(heading.text);
      const wasRead = clerical === undefined && open?.topic !== "test";
      const isBelow = open && heading.depth > open.depth;
      if (
        isWholeReport &&
        topic &&
        topic !== "clerical" &&
        !(isBelow && (open?.topic === "exposure" || (open?.topic === "test" && topic !== "exposure")))
      )
        open = { ...heading, topic };
      clerical =
        topic === "clerical"
          ? Math.min(heading.depth, clerical ?? heading.depth)
          : clerical !== undefined && heading.depth > clerical && !topic && !headsResults(heading.text)
            ? clerical
            : undefined;
      const why =
        open?.topic === "test"
          ? "Another test of the report."
          : clerical === undefined
            ? undefined
            : "About the lab or the report.";
      if (why && (wasRead || (open?.topic === "test" ? open.text === heading.text : topic === "clerical")))
        choice.passedOver.push({ what: excerpt(heading.text, 100), page: pageOf(piece), why });
      section = [];
    }
    const isTest = open?.topic === "test";
    if (isTest && piece.kind === "grid" && headsOutputPower(open?.text ?? "") && headsPower(piece))
      choice.asides.add(piece);
    // A heading may have been missed, so a power counts even in a clerical section.
    const isRead = isTest
      ? piece.kind === "paragraph" &&
        headsOutputPower(open?.text ?? "") &&
        textsOf(piece).some((text) => namesPower(text) && givesResult(text))
      : clerical === undefined || (piece.kind === "grid" ? headsPower(piece) : textsOf(piece).some(namesPower));
    if (isRead || choice.asides.has(piece) || (heading && !isTest)) choice.pieces.push(piece);
    if (!isRead) continue;
    section.push(piece);
    if (piece.kind !== "picture") continue;
    choice.passedOver.push({
      what: piece.wholePage ? "A page without text" : "A picture",
      page: pageOf(piece),
      why: "It can't be read.",
    });
    const title = section[0] && headingOf(section[0])?.text;
    const isNear = piece.wholePage || section.length === 2 || pageOf(piece) === pageOf(section[0] as Piece);
    if (title && isNear && headsResults(title) && !choice.pictured.includes(section)) choice.pictured.push(section);
  }
  // Among words about the method, a small picture is a formula.
  choice.pictured = choice.pictured.filter(
    (all) =>
      all.some((piece) => piece.kind === "picture" && piece.wholePage) ||
      !all.slice(1).flatMap(textsOf).some(speaksOfMethod),
  );
  return choice;
}
