/** A pattern for folded text (lower case, single spaces) that neither begins nor ends inside a Latin word. */
export function words(spellings: string | readonly string[], flags = ""): RegExp {
  const source = typeof spellings === "string" ? spellings : spellings.join("|");
  return new RegExp(`(?:(?<![a-z])|(?![a-z]))(?:${source})(?:(?![a-z])|(?<![a-z]))`, flags);
}
