import type { Cell, Row } from "../../documents/index.ts";

/** All that is asked about words. */
export interface Sense {
  /** The quantity that a text would head, if any. */
  quantityOf(text: string): string | undefined;
  /** Whether it has a known word or a unit. */
  isWording(text: string): boolean;
  /** Whether it would head names, as "Mode" does. */
  headsNames(text: string): boolean;
  /** Whether it names a group of rows. */
  namesGroup(text: string): boolean;
  /** Whether a heading is incomplete without the span above it. */
  leansOn(upper: string, lower: string): boolean;
  /** Whether it may be the name of one row; and whether it is a yes, a no or a verdict. */
  namesRow(text: string): boolean;
  isAnswer(text: string): boolean;
  isNote(text: string): boolean;
  /** Whether it labels a line that closes a sheet, as "Checked by" does. */
  signsOff(text: string): boolean;
  /** Whether it is a sentence that goes on in the next text. */
  breaksOff(text: string, next: string): boolean;
  /** Whether it stands for a figure that is yet to come. */
  isPlaceholder(text: string): boolean;
  /** A quick test, for the rows of a long list of something else. */
  mayMatter(text: string): boolean;
}

export interface Heading {
  index: number;
  /** Its texts from top to bottom. */
  parts: string[];
  /** The top one stands over other columns too. */
  spanned: boolean;
  /** Its first cells. */
  sample: Cell[];
}

export interface Table {
  headings: Heading[];
  /** Its rows of headings. */
  rows: Row[];
}

/** A value with the words that stand before and above it, or a text by itself. */
export interface Statement {
  label: string;
  /** Earlier texts of its row, such as the name of a block. */
  lead: string;
  above: string;
  value: Cell;
  index: number;
  /** Where its label has several values in one unit, the columns in which they stand. */
  slots?: number[];
}

/** A row with boxes to tick: what is left of it without the empty ones, and the words of each of those. */
export interface Ticking {
  taken: Row;
  unticked: { index: number; text: string }[];
}

/** A row outside any table. */
export interface Line {
  row: Row;
  statements: Statement[];
  choice?: Ticking;
}

export interface Listener {
  table(table: Table): void;
  /** A row of the last table. Its boxes are looked at only when asked for. */
  data(row: Row, choice: () => Ticking | undefined): void;
  line(line: Line): void;
  /** A row of a grid whose figures rise along an even scale. */
  scale(row: Row): void;
}
