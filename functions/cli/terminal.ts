import { VERDICT_WORDS } from "../../core/documents/index.ts";
import type { Verdict } from "../../core/rules/edition.ts";

export const EXIT = { pass: 0, open: 1, refused: 2 } as const;

/** `failed`: a fault of ours or of the machine kept the file from being audited. */
export type Status = Verdict | "refused" | "failed";

export const exitFor = (status: Status): number =>
  status === "pass" ? EXIT.pass : status === "refused" || status === "failed" ? EXIT.refused : EXIT.open;

const COLOURS: Record<Status, number> = {
  pass: 32,
  review: 33,
  "evaluation-required": 31,
  "input-error": 35,
  refused: 31,
  failed: 31,
};

/** A user's text with no character that could steer a terminal. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, " ");

const WORDS: Record<Status, string> = { ...VERDICT_WORDS, refused: "Refused", failed: "Failed" };

export const plainStatusWord = (status: Status): string => WORDS[status];

export function statusWord(status: Status, stream: NodeJS.WriteStream = process.stdout): string {
  const word = WORDS[status];
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb"
    ? `\x1b[1;${COLOURS[status]}m${word}\x1b[0m`
    : word;
}

const BAR_WIDTH = 24;
const REDRAW_MS = 100;

/** A progress bar on a terminal, and nothing in a pipe. */
export function progressBar(label: string): { update(fraction: number): void; clear(): void } {
  const { stderr } = process;
  let drawnAt = Date.now();
  return {
    update(fraction) {
      if (!stderr.isTTY || Date.now() - drawnAt < REDRAW_MS) return;
      drawnAt = Date.now();
      const done = Math.round(Math.min(1, fraction) * BAR_WIDTH);
      const line = `[${"#".repeat(done)}${"-".repeat(BAR_WIDTH - done)}] ${Math.round(fraction * 100)}% ${printable(label)}`;
      stderr.write(`\r${line.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
    },
    clear: () => void (stderr.isTTY && stderr.write("\r\x1b[K")),
  };
}
