// Why a file gave nothing to audit. A document's reader can't change its headings, so the advice is what to ask the lab for.
import { type Document, type Grid, isPastedRow, type Piece, Refusal, textOf } from "../documents/index.ts";
import { quoted } from "./finding.ts";
import type { Part } from "./link/index.ts";
import type { SheetSurvey } from "./sheet-survey.ts";

const MOST_NAMED = 3;
const LONGEST_QUOTE = 80;
const ASK = "Ask the lab for the spreadsheet of its figures, or copy them into one, and audit that.";

const quote = (text: string) => `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`;

function pageOf(piece: Piece): number | undefined {
  if (piece.kind === "picture") return piece.spot?.page;
  return (piece.kind === "grid" ? piece.rows[0] : piece)?.spots?.find(Boolean)?.page;
}

function onPages(pieces: readonly Piece[]): string {
  const pages = [...new Set(pieces.flatMap((piece) => pageOf(piece) ?? []))];
  const named = pages.slice(0, MOST_NAMED).join(", ") + (pages.length > MOST_NAMED ? " and others" : "");
  return pages.length === 0 ? "" : ` on ${pages.length === 1 ? "page" : "pages"} ${named}`;
}

const holdsFigures = (piece: Piece): piece is Grid =>
  piece.kind === "grid" &&
  piece.rows.some(({ cells }) => cells.filter((cell) => /^[-−+]?[\d.,]+$/.test(textOf(cell))).length > 1);

const nameOf = (grid: Grid) =>
  quote(grid.rows[0]?.cells.map(textOf).filter(Boolean).join(" | ") ?? "") + onPages([grid]);

function causeOf(pieces: readonly Piece[]): string {
  const pasted = pieces.filter((piece) => piece.kind === "paragraph" && piece.cells.some(isPastedRow));
  const [first] = pasted;
  if (first?.kind === "paragraph")
    return `The rows of figures${onPages(pasted)}, such as ${quote(first.cells.join(" "))}, are parted only by spaces, and it can't be told which heading each figure stands under. If they were copied out of a PDF, audit the PDF itself.`;
  const [tables, pictures] = [pieces.filter(holdsFigures), pieces.filter(({ kind }) => kind === "picture")];
  const causes = [
    tables.length > 0 &&
      `No heading of its tables of figures was understood as a power: ${tables.slice(0, MOST_NAMED).map(nameOf).join("; ")}.`,
    pictures.length > 0 && `Its figures may be in the pictures${onPages(pictures)}, which are not read.`,
  ];
  return causes.filter(Boolean).join(" ") || "It has no table of figures, and no line of it was understood as a power.";
}

export const noTableIn = ({ pieces }: Document): Refusal =>
  new Refusal("no-table", `No transmitter's power was found in the document. ${causeOf(pieces)} ${ASK}`);

/** Of a spreadsheet. */
export function noTable(surveys: SheetSurvey[], lacking: Part[]): Refusal {
  const blocks = lacking.map(
    ({ block, sheet }) => `row ${block.top} of ${quoted(sheet)} (${block.text}) lacks a frequency`,
  );
  const lines = surveys.flatMap(({ sheet, accounts }) =>
    accounts.slice(0, 2).map(({ from, text }) => `row ${from} of ${quoted(sheet.name)} (${text})`),
  );
  const seen =
    blocks.length > 0
      ? blocks.slice(0, 5).join("; ")
      : `${lines.slice(0, 5).join("; ") || "nothing"}, with no heading for a power`;
  const advice =
    'Head the columns as in "Frequency (MHz)" and "Conducted power (dBm)", say what a heading means, or supply a frequency.';
  return new Refusal("no-table", `No table with a frequency and a power was found. Seen: ${seen}. ${advice}`);
}
