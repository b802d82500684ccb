import { CsvError, parse } from "csv-parse/sync";
import { sheetName } from "../address.ts";
import type { Book, Row } from "../book.ts";
import { enforce, exceeded, LIMITS } from "../limits.ts";
import type { InputFile } from "../open.ts";
import { asRefusal, unreadable } from "../refusal.ts";
import { type Dialect, detectDialect } from "./dialect.ts";
import { dittoQuoter } from "./dittos.ts";
import { decodedChunks, detectEncoding, type WordCounter } from "./encoding.ts";

const LINE_ENDS = ["\r\n", "\n", "\r"];
const DELIMITER_NAMES: Record<string, string> = { ",": "commas", ";": "semicolons", "\t": "tabs" };

/** Where the last line that surely is whole ends, preferring one that leaves no quote open. */
function wholeLinesEnd(text: string): number {
  const lineEndBefore = (limit: number) =>
    limit < 2 ? 0 : text.lastIndexOf("\n", limit - 1) + 1 || text.lastIndexOf("\r", limit - 2) + 1;
  const last = lineEndBefore(text.length);
  let quotes = 0;
  for (let at = text.indexOf('"'); at >= 0 && at < last; at = text.indexOf('"', at + 1)) quotes++;
  let end = last;
  for (let tries = 0; quotes % 2 === 1 && end > 0 && tries < 200; tries++) {
    const earlier = lineEndBefore(end - 1);
    quotes -= text.slice(earlier, end).split('"').length - 1;
    end = earlier;
  }
  return quotes % 2 === 0 && end > 0 ? end : last;
}

/** The records of whole lines; or, where the text ends inside a quote, how many came before it. */
function recordsOf(text: string, delimiter: string): string[][] | number {
  if (!text.includes('"')) {
    // Without quotes a record is a line. Splitting is over twice as fast as parsing: see docs/performance.md.
    const lines = text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
    if (lines.at(-1) === "") lines.pop();
    return lines.map((line) => line.split(delimiter));
  }
  try {
    const ltrim = delimiter !== "\t" && text.includes(`${delimiter} "`);
    return parse(text, { delimiter, record_delimiter: LINE_ENDS, relax_column_count: true, relax_quotes: true, ltrim });
  } catch (error) {
    if (error instanceof CsvError && error.code === "CSV_QUOTE_NOT_CLOSED") return Number(error.records);
    throw asRefusal(error, "its text");
  }
}

/** Two stray quotes make one cell of all the rows between them, which nobody would then audit. */
function swallowsRows(cells: string[], delimiter: string, lastCount: number): boolean {
  if (!cells.some((cell) => /[\r\n]/.test(cell))) return false;
  const linesOf = (text: string) => text.split(/[\r\n]+/).map((line) => line.split(delimiter));
  const holds = (figure: RegExp) => (fields: string[]) => fields.filter((field) => figure.test(field)).length >= 2;
  const isRecord = (fields: string[]) => fields.length > 2 && holds(/^-?\d+(?:[.,]\d+)?$/)(fields);
  const lines = linesOf(cells.join(delimiter));
  const fitsTable = (fields: string[]) => fields.length === lastCount && holds(/^\s*[-−+]?\d/)(fields);
  return (
    lines.filter(fitsTable).length > 1 || cells.some((cell) => /[\r\n]/.test(cell) && linesOf(cell).some(isRecord))
  );
}

async function* readRows(chunks: AsyncIterable<string>, { delimiter, preamble }: Dialect): AsyncIterable<Row[]> {
  const quoteDittos = dittoQuoter(delimiter);
  let [count, lastCount] = [0, 0];
  const recordsIn = (text: string) => recordsOf(text.includes('"') ? quoteDittos(text, lastCount) : text, delimiter);
  const rowsOf = (records: string[][], quoted: boolean) =>
    records.map((cells): Row => {
      const [number, fields] = [++count, delimiter === "," ? cells.length : undefined];
      if (quoted && swallowsRows(cells, delimiter, lastCount))
        throw unreadable(`a stray quotation mark in row ${number} makes one cell of several rows`);
      if (cells.length > 1) lastCount = cells.length;
      while (cells.at(-1) === "") cells.pop();
      return { number, cells, fields };
    });

  let pending = "";
  let skip = preamble;
  let retryAt = 0;
  for await (const chunk of chunks) {
    pending += chunk.slice(skip);
    skip = 0;
    if (pending.length > LIMITS["row size"].most) {
      throw exceeded(pending.includes(delimiter) ? "row size" : "cell length", `Row ${count + 1}`);
    }
    if (pending.length < retryAt) continue;
    const end = wholeLinesEnd(pending);
    const text = pending.slice(0, end);
    const records = end === 0 ? 0 : recordsIn(text);
    retryAt = typeof records === "number" ? pending.length * 2 : 0;
    if (typeof records === "number") continue;
    pending = pending.slice(end);
    yield rowsOf(records, text.includes('"'));
  }
  // Old DOS programs end a file with Ctrl-Z, and some pad it with zeros.
  let end = pending.length;
  while (end > 0 && "\x1a\0".includes(pending.charAt(end - 1))) end--;
  const records = recordsIn(pending.slice(0, end));
  if (typeof records === "number") throw unreadable(`a quotation mark in row ${count + records + 1} is never closed`);
  yield rowsOf(records, pending.includes('"'));
}

const stemOf = (fileName: string) => fileName.replace(/^.*[\\/]/s, "").replace(/(?<=.)\.[^.]*$/s, "");

export async function openCsv({ path, name }: InputFile, knownWords: WordCounter): Promise<Book> {
  const encoding = await detectEncoding(path, knownWords);
  let start = "";
  for await (start of decodedChunks(path, encoding)) break;
  const controls = start.replace(/\0+$/, "").match(/[^\P{Cc}\t\n\v\f\r]/gu)?.length ?? 0;
  if (controls > 2 + start.length / 50 || start.startsWith("\0")) throw unreadable("it is neither text nor a workbook");
  const dialect = detectDialect(start);
  enforce("cell length", start.search(/[\r\n\t;,|]|$/), "Cell A1");
  const separator = DELIMITER_NAMES[dialect.delimiter] ?? `"${dialect.delimiter}"`;
  return {
    description: `text in ${encoding}, separated by ${separator}`,
    sheets: [
      {
        name: sheetName(stemOf(name)),
        merges: async () => [],
        rows: () => readRows(decodedChunks(path, encoding), dialect),
      },
    ],
    close() {},
  };
}
