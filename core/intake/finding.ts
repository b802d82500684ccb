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
}

const LONGEST_QUOTE = 60;

/** A user's text on one line, cut to a length that suits a message. */
export function excerpt(text: string, longest = LONGEST_QUOTE): string {
  const characters = [
    ...text
      .slice(0, longest * 4)
      .replace(/\s+/g, " ")
      .trim(),
  ];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join("")}…` : characters.join("");
}

export const quoted = (text: string): string => `"${excerpt(text)}"`;

const folded = remembered(fold);

/** Names that differ only in case or spacing are one name. */
export const keyOf = (name: string | undefined): string => (name ? folded(name) : "");
