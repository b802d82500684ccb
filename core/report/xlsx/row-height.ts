// Not every program fits a row to its wrapped text on opening, and none does for merged text. So heights are estimated.
export const LINE_POINTS = 15;
const TALLEST_POINTS = 409;

/** A line breaks between words, and inside one only if it is too long for any. */
function linesOf(text: string, fits: number): number {
  let lines = 1;
  for (let at = 0; text.length - at > fits; lines++) {
    const space = text.lastIndexOf(" ", at + fits);
    at = space > at ? space + 1 : at + Math.max(1, Math.floor(fits));
  }
  return lines;
}

/** The height that a text needs in a column this many characters wide. `scale` is its font's size against the usual. */
export function heightOf(text: string, width: number, scale = 1): number {
  // A column's width counts digits, and the letters of a sentence are narrower.
  const fits = (width > 30 ? width * 1.1 : width) / scale;
  const lines = text.includes("\n")
    ? text.split("\n").reduce((sum, line) => sum + linesOf(line, fits), 0)
    : linesOf(text, fits);
  return Math.min(TALLEST_POINTS, lines * LINE_POINTS * scale);
}
