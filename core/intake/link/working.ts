// A calculation may run over several lines, each further one of which begins with "=" or "<".
import type { Statement } from "../structure/index.ts";

const LONGEST = 400;

export class Working {
  #row = 0;
  #text = "";

  /** If a line goes on with the one above, its statement with all that came before. */
  whole(row: number, [statement, more]: readonly Statement[]): Statement | undefined {
    const own = statement && !more && !statement.label && typeof statement.value === "string" ? statement.value : "";
    const above = this.#row === row - 1 && this.#text.length < LONGEST ? this.#text : "";
    const goesOn = /^[=<≤]/.test(own) && above !== "";
    [this.#row, this.#text] = [row, goesOn ? `${above.replace(/:$/, "")} ${own}` : own];
    return goesOn && statement ? { ...statement, value: this.#text } : undefined;
  }
}
