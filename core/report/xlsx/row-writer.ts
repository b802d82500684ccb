// Writes rows as bytes. Joining strings and encoding them took over a third of a large audit's time: see docs/performance.md.

import { columnLetters } from "../../documents/index.ts";
import { tenTo } from "../../quantities/numbers.ts";
import { escapeControls, escapeXml, fitted } from "./markup.ts";
import { LINE_POINTS } from "./row-height.ts";

const FULL_BYTES = 512 * 1024;
/** More than the markup of one cell, with a number in it. */
const CELL_BYTES = 256;
const MILLIONTHS = 1e6;
const [ZERO, POINT, MINUS, SPACE, UNDERSCORE] = [48, 46, 45, 32, 95];

/** Text as 32-bit words, which are copied faster than bytes. The last may run over, and is then overwritten. */
interface Snippet {
  words: Uint32Array;
  length: number;
}

function snippetOf(text: string): Snippet {
  const bytes = Buffer.from(`${text}   `);
  const length = bytes.length - 3;
  return { length, words: Uint32Array.from({ length: Math.ceil(length / 4) }, (_, i) => bytes.readUInt32LE(i * 4)) };
}

export class RowWriter {
  #bytes = Buffer.allocUnsafe(2 * FULL_BYTES);
  #view = new DataView(this.#bytes.buffer, this.#bytes.byteOffset);
  #at = 0;
  #row = 0;
  readonly #prefixed: (xml: string) => string;
  readonly #starts: Snippet[] = [];
  readonly #styles: Snippet[] = [];
  readonly #markup: Record<
    "row" | "rowEnd" | "tagEnd" | "empty" | "number" | "numberEnd" | "text" | "textEnd",
    Snippet
  >;

