import { detached, type Row, textOf } from "../../documents/index.ts";
import { excerpt } from "../finding.ts";

/** Why a filled row has no result of its own, in the words of the report. */
export const ACCOUNT_KINDS = {
  heading: "Headings",
  note: "Title or note",
  fact: "A fact, or a line of a form",
  unfilled: "Unfilled template row",
  summary: "Sums up the rows above",
  reference: "A table without transmitters",
  receiver: "A receiver",
  rule: "The rule's own figures",
  "not-audited": "Not audited",
} as const;

export type AccountKind = keyof typeof ACCOUNT_KINDS;

/** A run of rows, with the text of its first. */
export interface Account {
  kind: AccountKind;
  from: number;
  to: number;
  text: string;
}

/** Up to here, each title, note and fact is listed with its own text. */
const LISTED_SINGLY = 200;

export const lineOf = (row: Row): string =>
  detached(
    excerpt(
      row.cells
        .slice(0, 50)
        .flatMap((cell) => textOf(cell).trim() || [])
        .join(" | "),
      160,
    ),
  );

export function account(accounts: Account[], kind: AccountKind, row: Row): void {
  const last = accounts.at(-1);
  const single = (kind === "note" || kind === "fact") && accounts.length < LISTED_SINGLY;
  if (last?.kind === kind && last.to === row.number - 1 && !single) last.to = row.number;
  else
    accounts.push({
      kind,
      from: row.number,
      to: row.number,
      text: accounts.length < 20 * LISTED_SINGLY ? lineOf(row) : "",
    });
}
