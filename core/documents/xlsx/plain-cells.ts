// Reads cells as nearly every program writes them, straight from the bytes: see docs/performance.md.

const [QUOTE, AMPERSAND, MINUS, POINT, SLASH, ZERO, LESS, GREATER, SPACE] = [34, 38, 45, 46, 47, 48, 60, 62, 32];
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

const token = (text: string) => Uint8Array.from(Buffer.from(text));
const [ROW, ROW_END, CELL, CELL_END] = [token('<row r="'), token("</row>"), token('<c r="'), token("</c>")];
const [STYLE, TYPE, VALUE, VALUE_END] = [token(' s="'), token(' t="'), token("<v>"), token("</v>")];
const [FORMULA, FORMULA_END, TEXT, TEXT_END] = [token("<f"), token("</f>"), token("<is><t>"), token("</t></is>")];
const SPACED_TEXT = token('<is><t xml:space="preserve">');
const TYPES = ["s", "n", "inlineStr", "str", "b", "e", "d"].map((name) => ({ name, bytes: token(`${name}"`) }));

// Assigning from a list is avoided here: it takes the compiler many times as long to make fast.
/** A cursor in a row's bytes. Its methods return false at anything but the plainest markup, and at the bytes' end. */
export class PlainCells {
  #bytes: Buffer = Buffer.alloc(0);
  at = 0;
  row = 0;
  // The cell that was read last.
  column = 0;
  style = 0;
  type: string | undefined;
  formula = false;
  /** Where its stored value begins, or -1 if it has none. */
  #from = -1;
  #to = -1;

  #skip(wanted: Uint8Array): boolean {
    const bytes = this.#bytes;
    const { at } = this;
    if (at + wanted.length > bytes.length) return false;
    for (let i = 0; i < wanted.length; i++) if (bytes[at + i] !== wanted[i]) return false;
    this.at += wanted.length;
    return true;
  }

  /** The digits up to a closing quote, or -1. */
  #integer(): number {
    const bytes = this.#bytes;
    let value = 0;
    for (let at = this.at; at < bytes.length; at++) {
      const digit = (bytes[at] as number) - ZERO;
      if (digit >= 0 && digit <= 9) value = value * 10 + digit;
      else if (digit !== QUOTE - ZERO || at === this.at) return -1;
      else {
        this.at = at + 1;
        return value;
      }
    }
    return -1;
  }

  /** Moves to the next angle bracket, or to `stop`, and returns what it met. */
  #scan(stop: number): number {
    const bytes = this.#bytes;
    for (let at = this.at; at < bytes.length; at++) {
      const byte = bytes[at] as number;
      if (byte !== LESS && byte !== stop) continue;
      this.at = at;
      return byte;
    }
    return -1;
  }

  /** Moves past the end of a start tag. */
  #tagEnd(): "open" | "empty" | undefined {
    if (this.#scan(GREATER) !== GREATER) return undefined;
    return this.#bytes[this.at++ - 1] === SLASH ? "empty" : "open";
  }

  startRow(bytes: Buffer, at: number): boolean {
    this.#bytes = bytes;
    this.at = at;
    this.row = this.#skip(ROW) ? this.#integer() : -1;
    return this.row >= 0 && this.#tagEnd() === "open";
  }

  endRow(): boolean {
    return this.#skip(ROW_END);
  }

  #attributes(): boolean {
    const bytes = this.#bytes;
    let column = 0;
    for (; this.at < bytes.length; this.at++) {
      const letter = (bytes[this.at] as number) - 64;
      if (letter < 1 || letter > 26) break;
      column = column * 26 + letter;
    }
    this.column = column - 1;
    this.style = 0;
    this.type = undefined;
    if (column === 0 || this.#integer() < 0) return false;
    while (bytes[this.at] === SPACE) {
      if (this.#skip(STYLE)) this.style = this.#integer();
      else if (!this.#skip(TYPE) || !this.#readType()) return false;
      if (this.style < 0) return false;
    }
    return true;
  }

  readonly #skipsType = ({ bytes }: { bytes: Uint8Array }) => this.#skip(bytes);

  #readType(): boolean {
    this.type = TYPES.find(this.#skipsType)?.name;
    return this.type !== undefined;
  }

  #content(end: Uint8Array): boolean {
    this.#from = this.at;
    if (this.#scan(AMPERSAND) !== LESS) return false;
    this.#to = this.at;
    return this.#skip(end) && this.#skip(CELL_END);
  }

  next(): boolean {
    this.formula = false;
    this.#from = -1;
    if (!this.#skip(CELL) || !this.#attributes()) return false;
    const after = this.#bytes[this.at++];
    if (after !== GREATER) return after === SLASH && this.#bytes[this.at++] === GREATER;
    if (this.#skip(VALUE)) return this.#content(VALUE_END);
    this.formula = this.#skip(FORMULA);
    if (this.formula) {
      const tag = this.#tagEnd();
      if (!tag || (tag === "open" && !(this.#scan(LESS) === LESS && this.#skip(FORMULA_END)))) return false;
      if (this.#skip(VALUE)) return this.#content(VALUE_END);
    }
    if (!this.#skip(TEXT) && !this.#skip(SPACED_TEXT)) return this.#skip(CELL_END);
    this.type = "inlineStr";
    return this.#content(TEXT_END);
  }

  get text(): string | undefined {
    return this.#from < 0 ? undefined : this.#bytes.toString("utf8", this.#from, this.#to);
  }

  /** Its stored value if that is a decimal of few digits, which one division gives exactly. Else NaN. */
  get number(): number {
    const bytes = this.#bytes;
    const from = this.#from;
    const to = this.#to;
    if (from < 0) return Number.NaN;
    const start = bytes[from] === MINUS ? from + 1 : from;
    let digits = 0;
    let point = -1;
    for (let at = start; at < to; at++) {
      const byte = bytes[at] as number;
      if (byte >= ZERO && byte <= ZERO + 9) digits = digits * 10 + byte - ZERO;
      else if (byte === POINT && point < 0 && at > start) point = at;
      else return Number.NaN;
    }
    if (to === start || to - start > EXACT_DIGITS) return Number.NaN;
    const size = point < 0 ? digits : digits / (POWERS_OF_TEN[to - point - 1] as number);
    return start > from ? -size : size;
  }
}
