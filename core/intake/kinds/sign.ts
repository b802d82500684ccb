import { words } from "../lexicon/index.ts";

/** A wording that tells something of a document. */
export interface Sign {
  /** For folded text, in which each line and each row of a table stands on a line. */
  pattern: RegExp;
  /** It counts once, however often it stands. */
  weight: number;
  /** Lines that show it, and lines that don't. They are its tests. */
  examples: string[];
  never: string[];
}

export interface Signs {
  /** What such a document calls itself. The first that a title shows counts. */
  titles: Sign[];
  /** What it says anywhere. */
  contents: Sign[];
}

/** The weight at which a document is taken to be of a kind. */
export const ENOUGH = 4;

export const sign = (weight: number, spellings: string | string[], examples: string[], never: string[] = []): Sign => ({
  pattern: words(spellings, "m"),
  weight,
  examples,
  never,
});
