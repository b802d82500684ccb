// Gives each doubting sentence its place and its product.
import { type Scope, type Subject, scopeIn, subjectsDoubtedIn } from "../lexicon/index.ts";
import type { Note } from "./outline.ts";

/** A sentence that has more to say about a kind of condition. */
export interface Doubt {
  about: Subject;
  scope: Scope;
  /** Its product's key; "" where it names none. */
  product: string;
  sheet: string;
  cell: string;
  text: string;
}

export const doubtsIn = ({ text, sheet, row }: Note): Doubt[] =>
  subjectsDoubtedIn(text).map((about) => ({ about, scope: scopeIn(text), product: "", sheet, cell: `A${row}`, text }));
