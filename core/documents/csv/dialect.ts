export interface Dialect {
  delimiter: string;
  /** The length of the byte-order mark and the `sep=` line, which a spreadsheet program does not show. */
  preamble: number;
}

const DELIMITERS = ["\t", ";", ",", "|"];
const NUMBER = /^\s*[-−±]?\d[\d.]*,\d+/;

/** A wrong delimiter leaves the right one inside its fields, and cuts only prose. */
function fitness(lines: string[], delimiter: string): number {
  let score = 0;
  for (const fields of lines.map((line) => line.split(delimiter))) {
    if (fields.length < 2) continue;
    for (const field of fields) {
      const mixed = /[\t;|]|,(?! )/.test(field.replace(NUMBER, ""));
      score += mixed ? -1 : field.startsWith(" ") || field.length > 60 ? 0.25 : 1;
    }
  }
  return score;
}

export function detectDialect(start: string): Dialect {
  const [preamble = "", declared] = /^\ufeff*(?:"?sep=(.)"?[,;\t]*(?:\r\n?|\n))?/i.exec(start) ?? [];
  if (declared) return { delimiter: declared, preamble: preamble.length };
  const lines = start.replace(/(?<=^|[\t;,|\ufeff]) ?"(?:[^"]|"")*"/gm, "q").split(/\r\n?|\n/, 200);
  const best = DELIMITERS.map((delimiter) => ({ delimiter, score: fitness(lines, delimiter) })).reduce((a, b) =>
    b.score > a.score ? b : a,
  );
  return { delimiter: best.score > 0 ? best.delimiter : ",", preamble: preamble.length };
}
