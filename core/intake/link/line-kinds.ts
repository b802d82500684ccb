// What a row outside the tables of transmitters is: a title, a footnote, or a transmitter that could not be read.
import { textOf } from "../../documents/index.ts";
import { fold } from "../../quantities/fold.ts";
import { type Claim, FOOTNOTE } from "../lexicon/index.ts";
import { filled, type Line, looseFigure } from "../structure/index.ts";
import { looksLikeTransmitter } from "./tables.ts";

const LONGEST_TITLE = 100;

const isUnknown = ({ meaning, tags, unit }: Claim) =>
  !meaning || (meaning === "mode" && !unit) || (meaning === "label" && !tags.has("channel"));
const isOneFrequency = ({ meaning, given }: Claim) =>
  meaning === "frequency" && !given?.inProse && !looseFigure(given?.cell)?.end;

/** Whether it has a frequency, in it or above it, and a number that nothing explains. */
export function mayBeTransmitter({ row, statements, choice }: Line, claims: Claim[]): boolean {
  const unknown =
    statements.length > 0
      ? claims.filter(isUnknown).map(({ given }) => given?.cell ?? "")
      : (choice?.taken ?? row).cells;
  const isUnderFrequency = statements.some(
    ({ above }) => looseFigure(above)?.unit?.kind === "frequency" && !looseFigure(above)?.end,
  );
  return looksLikeTransmitter(isUnderFrequency || claims.some(isOneFrequency) ? ["1 MHz", ...unknown] : unknown);
}

/** A title may say what its section is about, and gives no figure. */
const fitsTitle = ({ given, remark, meaning, excuse }: Claim) =>
  given?.inPassing || remark || excuse?.id === "channel-width" || meaning === "exposure" || meaning === "chain-count";

export function isTitle({ row, choice }: Line, claims: Claim[]): boolean {
  if (choice?.unticked.length) return false;
  const [first, second] = filled(row);
  const text = textOf(first).trim();
  const isShort = second === undefined && text.length <= LONGEST_TITLE && !/\w{2}\.$/.test(text);
  return !!row.heading || (isShort && claims.every(fitsTitle));
}

export const isFootnote = ({ row }: Line): boolean =>
  !row.heading && FOOTNOTE.test(fold(textOf(filled(row)[0]).trim()));

/** A statement about the product opens no section, though the name of a tier may. */
export const isStatement = ({ remark }: Claim): boolean => !!remark && !remark.says.startsWith("of-");
