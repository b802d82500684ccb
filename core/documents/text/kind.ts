// Tells Markdown and prose from delimited text, by a file's first bytes.

export type TextKind = "delimited" | "Markdown" | "text";

const TABLE_RULE = /^ {0,3}\|? *:?-+:? *(?:\| *:?-+:? *)+\|?\s*$|^ {0,3}\| *:?-+:? *\|\s*$/;
const HEADING = /^ {0,3}#{1,6} +\S/;
const UNDERLINE = /^={3,}\s*$/;

/** How many lines are records: cut into as many fields as a neighbour, and not as a sentence is by its commas. */
function recordsIn(lines: string[], delimiter: string): number {
  const widths = lines.map((line) => {
    const fields = line.split(delimiter);
    const isSentence =
      /[,;]/.test(delimiter) &&
      fields.slice(1).every((field) => /^ |^$/.test(field)) &&
      fields.some((field) => field.split(" ").length > 5);
    // Tabs that indent or align text come in runs, and leave no field between them.
    const isAligned = delimiter === "\t" && fields.filter(Boolean).length < 2;
    const isDecimal =
      delimiter === "," &&
      !/(?<!\d),|,(?!\d)/.test(line) &&
      fields.slice(1).every((field) => field.includes(" ") || fields.length === 2) &&
      line.includes(" ");
    return isSentence || isAligned || isDecimal ? 1 : fields.length;
  });
  return widths.filter((width, i) => width > 1 && (width === widths[i - 1] || width === widths[i + 1])).length;
}

/** `start` is a character a byte. Only where the content leaves it open does the name decide. */
export function kindOfText(start: string, name: string): TextKind {
  const text = start.replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, "").replaceAll("\0", "");
  const lines = text
    .replace(/(?<=^|[\t;,|]) ?"(?:[^"]|"")*"(?=$|[\t;,|])/gm, "q")
    .split(/\r\n?|\n/)
    .filter((line) => line.trim() !== "");
  if (lines.some((line, i) => line.length < 4000 && TABLE_RULE.test(line) && lines[i - 1]?.includes("|")))
    return "Markdown";
  const records = Math.max(...["\t", ";", ",", "|"].map((delimiter) => recordsIn(lines, delimiter)));
  const headings = lines.filter((line) => HEADING.test(line) || UNDERLINE.test(line)).length;
  const isNamedCsv = /\.[ct]sv$/i.test(name);
  if (headings > 0 && !isNamedCsv && records <= (lines.length - headings) / 2)
    return lines.some((line) => HEADING.test(line)) || /\.(?:md|markdown)$/i.test(name) ? "Markdown" : "text";
  if (isNamedCsv || /^"?sep=/i.test(text) || records > lines.length / 4 || lines.length === 0) return "delimited";
  return /\.(?:md|markdown)$/i.test(name) ? "Markdown" : "text";
}
