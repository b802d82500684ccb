export type RefusalCode = "unreadable-file" | "encrypted-file" | "no-table" | "limit-exceeded";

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
  new Refusal("unreadable-file", `The file can't be read: ${cause}. Save it again as XLSX or CSV.`);

export const encrypted = (): Refusal =>
  new Refusal("encrypted-file", "The file is password-protected. Save a copy without the password, and send that.");

/** A parser's complaint is the file's fault. A failed system call is not, and stays what it is. */
export const asRefusal = (error: unknown, place: string): unknown =>
  error instanceof Refusal || (error as NodeJS.ErrnoException).syscall
    ? error
    : unreadable(`${place} is damaged (${String((error as Error).message).slice(0, 200)})`);
