// A PDF, DOCX or text as the sheets that are read of it.
import { type Document, layOut, type Piece, type Sheet, TEXT_SHEET } from "../documents/index.ts";
import { type Finding, quoted } from "./finding.ts";
import { citedIn, evaluatedAgainst, otherRuleIn } from "./lexicon/index.ts";
import type { Section } from "./lines.ts";
import { type Choice, chooseSections, type Outline, type Stream, textsOf } from "./link/index.ts";

export interface Reading extends Pick<Choice, "passedOver"> {
  sheets: Sheet[];
  /** The tables of other tests, which are only compared. */
  asides: Set<Sheet>;
  /** The first row of its text, and the first of its sheets, whose figures are only tried. */
  triedFrom: { row: number; sheet: number };
  /** The ids of the editions that it cites, and of those that it evaluates against. */
  cited: string[];
  rules: string[];
  /** A rule that it cites and that no edition stands for. */
  otherRule: string | undefined;
  /** The items of its sheets, which are in the order of `sheets`, in reading order. */
  inOrder(outlines: Outline[]): Stream;
  findings(surveys: { sections: Section[] }[]): Finding[];
}

const COPY_RESTRICTED =
  "The issuer has marked this PDF as not to be copied. These reports quote its figures: check that you may pass them on.";

export function readingOf(document: Document, evaluates: boolean): Reading {
  const { pieces: judged, tried, asides, passedOver, pictured } = chooseSections(document, evaluates);
  // Stored answers name places, so what is only tried comes last and moves none.
  const pieces = [...judged, ...tried];
  const sheets = layOut(pieces, document.extras);
  const [paragraphs, grids] = [
    pieces.filter(({ kind }) => kind === "paragraph"),
    pieces.filter(({ kind }) => kind === "grid"),
  ];
  const texts = judged.filter((piece) => !asides.has(piece)).flatMap(textsOf);
  const otherRule = texts.map(otherRuleIn).find(Boolean);
  return {
    sheets,
    asides: new Set(sheets.filter((_, i) => asides.has(grids[i - 1] as Piece))),
    triedFrom: {
      row: judged.filter(({ kind }) => kind === "paragraph").length + 1,
      sheet: judged.filter(({ kind }) => kind === "grid").length + 1,
    },
    passedOver,
    cited: citedIn(texts, true),
    rules: evaluatedAgainst(texts),
    otherRule,
    inOrder(outlines) {
      const keyed = outlines.flatMap(({ items }, i) => {
        // The powers of another test that are no table can't be compared, so they are read as any others are.
        const tables = items.filter((item) => "block" in item);
        const isPlain = items.some(
          (item) => "claims" in item && item.claims.some(({ meaning }) => meaning === "power"),
        );
        const titled = items.filter((item) => "block" in item || item.kind === "title");
        const own = asides.has(grids[i - 1] as Piece) && (tables.length > 0 || !isPlain) ? titled : items;
        return own.map((item) => ({
          item,
          at: i === 0 ? ("row" in item ? item.row : item.from) : (sheets[i]?.follows ?? 0) + 0.5,
        }));
      });
      const items = keyed.sort((a, b) => a.at - b.at).map(({ item }) => item);
      return { name: "", items, asides: new Set([...this.asides].map(({ name }) => name)) };
    },
    findings(surveys) {
      const rowOf = (piece: Piece) => paragraphs.indexOf(piece) + 1;
      const hasRow = (piece: Piece) =>
        piece.kind === "grid"
          ? !!surveys[grids.indexOf(piece) + 1]?.sections.length
          : surveys[0]?.sections.some(({ from }) => from === rowOf(piece));
      const findings = pictured
        .filter((section) => !section.some(hasRow))
        .map(([heading]): Finding => {
          const message = `Under ${quoted(textsOf(heading as Piece).join())} stands a picture or a scanned page, and no row was read there. If it holds results, send them as text.`;
          return {
            code: "not-audited",
            severity: "warning",
            sheet: TEXT_SHEET,
            cell: `A${rowOf(heading as Piece)}`,
            message,
          };
        });
      if (document.copyRestricted)
        findings.push({ code: "copy-restricted", severity: "note", message: COPY_RESTRICTED });
      if (otherRule)
        findings.push({
          code: "unknown-rule",
          severity: "note",
          message: `The document cites ${otherRule}, which is not among the editions. Its limits were not held against theirs.`,
        });
      return findings;
    },
  };
}
