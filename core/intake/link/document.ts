// Chooses the pieces of a document that are judged. Of a whole test report, those are a few sections.
import { type Document, type Grid, type Piece, textOf } from "../../documents/index.ts";
import { mentionsIn } from "../../quantities/mentions.ts";
import {
  certifies,
  givesResult,
  headsLimits,
  headsOutputPower,
  headsResults,
  speaksOfMethod,
  speaksOfSigner,
  type Topic,
  topicOf,
  wordingOf,
} from "../lexicon/index.ts";

export interface Choice {
  /** Those that are judged or compared; and the rest, with their headings, whose figures are only tried. */
  pieces: Piece[];
  tried: Piece[];
  /** Tables of output power in the sections of other tests. They are compared, and not judged. */
  asides: Set<Piece>;
  /** What was not read, and why. */
  passedOver: { what: string; page: number | undefined; why: string }[];
  /** Each heading of results that has a picture below it, with all that stands there. */
  pictured: Piece[][];
}

const LONGEST_TITLE = 40;

interface Heading {
  depth: number;
  text: string;
}

export const textsOf = (piece: Piece): string[] =>
  piece.kind === "paragraph"
    ? [piece.cells.join(" ")]
    : piece.kind === "grid"
      ? piece.rows.flatMap(({ cells }) => cells.map(textOf))
      : [];
const pageOf = (piece: Piece) =>
  piece.kind === "picture" ? piece.spot?.page : piece.kind === "paragraph" ? piece.spots?.[0]?.page : undefined;
const headingOf = (piece: Piece): Heading | undefined =>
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

const isOtherTest = (text: string) => topicOf(text) === "test" && !headsOutputPower(text);

function isWholeReport(pieces: readonly Piece[]): boolean {
  const headings = pieces.flatMap((piece) => headingOf(piece)?.text ?? []);
  return headings.some((text) => topicOf(text) === "exposure") && headings.filter(isOtherTest).length >= 2;
}

/** What a piece stands under: the last heading of a test, exposure or description, and the depth of a clerical one. */
interface Standing {
  open?: Heading & { topic: Topic };
  clerical?: number;
}

function openAfter(heading: Heading, open: Standing["open"]): Standing["open"] {
  const topic = topicOf(heading.text);
  const isInside =
    open &&
    heading.depth > open.depth &&
    (open.topic === "exposure" || (open.topic === "test" && topic !== "exposure"));
  return !topic || topic === "clerical" || isInside ? open : { ...heading, topic };
}

function clericalAfter({ depth, text }: Heading, clerical: number | undefined): number | undefined {
  const topic = topicOf(text);
  if (topic === "clerical") return Math.min(depth, clerical ?? depth);
  return clerical !== undefined && depth > clerical && !topic && !headsResults(text) ? clerical : undefined;
}

function isJudged(piece: Piece, { open, clerical }: Standing): boolean {
  if (open?.topic === "test")
    return (
      piece.kind === "paragraph" &&
      headsOutputPower(open.text) &&
      textsOf(piece).some((text) => namesPower(text) && givesResult(text))
    );
  // A heading may have been missed, so a power counts even in a clerical section.
  return clerical === undefined || (piece.kind === "grid" ? headsPower(piece) : textsOf(piece).some(namesPower));
}

/** `title`: the last heading or short line. Under the word Limits a table is only tried. */
const isAside = (piece: Piece, { open }: Standing, title: string) =>
  open?.topic === "test" &&
  piece.kind === "grid" &&
  headsOutputPower(open.text) &&
  headsPower(piece) &&
  !headsLimits(title);

/** Whether a heading of results has a picture right below it. Among words about the method, a small picture is a formula; on a certificate, a signature. */
function isPictured([first, ...rest]: Piece[]): boolean {
  const title = first && headingOf(first)?.text;
  const pictures = rest.filter((piece) => piece.kind === "picture");
  if (!title || !headsResults(title)) return false;
  if (pictures.some(({ wholePage }) => wholePage)) return true;
  if (certifies(title) && rest.flatMap(textsOf).some(speaksOfSigner)) return false;
  const isNear = pictures.some((picture) => picture === rest[0] || pageOf(picture) === pageOf(first));
  return isNear && !rest.flatMap(textsOf).some(speaksOfMethod);
}

/** A section on exposure that `evaluates` nothing, and only points elsewhere, outranks no other. */
export function chooseSections({ pieces }: Document, evaluates = true): Choice {
  const isWhole = evaluates && isWholeReport(pieces);
  const choice: Choice = { pieces: [], tried: [], asides: new Set(), passedOver: [], pictured: [] };
  const sections: Piece[][] = [[]];
  let standing: Standing = {};
  let title = "";
  for (const piece of pieces) {
    const heading = headingOf(piece);
    if (heading) {
      const { open, clerical } = standing;
      standing = { open: isWhole ? openAfter(heading, open) : undefined, clerical: clericalAfter(heading, clerical) };
      sections.push([]);
    }
    if (isAside(piece, standing, title)) choice.asides.add(piece);
    const text = piece.kind === "paragraph" ? piece.cells.join(" ") : "";
    if (heading || text.length < LONGEST_TITLE) title = text;
    if (isJudged(piece, standing)) sections.at(-1)?.push(piece);
    const isKept = isJudged(piece, standing) || choice.asides.has(piece);
    if (isKept || (heading && standing.open?.topic !== "test")) choice.pieces.push(piece);
    if (!isKept) choice.tried.push(piece);
  }
  choice.pictured = sections.filter(isPictured);
  choice.passedOver = sections
    .flat()
    .flatMap((piece) =>
      piece.kind === "picture"
        ? { what: piece.wholePage ? "A page without text" : "A picture", page: pageOf(piece), why: "It can't be read." }
        : [],
    );
  return choice;
}
