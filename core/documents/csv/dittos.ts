// A quotation mark that is a whole field may be a ditto mark. A parser would take it for the start of a quoted text.

const escaped = (delimiter: string) => delimiter.replace(/[\\^\]|.*+?()[{}$-]/g, "\\$&");
const quotesIn = (line: string) => line.split('"').length - 1;

/**
 * Returns a function that quotes the ditto marks in whole lines of text, given how many fields the last record had.
 * Marks are dittos where their line then has as many fields as the record above, and no later line closes a quote.
 */
export function dittoQuoter(delimiter: string): (text: string, lastCount: number) => string {
  const mark = escaped(delimiter);
  const lone = new RegExp(`(?<=^|${mark}) *" *(?=${mark}|$)`, "gm");
  const opening = new RegExp(`(?:^|${mark}) *"`);
  const wellQuoted = new RegExp(`(?<=^|${mark}) *"(?:[^"]|"")*" *(?=${mark}|$)`, "g");
  const plainCount = (line: string) => (line.includes('"') ? -1 : line.split(delimiter).length);
  const countOf = (line: string) => plainCount(line.replace(wellQuoted, ""));
  const asDittos = (line: string) => line.replace(lone, '""""');
  const hasDittos = (line: string, count: number) =>
    count > 1 && countOf(line) !== count && countOf(asDittos(line)) === count;

  return (text, lastCount) => {
    if (text.search(lone) < 0) return text;
    const pieces = text.split(/(\r\n?|\n)/);
    let [count, record, quotes] = [lastCount, "", 0];
    for (let i = 0; i < pieces.length; i += 2) {
      const line = pieces[i] as string;
      if (record === "" && hasDittos(line, count)) {
        let next = i + 2;
        while (next < pieces.length && !pieces[next]?.includes('"')) next += 2;
        const later = pieces[next] ?? "";
        const isClosed =
          quotesIn(line) % 2 === 1 &&
          quotesIn(later) % 2 === 1 &&
          !hasDittos(later, count) &&
          countOf(line + later) > 0;
        if (!isClosed) pieces[i] = asDittos(line);
      }
      record += pieces[i];
      // A mark amid a field, as for inches, opens nothing.
      if (quotes > 0 || opening.test(line)) quotes += quotesIn(pieces[i] as string);
      if (quotes % 2 === 1) continue;
      if (record.includes(delimiter) && countOf(record) > 0) count = countOf(record);
      [record, quotes] = ["", 0];
    }
    return pieces.join("");
  };
}
