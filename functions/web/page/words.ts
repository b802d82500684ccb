import type { Status } from "../shapes.ts";

/** The worst first. */
export const STATUS_WORDS: Record<Status, string> = {
  "evaluation-required": "Evaluation required",
  "input-error": "Input error",
  refused: "Refused",
  failed: "Failed",
  review: "Review",
  waiting: "Auditing",
  pass: "Pass",
};

/** In place of "Refused", for a document that holds no evaluation of exposure. */
export const OTHER_KIND = "Not an exposure report";

export const whole = (number: number): string => number.toLocaleString("en");

export const count = (number: number, noun: string): string => `${whole(number)} ${noun}${number === 1 ? "" : "s"}`;

export const margin = (db: number | undefined): string =>
  db === undefined ? "" : `${db < 0 ? "−" : "+"}${Math.abs(db).toFixed(2)} dB`;

const TIME = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

export const time = (iso: string | undefined): string => (iso ? TIME.format(new Date(iso)) : "");

export const productName = (name: string | null): string => name ?? "(not named)";
