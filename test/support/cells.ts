import { join } from "node:path";
import { NO_RESULT, openBook, textOf } from "../../core/documents/index.ts";
import { folderWith } from "./files.ts";

/** The first sheet of a file. */
export async function sheetIn(content) {
  const book = await openBook({ path: join(folderWith({ input: content }), "input"), name: "input.csv" });
  const rows = [];
  for await (const batch of book.sheets[0].rows()) rows.push(...batch);
  const merges = await book.sheets[0].merges();
  book.close();
  return { rows, merges };
}

export const cellsIn = async (content) =>
  (await sheetIn(content)).rows.map(({ cells }) => cells.map((cell) => (cell === NO_RESULT ? cell : textOf(cell))));
