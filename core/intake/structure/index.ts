// The door of structure/: rows → tables, and lines of labels and values. It knows nothing of radio.
export { ACCOUNT_KINDS, type Account, type AccountKind, account, lineOf } from "./accounts.ts";
export { filled, isBlank, isFigure, looseFigure } from "./cells.ts";
export { Merges } from "./merges.ts";
export type { Heading, Line, Listener, Sense, Statement, Table, Ticking } from "./records.ts";
export { Scanner } from "./scanner.ts";
