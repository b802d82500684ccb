// Tells Markdown and prose from delimited text, by a file's first bytes.

export type TextKind = "delimited" | "Markdown" | "text";

const TABLE_RULE = /^ {0,3}\|? *:?-+:? *(?:\| *:?-+:? *)+\|?\s*$|^ {0,3}\| *:?-+:? *\|\s*$/;
const HEADING = /^ {0,3}#{1,6} +\S/;
const NUMBER = /^ ?[-+]?\d+(?:[.,]\d+)? ?$/;
const QUOTED = /(?<=^|[\t;,|]) ?"(?:[^"]|"")*"(?=$|[\t;,|])/gm;

/** Whether a line that a delimiter cuts into these fields only uses it as prose does. */
function isProse(line: string, fields: string[], delimiter: string): boolean {
  if (delimiter === "\t") return fields.filter(Boolean).length < 2;
  const rest = fields.slice(1);
  if (rest.every((field) => /^ |^$/.test(field)))
    return delimiter !== "|" && fields.some((field) => field.split(" ").length > 5);
  const hasDecimalCommas = delimiter === "," && !/(?<!\d),|,(?!\d)/.test(line);
  return hasDecimalCommas && rest.every((field) => field.includes(" ") || (rest.length === 1 && line.includes(" ")));
}

/** The lines that are cut into as many fields as a neighbour. */
function recordsIn(lines: string[], delimiter: string): string[][] {
  const all = lines
    .map((line) => line.split(delimiter))
    .map((fields, i) => (isProse(lines[i] as string, fields, delimiter) ? [] : fields));
  return all.filter(({ length }, i) => length > 1 && (length === all[i - 1]?.length || length === all[i + 1]?.length));
}

/** `start` is a character a byte. Only where the content leaves it open does the name decide. */
export function kindOfText(start: string, name: string): TextKind {
  const text = start.replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, "").replaceAll("\0", "");
  const lines = text
    .replace(QUOTED, (field) => (NUMBER.test(field.slice(1, -1)) ? "0" : "q"))
    .split(/\r\n?|\n/)
    .filter((line) => line.trim() !== "");
  if (lines.some((line, i) => line.length < 4000 && TABLE_RULE.test(line) && lines[i - 1]?.includes("|")))
    return "Markdown";
  if (/\.[ct]sv$/i.test(name) || /^"?sep=/i.test(text) || lines.length === 0) return "delimited";
  const tables = ["\t", ";", ",", "|"].map((delimiter) => recordsIn(lines, delimiter));
  const records = Math.max(...tables.map(({ length }) => length));
  // Programs that export CSV begin their comments as Markdown does its headings.
  const headings = lines.filter((line) => HEADING.test(line)).length;
  if (headings > 0) return records > (lines.length - headings) / 2 ? "delimited" : "Markdown";
  const holdsNumbers = (fields: string[]) =>
    !fields.includes("") && fields.filter((field) => NUMBER.test(field)).length > 1;
  if (records > lines.length / 4 || tables.some((table) => table.some(holdsNumbers))) return "delimited";
  return /\.(?:md|markdown)$/i.test(name) ? "Markdown" : "text";
}
