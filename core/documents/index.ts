// The door of documents/: bytes → grids and paragraphs, each piece with its place.
export * from "./address.ts";
export * from "./annotations.ts";
export * from "./book.ts";
export * from "./document.ts";
export { isPastedRow } from "./layout/pasted.ts";
export * from "./limits.ts";
export * from "./merges.ts";
export * from "./open.ts";
export * from "./refusal.ts";
export * from "./xlsx/package.ts";
export * from "./xlsx/workbook.ts";
export * from "./xlsx/xml.ts";
