// The door of kinds/: a document's words → what it is.
export * from "./kind.ts";
export { kindOf } from "./weigh.ts";
