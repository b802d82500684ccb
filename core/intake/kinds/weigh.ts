// Tells a document's kind from its content. To refuse a real report is the worse mistake, so a doubt makes it one.
import type { Contents } from "../../documents/index.ts";
import { fold } from "../../quantities/fold.ts";
import { textLinesOf } from "../text-lines.ts";
import { type FoldedLine, hasPassage, worksExposureOut } from "./evaluation.ts";
import { EVALUATION, EXPOSURE_REPORT, LEGIBLE, METHOD, POWER, RADIO, RULE, SAR_REPORT, SUBJECT } from "./exposure.ts";
import type { DocumentKind, OtherKind } from "./kind.ts";
import { OTHERS } from "./others.ts";
import { ENOUGH, type Signs } from "./sign.ts";
import { type Title, titlesIn } from "./titles.ts";

interface Evidence {
  titles: Title[];
  lines: FoldedLine[];
  text: string;
  /** A scanned page, or a picture beside little text, may be the report. So may an attachment that can't be read. */
  mayBePictured: boolean;
  hasUnread: boolean;
}

const FEW_LINES = 20;
/** These speak of exposure beside a power, and evaluate nothing by that. */
const WARN_OF_EXPOSURE: readonly OtherKind[] = ["grant", "manual", "antenna"];

function evidenceIn({ pieces, extras }: Contents): Evidence {
  const lines = textLinesOf(pieces).map((line) => ({ ...line, text: fold(line.cells.join(" | ")) }));
  const mayBePictured = pieces.some(
    (piece) => piece.kind === "picture" && (piece.wholePage || lines.length < FEW_LINES),
  );
  return {
    titles: titlesIn(lines),
    lines,
    text: [...lines.map(({ text }) => text), ...new Set(extras.map(({ text = "" }) => fold(text)))].join("\n"),
    mayBePictured,
    hasUnread: extras.some(({ text }) => text === undefined),
  };
}

function titleWeight({ titles }: Signs, { text, isMain }: Title): number {
  const weight = titles.find(({ pattern }) => pattern.test(text))?.weight ?? 0;
  return isMain ? weight : Math.min(weight, ENOUGH / 2);
}

const weightOf = (signs: Signs, { titles, text }: Evidence): number =>
  signs.contents.reduce(
    (sum, { pattern, weight }) => sum + (pattern.test(text) ? weight : 0),
    Math.max(0, ...titles.map((title) => titleWeight(signs, title))),
  );

/** What the first title that is enough by itself says. On a cover, a lab's or a product's name may precede a report's. */
function kindByTitle({ titles }: Evidence): OtherKind | "exposure-report" | undefined {
  if (titles.some((title) => title.isOnCover && titleWeight(EXPOSURE_REPORT, title) >= ENOUGH))
    return "exposure-report";
  const all: [OtherKind | "exposure-report", Signs][] = [["exposure-report", EXPOSURE_REPORT], ...OTHERS];
  return titles.flatMap((title) => all.find(([, signs]) => titleWeight(signs, title) >= ENOUGH)?.[0] ?? [])[0];
}

function kindByWeight(evidence: Evidence): OtherKind | undefined {
  const [heaviest] = OTHERS.map(([kind, signs]) => ({ kind, weight: weightOf(signs, evidence) })).sort(
    (a, b) => b.weight - a.weight,
  );
  if (heaviest && heaviest.weight >= ENOUGH && heaviest.weight > weightOf(EXPOSURE_REPORT, evidence))
    return heaviest.kind;
  const mayBeReport = [SUBJECT, RULE, METHOD, POWER, RADIO].some(({ pattern }) => pattern.test(evidence.text));
  return mayBeReport || evidence.mayBePictured || !LEGIBLE.pattern.test(evidence.text) ? undefined : "other";
}

function otherKindOf(evidence: Evidence): OtherKind | undefined {
  const titled = kindByTitle(evidence);
  if (titled === "exposure-report") return undefined;
  const kind = titled ?? kindByWeight(evidence);
  const mayBeMore = evidence.hasUnread || (!titled && POWER.pattern.test(evidence.text));
  if (!kind || (kind === "other" && mayBeMore) || worksExposureOut(evidence.lines)) return undefined;
  const onlyWarns = titled && WARN_OF_EXPOSURE.includes(titled);
  return hasPassage(evidence.lines, onlyWarns ? [EVALUATION] : [SUBJECT, RULE]) ? undefined : kind;
}

export function kindOf(document: Contents): DocumentKind {
  const evidence = evidenceIn(document);
  return otherKindOf(evidence) ?? (weightOf(SAR_REPORT, evidence) >= ENOUGH ? "sar-report" : "exposure-report");
}
