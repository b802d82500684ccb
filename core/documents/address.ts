import type { Merge } from "./book.ts";

const LETTERS: string[] = [];

/** 0 is A, 26 is AA. */
export function columnLetters(index: number): string {
  LETTERS[index] ??=
    (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(65 + (index % 26));
  return LETTERS[index];
}

/** The column of an address such as `AB12`, from 0. */
export function columnIndex(address: string): number {
  let index = 0;
  for (let i = 0; i < address.length; i++) {
    const letter = address.charCodeAt(i) & ~32;
    if (letter >= 65 && letter <= 90) index = index * 26 + letter - 64;
  }
  return index - 1;
}

export const address = (column: number, row: number): string => `${columnLetters(column)}${row}`;

export function parseRange(text: string): Merge | undefined {
  const match = /^\$?([A-Z]+)\$?(\d+)(?::\$?([A-Z]+)\$?(\d+))?$/i.exec(text);
  if (!match) return undefined;
  const [, left = "", top, right = left, bottom = top] = match;
  return { top: Number(top), left: columnIndex(left), bottom: Number(bottom), right: columnIndex(right) };
}

export const rangeText = ({ top, left, bottom, right }: Merge): string =>
  `${address(left, top)}:${address(right, bottom)}`;

/** A name as Excel allows it for a sheet, and that is not among those taken. */
export function sheetName(wanted: string, taken: readonly string[] = []): string {
  const allowed = wanted.replace(/[[\]:*?/\\\p{Cc}\ufffe\uffff]/gu, "_").slice(0, 31);
  const name = allowed.replace(/^'+|'+$|\p{Cs}/gu, "").replace(/^history$/i, "$&_") || "Sheet1";
  const isTaken = taken.some((other) => other.toLowerCase() === name.toLowerCase());
  return isTaken ? sheetName(`${taken.length + 1} ${name}`, taken) : name;
}
