import type { Extra } from "./book.ts";

export type RefusalCode = "unreadable-file" | "encrypted-file" | "no-table" | "no-text" | "limit-exceeded";

/** The file cannot be audited, and trying again will not help. */
export class Refusal extends Error {
  override name = "Refusal";
  readonly code: RefusalCode;

  constructor(code: RefusalCode, message: string) {
    super(message);
    this.code = code;
  }
}

export const unreadable = (cause: string): Refusal =>
  new Refusal(
    "unreadable-file",
    `The file can't be read: ${cause}. Save it again as XLSX or CSV, or a report as PDF or DOCX.`,
  );

/** For a document, which can't be saved as a spreadsheet. */
export const damaged = (format: string, cause: string): Refusal =>
  new Refusal(
    "unreadable-file",
    `The ${format} can't be read: ${cause}. Download it again, or ask its issuer for a new copy.`,
  );

export const noText = (): Refusal =>
  new Refusal(
    "no-text",
    "The document has no text that can be read, as with a scan. Ask the lab for the original PDF or its spreadsheet, or run text recognition (OCR) on it and check the figures.",
  );

/** For a file in which nothing was found to audit, if a part of it was not read. */
export function onlyUnread(extras: readonly Extra[]): Refusal | undefined {
  const unread = extras.find(({ text }) => text === undefined);
  const advice = "Open it, save it as a file of its own, and audit that.";
  return (
    unread &&
    new Refusal(
      "unreadable-file",
      `${unread.what} can't be read, and nothing else in the file can be audited. ${advice}`,
    )
  );
}

export const encrypted = (): Refusal =>
  new Refusal("encrypted-file", "The file is password-protected. Save a copy without the password, and send that.");

/** A parser's complaint is the file's fault. A failed system call is not, and stays what it is. */
export const asRefusal = (error: unknown, place: string): unknown =>
  error instanceof Refusal || (error as NodeJS.ErrnoException).syscall
    ? error
    : unreadable(`${place} is damaged (${String((error as Error).message).slice(0, 200)})`);
