import type { Spot } from "../documents/index.ts";
import { fold } from "../quantities/fold.ts";
import type { Note } from "../rules/edition.ts";
import { remembered } from "./remembered.ts";

export type Severity = Note["severity"];

/** Something that the user should know, at its place. */
export interface Finding extends Note {
  sheet?: string;
  cell?: string;
  /** The edition under which it arose, if it does not hold under every one. */
  rule?: string;
  /** Of a lab's mistake, what the file says and what it should say, each with its unit. */
  stated?: string;
  expected?: string;
  /** In a document, the words that it rests on; in a PDF, also where they stand. */
  quote?: string;
  page?: Spot["page"];
  box?: Spot["box"];
  /** In a document, its place in the document's own words. */
  place?: string;
  /** The places that its message names, each with the words that do so. */
  mentions?: { words: string; sheet?: string; cell?: string }[];
  /** In a document, the further rows that have it for the same cause. */
  others?: OtherRow[];
  /** Of an open figure in a document's column, the cell of the heading. */
  heading?: string;
}

/** A row, and the finding as it would have stood there. Its `message` is given only where that differs. */
export interface OtherRow extends Pick<Finding, "page" | "place" | "stated" | "expected"> {
  sheet: string;
  row: number;
  /** Where the fault is in the row itself. */
  cell?: string;
  message?: string;
}

const LONGEST_QUOTE = 60;

/** A user's text on one line, cut to a length that suits a message. */
export function excerpt(text: string, longest = LONGEST_QUOTE): string {
  const line = text
    .slice(0, longest * 4)
    .replace(/\s{2,}|[^\S ]/g, " ")
    .trim();
  if (line.length <= longest) return line;
  const characters = [...line];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join("")}…` : line;
}

export const quoted = (text: string): string => `"${excerpt(text)}"`;

const folded = remembered(fold);

/** Names that differ only in case or spacing are one name. */
export const keyOf = (name: string | undefined): string => (name ? folded(name) : "");
