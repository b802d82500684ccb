/** Not between two letters. As a choice of two assertions it takes half as long again to compile. */
const EDGE = "(?!(?<=[a-z])[a-z])";

/** A pattern for folded text (lower case, single spaces) that neither begins nor ends inside a Latin word. */
export function words(spellings: string | readonly string[], flags = ""): RegExp {
  const source = typeof spellings === "string" ? spellings : spellings.join("|");
  return new RegExp(`${EDGE}(?:${source})${EDGE}`, flags);
}