  /** `prefixed` gives markup the namespace prefix of the sheet. */
  constructor(prefixed: (xml: string) => string = (xml) => xml) {
    const own = (xml: string) => snippetOf(prefixed(xml));
    this.#prefixed = prefixed;
    this.#markup = {
      row: own('<row r="'),
      rowEnd: own("</row>"),
      tagEnd: own('">'),
      empty: own("/>"),
      number: own("><v>"),
      numberEnd: own("</v></c>"),
      text: own(' t="inlineStr"><is><t>'),
      textEnd: own("</t></is></c>"),
    };
  }

  get isFull(): boolean {
    return this.#at >= FULL_BYTES;
  }

  /** What has been written. It is valid until the next write. */
  take(): Buffer {
    const written = this.#bytes.subarray(0, this.#at);
    this.#at = 0;
    return written;
  }

  #reserve(bytes: number): void {
    if (this.#at + bytes <= this.#bytes.length) return;
    this.#bytes = Buffer.concat([this.#bytes.subarray(0, this.#at)], 2 * (this.#at + bytes));
    this.#view = new DataView(this.#bytes.buffer, this.#bytes.byteOffset);
  }

  #put({ words, length }: Snippet): void {
    for (let i = 0; i < words.length; i++) this.#view.setUint32(this.#at + 4 * i, words[i] as number, true);
    this.#at += length;
  }

  /** A whole number below 2³¹, padded with zeros to `least` digits. */
  #digits(value: number, least = 1): void {
    let count = least;
    for (let limit = tenTo(least); value >= limit; limit *= 10) count++;
    this.#at += count;
    for (let i = 1, rest = value | 0; i <= count; i++, rest = (rest / 10) | 0)
      this.#bytes[this.#at - i] = ZERO + (rest % 10);
  }

  /** XML that is complete as it stands. */
  raw(xml: string): void {
    this.#reserve(3 * xml.length);
    this.#at += this.#bytes.write(xml, this.#at);
  }

  copy(source: Buffer, from: number, to: number): void {
    this.#reserve(to - from);
    this.#at += source.copy(this.#bytes, this.#at, from, to);
  }

  /** Says which row the next cells are in, where its start is the user's own. */
  inRow(row: number): void {
    this.#row = row;
  }

  startRow(row: number, height: number): void {
    this.#row = row;
    this.#reserve(CELL_BYTES);
    this.#put(this.#markup.row);
    this.#digits(row);
    if (height > LINE_POINTS) this.raw(`" ht="${height}" customHeight="1`);
    this.#put(this.#markup.tagEnd);
  }

  endRow(): void {
    this.#reserve(CELL_BYTES);
    this.#put(this.#markup.rowEnd);
  }

  #startCell(column: number, style: number, bytes: number): void {
    this.#reserve(CELL_BYTES + bytes);
    this.#starts[column] ??= snippetOf(this.#prefixed(`<c r="${columnLetters(column)}`));
    this.#styles[style] ??= snippetOf(`" s="${style}"`);
    this.#put(this.#starts[column]);
    this.#digits(this.#row);
    this.#put(this.#styles[style]);
  }

  /** Copies text that needs no escaping. Returns false at the first character that does. */
  #plain(text: string): boolean {
    const bytes = this.#bytes;
    let at = this.#at;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code < 0x7f) {
        if ((code < SPACE && code !== 10) || code === 38 || code === 60 || code === UNDERSCORE) return false;
        if (code === 62 && text.charCodeAt(i - 1) === 93) return false;
        bytes[at++] = code;
      } else if (code < 0xa0 || code >= 0xd800) return false;
      else {
        if (code < 0x800) bytes[at++] = 0xc0 | (code >> 6);
        else at = bytes.writeUInt16BE(0xe080 | ((code >> 4) & 0xf00) | ((code >> 6) & 0x3f), at);
        bytes[at++] = 0x80 | (code & 0x3f);
      }
    }
    this.#at = at;
    return true;
  }

  /** Text is always an inline string, so nothing that a user wrote can become a formula. */
  text(column: number, style: number, whole: string | undefined): void {
    const text = fitted(whole ?? "");
    this.#startCell(column, style, 3 * text.length);
    this.#put(text === "" ? this.#markup.empty : this.#markup.text);
    if (text === "") return;
    if (text.charCodeAt(0) <= SPACE || text.charCodeAt(text.length - 1) <= SPACE || !this.#plain(text)) {
      // The tag is opened again for an attribute.
      this.#at--;
      this.raw(` xml:space="preserve">${escapeXml(escapeControls(text))}`);
      this.#reserve(CELL_BYTES);
    }
    this.#put(this.#markup.textEnd);
  }

  /** A number, by the digits that are to be stored. */
  digits(column: number, style: number, digits: string): void {
    this.#startCell(column, style, digits.length);
    this.#put(this.#markup.number);
    this.#plain(digits);
    this.#put(this.#markup.numberEnd);
  }

  /** A figure of ours. Six decimals are finer than any input, and far shorter than a double. */
  figure(column: number, style: number, value: number | undefined): void {
    const size = Math.abs(value ?? Number.NaN);
    if (value === undefined || !Number.isFinite(size)) this.text(column, style, undefined);
    else if (size >= 1e9 || (size < 0.01 && size > 0)) this.digits(column, style, String(value));
    else this.#rounded(column, style, value);
  }

  #rounded(column: number, style: number, value: number): void {
    this.#startCell(column, style, 0);
    this.#put(this.#markup.number);
    if (value < 0) this.#bytes[this.#at++] = MINUS;
    const scaled = Math.round(Math.abs(value) * MILLIONTHS);
    const whole = Math.floor(scaled / MILLIONTHS);
    this.#digits(whole);
    if (scaled > whole * MILLIONTHS) {
      this.#bytes[this.#at++] = POINT;
      this.#digits(scaled - whole * MILLIONTHS, 6);
      while (this.#bytes[this.#at - 1] === ZERO) this.#at--;
    }
    this.#put(this.#markup.numberEnd);
  }
}
